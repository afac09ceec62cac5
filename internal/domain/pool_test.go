package domain_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/domain"
)

func TestAPoolIsInTheFirstStateThatFits(t *testing.T) {
	t.Parallel()
	const portfolio, advisors = "advisor_portfolio", "advisor_seats"
	canceled, pastDue := status(domain.StatusCanceled), status(domain.StatusPastDue)

	for name, c := range map[string]struct {
		in *domain.Snapshot
		// want is the state, the level, the next step and the refusal, with - for none.
		want string
	}{
		"never subscribed": {scene("family", ""), "subscription_required info subscribe subscription_required"},

		"a plan without seats":    {scene(portfolio, "standard"), "upgrade_required info upgrade upgrade_required"},
		"without seats, canceled": {scene(portfolio, "standard", canceled), "upgrade_required info upgrade upgrade_required"},
		"without seats, past due": {scene(portfolio, "standard", pastDue), "upgrade_required info upgrade upgrade_required"},
		"without seats, members":  {scene(portfolio, "standard", members("family", 2)), "upgrade_required info upgrade upgrade_required"},

		"canceled":                {scene("family", "guard", canceled), "expired error renew subscription_expired"},
		"canceled and over":       {scene("family", "guard", canceled, members("adult", 4)), "expired error renew subscription_expired"},
		"at its scheduled end":    {scene("family", "guard", endsAt(noon)), "expired error renew subscription_expired"},
		"past due, and ended":     {scene("family", "guard", pastDue, endsAt(noon)), "expired error renew subscription_expired"},
		"at the grant's end":      {scene("family", "", granted(domain.Grant{Plan: "guard", EndsAt: &noon})), "expired error renew subscription_expired"},
		"at the trial's end":      {scene(portfolio, "premium", trialUntil(noon)), "expired error renew trial_expired"},
		"canceled with its trial": {scene(portfolio, "premium", trialUntil(noon), canceled, endsAt(noon)), "expired error renew trial_expired"},
		"canceled after a trial": {
			scene(portfolio, "premium", trialUntil(noon.Add(-30*day)), canceled, endsAt(noon)), "expired error renew subscription_expired",
		},
		"at a granted trial's end": {
			scene(portfolio, "", granted(domain.Grant{Plan: "premium", TrialEndsAt: &noon})), "expired error renew trial_expired",
		},

		"past due":          {scene("family", "guard", pastDue), "past_due error update_payment subscription_past_due"},
		"past due and over": {scene("family", "guard", pastDue, members("adult", 4)), "past_due error update_payment subscription_past_due"},
		"suspended":         {scene("family", "guard", status(domain.StatusSuspended)), "past_due error update_payment subscription_past_due"},

		"over, with a larger plan": {scene("family", "guard", members("adult", 3)), "over_limit error upgrade seat_limit_reached"},
		"over, with seats on sale": {scene(portfolio, "premium", members("family", 2)), "over_limit error buy_seat seat_limit_reached"},

		"full, with a larger plan":   {scene("organization", "pro", members("member", 4)), "limit_reached warning upgrade seat_limit_reached"},
		"full, on the largest plan":  {scene("family", "fortress", members("adult", 4)), "limit_reached warning - seat_limit_reached"},
		"full, and no plan has more": {scene("couple", "standard", members("partner", 1)), "limit_reached warning - seat_limit_reached"},
		"full, with seats on sale":   {scene(portfolio, "premium", members("family", 1)), "limit_reached warning buy_seat seat_limit_reached"},
		"full, with none bought yet": {scene(advisors, "base"), "limit_reached warning buy_seat seat_limit_reached"},
		"full of held seats":         {scene("organization", "pro", invited("admin", 4)), "limit_reached warning upgrade seat_limit_reached"},
		"full of a bought seat":      {scene(advisors, "base", invitedOnABoughtSeat("external_consul")), "limit_reached warning buy_seat seat_limit_reached"},
		"full, in a trial": {
			scene(portfolio, "premium", trialUntil(tomorrow), members("family", 1)), "limit_reached warning end_trial seat_limit_reached",
		},

		"full, on a grant": {
			scene(portfolio, "", granted(domain.Grant{Plan: "premium"}), members("family", 1)), "limit_reached warning subscribe seat_limit_reached",
		},
		"full, on a granted trial": {
			scene(advisors, "", granted(domain.Grant{Plan: "base", TrialEndsAt: &tomorrow})), "limit_reached warning subscribe seat_limit_reached",
		},
		"full, on a grant with a larger plan": {
			scene("organization", "", granted(domain.Grant{Plan: "pro"}), members("member", 4)), "limit_reached warning upgrade seat_limit_reached",
		},
		"past due, beyond its grant": {
			scene("organization", "premium", pastDue, granted(domain.Grant{Plan: "pro"}), members("member", 4)), "past_due error update_payment subscription_past_due",
		},
		"a group too many": {scene("organization", "pro", func(s *domain.Snapshot) { s.OlderGroups = 3 }), "over_limit error upgrade group_limit_reached"},

		"in a trial":              {scene(portfolio, "premium", trialUntil(noon.Add(time.Microsecond))), "trial info - -"},
		"no limit":                {scene("organization", "premium", members("member", 5000)), "unlimited success - -"},
		"a grant over a lapse":    {scene(portfolio, "premium", pastDue, granted(domain.Grant{Plan: "enterprise"})), "unlimited success - -"},
		"a grant that has ended":  {scene("family", "guard", granted(domain.Grant{Plan: "fortress", EndsAt: &noon})), "available success - -"},
		"just before its end":     {scene("family", "guard", endsAt(noon.Add(time.Microsecond))), "available success - -"},
		"60% full":                {scene("organization", "pro", members("member", 2)), "available success - -"},
		"80% full":                {scene("organization", "pro", members("member", 2), invited("member", 1)), "available warning upgrade -"},
		"80% full, never warning": {scene("family", "fortress", members("adult", 3)), "available success - -"},
		"invitations hold none":   {scene(portfolio, "premium", invited("family", 3)), "available success - -"},
		"children take no seat":   {scene("family", "guard", members("child", 9)), "available success - -"},
		"both add-ons feed one pool": {
			scene(advisors, "base", addOns("personal_advisor", 1), addOns("external_consul", 1), members("personal_advisor", 1)), "available success - -",
		},
	} {
		seats := c.in.Seats(nil)
		got := []string{string(seats.State), string(seats.Level), string(seats.Action), string(codeOf(seats.CheckRoom()))}
		for i := range got {
			if got[i] == "" {
				got[i] = "-"
			}
		}
		assert.Equal(t, c.want, strings.Join(got, " "), name)
	}
}

