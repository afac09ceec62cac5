package domain

import (
	"cmp"
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
)

// PlanChoice is the plan and interval that a request asks for.
type PlanChoice struct {
	Plan string `json:"plan"`
	// Interval defaults to the current one if the plan has it, and otherwise to the plan's shortest.
	Interval catalog.Interval `json:"interval,omitempty"`
	EndTrial bool             `json:"end_trial,omitempty"`
	// AddOns, if set, holds the seats that a Checkout sells with the plan, by role. It is a pointer so that
	// the requests which hold a PlanChoice stay comparable.
	AddOns *map[string]int `json:"add_ons,omitempty"`
}

// CheckPlanChange returns the change that moves the subscription to another plan or interval,
// keeping the add-ons that the new plan sells too. Choosing the current plan takes back a pending downgrade.
func (s *Snapshot) CheckPlanChange(a *BillingAccount, choice PlanChoice) (Change, error) {
	if err := s.RequireBillingRights(); err != nil {
		return Change{}, err
	}
	if err := s.requireBilled(a.Purchase != nil); err != nil {
		return Change{}, err
	}
	p, current := a.Program, a.Subscription.BillingState
	items, err := a.itemsAfterPlanChange(choice)
	if err != nil {
		return Change{}, err
	}
	change := Change{Items: items, Proration: OnNextInvoice, EndTrial: choice.EndTrial && current.Status == StatusTrialing}
	switch {
	case current.defersChangeTo(p, items):
		change = Change{Items: current.Items, Next: &items, Proration: NotProrated}
	case items.samePlan(current.Items):
		change.KeepSeats = neverCredits(p, items.Plan)
		if current.keepsFreedSeats(change.KeepSeats) {
			change = change.keepingSeats(current.BilledMembers)
		}
	case current.Interval == catalog.Year && p.Rank(p.Plan(items.Plan)) > p.Rank(p.Plan(current.Plan)):
		// An upgrade of a yearly plan is billed at once, because the next invoice may be a year away.
		change.Proration = AtOnce
	}
	return change, current.CheckRestrictions(change)
}

// itemsAfterPlanChange returns what the subscription would bill for with the chosen plan. It refuses another
// plan that cannot hold the members.
func (a *BillingAccount) itemsAfterPlanChange(choice PlanChoice) (Items, error) {
	current := a.Subscription.Items
	choice.Plan = cmp.Or(choice.Plan, current.Plan)
	items, err := a.chooseItems(choice)
	if err != nil {
		return Items{}, err
	}
	if choice.Interval == "" && a.Subscription.Has(RestrictionInterval) {
		items.Interval = current.Interval // The payer moves to one of the catalog's intervals only by asking for it.
	}
	plan := a.Program.Plan(items.Plan)
	for _, addOn := range plan.AddOns {
		if quantity := current.AddOns[addOn.Role]; quantity > 0 && items.Plan == current.Plan {
			items = items.withAddOns(addOn.Role, quantity)
		} else if quantity > 0 {
			items = items.withAddOns(addOn.Role, atMost(quantity, addOn.Max))
		}
	}
	if items.Plan == current.Plan {
		return items, nil
	}
	if plan.SellsOnlySeats() {
		items = a.withNeededAddOns(items)
	}
	return items, a.requireRoom(items)
}

// itemsOn returns what choosing a plan would bill for, by a change of plan or else by a Checkout. It also reports
// whether the choice would be allowed.
func (a *BillingAccount) itemsOn(plan *catalog.Plan) (items Items, allowed bool) {
	if a.Terms().Billed.Status.Running() {
		items, err := a.itemsAfterPlanChange(PlanChoice{Plan: plan.Key})
		return items, err == nil
	}
	items = a.withNeededAddOns(Items{Plan: plan.Key, BilledMembers: a.BilledMembers(plan.Key)})
	return items, a.requireRoom(items) == nil
}

