package teams_test

import "testing"

func TestTheTeamTemplate(t *testing.T) {
	t.Parallel()
	g := newShape(t, "team")
	admin, viewer := g.Add("admin"), g.Add("viewer")
	members := append(g.addMembers(1), g.Owner, admin)
	g.requireFull()
	g.accessOf(viewer).Has(JSON{"plan": "free", "entitlements": JSON{"projects": 2, "sso": false}})

	g.checkOut(JSON{"plan": "pro"}, "active")
	g.requireInvoices(2400)
	g.accessOf(viewer).Has(JSON{"plan": "pro", "entitlements": JSON{"projects": nil, "sso": true}})
	second := g.stack.GroupOf(g.Owner, "team")
	g.Owner.Get(second.Path + "/subscription").Has(JSON{"plan": "free", "stripe_customer_id": nil})

	// Two members join for half a month, at $4 each.
	g.passHalfThePeriod()
	members = append(members, g.addMembers(2)...)
	g.Add("viewer")
	awaitBill(t, g.stack, g.Group, 4000)
	admin.Get(g.Path + "/bill").Has(JSON{"recurring_amount": 4000, "lines.#": 1, "lines.0.quantity": 5, "next_invoice.amount": 4800})
	g.renew()
	g.renew()
	g.cancel(admin)
	g.requireInvoices(2400, 4800, 4000)

	for _, member := range members {
		g.accessOf(member).Has(JSON{"has_access": true, "plan": "free", "entitlements.sso": false})
	}
	g.Owner.Get(g.Path + "/seats").Has(JSON{"used": 5, "limit": 3})
	g.requireFull()
}
