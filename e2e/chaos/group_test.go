package chaos_test

import (
	"net/http"
	"slices"
)

// found makes a new payer with one group and a subscription.
func (c client) found(p *program) *account {
	g := c.create(p)
	if g.id != "" {
		c.subscribe(g)
	}
	return g.account
}

// create makes a new payer with one group. If that is refused, the group has no id and is not checked.
func (c client) create(p *program) *group {
	a := &account{program: p, owner: c.newName()}
	created := c.insist("create group", http.MethodPost, "/v1/groups", fields{"program": p.key, "owner": profile(a.owner)})
	a.groups = []*group{{account: a, id: created.ID}}
	if created.ok() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.accounts = append(c.accounts, a)
	}
	return a.groups[0]
}

// openMoreGroups gives a payer up to three more organizations, which only Premium has room for.
func (c client) openMoreGroups(g *group) bool {
	const enough = 4
	if g.program != organization || len(g.openGroups()) >= enough || !g.payer.TryLock() {
		return false
	}
	defer g.payer.Unlock()
	for range 1 + c.rng.IntN(3) {
		c.createAnother(g.account)
	}
	return true
}

func (c client) createAnother(a *account) {
	// The request saves the owner's profile, so it must not arrive after the owner has been deleted.
	c.careful = true
	created := c.insist("open another group", http.MethodPost, "/v1/groups", fields{"program": a.key, "owner": profile(a.owner)})
	if created.ok() {
		a.record(func() { a.groups = append(a.groups, &group{account: a, id: created.ID}) })
	}
}

// close closes a group. If it is the payer's last, a new payer takes their place, and half the time the
// group is closed by deleting its owner.
func (c client) close(g *group) bool {
	if !g.payer.TryLock() {
		return false
	}
	if open := g.openGroups(); len(open) > 1 || open[0] != g {
		defer g.payer.Unlock()
		c.closeGroup(g)
		return true
	}

	// The lock is never released, because the payer is gone.
	next := c.found(g.program)
	c.mu.Lock()
	c.inPlay[slices.Index(c.inPlay, g.account)] = next
	c.mu.Unlock()
	if c.chance(50) {
		c.deleteOwner(g)
	} else {
		c.closeGroup(g)
	}
	return true
}

func (c client) closeGroup(g *group) {
	if c.delete("close group", g.path("")).ok() {
		g.record(func() { g.closed = true })
	}
}

// deleteOwner deletes a payer whose only open group is g.
func (c client) deleteOwner(g *group) {
	if c.deleteUser("delete owner", g, g.owner) {
		g.record(func() { g.closed = true })
	}
}
