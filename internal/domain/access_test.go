package domain_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/seatshare/seatshare/internal/catalog"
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

// tieredProgram has a default plan and two paid ones. The smaller of those has more of one entitlement.
func tieredProgram(per catalog.SubscriptionScope) *catalog.Program {
	plan := func(key string, sso, projects catalog.Limit) *catalog.Plan {
		return &catalog.Plan{
			Entry: catalog.Entry{Key: key}, Default: key == "free",
			Entitlements: map[string]catalog.Value{"sso": {IsBool: true, Limit: sso}, "projects": {Limit: projects}},
		}
	}
	return &catalog.Program{SubscriptionPer: per, Plans: []*catalog.Plan{plan("free", 0, 2), plan("small", 0, catalog.Unlimited), plan("large", 1, 20)}}
}

// ownAndJoined returns the memberships of someone who owns the group "own" and has joined the group "joined".
func ownAndJoined(own, joined *domain.Snapshot) []domain.Membership {
	return []domain.Membership{
		{Member: domain.Member{Role: "member"}, Group: domain.Group{ID: "joined"}, Subscription: joined.Subscription},
		{Member: domain.Member{Role: catalog.Owner}, Group: domain.Group{ID: "own"}, Subscription: own.Subscription},
	}
}

func TestWhichGroupGivesAccessAndWhichIsHeardOf(t *testing.T) {
	t.Parallel()
	on := func(plan string, details ...detail) *domain.Snapshot { return scene("organization", plan, details...) }
	for name, c := range map[string]struct {
		per           catalog.SubscriptionScope
		own, joined   *domain.Snapshot
		via           string
		hearsOfJoined bool
	}{
		"the own subscription beats a higher plan": {catalog.PerOwner, on("small"), on("large"), "own", false},
		"a paid plan beats the own default plan":   {catalog.PerOwner, on("large", endsAt(noon)), on("small"), "joined", true},
		"a grant beats the own default plan":       {catalog.PerOwner, on(""), on("", granted(domain.Grant{Plan: "small"})), "joined", true},
		"the own default plan hides no loss":       {catalog.PerOwner, on(""), on("large", endsAt(noon)), "own", true},
		"by group, the higher plan wins":           {catalog.PerGroup, on("small"), on("large"), "joined", true},
		"by group, a tie goes to the own one":      {catalog.PerGroup, on("small"), on("small"), "own", true},
		"by group, a higher plan hides no change":  {catalog.PerGroup, on("large"), on("small"), "own", true},
	} {
		p, memberships := tieredProgram(c.per), ownAndJoined(c.own, c.joined)
		assert.Equal(t, c.via, domain.AccessOf(p, memberships, noon).Via.Group.ID, name)
		assert.Equal(t, c.hearsOfJoined, domain.NoticeApplies(p, memberships, domain.NoticeAccessChanged, "joined", noon), name)
	}
}

func TestAMemberHearsOfAccessLostInOneOfTheirWorkspaces(t *testing.T) {
	t.Parallel()
	memberships := ownAndJoined(scene("organization", "large"), scene("organization", "small", endsAt(noon)))
	for per, hears := range map[catalog.SubscriptionScope]bool{catalog.PerGroup: true, catalog.PerOwner: false} {
		p := tieredProgram(per)
		p.Plans = p.Plans[1:]
		assert.Equal(t, hears, domain.NoticeApplies(p, memberships, domain.NoticeAccessLost, "joined", noon), per)
		assert.False(t, domain.NoticeApplies(p, nil, domain.NoticeAccessLost, "joined", noon), "a former member")
	}
}

func TestAGrantTakesNoEntitlementFromAPaidPlan(t *testing.T) {
	t.Parallel()
	sub := scene("organization", "small", granted(domain.Grant{Plan: "large"})).Subscription
	assert.Equal(t, map[string]catalog.Value{"sso": {IsBool: true, Limit: 1}, "projects": {Limit: catalog.Unlimited}},
		sub.Terms(tieredProgram(catalog.PerOwner), noon).Allowance.Entitlements())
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
