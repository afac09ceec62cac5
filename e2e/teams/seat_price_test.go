package teams_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestAFreedSeatIsReusedUntilTheRenewalAndNeverCredited(t *testing.T) {
	t.Parallel()
	g, agents := paying(t, "desk", JSON{"plan": "metered"}, "agent", 1)
	g.awaitNextInvoice(2000 + 1000)
	g.renew()
	g.passHalfThePeriod()

	g.quote(JSON{"role": "agent", "member": true, "release": true}).Has(JSON{"amount": 0, "recurring_change": -1000})
	agents[0].Do("DELETE "+g.Path+"/members/me", nil).OK()
	g.awaitNextInvoice(1000)
	g.quote(JSON{"role": "agent", "member": true, "quantity": 2}).Has(JSON{"amount": 500, "recurring_amount": 3000})
	successor := g.Add("agent")
	g.awaitNextInvoice(2000)
	successor.Do("DELETE "+g.Path+"/members/me", nil).OK()
	g.awaitNextInvoice(1000)

	// The renewal bills one, so the seat that stayed free is no longer paid for.
	g.renew()
	g.passHalfThePeriod()
	g.Add("agent")
	g.awaitNextInvoice(2000 + 500)
	g.requireInvoices(1000, 3000, 1000)
}

func TestTheMinimumIsBilledUntilTheMembersPassIt(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := &shape{Group: s.Group("workspace"), t: t, stack: s}
	g.quote(JSON{"plan": "business"}).Has(JSON{"recurring_amount": 4500, "next_member_amount": 0, "trial": true, "card_required": false})
	g.checkOut(JSON{"plan": "business"}, "trialing")
	g.addMembers(2)
	g.quote(JSON{"role": "member", "member": true}).Has(JSON{"recurring_change": 1500})
	g.addMembers(1)
	awaitBill(t, s, g.Group, 6000)
}

func TestAddOnsStayWithinTheirMaximum(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := &shape{Group: s.Group("household"), t: t, stack: s}
	checkout := func(addOns JSON) harness.Reply {
		return g.Owner.Post(g.Path+"/checkout", JSON{"plan": "home", "add_ons": addOns})
	}
	checkout(JSON{"member": 3}).Refused(invalid, "invalid_request").Has(JSON{"field": "add_ons.member", "limit": 2})
	checkout(JSON{"guest": 1}).Refused(invalid, "invalid_request").Has(JSON{"allowed": []string{"member"}})
	g.checkOut(JSON{"plan": "home", "add_ons": JSON{"member": 1}}, "active")

	buy := func(n int) harness.Reply {
		return g.Owner.Post(g.Path+"/seat-purchases", JSON{"role": "member", "quantity": n})
	}
	buy(2).Refused(forbidden, "seat_limit_reached").Has(JSON{"reason": "max_add_ons"})
	buy(1).OK()
	g.Owner.Await(g.Path+"/seats", JSON{"limit": 5, "offers.#": 0})
	g.requireInvoices(2800, 800)
}

func TestPrepaidSeatsMustHoldTheMembers(t *testing.T) {
	t.Parallel()
	g, _ := paying(t, "desk", JSON{"plan": "metered"}, "agent", 2)
	g.changePlan(JSON{"plan": "prepaid"}).OK().Has(JSON{"plan": "prepaid", "add_ons": []JSON{{"role": "agent", "quantity": 3}}})
	awaitBill(t, g.stack, g.Group, 1500)

	g.InStripe("cancel", JSON{"at": "now"})
	g.awaitSubscription(JSON{"status": "canceled"})
	g.Owner.Post(g.Path+"/checkout", JSON{"plan": "prepaid", "add_ons": JSON{"agent": 2}}).Refused(conflict, "seats_in_use")
	g.quote(JSON{"plan": "prepaid"}).Has(JSON{"recurring_amount": 1500})
}

func TestAPriceWithAQuantityIsAdoptedAsThatManySeats(t *testing.T) {
	t.Parallel()
	s := shared(t)
	adopt := func(program, item string) *shape {
		forms, ann := shapeForm(stripe(s)), s.User("Ann")
		customer := forms.Post("/v1/customers", []byte{}).OK().Text("id")
		s.Anonymous().Post("/sandbox/customers/"+customer+"/card", JSON{"outcome": "ok"}).OK()
		price := stripe(s).Get("/v1/prices?lookup_keys[]=seatshare-" + item + "-month").OK().Text("data.0.id")
		forms.Post("/v1/subscriptions", fmt.Appendf(nil, "customer=%s&items[0][price]=%s&items[0][quantity]=4", customer, price)).OK()
		created := s.Admin().Post("/v1/groups", JSON{"program": program, "stripe_customer_id": customer, "owner": JSON{"id": ann.ID, "email": ann.Email}})
		created.Is(http.StatusCreated).Has(JSON{"restrictions.#": 0})
		return &shape{Group: s.ExistingGroup(ann, program, created.Text("id")), t: t, stack: s}
	}

	prepaid := adopt("desk", "desk-prepaid-add_on-agent")
	prepaid.Owner.Get(prepaid.Path + "/seats").Has(JSON{"used": 1, "limit": 4})

	// A price by the member follows the members from the renewal on. Until then, the four seats are paid for.
	team := adopt("workspace", "workspace-team-per_member")
	team.awaitNextInvoice(800)
	team.addMembers(3)
	team.awaitNextInvoice(3200)
	team.requireInvoices(3200)
}
