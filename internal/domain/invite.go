package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// InviteParams is an invitation that has yet to be made.
type InviteParams struct {
	Role string
	// Email and EmailKey are empty for a link invitation.
	Email        string
	EmailKey     string
	SeatsVersion *int64
	BuySeat      bool
}

// InviteFacts is what deciding on an invitation needs besides the Snapshot.
type InviteFacts struct {
	// OwnerMemberships is what the group's owner has elsewhere in the program.
	OwnerMemberships OtherMemberships
	// MemberID is the member who has the invited address, if any.
	MemberID string
	// OpenInvitationID is an open invitation to the same address or, where there is one at a time, any open one.
	OpenInvitationID string
	// InvitedInLastDay counts the group's invitations of the last 24 hours, and FirstToday is the oldest's time.
	InvitedInLastDay int
	OldestInvitedAt  time.Time
	PurchaseOpen     bool
}

// InviteDecision is how an allowed invitation goes ahead.
type InviteDecision struct {
	// ExistingID is the open invitation that answers the request in place of a new one.
	ExistingID string
	// BuySeat says that a seat must be paid for first.
	BuySeat bool
}

// CheckInvite decides on a new invitation. The most specific refusal wins: permission, then who,
// then the subscription, then a stale form, then the limit.
func (s *Snapshot) CheckInvite(proposal InviteParams, facts InviteFacts, limits Limits) (InviteDecision, error) {
	if err := s.RequireInviter(facts.OwnerMemberships); err != nil {
		return InviteDecision{}, err
	}
	role, err := s.checkInvitedRole(proposal.Role, proposal.EmailKey)
	if err != nil {
		return InviteDecision{}, err
	}
	if err := s.checkInvitee(facts); err != nil {
		if HasCode(err, AlreadyInvited) && s.Program.Invitations.OneAtATime {
			return InviteDecision{ExistingID: facts.OpenInvitationID}, nil
		}
		return InviteDecision{}, err
	}
	buy, err := s.findSeat(role, proposal, facts)
	if err != nil {
		return InviteDecision{}, err
	}
	if facts.InvitedInLastDay >= limits.InvitationsPerDay {
		return InviteDecision{}, s.overDailyLimit(ReasonInvitations, limits.InvitationsPerDay, facts.OldestInvitedAt)
	}
	return InviteDecision{BuySeat: buy}, nil
}

// RequireInviter reports why the actor cannot invite anyone to the group.
func (s *Snapshot) RequireInviter(owner OtherMemberships) error {
	if err := s.requirePayer(owner, NotSubscriptionOwner); err != nil {
		return err
	}
	return s.RequireManager()
}

// InviterID is the user in whose name the actor invites: the owner, for an admin key.
func (s *Snapshot) InviterID() string {
	if s.Actor.UserID == "" {
		return s.Group.OwnerID
	}
	return s.Actor.UserID
}

// checkInvitedRole returns the role, if the program invites to it in that way. The key is empty for a link.
func (s *Snapshot) checkInvitedRole(roleKey, emailKey string) (*catalog.Role, error) {
	role, err := InvitableRole(s.Program, "role", roleKey)
	if err == nil && emailKey == "" && !s.Program.Invitations.Links {
		return nil, Invalid("email", ReasonRequired)
	}
	return role, err
}

func (s *Snapshot) checkInvitee(facts InviteFacts) error {
	switch {
	case facts.MemberID != "" && facts.MemberID == s.Actor.UserID:
		return s.refuse(OwnInvitation)
	case s.Program.Features.OnePairingPerPerson && facts.OwnerMemberships.Paired:
		return s.refuse(AlreadyLinked).Because(ReasonYou)
	case facts.MemberID != "":
		return s.refuse(AlreadyMember)
	case facts.OpenInvitationID != "" && s.Program.Invitations.OneAtATime:
		return s.refuse(AlreadyInvited).Because(ReasonOneAtATime)
	case facts.OpenInvitationID != "":
		return s.refuse(AlreadyInvited)
	}
	return nil
}

func (s *Snapshot) findSeat(role *catalog.Role, proposal InviteParams, facts InviteFacts) (buy bool, err error) {
	seats := s.Seats(role)
	if err := seats.requireFresh(proposal.SeatsVersion); err != nil {
		return false, err
	}
	full := seats.CheckRoom()
	if !HasCode(full, SeatLimitReached) || !proposal.BuySeat || len(seats.Offers) == 0 {
		return false, full
	}
	if !seats.Limit.Allows(seats.Taken()) {
		return false, seats.refuse(SeatLimitReached).Because(ReasonOneNotEnough)
	}
	return true, s.checkSale(role.Key, facts.PurchaseOpen)
}

// CheckResend reports why an invitation cannot be sent again. One that is no longer open is checked
// as a new one would be.
func (s *Snapshot) CheckResend(inv *Invitation, facts InviteFacts, limits Limits) error {
	if err := s.RequireManager(); err != nil {
		return err
	}
	if inv.isFinal() || inv.Unpaid() {
		return s.refuseClosed(inv)
	}
	if !inv.StatusAt(s.Now).Open() {
		role, err := s.checkInvitedRole(inv.Role, inv.EmailKey) // the catalog may have changed
		if err != nil {
			return err
		}
		if err := s.checkInvitee(facts); err != nil {
			return err
		}
		if err := s.Seats(role).CheckRoom(); err != nil {
			return err
		}
	}
	if recent := inv.recentResends(s.Now); len(recent) >= limits.ResendsPerDay {
		return s.overDailyLimit(ReasonResends, limits.ResendsPerDay, recent[len(recent)-limits.ResendsPerDay])
	}
	return nil
}

// overDailyLimit refuses until the oldest of what was counted is a day old.
func (s *Snapshot) overDailyLimit(reason Reason, limit int, oldest time.Time) error {
	return &Error{Code: RateLimited, Reason: reason, Limit: &limit, RetryIn: oldest.Add(24 * time.Hour).Sub(s.Now)}
}

// CheckRevoke reports why an invitation cannot be revoked.
func (s *Snapshot) CheckRevoke(inv *Invitation) error {
	if err := s.RequireManager(); err != nil {
		return err
	}
	if inv.isFinal() {
		return s.refuseClosed(inv)
	}
	return nil
}

// ShouldRemind reports whether the invitation is still pending and the group could still admit.
func (s *Snapshot) ShouldRemind(inv *Invitation, owner OtherMemberships) bool {
	return inv.StatusAt(s.Now) == Pending &&
		Invitee{OwnerMemberships: owner}.CheckPairing(s.Program) == nil &&
		s.Seats(s.Program.Role(inv.Role)).CheckRoomFor(inv) == nil
}

func (s *Snapshot) refuseClosed(inv *Invitation) error {
	return s.refuse(InvitationClosed).Because(Reason(inv.Status))
}
