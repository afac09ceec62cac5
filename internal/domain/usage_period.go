package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// shortestPeriod is the least time between two resets that follow the billing day. Without it, a payer who moves
// the billing day by changing the interval would get a whole allowance for the few days between the old day and
// the new one.
const shortestPeriod = 14 * 24 * time.Hour

// Stage says how far a subscription has come towards being paid for. The values are stored.
type Stage int

// The stages, in order. The default plan and a grant alone are StageFree.
const (
	StageFree Stage = iota
	StageTrial
	StagePaid
)

// Count is what has been used of a meter since its last reset.
type Count struct {
	Used int
	// ResetsAt is fixed when the count begins, so that nothing which happens to the subscription afterwards can
	// reset the count twice. It is nil if the meter never resets.
	ResetsAt *time.Time
	// SubscriptionID, StripeSubscriptionID and Stage say what the count began under, if it resets with the billing period.
	SubscriptionID       string
	StripeSubscriptionID string
	Stage                Stage
}

// MonthOf returns the start of the calendar month, in UTC, that an instant falls in.
func MonthOf(now time.Time) time.Time {
	year, month, _ := now.UTC().Date()
	return time.Date(year, month, 1, 0, 0, 0, 0, time.UTC)
}

// CurrentCount returns the stored count if it still holds, and otherwise a new one at zero. The zero Count stands
// for one that has never been stored.
func (a Access) CurrentCount(meter *catalog.Meter, stored Count, now time.Time) Count {
	if meter.Reset == catalog.ResetNever {
		return stored
	}
	if meter.Reset == catalog.ResetBillingPeriod && a.Via != nil {
		return a.Terms.Billed.countInPeriod(a.Via.Subscription.ID, stored, now)
	}
	if stored.holdsAt(now) {
		return stored
	}
	return Count{ResetsAt: new(addMonths(MonthOf(now), 1))}
}

func (c Count) holdsAt(now time.Time) bool { return c.ResetsAt != nil && now.Before(*c.ResetsAt) }

// countInPeriod is CurrentCount for a meter that resets with the billing period. A count ends early only when its
// own subscription starts a trial, is first paid for, or is paid for anew after it ended. It outlasts a change of
// plan or interval, a cancellation, and the group's move to another subscription.
func (s Standing) countInPeriod(subscriptionID string, stored Count, now time.Time) Count {
	now = s.catchUp(now)
	next := Count{SubscriptionID: subscriptionID, StripeSubscriptionID: s.StripeSubscriptionID, Stage: s.stage()}
	paidAgain := next.Stage == StagePaid && next.StripeSubscriptionID != stored.StripeSubscriptionID
	advanced := stored.SubscriptionID == subscriptionID && (next.Stage > stored.Stage || paidAgain)
	if stored.holdsAt(now) && !advanced {
		return stored
	}
	switch {
	case next.Stage == StageFree:
		next.ResetsAt = new(addMonths(MonthOf(now), 1))
	case next.Stage == StageTrial:
		// The months of a long trial are counted back from its end, which is the first billing day.
		notBefore := latest(now, orElse(s.StartedAt, now).Add(shortestPeriod))
		next.ResetsAt = earliest(s.TrialEndsAt, new(s.nextBillingDay(notBefore)))
	case stored.Stage == StagePaid && stored.ResetsAt != nil && !advanced:
		next.ResetsAt = new(s.nextBillingDay(latest(now, stored.ResetsAt.Add(shortestPeriod))))
	default:
		next.ResetsAt = new(s.nextBillingDay(now))
	}
	return next
}

// stage returns the stage of a Stripe subscription. A trial that is past its end counts as paid, because the webhook
// about the first payment may only be late.
func (s Standing) stage() Stage {
	switch {
	case !s.GivesAccess || s.CurrentPeriodEnd == nil:
		return StageFree
	case s.Status == StatusTrialing && !s.TrialLapsed:
		return StageTrial
	}
	return StagePaid
}

// catchUp returns now, or a later time if Stripe has already begun a period or ended the subscription at that time.
// Stripe's clock can be a little ahead of ours, and a test clock far ahead.
func (s Standing) catchUp(now time.Time) time.Time {
	months := map[catalog.Interval]int{catalog.Month: 1, catalog.Year: 12}[s.Interval]
	switch {
	case s.Status == StatusCanceled:
		return latest(now, orElse(s.EndsAt, now))
	case s.Status == StatusTrialing, s.CurrentPeriodEnd == nil, months == 0:
		return now
	}
	anchor := s.billingAnchor()
	return latest(now, addMonths(anchor, monthsBetween(anchor, *s.CurrentPeriodEnd)-months))
}

// nextBillingDay returns the first instant after t that is a whole number of months from the billing anchor.
func (s Standing) nextBillingDay(t time.Time) time.Time {
	anchor := s.billingAnchor()
	months := monthsBetween(anchor, t)
	if day := addMonths(anchor, months); day.After(t) {
		return day
	}
	return addMonths(anchor, months+1)
}

// billingAnchor returns an instant that has the billing day and time. The period's end may not have the day: a
// subscription from January 31 renews on February 28. So the trial's end or the subscription's start is preferred,
// if the period's end follows from it.
func (s Standing) billingAnchor() time.Time {
	end := *s.CurrentPeriodEnd
	for _, anchor := range []*time.Time{s.TrialEndsAt, s.StartedAt} {
		if anchor != nil && addMonths(*anchor, monthsBetween(*anchor, end)).Equal(end) {
			return *anchor
		}
	}
	return end
}

// addMonths adds months in UTC as Stripe does: in a month that is too short for the day, it takes the last one.
func addMonths(t time.Time, months int) time.Time {
	first := MonthOf(t).AddDate(0, months, 0)
	day := min(t.UTC().Day(), first.AddDate(0, 1, -1).Day())
	timeOfDay := t.Sub(t.Truncate(24 * time.Hour))
	return first.AddDate(0, 0, day-1).Add(timeOfDay)
}

// monthsBetween returns how many calendar months, in UTC, lie between the months of two instants.
func monthsBetween(from, to time.Time) int {
	from, to = from.UTC(), to.UTC()
	return 12*(to.Year()-from.Year()) + int(to.Month()-from.Month())
}

func latest(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}
