package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// NotifiedState is the part of the terms that people are told about.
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

// Notifications is what has become true since the last announcement.
type Notifications struct {
	// Changed reports a change of standing, and AccessChanged one that members feel.
	Changed       bool
	AccessChanged bool
	// Owner and Members are the notices owed, or empty.
	Owner      NoticeKind
	Members    NoticeKind
	ForOwner   NoticeFacts
	ForMembers NoticeFacts
}

// TakeNotifications returns the news and marks it told. Comparing states, and not following events, is what
// tells everyone once however webhooks are lost, repeated or reordered.
func (s *Subscription) TakeNotifications(p *catalog.Program, now time.Time) Notifications {
	terms := s.Terms(now)
	was, is := s.Notified, terms.notifiedState()
	s.Notified = is

	news := Notifications{
		Changed:       was.Plan != is.Plan || was.Status != is.Status || was.GivesAccess != is.GivesAccess || !sameTime(was.EndsAt, is.EndsAt),
		AccessChanged: was.GivesAccess != is.GivesAccess || (is.GivesAccess && was.Plan != is.Plan),
		Owner:         ownerNotice(was, is),
		ForOwner:      NoticeFacts{Plan: is.Plan, Date: terms.AccessEndsAt()},
	}
	if news.Owner == NoticePaymentFailed {
		news.ForOwner.Date = terms.GraceEndsAt
	}
	if !p.Features.HideSubscription {
		news.ForMembers.Plan = is.Plan
	}
	switch {
	case was.GivesAccess && !is.GivesAccess:
		news.Members = NoticeAccessLost
	case !was.GivesAccess && is.GivesAccess:
		news.Members = NoticeAccessGained
	case news.AccessChanged && !p.Features.HideSubscription:
		news.Members = NoticeAccessChanged
	}
	return news
}

func ownerNotice(was, is NotifiedState) NoticeKind {
	switch {
	case !is.Status.Running() && was.Status.Running():
		return NoticeSubscriptionEnded
	case !is.Status.Running() || is.FromGrant:
		return ""
	case is.Status.Unpaid() && !is.GivesAccess && (was.GivesAccess || !was.Status.Unpaid()):
		return NoticeSubscriptionSuspended
	case is.Status.Unpaid() && !was.Status.Unpaid():
		return NoticePaymentFailed
	case is.Status.Unpaid():
		return ""
	case was.Status.Unpaid():
		return NoticePaymentRecovered
	case !was.Status.Running() || was.FromGrant:
		return NoticeSubscriptionStarted
	case is.EndsAt != nil && !sameTime(was.EndsAt, is.EndsAt):
		return NoticeSubscriptionEnding
	case was.Plan != is.Plan:
		return NoticePlanChanged
	}
	return ""
}
