package domain_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/domain"
)

// withJoinLinks turns join links on in a copy of the scene's program.
func withJoinLinks(s *domain.Snapshot) {
	s.Program = new(*s.Program)
	s.Program.Invitations.JoinLinks = true
}

func TestWhoMayMakeWhichJoinLink(t *testing.T) {
	t.Parallel()
	organization, couple := scene("organization", "pro", withJoinLinks, members("member", 4)), scene("couple", "standard", withJoinLinks)
	member, partner := domain.JoinLink{Role: "member"}, domain.JoinLink{Role: "partner"}
	for name, c := range map[string]struct {
		s     *domain.Snapshot
		link  domain.JoinLink
		owner domain.OtherMemberships
		live  int
		want  string
	}{
		"a full pool":       {s: organization, link: member, live: 49, want: "<nil>"},
		"too many":          {s: organization, link: member, live: 50, want: "already_invited: too_many_links"},
		"by a member":       {s: scene("organization", "pro", withJoinLinks, seenBy("ann", "member")), link: member, want: "forbidden: manager_only"},
		"not in a program":  {s: scene("organization", "pro"), link: member, want: "forbidden: no_join_links"},
		"for an owner":      {s: organization, link: domain.JoinLink{Role: "owner"}, want: "invalid_request: not_one_of: role"},
		"for a manager":     {s: organization, link: domain.JoinLink{Role: "admin"}, want: "invalid_request: not_one_of: role"},
		"for nobody":        {s: organization, link: domain.JoinLink{Role: "member", MaxUses: new(0)}, want: "invalid_request: out_of_range: max_uses"},
		"expired already":   {s: organization, link: domain.JoinLink{Role: "member", ExpiresAt: &noon}, want: "invalid_request: not_future: expires_at"},
		"by a payer":        {s: couple, link: partner, want: "<nil>"},
		"by a paired payer": {s: couple, link: partner, owner: domain.OtherMemberships{Paired: true}, want: "already_linked: you"},
		"by a partner":      {s: couple, link: partner, owner: domain.OtherMemberships{InheritsAccess: true}, want: "not_subscription_owner"},
	} {
		assert.Equal(t, c.want, fmt.Sprint(c.s.CheckNewJoinLink(&c.link, c.owner, c.live)), name)
	}
}

func TestAJoinLinkThatHasEndedAdmitsNobodyAndShowsNothing(t *testing.T) {
	t.Parallel()
	open := scene("organization", "pro", withJoinLinks, asAnn)
	closed := scene("organization", "pro", withJoinLinks, asAnn, func(s *domain.Snapshot) { s.Group.ClosedAt = &noon })
	for name, c := range map[string]struct {
		s      *domain.Snapshot
		link   domain.JoinLink
		status domain.JoinLinkStatus
		want   string
	}{
		"one use left":         {open, domain.JoinLink{Role: "member", MaxUses: new(2), Uses: 1, ExpiresAt: &tomorrow}, domain.JoinLinkActive, "<nil>"},
		"used up":              {open, domain.JoinLink{Role: "member", MaxUses: new(2), Uses: 2}, domain.JoinLinkUsedUp, "invitation_closed: used_up"},
		"expired":              {open, domain.JoinLink{Role: "member", ExpiresAt: &noon}, domain.JoinLinkExpired, "invitation_expired: join_link"},
		"revoked":              {open, domain.JoinLink{Role: "member", RevokedAt: &noon}, domain.JoinLinkRevoked, "invitation_closed: revoked"},
		"the group is closed":  {closed, domain.JoinLink{Role: "member"}, domain.JoinLinkRevoked, "invitation_closed: revoked"},
		"its role now manages": {open, domain.JoinLink{Role: "admin"}, domain.JoinLinkDisabled, "invitation_closed: revoked"},
		"its role is gone":     {open, domain.JoinLink{Role: "guest"}, domain.JoinLinkDisabled, "invitation_closed: revoked"},
		"links are turned off": {scene("organization", "pro", asAnn), domain.JoinLink{Role: "member"}, domain.JoinLinkDisabled, "invitation_closed: revoked"},
	} {
		assert.Equal(t, c.status, c.s.JoinLinkStatus(&c.link), name)
		assert.Equal(t, c.want, fmt.Sprint(c.s.CheckJoinLinkUse(&c.link, domain.Invitee{})), name)
		active, inv := c.status == domain.JoinLinkActive, c.s.AsInvitation(&c.link)
		assert.Equal(t, active, c.s.SeesNamesThrough(inv), name)
		assert.Equal(t, active, c.s.PlanShownThrough(inv) != "", name)
	}
}

