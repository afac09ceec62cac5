package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// InviteParams is a request for a new invitation.
type InviteParams struct {
	Role string
	// Email and EmailKey are empty for a link invitation.
	Email        string
	EmailKey     string
	SeatsVersion *int64
	BuySeat      bool
}

// InviteFacts is what the rules need, besides the Snapshot, to decide on an invitation.
type InviteFacts struct {
	// OwnerMemberships summarizes the memberships of the group's owner.
	OwnerMemberships OtherMemberships
	// MemberID is the user id of the member who has the invited address, if there is one.
	MemberID string
	// OpenInvitationID is the id of an open invitation to the same address. In a program that allows
	// one invitation at a time, it is the id of any open invitation.
	OpenInvitationID string
	// InvitedInLastDay counts the group's invitations of the last 24 hours, and OldestInvitedAt is when
	// the oldest of them was made.
	InvitedInLastDay int
	OldestInvitedAt  time.Time
	// PurchaseOpen is true if the subscription has a purchase that is not finished.
	PurchaseOpen bool
}

// InviteDecision says how to proceed with an invitation that is allowed.
type InviteDecision struct {
	// ExistingID is set if an invitation that is already open must be returned instead of a new one.
	ExistingID string
	// BuySeat says that a seat must be paid for first.
	BuySeat bool
}

// CheckInvite decides on a new invitation. The most specific refusal wins. It checks the permission
// first, then the invitee, the subscription, whether the form was stale, and last the limits.
func (s *Snapshot) CheckInvite(params InviteParams, facts InviteFacts, limits Limits) (InviteDecision, error) {
	if err := s.RequireInviter(facts.OwnerMemberships); err != nil {
		return InviteDecision{}, err
	}
	role, err := s.checkInvitedRole(params.Role, params.EmailKey)
	if err != nil {
		return InviteDecision{}, err
	}
	if err := s.checkInvitee(facts); err != nil {
		if HasCode(err, AlreadyInvited) && s.Program.Invitations.OneAtATime {
			return InviteDecision{ExistingID: facts.OpenInvitationID}, nil
		}
		return InviteDecision{}, err
	}
	buy, err := s.findSeat(role, params, facts)
	if err != nil {
		return InviteDecision{}, err
	}
	if facts.InvitedInLastDay >= limits.InvitationsPerDay {
		return InviteDecision{}, s.overDailyLimit(ReasonInvitations, limits.InvitationsPerDay, facts.OldestInvitedAt)
	}
	return InviteDecision{BuySeat: buy}, nil
}

// RequireInviter refuses if the actor may not invite anyone to the group.
func (s *Snapshot) RequireInviter(owner OtherMemberships) error {
	if err := s.requirePayer(owner, NotSubscriptionOwner); err != nil {
		return err
	}
	return s.RequireManager()
}

// InviterID returns the user in whose name the actor invites. An admin key invites in the owner's name.
func (s *Snapshot) InviterID() string {
	if s.Actor.UserID == "" {
		return s.Group.OwnerID
	}
	return s.Actor.UserID
}

// checkInvitedRole returns the role if the actor may invite people to it. An empty emailKey asks for a
// link invitation, which is refused in a program that has none.
func (s *Snapshot) checkInvitedRole(roleKey, emailKey string) (*catalog.Role, error) {
	role, err := s.offeredRole(roleKey)
	if err != nil {
		return nil, err
	}
	if emailKey == "" && !s.Program.Invitations.Links {
		return nil, Invalid("email", ReasonRequired)
	}
	return role, nil
}

// checkInvitee refuses if the invitee is a member or invited already, or if the owner is in a pairing.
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

// findSeat refuses if the role's pool has no seat for the invitation. It returns true if the pool is
// full but the request asks to buy a seat, and one seat is enough.
func (s *Snapshot) findSeat(role *catalog.Role, params InviteParams, facts InviteFacts) (buy bool, err error) {
	seats := s.Seats(role)
	if err := seats.requireFresh(params.SeatsVersion); err != nil {
		return false, err
	}
	refusal := seats.CheckRoom()
	if refusal == nil {
		return false, nil
	}
	canBuy := HasCode(refusal, SeatLimitReached) && params.BuySeat && seats.sold
	if !canBuy {
		return false, refusal
	}
	if !seats.Limit.Allows(seats.Taken()) {
		return false, seats.refuse(SeatLimitReached).Because(ReasonOneNotEnough)
	}
	return true, s.checkSale(SeatCount{Role: role.Key, Quantity: 1}, facts.PurchaseOpen)
}

// CheckResend refuses if an invitation cannot be sent again. For one that is no longer open, the role,
// the invitee and the seats are checked as for a new invitation.
func (s *Snapshot) CheckResend(inv *Invitation, facts InviteFacts, limits Limits) error {
	if err := s.RequireManager(); err != nil {
		return err
	}
	if err := s.requireRightsOver(inv.Role); err != nil {
		return err
	}
	if inv.isFinal() || inv.Unpaid() {
		return s.refuseClosed(inv)
	}
	if !inv.StatusAt(s.Now).Open() {
		// The role is checked again because the catalog may have changed since the invitation was made.
		role, err := s.checkInvitedRole(inv.Role, inv.EmailKey)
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

// overDailyLimit returns the refusal for a daily limit. The request can be retried once the oldest of
// the counted requests is 24 hours old.
func (s *Snapshot) overDailyLimit(reason Reason, limit int, oldest time.Time) error {
	return &Error{Code: RateLimited, Reason: reason, Limit: &limit, RetryIn: oldest.Add(24 * time.Hour).Sub(s.Now)}
}

// CheckRevoke refuses if the actor may not revoke the invitation, or it is closed for good.
func (s *Snapshot) CheckRevoke(inv *Invitation) error {
	if err := s.RequireManager(); err != nil {
		return err
	}
	if inv.isFinal() {
		return s.refuseClosed(inv)
	}
	return nil
}

// ShouldRemind reports whether the invitation is still pending and the group could still admit the
// invitee.
func (s *Snapshot) ShouldRemind(inv *Invitation, owner OtherMemberships) bool {
	return inv.StatusAt(s.Now) == Pending &&
		Invitee{OwnerMemberships: owner}.CheckPairing(s.Program) == nil &&
		s.Seats(s.Program.Role(inv.Role)).CheckRoomFor(inv) == nil
}

func (s *Snapshot) refuseClosed(inv *Invitation) error {
	return s.refuse(InvitationClosed).Because(Reason(inv.Status))
}
