package domain

import (
	"cmp"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// SubscriptionSummary is the part of a Subscription that decides access and seats. It is what a
// Snapshot or a Membership holds. Being a type of its own, it cannot be saved as if it were the whole
// subscription.
type SubscriptionSummary struct {
	ID      string
	Program string
	// OwnerID is empty once the payer has been deleted.
	OwnerID          string
	StripeCustomerID string
	// CustomerUnknown is true while Stripe says that it has never had the customer.
	CustomerUnknown bool
	BillingState
	HadTrial bool
	// GraceEndsAt is when a past-due subscription stops giving access.
	GraceEndsAt *time.Time
	Grant       *Grant
	// Change is a plan change or a release of seats that Stripe has not confirmed yet.
	Change *RequestedChange
	// UnpaidChange is the change of plan that waits for 3-D Secure, if there is one.
	UnpaidChange *UnpaidChange
	// Handover is set from when the subscription gets a new owner until Stripe has been told.
	Handover *Handover
	// Closing is true from when the last group is closed until Stripe has cancelled the subscription.
	Closing bool
}

// Subscription is a payer's billing state in one program. All of the payer's groups in the program
// share it, unless it is PerGroup. It keeps its id when the payer cancels and subscribes again.
type Subscription struct {
	SubscriptionSummary
	// PerGroup is true if the subscription pays for one group, and its owner may have others.
	PerGroup bool
	// Vacated is true from when a transfer takes the subscription's last group until it ends in Stripe.
	Vacated bool
	// TrialOwnerID is the user whose one trial the subscription has had, or was last offered in a Checkout.
	TrialOwnerID string
	// Notified is the state that the owner and the members were last notified of.
	Notified NotifiedState
	Reported Reported
	// PaymentOpenedAt is when the payer last opened a Checkout, or was last given cause to pay an overdue
	// invoice. It is nil once they have paid.
	PaymentOpenedAt *time.Time
	// ExpireCheckouts is true if the open Checkouts must be expired before Stripe is next read.
	ExpireCheckouts bool
	// MemberWritesSpentUntil paces the updates of the per-member quantity. See RecordMemberWrite.
	MemberWritesSpentUntil *time.Time
	// Revision goes up whenever a StripeState is applied, and whenever something happens that makes
	// an earlier read of Stripe out of date. A slow read compares it to detect that it is stale.
	Revision  int64
	CreatedAt time.Time
}

// Reported holds the problems that have had their event and still stand, so that each is reported once.
// It is stored as JSON.
type Reported struct {
	// Excesses holds a key for each Excess.
	Excesses []string `json:"excesses,omitempty"`
	// Duplicates holds the ids of the Stripe subscriptions that bill the payer a second time.
	Duplicates   []string      `json:"duplicates,omitempty"`
	Restrictions []Restriction `json:"restrictions,omitempty"`
	// TrialEnd is the end of the trial that the owner was last reminded of.
	TrialEnd *time.Time `json:"trial_end,omitempty"`
}

// NewSubscription returns the subscription of a payer who has never subscribed.
func NewSubscription(p *catalog.Program, ownerID string, now time.Time) Subscription {
	s := Subscription{
		SubscriptionSummary: SubscriptionSummary{
			ID: NewID("sbs"), Program: p.Key, OwnerID: ownerID, BillingState: BillingState{Status: StatusNone},
		},
		PerGroup:  p.SubscriptionPer == catalog.PerGroup,
		CreatedAt: now,
	}
	s.Notified = s.Terms(p, now).notifiedState()
	return s
}

// Close marks the subscription for cancellation when its last group is closed. It raises Revision, so
// that a read of Stripe that began before the closing is made again.
func (s *Subscription) Close() {
	s.Closing, s.Grant, s.PaymentOpenedAt = true, nil, nil
	s.Revision++
}

// WithdrawPayments marks the open Checkouts, and a change of plan that waits for 3-D Secure, to be withdrawn.
// Anyone with billing rights can have their URLs, so they end when someone loses those rights.
func (s *Subscription) WithdrawPayments() {
	s.ExpireCheckouts = true
	if s.UnpaidChange != nil {
		s.UnpaidChange.Withdrawn = true
	}
	s.Revision++
}

// Scope returns the ids of the subscription and its program.
func (s *Subscription) Scope() Scope { return Scope{Program: s.Program, SubscriptionID: s.ID} }

// Grant is a plan given by an operator, without Stripe.
type Grant struct {
	Plan string `json:"plan"`
	// ExtraSeats are added to the program's main pool.
	ExtraSeats  int        `json:"extra_seats"`
	StartedAt   time.Time  `json:"started_at"`
	TrialEndsAt *time.Time `json:"trial_ends_at"`
	EndsAt      *time.Time `json:"ends_at"`
}

// Validate refuses a grant with an unknown plan or an invalid number of extra seats.
func (g *Grant) Validate(p *catalog.Program) error {
	if p.Plan(g.Plan) == nil {
		return NotOneOf("plan", catalog.Keys(p.Plans))
	}
	const maxExtraSeats = 1_000_000
	return CheckRange("extra_seats", g.ExtraSeats, 0, maxExtraSeats)
}

// ApplyStripeState updates the subscription to what Stripe says.
func (s *Subscription) ApplyStripeState(p *catalog.Program, state StripeState, now time.Time) {
	s.CustomerUnknown, s.ExpireCheckouts = state.CustomerUnknown, false
	if state.CustomerUnknown {
		// Stripe remembers even a deleted customer, so the likely cause is a key for another Stripe
		// account. That must not cut the payer off.
		state.BillingState = s.BillingState
	}
	if state.Plan == "" && state.Status != StatusNone {
		// The plan's price is unknown to the catalog. That must not cut the payer off, so the last
		// known items are kept.
		state.Items, state.Next = s.Items, nil
	}
	if state.Status == StatusNone && s.Status != StatusNone {
		// Stripe no longer has the subscription that we knew. It counts as cancelled, since StatusNone
		// would mean that the payer never subscribed.
		state.BillingState = s.BillingState
		state.Status, state.Restrictions, state.NeedsCard = StatusCanceled, nil, false
	}
	if s.Closing && slices.Contains(s.Reported.Duplicates, state.StripeSubscriptionID) {
		// Our own subscription has ended, and a duplicate that was made in Stripe takes its place. That
		// one is not ours to cancel.
		s.Closing, s.Change = false, nil
	}
	switch {
	case state.Status.Unpaid() && !s.Status.Unpaid():
		s.PaymentOpenedAt = &now
	case !state.Status.Unpaid() && (state.Status.Running() || s.Status.Running()):
		s.PaymentOpenedAt = nil // The payer has paid, or the subscription has just ended.
	}
	s.BillingState, s.UnpaidChange = state.BillingState, s.UnpaidChange.updatedBy(state)
	s.Revision++
	if state.HadTrial && !s.HadTrial {
		s.HadTrial, s.TrialOwnerID = true, cmp.Or(s.TrialOwnerID, s.OwnerID)
	}
	if state.CustomerDeleted {
		s.StripeCustomerID = ""
	}

	switch {
	case s.Status == StatusPastDue && s.GraceEndsAt == nil:
		s.GraceEndsAt = new(now.Add(p.Days(p.GraceDays)))
	case !s.Status.Unpaid():
		s.GraceEndsAt = nil
	}
	if !s.Status.Running() {
		s.Closing, s.Vacated, s.Change = false, false, nil
	}
	if s.Change != nil && s.Change.Settled {
		s.Change = nil
	}
}

// DetachCustomer forgets the Stripe customer, so that the next Checkout creates a new one. The next
// read then finds no subscription, and ends the one that is stored.
func (s *Subscription) DetachCustomer() {
	s.StripeCustomerID, s.CustomerUnknown, s.PaymentOpenedAt = "", false, nil
	s.Revision++
}

// TakeHostDuplicates returns the duplicates made in Stripe that have not been reported yet, and records
// them as reported.
func (s *Subscription) TakeHostDuplicates(state StripeState) []string {
	if state.CustomerUnknown {
		return nil
	}
	before := s.Reported.Duplicates
	s.Reported.Duplicates = state.HostDuplicates
	return without(state.HostDuplicates, before)
}

// TakeRestrictions returns the restrictions that have not been reported yet, and records them as reported.
func (s *Subscription) TakeRestrictions() []Restriction {
	before := s.Reported.Restrictions
	s.Reported.Restrictions = s.Restrictions
	return without(s.Restrictions, before)
}

// without returns the elements of list that are not in others.
func without[T comparable](list, others []T) []T {
	return slices.DeleteFunc(slices.Clone(list), func(element T) bool { return slices.Contains(others, element) })
}

// RequireKnownCustomer refuses if Stripe did not know the customer when it was last asked.
func (s *SubscriptionSummary) RequireKnownCustomer() error {
	if s.CustomerUnknown {
		return Refuse(CustomerUnknown)
	}
	return nil
}

// passed reports whether a deadline has been reached. A nil deadline never is.
func passed(deadline *time.Time, now time.Time) bool {
	return deadline != nil && !now.Before(*deadline)
}

// earliest returns the earlier of two times, ignoring one that is nil.
func earliest(a, b *time.Time) *time.Time {
	if a == nil || (b != nil && b.Before(*a)) {
		return b
	}
	return a
}
