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
	// OwnerHadTrial is true if the owner has had a trial on another of their subscriptions in the program.
	OwnerHadTrial bool
	Now           time.Time
}

// HadTrial reports whether the subscription or its owner has had the one trial that a program gives.
func (a *BillingAccount) HadTrial() bool { return a.Subscription.HadTrial || a.OwnerHadTrial }

// Terms returns the terms that are in force at the account's time.
func (a *BillingAccount) Terms() Terms { return a.Subscription.Terms(a.Program, a.Now) }

// StripeWrite names a request that must be sent to Stripe to bring it in line with our rows.
type StripeWrite string

// The writes to Stripe. Each is safe to repeat, and Stripe is read again after each. The values are
// recorded in workflow histories.
const (
	WriteNone             StripeWrite = ""
	WriteHandover         StripeWrite = "hand_over"
	WriteCancelDuplicates StripeWrite = "cancel_duplicates"
	WriteVoidPayment      StripeWrite = "void_payment"
	WriteCancel           StripeWrite = "cancel"
	WriteCharge           StripeWrite = "charge"
	WriteApplyChange      StripeWrite = "apply_change"
	WriteRenewal          StripeWrite = "cancel_or_resume"
	WriteMemberQuantity   StripeWrite = "follow_members"
	WriteCustomer         StripeWrite = "update_customer"
)

// NextWrite returns the write that must be made to Stripe next. The state must already have been
// applied to the account.
func (a *BillingAccount) NextWrite(state StripeState) StripeWrite {
	if a.Subscription.Handover != nil {
		return WriteHandover // Any other write could charge the former owner's card.
	}
	if state.CustomerUnknown {
		return WriteNone
	}
	write := a.nextSubscriptionWrite(state)
	if a.mustWithdrawUnpaidChange(state, write) {
		return WriteVoidPayment
	}
	if write != WriteNone {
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
	case s.Status.Running() && s.Closing:
		return WriteCancel
	case s.Change != nil && s.Change.Renewal != nil:
		return WriteRenewal
	case len(a.Groups) == 0 && s.Status.Running() && state.FromCheckout && s.EndsAt == nil:
		return WriteCancel
	case len(a.Groups) == 0 && s.Status.Running() && !s.Vacated:
		// The host has made this subscription itself, for a former payer. It may still create a group
		// for it, so it is not cancelled. A vacated one goes on below, and stops billing the members who left it.
		return WriteNone
	case s.Change != nil:
		return WriteApplyChange
	case a.Purchase != nil && a.Purchase.InvoiceID == "":
		return WriteCharge
	case a.Purchase != nil:
		// Stripe is waiting for the purchase to be paid, and any other write would discard that pending
		// update.
		return WriteNone
	case !s.Status.Running() || state.Plan == "":
		return WriteNone
	case a.memberQuantityIsStale() && a.Now.Before(s.nextMemberWriteAt()):
		return WriteNone // The members who come and go until then are billed by one write.
	case a.memberQuantityIsStale():
		return WriteMemberQuantity
	case state.NeedsUpkeep && !s.Has(RestrictionSchedule):
		return WriteMemberQuantity
	}
	return WriteNone
}

// mustWithdrawUnpaidChange reports whether the invoice of a plan change that waits for 3-D Secure must be
// voided before the next write. It was worked out for the subscription as it is, so it gives way to any
// other change. It is also voided if its payment has failed, or if its plan no longer holds the members.
func (a *BillingAccount) mustWithdrawUnpaidChange(state StripeState, next StripeWrite) bool {
	unpaid := a.Subscription.UnpaidChange
	if unpaid == nil {
		return false
	}
	outgrown := unpaid.Plan != a.Subscription.Plan && a.requireRoom(unpaid.Items) != nil
	return next != WriteNone || state.Pending.Declined || outgrown || unpaid.Withdrawn
}

// InvoiceToVoid returns the id of the invoice that WriteVoidPayment is for, or "" if there is none.
func (a *BillingAccount) InvoiceToVoid() string {
	if unpaid := a.Subscription.UnpaidChange; unpaid != nil {
		return unpaid.InvoiceID
	}
	if a.Purchase != nil && a.Purchase.UnpaidReason != "" {
		return a.Purchase.InvoiceID
	}
	return ""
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
