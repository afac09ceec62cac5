package domain_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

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
		assert.Equal(t, want, codeOf(access.CheckConsume(s.Program, "games", 1)))
	}
}
