package stripesim

import (
	"cmp"
	"slices"
)

// paymentWindow is how long an incomplete subscription or a pending update waits for its invoice to be
// paid before it expires.
const paymentWindow = 23 * hour

// pendingUpdate is a change that waits for an invoice to be paid.
type pendingUpdate struct {
	ExpiresAt         unixTime           `json:"expires_at"`
	SubscriptionItems []subscriptionItem `json:"subscription_items"`
	// BillingCycleAnchor is set when the change starts a new period.
	BillingCycleAnchor unixTime   `json:"billing_cycle_anchor"`
	Invoice            nullString `json:"_private"`
}

// plannedUpdate describes what an update of a subscription would do. It is computed without changing
// anything, so that an update and its preview can share it.
type plannedUpdate struct {
	items      []subscriptionItem
	prorations []lineItem
	// anchor is the new billing cycle anchor if the update starts a new period, and otherwise 0.
	anchor unixTime
	// invoiceNow is set when the update is invoiced immediately, and not at the next renewal.
	invoiceNow bool
}

type updateParams struct {
	subscriptionParams
	ProrationDate unixTime `form:"proration_date"`
	TrialEnd      string   `form:"trial_end,now"`
}

func (s *Simulator) planUpdate(sub *subscription, p updateParams, now unixTime) (plannedUpdate, error) {
	date, current := cmp.Or(p.ProrationDate, now), sub.period()
	if p.ProrationDate != 0 && (date < current.Start || date > current.End) {
		return plannedUpdate{}, invalidRequest("proration_date", "The proration date must be within the current period.")
	}
	before := sub.Items.Data
	items, err := s.applyItemParams(before, p.Items)
	if err != nil {
		return plannedUpdate{}, err
	}
	if s.priceOf(items[0]).Currency != sub.Currency {
		return plannedUpdate{}, invalidRequest("items", "A subscription cannot change its currency.")
	}

	plan, trialing := plannedUpdate{items: items}, sub.Status == statusTrialing
	if trialing && p.TrialEnd == "now" || !trialing && s.intervalOf(items) != s.intervalOf(before) {
		plan.anchor = now
	}
	if !trialing && p.ProrationBehavior != "none" {
		plan.prorations = s.prorationCredits(subtractItems(before, items), current, date)
		if plan.anchor == 0 {
			plan.prorations = append(plan.prorations, s.prorationDebits(subtractItems(items, before), current, date)...)
		}
	}
	plan.invoiceNow = plan.anchor != 0 || p.ProrationBehavior == "always_invoice" && len(plan.prorations) > 0
	return plan, nil
}

// immediateLines returns the lines of the invoice that an update creates immediately: the prorations
// still pending from earlier updates, the update's own prorations, and the new period if it starts
// one.
func (s *Simulator) immediateLines(sub *subscription, plan plannedUpdate) []lineItem {
	lines := slices.Concat(s.pendingLines(sub), plan.prorations)
	if plan.anchor != 0 {
		lines = append(lines, s.periodLines(plan.items, periodFrom(plan.anchor, plan.anchor, s.intervalOf(plan.items)))...)
	}
	return lines
}

func (s *Simulator) updateSubscription(sub *subscription, p updateParams) (any, error) {
	c := s.customerOf(sub)
	s.processDeadlines(c)
	now := c.now()
	if err := cmp.Or(p.check(now), p.checkAllowed(sub)); err != nil {
		return nil, err
	}
	plan, err := s.planUpdate(sub, p, now)
	if err != nil {
		return nil, err
	}
	if plan.invoiceNow {
		if err := s.invoiceUpdate(sub, plan, p.PaymentBehavior, now); err != nil {
			return nil, err
		}
	} else {
		s.createInvoiceItems(sub, plan.prorations, now)
		s.applyUpdate(sub, plan.items, 0)
	}
	p.applySettings(sub, now)
	s.saveAndEmit("customer.subscription.updated", sub)
	return sub, nil
}

func (p updateParams) checkAllowed(sub *subscription) error {
	deletes := slices.ContainsFunc(p.Items, func(it itemParams) bool { return it.Deleted })
	settings := p.Metadata != nil || p.CancelAt != nil || p.CancelAtPeriodEnd != nil || p.PendingInvoiceItemInterval != nil
	switch {
	case !sub.isRunning():
		return invalidRequest("", "A canceled subscription cannot be updated.")
	case sub.Status == statusIncomplete && (p.Items != nil || p.TrialEnd != ""):
		return invalidRequest("", "An incomplete subscription cannot be updated in a way that changes its bill.")
	case p.PaymentBehavior == pendingIfIncomplete && (deletes || settings):
		return invalidRequest("payment_behavior", "With pending_if_incomplete, only the parameters that a pending update supports can be passed.")
	}
	return nil
}

// invoiceUpdate invoices an update immediately and attempts the payment. If the card fails, Stripe's
// payment_behavior decides what happens: error_if_incomplete returns a card error and changes nothing,
// pending_if_incomplete stores a pending update, and otherwise the update is applied all the same.
func (s *Simulator) invoiceUpdate(sub *subscription, plan plannedUpdate, behavior string, now unixTime) error {
	if err := checkCharge(s.customerOf(sub), s.immediateLines(sub, plan), behavior); err != nil {
		return err
	}
	s.discardPendingUpdate(sub, now)
	in := s.finalizeInvoice(sub, s.immediateLines(sub, plan), reasonUpdate, now)
	card := s.customerOf(sub).Private.Card
	if behavior == pendingIfIncomplete && in.AmountDue > 0 && card != cardOK {
		sub.PendingUpdate = &pendingUpdate{min(now+paymentWindow, sub.CurrentPeriodEnd), plan.items, plan.anchor, nullString(in.ID)}
	} else {
		s.applyUpdate(sub, plan.items, plan.anchor)
	}
	s.attemptPayment(in, card, now)
	return nil
}

// applyUpdate replaces the subscription's items. If anchor is not 0, it also ends any trial and starts
// a new period at that time.
func (s *Simulator) applyUpdate(sub *subscription, items []subscriptionItem, anchor unixTime) {
	sub.Items = listOf(items)
	if anchor == 0 {
		return
	}
	if sub.Status == statusTrialing {
		sub.Status, sub.TrialEnd = statusActive, anchor
	}
	sub.BillingCycleAnchor = anchor
	sub.setPeriod(periodFrom(anchor, anchor, s.intervalOf(items)))
}

func (sub *subscription) hasPendingUpdateFor(in *invoice) bool {
	return sub.PendingUpdate != nil && sub.PendingUpdate.Invoice == nullString(in.ID)
}

// discardPendingUpdate voids the invoice of the subscription's pending update, if it has one. Voiding
// the invoice removes the update.
func (s *Simulator) discardPendingUpdate(sub *subscription, now unixTime) {
	if sub.PendingUpdate != nil {
		s.markVoid(findObject[*invoice](s.db, sub.PendingUpdate.Invoice), now)
	}
}