func TestASeatIsOfferedOnlyIfItCanBeBought(t *testing.T) {
	t.Parallel()
	restricted := func(r domain.Restriction) detail {
		return func(s *domain.Snapshot) { s.Subscription.Restrictions = []domain.Restriction{r} }
	}
	standard := domain.Items{Plan: "standard", Interval: "month"}
	for name, c := range map[string]struct {
		when detail
		// quantity is zero if nothing is offered.
		quantity int
	}{
		"full":                {members("family", 0), 1},
		"over by two":         {members("family", 2), 3},
		"a harmless oddity":   {restricted(domain.RestrictionMixedPlans), 1},
		"paid by invoice":     {restricted(domain.RestrictionInvoiced), 0},
		"on a schedule":       {restricted(domain.RestrictionSchedule), 0},
		"in another currency": {restricted(domain.RestrictionCurrency), 0},
		"an unknown customer": {func(s *domain.Snapshot) { s.Subscription.CustomerUnknown = true }, 0},
		"being handed over":   {func(s *domain.Snapshot) { s.Subscription.Handover = &domain.Handover{} }, 0},
		"a pending downgrade": {func(s *domain.Snapshot) { s.Subscription.Next = &standard }, 0},
		"a downgrade on its way to Stripe": {func(s *domain.Snapshot) {
			s.Subscription.Change = &domain.RequestedChange{Change: domain.Change{Items: s.Subscription.Items, Next: &standard}}
		}, 0},
	} {
		s := scene("advisor_portfolio", "premium", members("family", 1), c.when)
		seats, account := s.Seats(nil), &domain.BillingAccount{Program: s.Program, Subscription: wholeSubscription(s), Now: s.Now}
		_, err := s.CheckPurchase(account, domain.SeatCount{Role: "family", Quantity: max(1, c.quantity)}, domain.DefaultLimits())
		assert.Equal(t, err == nil, seats.Action == domain.ActionBuySeat, name)
		if c.quantity == 0 {
			assert.Empty(t, seats.Offers, name)
		} else if assert.Len(t, seats.Offers, 1, name) {
			assert.Equal(t, c.quantity, seats.Offers[0].Quantity, name)
		}
	}
}

func TestARefusalCountsTheInvitationsThatCausedIt(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		in      *domain.Snapshot
		version *int64
		want    int
	}{
		"they hold seats":        {in: scene("organization", "pro", members("member", 1), invited("member", 3)), want: 3},
		"they hold none":         {in: scene("advisor_portfolio", "premium", members("family", 1), invited("family", 2))},
		"they made a form stale": {in: scene("advisor_portfolio", "premium", invited("family", 2)), version: new(int64(1)), want: 2},
	} {
		params := domain.InviteParams{Role: c.in.Program.InvitableRoles()[0].Key, EmailKey: annsEmail, SeatsVersion: c.version}
		_, err := c.in.CheckInvite(params, domain.InviteFacts{}, domain.DefaultLimits())
		assert.Equal(t, &c.want, domain.AsRefusal(err).Pending(), name)
	}
	assert.Nil(t, domain.Refuse(domain.Forbidden).Pending())
}

func TestSeatsOnTheirWayOutAreNotHandedOut(t *testing.T) {
	t.Parallel()
	s := scene("advisor_portfolio", "premium", addOns("family", 2), members("family", 2))
	assert.True(t, s.Seats(nil).CanInvite())

	s.Subscription.Change = &domain.RequestedChange{Change: domain.Change{Items: domain.Items{Plan: "premium", AddOns: map[string]int{"family": 1}}}}
	assert.False(t, s.Seats(nil).CanInvite())
}

func TestSeatsOnTheirWayInCountOnlyOnceStripeHasThem(t *testing.T) {
	t.Parallel()
	s := scene("organization", "pro", members("member", 4))
	s.Subscription.Change = &domain.RequestedChange{Change: domain.Change{Items: domain.Items{Plan: "premium"}}}
	assert.False(t, s.Seats(nil).CanInvite())
}
