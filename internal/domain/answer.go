package domain

import "github.com/seatshare/seatshare/internal/catalog"

// Invitee is the user who answers an invitation, with what the rules need to know of both sides.
type Invitee struct {
	User             User
	Memberships      OtherMemberships
	OwnerMemberships OtherMemberships
}

// CheckPairing refuses a second link to either side, where a person has one at most.
func (who Invitee) CheckPairing(p *catalog.Program) error {
	refusal := &Error{Code: AlreadyLinked, Program: p.Key}
	switch {
	case !p.Features.OnePairingPerPerson:
		return nil
	case who.Memberships.Paired:
		return refusal.Because(ReasonYou)
	case who.OwnerMemberships.Paired:
		return refusal.Because(ReasonThem)
	}
	return nil
}

// AnsweredAlready reports that the actor has given this answer before and that it still stands, so
// that repeating it succeeds and changes nothing. A used link never lets a removed member back in.
func (s *Snapshot) AnsweredAlready(inv *Invitation, answer InvitationStatus) bool {
	return inv.Status == answer && inv.AnsweredBy == s.Actor.UserID && (answer == Declined || s.Role != "")
}

// CheckDecline reports why the actor cannot answer the invitation at all.
func (s *Snapshot) CheckDecline(inv *Invitation, who Invitee) error {
	switch status := inv.StatusAt(s.Now); {
	case status == Expired:
		return s.refuse(InvitationExpired)
	case status != Pending && status != PendingSend:
		return s.refuseClosed(inv)
	case who.User.ID == inv.InviterID:
		return s.refuse(OwnInvitation)
	case inv.EmailKey != "" && s.Actor.Unverified:
		return s.refuse(WrongRecipient).Because(ReasonUnverified)
	case inv.EmailKey != "" && inv.EmailKey != who.User.EmailKey:
		return s.refuse(WrongRecipient)
	}
	return nil
}

// CheckAccept reports why the actor cannot join by the invitation.
func (s *Snapshot) CheckAccept(inv *Invitation, who Invitee) error {
	if err := s.CheckDecline(inv, who); err != nil {
		return err
	}
	if err := who.CheckPairing(s.Program); err != nil {
		return err
	}
	if s.Role != "" {
		return s.refuse(AlreadyMember)
	}
	return s.Seats(s.Program.Role(inv.Role)).CheckRoomFor(inv)
}

// NeedsRefusalNotice reports whether a refused acceptance is one that the inviter has yet to hear of.
func (i *Invitation) NeedsRefusalNotice(refused error) bool {
	refusal := AsRefusal(refused)
	return refusal != nil && refusal.Seats != nil && !i.RefusalNotified
}

// RefusalForInvitee rewords a pool's refusal for someone outside the group, who can do nothing about it and
// may not be allowed to know the plan.
func RefusalForInvitee(refused error) error {
	refusal := AsRefusal(refused)
	if refusal == nil || refusal.Seats == nil {
		return refused
	}
	reworded := *refusal
	reworded.Seats = nil
	return reworded.Because(ReasonInvitee)
}

// RefusalForVisitor is ForInvitee for someone who only looks at the invitation. Where the subscription is
// hidden, they learn that there is no seat and not why.
func (s *Snapshot) RefusalForVisitor(inv *Invitation, refused error) error {
	if refusal := AsRefusal(refused); refusal != nil && refusal.Seats != nil && !PlanShownTo(s.Program, inv.Role) {
		return s.refuse(SeatLimitReached).Because(ReasonInvitee)
	}
	return RefusalForInvitee(refused)
}
