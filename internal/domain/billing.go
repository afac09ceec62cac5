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

// Unpaid reports that a renewal has failed, or that the subscription is suspended.
func (s Status) Unpaid() bool { return s == StatusPastDue || s == StatusSuspended }

// Items is what a Stripe subscription is for, in absolute quantities.
type Items struct {
	Plan     string           `json:"plan"`
	Interval catalog.Interval `json:"interval"`
	// AddOns counts paid add-ons by the role that they are priced for. It holds no zero.
	AddOns map[string]int `json:"add_ons"`
	// BilledMembers is the quantity of the plan's per-member price.
	BilledMembers int `json:"billed_members"`
}

// Equal reports whether two orders are for the same things.
func (o Items) Equal(other Items) bool {
	return o.Plan == other.Plan && o.Interval == other.Interval &&
		o.BilledMembers == other.BilledMembers && maps.Equal(o.AddOns, other.AddOns)
}

// withAddOns returns the order with that quantity of one add-on.
func (o Items) withAddOns(role string, quantity int) Items {
	addOns := map[string]int{}
	maps.Copy(addOns, o.AddOns)
	if addOns[role] = quantity; quantity == 0 {
		delete(addOns, role)
	}
	o.AddOns = addOns
	return o
}

// Limit is the size of a pool: the plan's seats and the paid add-ons.
func (o Items) Limit(p *catalog.Program, pool string) catalog.Limit {
	var limit catalog.Limit
	if plan := p.Plan(o.Plan); plan != nil {
		limit = plan.Seats[pool]
	}
	return limit.Plus(countInPool(p, pool, o.AddOns))
}

// BillingState is a subscription as Stripe has it.
type BillingState struct {
	StripeSubscriptionID string
	Status               Status
	// Order has no Plan when none of the subscription's prices is a plan of the program.
	Items
	StartedAt        *time.Time
	CurrentPeriodEnd *time.Time
	// EndsAt is the scheduled cancellation or, once cancelled, when the subscription ended.
	EndsAt      *time.Time
	TrialEndsAt *time.Time
	// UnknownPrices are the ids, sorted, of prices on the subscription that the program does not know.
	UnknownPrices []string
}

// Equal reports whether two states of a Stripe subscription are the same.
func (b BillingState) Equal(other BillingState) bool {
	return b.StripeSubscriptionID == other.StripeSubscriptionID && b.Status == other.Status &&
		b.Items.Equal(other.Items) && slices.Equal(b.UnknownPrices, other.UnknownPrices) &&
		sameTime(b.CurrentPeriodEnd, other.CurrentPeriodEnd) && sameTime(b.EndsAt, other.EndsAt) &&
		sameTime(b.TrialEndsAt, other.TrialEndsAt)
}

func sameTime(a, b *time.Time) bool { return a == b || (a != nil && b != nil && a.Equal(*b)) }

// StripeState is one look at a customer in Stripe, for one program.
type StripeState struct {
	BillingState
	// HadTrial reports whether any of the customer's subscriptions in the program began with a trial.
	HadTrial        bool
	CustomerDeleted bool
	// FromCheckout reports that one of our own Checkouts made the subscription.
	FromCheckout bool
	// Duplicates are further running subscriptions that our own Checkouts made.
	Duplicates []string
	Pending    *PendingPayment
}

// PendingPayment is a change to a subscription that waits for its invoice to be paid.
type PendingPayment struct {
	InvoiceID string
	URL       string
	// Declined is false while the payment waits for 3-D Secure or is still processing.
	Declined bool
	// AddOns are the quantities that payment would bring.
	AddOns map[string]int
}

// Proration says when a change to an Order is billed.
type Proration string

// The ways to bill a change.
const (
	OnNextInvoice Proration = "next_invoice"
	AtOnce        Proration = "at_once"
	NotProrated   Proration = "none"
)

// Change moves a running subscription to another Order.
type Change struct {
	Items
	Proration Proration `json:"proration"`
	EndTrial  bool      `json:"end_trial"`
}

// DueNow reports whether making the change to that subscription is billed at once. Nothing is
// during a trial, but for its end.
func (c Change) DueNow(b BillingState) bool {
	if b.Status == StatusTrialing {
		return c.EndTrial
	}
	return c.Proration == AtOnce || c.Interval != b.Interval
}

// Quote is Stripe's price for a Change.
type Quote struct {
	// Amount is negative for a credit.
	Amount   int64
	Currency string
	// ProrationDate, sent with a purchase, makes Stripe charge exactly Amount.
	ProrationDate time.Time
}
