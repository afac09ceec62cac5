package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Standing is the part of the terms that people are told about.
type Standing struct {
	Plan    string     `json:"plan"`
	Status  Status     `json:"status"`
	Live    bool       `json:"live"`
	Granted bool       `json:"granted"`
	EndsAt  *time.Time `json:"ends_at"`
}

func (t Terms) standing() Standing {
	return Standing{Plan: t.Plan, Status: t.Status, Live: t.Live, Granted: t.Granted, EndsAt: t.EndsAt}
}

// News is what has become true since the last announcement.
type News struct {
	// Changed reports a change of standing, and AccessChanged one that members feel.
	Changed       bool
	AccessChanged bool
	// Owner and Members are the notices owed, or empty.
	Owner      NoticeKind
	Members    NoticeKind
	ForOwner   NoticeFacts
	ForMembers NoticeFacts
}

// Announce returns the news and marks it told. Comparing states, and not following events, is what
// tells everyone once however webhooks are lost, repeated or reordered.
func (s *Subscription) Announce(p *catalog.Program, now time.Time) News {
	terms := s.Terms(now)
	was, is := s.Announced, terms.standing()
	s.Announced = is

	news := News{
		Changed:       was.Plan != is.Plan || was.Status != is.Status || was.Live != is.Live || !sameTime(was.EndsAt, is.EndsAt),
		AccessChanged: was.Live != is.Live || (is.Live && was.Plan != is.Plan),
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
	case was.Live && !is.Live:
		news.Members = NoticeAccessLost
	case !was.Live && is.Live:
		news.Members = NoticeAccessGained
	case news.AccessChanged && !p.Features.HideSubscription:
		news.Members = NoticeAccessChanged
	}
	return news
}

func ownerNotice(was, is Standing) NoticeKind {
	switch {
	case !is.Status.Running() && was.Status.Running():
		return NoticeSubscriptionEnded
	case !is.Status.Running() || is.Granted:
		return ""
	case is.Status.Unpaid() && !is.Live && (was.Live || !was.Status.Unpaid()):
		return NoticeSubscriptionSuspended
	case is.Status.Unpaid() && !was.Status.Unpaid():
		return NoticePaymentFailed
	case is.Status.Unpaid():
		return ""
	case was.Status.Unpaid():
		return NoticePaymentRecovered
	case !was.Status.Running() || was.Granted:
		return NoticeSubscriptionStarted
	case is.EndsAt != nil && !sameTime(was.EndsAt, is.EndsAt):
		return NoticeSubscriptionEnding
	case was.Plan != is.Plan:
		return NoticePlanChanged
	}
	return ""
}
