package domain_test

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

const day = 24 * time.Hour

var (
	shipped  = catalog.Default()
	noon     = time.Date(2030, 3, 15, 12, 0, 0, 0, time.UTC)
	tomorrow = noon.Add(day)
)

// detail is one fact about a scene.
type detail func(*domain.Snapshot)

// scene is a group on an active plan, as its owner finds it at noon, alone in it.
func scene(program, plan string, details ...detail) *domain.Snapshot {
	s := &domain.Snapshot{
		Program: shipped.Program(program), Now: noon,
		Actor: domain.Actor{UserID: "olive"}, Role: catalog.Owner,
		Group:           domain.Group{ID: "grp_1", Program: program, OwnerID: "olive", Headcount: map[string]int{catalog.Owner: 1}},
		OpenInvitations: domain.InvitationCounts{All: map[string]int{}, Unpaid: map[string]int{}, Bought: map[string]int{}},
	}
	s.Subscription = domain.NewSubscription(s.Program, "olive", noon).SubscriptionSummary
	if plan != "" {
		s.Subscription.Status = domain.StatusActive
		s.Subscription.Items = domain.Items{Plan: plan, Interval: catalog.Month, AddOns: map[string]int{}}
	}
	for _, add := range details {
		add(s)
	}
	return s
}

// wholeSubscription completes a scene's subscription with the fields of a new one.
func wholeSubscription(s *domain.Snapshot) domain.Subscription {
	sub := domain.NewSubscription(s.Program, s.Group.OwnerID, s.Now)
	sub.SubscriptionSummary = s.Subscription
	return sub
}

func members(role string, n int) detail {
	return func(s *domain.Snapshot) { s.Group.Headcount[role] += n }
}

func invited(role string, n int) detail {
	return func(s *domain.Snapshot) { s.OpenInvitations.All[role] += n }
}

// invitedOnABoughtSeat is an open invitation together with the add-on that was bought for it.
func invitedOnABoughtSeat(role string) detail {
	return func(s *domain.Snapshot) {
		s.OpenInvitations.All[role]++
		s.OpenInvitations.Bought[role]++
		s.Subscription.AddOns[role]++
	}
}

func addOns(role string, n int) detail {
	return func(s *domain.Snapshot) { s.Subscription.AddOns[role] += n }
}

func status(is domain.Status) detail {
	return func(s *domain.Snapshot) { s.Subscription.Status = is }
}

func trialUntil(end time.Time) detail {
	return func(s *domain.Snapshot) {
		s.Subscription.Status, s.Subscription.TrialEndsAt = domain.StatusTrialing, &end
	}
}

func endsAt(end time.Time) detail {
	return func(s *domain.Snapshot) { s.Subscription.EndsAt = &end }
}

func granted(grant domain.Grant) detail {
	return func(s *domain.Snapshot) { s.Subscription.Grant = &grant }
}

// seenBy makes another user the actor. An empty role makes them an outsider.
func seenBy(userID, role string) detail {
	return func(s *domain.Snapshot) { s.Actor, s.Role = domain.Actor{UserID: userID}, role }
}

// codeOf is empty for no error, and the text of one that is not a refusal.
func codeOf(err error) domain.Code {
	if refusal := domain.AsRefusal(err); refusal != nil {
		return refusal.Code
	} else if err != nil {
		return domain.Code(err.Error())
	}
	return ""
}
