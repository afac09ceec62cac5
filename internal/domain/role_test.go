package domain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// studioAs returns a group whose program has every kind of role, as Bob finds it in the given one.
func studioAs(t *testing.T, role string) *domain.Snapshot {
	t.Helper()
	c, err := catalog.Parse([]byte(`
currency: usd
programs:
  - key: studio
    roles:
      - {key: owner, pool: people}
      - {key: admin, manager: true, billing: true}
      - {key: lead, manager: true}
      - {key: editor, manager: true}
      - {key: accountant, billing: true}
      - {key: member, pool: people}
      - {key: pupil, supervised: true}
    pools: [{key: people}]
    plans: [{key: pro, prices: {month: 100}, seats: {people: 5}}]
    invitations: {links: true}
    features: {hide_subscription: true}`))
	require.NoError(t, err)
	s := scene("organization", "pro", seenBy("bob", role))
	s.Program = c.Program("studio")
	return s
}

func reasonOfRole(err error) domain.Reason {
	if err == nil {
		return ""
	}
	return domain.AsRefusal(err).Reason
}

func TestWhoMayChangeWhichRole(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		actor, userID, from, to string
		want                    domain.Reason
	}{
		{"owner", "cy", "member", "admin", ""},
		{"owner", "cy", "pupil", "member", ""},
		{"owner", "cy", "member", "owner", domain.ReasonOwnerRole},
		{"owner", "bob", "owner", "admin", domain.ReasonOwnerRole},
		{"owner", "cy", "member", "wizard", domain.ReasonNotOneOf},
		{"admin", "cy", "member", "accountant", ""},
		{"admin", "cy", "member", "pupil", domain.ReasonSupervisedRole},
		{"admin", "cy", "pupil", "member", domain.ReasonSupervisedRole},
		{"admin", "bob", "admin", "accountant", ""},
		{"admin", "bob", "admin", "lead", ""},
		{"lead", "cy", "member", "editor", ""},
		{"lead", "cy", "member", "accountant", domain.ReasonBillingRole},
		{"lead", "cy", "admin", "member", domain.ReasonBillingRole},
		{"lead", "bob", "lead", "lead", ""},
		{"lead", "bob", "lead", "member", ""},
		{"lead", "bob", "lead", "editor", domain.ReasonOwnRole},
		{"lead", "bob", "lead", "accountant", domain.ReasonBillingRole},
		{"accountant", "cy", "member", "accountant", domain.ReasonManagerOnly},
		{"member", "bob", "member", "lead", domain.ReasonManagerOnly},
	} {
		err := studioAs(t, c.actor).CheckRoleChange(&domain.Member{UserID: c.userID, Role: c.from}, c.to)
		assert.Equal(t, c.want, reasonOfRole(err), c)
	}
	assert.Equal(t, domain.NotFound, codeOf(studioAs(t, "lead").CheckRoleChange(nil, "member")))
}

func TestOnlyAMoveIntoAnotherPoolNeedsASeat(t *testing.T) {
	t.Parallel()
	advisors := func(details ...detail) *domain.Snapshot { return scene("advisor_seats", "base", details...) }
	seat, canceled := addOns("personal_advisor", 1), status(domain.StatusCanceled)
	for name, c := range map[string]struct {
		group    *domain.Snapshot
		from, to string
		want     domain.Code
	}{
		"a free seat":             {scene("family", "guard", members("adult", 1)), "child", "adult", ""},
		"a full pool":             {scene("family", "guard", members("adult", 2)), "child", "adult", domain.SeatLimitReached},
		"a held seat":             {scene("family", "guard", members("adult", 1), invited("adult", 1)), "child", "adult", domain.SeatLimitReached},
		"out of a pool over full": {scene("family", "guard", members("adult", 4)), "adult", "child", ""},
		"another role's add-on":   {advisors(seat, invited("personal_advisor", 1)), "relative", "external_consul", ""},
		"a bought seat":           {advisors(invitedOnABoughtSeat("personal_advisor")), "relative", "personal_advisor", domain.SeatLimitReached},
		"into a pool, past due":   {advisors(seat, status(domain.StatusPastDue)), "relative", "personal_advisor", domain.SubscriptionPastDue},
		"into a pool, lapsed":     {advisors(seat, canceled), "relative", "personal_advisor", domain.SubscriptionExpired},
		"within a pool over full": {scene("organization", "pro", members("member", 9), status(domain.StatusPastDue)), "member", "admin", ""},
		"to no pool, lapsed":      {advisors(canceled), "personal_advisor", "admin", ""},
	} {
		assert.Equal(t, c.want, codeOf(c.group.CheckRoleChange(&domain.Member{UserID: "cy", Role: c.from}, c.to)), name)
	}
}

