package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// NotifiedState is the part of the terms that the owner and the members are notified about. It is
// stored as JSON.
type NotifiedState struct {
	Plan        string     `json:"plan"`
	Status      Status     `json:"status"`
	GivesAccess bool       `json:"live"`
	FromGrant   bool       `json:"granted"`
	EndsAt      *time.Time `json:"ends_at"`
}

func (t Terms) notifiedState() NotifiedState {
	return NotifiedState{Plan: t.Plan, Status: t.Status, GivesAccess: t.GivesAccess, FromGrant: t.FromGrant, EndsAt: t.EndsAt}
}

// Notifications describes what has changed since the last notification, and the mail to send about it.
type Notifications struct {
	// Changed is true if the plan, the status, the access or the end date has changed. AccessChanged is
	// true if the members have gained or lost access, or have another plan.
	Changed       bool
	AccessChanged bool
	// Owner and Members are the kinds of mail to send to each. They are empty for no mail.
	Owner      NoticeKind
	Members    NoticeKind
	ForOwner   NoticeFacts
	ForMembers NoticeFacts
}

// TakeNotifications compares the current terms with those last notified, returns the differences, and
// records the current terms as notified. Because it compares states instead of following events,
// everyone is notified once, however Stripe's webhooks are lost, repeated or reordered.
func (s *Subscription) TakeNotifications(p *catalog.Program, now time.Time) Notifications {
	terms := s.Terms(now)
	before, after := s.Notified, terms.notifiedState()
	s.Notified = after

	n := Notifications{
		Changed:       before.Plan != after.Plan || before.Status != after.Status || before.GivesAccess != after.GivesAccess || !sameTime(before.EndsAt, after.EndsAt),
		AccessChanged: before.GivesAccess != after.GivesAccess || (after.GivesAccess && before.Plan != after.Plan),
		Owner:         ownerNotice(before, after),
		ForOwner:      NoticeFacts{Plan: after.Plan, Date: terms.AccessEndsAt()},
	}
	if n.Owner == NoticePaymentFailed {
		n.ForOwner.Date = terms.GraceEndsAt
	}
	if !p.Features.HideSubscription {
		n.ForMembers.Plan = after.Plan
	}
	switch {
	case before.GivesAccess && !after.GivesAccess:
		n.Members = NoticeAccessLost
	case !before.GivesAccess && after.GivesAccess:
		n.Members = NoticeAccessGained
	case n.AccessChanged && !p.Features.HideSubscription:
		n.Members = NoticeAccessChanged
	}
	return n
}

// ownerNotice returns the billing mail for a change of state, or "" if there is none to send.
func ownerNotice(before, after NotifiedState) NoticeKind {
	switch {
	case !after.Status.Running() && before.Status.Running():
		return NoticeSubscriptionEnded
	case !after.Status.Running() || after.FromGrant:
		return ""
	case after.Status.Unpaid() && !after.GivesAccess && (before.GivesAccess || !before.Status.Unpaid()):
		return NoticeSubscriptionSuspended
	case after.Status.Unpaid() && !before.Status.Unpaid():
		return NoticePaymentFailed
	case after.Status.Unpaid():
		return ""
	case before.Status.Unpaid():
		return NoticePaymentRecovered
	case !before.Status.Running() || before.FromGrant:
		return NoticeSubscriptionStarted
	case after.EndsAt != nil && !sameTime(before.EndsAt, after.EndsAt):
		return NoticeSubscriptionEnding
	case before.Plan != after.Plan:
		return NoticePlanChanged
	}
	return ""
}
