package stripesim

import "time"

// periodFrom returns the billing period that begins at start. Periods end on the anchor's day of the
// month, or on the last day of a month that is too short.
func periodFrom(anchor, start unixTime, interval string) period {
	step, a := 1, anchor.time()
	if interval == "year" {
		step = 12
	}
	for months := step; ; months += step {
		first := time.Date(a.Year(), a.Month()+time.Month(months), 1, a.Hour(), a.Minute(), a.Second(), 0, time.UTC)
		lastDay := first.AddDate(0, 1, -1).Day()
		if end := unixTime(first.AddDate(0, 0, min(a.Day(), lastDay)-1).Unix()); end > start {
			return period{start, end}
		}
	}
}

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
			for _, in := range listObjects[*invoice](s.db, c.id()) {
				if in.Subscription == nullString(sub.ID) {
					consider(in.NextPaymentAttempt, func(now unixTime) { s.attemptPayment(in, c.Private.Card, now) })
				}
			}
		}
		consider(sub.CancelAt, end)
		consider(sub.CurrentPeriodEnd, func(now unixTime) { s.renew(sub, now) })
		consider(sub.NextPendingInvoiceItemInvoice, func(now unixTime) { s.invoicePendingItems(sub, now) })
	}
	return next, act
}

// renew begins the subscription's next billing period, invoices it and attempts the payment. An unpaid
// subscription is still invoiced, but its card is no longer charged.
func (s *Simulator) renew(sub *subscription, now unixTime) {
	s.discardPendingUpdate(sub, now)
	card := s.customerOf(sub).Private.Card
	switch sub.Status {
	case statusTrialing:
		sub.Status = statusActive
	case statusUnpaid:
		card = noCard
	}
	sub.setPeriod(periodFrom(sub.BillingCycleAnchor, now, s.intervalOf(sub.Items.Data)))
	lines := append(s.pendingLines(sub), s.periodLines(sub.Items.Data, sub.period())...)
	in := s.finalizeInvoice(sub, lines, "subscription_cycle", now)
	s.attemptPayment(in, card, now)
	s.saveAndEmit("customer.subscription.updated", sub)
}

// invoicePendingItems invoices the prorations that are waiting, if there are any, and schedules the next
// time to do so.
func (s *Simulator) invoicePendingItems(sub *subscription, now unixTime) {
	sub.NextPendingInvoiceItemInvoice = periodFrom(now, now, sub.PendingInvoiceItemInterval.Interval).End
	s.db.save(sub)
	if lines := s.pendingLines(sub); len(lines) > 0 {
		in := s.finalizeInvoice(sub, lines, "automatic_pending_invoice_item_invoice", now)
		s.attemptPayment(in, s.customerOf(sub).Private.Card, now)
	}
}
