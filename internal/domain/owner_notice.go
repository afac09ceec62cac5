package domain

import "slices"

// Mail that tells the owner who has come and gone. NoticeSupervisedLeft is of this sort too.
const (
	NoticeMemberJoined       NoticeKind = "member_joined"
	NoticeInvitationDeclined NoticeKind = "invitation_declined"
	NoticeMemberLeft         NoticeKind = "member_left"
	// NoticeMemberDeleted gives only the member's role, because everything else about them has been erased.
	NoticeMemberDeleted NoticeKind = "member_deleted"
)

// Mail that tells the owner that someone else has changed the number of add-ons on their bill.
const (
	NoticeSeatsBought   NoticeKind = "seats_bought"
	NoticeSeatsReleased NoticeKind = "seats_released"
)

// AboutMembership reports whether the mail tells the owner who has come or gone.
func (k NoticeKind) AboutMembership() bool {
	return slices.Contains([]NoticeKind{NoticeMemberJoined, NoticeInvitationDeclined, NoticeMemberLeft, NoticeMemberDeleted, NoticeSupervisedLeft}, k)
}

// ToOwnerAboutOthers reports whether the mail is that of an OwnerNotice.
func (k NoticeKind) ToOwnerAboutOthers() bool {
	return k.AboutMembership() || k == NoticeSeatsBought || k == NoticeSeatsReleased
}

// OwnerNotice is a mail to an owner about what someone else has done. Its Kind is empty if there is none to send.
type OwnerNotice struct {
	Kind  NoticeKind
	Facts NoticeFacts
}

// JoinNotice returns the owner's mail about the actor, who has joined in that role.
func (s *Snapshot) JoinNotice(role string) OwnerNotice {
	if !s.Program.Features.NotifyOwner {
		return OwnerNotice{}
	}
	return OwnerNotice{NoticeMemberJoined, NoticeFacts{UserID: s.Actor.UserID, Role: role}}
}

// DeclineNotice returns the owner's mail about an invitation that the actor has declined. It names the invited
// address and not the actor, who never agreed to be known to the group.
func (s *Snapshot) DeclineNotice(inv *Invitation) OwnerNotice {
	if !s.Program.Features.NotifyOwner || s.Actor.UserID == s.Group.OwnerID {
		return OwnerNotice{}
	}
	return OwnerNotice{NoticeInvitationDeclined, NoticeFacts{InvitationID: inv.ID}}
}

// LeaveNotice returns the owner's mail about a member who has left.
func (s *Snapshot) LeaveNotice(member *Member) OwnerNotice {
	facts := NoticeFacts{UserID: member.UserID, Role: member.Role}
	switch {
	case Supervised(s.Program, member.Role):
		return OwnerNotice{NoticeSupervisedLeft, facts}
	case s.Program.Features.NotifyOwner:
		return OwnerNotice{NoticeMemberLeft, facts}
	}
	return OwnerNotice{}
}

// DeletionNotice returns the owner's mail about a member whose account has been deleted. It is sent where
// their leaving would have been.
func (s *Snapshot) DeletionNotice(member *Member) OwnerNotice {
	if s.LeaveNotice(member).Kind == "" {
		return OwnerNotice{}
	}
	return OwnerNotice{NoticeMemberDeleted, NoticeFacts{Role: member.Role}}
}

// SeatNotice returns the owner's mail, of the kind NoticeSeatsBought or NoticeSeatsReleased, about seats that the
// actor has bought or released. An admin key counts as someone else, because it does not say for whom it acts.
func (s *Subscription) SeatNotice(kind NoticeKind, actor Actor, seats SeatCount) OwnerNotice {
	if s.OwnerID == "" || actor.UserID == s.OwnerID {
		return OwnerNotice{}
	}
	return OwnerNotice{kind, NoticeFacts{UserID: actor.UserID, Role: seats.Role, Quantity: seats.Quantity}}
}

// PersonID returns the user whom the mail names, or "" if it names nobody. Mail to a member names the owner
// unless it is about someone else.
func (n *Notice) PersonID(ownerID string) string {
	if n.Facts.UserID != "" || n.Kind.ToOwnerAboutOthers() {
		return n.Facts.UserID
	}
	return ownerID
}
