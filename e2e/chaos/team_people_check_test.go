package chaos_test

import (
	"maps"
	"slices"
)

// checkTeamSeats finds a pool that grew beyond its limit, whether by an invitation, a link, a role or a transfer.
func (e *evidence) checkTeamSeats(t *team, breach report) {
	for step := range e.replayTeam(t) {
		if step.Type == "group.created" || step.after.seated() <= step.before.seated() {
			continue
		}
		if step.Type == "member.role_changed" {
			e.met[roleTakesSeat] = true
		}
		if seat, limit := step.after.seated(), step.after.terms(t.program).admits; seat > limit {
			breach("%s %s filled seat %d of %d, with %+v", step.Type, step.ID, seat, limit, step.after.funding)
		}
	}
}

// mayGive reports whether someone in the first role may give or take the second.
func mayGive(actorRole, role string) bool {
	return manages(actorRole) && role != "owner" && (pays(actorRole) || !pays(role))
}

// checkRights traces each role back to an actor who could give it at that moment, and each plan change to one
// with billing rights.
func (e *evidence) checkRights(t *team, breach report) {
	// These hold the role that each invitation and link offers, the role that each actor has accepted, and the open offer.
	offered, accepted := map[string]string{}, map[string]string{}
	var offer eventRow
	for step := range e.replayTeam(t) {
		data, actorRole, allowed := step.Data, step.actorRole(), true
		switch step.Type {
		case "invitation.created":
			offered[data.InvitationID], allowed = data.Role, mayGive(actorRole, data.Role)
		case "join_link.created":
			offered[data.JoinLinkID], allowed = data.Role, manages(actorRole) && !manages(data.Role) && !pays(data.Role)
		case "invitation.accepted":
			accepted[step.Actor] = offered[data.InvitationID]
		case "member.joined":
			allowed = step.Actor == "user:"+data.UserID && (data.Role == offered[data.JoinLinkID] || data.Role == accepted[step.Actor])
		case "member.role_changed":
			allowed = mayGive(actorRole, data.Role) && mayGive(actorRole, step.before.roles[data.UserID])
		case "transfer.offered":
			offer, allowed = step.eventRow, actorRole == "owner"
		case "transfer.declined", "transfer.withdrawn", "transfer.expired":
			offer = eventRow{}
		case "group.owner_changed":
			agreed := offer.Data.TransferID == data.TransferID && offer.Data.Role == data.Role && step.Actor == "user:"+offer.Data.UserID
			offer, allowed = eventRow{}, step.before.roles[data.UserID] != "" && (agreed || step.Actor == "admin")
		case "subscription.change_requested":
			allowed = pays(actorRole)
			if actorRole == "accountant" {
				e.met[changeByBillingRole] = true
			}
		}
		if !allowed {
			breach("%s, as %q, caused %s %s for %s as %q", step.Actor, actorRole, step.Type, step.ID, data.UserID, data.Role)
		}
	}
}

// checkTeamWrites holds the trail to what the clients were told, and the rows to the trail.
func (e *evidence) checkTeamWrites(t *team, breach report) {
	held := map[gift]bool{} // Everyone's roles, past and present, without an actor.
	for step := range e.replayTeam(t) {
		user := step.Data.UserID
		role := step.after.roles[user]
		switch step.Type {
		case "member.joined":
			held[gift{user: user}] = true
		case "member.role_changed", "group.owner_changed":
			if t.given[gift{step.Actor, user, role}] <= refused {
				breach("%s made %s %s, which was refused or never asked for", step.Actor, user, role)
			}
		}
		for name, role := range step.after.roles {
			held[gift{user: name, role: role}] = true
		}
	}
	for asked, told := range t.given {
		if told == acknowledged && !held[gift{user: asked.user, role: asked.role}] {
			breach("%+v was acknowledged, and never happened", asked)
		}
	}
	for _, name := range t.joined {
		if !held[gift{user: name}] {
			breach("%s was told that they had joined, and never did", name)
		}
	}
	stored := map[string]string{}
	for _, m := range e.members[t.id] {
		stored[m.UserID] = m.Role
	}
	if trail := e.lastTeamMoment(t).roles; !maps.Equal(trail, stored) {
		breach("the trail ends at %v, and the members are %v", trail, stored)
	}
	if owner, closed := e.teamRows[t.id].OwnerID, e.subscriptions[t.id].Closed; owner != t.owner || stored[owner] != "owner" || closed {
		breach("%s should own it, and it has the owner %q as %q, and closed %t", t.owner, owner, stored[owner], closed)
	}
}

