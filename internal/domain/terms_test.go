package domain_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

func TestEveryRuleRefusesAStatusWithTheSameCode(t *testing.T) {
	t.Parallel()
	yesterday := noon.Add(-day)
	cancelledInTrial := func(s *domain.Snapshot) {
		s.Subscription.Status, s.Subscription.TrialEndsAt, s.Subscription.EndsAt = domain.StatusCanceled, &yesterday, &yesterday
	}
	type codes struct{ seat, planChange, slot domain.Code }
	all := func(code domain.Code) codes { return codes{code, code, code} }
	for name, c := range map[string]struct {
		detail detail
		want   codes
	}{
		"active":             {status(domain.StatusActive), all("")},
		"never subscribed":   {status(domain.StatusNone), all(domain.SubscriptionRequired)},
		"cancelled":          {status(domain.StatusCanceled), all(domain.SubscriptionExpired)},
		"cancelled in trial": {cancelledInTrial, all(domain.TrialExpired)},
		"suspended":          {status(domain.StatusSuspended), all(domain.SubscriptionPastDue)},
		// These two still give access, and a slot needs no more than that.
		"in its grace period":  {status(domain.StatusPastDue), codes{seat: domain.SubscriptionPastDue, planChange: domain.SubscriptionPastDue}},
		"a trial past its end": {trialUntil(yesterday), codes{seat: domain.TrialExpired}},
	} {
		s := scene("family", "guard", c.detail)
		account := &domain.BillingAccount{Program: s.Program, Subscription: wholeSubscription(s), Now: s.Now}
		_, planChange := s.CheckPlanChange(account, domain.PlanChoice{Plan: "fortress"})
		slot := s.CheckSlot(&domain.Member{Role: "adult"}, "hometitle", nil)
		assert.Equal(t, c.want, codes{codeOf(s.Seats(nil).CheckRoom()), codeOf(planChange), codeOf(slot)}, name)
	}
}

func TestEachLimitIsTheHigherOfTheGrantsAndThePaidPlans(t *testing.T) {
	t.Parallel()
	// The higher plan has more of some things, and less of others.
	p := &catalog.Program{
		Pools: []*catalog.Pool{{Entry: catalog.Entry{Key: "people"}}},
		Plans: []*catalog.Plan{
			{Entry: catalog.Entry{Key: "wide"}, Seats: map[string]catalog.Limit{"people": 10}, Groups: 1, Limits: map[string]catalog.Limit{"calls": 50}, Slots: map[string]catalog.Limit{"vault": 1}},
			{Entry: catalog.Entry{Key: "deep"}, Seats: map[string]catalog.Limit{"people": 4}, Groups: 2, Limits: map[string]catalog.Limit{"calls": 20}, Slots: map[string]catalog.Limit{"vault": 3}},
		},
	}
	for paid, grant := range map[string]string{"wide": "deep", "deep": "wide"} {
		terms := scene("family", paid, granted(domain.Grant{Plan: grant, ExtraSeats: 2})).Subscription.Terms(p, noon)
		assert.Equal(t, "deep", terms.Plan)
		got := []catalog.Limit{terms.SeatLimit("people"), terms.GroupLimit(), terms.SlotLimit("vault"), terms.Allowance.Meter("calls")}
		assert.Equal(t, []catalog.Limit{12, 2, 3, 50}, got)
	}
}

func TestAccessEndsWithTheLastOfItsSources(t *testing.T) {
	t.Parallel()
	later := tomorrow.Add(day)
	grantUntil := func(end *time.Time) detail { return granted(domain.Grant{Plan: "guard", EndsAt: end}) }
	assert.Nil(t, scene("family", "guard", grantUntil(&tomorrow)).Terms().AccessEndsAt())
	assert.Nil(t, scene("family", "guard", endsAt(tomorrow), grantUntil(nil)).Terms().AccessEndsAt())
	assert.Equal(t, &later, scene("family", "guard", endsAt(later), grantUntil(&tomorrow)).Terms().AccessEndsAt())
	assert.Equal(t, &later, scene("family", "guard", endsAt(tomorrow), grantUntil(&later)).Terms().AccessEndsAt())
}

func TestADowngradeOnItsWayTakesNothingFromAGrant(t *testing.T) {
	t.Parallel()
	s := scene("organization", "premium", granted(domain.Grant{Plan: "pro", ExtraSeats: 2}))
	s.Subscription.Change = &domain.RequestedChange{Change: domain.Change{Items: domain.Items{Plan: "pro"}}}
	assert.EqualValues(t, 7, s.Seats(nil).Limit)
}

func TestAChosenPlanMustHoldTheMembersOnceAGrantHasEnded(t *testing.T) {
	t.Parallel()
	for want, end := range map[domain.Code]*time.Time{"": nil, domain.SeatsInUse: &tomorrow} {
		s := scene("organization", "", members("member", 9), granted(domain.Grant{Plan: "premium", EndsAt: end}))
		account := &domain.BillingAccount{Program: s.Program, Subscription: wholeSubscription(s), Groups: []domain.Group{s.Group}, Now: noon}
		_, _, err := s.CheckCheckout(account, domain.PlanChoice{Plan: "pro"}, domain.DefaultLimits())
		assert.Equal(t, want, codeOf(err))
	}
}
