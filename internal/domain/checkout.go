package domain

import (
	"cmp"
	"maps"
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
)

// CheckCheckout returns what a Checkout should sell: the plan, with the add-ons that were chosen or else
// those that the current members need. It also says whether the subscription starts with a trial.
func (s *Snapshot) CheckCheckout(a *BillingAccount, choice PlanChoice, limits Limits) (items Items, trial bool, err error) {
	if err := s.RequireBillingRights(); err != nil {
		return Items{}, false, err
	}
	if items, err = a.chooseItems(choice); err != nil {
		return Items{}, false, err
	}
	if err := s.requireUnsubscribed(&a.Subscription); err != nil {
		return Items{}, false, err
	}
	plan := a.Program.Plan(items.Plan)
	if choice.AddOns == nil || len(*choice.AddOns) == 0 {
		items = a.withNeededAddOns(items)
	} else if items, err = withChosenAddOns(plan, items, *choice.AddOns, limits); err != nil {
		return Items{}, false, err
	}
	if err := a.requireRoom(items); err != nil {
		return Items{}, false, err
	}
	return items, !a.HadTrial() && trialCovers(plan, items), nil
}

// requireUnsubscribed refuses if the payer cannot start a new subscription in Stripe.
func (s *Snapshot) requireUnsubscribed(sub *Subscription) error {
	if err := cmp.Or(sub.RequireKnownCustomer(), sub.RequireHandedOver()); err != nil {
		return err
	}
	switch {
	case sub.Closing:
		return nil
	case sub.Status.Unpaid():
		return s.refuse(AlreadySubscribed).Because(ReasonUnpaid)
	case sub.Status.Running():
		return s.refuse(AlreadySubscribed)
	}
	return nil
}

// withChosenAddOns returns the items with the add-ons that the payer has chosen.
func withChosenAddOns(plan *catalog.Plan, items Items, chosen map[string]int, limits Limits) (Items, error) {
	roles := slices.Sorted(maps.Keys(chosen))
	for _, role := range roles {
		addOn := plan.AddOn(role)
		if addOn == nil {
			return Items{}, NotOneOf("add_ons", catalog.Keys(plan.AddOns))
		}
		if err := CheckRange("add_ons."+role, chosen[role], 0, atMost(limits.SeatsPerPurchase, addOn.Max)); err != nil {
			return Items{}, err
		}
		items = items.withAddOns(role, chosen[role])
	}
	if items.billNothing(plan) {
		return Items{}, CheckRange("add_ons."+roles[0], 0, 1, atMost(limits.SeatsPerPurchase, plan.AddOn(roles[0]).Max))
	}
	return items, nil
}

// trialCovers reports whether a Checkout of the items can start with the plan's trial. Add-ons are part of a
// trial only if they are all that the plan sells, or if they have a maximum. Otherwise they are paid at once.
func trialCovers(plan *catalog.Plan, items Items) bool {
	for role := range items.AddOns {
		if !plan.SellsOnlySeats() && plan.AddOn(role).Max == catalog.Unlimited {
			return false
		}
	}
	return plan.TrialDays > 0
}

// atMost returns n, or the limit if that is lower.
func atMost(n int, limit catalog.Limit) int {
	if limit.Allows(n) {
		return n
	}
	return int(limit)
}