// chooseItems returns the items for a plan and interval, without add-ons. It refuses a choice that is
// not for sale.
func (a *BillingAccount) chooseItems(choice PlanChoice) (Items, error) {
	plan := a.Program.Plan(choice.Plan)
	if plan == nil || !plan.ForSale() {
		forSale := slices.DeleteFunc(slices.Clone(a.Program.Plans), func(p *catalog.Plan) bool { return !p.ForSale() })
		refusal := NotOneOf("plan", catalog.Keys(forSale))
		if plan != nil && plan.Default {
			return Items{}, refusal.Because(ReasonDefaultPlan)
		}
		return Items{}, refusal
	}
	intervals, interval := plan.Intervals(), choice.Interval
	if interval == "" {
		interval = intervals[0]
		if a.Subscription.Status.Running() && slices.Contains(intervals, a.Subscription.Interval) {
			interval = a.Subscription.Interval
		}
	}
	if !slices.Contains(intervals, interval) {
		return Items{}, NotOneOf("interval", intervals)
	}
	return Items{Plan: plan.Key, Interval: interval, BilledMembers: a.BilledMembers(plan.Key)}, nil
}

// lastingAllowance returns the allowance by which a choice of plan is judged. A grant counts only if it
// has no end, because the plan must still hold the members afterwards.
func (a *BillingAccount) lastingAllowance(items Items) Allowance {
	allowance := Allowance{program: a.Program, billed: items}
	if grant := a.Subscription.Grant; grant != nil && grant.End() == nil {
		allowance.grant = grant
	}
	return allowance
}

// withNeededAddOns adds an add-on for each member that the items have no seat for, as far as the plan sells
// them. It uses the add-on for the member's own role where there is one.
func (a *BillingAccount) withNeededAddOns(items Items) Items {
	plan := a.Program.Plan(items.Plan)
	for _, over := range a.poolsOver(a.lastingAllowance(items)) {
		missing := over.Used - int(over.Limit)
		add := func(addOn *catalog.AddOn, n int) {
			before := items.AddOns[addOn.Role]
			after := atMost(before+max(0, min(n, missing)), addOn.Max)
			items, missing = items.withAddOns(addOn.Role, after), missing-(after-before)
		}
		addOns := addOnsFor(a.Program, plan, over.Pool)
		for _, addOn := range addOns {
			add(addOn, over.Group.Headcount[addOn.Role]-items.AddOns[addOn.Role])
		}
		for _, addOn := range slices.Backward(addOns) {
			add(addOn, missing)
		}
	}
	if items.billNothing(plan) {
		return items.withAddOns(plan.AddOns[0].Role, 1)
	}
	return items
}

// requireRoom refuses items whose plan allows fewer groups than the account has. It also refuses items
// with too few seats for the members, unless the program allows such a downgrade.
func (a *BillingAccount) requireRoom(items Items) error {
	refusal, allowance := &Error{Code: SeatsInUse, Program: a.Program.Key}, a.lastingAllowance(items)
	if limit := allowance.Groups(); !limit.Allows(len(a.Groups)) {
		refusal.Used, refusal.Limit = new(len(a.Groups)), limit.Count()
		return refusal.Because(ReasonGroups)
	}
	overflows := a.poolsOver(allowance)
	if len(overflows) == 0 || a.Program.Features.DowngradeBelowMembers {
		return nil
	}
	refusal.Used, refusal.Limit = &overflows[0].Used, overflows[0].Limit.Count()
	return refusal
}

// requireBilled refuses if the subscription cannot be changed in Stripe now.
func (s *Snapshot) requireBilled(purchaseOpen bool) error {
	if err := cmp.Or(s.Subscription.RequireKnownCustomer(), s.Subscription.RequireHandedOver()); err != nil {
		return err
	}
	terms := s.Terms()
	switch code := terms.Billed.refusalCode(); {
	case terms.onlyGranted() || code == SubscriptionRequired:
		return s.refuseNotBilled()
	// A trial that is past its end but still running in Stripe can be changed or ended.
	case code != "" && terms.Billed.Status != StatusTrialing:
		// The refusal describes the bill, which a grant does not improve.
		withoutGrant := *s
		withoutGrant.Subscription.Grant = nil
		if seats := withoutGrant.Seats(nil); !withoutGrant.Terms().OnDefaultPlan {
			return seats.refuse(code)
		}
		return s.refuse(code)
	case purchaseOpen:
		return s.refuse(PurchaseInProgress)
	}
	return nil
}

// refuseNotBilled returns the refusal for a billing action on a group that Stripe does not bill.
func (s *Snapshot) refuseNotBilled() error {
	refusal := s.Seats(nil).refuse(SubscriptionRequired)
	switch terms := s.Terms(); {
	case terms.FromGrant && terms.GivesAccess:
		return refusal.Because(ReasonGranted)
	case terms.OnDefaultPlan:
		return s.refuse(SubscriptionRequired).Because(ReasonDefaultPlan)
	}
	return refusal
}
