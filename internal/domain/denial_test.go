package domain_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/domain"
)

func TestAMemberLearnsWhyTheyHaveNoAccessUnlessThatIsHidden(t *testing.T) {
	t.Parallel()
	suspended := status(domain.StatusSuspended)
	for name, c := range map[string]struct {
		group           *domain.Snapshot
		role            string
		member, support domain.Denial
	}{
		"with access":      {scene("couple", "standard"), "partner", "", ""},
		"never subscribed": {scene("couple", ""), "partner", domain.DeniedNoSubscription, domain.DeniedNoSubscription},
		"ended":            {scene("couple", "standard", endsAt(noon)), "partner", domain.DeniedExpired, domain.DeniedExpired},
		"unpaid":           {scene("family", "guard", suspended), "adult", domain.DeniedPastDue, domain.DeniedPastDue},
		"a child":          {scene("family", "guard", suspended), "child", domain.DeniedPastDue, domain.DeniedPastDue},
		"hidden":           {scene("advisor_portfolio", "premium", suspended), "family", domain.DeniedGroupInactive, domain.DeniedPastDue},
		"hidden, to its owner": {
			scene("advisor_portfolio", "premium", trialUntil(noon), endsAt(noon)), "owner", domain.DeniedTrialExpired, domain.DeniedTrialExpired,
		},
	} {
		access := domain.AccessOf(c.group.Program, []domain.Membership{{Member: domain.Member{Role: c.role}, Subscription: c.group.Subscription}}, noon)
		assert.Equal(t, c.member, access.MemberDenial(domain.Actor{UserID: "bob"}), name)
		assert.Equal(t, c.support, access.MemberDenial(domain.Actor{Admin: true}), name)
		if c.role == "child" {
			c.member = domain.DeniedGroupInactive
		}
		assert.Equal(t, c.member, access.DenialInMessage(), name)
	}
}

func TestAnInvitationIsPendingOnlyForSomeoneWhoMayAcceptIt(t *testing.T) {
	t.Parallel()
	invited, other := domain.User{ID: "bob", EmailKey: "bob@example.com"}, domain.User{ID: "bob", EmailKey: "bob@work.example"}
	bob, yesterday := domain.Actor{UserID: "bob"}, noon.Add(-day)
	const pending, outside = domain.DeniedInvitationPending, domain.DeniedNotAMember
	for name, c := range map[string]struct {
		stored             *domain.User
		claimed            domain.User
		actor              domain.Actor
		issuedAt, departed time.Time
		status             domain.InvitationStatus
		expiresAt          *time.Time
		want               domain.Denial
	}{
		"the stored address":       {stored: &invited, actor: bob, status: domain.Pending, want: pending},
		"to an admin key":          {stored: &invited, actor: domain.Actor{Admin: true}, status: domain.PendingSend, want: pending},
		"an unknown user":          {actor: domain.Actor{Admin: true}, status: domain.Pending, want: domain.DeniedUnknownUser},
		"an address only in a JWT": {claimed: invited, actor: bob, status: domain.Pending, want: pending},
		"a JWT with a new address": {stored: &invited, claimed: other, actor: bob, issuedAt: noon, status: domain.Pending, want: outside},
		"a JWT with a former one":  {stored: &other, claimed: invited, actor: bob, issuedAt: yesterday, status: domain.Pending, want: outside},
		"an unverified address":    {stored: &invited, actor: domain.Actor{UserID: "bob", Unverified: true}, status: domain.Pending, want: outside},
		"its seat is unpaid":       {stored: &invited, actor: bob, status: domain.AwaitingPayment, want: outside},
		"it has expired":           {stored: &invited, actor: bob, status: domain.Pending, expiresAt: &noon, want: outside},
		"removed since":            {stored: &invited, actor: bob, status: domain.Pending, departed: noon, want: outside},
	} {
		inv := domain.Invitation{EmailKey: invited.EmailKey, InviterID: "olive", Status: c.status, ExpiresAt: c.expiresAt, CreatedAt: yesterday}
		outsider := domain.Outsider{User: c.stored, ProfileAsOf: noon, Invitations: []domain.ReceivedInvitation{{Invitation: inv, DepartedAt: c.departed}}}
		assert.Equal(t, c.want, outsider.Denial(c.actor, c.claimed, c.issuedAt, noon), name)
	}
}
