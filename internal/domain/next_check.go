package domain

import "time"

// NextCheckAt returns when Stripe must be read again without waiting for a webhook, or nil if there is
// no need.
func (a *BillingAccount) NextCheckAt() *time.Time {
	next := earliest(a.Subscription.nextDeadline(a.Now), nextPaymentPoll(a.Subscription.PaymentOpenedAt, a.Now))
	if a.Purchase != nil && a.Purchase.InvoiceID != "" {
		next = earliest(next, nextPaymentPoll(&a.Purchase.CreatedAt, a.Now))
	}
	if unpaid := a.Subscription.UnpaidChange; unpaid != nil {
		next = earliest(next, nextPaymentPoll(&unpaid.OpenedAt, a.Now))
	}
	if at := a.trialReminderAt(); !passed(at, a.Now) {
		next = earliest(next, at)
	}
	if at := a.Subscription.nextMemberWriteAt(); at.After(a.Now) && a.memberQuantityIsStale() {
		next = earliest(next, &at)
	}
	return next
}

// AwaitsPayment reports whether the payer has a Checkout or a payment open, and may complete it at any
// moment.
func (s *Subscription) AwaitsPayment(now time.Time) bool {
	return s.UnpaidChange != nil || nextPaymentPoll(s.PaymentOpenedAt, now) != nil
}

// nextPaymentPoll returns when to look again whether a payment that was opened at the given time has
// been made. Most payers pay within minutes and wait for their access, so the looks are frequent at
// first. They stop after a day, which is how long a Checkout lasts.
func nextPaymentPoll(openedAt *time.Time, now time.Time) *time.Time {
	if openedAt == nil {
		return nil
	}
	switch age := now.Sub(*openedAt); {
	case age < time.Minute:
		return new(now.Add(5 * time.Second))
	case age < 5*time.Minute:
		return new(now.Add(10 * time.Second))
	case age < 24*time.Hour:
		return new(now.Add(age / 5))
	}
	return nil
}

// nextDeadline returns the subscription's next deadline, such as the end of a grant, or nil if it has
// none. If Stripe has not yet acted on a deadline that has passed, or does not know the customer, it
// returns a short while from now.
func (s *Subscription) nextDeadline(now time.Time) (next *time.Time) {
	soon := new(now.Add(15 * time.Minute))
	consider := func(t *time.Time) {
		if t != nil && t.After(now) {
			next = earliest(next, t)
		}
	}
	if s.Grant != nil {
		consider(s.Grant.End())
	}
	if s.CustomerUnknown {
		consider(soon) // The operator may correct the Stripe key.
	}
	if !s.Status.Running() {
		return next
	}
	consider(s.GraceEndsAt)
	due := s.EndsAt
	if s.Status == StatusTrialing {
		due = earliest(due, s.TrialEndsAt)
	}
	if s.Downgrade() != nil {
		due = earliest(due, s.CurrentPeriodEnd)
	}
	if passed(due, now) {
		due = soon // The subscription, its trial or its period should have ended, but Stripe does not show that yet.
	}
	consider(due)
	return next
}