func TestOnlyThoseWithBillingRightsGiveOrTakeThem(t *testing.T) {
	t.Parallel()
	limits := domain.Limits{InvitationsPerDay: 1, ResendsPerDay: 1, BulkRows: 1}
	inv := &domain.Invitation{Role: "accountant", Status: domain.Pending}
	for role, want := range map[string]domain.Reason{"admin": "", "lead": domain.ReasonBillingRole} {
		s := studioAs(t, role)
		_, invited := s.CheckInvite(domain.InviteParams{Role: "accountant"}, domain.InviteFacts{}, limits)
		_, listed := s.CheckBulk(domain.BulkParams{Role: "accountant", Rows: make([]domain.BulkRow, 1)}, domain.OtherMemberships{}, limits)
		removed := s.CheckRemove("cy", &domain.Member{UserID: "cy", Role: "accountant"})
		for i, err := range []error{invited, listed, removed, s.CheckResend(inv, domain.InviteFacts{}, limits)} {
			assert.Equal(t, want, reasonOfRole(err), "%s, check %d", role, i)
		}
		assert.Equal(t, want == "", s.SeesLinkOf(inv), role)
	}
}

func TestTheRolesOnOfferFollowTheActorsRights(t *testing.T) {
	t.Parallel()
	member := &domain.Member{UserID: "cy", Role: "member"}
	assert.Equal(t, []string{"admin", "lead", "editor", "accountant", "pupil"}, studioAs(t, "owner").AssignableRoles(member))
	assert.Equal(t, []string{"lead", "editor"}, studioAs(t, "lead").AssignableRoles(member))
	assert.Equal(t, []string{"lead", "editor", "member", "pupil"}, studioAs(t, "lead").InvitableRoles())
	assert.Empty(t, studioAs(t, "accountant").InvitableRoles())

	p := studioAs(t, "owner").Program
	p.Role("pupil").Manager = true
	assert.Equal(t, "member", domain.DefaultRole(p), "the accountant is no candidate")
}

func TestARoleThatOnlyPaysSeesThePlanAndOpensThePortal(t *testing.T) {
	t.Parallel()
	s := studioAs(t, "accountant")
	assert.True(t, domain.PlanShownTo(s.Program, "accountant"))
	assert.False(t, domain.PlanShownTo(s.Program, "member"))
	s.Program.Features.OnlyPayerInvites, s.Subscription.StripeCustomerID = true, "cus_1"
	assert.NoError(t, s.CheckPortal(domain.OtherMemberships{}))
}

func TestARequestCannotBeRepeatedWithFewerRights(t *testing.T) {
	t.Parallel()
	wasAdmin := []domain.FormerRole{{Role: "member", EndedAt: noon}, {Role: "admin", EndedAt: tomorrow}}
	for role, want := range map[string]domain.Reason{"admin": "", "lead": domain.ReasonDemoted, "accountant": domain.ReasonDemoted} {
		assert.Equal(t, want, reasonOfRole(studioAs(t, role).CheckRepeatInRole(noon, wasAdmin)), role)
	}
	assert.NoError(t, studioAs(t, "member").CheckRepeatInRole(tomorrow.Add(day), wasAdmin), "it was sent after the demotion")
}
