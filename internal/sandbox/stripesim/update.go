package stripesim

import (
	"cmp"
	"slices"
)

// immediately is the value of trial_end and billing_cycle_anchor that stands for the time of the request.
const immediately = "now"

// changeParams are the parameters of an update that decide what it bills. A preview takes them too.
type changeParams struct {
	Items              []itemParams `form:"items"`
	ProrationBehavior  string       `form:"proration_behavior,create_prorations,always_invoice,none"`
	ProrationDate      unixTime     `form:"proration_date"`
	TrialEnd           string       `form:"trial_end"`
	BillingCycleAnchor string       `form:"billing_cycle_anchor,now,unchanged"`
}

func (p changeParams) changesBill() bool {
	return p.Items != nil || p.TrialEnd != "" || p.BillingCycleAnchor == immediately
}

type updateParams struct {
	subscriptionParams
	changeParams
	PauseCollection     *pauseCollection          `form:"pause_collection"`
	CancellationDetails cancellationDetailsParams `form:"cancellation_details"`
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

func (s *Simulator) planUpdate(sub *subscription, p changeParams, now unixTime) (plannedUpdate, error) {
	date, current := cmp.Or(p.ProrationDate, now), sub.period()
	if p.ProrationDate != 0 && (date < current.Start || date > current.End) {
		return plannedUpdate{}, invalidRequest("proration_date", "The proration date must be within the current period.")
	}
	if p.ProrationDate != 0 && p.BillingCycleAnchor == immediately {
		return plannedUpdate{}, invalidRequest("proration_date", "A proration date cannot be given with billing_cycle_anchor=now.")
	}
	items, err := s.applyItemParams(sub.Items.Data, p.Items)
	if err != nil {
		return plannedUpdate{}, err
	}
	if s.priceOf(items[0]).Currency != sub.Currency {
		return plannedUpdate{}, invalidRequest("items", "A subscription cannot change its currency.")
	}
	restarts, err := s.startsNewPeriod(sub, items, p)
	if err != nil {
		return plannedUpdate{}, err
	}

	plan := plannedUpdate{items: items}
	if restarts {
		plan.anchor = now
	}
	switch {
	case sub.Status == statusTrialing || sub.Status == statusPaused || p.ProrationBehavior == "none":
	case restarts:
		plan.prorations = s.prorationCredits(sub, nil, date)
	default:
		plan.prorations = append(s.prorationCredits(sub, items, date), s.prorationDebits(sub, items, s.periodAfter(sub, items, 0, now), date)...)
	}
	plan.invoiceNow = restarts || p.ProrationBehavior == "always_invoice" && len(plan.prorations) > 0
	return plan, nil
}

// startsNewPeriod reports whether an update to those items resets the billing cycle anchor. In classic
// mode, a change of interval does so unasked, and so does a change from free to paid.
func (s *Simulator) startsNewPeriod(sub *subscription, items []subscriptionItem, p changeParams) (bool, error) {
	before, trialing := sub.Items.Data, sub.Status == statusTrialing
	newInterval := s.intervalOf(items) != s.intervalOf(before)
	switch {
	case p.TrialEnd != "" && p.TrialEnd != immediately:
		return false, invalidRequest("trial_end", "The simulator can end a trial now, but cannot move its end.")
	case sub.Status == statusPaused:
		return false, nil
	case trialing && p.TrialEnd == "" && p.BillingCycleAnchor == immediately:
		return false, invalidRequest("billing_cycle_anchor", "The trial cannot end after the billing cycle anchor. Consider ending it with trial_end=now.")
	case trialing:
		return p.TrialEnd == immediately, nil
	case p.BillingCycleAnchor == immediately || sub.isFlexible():
		return p.BillingCycleAnchor == immediately, nil
	case newInterval && p.BillingCycleAnchor != "":
		return false, invalidRequest("billing_cycle_anchor", "The billing cycle cannot stay unchanged when the interval changes.")
	}
	return newInterval || s.isFree(before) && !s.isFree(items), nil
}

// periodAfter returns the subscription's current period once an update is applied. If the interval
// changes without a new anchor, as it can in flexible mode, the new periods count from the old anchor.
func (s *Simulator) periodAfter(sub *subscription, items []subscriptionItem, anchor, now unixTime) period {
	switch interval := s.intervalOf(items); {
	case anchor != 0:
		return periodAt(anchor, anchor, interval)
	case sub.Status != statusTrialing && interval != s.intervalOf(sub.Items.Data):
		return periodAt(sub.BillingCycleAnchor, now, interval)
	}
	return sub.period()
}

// immediateLines returns the lines of the invoice that an update with that payment behavior creates
// immediately. In classic mode, the prorations that are still pending from earlier updates are among them only
// if the update starts a new period. In flexible mode they always are, except in a pending update.
func (s *Simulator) immediateLines(sub *subscription, plan plannedUpdate, behavior string) []lineItem {
	takesPending := plan.anchor != 0
	if sub.isFlexible() {
		takesPending = behavior != pendingIfIncomplete
	}
	lines := plan.prorations
	if takesPending {
		lines = slices.Concat(s.pendingLines(sub), lines)
	}
	if plan.anchor == 0 {
		return lines
	}
	return slices.Concat(lines, s.periodLines(plan.items, periodAt(plan.anchor, plan.anchor, s.intervalOf(plan.items))))
}

func (s *Simulator) updateSubscription(sub *subscription, p updateParams) (any, error) {
	c := s.customerOf(sub)
	s.processDeadlines(c)
	now := c.now()
	if err := s.checkUpdateAllowed(sub, p); err != nil {
		return nil, err
	}
	// The settings decide how the update is billed, but must not be kept if it is refused.
	edited := *sub
	if err := cmp.Or(s.applySettings(&edited, p.settingsParams, now), edited.applyPause(p.PauseCollection)); err != nil {
		return nil, err
	}
	p.CancellationDetails.apply(&edited)
	plan, err := s.planUpdate(&edited, p.changeParams, now)
	if err != nil {
		return nil, err
	}
	if err := s.applyLimits(&edited, plan, now); err != nil {
		return nil, err
	}
	if plan.invoiceNow {
		if err := s.checkCharge(&edited, s.immediateLines(sub, plan, p.PaymentBehavior), p.PaymentBehavior, now); err != nil {
			return nil, err
		}
	}

	*sub = edited
	if plan.invoiceNow {
		s.invoiceUpdate(sub, plan, p.PaymentBehavior, now)
	} else {
		s.createInvoiceItems(sub, plan.prorations, now)
		s.applyUpdate(sub, plan.items, 0, now)
	}
	s.saveAndEmit("customer.subscription.updated", sub)
	return sub, nil
}

func (s *Simulator) checkUpdateAllowed(sub *subscription, p updateParams) error {
	switch {
	case !sub.isRunning():
		return invalidRequest("", "A canceled subscription cannot be updated.")
	case sub.Status == statusIncomplete && p.changesBill():
		return invalidRequest("", "An incomplete subscription cannot be updated in a way that changes its bill.")
	case p.PaymentBehavior == pendingIfIncomplete:
		return s.checkPendingUpdate(sub, p)
	}
	return nil
}

// invoiceUpdate invoices an update immediately and collects the invoice. If the payment fails,
// pending_if_incomplete stores a pending update, and otherwise the update is applied all the same. With
// default_incomplete no payment is attempted, and the subscription is past due until the invoice is paid.
func (s *Simulator) invoiceUpdate(sub *subscription, plan plannedUpdate, behavior string, now unixTime) {
	s.discardPendingUpdate(sub, now)
	in := s.createDraft(sub, s.immediateLines(sub, plan, behavior), reasonUpdate, now)
	if behavior == pendingIfIncomplete && s.foreseeCharge(sub, in) != cardOK {
		sub.holdUpdate(plan, in, now)
	} else {
		s.applyUpdate(sub, plan.items, plan.anchor, now)
	}
	if behavior == defaultIncomplete && in.AmountDue > 0 && in.CollectionMethod == chargeAutomatically && sub.PauseCollection == nil {
		s.finalize(in, now)
		s.setStatus(sub, statusPastDue)
		return
	}
	s.advanceInvoice(in, now)
}

// applyUpdate replaces the subscription's items. If anchor is not 0, it also ends any trial and starts
// a new period at that time.
func (s *Simulator) applyUpdate(sub *subscription, items []subscriptionItem, anchor, now unixTime) {
	sub.setPeriod(s.periodAfter(sub, items, anchor, now))
	sub.Items = listOf(items)
	if anchor == 0 {
		return
	}
	if sub.Status == statusTrialing {
		sub.Status, sub.TrialEnd = statusActive, anchor
	}
	sub.BillingCycleAnchor = anchor
}

type updateItemParams struct {
	Price             nullString `form:"price"`
	Quantity          *int64     `form:"quantity"`
	ProrationBehavior string     `form:"proration_behavior,create_prorations,always_invoice,none"`
}

// updateSubscriptionItem is an update of a subscription that edits one item, and responds with that item.
func (s *Simulator) updateSubscriptionItem(id string, p updateItemParams) (any, error) {
	for _, sub := range listObjects[*subscription](s.db, "") {
		i := slices.IndexFunc(sub.Items.Data, func(it subscriptionItem) bool { return it.ID == id })
		if i < 0 {
			continue
		}
		change := changeParams{Items: []itemParams{{ID: id, Price: p.Price, Quantity: p.Quantity}}, ProrationBehavior: p.ProrationBehavior}
		if _, err := s.updateSubscription(sub, updateParams{changeParams: change}); err != nil {
			return nil, err
		}
		return sub.Items.Data[i], nil
	}
	return nil, resourceMissing("id", id)
}
