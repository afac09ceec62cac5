package domain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/domain"
)

func TestTheOwnerIsToldWhoComesAndGoes(t *testing.T) {
	t.Parallel()
	family, quiet := scene("family", "guard", seenBy("bob", "")), scene("family", "guard", seenBy("bob", ""))
	quiet.Program = new(*quiet.Program)
	quiet.Program.Features.NotifyOwner = false
	adult, child, inv := &domain.Member{UserID: "bob", Role: "adult"}, &domain.Member{UserID: "bob", Role: "child"}, &domain.Invitation{ID: "inv_1"}
	kinds := func(s *domain.Snapshot) []domain.NoticeKind {
		return []domain.NoticeKind{
			s.JoinNotice("adult").Kind, s.DeclineNotice(inv).Kind, s.LeaveNotice(adult).Kind, s.DeletionNotice(adult).Kind,
			s.LeaveNotice(child).Kind, s.DeletionNotice(child).Kind,
		}
	}
	assert.Equal(t, []domain.NoticeKind{"member_joined", "invitation_declined", "member_left", "member_deleted", "supervised_left", "member_deleted"}, kinds(family))
	assert.Equal(t, []domain.NoticeKind{"", "", "", "", "supervised_left", "member_deleted"}, kinds(quiet))
	assert.Equal(t, domain.NoticeFacts{Role: "child"}, family.DeletionNotice(child).Facts, "nothing identifies a deleted user")
	assert.Empty(t, scene("family", "guard").DeclineNotice(inv).Kind, "the owner has declined a manager's link")
}

func TestTheOwnerIsToldOfSeatsThatOthersBuy(t *testing.T) {
	t.Parallel()
	sub := wholeSubscription(scene("advisor_seats", "base"))
	for actor, want := range map[domain.Actor]domain.NoticeKind{
		{UserID: "olive"}: "", {UserID: "bob"}: domain.NoticeSeatsBought, {Admin: true}: domain.NoticeSeatsBought,
	} {
		assert.Equal(t, want, sub.SeatNotice(domain.NoticeSeatsBought, actor, domain.SeatCount{Quantity: 1}).Kind, actor)
	}
}

func TestMailAboutANewPlanDoesNotCallAGracePeriodACancellation(t *testing.T) {
	t.Parallel()
	s := scene("family", "guard", status(domain.StatusPastDue), granted(domain.Grant{Plan: "fortress", EndsAt: &tomorrow}))
	s.Subscription.GraceEndsAt = new(noon.Add(7 * day))
	sub := wholeSubscription(s)
	sub.TakeNotifications(s.Program, noon)
	n := sub.TakeNotifications(s.Program, noon.Add(2*day))
	assert.Equal(t, domain.NoticePlanChanged, n.Owner)
	assert.Nil(t, n.ForOwner.Date)
}
