package domain

import (
	"maps"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Status is a subscription's billing status.
type Status string

// The statuses. Stripe's incomplete and incomplete_expired are StatusNone; its unpaid and paused
// are StatusSuspended.
const (
	StatusNone      Status = "none"
	StatusTrialing  Status = "trialing"
	StatusActive    Status = "active"
	StatusPastDue   Status = "past_due"
	StatusSuspended Status = "suspended"
	StatusCanceled  Status = "canceled"
)

// Running reports whether Stripe still bills, or may bill again, a subscription in this status.
func (s Status) Running() bool {
	return s == StatusTrialing || s == StatusActive || s == StatusPastDue || s == StatusSuspended
}

// Unpaid reports whether a renewal has failed or the subscription is suspended.
func (s Status) Unpaid() bool { return s == StatusPastDue || s == StatusSuspended }

// Items is what a Stripe subscription bills for: a plan, add-ons and billed members, in absolute
// quantities.
type Items struct {
	Plan string `json:"plan"`
	// Interval is empty if Stripe bills at an interval that a catalog cannot have, such as a quarter.
	Interval catalog.Interval `json:"interval"`
	// AddOns counts the paid add-ons by the role that they are priced for. It has no entry for a count
	// of zero.
	AddOns map[string]int `json:"add_ons"`
	// BilledMembers is the quantity of the plan's per-member price.
	BilledMembers int `json:"billed_members"`
}

// Equal reports whether both bill for the same things.
func (i Items) Equal(other Items) bool {
	return i.Plan == other.Plan && i.Interval == other.Interval &&
		i.BilledMembers == other.BilledMembers && maps.Equal(i.AddOns, other.AddOns)
}

// withAddOns returns a copy of the items in which one add-on has the given quantity.
func (i Items) withAddOns(role string, quantity int) Items {
	addOns := map[string]int{}
	maps.Copy(addOns, i.AddOns)
	addOns[role] = quantity
	if quantity == 0 {
		delete(addOns, role)
	}
	i.AddOns = addOns
	return i
}

// billNothing reports whether a subscription to the plan would have no line with these items.
func (i Items) billNothing(plan *catalog.Plan) bool {
	return plan != nil && plan.SellsOnlySeats() && len(i.AddOns) == 0 && i.BilledMembers == 0
}

// BillingState is the part of a Stripe subscription that Seatshare stores.
type BillingState struct {
	StripeSubscriptionID string
	Status               Status
	// Items are what the current period is paid for. They have no Plan if none of the subscription's prices
	// belongs to a plan of the program.
	Items
	// Next is what the renewal will bill, if that is less: a lower plan, or fewer members. Stripe's own lines
	// have been lowered to it already, without a credit.
	Next             *Items
	StartedAt        *time.Time
	CurrentPeriodEnd *time.Time
	// EndsAt is the time of a scheduled cancellation. For a cancelled subscription it is when it ended.
	EndsAt      *time.Time
	TrialEndsAt *time.Time
	// UnknownPrices holds the sorted ids of the subscription's prices that the program does not know.
	UnknownPrices []string
	// AddOnPrices holds the price of one add-on for each role that is billed. A subscriber keeps that price, also
	// for further seats, when the catalog's changes.
	AddOnPrices map[string]int64
	// NeedsCard is true if the subscription is running, and Stripe has no payment method to charge for it.
	NeedsCard bool
	// Restrictions is empty for a subscription that is not running.
	Restrictions []Restriction
}

// Equal reports whether two states of a Stripe subscription are the same, apart from StartedAt and AddOnPrices.
func (b BillingState) Equal(other BillingState) bool {
	return b.StripeSubscriptionID == other.StripeSubscriptionID && b.Status == other.Status && b.NeedsCard == other.NeedsCard &&
		b.Items.Equal(other.Items) && sameItems(b.Next, other.Next) &&
		slices.Equal(b.UnknownPrices, other.UnknownPrices) && slices.Equal(b.Restrictions, other.Restrictions) &&
		sameTime(b.CurrentPeriodEnd, other.CurrentPeriodEnd) && sameTime(b.EndsAt, other.EndsAt) &&
		sameTime(b.TrialEndsAt, other.TrialEndsAt)
}

func sameTime(a, b *time.Time) bool { return a == b || (a != nil && b != nil && a.Equal(*b)) }

// StripeState is the result of one read of a Stripe customer's subscriptions in one program.
type StripeState struct {
	BillingState
	// HadTrial reports whether any of the customer's subscriptions in the program began with a trial.
	HadTrial        bool
	CustomerDeleted bool
	// FromCheckout is true if the subscription was created by a Checkout that Seatshare opened.
	FromCheckout bool
	// Duplicates holds the ids of any other running subscriptions that Seatshare's Checkouts created,
	// which Seatshare cancels. HostDuplicates holds those that were made in Stripe, which it only reports.
	Duplicates     []string
	HostDuplicates []string
	Pending        *PendingPayment
	// NeedsUpkeep is true if one of the subscription's settings or an empty line must be corrected. The write
	// WriteMemberQuantity does that, even if it changes no quantity.
	NeedsUpkeep bool
	// CustomerUnknown is true if the Stripe account has never had the customer. The other fields are
	// then empty.
	CustomerUnknown bool
}

// PendingPayment is a change to a subscription that waits for its invoice to be paid.
type PendingPayment struct {
	InvoiceID string
	URL       string
	// Declined is false while the payment waits for 3-D Secure or is still processing.
	Declined bool
	// Items are what the subscription will have once the invoice is paid.
	Items
}
