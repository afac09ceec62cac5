package chaos_test

import (
	"net/http"
	"sync"
)

func profile(name string) fields { return fields{"id": name, "email": address(name)} }

func (c client) invite(g *group) bool {
	c.inviteSomeone(g, g.sells && c.chance(40))
	return true
}

func (c client) inviteSomeone(g *group, buySeat bool) *person {
	p := &person{name: c.newName()}
	a := c.try("invite", g.path("/invitations"), fields{"role": pick(c.rng, g.roles...), "email": p.address(), "buy_seat": buySeat})
	g.heed(a)
	g.record(func() {
		if p.invited = verdictOf(a); a.Existing {
			p.invited = refused
		} else if a.ok() {
			p.invitation, p.link = a.ID, a.Token
		} else if a.Code == "payment_failed" {
			p.invited = unknown // it is written, as failed
		}
		g.people = append(g.people, p)
		if buySeat && (a.unknown() || a.PurchaseID != "") {
			g.charges = append(g.charges, &charge{verdict: verdictOf(a), purchase: a.PurchaseID, quantity: 1})
		}
	})
	return p
}

func (p *person) waits() bool {
	return p.invited == acknowledged && p.accepted != acknowledged && p.revoked == notAsked
}

func (p *person) belongs() bool { return p.accepted == acknowledged && p.removed == notAsked }

func (c client) accept(g *group) bool {
	p := g.someone(c, (*person).waits)
	if p != nil {
		c.signIn(g, p.name).acceptAs(g, p)
	}
	return p != nil
}

func (c client) signIn(g *group, name string) client {
	c.token = c.insist("sign in", http.MethodPost, "/v1/user-tokens", fields{"user": profile(name)}).Token
	c.user, c.visiting = name, g
	return c
}

func (c client) acceptAs(g *group, p *person) {
	var link string
	if g.record(func() { link = p.link }); link == "" { // its seat was not paid yet
		if link = c.asAdmin().insist("read invitation", http.MethodGet, "/v1/invitations/"+p.invitation, nil).Token; link == "" {
			return
		}
	}
	a := c.try("accept", "/v1/join/"+link+"/accept", nil)
	g.record(func() {
		if p.accepted = max(p.accepted, verdictOf(a)); a.Code == "invitation_closed" {
			// Which is also the answer to a repeat, once the member has been removed.
			p.accepted, p.revoked = max(p.accepted, unknown), max(p.revoked, refused)
		}
	})
}

// rush has several people go for the last seats at once.
func (c client) rush(g *group) bool {
	const crowd = 4
	if g.ownerSeats > 0 && c.chance(70) { // there invitations hold their seats, so acceptances seldom compete
		return false
	}
	var invited, done sync.WaitGroup
	invited.Add(crowd)
	for range crowd {
		c := c.fork()
		done.Go(func() {
			p := c.inviteSomeone(g, false)
			if p.invitation != "" {
				c = c.signIn(g, p.name)
			}
			invited.Done()
			if invited.Wait(); p.invitation != "" {
				c.acceptAs(g, p)
			}
		})
	}
	done.Wait()
	return true
}

func (c client) remove(g *group) bool {
	p := g.someone(c, (*person).belongs)
	if p != nil {
		c.removePerson(g, p)
	}
	return p != nil
}

func (c client) removePerson(g *group, p *person) {
	g.record(func() { p.removed = max(p.removed, refused) }) // so that others choose someone else
	a := c.insist("remove", http.MethodDelete, g.path("/members/"+p.name), nil)
	g.record(func() {
		if p.removed = max(p.removed, verdictOf(a)); a.repeated { // a DELETE has no key, so its repeat is not_found
			p.removed = max(p.removed, unknown)
		}
	})
}

func (c client) revoke(g *group) bool {
	p := g.someone(c, (*person).waits)
	if p == nil {
		return false
	}
	a := c.try("revoke", "/v1/invitations/"+p.invitation+"/revoke", nil)
	g.record(func() { p.revoked = max(p.revoked, verdictOf(a)) })
	return true
}

func (c client) resend(g *group) bool {
	p := g.someone(c, (*person).waits)
	if p == nil {
		return false
	}
	a := c.try("resend", "/v1/invitations/"+p.invitation+"/resend", nil)
	g.record(func() {
		if a.ok() {
			p.resent++
		} else if a.unknown() {
			p.maybeResent++
		}
	})
	return true
}

// assignServices gives the owner or a member of a family some of the services that have slots.
func (c client) assignServices(g *group) bool {
	if g.program != family {
		return false
	}
	name := g.owner
	if p := g.someone(c, (*person).belongs); p != nil && c.chance(70) {
		name = p.name
	}
	c.assign(g, name, limitedServices[:c.rng.IntN(len(limitedServices)+1)]...)
	return true
}

func (c client) assign(g *group, name string, services ...string) {
	c.insist("assign services", http.MethodPut, g.path("/members/"+name+"/services"), fields{"services": services})
}

// lookAround has a family in a portfolio read all that it can ask for. The client inspects each answer.
func (c client) lookAround(g *group) bool {
	p := g.someone(c, func(p *person) bool { return p.link != "" })
	if g.program != portfolio || p == nil {
		return false
	}
	c.signIn(g, p.name).lookAroundAs(g, p)
	return true
}

func (c client) lookAroundAs(g *group, p *person) {
	for _, path := range []string{
		"/v1/join/" + p.link, "/v1/users/me/access?program=" + g.key,
		g.path(""), g.path("/members"), g.path("/subscription"), g.path("/seats"), g.path("/events"),
	} {
		c.insist("look around", http.MethodGet, path, nil)
	}
}
