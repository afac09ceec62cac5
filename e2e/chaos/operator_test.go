package chaos_test

import (
	"net/http"
	"time"
)

// changeGrant gives a group a grant or takes it away. Some grants end by themselves within seconds.
func (c client) changeGrant(g *group) bool {
	if g.granted.Load() && c.chance(70) {
		c.removeGrant(g)
		return true
	}
	given := grant{Plan: pick(c.rng, g.plans...).key, ExtraSeats: c.rng.IntN(3)}
	switch soon := time.Now().Add(time.Duration(1+c.rng.IntN(5)) * time.Second); c.rng.IntN(4) {
	case 0:
		given.EndsAt = &soon
	case 1:
		given.TrialEndsAt = &soon
	}
	c.setGrant(g, given)
	return true
}

func (c client) setGrant(g *group, given grant) {
	g.granted.Store(true)
	c.insist("grant", http.MethodPut, g.path("/grant"), given)
}

func (c client) removeGrant(g *group) {
	g.granted.Store(false)
	c.insist("remove grant", http.MethodDelete, g.path("/grant"), nil)
}

// deleteUser reports whether the user is gone.
func (c client) deleteUser(kind string, g *group, name string) bool {
	a := c.delete(kind, "/v1/users/"+name)
	if a.ok() {
		g.record(func() { g.deleted = append(g.deleted, name) })
	}
	return a.ok()
}
