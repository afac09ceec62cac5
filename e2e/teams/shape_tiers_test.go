package teams_test

import "testing"

func TestTheTiersTemplate(t *testing.T) {
	t.Parallel()
	g := newShape(t, "tiers")
	g.accessOf(g.Owner).Has(JSON{"plan": "free", "limits.credits": 100})
	g.requireFull()

	g.checkOut(JSON{"plan": "plus"}, "active")
	members := g.addMembers(2)
	g.requireFull()
	billingDay := g.Owner.Get(g.Path + "/subscription").Text("current_period_end")
	g.use(g.Owner, "credits", 400).OK()
	g.use(members[0], "credits", 400).OK()
	g.use(members[1], "credits", 201).Refused(forbidden, "usage_limit_reached")
	g.use(members[1], "credits", 200).OK().Has(JSON{"used": 1000, "remaining": 0, "resets_at": billingDay})

	// The upgrade adds half of the $60 difference to the renewal, which starts the count again.
	g.passHalfThePeriod()
	g.Owner.Post(g.Path+"/plan-changes", JSON{"plan": "pro"}).OK()
	g.Owner.Await(g.Path+"/seats", JSON{"limit": 10})
	g.use(members[0], "credits", 1).OK().Has(JSON{"used": 1001, "limit": 5000})
	g.renew()
	g.requireInvoices(3000, 12000)
	g.use(members[0], "credits", 1).OK().Has(JSON{"used": 1})

	// The downgrade waits for the renewal, and earns no credit.
	g.passHalfThePeriod()
	g.Owner.Post(g.Path+"/plan-changes", JSON{"plan": "plus"}).OK()
	g.awaitSubscription(JSON{"plan": "pro", "pending_change.plan": "plus"})
	g.requireFull()
	g.renew()
	g.accessOf(members[0]).Has(JSON{"plan": "plus", "limits.credits": 1000})

	g.cancel(g.Owner)
	g.requireInvoices(3000, 12000, 3000)
	g.accessOf(members[0]).Has(JSON{"has_access": true, "plan": "free", "limits.credits": 100})
}
