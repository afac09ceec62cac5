package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// BillingAccount is a subscription together with everything that it pays for, at one instant.
type BillingAccount struct {
	Program      *catalog.Program
	Subscription Subscription
	// Groups are the subscription's open groups, oldest first.
	Groups []Group
	// Purchase is the subscription's open purchase, or nil.
	Purchase *Purchase
	// ServiceCounts holds the counts of each group, by the group's id.
	ServiceCounts map[string]ServiceCounts
	// OwnerChanged is true if the owner's address, name or locale has changed since Stripe was last told.
	OwnerChanged bool
	Now          time.Time
}

// Terms returns the terms that are in force at the account's time.
func (a *BillingAccount) Terms() Terms { return a.Subscription.Terms(a.Program, a.Now) }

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

// StripeWrite names a request that must be sent to Stripe to bring it in line with our rows.
type StripeWrite string

// The writes to Stripe. Each is safe to repeat, and Stripe is read again after each. The values are
// recorded in workflow histories.
const (
	WriteNone             StripeWrite = ""
	WriteCancelDuplicates StripeWrite = "cancel_duplicates"
	WriteVoidPayment      StripeWrite = "void_payment"
	WriteCancel           StripeWrite = "cancel"
	WriteCharge           StripeWrite = "charge"
	WriteApplyChange      StripeWrite = "apply_change"
	WriteMemberQuantity   StripeWrite = "follow_members"
	WriteCustomer         StripeWrite = "update_customer"
)

// NextWrite returns the write that must be made to Stripe next. The state must already have been
// applied to the account.
func (a *BillingAccount) NextWrite(state StripeState) StripeWrite {
	if state.CustomerUnknown {
		return WriteNone
	}
	if write := a.nextSubscriptionWrite(state); write != WriteNone {
		return write
	}
	if a.OwnerChanged {
		return WriteCustomer
	}
	return WriteNone
}

func (a *BillingAccount) nextSubscriptionWrite(state StripeState) StripeWrite {
	s := &a.Subscription
	switch {
	case len(state.Duplicates) > 0:
		return WriteCancelDuplicates
	case a.Purchase != nil && a.Purchase.UnpaidReason != "":
		return WriteVoidPayment
	case s.Status.Running() && (s.Closing || (len(a.Groups) == 0 && state.FromCheckout)):
		return WriteCancel
	case len(a.Groups) == 0 && s.Status.Running():
		// The host has made this subscription itself, for a former payer. It may still create a group
		// for it, so it is not cancelled.
		return WriteNone
	case s.Change != nil:
		return WriteApplyChange
	case a.Purchase != nil && a.Purchase.InvoiceID == "":
		return WriteCharge
	case a.Purchase != nil:
		// Stripe is waiting for the purchase to be paid, and any other write would discard that pending
		// update.
		return WriteNone
	case s.Status.Running() && state.Plan != "" && (a.memberQuantityIsStale() || state.NeedsMonthlyInvoices):
		return WriteMemberQuantity
	}
	return WriteNone
}

// memberQuantityIsStale reports whether the per-member quantity in Stripe must be updated. It is not
// updated while the subscription has no per-member item of ours but has one with an unknown price. That
// item may be what bills the members, and adding ours would charge for them twice.
func (a *BillingAccount) memberQuantityIsStale() bool {
	s := &a.Subscription
	return s.BilledMembers != a.BilledMembers(s.Plan) && (s.BilledMembers > 0 || len(s.UnknownPrices) == 0)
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

// CheckDetach refuses to forget a Stripe customer whom Stripe still bills in the program.
func (a *BillingAccount) CheckDetach(state StripeState) error {
	if state.Status.Running() {
		return (&Error{Code: AlreadySubscribed, Program: a.Program.Key}).Because(ReasonStillBilled)
	}
	return nil
}

// Scope returns the subscription's scope with the id of its oldest group. Operators search for
// workflows by group.
func (a *BillingAccount) Scope() Scope {
	if len(a.Groups) == 0 {
		return a.Subscription.Scope()
	}
	return a.Groups[0].Scope()
}
