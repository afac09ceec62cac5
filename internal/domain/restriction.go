package domain

import (
	"slices"
)

// Restriction names something about a Stripe subscription that Seatshare's own Checkout never sets up,
// and that keeps some of its actions from working. It is also the Reason of their refusal.
type Restriction string

// The restrictions.
const (
	// RestrictionSchedule means that a subscription schedule manages the subscription. It could overwrite
	// any change, and Stripe refuses to schedule a cancellation.
	RestrictionSchedule Restriction = "schedule"
	// RestrictionPausedCollection means that Stripe collects none of the subscription's invoices.
	RestrictionPausedCollection Restriction = "paused_collection"
	// RestrictionInvoiced and RestrictionBankDebit mean that the money arrives days after an invoice is
	// made. Stripe cannot hold a purchase back until then.
	RestrictionInvoiced  Restriction = "invoiced"
	RestrictionBankDebit Restriction = "bank_debit"
	// RestrictionCurrency and RestrictionInterval mean that the catalog's prices cannot be added to the
	// subscription, because all of its prices must have the same currency and interval.
	RestrictionCurrency Restriction = "currency"
	RestrictionInterval Restriction = "interval"
	// RestrictionPlanQuantity means that the plan's own price is billed more than once. It gives the seats
	// of one plan, and a change of plan would bill only one.
	RestrictionPlanQuantity Restriction = "plan_quantity"
	// RestrictionMixedPlans means that the subscription also bills another plan, or that plan's price for
	// each member. It stops no action, but the payer may be paying too much.
	RestrictionMixedPlans Restriction = "mixed_plans"
)

// Restrictions lists every restriction, the one that stops the most actions first.
var Restrictions = []Restriction{
	RestrictionSchedule, RestrictionPausedCollection, RestrictionInvoiced, RestrictionBankDebit,
	RestrictionCurrency, RestrictionInterval, RestrictionPlanQuantity, RestrictionMixedPlans,
}

// Refusal returns the refusal of an action that the restriction stops.
func (r Restriction) Refusal() *Error { return Refuse(UnsupportedSubscription).Because(Reason(r)) }

// stops reports whether the restriction keeps a subscription with the current items from being changed.
func (r Restriction) stops(c Change, current Items) bool {
	switch r {
	case RestrictionSchedule:
		return true
	case RestrictionPausedCollection:
		return !c.MembersOnly
	case RestrictionInvoiced, RestrictionBankDebit:
		return c.addsAddOns(current)
	case RestrictionCurrency:
		return c.needsNewPrice(current)
	case RestrictionInterval:
		// A move to one of the catalog's intervals replaces every price, and so lifts the restriction.
		return c.needsNewPrice(current) && c.Interval == current.Interval
	case RestrictionPlanQuantity:
		return c.Plan != current.Plan || c.Interval != current.Interval
	case RestrictionMixedPlans:
	}
	return false
}

// addsAddOns reports whether the items have more of any add-on than the current ones.
func (i Items) addsAddOns(current Items) bool {
	for role, quantity := range i.AddOns {
		if quantity > current.AddOns[role] {
			return true
		}
	}
	return false
}

// needsNewPrice reports whether the items bill for anything that the current ones do not.
func (i Items) needsNewPrice(current Items) bool {
	for role := range i.AddOns {
		if current.AddOns[role] == 0 {
			return true
		}
	}
	return i.Plan != current.Plan || i.Interval != current.Interval || (i.BilledMembers > 0 && current.BilledMembers == 0)
}

// Has reports whether the subscription has the restriction.
func (b BillingState) Has(r Restriction) bool { return slices.Contains(b.Restrictions, r) }

// CheckRestrictions refuses a change that one of the subscription's restrictions stops.
func (b BillingState) CheckRestrictions(c Change) error {
	if c.changesNothing(b) {
		return nil // Nothing would be changed.
	}
	atRenewal := c
	atRenewal.Items = c.AtRenewal()
	for _, r := range b.Restrictions {
		if r.stops(c, b.Items) || r.stops(atRenewal, b.Items) {
			return r.Refusal()
		}
	}
	return nil
}

// CheckRenewalRestrictions refuses to schedule a cancellation, or to lift one, if a restriction stops that.
func (b BillingState) CheckRenewalRestrictions() error {
	if b.Has(RestrictionSchedule) {
		return RestrictionSchedule.Refusal()
	}
	return nil
}
