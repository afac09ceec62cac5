package stripesim

import "time"

// periodFrom returns the billing period that begins at start. Periods end on the anchor's day of the
// month, or on the last day of a month that is too short.
func periodFrom(anchor, start stamp, interval string) period {
	step, a := 1, anchor.time()
	if interval == "year" {
		step = 12
	}
	for months := step; ; months += step {
		first := time.Date(a.Year(), a.Month()+time.Month(months), 1, a.Hour(), a.Minute(), a.Second(), 0, time.UTC)
		lastDay := first.AddDate(0, 1, -1).Day()
		if end := stamp(first.AddDate(0, 0, min(a.Day(), lastDay)-1).Unix()); end > start {
			return period{start, end}
		}
	}
}

// catchUp plays out, in order and each at its own time, all that is due by the customer's clock.
func (s *Simulator) catchUp(c *customer) {
	for now := c.now(); ; {
		at, act := s.nextDeadline(c)
		if act == nil || at > now {
			return
		}
		act(at)
	}
}

// nextDeadline returns what time brings the customer next. Of two at once, the first listed wins.
func (s *Simulator) nextDeadline(c *customer) (next stamp, act func(now stamp)) {
	consider := func(at stamp, then func(now stamp)) {
		if at != 0 && (act == nil || at < next) {
			next, act = at, then
		}
	}
	for _, session := range all[*checkoutSession](s.db, c.ref()) {
		if session.open() {
			consider(session.ExpiresAt, func(stamp) { s.expire(session) })
		}
	}
	for _, sub := range all[*subscription](s.db, c.ref()) {
		if !sub.alive() {
			continue
		}
		end := func(now stamp) { s.end(sub, cancelParams{InvoiceNow: true}, now) }
		if sub.Status == statusIncomplete {
			consider(sub.Created+timeToPay, end)
		}
		if sub.PendingUpdate != nil {
			consider(sub.PendingUpdate.ExpiresAt, func(now stamp) { s.dropPendingUpdate(sub, now) })
		}
		if sub.Status == statusPastDue {
			for _, in := range all[*invoice](s.db, c.ref()) {
				if in.Subscription == ref(sub.ID) {
					consider(in.NextPaymentAttempt, func(now stamp) { s.attempt(in, c.Private.Card, now) })
				}
			}
		}
		consider(sub.CancelAt, end)
		consider(sub.CurrentPeriodEnd, func(now stamp) { s.renew(sub, now) })
	}
	return next, act
}

// renew begins the next period. An unpaid subscription is still invoiced, but no longer charged.
func (s *Simulator) renew(sub *subscription, now stamp) {
	s.dropPendingUpdate(sub, now)
	card := s.ownerOf(sub).Private.Card
	switch sub.Status {
	case statusTrialing:
		sub.Status = statusActive
	case statusUnpaid:
		card = noCard
	}
	sub.enter(periodFrom(sub.BillingCycleAnchor, now, s.intervalOf(sub.Items.Data)))
	lines := append(s.pendingLines(sub), s.periodLines(sub.Items.Data, sub.period())...)
	s.attempt(s.issue(sub, lines, "subscription_cycle", now), card, now)
	s.announce("customer.subscription.updated", sub)
}
