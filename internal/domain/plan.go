package domain

import (
	"cmp"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// RequestedChange is a Change that someone asked for, kept until Stripe has made or refused it.
type RequestedChange struct {
	Change
	Request Request `json:"request"`
	// Applied is set once Stripe has answered. The next reading then clears the change.
	Applied bool `json:"applied"`
}

// EndedUnapplied reports that the subscription, as just observed, has ended without the change. Only Stripe's
// last state can tell, since a try whose reply was lost may have made it.
func (c *RequestedChange) EndedUnapplied(s *Subscription, now time.Time) bool {
	if c == nil || c.Applied || s.Status.Running() {
		return false
	}
	return !c.Equal(s.Items) || (c.EndTrial && s.billedTerms(now).TrialLapsed)
}

// PlanChoice is a plan as a request names it.
type PlanChoice struct {
	Plan string `json:"plan"`
	// Interval defaults to the current one, else to the plan's shortest.
	Interval catalog.Interval `json:"interval,omitempty"`
	EndTrial bool             `json:"end_trial,omitempty"`
}

// CheckCheckout returns what a Checkout should sell: the plan, the add-ons that the members need,
// and a trial if the payer has had none.
func (s *Snapshot) CheckCheckout(a *BillingAccount, choice PlanChoice) (order Items, trial bool, err error) {
	if err := s.RequireOwner(); err != nil {
		return Items{}, false, err
	}
	if order, err = a.chooseItems(choice); err != nil {
		return Items{}, false, err
	}
	if a.Subscription.Status.Running() && !a.Subscription.Closing {
		return Items{}, false, s.refuse(AlreadySubscribed)
	}
	order = a.withNeededAddOns(order)
	if err := a.requireRoom(order); err != nil {
		return Items{}, false, err
	}
	trial = a.Program.Plan(order.Plan).TrialDays > 0 && !a.Subscription.HadTrial && len(order.AddOns) == 0
	return order, trial, nil
}

// CheckPlanChange returns the change that moves the subscription to another plan or interval,
// keeping the add-ons that the new plan sells too.
func (s *Snapshot) CheckPlanChange(a *BillingAccount, choice PlanChoice) (Change, error) {
	if err := s.RequireOwner(); err != nil {
		return Change{}, err
	}
	if err := s.requireBilled(a.Purchase != nil); err != nil {
		return Change{}, err
	}
	p, current := a.Program, a.Subscription.Items
	choice.Plan = cmp.Or(choice.Plan, current.Plan)
	order, err := a.chooseItems(choice)
	if err != nil {
		return Change{}, err
	}
	plan := p.Plan(order.Plan)
	for role, quantity := range current.AddOns {
		if plan.AddOn(role) != nil {
			order = order.withAddOns(role, quantity)
		}
	}
	if order.Plan != current.Plan {
		if err := a.requireRoom(order); err != nil {
			return Change{}, err
		}
	}

	change := Change{Items: order, Proration: OnNextInvoice}
	change.EndTrial = choice.EndTrial && a.Subscription.Status == StatusTrialing
	if current.Interval == catalog.Year && p.Rank(plan) > p.Rank(p.Plan(current.Plan)) {
		change.Proration = AtOnce // the next invoice may be a year away
	}
	return change, nil
}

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

// withNeededAddOns covers the members that the plan alone cannot hold, each by the add-on for their
// own role where there is one.
func (a *BillingAccount) withNeededAddOns(order Items) Items {
	for _, over := range a.PoolsOverLimit(Terms{BillingState: BillingState{Items: order}}) {
		missing := over.Used - int(over.Limit)
		addOns := addOnsFor(a.Program, a.Program.Plan(order.Plan), over.Pool)
		for i, addOn := range addOns {
			n := min(missing, over.Group.Headcount[addOn.Role])
			if i == len(addOns)-1 {
				n = missing
			}
			order, missing = order.withAddOns(addOn.Role, n), missing-n
		}
	}
	return order
}

// requireRoom refuses an order that cannot hold the groups or, unless the program allows it, their members.
func (a *BillingAccount) requireRoom(order Items) error {
	refusal := &Error{Code: SeatsInUse, Program: a.Program.Key}
	if limit := a.Program.Plan(order.Plan).Groups; !limit.Allows(len(a.Groups)) {
		refusal.Used, refusal.Limit = new(len(a.Groups)), limit.Count()
		return refusal.Because(ReasonGroups)
	}
	overflows := a.PoolsOverLimit(Terms{BillingState: BillingState{Items: order}})
	if len(overflows) == 0 || a.Program.Features.DowngradeBelowMembers {
		return nil
	}
	refusal.Used, refusal.Limit = &overflows[0].Used, overflows[0].Limit.Count()
	return refusal
}

// requireBilled refuses if the subscription cannot be changed in Stripe now.
func (s *Snapshot) requireBilled(purchaseOpen bool) error {
	terms := s.Terms()
	switch code := terms.refusalCode(); {
	case terms.FromGrant || code == SubscriptionRequired:
		return s.refuseNotBilled()
	// A trial that is past its end but still running in Stripe can be changed or ended.
	case code != "" && terms.Status != StatusTrialing:
		return s.Seats(nil).refuse(code)
	case purchaseOpen:
		return s.refuse(PurchaseInProgress)
	}
	return nil
}

func (s *Snapshot) refuseNotBilled() error {
	refusal := s.Seats(nil).refuse(SubscriptionRequired)
	if terms := s.Terms(); terms.FromGrant && terms.GivesAccess {
		return refusal.Because(ReasonGranted)
	}
	return refusal
}
