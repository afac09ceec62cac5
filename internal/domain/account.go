package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// BillingAccount is a subscription with everything that it pays for, at one instant.
type BillingAccount struct {
	Program      *catalog.Program
	Subscription Subscription
	// Groups are the open ones, oldest first.
	Groups []Group
	// Purchase is the open one, or nil.
	Purchase *Purchase
	Now      time.Time
}

// BilledMembers is the quantity that a plan's per-member price should have.
func (a *BillingAccount) BilledMembers(planKey string) (n int) {
	plan := a.Program.Plan(planKey)
	if plan == nil || plan.PerMember == nil {
		return 0
	}
	for _, g := range a.Groups {
		n += max(0, countInPool(a.Program, plan.PerMember.Pool, g.Headcount)-plan.PerMember.Included)
	}
	return n
}

// BillsPerMember reports whether joining or leaving can change a bill in the program.
func BillsPerMember(p *catalog.Program) bool {
	for _, plan := range p.Plans {
		if plan.PerMember != nil {
			return true
		}
	}
	return false
}

// PoolOverLimit is a pool with more members than seats.
type PoolOverLimit struct {
	Group *Group
	Pool  string
	Used  int
	Limit catalog.Limit
}

// PoolsOverLimit lists the pools that those terms cannot hold.
func (a *BillingAccount) PoolsOverLimit(terms Terms) []PoolOverLimit {
	var list []PoolOverLimit
	for i := range a.Groups {
		for _, pool := range a.Program.Pools {
			used, limit := countInPool(a.Program, pool.Key, a.Groups[i].Headcount), terms.Limit(a.Program, pool.Key)
			if !limit.Allows(used) {
				list = append(list, PoolOverLimit{Group: &a.Groups[i], Pool: pool.Key, Used: used, Limit: limit})
			}
		}
	}
	return list
}

// StripeWrite is a write that Stripe is owed.
type StripeWrite string

// The steps. Each is safe to repeat, and each is followed by a new reading.
const (
	WriteNone             StripeWrite = ""
	WriteCancelDuplicates StripeWrite = "cancel_duplicates"
	WriteVoidPayment      StripeWrite = "void_payment"
	WriteCancel           StripeWrite = "cancel"
	WriteCharge           StripeWrite = "charge"
	WriteApplyChange      StripeWrite = "apply_change"
	WriteMemberQuantity   StripeWrite = "follow_members"
)

// NextWrite says what must be written to Stripe next, given the reading that the account has just
// observed.
func (a *BillingAccount) NextWrite(r StripeState) StripeWrite {
	s := &a.Subscription
	switch {
	case len(r.Duplicates) > 0:
		return WriteCancelDuplicates
	case a.Purchase != nil && a.Purchase.UnpaidReason != "":
		return WriteVoidPayment
	case s.Status.Running() && (s.Closing || (len(a.Groups) == 0 && r.FromCheckout)):
		return WriteCancel
	case len(a.Groups) == 0 && s.Status.Running():
		return WriteNone // the host has subscribed a former payer itself, and may yet bring them in
	case s.Change != nil:
		return WriteApplyChange
	case a.Purchase != nil && a.Purchase.InvoiceID == "":
		return WriteCharge
	case a.Purchase != nil:
		return WriteNone // any other write would discard the payment that Stripe is waiting for
	case s.Status.Running() && r.Plan != "" && a.memberQuantityIsStale():
		return WriteMemberQuantity
	}
	return WriteNone
}

// memberQuantityIsStale reports that the per-member quantity must be set. If the only item that could be
// billing the members has an unknown price, adding ours beside it would charge for them twice.
func (a *BillingAccount) memberQuantityIsStale() bool {
	s := &a.Subscription
	return s.BilledMembers != a.BilledMembers(s.Plan) && (s.BilledMembers > 0 || len(s.UnknownPrices) == 0)
}

// MemberQuantityChange is the change that makes the bill follow the members and alters nothing else.
func (a *BillingAccount) MemberQuantityChange() Change {
	order := a.Subscription.Items
	order.BilledMembers = a.BilledMembers(order.Plan)
	return Change{Items: order, Proration: OnNextInvoice}
}

// Scope is where the subscription belongs, down to its first group, by which operators look for it.
func (a *BillingAccount) Scope() Scope {
	if len(a.Groups) == 0 {
		return a.Subscription.Scope()
	}
	return a.Groups[0].Scope()
}
