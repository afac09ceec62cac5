package teams_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestTheHouseholdTemplate(t *testing.T) {
	t.Parallel()
	g := newShape(t, "household")
	g.checkOut(JSON{"plan": "standard"}, "active")
	members := g.addMembers(5)
	g.requireFull()

	// Two extra members cost $4 each for half a month, and there is no third.
	g.passHalfThePeriod()
	g.Owner.Post(g.Path+"/seat-purchases", JSON{"role": "member", "quantity": 2}).OK()
	g.Owner.Await(g.Path+"/seats", JSON{"limit": 8})
	g.addMembers(2)
	g.requireFull()
	g.Owner.Post(g.Path+"/seat-purchases", JSON{"role": "member"}).Refused(forbidden, "seat_limit_reached").Has(JSON{"limit": 2})
	g.renew()
	g.cancel(g.Owner)
	g.requireInvoices(2000, 800, 3600)
	g.accessOf(members[0]).Has(JSON{"has_access": false})
}

func TestTheHouseholdTemplateRefusesASecondHousehold(t *testing.T) {
	t.Parallel()
	s := shapeStack(t)
	bob := s.User("Bob")
	invite := func() harness.Reply {
		return s.Group("household").Subscribe("standard").Invite("member", bob.Email).OK()
	}
	invitations := []harness.Reply{invite(), invite()}

	codes, _ := harness.Race(2, func(i int) harness.Reply { return bob.Accept(invitations[i]) })
	require.Equal(t, map[string]int{"ok": 1, "group_limit_reached": 1}, codes)
	require.Equal(t, "group_limit_reached", bob.Post("/v1/groups", JSON{"program": "household"}).Code())
	bob.Get("/v1/groups").Has(JSON{"data.#": 1})
}
