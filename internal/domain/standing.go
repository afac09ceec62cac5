package domain

import "time"

// Standing is the state of one source of access, a Stripe subscription or a grant, at one instant.
type Standing struct {
	BillingState
	GraceEndsAt *time.Time
	// GivesAccess is true if the members have access.
	GivesAccess bool
	// TrialLapsed is true if a trial is over and is not known to have been converted.
	TrialLapsed bool
}

// billedStanding returns the standing that Stripe's state gives.
func (s *SubscriptionSummary) billedStanding(now time.Time) Standing {
	b := Standing{BillingState: s.BillingState}
	if b.Status.Running() && passed(b.EndsAt, now) {
		b.Status = StatusCanceled
	}
	if b.Next != nil && b.Status.Running() && passed(b.CurrentPeriodEnd, now) {
		b.Items, b.Next = *b.Next, nil // The renewal has come, and its webhook may only be late.
	}
	switch b.Status {
	case StatusActive:
		b.GivesAccess = true
	case StatusTrialing:
		// A trial that is past its end admits nobody new but keeps its access, because the webhook
		// about the first payment may only be late.
		b.GivesAccess, b.TrialLapsed = true, passed(b.TrialEndsAt, now)
	case StatusPastDue:
		b.GivesAccess, b.GraceEndsAt = !passed(s.GraceEndsAt, now), s.GraceEndsAt
	case StatusCanceled:
		const stripeLag = time.Minute
		if b.TrialEndsAt != nil && b.EndsAt != nil && b.EndsAt.Before(b.TrialEndsAt.Add(stripeLag)) {
			// The subscription ended during its trial or with it. The trial was converted all the same if
			// a billing period reaches beyond it.
			b.TrialLapsed = !orElse(b.CurrentPeriodEnd, *b.TrialEndsAt).After(*b.TrialEndsAt)
		}
	case StatusNone, StatusSuspended:
	}
	return b
}

// standing returns the standing that a grant gives. It is zero for a nil grant.
func (g *Grant) standing(now time.Time) Standing {
	if g == nil {
		return Standing{}
	}
	s := Standing{GivesAccess: true}
	s.Plan, s.Status = g.Plan, StatusActive
	s.StartedAt, s.TrialEndsAt, s.EndsAt = &g.StartedAt, g.TrialEndsAt, g.EndsAt
	switch end := g.End(); {
	case passed(end, now):
		s.Status, s.GivesAccess, s.EndsAt = StatusCanceled, false, end
		s.TrialLapsed = end == g.TrialEndsAt
	case g.TrialEndsAt != nil:
		s.Status = StatusTrialing
	}
	return s
}

// End returns when the grant ends, or nil if it does not.
func (g *Grant) End() *time.Time { return earliest(g.TrialEndsAt, g.EndsAt) }

// accessEndsAt returns when a Stripe subscription will stop giving access if nothing is done, or nil if
// it will not.
func (s Standing) accessEndsAt() *time.Time {
	if s.Status == StatusTrialing && s.NeedsCard {
		return earliest(s.EndsAt, s.TrialEndsAt)
	}
	return earliest(s.EndsAt, s.GraceEndsAt)
}

// blockedState returns the state that a bad standing puts the pools in, or "" if the standing is good.
func (s Standing) blockedState() SeatState {
	switch {
	case s.Status == StatusNone:
		return SeatsSubscriptionRequired
	case s.Status == StatusCanceled || s.TrialLapsed:
		return SeatsExpired
	case s.Status.Unpaid():
		return SeatsPastDue
	}
	return ""
}

func (s Standing) good() bool { return s.blockedState() == "" }

// refusalCode returns the code with which a bad standing refuses a request, or "" if the standing is
// good.
func (s Standing) refusalCode() Code { return s.blockedState().refusalCode(s.TrialLapsed) }

func orElse[T any](value *T, fallback T) T {
	if value == nil {
		return fallback
	}
	return *value
}
