package domain

import (
	"cmp"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Terms are what a subscription gives at one instant: its grant while that lasts, and otherwise its
// state in Stripe. Every deadline is applied when the terms are computed, so a timer that fires late
// lets nobody in.
type Terms struct {
	BillingState
	ExtraSeats  int
	GraceEndsAt *time.Time
	// FromGrant is true if the terms come from a grant and not from Stripe.
	FromGrant bool
	// GivesAccess is true if the members have access.
	GivesAccess bool
	// TrialLapsed is true if a trial is over and is not known to have been converted.
	TrialLapsed bool
}

// Terms returns the terms that are in force at the given time.
func (s *SubscriptionSummary) Terms(now time.Time) Terms {
	billed := s.billedTerms(now)
	if s.Grant == nil {
		return billed
	}
	granted := s.Grant.terms(now)
	if granted.GivesAccess || billed.Status == StatusNone {
		return granted
	}
	if billed.Status == StatusCanceled && !passed(granted.EndsAt, timeOr(billed.EndsAt, now)) {
		// Both the grant and the paid subscription are over, and the grant ended last.
		return granted
	}
	return billed
}

// billedTerms returns the terms that Stripe's state alone gives.
func (s *SubscriptionSummary) billedTerms(now time.Time) Terms {
	t := Terms{BillingState: s.BillingState}
	if t.Status.Running() && passed(t.EndsAt, now) {
		t.Status = StatusCanceled
	}
	switch t.Status {
	case StatusActive:
		t.GivesAccess = true
	case StatusTrialing:
		// A trial that is past its end admits nobody new but keeps its access, because the webhook
		// about the first payment may only be late.
		t.GivesAccess, t.TrialLapsed = true, passed(t.TrialEndsAt, now)
	case StatusPastDue:
		t.GivesAccess, t.GraceEndsAt = !passed(s.GraceEndsAt, now), s.GraceEndsAt
	case StatusCanceled:
		const stripeLag = time.Minute
		if t.TrialEndsAt != nil && t.EndsAt != nil && t.EndsAt.Before(t.TrialEndsAt.Add(stripeLag)) {
			// The subscription ended during its trial or with it. The trial was converted all the same if
			// a billing period reaches beyond it.
			t.TrialLapsed = !timeOr(t.CurrentPeriodEnd, *t.TrialEndsAt).After(*t.TrialEndsAt)
		}
	case StatusNone, StatusSuspended:
	}
	return t
}

func (g *Grant) terms(now time.Time) Terms {
	t := Terms{FromGrant: true, ExtraSeats: g.ExtraSeats, GivesAccess: true}
	t.Plan, t.Status = g.Plan, StatusActive
	t.StartedAt, t.TrialEndsAt, t.EndsAt = &g.StartedAt, g.TrialEndsAt, g.EndsAt
	switch end := earliest(g.TrialEndsAt, g.EndsAt); {
	case passed(end, now):
		t.Status, t.GivesAccess, t.EndsAt = StatusCanceled, false, end
		t.TrialLapsed = end == g.TrialEndsAt
	case g.TrialEndsAt != nil:
		t.Status = StatusTrialing
	}
	return t
}

// AccessEndsAt returns when access will end if nothing is done, or nil if it will not.
func (t Terms) AccessEndsAt() *time.Time {
	if t.FromGrant {
		return earliest(t.EndsAt, t.TrialEndsAt)
	}
	return earliest(t.EndsAt, t.GraceEndsAt)
}

// Limit returns the size of a pool under these terms.
func (t Terms) Limit(p *catalog.Program, pool string) catalog.Limit {
	limit := t.Items.Limit(p, pool)
	if pool == p.Pools[0].Key {
		limit = limit.Plus(t.ExtraSeats)
	}
	return limit
}

// capByPendingChange returns the limit that applies while a change is waiting for Stripe: the lower
// of the current limit and the one that the change will bring. Nobody can then take a seat, slot or
// group that is being given up. A grant is not affected by a change in Stripe.
func (s *SubscriptionSummary) capByPendingChange(terms Terms, current catalog.Limit, limitOf func(Items) catalog.Limit) catalog.Limit {
	if s.Change == nil || terms.FromGrant {
		return current
	}
	if next := limitOf(s.Change.Items); current.Exceeds(next) {
		return next
	}
	return current
}

// blockedState returns the state that a subscription in bad standing puts its pools in, or "" if
// its standing is good.
func (t Terms) blockedState() SeatState {
	switch {
	case t.Status == StatusNone:
		return SeatsSubscriptionRequired
	case t.Status == StatusCanceled || t.TrialLapsed:
		return SeatsExpired
	case t.Status.Unpaid():
		return SeatsPastDue
	}
	return ""
}

// refusalCode returns the code with which the subscription's status refuses a request, or "" if
// the subscription is in good standing.
func (t Terms) refusalCode() Code { return t.blockedState().refusalCode(t.TrialLapsed) }

// refuseNoAccess returns the refusal for something that needs access, under terms that give none.
func (t Terms) refuseNoAccess(p *catalog.Program) error {
	return &Error{Code: cmp.Or(t.refusalCode(), SubscriptionRequired), Program: p.Key}
}

// countInPool sums the counts of the roles that take their seats from a pool.
func countInPool(p *catalog.Program, pool string, byRole map[string]int) (n int) {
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
