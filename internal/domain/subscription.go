package domain

import (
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
	BillingState
	HadTrial bool
	// GraceEndsAt is when a past-due subscription stops giving access.
	GraceEndsAt *time.Time
	Grant       *Grant
	// Change is a plan change or a release of seats that Stripe has not confirmed yet.
	Change *RequestedChange
	// Closing is true from when the last group is closed until Stripe has cancelled the subscription.
	Closing bool
}

// Subscription is a payer's billing state in one program. All of the payer's groups in the program
// share it, and it keeps its id when the payer cancels and subscribes again.
type Subscription struct {
	SubscriptionSummary
	// Notified is the state that the owner and the members were last notified of.
	Notified NotifiedState
	// Version goes up whenever a StripeState is applied, and whenever something happens that makes
	// an earlier read of Stripe out of date. A slow read compares it to detect that it is stale.
	Version   int64
	CreatedAt time.Time
}

// NewSubscription returns the subscription of a payer who has never subscribed.
func NewSubscription(program, ownerID string, now time.Time) Subscription {
	return Subscription{
		SubscriptionSummary: SubscriptionSummary{
			ID: NewID("sbs"), Program: program, OwnerID: ownerID, BillingState: BillingState{Status: StatusNone},
		},
		Notified:  NotifiedState{Status: StatusNone},
		CreatedAt: now,
	}
}

// Close ends the subscription with its last group. It counts as a reading, so that one begun
// before the closing is taken again.
func (s *Subscription) Close() {
	s.Closing, s.Grant = true, nil
	s.Version++
}

// Scope is where the subscription belongs.
func (s *Subscription) Scope() Scope { return Scope{Program: s.Program, SubscriptionID: s.ID} }

// Grant is a plan given by an operator, without Stripe.
type Grant struct {
	Plan string `json:"plan"`
	// ExtraSeats enlarge the program's main pool.
	ExtraSeats  int        `json:"extra_seats"`
	StartedAt   time.Time  `json:"started_at"`
	TrialEndsAt *time.Time `json:"trial_ends_at"`
	EndsAt      *time.Time `json:"ends_at"`
}

// Validate reports what is wrong with a grant in that program.
func (g *Grant) Validate(p *catalog.Program) error {
	if p.Plan(g.Plan) == nil {
		return NotOneOf("plan", catalog.Keys(p.Plans))
	}
	const mostExtraSeats = 1_000_000
	return CheckRange("extra_seats", g.ExtraSeats, 0, mostExtraSeats)
}

// ApplyStripeState takes over what Stripe says.
func (s *Subscription) ApplyStripeState(p *catalog.Program, r StripeState, now time.Time) {
	if r.Plan == "" && r.Status != StatusNone {
		// An unknown price cuts nobody off: the last known plan stands.
		r.Items = s.Items
	}
	if r.Status == StatusNone && s.Status != StatusNone {
		// Stripe has no trace of what we knew, so it is over, which is not the same as never having been.
		r.BillingState, r.Status = s.BillingState, StatusCanceled
	}
	s.BillingState = r.BillingState
	s.Version++
	s.HadTrial = s.HadTrial || r.HadTrial
	if r.CustomerDeleted {
		s.StripeCustomerID = ""
	}

	switch {
	case s.Status == StatusPastDue && s.GraceEndsAt == nil:
		s.GraceEndsAt = new(now.Add(p.Days(p.GraceDays)))
	case !s.Status.Unpaid():
		s.GraceEndsAt = nil
	}
	if !s.Status.Running() {
		s.Closing, s.Change = false, nil
	}
	if s.Change != nil && s.Change.Applied {
		s.Change = nil
	}
}

// NextCheckAt is when the terms change with no word from Stripe, or nil if they never do.
func (s *Subscription) NextCheckAt(now time.Time) *time.Time {
	const askAgainAfter = 15 * time.Minute

	var next *time.Time
	consider := func(t *time.Time) {
		if t != nil && t.After(now) {
			next = earliest(next, t)
		}
	}
	if s.Grant != nil {
		consider(s.Grant.TrialEndsAt)
		consider(s.Grant.EndsAt)
	}
	if !s.Status.Running() {
		return next
	}
	consider(s.GraceEndsAt)
	due := s.EndsAt
	if s.Status == StatusTrialing {
		due = earliest(due, s.TrialEndsAt)
	}
	if passed(due, now) {
		due = new(now.Add(askAgainAfter)) // Stripe has yet to act on it.
	}
	consider(due)
	return next
}

func passed(deadline *time.Time, now time.Time) bool {
	return deadline != nil && !now.Before(*deadline)
}

func earliest(a, b *time.Time) *time.Time {
	if a == nil || (b != nil && b.Before(*a)) {
		return b
	}
	return a
}
