package chaos_test

import (
	"iter"
	"slices"
	"time"
)

// moment is the state of a payer's groups at one point of the audit trail.
type moment struct {
	*program
	bill  bill
	grant grant
	// billHidden is true while the trail does not say what Stripe bills. Version 0.1.0 leaves that out
	// of its events while there is a grant.
	billHidden bool
	// clock is a time that every later decision comes after. An event's own time would not do, because
	// a grant can end between a decision and its event.
	clock time.Time
	// open holds the ids of the open groups, oldest first.
	open []string
	// services holds each member's services, by group and then by user. The owner is one of them.
	services map[string]map[string][]string
}

// replay yields each event of a payer's subscription, with the state just after it. The events that
// change the state are written under the subscription's lock, so their order is that of the decisions.
func (e *evidence) replay(a *account) iter.Seq2[eventRow, *moment] {
	return func(yield func(eventRow, *moment) bool) {
		m := &moment{program: a.program, services: map[string]map[string][]string{}}
		for _, event := range e.trails[e.subscriptions[a.groups[0].id].ID] {
			m.apply(event)
			slices.SortFunc(m.open, func(a, b string) int { return e.subscriptions[a].Age - e.subscriptions[b].Age })
			if !yield(event, m) {
				return
			}
		}
	}
}

// lastMoment returns the state at the end of the trail.
func (e *evidence) lastMoment(a *account) (last *moment) {
	for _, m := range e.replay(a) {
		last = m
	}
	last.clock = e.gatheredAt
	return last
}

func (m *moment) apply(event eventRow) {
	switch data, members := event.Data, m.services[event.GroupID]; event.Type {
	case "subscription.updated":
		m.clock, m.billHidden = event.CreatedAt, data.Granted && data.BilledStatus == ""
		m.bill = bill{data.BilledPlan, data.BilledStatus, sum(data.BilledAddOns)}
		if !data.Granted && data.BilledStatus == "" {
			m.bill = bill{data.Plan, data.Status, sum(data.AddOns)}
		}
	case "subscription.grant_set", "subscription.grant_removed":
		m.grant = data.Grant
	case "group.created":
		m.open, m.services[event.GroupID] = append(m.open, event.GroupID), map[string][]string{data.OwnerID: nil}
	case "group.closed":
		m.open = slices.DeleteFunc(m.open, func(id string) bool { return id == event.GroupID })
		clear(members)
	case "member.joined", "member.services_changed":
		members[data.UserID] = data.Services
	case "member.removed":
		delete(members, data.UserID)
	}
}

func (m *moment) terms() terms { return m.termsOf(m.bill, m.grant, m.clock) }

// seated counts the seats that a group's members take.
func (m *moment) seated(groupID string) int { return len(m.services[groupID]) - 1 + m.ownerSeats }

// holders counts the members of a group who have a service.
func (m *moment) holders(groupID, service string) (n int) {
	for _, services := range m.services[groupID] {
		if slices.Contains(services, service) {
			n++
		}
	}
	return n
}

// place is 1 for the oldest open group, 2 for the next, and 0 for one that is closed.
func (m *moment) place(groupID string) int { return slices.Index(m.open, groupID) + 1 }

func sum(quantities map[string]int64) (total int) {
	for _, n := range quantities {
		total += int(n)
	}
	return total
}
