package teams_test

import "testing"

func TestTheSharedStorageTemplate(t *testing.T) {
	t.Parallel()
	g := newShape(t, "shared_storage")
	g.requireFull()
	g.use(g.Owner, "storage", 10).OK().Has(JSON{"limit": 10, "remaining": 0})
	g.use(g.Owner, "storage", 1).Refused(forbidden, "usage_limit_reached")

	g.checkOut(JSON{"plan": "family"}, "active")
	members := g.addMembers(5)
	g.requireFull()
	g.use(members[0], "storage", 190).OK().Has(JSON{"used": 200, "limit": 200})
	g.use(members[1], "storage", 4).Refused(forbidden, "usage_limit_reached")
	g.use(g.Owner, "storage", -4).OK().Has(JSON{"remaining": 4})
	g.use(members[1], "storage", 4).OK()

	// Neither a renewal nor the end of the subscription changes what is stored.
	g.renew()
	g.use(members[2], "storage", 1).Refused(forbidden, "usage_limit_reached")
	g.cancel(g.Owner)
	g.requireInvoices(300, 300)
	g.use(members[0], "storage", -190).OK().Has(JSON{"used": 10, "limit": 10})
}
