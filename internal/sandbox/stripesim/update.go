package stripesim

import (
	"cmp"
	"slices"
)

const timeToPay = 23 * hour

// pendingUpdate is a change that waits for an invoice to be paid.
type pendingUpdate struct {
	ExpiresAt         stamp  `json:"expires_at"`
	SubscriptionItems []item `json:"subscription_items"`
	// BillingCycleAnchor is set when the change starts a new period.
	BillingCycleAnchor stamp `json:"billing_cycle_anchor"`
	Invoice            ref   `json:"_private"`
}

// change is what an update would do, worked out without doing it.
type change struct {
	items      []item
	prorations []line
	// anchor is set when the change starts a new period.
	anchor   stamp
	billsNow bool
}

type updateParams struct {
	subscriptionParams
	ProrationDate stamp  `form:"proration_date"`
	TrialEnd      string `form:"trial_end,now"`
}

func (s *Simulator) workOut(sub *subscription, p updateParams, now stamp) (change, error) {
	date, current := cmp.Or(p.ProrationDate, now), sub.period()
	if p.ProrationDate != 0 && (date < current.Start || date > current.End) {
		return change{}, invalid("proration_date", "The proration date must be within the current period.")
	}
	before := sub.Items.Data
	items, err := s.edited(before, p.Items)
	if err != nil {
		return change{}, err
	}
	if s.priceOf(items[0]).Currency != sub.Currency {
		return change{}, invalid("items", "A subscription cannot change its currency.")
	}

	ch, trialing := change{items: items}, sub.Status == statusTrialing
	if trialing && p.TrialEnd == "now" || !trialing && s.intervalOf(items) != s.intervalOf(before) {
		ch.anchor = now
	}
	if !trialing && p.ProrationBehavior != "none" {
		ch.prorations = s.credits(without(before, items), current, date)
		if ch.anchor == 0 {
			ch.prorations = append(ch.prorations, s.debits(without(items, before), current, date)...)
		}
	}
	ch.billsNow = ch.anchor != 0 || p.ProrationBehavior == "always_invoice" && len(ch.prorations) > 0
	return ch, nil
}

// linesNow are those of the invoice that a change makes at once, which takes in earlier prorations.
func (s *Simulator) linesNow(sub *subscription, ch change) []line {
	lines := slices.Concat(s.pendingLines(sub), ch.prorations)
	if ch.anchor != 0 {
		lines = append(lines, s.periodLines(ch.items, periodFrom(ch.anchor, ch.anchor, s.intervalOf(ch.items)))...)
	}
	return lines
}

func (s *Simulator) updateSubscription(sub *subscription, p updateParams) (any, error) {
	c := s.ownerOf(sub)
	s.catchUp(c)
	now := c.now()
	if err := cmp.Or(p.check(now), p.allowedOn(sub)); err != nil {
		return nil, err
	}
	ch, err := s.workOut(sub, p, now)
	if err != nil {
		return nil, err
	}
	if ch.billsNow {
		if err := s.bill(sub, ch, p.PaymentBehavior, now); err != nil {
			return nil, err
		}
	} else {
		s.postpone(sub, ch.prorations, now)
		s.apply(sub, ch.items, 0)
	}
	p.applySettings(sub, now)
	s.announce("customer.subscription.updated", sub)
	return sub, nil
}

func (p updateParams) allowedOn(sub *subscription) error {
	deletes := slices.ContainsFunc(p.Items, func(it itemParams) bool { return it.Deleted })
	settings := p.Metadata != nil || p.CancelAt != nil || p.CancelAtPeriodEnd != nil
	switch {
	case !sub.alive():
		return invalid("", "A canceled subscription cannot be updated.")
	case sub.Status == statusIncomplete && (p.Items != nil || p.TrialEnd != ""):
		return invalid("", "An incomplete subscription cannot be updated in a way that changes its bill.")
	case p.PaymentBehavior == pendingIfIncomplete && (deletes || settings):
		return invalid("payment_behavior", "With pending_if_incomplete, only the parameters that a pending update supports can be passed.")
	}
	return nil
}

// bill invoices a change at once. The payment behaviour says what becomes of it if the card fails.
func (s *Simulator) bill(sub *subscription, ch change, behavior string, now stamp) error {
	if err := checkCharge(s.ownerOf(sub), s.linesNow(sub, ch), behavior); err != nil {
		return err
	}
	s.dropPendingUpdate(sub, now)
	in := s.issue(sub, s.linesNow(sub, ch), reasonUpdate, now)
	card := s.ownerOf(sub).Private.Card
	if behavior == pendingIfIncomplete && in.AmountDue > 0 && card != cardOK {
		sub.PendingUpdate = &pendingUpdate{min(now+timeToPay, sub.CurrentPeriodEnd), ch.items, ch.anchor, ref(in.ID)}
	} else {
		s.apply(sub, ch.items, ch.anchor)
	}
	s.attempt(in, card, now)
	return nil
}

func (s *Simulator) apply(sub *subscription, items []item, anchor stamp) {
	sub.Items = listOf(items)
	if anchor == 0 {
		return
	}
	if sub.Status == statusTrialing {
		sub.Status, sub.TrialEnd = statusActive, anchor
	}
	sub.BillingCycleAnchor = anchor
	sub.enter(periodFrom(anchor, anchor, s.intervalOf(items)))
}

func (sub *subscription) waitsFor(in *invoice) bool {
	return sub.PendingUpdate != nil && sub.PendingUpdate.Invoice == ref(in.ID)
}

func (s *Simulator) dropPendingUpdate(sub *subscription, now stamp) {
	if sub.PendingUpdate != nil {
		s.void(get[*invoice](s.db, sub.PendingUpdate.Invoice), now)
	}
}
