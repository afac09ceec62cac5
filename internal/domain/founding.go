package domain

import "github.com/seatshare/seatshare/internal/catalog"

// CheckNewGroup refuses a group beyond what the plan covers, which is one without a live plan.
func (a *BillingAccount) CheckNewGroup() error {
	limit := catalog.Limit(1)
	terms := a.Subscription.Terms(a.Now)
	if plan := a.Program.Plan(terms.Plan); plan != nil && terms.GivesAccess && !a.Subscription.Closing {
		limit = plan.Groups
	}
	limit = a.Subscription.capByPendingChange(terms, limit, func(next Items) catalog.Limit {
		if plan := a.Program.Plan(next.Plan); plan != nil {
			return plan.Groups
		}
		return catalog.Unlimited
	})
	if limit.Allows(len(a.Groups) + 1) {
		return nil
	}
	return &Error{Code: GroupLimitReached, Program: a.Program.Key, Used: new(len(a.Groups)), Limit: limit.Count()}
}

// Adopt takes over a subscription that a host already bills, telling nobody and charging nothing.
// The account's groups hold the members who come with it.
func (a *BillingAccount) Adopt(customerID string, r StripeState, by Request) error {
	s := &a.Subscription
	switch {
	case s.Closing:
		return Refuse(Unavailable) // or the closing of an earlier group would cancel what is adopted
	case s.Status.Running() && s.StripeCustomerID != customerID:
		return &Error{Code: AlreadySubscribed, Program: s.Program}
	case !r.Status.Running() || r.Plan == "":
		return Invalid("stripe_customer_id", ReasonNoSubscription)
	}
	s.StripeCustomerID = customerID
	s.ApplyStripeState(a.Program, r, a.Now)
	s.Notified = s.Terms(a.Now).notifiedState()
	if a.memberQuantityIsStale() {
		change := a.MemberQuantityChange()
		change.Proration = NotProrated
		by.Op += "/members" // a refusal goes on the op's receipt, and the request's own holds its group
		s.Change = &RequestedChange{Change: change, Request: by}
	}
	return nil
}

// CheckImportedMembers refuses members, brought in with a group, whom its subscription has no seats for.
func (a *BillingAccount) CheckImportedMembers(groupID string) error {
	for _, over := range a.PoolsOverLimit(a.Subscription.Terms(a.Now)) {
		if over.Group.ID == groupID {
			return &Error{Code: SeatsInUse, Program: a.Program.Key, Used: &over.Used, Limit: over.Limit.Count()}
		}
	}
	return nil
}
