package domain

import (
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
)

// CheckNewGroup refuses if the owner already has as many groups as their plan allows. Without a plan
// that gives access, they may have one.
func (a *BillingAccount) CheckNewGroup() error {
	limit := a.Terms().GroupLimit()
	if a.Subscription.Closing {
		limit = new(SubscriptionSummary).Terms(a.Program, a.Now).GroupLimit() // The paid plan is about to end.
	}
	if limit.Allows(len(a.Groups) + 1) {
		return nil
	}
	return &Error{Code: GroupLimitReached, Program: a.Program.Key, Used: new(len(a.Groups)), Limit: limit.Count()}
}

// CheckOwnedGroups refuses if a person who owns that many groups may not own another. The limit applies only
// where each group has its own subscription. Elsewhere the plan decides.
func CheckOwnedGroups(p *catalog.Program, owned int) error {
	if p.SubscriptionPer != catalog.PerGroup || p.MaxOwnedGroups.Allows(owned+1) {
		return nil
	}
	return &Error{Code: GroupLimitReached, Reason: ReasonOwnedGroups, Program: p.Key, Used: &owned, Limit: p.MaxOwnedGroups.Count()}
}

// Adopt attaches a Stripe subscription that the host already bills. Nobody is mailed or charged for
// that. The account's groups must already include the members who are imported with it.
func (a *BillingAccount) Adopt(customerID string, state StripeState, by Request) error {
	s := &a.Subscription
	switch {
	case s.Closing:
		// An earlier group is still being closed, and that would cancel the adopted subscription.
		return Refuse(Unavailable)
	case s.Status.Running() && s.StripeCustomerID != customerID:
		return &Error{Code: AlreadySubscribed, Program: s.Program}
	case !state.Status.Running() || state.Plan == "":
		return Invalid("stripe_customer_id", ReasonNoSubscription)
	}
	s.StripeCustomerID = customerID
	s.ApplyStripeState(a.Program, state, a.Now)
	s.Notified = a.Terms().notifiedState()
	if a.memberQuantityIsStale() {
		change := a.MemberQuantityChange()
		change.Proration = NotProrated
		if plan := a.Program.Plan(s.Plan); plan != nil && plan.SellsOnlySeats() {
			change.KeepSeats = true // The seats that the host has sold can be filled until the renewal.
		}
		// The change gets an operation id of its own. If Stripe refuses the change, the refusal is
		// stored in that operation's idempotency record, and the request's record already holds the new
		// group's id.
		by.Op += "/members"
		s.Change = &RequestedChange{Change: change, Request: by}
	}
	return nil
}

// CheckImportedMembers refuses if a new group comes with more members than its subscription has seats
// for.
func (a *BillingAccount) CheckImportedMembers(groupID string) error {
	terms := a.Terms()
	group := a.Groups[slices.IndexFunc(a.Groups, func(g Group) bool { return g.ID == groupID })]
	for _, pool := range a.Program.Pools {
		if used, limit := countInPool(a.Program, pool.Key, group.Headcount), terms.SeatLimit(pool.Key); !limit.Allows(used) {
			return &Error{Code: SeatsInUse, Program: a.Program.Key, Used: &used, Limit: limit.Count()}
		}
	}
	return nil
}
