package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// BilledMembers returns the quantity that a plan's per-member price should have for the current
// members.
func (a *BillingAccount) BilledMembers(planKey string) (n int) {
	plan := a.Program.Plan(planKey)
	if plan == nil || plan.PerMember == nil {
		return 0
	}
	for _, g := range a.Groups {
		n += max(0, countInPool(a.Program, plan.PerMember.Pool, g.Headcount)-plan.PerMember.Included)
	}
	if plan.SellsOnlySeats() {
		n = max(n, 1) // A subscription in Stripe needs a line.
	}
	return max(n, plan.PerMember.Minimum)
}

// billsPerMember reports whether joining or leaving can change a bill in the program.
func billsPerMember(p *catalog.Program) bool {
	for _, plan := range p.Plans {
		if plan.PerMember != nil {
			return true
		}
	}
	return false
}

// FollowsMembers reports whether a change of members or groups may call for a write to Stripe: a new per-member
// quantity, or the withdrawal of an unpaid plan change that no longer holds them.
func (s *SubscriptionSummary) FollowsMembers(p *catalog.Program) bool {
	return s.UnpaidChange != nil || (billsPerMember(p) && s.StripeCustomerID != "")
}

// memberQuantityIsStale reports whether the per-member quantity in Stripe differs from the members, and
// can be updated.
func (a *BillingAccount) memberQuantityIsStale() bool {
	s := &a.Subscription
	if s.BilledMembers == 0 && len(s.UnknownPrices) > 0 {
		// An item with an unknown price may be what bills the members, and adding ours would charge for
		// them twice.
		return false
	}
	change := Change{Items: s.Items, MembersOnly: true}
	change.BilledMembers = a.BilledMembers(s.Plan)
	return change.BilledMembers != s.BilledMembers && s.CheckRestrictions(change) == nil
}

// MemberQuantityChange returns the change that sets the per-member quantity to the current members, and
// changes nothing else.
func (a *BillingAccount) MemberQuantityChange() Change {
	items := a.Subscription.Items
	if a.memberQuantityIsStale() {
		items.BilledMembers = a.BilledMembers(items.Plan)
	}
	return Change{Items: items, Proration: OnNextInvoice, MembersOnly: true}
}

// Stripe allows a subscription 200 quantity changes an hour. The first few updates of the per-member
// quantity are made at once, and further ones at an interval that leaves room for purchases.
const (
	memberWriteBurst    = 5
	memberWriteInterval = 20 * time.Second
)

// RecordMemberWrite notes that the per-member quantity has been updated. Each update spends one
// memberWriteInterval, and updates may spend up to memberWriteBurst intervals in advance.
func (s *Subscription) RecordMemberWrite(now time.Time) {
	start := now
	if spent := s.MemberWritesSpentUntil; spent != nil && spent.After(now) {
		start = *spent
	}
	s.MemberWritesSpentUntil = new(start.Add(memberWriteInterval))
}

// nextMemberWriteAt returns the time from which the per-member quantity may be updated again.
func (s *Subscription) nextMemberWriteAt() time.Time {
	if s.MemberWritesSpentUntil == nil {
		return time.Time{}
	}
	return s.MemberWritesSpentUntil.Add(-(memberWriteBurst - 1) * memberWriteInterval)
}
