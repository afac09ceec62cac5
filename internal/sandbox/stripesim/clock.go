package stripesim

// processDeadlines handles every deadline that the customer's clock has reached, earliest first. Each
// is handled as if the time were that of the deadline.
func (s *Simulator) processDeadlines(c *customer) {
	now := c.now()
	for {
		at, act := s.nextDeadline(c)
		if act == nil || at > now {
			return
		}
		act(at)
	}
}

// nextDeadline returns the customer's earliest deadline and the function that handles it. The function
// is nil if there is no deadline. Of two deadlines at the same time, the one that is considered first
// below is returned.
func (s *Simulator) nextDeadline(c *customer) (next unixTime, act func(now unixTime)) {
	consider := func(at unixTime, then func(now unixTime)) {
		if at != 0 && (act == nil || at < next) {
			next, act = at, then
		}
	}
	for _, session := range listObjects[*checkoutSession](s.db, c.id()) {
		if session.isOpen() {
			consider(session.ExpiresAt, func(unixTime) { s.expireSession(session) })
		}
	}
	for _, in := range listObjects[*invoice](s.db, c.id()) {
		switch {
		case in.Status == invoiceDraft && in.AutoAdvance:
			consider(in.Created+draftWindow, func(now unixTime) { s.advanceInvoice(in, now) })
		case in.isOpen() && !in.Private.Overdue:
			consider(in.DueDate, func(unixTime) { s.markOverdue(in) })
		}
	}
	for _, sub := range listObjects[*subscription](s.db, c.id()) {
		if !sub.isRunning() {
			continue
		}
		end := func(now unixTime) { s.endSubscription(sub, cancelParams{InvoiceNow: true}, now) }
		if sub.Status == statusIncomplete {
			consider(sub.Created+paymentWindow, end)
		}
		if sub.PendingUpdate != nil {
			consider(sub.PendingUpdate.ExpiresAt, func(now unixTime) { s.discardPendingUpdate(sub, now) })
		}
		if sub.Status == statusPastDue {
			for _, in := range s.listInvoicesOf(sub) {
				consider(in.NextPaymentAttempt, func(now unixTime) { s.attemptPayment(in, s.outcomeOf(sub), now) })
			}
		}
		if sub.PauseCollection != nil {
			consider(sub.PauseCollection.ResumesAt, func(unixTime) { s.resumeCollection(sub) })
		}
		if sub.Discount != nil {
			consider(sub.Discount.End, func(unixTime) { s.endDiscount(sub) })
		}
		if schedule := findObject[*subscriptionSchedule](s.db, sub.Schedule); schedule != nil {
			consider(schedule.CurrentPhase.EndDate, func(now unixTime) { s.release(schedule, now) })
		}
		consider(sub.CancelAt, end)
		if sub.Status == statusPaused {
			continue
		}
		consider(sub.CurrentPeriodEnd, func(now unixTime) { s.endPeriod(sub, now) })
		consider(sub.NextPendingInvoiceItemInvoice, func(now unixTime) { s.invoicePendingItems(sub, now) })
	}
	return next, act
}

// renew begins the subscription's next billing period and invoices it. On a test clock the invoice stays a
// draft for an hour, as at Stripe. Otherwise it is collected at once, so that AdvanceClock, which moves by
// whole days, never stops between a renewal and its payment.
func (s *Simulator) renew(sub *subscription, now unixTime) {
	s.discardPendingUpdate(sub, now)
	if sub.Status == statusTrialing {
		sub.Status = statusActive
	}
	ended := sub.period()
	sub.setPeriod(periodAt(sub.BillingCycleAnchor, now, s.intervalOf(sub.Items.Data)))
	in := s.createDraft(sub, append(s.pendingLines(sub), s.periodLines(sub.Items.Data, sub.period())...), reasonCycle, now)
	in.PeriodStart = ended.Start
	if sub.TestClock == "" {
		s.advanceInvoice(in, now)
	}
	s.saveAndEmit("customer.subscription.updated", sub)
}

// invoicePendingItems invoices the prorations that are waiting, if there are any, and schedules the next
// time to do so.
func (s *Simulator) invoicePendingItems(sub *subscription, now unixTime) {
	sub.NextPendingInvoiceItemInvoice = sub.PendingInvoiceItemInterval.after(now)
	s.db.save(sub)
	if lines := s.pendingLines(sub); len(lines) > 0 {
		s.advanceInvoice(s.createDraft(sub, lines, "automatic_pending_invoice_item_invoice", now), now)
	}
}
