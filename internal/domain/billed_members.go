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

// memberQuantityIsStale reports whether the per-member quantity in Stripe must be updated now.
func (a *BillingAccount) memberQuantityIsStale() bool {
	s := &a.Subscription
	change := a.changeToCurrentMembers().membersOf(s.BillingState)
	grows := change.BilledMembers > s.BilledMembers || change.AtRenewal().BilledMembers > orElse(s.Next, s.Items).BilledMembers
	if grows && a.Terms().OnDefaultPlan {
		return false // These members have joined the free plan. They are billed once the paid one is back.
	}
	return a.memberQuantityDiffers()
}

// memberQuantityDiffers reports whether the per-member quantity in Stripe differs from the members, and
// can be updated.
func (a *BillingAccount) memberQuantityDiffers() bool {
	s := &a.Subscription
	if s.BilledMembers == 0 && len(s.UnknownPrices) > 0 {
		// An item with an unknown price may be what bills the members, and adding ours would charge for
		// them twice.
		return false
	}
	change := a.changeToCurrentMembers().membersOf(s.BillingState)
	return !change.changesNothing(s.BillingState) && s.CheckRestrictions(change) == nil
}

// memberChangeToQuote is like MemberQuantityChange, but also counts members whose billing waits for an overdue payment.
func (a *BillingAccount) memberChangeToQuote() Change {
	if a.memberQuantityDiffers() {
		return a.changeToCurrentMembers()
	}
	// Stripe may already bill a seat that the row does not show yet, and giving that up earns no credit either.
	change := a.MemberQuantityChange()
	change.KeepSeats = neverCredits(a.Program, change.Plan)
	return change
}

// changeToCurrentMembers returns the change that bills the current members, on the current plan and on that of
// a pending downgrade.
func (a *BillingAccount) changeToCurrentMembers() Change {
	s := &a.Subscription
	change := Change{Items: s.Items, Proration: OnNextInvoice, MembersOnly: true, KeepSeats: neverCredits(a.Program, s.Plan)}
	change.BilledMembers = a.BilledMembers(s.Plan)
	plan := a.Program.Plan(s.Plan)
	if plan != nil && plan.SellsOnlySeats() && s.Status.Unpaid() {
		change.KeepSeats = true // The seat earns no credit, so it must not be charged again once the period is paid.
	}
	if plan != nil && plan.PerMember != nil && s.BilledMembers < plan.PerMember.Minimum && change.BilledMembers == plan.PerMember.Minimum {
		change.Proration = NotProrated // A minimum that the catalog has raised applies from the renewal.
	}
	if downgrade := s.Downgrade(); downgrade != nil {
		change.Next = new(*downgrade)
		change.Next.BilledMembers = a.BilledMembers(downgrade.Plan)
	}
	return change
}

// MemberQuantityChange returns the change that sets the per-member quantity to the current members, and
// changes nothing else.
func (a *BillingAccount) MemberQuantityChange() Change {
	if a.memberQuantityIsStale() {
		return a.changeToCurrentMembers()
	}
	return Change{Items: a.Subscription.Items, Next: a.Subscription.Next, Proration: OnNextInvoice, MembersOnly: true}
}

// Stripe allows a subscription 200 quantity changes an hour. The first few updates of the per-member
// quantity are made at once, and further ones at an interval that leaves room for purchases.
const (
	memberWriteBurst    = 5
	memberWriteInterval = 20 * time.Second
)

// RecordMemberWrite notes that the per-member quantity has been updated that many times. Each spends one
// memberWriteInterval, and updates may spend up to memberWriteBurst intervals in advance.
func (s *Subscription) RecordMemberWrite(now time.Time, updates int) {
	start := now
	if spent := s.MemberWritesSpentUntil; spent != nil && spent.After(now) {
		start = *spent
	}
	s.MemberWritesSpentUntil = new(start.Add(time.Duration(updates) * memberWriteInterval))
}

// nextMemberWriteAt returns the time from which the per-member quantity may be updated again.
func (s *Subscription) nextMemberWriteAt() time.Time {
	if s.MemberWritesSpentUntil == nil {
		return time.Time{}
	}
	return s.MemberWritesSpentUntil.Add(-(memberWriteBurst - 1) * memberWriteInterval)
}
