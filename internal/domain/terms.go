package domain

import (
	"cmp"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Terms are what a subscription gives at one instant. They combine its state in Stripe, its grant and
// any change that is waiting for Stripe. Every deadline is applied when the terms are computed, so a
// timer that fires late lets nobody in.
type Terms struct {
	// Standing is the standing that the members live by. Its Plan is the plan in force.
	Standing
	// Billed is the standing in Stripe alone, which billing actions and billing mail follow. Granted is
	// that of the grant alone, and is zero if there is none.
	Billed, Granted Standing
	// FromGrant is true if the plan in force comes from the grant.
	FromGrant bool
	// OnDefaultPlan is true if neither Stripe nor a grant gives access, and the program's free plan does.
	// Status is still that of the subscription.
	OnDefaultPlan bool
	// Allowance holds the limits. It leaves out the changes that are coming, which the methods
	// SeatLimit, GroupLimit and SlotLimit take into account.
	Allowance Allowance

	// coming holds the items of a change that waits for Stripe, and those of a downgrade that waits for the renewal.
	coming []Items
}

// Terms returns the terms that are in force at the given time.
//
// A grant only adds. While it and the Stripe subscription both give access, the plan is the higher of
// the two, and every limit is at least what either gives alone.
func (s *SubscriptionSummary) Terms(p *catalog.Program, now time.Time) Terms {
	t := Terms{Billed: s.billedStanding(now), Granted: s.Grant.standing(now), Allowance: Allowance{program: p}}
	switch {
	case t.Billed.GivesAccess && t.Granted.GivesAccess:
		t.Standing, t.Allowance.billed, t.Allowance.grant, t.coming = t.Billed, t.Billed.Items, s.Grant, s.comingItems(t.Billed)
		if !t.Billed.good() {
			t.Standing = t.Granted // A late payment takes nothing from the grant.
		}
		t.Items = t.Billed.Items
		if p.Rank(p.Plan(s.Grant.Plan)) > p.Rank(p.Plan(t.Billed.Plan)) {
			t.Plan, t.FromGrant = s.Grant.Plan, true
		}
	case !t.Billed.GivesAccess && p.DefaultPlan() != nil:
		// The default plan takes the place of the billed one, so a grant only adds to it too.
		t.Allowance.billed = Items{Plan: p.DefaultPlan().Key}
		if t.Granted.GivesAccess {
			t.Standing, t.Allowance.grant, t.FromGrant = t.Granted, s.Grant, true
		} else {
			t.Items, t.Status, t.GivesAccess, t.OnDefaultPlan = t.Allowance.billed, t.Billed.Status, true, true
		}
	case t.Granted.GivesAccess || (s.Grant != nil && t.grantEndedLast(now)):
		t.Standing, t.Allowance.grant, t.FromGrant = t.Granted, s.Grant, true
	default:
		t.Standing, t.Allowance.billed, t.coming = t.Billed, t.Billed.Items, s.comingItems(t.Billed)
	}
	return t
}

func (s *SubscriptionSummary) comingItems(billed Standing) (coming []Items) {
	if s.Change != nil {
		coming = append(coming, s.Change.Items, s.Change.AtRenewal())
	}
	if downgrade := billed.Downgrade(); downgrade != nil {
		coming = append(coming, *downgrade)
	}
	return coming
}

// grantEndedLast reports whether a grant that is over explains the lack of access better than Stripe
// does, because the payer never subscribed or their subscription ended first.
func (t Terms) grantEndedLast(now time.Time) bool {
	endedFirst := t.Billed.Status == StatusCanceled && !passed(t.Granted.EndsAt, orElse(t.Billed.EndsAt, now))
	return t.Billed.Status == StatusNone || endedFirst
}

// onlyGranted reports whether the plan comes from a grant, and Stripe bills nothing.
func (t Terms) onlyGranted() bool { return t.FromGrant && !t.Billed.Status.Running() }

// ScheduledEnd returns the date of a scheduled cancellation, or nil if there is none. A change of
// plan or seats is charged as usual and does not lift it, so whoever makes one must be told.
func (t Terms) ScheduledEnd() *time.Time {
	if !t.Billed.Status.Running() {
		return nil
	}
	return t.Billed.EndsAt
}

// AccessEndsAt returns when the plan in force will end if nothing is done, or nil if it will not. With two sources
// of access, that is when the second ends.
func (t Terms) AccessEndsAt() *time.Time {
	billed, granted := t.Billed.accessEndsAt(), earliest(t.Granted.EndsAt, t.Granted.TrialEndsAt)
	switch {
	case t.OnDefaultPlan:
		return nil
	case t.Allowance.grant == nil:
		return billed
	case !t.Billed.GivesAccess:
		return granted
	case billed == nil || granted == nil:
		return nil
	case billed.After(*granted):
		return billed
	}
	return granted
}

// SeatLimit returns the size of a pool. A role without a pool takes no seat, so the empty pool has no
// limit.
func (t Terms) SeatLimit(pool string) catalog.Limit {
	return t.limit(func(a Allowance) catalog.Limit { return a.Seats(pool) })
}

// GroupLimit returns how many groups the subscription covers. Without access it covers one.
func (t Terms) GroupLimit() catalog.Limit {
	if !t.GivesAccess {
		return 1
	}
	return t.limit(Allowance.Groups)
}

// SlotLimit returns how many members of a group can have a service. Without access, a service that any
// plan limits has no slots at all.
func (t Terms) SlotLimit(service string) catalog.Limit {
	if !t.GivesAccess {
		return Allowance{program: t.Allowance.program}.Slots(service)
	}
	return t.limit(func(a Allowance) catalog.Limit { return a.Slots(service) })
}

// limit returns one of the allowance's limits. While a change is coming, it returns the lower of that and
// the limit that the change will bring. Nobody can then take a seat, slot or group that is being given up.
func (t Terms) limit(of func(Allowance) catalog.Limit) catalog.Limit {
	lowest := of(t.Allowance)
	for _, items := range t.coming {
		if next := of(t.Allowance.billing(items)); lowest.Exceeds(next) {
			lowest = next
		}
	}
	return lowest
}

// refuseNoAccess returns the refusal for something that needs access, under terms that give none.
func (t Terms) refuseNoAccess(p *catalog.Program) error {
	return &Error{Code: cmp.Or(t.refusalCode(), SubscriptionRequired), Program: p.Key}
}
