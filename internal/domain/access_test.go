package domain_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/seatshare/seatshare/internal/domain"
)

func TestAccessFollowsTheModelForAnyMemberships(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		p := rapid.SampledFrom(modelPrograms).Draw(t, "program")
		now := noon.Add(time.Duration(rapid.IntRange(0, 5).Draw(t, "days later")) * day)
		own := rapid.IntRange(0, 5).Draw(t, "the group that they own, if there are so many")

		var memberships []domain.Membership
		source, best := domain.SourceNone, -1
		for i := range rapid.IntRange(0, 4).Draw(t, "groups") {
			payer, role := drawPayer(t, p, noon), p.role
			if i == own {
				role = "owner"
			}
			memberships = append(memberships, domain.Membership{Member: domain.Member{Role: role}, Subscription: payer.row(p)})

			switch plan, _ := payer.plan(p, now); {
			case !payer.givesAccess(now), source == domain.SourceOwn:
			case i == own:
				source, best = domain.SourceOwn, plan
			default:
				source, best = domain.SourceInherited, max(best, plan)
			}
		}

		shuffled := rapid.Permutation(memberships).Draw(t, "order of joining")
		access := domain.AccessOf(shipped.Program(p.key), shuffled, now)
		require.Equal(t, source, access.Source)
		if source == domain.SourceNone {
			require.Nil(t, access.Plan)
		} else {
			require.Equal(t, p.plans[best].key, access.Plan.Key)
		}
	})
}

func TestGraceCountsFromTheFirstSightOfAFailedRenewal(t *testing.T) {
	t.Parallel()
	s := scene("family", "guard")
	sub := wholeSubscription(s)
	failed := domain.StripeState{BillingState: sub.BillingState}
	failed.Status = domain.StatusPastDue

	sub.ApplyStripeState(s.Program, failed, noon)
	sub.ApplyStripeState(s.Program, failed, noon.Add(5*day))
	assert.True(t, sub.Terms(s.Program, noon.Add(7*day-time.Microsecond)).GivesAccess)
	assert.False(t, sub.Terms(s.Program, noon.Add(7*day)).GivesAccess)
}

func TestALateWordFromStripeCutsNobodyOff(t *testing.T) {
	t.Parallel()
	renewing := scene("family", "guard")
	renewing.Subscription.CurrentPeriodEnd = new(noon.Add(-3 * day))
	assert.True(t, renewing.Terms().GivesAccess)
	assert.True(t, scene("advisor_portfolio", "premium", trialUntil(noon.Add(-3*day))).Terms().GivesAccess)
}
