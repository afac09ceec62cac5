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
}

// CheckCheckout returns what a Checkout should sell: the plan and the add-ons that the current members
// need. It includes the plan's trial if the payer has never had one and no add-ons are needed.
func (s *Snapshot) CheckCheckout(a *BillingAccount, choice PlanChoice) (items Items, trial bool, err error) {
	if err := s.RequireBillingRights(); err != nil {
		return Items{}, false, err
	}
	if items, err = a.chooseItems(choice); err != nil {
		return Items{}, false, err
	}
	if err := cmp.Or(a.Subscription.RequireKnownCustomer(), a.Subscription.RequireHandedOver()); err != nil {
		return Items{}, false, err
	}
	if a.Subscription.Status.Unpaid() && !a.Subscription.Closing {
		return Items{}, false, s.refuse(AlreadySubscribed).Because(ReasonUnpaid)
	}
	if a.Subscription.Status.Running() && !a.Subscription.Closing {
		return Items{}, false, s.refuse(AlreadySubscribed)
	}
	items = a.withNeededAddOns(items)
	if err := a.requireRoom(items); err != nil {
		return Items{}, false, err
	}
	trial = a.Program.Plan(items.Plan).TrialDays > 0 && !a.HadTrial() && len(items.AddOns) == 0
	return items, trial, nil
}

// CheckPlanChange returns the change that moves the subscription to another plan or interval,
// keeping the add-ons that the new plan sells too.
func (s *Snapshot) CheckPlanChange(a *BillingAccount, choice PlanChoice) (Change, error) {
	if err := s.RequireBillingRights(); err != nil {
		return Change{}, err
	}
	if err := s.requireBilled(a.Purchase != nil); err != nil {
		return Change{}, err
	}
	p, current := a.Program, a.Subscription.Items
	choice.Plan = cmp.Or(choice.Plan, current.Plan)
	items, err := a.chooseItems(choice)
	if err != nil {
		return Change{}, err
	}
	if choice.Interval == "" && a.Subscription.Has(RestrictionInterval) {
		items.Interval = current.Interval // The payer moves to one of the catalog's intervals only by asking for it.
	}
	plan := p.Plan(items.Plan)
	for role, quantity := range current.AddOns {
		if plan.AddOn(role) != nil {
			items = items.withAddOns(role, quantity)
		}
	}
	if items.Plan != current.Plan {
		if err := a.requireRoom(items); err != nil {
			return Change{}, err
		}
	}

	change := Change{Items: items, Proration: OnNextInvoice}
	change.EndTrial = choice.EndTrial && a.Subscription.Status == StatusTrialing
	if current.Interval == catalog.Year && p.Rank(plan) > p.Rank(p.Plan(current.Plan)) {
		// An upgrade of a yearly plan is billed at once, because the next invoice may be a year away.
		change.Proration = AtOnce
	}
	return change, a.Subscription.CheckRestrictions(change)
}

// chooseItems returns the items for a plan and interval, without add-ons. It refuses a choice that is
// not for sale.
func (a *BillingAccount) chooseItems(choice PlanChoice) (Items, error) {
	plan := a.Program.Plan(choice.Plan)
	if plan == nil || !plan.ForSale() {
		forSale := slices.DeleteFunc(slices.Clone(a.Program.Plans), func(p *catalog.Plan) bool { return !p.ForSale() })
		return Items{}, NotOneOf("plan", catalog.Keys(forSale))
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

// withNeededAddOns adds an add-on for each member that the plan has no seat for. It uses the add-on for
// the member's own role where there is one.
func (a *BillingAccount) withNeededAddOns(items Items) Items {
	for _, over := range a.poolsOver(a.lastingAllowance(items)) {
		missing := over.Used - int(over.Limit)
		addOns := addOnsFor(a.Program, a.Program.Plan(items.Plan), over.Pool)
		for i, addOn := range addOns {
			n := min(missing, over.Group.Headcount[addOn.Role])
			if i == len(addOns)-1 {
				n = missing
			}
			items, missing = items.withAddOns(addOn.Role, n), missing-n
		}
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
		return withoutGrant.Seats(nil).refuse(code)
	case purchaseOpen:
		return s.refuse(PurchaseInProgress)
	}
	return nil
}

// refuseNotBilled returns the refusal for a billing action on a group that Stripe does not bill.
func (s *Snapshot) refuseNotBilled() error {
	refusal := s.Seats(nil).refuse(SubscriptionRequired)
	if terms := s.Terms(); terms.FromGrant && terms.GivesAccess {
		return refusal.Because(ReasonGranted)
	}
	return refusal
}