func TestAJoinLinkAdmitsOnlyVerifiedAddressesAtItsDomains(t *testing.T) {
	t.Parallel()
	s, link := scene("organization", "pro", withJoinLinks, asAnn), &domain.JoinLink{Role: "member", Domains: []string{"a.example", "acme.example"}}
	for address, want := range map[string]string{
		"ann@acme.example":         "<nil>",
		"ann@eu.acme.example":      "wrong_recipient: domain",
		"ann@notacme.example":      "wrong_recipient: domain",
		"ann@acme.example.test":    "wrong_recipient: domain",
		"acme.example@example.com": "wrong_recipient: domain",
		"":                         "wrong_recipient: no_address",
	} {
		assert.Equal(t, want, fmt.Sprint(s.CheckJoinLinkUse(link, domain.Invitee{User: domain.User{EmailKey: address}})), address)
	}
	s.Actor.Unverified = true
	require.EqualError(t, s.CheckJoinLinkUse(link, domain.Invitee{User: domain.User{EmailKey: "ann@acme.example"}}), "wrong_recipient: unverified")
	require.NoError(t, s.CheckJoinLinkUse(&domain.JoinLink{Role: "member"}, domain.Invitee{}), "a link without domains")
}

func TestAJoinLinkIsCheckedLikeAnAcceptanceButHasNoClaimToASeat(t *testing.T) {
	t.Parallel()
	organization := func(details ...detail) *domain.Snapshot {
		return scene("organization", "pro", append([]detail{withJoinLinks, asAnn}, details...)...)
	}
	held := organization(members("member", 3), invited("admin", 1))
	bought := scene("advisor_seats", "base", withJoinLinks, asAnn, invitedOnABoughtSeat("external_consul"))
	notHeld := scene("advisor_seats", "base", withJoinLinks, asAnn, addOns("external_consul", 1), invited("external_consul", 1))
	mailed := func(inv domain.Invitation) domain.Invitee { return domain.Invitee{Mailed: &inv} }
	for name, c := range map[string]struct {
		s       *domain.Snapshot
		role    string
		invitee domain.Invitee
		want    domain.Code
	}{
		"held for another":       {held, "member", domain.Invitee{}, domain.SeatLimitReached},
		"held for them":          {held, "member", mailed(domain.Invitation{Role: "admin", Status: domain.Pending}), ""},
		"theirs is overdue":      {held, "member", mailed(domain.Invitation{Role: "admin", Status: domain.Pending, ExpiresAt: &noon}), domain.SeatLimitReached},
		"theirs is not paid":     {held, "member", mailed(domain.Invitation{Role: "admin", Status: domain.AwaitingPayment, PurchaseID: "pur_1"}), domain.SeatLimitReached},
		"bought for another":     {bought, "personal_advisor", domain.Invitee{}, domain.SeatLimitReached},
		"bought for them":        {bought, "personal_advisor", mailed(domain.Invitation{Role: "external_consul", Status: domain.Pending, SeatBought: true}), ""},
		"theirs is another pool": {bought, "personal_advisor", mailed(domain.Invitation{Role: "relative", Status: domain.Pending}), domain.SeatLimitReached},
		"invitations hold none":  {notHeld, "personal_advisor", domain.Invitee{}, ""},
		"in a trial":             {organization(trialUntil(tomorrow)), "member", domain.Invitee{}, ""},
		"set to cancel":          {organization(endsAt(tomorrow)), "member", domain.Invitee{}, ""},
		"past due":               {organization(status(domain.StatusPastDue)), "member", domain.Invitee{}, domain.SubscriptionPastDue},
		"a member":               {organization(seenBy("ann", "admin")), "member", domain.Invitee{}, domain.AlreadyMember},
		"removed since":          {organization(), "member", domain.Invitee{DepartedAt: noon.Add(time.Second)}, domain.InvitationClosed},
		"removed before":         {organization(), "member", domain.Invitee{DepartedAt: noon.Add(-time.Second)}, ""},
		"paired": {
			scene("couple", "standard", withJoinLinks, asAnn), "partner", domain.Invitee{Memberships: domain.OtherMemberships{Paired: true}}, domain.AlreadyLinked,
		},
	} {
		assert.Equal(t, c.want, codeOf(c.s.CheckJoinLinkUse(&domain.JoinLink{Role: c.role, CreatedAt: noon}, c.invitee)), name)
	}
}
