package teams_test

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestThePrepaidSeatsTemplate(t *testing.T) {
	t.Parallel()
	g := newShape(t, "prepaid_seats")
	g.checkOut(JSON{"plan": "standard", "add_ons": JSON{"member": 10}}, "trialing")
	start, end := g.period()
	require.EqualValues(t, 7*24*60*60, end-start)
	members := g.addMembers(9)
	g.Owner.Get(g.Path + "/seats").Has(JSON{"used": 10, "limit": 10})
	g.requireFull()
	g.requireInvoices(0)

	g.renew()
	g.requireInvoices(0, 5000)

	// Two more seats cost $2.50 each for half a month. A seat is billed whether or not it is used.
	g.passHalfThePeriod()
	g.Owner.Post(g.Path+"/seat-purchases", JSON{"role": "member", "quantity": 2}).OK()
	g.Owner.Await(g.Path+"/seats", JSON{"used": 10, "limit": 12})
	g.renew()
	g.cancel(g.Owner)
	g.requireInvoices(0, 5000, 500, 6000)
	g.accessOf(members[0]).Has(JSON{"has_access": false})
}
