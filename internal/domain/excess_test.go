package domain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

func accountInScene(s *domain.Snapshot) *domain.BillingAccount {
	return &domain.BillingAccount{Program: s.Program, Subscription: wholeSubscription(s), Groups: []domain.Group{s.Group}, Now: noon}
}

func TestAQuoteWarnsOfExactlyWhatThePlanChangeThenReports(t *testing.T) {
	t.Parallel()
	plans := rapid.SampledFrom([]string{"guard", "fortress"})
	rapid.Check(t, func(t *rapid.T) {
		adults := rapid.IntRange(0, 6).Draw(t, "adults")
		s := scene("family", plans.Draw(t, "from"), members("adult", adults))
		if rapid.Bool().Draw(t, "granted") {
			granted(domain.Grant{Plan: plans.Draw(t, "grant"), ExtraSeats: rapid.IntRange(0, 2).Draw(t, "extra")})(s)
		}
		account := accountInScene(s)
		account.ServiceCounts = map[string]domain.ServiceCounts{s.Group.ID: {"hometitle": rapid.IntRange(0, adults+1).Draw(t, "slots")}}

		subject, err := s.CheckPlanQuote(account, domain.PlanChoice{Plan: plans.Draw(t, "to")}, domain.Limits{})
		require.NoError(t, err)
		warned := s.ExcessesAfter(account, subject, nil)
		assert.Equal(t, subject.FullSeats-1, subject.Full.BilledMembers, "the plan's price includes the owner")

		account.Subscription.Items = subject.Change.Items
		assert.Equal(t, subject.FullSeats, int(account.Terms().Allowance.Seats("adults")))
		assert.ElementsMatch(t, account.TakeExcesses(), warned)
	})
}

func TestOnlyTheOwnerIsWarnedAboutTheirOtherGroups(t *testing.T) {
	t.Parallel()
	subject := domain.QuoteSubject{Kind: domain.QuoteCancellation, Change: domain.Change{Items: domain.Items{Plan: "pro"}}}
	for role, want := range map[string]int{catalog.Owner: 1, "admin": 0} {
		s := scene("organization", "premium", seenBy("someone", role))
		account := accountInScene(s)
		account.Groups = append(account.Groups, domain.Group{ID: "grp_2", Headcount: map[string]int{"member": 9}})
		assert.Len(t, s.ExcessesAfter(account, subject, nil), want, role)
	}
}

func TestUsageThatResetsIsOverTheLimitOnlyIfTheChangeIsImmediate(t *testing.T) {
	t.Parallel()
	s := scene("couple", "unlimited")
	lower, usage := domain.Items{Plan: "standard"}, []domain.Usage{{Meter: "level_tests", Used: 11}, {Meter: "voice_minutes", Used: 60}}
	over := func(change domain.Change) []domain.Excess {
		return s.ExcessesAfter(accountInScene(s), domain.QuoteSubject{Kind: domain.QuotePlanChange, Change: change}, usage)
	}
	assert.Equal(t, []domain.Excess{{Group: &s.Group, Kind: domain.LimitUsage, Meter: "level_tests", Used: 11, Limit: 10}}, over(domain.Change{Items: lower}))
	assert.Empty(t, over(domain.Change{Items: s.Subscription.Items, Next: &lower}))
}

func TestADowngradeWarnsOfInvitationsThatCouldNotBeAccepted(t *testing.T) {
	t.Parallel()
	for open, want := range map[int]int{2: 0, 3: 1} {
		s := scene("organization", "premium", members("member", 2), invited("member", open))
		subject, err := s.CheckPlanQuote(accountInScene(s), domain.PlanChoice{Plan: "pro"}, domain.Limits{})
		require.NoError(t, err)
		assert.Len(t, s.ExcessesAfter(accountInScene(s), subject, nil), want, "%d open", open)
	}
}
