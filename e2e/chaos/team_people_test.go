package chaos_test

import (
	"net/http"
	"slices"
	"time"
)

// teamRoles are the roles that operations ask for. One that is listed twice is picked more often.
var teamRoles = []string{"admin", "lead", "member", "member", "viewer", "viewer", "accountant"}

func (c client) inviteToTeam(t *team) bool {
	c.asSomeone(t, manages).addToTeam(t, c.newName(), pick(c.rng, teamRoles...))
	return true
}

// addToTeam invites someone, and has them accept.
func (c client) addToTeam(t *team, name, role string) {
	invitation := c.offer(t.group, role, address(name))
	if invitation.ok() && !c.as(name).joinTeam("accept", t, invitation.Token, role).ok() {
		c.asAdmin().withdraw(invitation)
	}
}

func (c client) joinTeam(kind string, t *team, token, role string) answer {
	a := c.use(kind, answer{Token: token})
	if a.ok() {
		t.record(func() { t.roles[c.user], t.joined = role, append(t.joined, c.user) })
	}
	return a
}

func (c client) makeLink(t *team) bool {
	c.asSomeone(t, manages).makeLinkFor(t, pick(c.rng, "member", "member", "member", "viewer", "viewer", "admin"), c.rng.IntN(4))
	return true
}

// makeLinkFor makes a join link, which has no limit on its uses if maxUses is 0. It returns nil if that is refused.
func (c client) makeLinkFor(t *team, role string, maxUses int) *joinLink {
	body := fields{"role": role}
	if maxUses > 0 {
		body["max_uses"] = maxUses
	}
	a := c.insist("make link", http.MethodPost, t.path("/join-links"), body)
	if !a.ok() {
		return nil
	}
	link := &joinLink{id: a.ID, token: a.Token, role: role, maxUses: maxUses}
	t.record(func() { t.links = append(t.links, link) })
	return link
}

func (c client) useLink(t *team) bool { return c.sendThrough(t, t.anyLink(c), 1) }

func (c client) rushLink(t *team) bool { return c.sendThrough(t, t.anyLink(c), 3) }

// sendThrough has that many new people use a link at once, if there is one.
func (c client) sendThrough(t *team, link *joinLink, crowd int) bool {
	if link == nil {
		return false
	}
	c.together(crowd, func(c client) {
		if c.as(c.newName()).joinTeam("use link", t, link.token, link.role).Code == "invitation_closed" {
			t.record(func() { link.closed = true })
		}
	})
	return true
}

func (c client) revokeLink(t *team) bool {
	link := t.anyLink(c)
	if link != nil {
		c.asSomeone(t, manages).revokeAndTry(t, link)
	}
	return link != nil
}

// revokeAndTry revokes a link, and then has someone try it.
func (c client) revokeAndTry(t *team, link *joinLink) {
	if c.insist("revoke link", http.MethodDelete, t.path("/join-links/"+link.id), nil).ok() {
		t.record(func() { link.revoked = true })
		c.as(c.newName()).joinTeam("use revoked link", t, link.token, link.role)
	}
}

func (c client) changeRole(t *team) bool {
	name := t.anyone(c, notOwner)
	if name != "" {
		c.asSomeone(t, manages).giveRole(t, name, pick(c.rng, teamRoles...))
	}
	return name != ""
}

func (c client) giveRole(t *team, name, role string) {
	a := c.insist("change role", http.MethodPatch, t.path("/members/"+name), fields{"role": role})
	t.recordGift(c, name, role, a)
	t.record(func() {
		if current, belongs := t.roles[name]; a.ok() && belongs && notOwner(current) {
			t.roles[name] = role
		}
	})
}

// removeFromTeam removes a member, who then tries a link that may be older than their removal.
func (c client) removeFromTeam(t *team) bool {
	name, link := t.anyone(c, notOwner), t.anyLink(c)
	if name == "" {
		return false
	}
	if !c.asSomeone(t, manages).expel(t.group, name) {
		return true
	}
	t.record(func() { delete(t.roles, name) })
	if link != nil {
		c.as(name).joinTeam("use old link", t, link.token, link.role)
	}
	return true
}

// useStorage has several members store something at once, or one of them free what was stored.
func (c client) useStorage(t *team) bool {
	if !c.chance(50) || !c.as(t.anyone(c, anyRole)).freeStorage(t) {
		c.storeAtOnce(t, 3)
	}
	return true
}

func (c client) storeAtOnce(t *team, crowd int) {
	c.together(crowd, func(c client) { c.as(t.anyone(c, anyRole)).addUsage("store", t, 3+c.rng.IntN(4)) })
}

// freeStorage frees only what is known to be stored. The count therefore never stops at 0, and stays a plain sum.
func (c client) freeStorage(t *team) bool {
	var file int
	t.record(func() {
		if len(t.files) > 0 {
			file, t.files = t.files[0], slices.Delete(t.files, 0, 1)
		}
	})
	if file > 0 {
		c.addUsage("free storage", t, -file)
	}
	return file > 0
}

func (c client) addUsage(kind string, t *team, amount int) {
	u := usage{amount: amount}
	// While Postgres is down the number stays 0, which only makes the check of the limit more lenient.
	_ = c.database.QueryRow(c.t.Context(), `SELECT max(serial) FROM events WHERE group_id = $1`, t.id).Scan(&u.since)
	a := c.insist(kind, http.MethodPost, "/v1/users/me/usage", fields{"group_id": t.id, "meter": "storage", "amount": amount})
	u.verdict, u.usedAfter, u.until = verdictOfLastTry(a), a.Used, time.Now()
	if a.Code == "usage_limit_reached" { // The sender is still a member, so an earlier try would have been found.
		u.verdict = refused
	}
	t.record(func() {
		if t.usage = append(t.usage, u); a.ok() && amount > 0 {
			t.files = append(t.files, amount)
		}
	})
}
