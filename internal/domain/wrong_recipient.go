package domain

import (
	"cmp"
	"maps"
	"time"
)

// These events say that someone came to an invitation or a join link with an account that it is not for.
const (
	EventInvitationWrongRecipient EventType = "invitation.wrong_recipient"
	EventJoinLinkWrongRecipient   EventType = "join_link.wrong_recipient"
)

// Mismatch says why an account is the wrong recipient.
type Mismatch string

// The mismatches. All but the first are also the reasons of their refusals.
const (
	MismatchOtherAddress Mismatch = "other_address"
	MismatchUnverified            = Mismatch(ReasonUnverified)
	MismatchNoAddress             = Mismatch(ReasonNoAddress)
	MismatchDomain                = Mismatch(ReasonDomain)
)

// Attempt records that an invitation or a join link refused an account as the wrong recipient.
type Attempt struct {
	// LinkID is the id of the invitation or of the join link.
	LinkID    string
	UserID    string
	GroupID   string
	Reason    Mismatch
	CreatedAt time.Time
}

// AttemptRefusedBy returns the actor's attempt on an invitation or a join link, if the error refuses them as the
// wrong recipient. Otherwise it returns nil.
func (s *Snapshot) AttemptRefusedBy(refused error, linkID string) *Attempt {
	if !HasCode(refused, WrongRecipient) {
		return nil
	}
	reason := cmp.Or(Mismatch(AsRefusal(refused).Reason), MismatchOtherAddress)
	return &Attempt{LinkID: linkID, UserID: s.Actor.UserID, GroupID: s.Group.ID, Reason: reason, CreatedAt: s.Now}
}

// Event returns the type and the data of the attempt's event.
func (a *Attempt) Event() (EventType, EventData) {
	if IsJoinLinkID(a.LinkID) {
		return EventJoinLinkWrongRecipient, EventData{"join_link_id": a.LinkID, "user_id": a.UserID, "reason": a.Reason}
	}
	return EventInvitationWrongRecipient, EventData{"invitation_id": a.LinkID, "user_id": a.UserID, "reason": a.Reason}
}

// SeenBy returns an event as one of its group's managers, or an admin key, may see it. A manager learns that the wrong
// account came to a link but not whose it is, because that person has not agreed to be known to the group.
func (e Event) SeenBy(actor Actor) Event {
	if actor.Admin || (e.Type != EventInvitationWrongRecipient && e.Type != EventJoinLinkWrongRecipient) {
		return e
	}
	e.Actor, e.Data = System.String(), maps.Clone(e.Data)
	delete(e.Data, "user_id")
	return e
}
