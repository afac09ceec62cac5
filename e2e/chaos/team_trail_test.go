package chaos_test

import (
	"iter"
	"maps"
	"strings"
	"time"
)

// funding is what the trail says of one subscription.
type funding struct {
	bill bill
	// pending is the lower plan that the renewal will bill, or "".
	pending string
	grant   grant
}

// terms restates two rules. The default plan takes the place of a bill that is not live, and a pool cannot grow
// beyond what a pending downgrade leaves. A team's grants have no end, so no time is needed.
func (f funding) terms(p *program) terms {
	if p == workspace && !f.bill.live() {
		f.bill, f.pending = bill{plan: "free", status: "active"}, ""
	}
	t := p.termsOf(f.bill, f.grant, time.Time{})
	if f.pending != "" {
		f.bill.plan = f.pending
		t.admits = p.termsOf(f.bill, f.grant, time.Time{}).admits
	}
	return t
}

// teamMoment is the state of a team at one point of the audit trail.
type teamMoment struct {
	funding
	// roles holds each member's role.
	roles map[string]string
}

// teamStep is an event of a team, with the state before and after it.
type teamStep struct {
	eventRow
	before, after teamMoment
}

// replayTeam yields each of a team's events. It follows every subscription, because a transfer may move the team to
// another one.
func (e *evidence) replayTeam(t *team) iter.Seq[teamStep] {
	return func(yield func(teamStep) bool) {
		fundings, m := map[string]funding{}, teamMoment{roles: map[string]string{}}
		for _, event := range e.events {
			switch f, data := fundings[event.SubscriptionID], event.Data; event.Type {
			case "subscription.updated":
				fundings[event.SubscriptionID] = funding{bill{plan: data.BilledPlan, status: data.BilledStatus}, data.PendingPlan, f.grant}
			case "subscription.grant_set", "subscription.grant_removed":
				fundings[event.SubscriptionID] = funding{f.bill, f.pending, data.Grant}
			}
			if event.GroupID != t.id {
				continue
			}
			before := m
			m = teamMoment{fundings[event.SubscriptionID], rolesAfter(event, m.roles)}
			if !yield(teamStep{event, before, m}) {
				return
			}
		}
	}
}

func rolesAfter(event eventRow, before map[string]string) map[string]string {
	roles := maps.Clone(before)
	switch data := event.Data; event.Type {
	case "group.created":
		roles[data.OwnerID] = "owner"
	case "member.joined", "member.role_changed":
		roles[data.UserID] = data.Role
	case "member.removed", "member.left":
		delete(roles, data.UserID)
	case "group.owner_changed":
		roles[ownerIn(before)], roles[data.UserID] = data.Role, "owner"
	}
	return roles
}

func (e *evidence) lastTeamMoment(t *team) (last teamMoment) {
	for step := range e.replayTeam(t) {
		last = step.after
	}
	return last
}

func ownerIn(roles map[string]string) string {
	for name, role := range roles {
		if role == "owner" {
			return name
		}
	}
	return ""
}

func (m teamMoment) seated() (n int) {
	for _, role := range m.roles {
		if takesSeat(role) {
			n++
		}
	}
	return n
}

// actorRole returns the role that the event's actor had before it. An admin key has the owner's rights.
func (s teamStep) actorRole() string {
	if s.Actor == "admin" {
		return "owner"
	}
	return s.before.roles[strings.TrimPrefix(s.Actor, "user:")]
}