// checkLinks finds a use of a link beyond its limit, after its revocation, after its creator stopped managing the
// team, or by someone who has been removed since it was made.
func (e *evidence) checkLinks(t *team, breach report) {
	made, removed := map[string]teamStep{}, map[string]int64{}
	uses, revoked := map[string]int{}, map[string]bool{}
	for step := range e.replayTeam(t) {
		switch id, user := step.Data.JoinLinkID, step.Data.UserID; {
		case step.Type == "join_link.created":
			made[id] = step
		case step.Type == "join_link.revoked":
			revoked[id] = true
		case step.Type == "member.removed", step.Type == "member.left":
			removed[user] = step.Serial
		case step.Type == "member.joined" && id != "":
			uses[id]++
			creator := teamStep{eventRow: made[id].eventRow, before: step.before}.actorRole()
			if revoked[id] || !manages(creator) || removed[user] > made[id].Serial {
				breach("%s admitted %s: revoked %t, its creator is now %q, and they were removed at %d", id, user, revoked[id], creator, removed[user])
			}
		}
	}
	for _, link := range t.links {
		used, counted := uses[link.id], e.teamRows[t.id].LinkUses[link.id]
		if link.maxUses > 0 && used == link.maxUses {
			e.met[linkUsedUp] = true
		}
		if link.maxUses > 0 && used > link.maxUses || used != counted || link.revoked && !revoked[link.id] {
			breach("%s admitted %d of %d and counted %d. It is revoked: %t, and should be: %t", link.id, used, link.maxUses, counted, revoked[link.id], link.revoked)
		}
	}
}

// checkMeter adds up the requests to store and to free. It holds each to the highest limit that was in force while it
// was on its way.
func (e *evidence) checkMeter(t *team, breach report) {
	var least, most int
	steps := slices.Collect(e.replayTeam(t))
	for _, u := range t.usage {
		switch u.verdict {
		case acknowledged:
			least, most = least+u.amount, most+u.amount
		case unknown:
			least, most = least+min(u.amount, 0), most+max(u.amount, 0)
		case notAsked, refused:
		}
		limit := 0
		for _, step := range steps {
			if step.Serial >= u.since && step.CreatedAt.Before(u.until) {
				limit = max(limit, storageLimits[step.after.terms(t.program).key])
			}
		}
		if u.verdict == acknowledged && u.amount > 0 && u.usedAfter > limit {
			breach("storing %d took the meter to %d of %d", u.amount, u.usedAfter, limit)
		}
	}
	if used := e.teamRows[t.id].Storage; used < least || used > most {
		breach("the meter is at %d, and the requests add up to between %d and %d", used, least, most)
	}
}

// checkTeamExcess requires that a team which ends over its limit has been reported, and is shown as unable to grow.
func (e *evidence) checkTeamExcess(t *team, breach report) {
	last, reported := e.lastTeamMoment(t), false
	limits := last.terms(t.program)
	if last.seated() <= limits.seats {
		return
	}
	if limits.key == "free" {
		e.met[overDefaultPlan] = true
	}
	for step := range e.replayTeam(t) {
		reported = reported || step.Type == "group.over_limit"
	}
	if canInvite := e.shown[t.id].seats.Get("can_invite").Bool(); canInvite || !reported {
		breach("%d people have %d seats. An event says so: %t. It can invite: %t", last.seated(), limits.seats, reported, canInvite)
	}
}

func (e *evidence) checkOwnedWorkspaces(t *team, breach report) {
	owned := 0
	for _, other := range e.teams {
		if e.teamRows[other.id].OwnerID == t.owner {
			owned++
		}
	}
	if owned > maxOwnedWorkspaces {
		breach("%s owns %d workspaces", t.owner, owned)
	}
}
