package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// NotifiedState is the part of the terms that the owner and the members are notified about. It is
// stored as JSON.
type NotifiedState struct {
	Plan        string           `json:"plan"`
	Interval    catalog.Interval `json:"interval,omitempty"`
	Status      Status           `json:"status"`
	GivesAccess bool             `json:"live"`
	FromGrant   bool             `json:"granted"`
	EndsAt      *time.Time       `json:"ends_at"`
	// NextPlan is the plan of a pending downgrade.
	NextPlan string `json:"next_plan,omitempty"`
	// Billed is the state in Stripe alone. It is stored only beside a grant or the default plan.
	Billed *NotifiedState `json:"billed,omitempty"`
}

func (s Standing) notifiedState() NotifiedState {
	return NotifiedState{
		Plan: s.Plan, Interval: s.Interval, Status: s.Status, GivesAccess: s.GivesAccess, EndsAt: s.EndsAt,
		NextPlan: orElse(s.Downgrade(), Items{}).Plan,
	}
}

func (t Terms) notifiedState() NotifiedState {
	state := t.Standing.notifiedState()
	if t.Allowance.grant != nil || t.OnDefaultPlan {
		state.FromGrant, state.Billed = t.FromGrant, new(t.Billed.notifiedState())
	}
	return state
}

// billed returns the state in Stripe alone.
func (n NotifiedState) billed() NotifiedState {
	switch {
	case n.Billed != nil:
		return *n.Billed
	case n.FromGrant:
		// Release 0.1.0 did not store Billed, and mailed nothing about the bill during a grant.
		return NotifiedState{Status: StatusNone}
	}
	return n
}

func (n NotifiedState) differs(other NotifiedState) bool {
	return n.Plan != other.Plan || n.Status != other.Status || n.GivesAccess != other.GivesAccess || !sameTime(n.EndsAt, other.EndsAt)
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
	terms := s.Terms(p, now)
	before, after := s.Notified, terms.notifiedState()
	s.Notified = after

	n := Notifications{
		Changed:       before.differs(after) || before.billed().differs(after.billed()),
		AccessChanged: before.GivesAccess != after.GivesAccess || (after.GivesAccess && before.Plan != after.Plan),
		Owner:         billingNotice(before.billed(), after.billed()),
	}
	if n.Owner == "" && before.FromGrant {
		n.Owner = grantEndNotice(before, after)
	}
	n.ForOwner = terms.billingFacts(p, n.Owner)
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

// billingFacts returns what a billing mail of that kind says about the terms.
func (t Terms) billingFacts(p *catalog.Program, kind NoticeKind) NoticeFacts {
	facts := NoticeFacts{Plan: t.Billed.Plan, Date: earliest(t.Billed.EndsAt, t.Billed.GraceEndsAt), NeedsCard: t.Billed.NeedsCard}
	switch {
	case kind == NoticeSubscriptionStarted && t.Billed.Status == StatusTrialing:
		facts.Date = t.Billed.TrialEndsAt
	case kind == NoticeSubscriptionStarted:
		facts.Date = nil
	case kind == NoticePaymentFailed:
		facts.Date = t.Billed.GraceEndsAt
	case kind == NoticeDowngradeScheduled:
		facts.Plan, facts.Date = t.Billed.Next.Plan, t.Billed.CurrentPeriodEnd
	case kind == NoticePlanChanged && t.OnDefaultPlan:
		facts.Plan, facts.Date = t.Plan, nil // A grant has ended.
	case kind == NoticePlanChanged:
		facts.Date = t.ScheduledEnd() // The end of a grace period is no cancellation.
	}
	if t.Granted.GivesAccess {
		facts.GrantedPlan = t.Granted.Plan
	} else if plan := p.DefaultPlan(); plan != nil {
		facts.DefaultPlan = plan.Key
	}
	return facts
}

// billingNotice returns the owner's mail for a change of the state in Stripe, or "" if there is none to
// send.
func billingNotice(before, after NotifiedState) NoticeKind {
	switch {
	case !after.Status.Running() && before.Status.Running():
		return NoticeSubscriptionEnded
	case !after.Status.Running():
		return ""
	case after.Status.Unpaid() && !after.GivesAccess && (before.GivesAccess || !before.Status.Unpaid()):
		return NoticeSubscriptionSuspended
	case after.Status.Unpaid() && !before.Status.Unpaid():
		return NoticePaymentFailed
	case after.Status.Unpaid():
		return ""
	case before.Status.Unpaid():
		return NoticePaymentRecovered
	case !before.Status.Running():
		return NoticeSubscriptionStarted
	case after.EndsAt != nil && !sameTime(before.EndsAt, after.EndsAt):
		return NoticeSubscriptionEnding
	case before.Plan != after.Plan:
		return NoticePlanChanged
	case after.NextPlan != "" && after.EndsAt == nil && (after.NextPlan != before.NextPlan || before.EndsAt != nil):
		// While a cancellation is scheduled there is no renewal to speak of, so this mail waits until it is lifted.
		return NoticeDowngradeScheduled
	case after.EndsAt != nil && before.Interval != "" && before.Interval != after.Interval:
		return NoticeSubscriptionEnding // The payer has paid for a new period, and it still ends.
	}
	return ""
}

// grantEndNotice returns the owner's mail for the end of the grant that gave the plan, or "" if it has
// not ended or nothing is lost with it.
func grantEndNotice(before, after NotifiedState) NoticeKind {
	switch {
	case !before.GivesAccess:
		return ""
	case !after.GivesAccess && after.Status.Unpaid():
		return NoticeSubscriptionSuspended
	case !after.GivesAccess:
		return NoticeSubscriptionEnded
	case !after.FromGrant && before.Plan != after.Plan:
		return NoticePlanChanged
	}
	return ""
}
