package domain_test

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

func TestUsageResetsWithTheCalendarMonthInUTC(t *testing.T) {
	t.Parallel()
	for instant, resets := range map[string]string{
		"2030-01-31T23:59:59Z":      "2030-02-01",
		"2030-02-01T00:00:00Z":      "2030-03-01",
		"2030-02-01T00:30:00+01:00": "2030-02-01",
		"2030-12-31T20:00:00-05:00": "2031-02-01",
	} {
		now, err := time.Parse(time.RFC3339, instant)
		if assert.NoError(t, err) {
			assert.Equal(t, resets+"T00:00:00Z", domain.Usage{Month: domain.MonthOf(now)}.ResetsAt().Format(time.RFC3339), instant)
		}
	}
}

func TestConsumingWithoutAccessSaysWhy(t *testing.T) {
	t.Parallel()
	for want, s := range map[domain.Code]*domain.Snapshot{
		"":                          scene("couple", "standard"),
		domain.SubscriptionRequired: scene("couple", ""),
		domain.SubscriptionExpired:  scene("couple", "standard", endsAt(noon)),
		domain.SubscriptionPastDue:  scene("couple", "standard", status(domain.StatusSuspended)),
		domain.TrialExpired:         scene("couple", "", granted(domain.Grant{Plan: "standard", TrialEndsAt: &noon})),
	} {
		access := domain.AccessOf(s.Program, []domain.Membership{{Member: domain.Member{Role: "partner"}, Subscription: s.Subscription}}, noon)
		assert.Equal(t, want, codeOf(access.CheckConsume("games", 1)))
	}
}

func TestUsageThatTheFirstReleaseStoredStillDecodes(t *testing.T) {
	t.Parallel()
	var usage domain.Usage
	require.NoError(t, json.Unmarshal([]byte(`{"meter":"level_tests","month":"2030-03-01T00:00:00Z","used":4,"limit":10}`), &usage))
	assert.Equal(t, 6, *usage.Remaining())
	assert.Equal(t, time.Date(2030, 4, 1, 0, 0, 0, 0, time.UTC), usage.ResetsAt())
}

// meteredAccess is a member's access in a scene whose program has been given one meter, with a limit of 10.
func meteredAccess(s *domain.Snapshot, role string, meter *catalog.Meter) domain.Access {
	p := *s.Program
	p.Meters, p.Plans = []*catalog.Meter{meter}, nil
	for _, shared := range s.Program.Plans {
		plan := *shared
		plan.Limits = map[string]catalog.Limit{meter.Key: 10}
		p.Plans = append(p.Plans, &plan)
	}
	return domain.AccessOf(&p, []domain.Membership{{Member: domain.Member{Role: role}, Group: s.Group, Subscription: s.Subscription}}, s.Now)
}

func TestAMemberNeedsNoAccessToGiveUsageBack(t *testing.T) {
	t.Parallel()
	storage := &catalog.Meter{Entry: catalog.Entry{Key: "storage"}, Per: catalog.MeterPerGroup, Reset: catalog.ResetNever}
	lapsed := meteredAccess(scene("couple", "standard", endsAt(noon)), "partner", storage)
	require.NoError(t, lapsed.CheckConsume("storage", -1))
	assert.Equal(t, domain.SubscriptionExpired, codeOf(lapsed.CheckConsume("storage", 1)))
	assert.Equal(t, domain.SubscriptionRequired, codeOf(domain.AccessOf(lapsed.Program, nil, noon).CheckConsume("storage", -1)))
}

func TestTheBillingDayIsHiddenWithTheSubscription(t *testing.T) {
	t.Parallel()
	s, count := scene("advisor_portfolio", "premium"), domain.Count{ResetsAt: &tomorrow}
	family := meteredAccess(s, "family", periodMeter)
	assert.Zero(t, family.Usage(periodMeter, count, domain.Actor{UserID: "fay"}).ResetsAt())
	assert.Equal(t, tomorrow, family.Usage(periodMeter, count, domain.Actor{Admin: true}).ResetsAt())
	assert.Equal(t, tomorrow, meteredAccess(s, catalog.Owner, periodMeter).Usage(periodMeter, count, s.Actor).ResetsAt())
}
