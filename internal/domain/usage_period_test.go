package domain_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

var periodMeter = &catalog.Meter{Entry: catalog.Entry{Key: "exports"}, Per: catalog.MeterPerGroup, Reset: catalog.ResetBillingPeriod}

// noonOn returns noon, in UTC, on a date.
func noonOn(date string) time.Time {
	midnight, err := time.Parse(time.DateOnly, date)
	if err != nil {
		panic(err)
	}
	return midnight.Add(12 * time.Hour)
}

func TestACountResetsOnceForEachBillingPeriod(t *testing.T) {
	t.Parallel()
	billed := func(interval catalog.Interval, start, periodEnd string, more ...detail) *domain.Snapshot {
		s := scene("couple", "standard", more...)
		sub := &s.Subscription
		sub.ID, sub.Interval, sub.StartedAt, sub.CurrentPeriodEnd = "sbs_1", interval, new(noonOn(start)), new(noonOn(periodEnd))
		return s
	}
	monthly := func(start, periodEnd string, more ...detail) *domain.Snapshot {
		return billed(catalog.Month, start, periodEnd, more...)
	}
	trial := func(start, end string) *domain.Snapshot { return monthly(start, end, trialUntil(noonOn(end))) }
	converted := func(start, trialEnd, periodEnd string) *domain.Snapshot {
		return monthly(start, periodEnd, trialUntil(noonOn(trialEnd)), status(domain.StatusActive))
	}
	grantAlone, anothers := scene("couple", "", granted(domain.Grant{Plan: "standard"})), monthly("2030-01-12", "2030-02-12")
	grantAlone.Subscription.ID, anothers.Subscription.ID = "sbs_1", "sbs_2"

	// Each step uses one unit at noon on a date. It gives the count after that, and the day and hour of its reset.
	type step struct {
		date   string
		state  *domain.Snapshot
		used   int
		resets string
	}
	for name, steps := range map[string][]step{
		"from the 31st, with late webhooks": {
			{"2030-01-31", monthly("2030-01-31", "2030-02-28"), 1, "2030-02-28 12"},
			{"2030-02-27", monthly("2030-01-31", "2030-02-28"), 2, "2030-02-28 12"},
			{"2030-02-28", monthly("2030-01-31", "2030-02-28"), 1, "2030-03-31 12"},
			{"2030-03-29", monthly("2030-01-31", "2030-03-31"), 2, "2030-03-31 12"},
			{"2030-03-31", monthly("2030-01-31", "2030-03-31"), 1, "2030-04-30 12"},
		},
		"yearly from the 30th": {
			{"2030-02-10", billed(catalog.Year, "2030-01-30", "2031-01-30"), 1, "2030-02-28 12"},
			{"2030-03-01", billed(catalog.Year, "2030-01-30", "2031-01-30"), 1, "2030-03-30 12"},
			{"2031-01-30", billed(catalog.Year, "2030-01-30", "2031-01-30"), 1, "2031-02-28 12"},
		},
		"yearly from a leap day": {{"2032-03-01", billed(catalog.Year, "2032-02-29", "2033-02-28"), 1, "2032-03-29 12"}},
		"Stripe's clock is ahead": {
			{"2030-01-10", monthly("2030-01-10", "2030-02-10"), 1, "2030-02-10 12"},
			{"2030-01-10", monthly("2030-01-10", "2030-03-10"), 1, "2030-03-10 12"},
			{"2030-02-11", monthly("2030-01-10", "2030-03-10"), 2, "2030-03-10 12"},
			{"2030-02-11", monthly("2030-01-10", "2030-03-10", status(domain.StatusCanceled), endsAt(noonOn("2030-03-10"))), 1, "2030-04-01 00"},
		},
		"a trial whose conversion is told late": {
			{"2030-01-24", trial("2030-01-24", "2030-01-31"), 1, "2030-01-31 12"},
			{"2030-01-31", trial("2030-01-24", "2030-01-31"), 1, "2030-02-28 12"},
			{"2030-02-01", converted("2030-01-24", "2030-01-31", "2030-02-28"), 2, "2030-02-28 12"},
			{"2030-02-28", converted("2030-01-24", "2030-01-31", "2030-02-28"), 1, "2030-03-31 12"},
		},
		"a trial that is ended early": {
			{"2030-01-10", trial("2030-01-10", "2030-01-24"), 1, "2030-01-24 12"},
			{"2030-01-12", converted("2030-01-10", "2030-01-12", "2030-02-12"), 1, "2030-02-12 12"},
		},
		"a trial of 60 days": {
			{"2030-01-01", trial("2030-01-01", "2030-03-02"), 1, "2030-02-02 12"},
			{"2030-02-02", trial("2030-01-01", "2030-03-02"), 1, "2030-03-02 12"},
		},
		"changing the interval back and forth": {
			{"2030-01-10", monthly("2030-01-10", "2030-02-10"), 1, "2030-02-10 12"},
			{"2030-01-11", billed(catalog.Year, "2030-01-10", "2031-01-11"), 2, "2030-02-10 12"},
			{"2030-01-12", monthly("2030-01-10", "2030-02-12"), 3, "2030-02-10 12"},
			{"2030-02-10", monthly("2030-01-10", "2030-02-12"), 1, "2030-03-12 12"},
			{"2030-02-12", monthly("2030-01-10", "2030-03-12"), 2, "2030-03-12 12"},
		},
		"subscribing, cancelling and subscribing again": {
			{"2030-01-05", grantAlone, 1, "2030-02-01 00"},
			{"2030-01-10", monthly("2030-01-10", "2030-02-10"), 1, "2030-02-10 12"},
			{"2030-01-11", monthly("2030-01-10", "2030-02-10", endsAt(noonOn("2030-01-11"))), 2, "2030-02-10 12"},
			{"2030-01-12", monthly("2030-01-12", "2030-02-12"), 3, "2030-02-10 12"},
		},
		"moving to another subscription": {
			{"2030-01-05", grantAlone, 1, "2030-02-01 00"},
			{"2030-01-12", anothers, 2, "2030-02-01 00"},
			{"2030-02-01", anothers, 1, "2030-02-12 12"},
		},
	} {
		var count domain.Count
		for i, step := range steps {
			s := *step.state
			s.Now = noonOn(step.date)
			count = meteredAccess(&s, "partner", periodMeter).CurrentCount(periodMeter, count, s.Now)
			count.Used++
			assert.Equal(t, step.used, count.Used, "%s, step %d", name, i)
			assert.Equal(t, step.resets, count.ResetsAt.Format("2006-01-02 15"), "%s, step %d", name, i)
		}
	}
}

func TestASharedMonthlyCountIgnoresTheBillingDay(t *testing.T) {
	t.Parallel()
	meter, april := &catalog.Meter{Per: catalog.MeterPerGroup, Reset: catalog.ResetMonthly}, time.Date(2030, 4, 1, 0, 0, 0, 0, time.UTC)
	s := scene("couple", "standard")
	s.Subscription.CurrentPeriodEnd = new(noon.Add(90 * day))
	access, stored := meteredAccess(s, "partner", meter), domain.Count{Used: 7, ResetsAt: &april}
	assert.Equal(t, stored, access.CurrentCount(meter, stored, april.Add(-time.Second)))
	assert.Equal(t, domain.Count{ResetsAt: new(april.AddDate(0, 1, 0))}, access.CurrentCount(meter, stored, april))
}
