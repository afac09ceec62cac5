package domain_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

var asAnn = seenBy("ann", "")

func openLink(role string) *domain.Invitation {
	return &domain.Invitation{Role: role, InviterID: "olive", Status: domain.Pending, CreatedAt: noon.Add(-day), ExpiresAt: &tomorrow}
}

// hiding sets what a copy of the scene's program hides.
func hiding(members, subscription bool) detail {
	return func(s *domain.Snapshot) {
		s.Program = new(*s.Program)
		s.Program.Features.HideMembers, s.Program.Features.HideSubscription = members, subscription
	}
}

func TestASeatBoughtForSomeoneServesThemWhicheverInvitationTheyUse(t *testing.T) {
	t.Parallel()
	s := scene("advisor_seats", "base", invitedOnABoughtSeat("external_consul"), asAnn)
	for name, c := range map[string]struct {
		mailed *domain.Invitation
		want   domain.Code
	}{
		"bought for them":        {&domain.Invitation{Role: "external_consul", Status: domain.Pending, SeatBought: true}, ""},
		"bought for another":     {nil, domain.SeatLimitReached},
		"theirs is not paid":     {&domain.Invitation{Role: "external_consul", Status: domain.AwaitingPayment}, domain.SeatLimitReached},
		"theirs is overdue":      {&domain.Invitation{Role: "external_consul", Status: domain.Pending, SeatBought: true, ExpiresAt: &noon}, domain.SeatLimitReached},
		"theirs is another pool": {&domain.Invitation{Role: "relative", Status: domain.Pending, SeatBought: true}, domain.SeatLimitReached},
	} {
		assert.Equal(t, c.want, codeOf(s.CheckAccept(openLink("personal_advisor"), domain.Invitee{Mailed: c.mailed})), name)
	}
}

func TestAnInvitationFromBeforeADepartureNeedsAResend(t *testing.T) {
	t.Parallel()
	s, link := scene("family", "guard", asAnn), openLink("adult")
	departed := domain.Invitee{DepartedAt: noon.Add(-time.Hour)}
	require.EqualError(t, s.CheckAccept(link, departed), "invitation_closed: departed")
	require.EqualError(t, s.CheckDecline(link, departed), "invitation_closed: departed")
	assert.Equal(t, domain.AlreadyMember, codeOf(scene("family", "guard", seenBy("ann", "child")).CheckAccept(link, departed)))
	require.NoError(t, s.CheckAccept(link, domain.Invitee{}), "someone else")
	require.NoError(t, s.CheckAccept(link, domain.Invitee{DepartedAt: noon.Add(-2 * day)}), "a new invitation")
	link.Resend(s.Program, noon)
	require.NoError(t, s.CheckAccept(link, departed))
}

func TestARefusedInviteeLearnsNothingThatIsHidden(t *testing.T) {
	t.Parallel()
	const program = "organization"
	byPool := &domain.Error{Code: domain.GroupLimitReached, Program: program, Used: new(4), Limit: new(3), Seats: &domain.Seats{}}
	paired := &domain.Error{Code: domain.AlreadyLinked, Reason: domain.ReasonThem, Program: program}
	noSeat := &domain.Error{Code: domain.SeatLimitReached, Reason: domain.ReasonInvitee, Program: program}
	withoutFigures := &domain.Error{Code: byPool.Code, Reason: domain.ReasonInvitee, Program: program}
	withFigures := &domain.Error{Code: byPool.Code, Reason: domain.ReasonInvitee, Program: program, Used: new(4), Limit: new(3)}
	for name, c := range map[string]struct {
		hidden        detail
		role          string
		refusal, want *domain.Error
	}{
		"nothing hidden":      {hiding(false, false), "member", byPool, withFigures},
		"members hidden":      {hiding(true, false), "member", byPool, withoutFigures},
		"subscription hidden": {hiding(false, true), "member", byPool, noSeat},
		"invited to manage":   {hiding(true, true), "admin", byPool, withFigures},
		"a hidden partner":    {hiding(true, false), "member", paired, noSeat},
		"a visible partner":   {hiding(false, true), "member", paired, paired},
	} {
		assert.Equal(t, c.want, scene(program, "pro", c.hidden).RefusalForInvitee(openLink(c.role), c.refusal), name)
	}
}

func TestSlotsAreHiddenWithTheMembersOrTheSubscription(t *testing.T) {
	t.Parallel()
	adult := seenBy("ann", "adult")
	assert.True(t, scene("family", "guard", adult).SeesSlots())
	assert.False(t, scene("family", "guard", adult, hiding(true, false)).SeesSlots())
	assert.False(t, scene("family", "guard", adult, hiding(false, true)).SeesSlots())
	assert.True(t, scene("family", "guard", seenBy("olive", catalog.Owner), hiding(true, true)).SeesSlots())
}

func TestALinkShowsTheGroupOnlyWhileItIsOpen(t *testing.T) {
	t.Parallel()
	outsider, link := scene("family", "guard", asAnn), openLink("adult")
	assert.True(t, outsider.SeesNamesThrough(link))
	assert.Equal(t, "guard", outsider.PlanShownThrough(link))

	link.ExpiresAt = &noon
	assert.False(t, outsider.SeesNamesThrough(link))
	assert.Empty(t, outsider.PlanShownThrough(link))
	assert.True(t, scene("family", "guard", seenBy("ann", "child")).SeesNamesThrough(link))
}

func TestNoMailGoesOutAboutARevokedInvitation(t *testing.T) {
	t.Parallel()
	link := openLink("adult")
	assert.True(t, link.NoticeApplies(domain.NoticeAcceptanceRefused, noon))
	link.End(domain.Revoked)
	assert.False(t, link.NoticeApplies(domain.NoticeAcceptanceRefused, noon))
}

func TestTheInviterHearsNothingOfAnInviteeWhoIsInTooManyGroups(t *testing.T) {
	t.Parallel()
	s, link := scene("organization", "pro", asAnn, withJoinLinks), openLink("member")
	s.Program.MaxGroupsPerUser = 2
	require.NoError(t, s.CheckAccept(link, domain.Invitee{OtherGroups: 1}))

	members("member", 4)(s) // The group is full too, which the inviter would be notified of.
	refusal := s.CheckAccept(link, domain.Invitee{OtherGroups: 2})
	require.EqualError(t, s.RefusalForInvitee(link, refusal), "group_limit_reached: groups_per_user")
	assert.False(t, link.NeedsRefusalNotice(refusal))
	assert.Equal(t, refusal, s.CheckJoinLinkUse(&domain.JoinLink{Role: "member"}, domain.Invitee{OtherGroups: 2}))
}
