package chaos_test

import (
	"cmp"
	"maps"
	"slices"
)

// checkGrowth replays the trail to find a group, a member or a service that was added beyond the limit
// on groups or on slots. The limit on seats is checkLimits' job.
func (e *evidence) checkGrowth(g *group, breach report) {
	had := map[string][]string{} // Each member's services before the event.
	for event, m := range e.replay(g.account) {
		if event.GroupID != g.id {
			continue
		}
		limits, data := m.terms(), event.Data
		switch event.Type {
		case "group.created", "invitation.created", "member.joined":
			// A payer with no plan may have one group.
			if allowed := max(limits.groups, 1); m.place(g.id) > allowed && !m.billHidden {
				breach("%s in group %d of %d", event.Type, m.place(g.id), allowed)
			}
		case "member.services_changed":
			for _, service := range limitedServices {
				added := slices.Contains(data.Services, service) && !slices.Contains(had[data.UserID], service)
				if added && m.holders(g.id, service) > limits.slots && !m.billHidden {
					breach("%s was given slot %d of %d for %s", data.UserID, m.holders(g.id, service), limits.slots, service)
				}
			}
			had[data.UserID] = data.Services
		}
	}
}

// excess names a limit that a group is over. Its kind is that of the event group.over_limit.
type excess struct{ kind, service string }

// excesses lists the limits that a group is over, under terms that give access.
func (m *moment) excesses(groupID string, limits terms) (over []excess) {
	if m.seated(groupID) > limits.seats {
		over = append(over, excess{kind: "seats"})
	}
	if m.place(groupID) > limits.groups {
		over = append(over, excess{kind: "groups"})
	}
	for _, service := range limitedServices {
		if m.holders(groupID, service) > limits.slots {
			over = append(over, excess{"slots", service})
		}
	}
	return over
}

// checkExcess requires that whatever is over a limit at the end has been kept, has been reported by
// an event, and is shown as unable to grow.
func (e *evidence) checkExcess(g *group, breach report) {
	last := e.lastMoment(g.account)
	billed := billOf(e.running(g.account))
	limits := g.termsOf(billed, last.grant, e.gatheredAt)
	if g.closed || !limits.giveAccess() {
		return
	}
	for _, member := range e.members[g.id] {
		for _, service := range limitedServices {
			if slices.Contains(last.services[g.id][member.UserID], service) && !slices.Contains(member.Services, service) {
				breach("%s has lost %s", member.UserID, service)
			}
		}
	}
	reported, seats := e.reportedExcesses(g), e.shown[g.id].seats
	for _, over := range last.excesses(g.id, limits) {
		e.met[overLimit(over.kind)] = true
		if !reported[over] {
			breach("no event reports %+v", over)
		}
		if over.kind != "slots" && seats.Get("can_invite").Bool() {
			breach("it is over the limit on %s, and can invite", over.kind)
		}
		if over.kind == "groups" && billed.inGoodStanding() && seats.Text("state") != "over_limit" {
			breach("it is over the limit on groups, and its state is %s", seats.Text("state"))
		}
	}
}

// reportedExcesses returns the excesses that an event has reported since the workflow last saw the
// group within that limit. An excess that ends and returns between two of the workflow's looks needs no
// second event.
func (e *evidence) reportedExcesses(g *group) map[excess]bool {
	reported := map[excess]bool{}
	for event, m := range e.replay(g.account) {
		switch {
		case event.GroupID != g.id:
		case event.Type == "group.over_limit":
			// Version 0.1.0 reports only seats, and names no kind.
			reported[excess{cmp.Or(event.Data.Kind, "seats"), event.Data.Service}] = true
		case event.Type == "subscription.updated" && m.terms().giveAccess():
			over := m.excesses(g.id, m.terms())
			maps.DeleteFunc(reported, func(x excess, _ bool) bool { return !slices.Contains(over, x) })
		}
	}
	return reported
}

// checkOneDesk finds someone who is in two desks. No member of a desk is ever invited to another program.
func (e *evidence) checkOneDesk(g *group, breach report) {
	if g.program != desk {
		return
	}
	for _, member := range e.members[g.id] {
		for other, members := range e.members {
			if other != g.id && slices.ContainsFunc(members, func(m memberRow) bool { return m.UserID == member.UserID }) {
				breach("%s is in %s too", member.UserID, other)
			}
		}
	}
}
