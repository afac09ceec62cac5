package domain

import "github.com/seatshare/seatshare/internal/catalog"

// Invitee is the user who answers an invitation, with their other memberships and those of the group's
// owner.
type Invitee struct {
	User             User
	Memberships      OtherMemberships
	OwnerMemberships OtherMemberships
}

// CheckPairing refuses if the program allows a person one pairing, and the invitee or the owner is in
// one already.
func (invitee Invitee) CheckPairing(p *catalog.Program) error {
	refusal := &Error{Code: AlreadyLinked, Program: p.Key}
	switch {
	case !p.Features.OnePairingPerPerson:
		return nil
	case invitee.Memberships.Paired:
		return refusal.Because(ReasonYou)
	case invitee.OwnerMemberships.Paired:
		return refusal.Because(ReasonThem)
	}
	return nil
}

// AnsweredAlready reports whether the actor has given this answer before, so that repeating it succeeds
// and changes nothing. An acceptance counts only while the actor is still a member: a used link must
// not let a removed member back in.
func (s *Snapshot) AnsweredAlready(inv *Invitation, answer InvitationStatus) bool {
	return inv.Status == answer && inv.AnsweredBy == s.Actor.UserID && (answer == Declined || s.Role != "")
}

// CheckDecline refuses if the actor may not answer the invitation at all.
func (s *Snapshot) CheckDecline(inv *Invitation, invitee Invitee) error {
	switch status := inv.StatusAt(s.Now); {
	case status == Expired:
		return s.refuse(InvitationExpired)
	case status != Pending && status != PendingSend:
		return s.refuseClosed(inv)
	case invitee.User.ID == inv.InviterID:
		return s.refuse(OwnInvitation)
	case inv.EmailKey != "" && s.Actor.Unverified:
		return s.refuse(WrongRecipient).Because(ReasonUnverified)
	case inv.EmailKey != "" && inv.EmailKey != invitee.User.EmailKey:
		return s.refuse(WrongRecipient)
	}
	return nil
}

// CheckAccept refuses if the actor may not answer the invitation, or cannot join the group now.
func (s *Snapshot) CheckAccept(inv *Invitation, invitee Invitee) error {
	if err := s.CheckDecline(inv, invitee); err != nil {
		return err
	}
	if err := invitee.CheckPairing(s.Program); err != nil {
		return err
	}
	if s.Role != "" {
		return s.refuse(AlreadyMember)
	}
	return s.Seats(s.Program.Role(inv.Role)).CheckRoomFor(inv)
}

// NeedsRefusalNotice reports whether the inviter must be notified that an acceptance was refused. That
// is so for a refusal by the seat pool, once in each round.
func (i *Invitation) NeedsRefusalNotice(refused error) bool {
	refusal := AsRefusal(refused)
	return refusal != nil && refusal.Seats != nil && !i.RefusalNotified
}

// RefusalForInvitee removes the pool's status from a refusal by the seat pool. The invitee can do
// nothing about the pool, and may not be allowed to know the plan. Other errors are returned unchanged.
func RefusalForInvitee(refused error) error {
	refusal := AsRefusal(refused)
	if refusal == nil || refusal.Seats == nil {
		return refused
	}
	reworded := *refusal
	reworded.Seats = nil
	return reworded.Because(ReasonInvitee)
}

// RefusalForVisitor is like RefusalForInvitee, for someone who only looks at the invitation. In a
// program that hides the subscription, they learn that there is no seat but not why.
func (s *Snapshot) RefusalForVisitor(inv *Invitation, refused error) error {
	if refusal := AsRefusal(refused); refusal != nil && refusal.Seats != nil && !PlanShownTo(s.Program, inv.Role) {
		return s.refuse(SeatLimitReached).Because(ReasonInvitee)
	}
	return RefusalForInvitee(refused)
}
