package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Terms are what a subscription amounts to at one instant: its grant while that lasts, else Stripe's
// state, with every deadline applied. So a late timer admits nobody.
type Terms struct {
	Billing
	ExtraSeats  int
	GraceEndsAt *time.Time
	Granted     bool
	// Live reports whether the members have access.
	Live bool
	// TrialLapsed reports a trial that is over, and not known to have been converted.
	TrialLapsed bool
}

// Terms returns the terms in force.
func (s *Subscription) Terms(now time.Time) Terms {
	billed := s.billedTerms(now)
	if s.Grant == nil {
		return billed
	}
	granted := s.Grant.terms(now)
	if granted.Live || billed.Status == StatusNone {
		return granted
	}
	if billed.Status == StatusCanceled && !passed(granted.EndsAt, timeOr(billed.EndsAt, now)) {
		return granted // both are over, and the grant ended last
	}
	return billed
}

func (s *Subscription) billedTerms(now time.Time) Terms {
	t := Terms{Billing: s.Billing}
	if t.Status.Running() && passed(t.EndsAt, now) {
		t.Status = StatusCanceled
	}
	switch t.Status {
	case StatusActive:
		t.Live = true
	case StatusTrialing:
		// Past its end it admits nobody new, but keeps its access: Stripe's word of the first
		// payment may only be late.
		t.Live, t.TrialLapsed = true, passed(t.TrialEndsAt, now)
	case StatusPastDue:
		t.Live, t.GraceEndsAt = !passed(s.GraceEndsAt, now), s.GraceEndsAt
	case StatusCanceled:
		const stripeLag = time.Minute
		withTrial := t.TrialEndsAt != nil && t.EndsAt != nil && t.EndsAt.Before(t.TrialEndsAt.Add(stripeLag))
		t.TrialLapsed = withTrial && !timeOr(t.CurrentPeriodEnd, *t.TrialEndsAt).After(*t.TrialEndsAt) // a later period was a billed one
	case StatusNone, StatusSuspended:
	}
	return t
}

func (g *Grant) terms(now time.Time) Terms {
	t := Terms{Granted: true, ExtraSeats: g.ExtraSeats, Live: true}
	t.Plan, t.Status = g.Plan, StatusActive
	t.StartedAt, t.TrialEndsAt, t.EndsAt = &g.StartedAt, g.TrialEndsAt, g.EndsAt
	switch end := earliest(g.TrialEndsAt, g.EndsAt); {
	case passed(end, now):
		t.Status, t.Live, t.EndsAt = StatusCanceled, false, end
		t.TrialLapsed = end == g.TrialEndsAt
	case g.TrialEndsAt != nil:
		t.Status = StatusTrialing
	}
	return t
}

// AccessEndsAt is when access will end if nothing is done, or nil.
func (t Terms) AccessEndsAt() *time.Time {
	if t.Granted {
		return earliest(t.EndsAt, t.TrialEndsAt)
	}
	return earliest(t.EndsAt, t.GraceEndsAt)
}

// Limit is the size of a pool under these terms.
func (t Terms) Limit(p *catalog.Program, pool string) catalog.Limit {
	limit := t.Order.Limit(p, pool)
	if pool == p.Pools[0].Key {
		limit = limit.Plus(t.ExtraSeats)
	}
	return limit
}

// inPool sums the counts of the roles that sit in a pool.
func inPool(p *catalog.Program, pool string, byRole map[string]int) (n int) {
	for _, role := range p.Roles {
		if role.Pool == pool {
			n += byRole[role.Key]
		}
	}
	return n
}

func timeOr(t *time.Time, fallback time.Time) time.Time {
	if t == nil {
		return fallback
	}
	return *t
}
