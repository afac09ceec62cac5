package teams_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

// paying returns a group of the shared stack that has paid for an order, with its owner and that many members.
func paying(t *testing.T, program string, order JSON, role string, members int) (*shape, []harness.User) {
	t.Helper()
	s := shared(t)
	g := &shape{Group: s.Group(program), t: t, stack: s}
	g.checkOut(order, "active")
	var users []harness.User
	for range members {
		users = append(users, g.Add(role))
	}
	return g, users
}

func (g *shape) changePlan(change JSON) harness.Reply {
	g.t.Helper()
	return g.Owner.Post(g.Path+"/plan-changes", change)
}

func (g *shape) quote(subject JSON) harness.Reply {
	g.t.Helper()
	return g.Owner.Post(g.Path+"/quotes", subject).OK()
}

// awaitNextInvoice waits until the next invoice has that total.
func (g *shape) awaitNextInvoice(want int64) {
	g.t.Helper()
	g.Owner.Await(g.Path+"/bill", JSON{"next_invoice.amount": want})
}

// businessOfFour returns a workspace that has paid $60 for four people on Business, and is halfway through
// its second month.
func businessOfFour(t *testing.T) (*shape, []harness.User) {
	t.Helper()
	s := shared(t)
	g := &shape{Group: s.Group("workspace"), t: t, stack: s}
	members := g.addMembers(2)
	g.checkOut(JSON{"plan": "team"}, "active")
	g.addMembers(1)
	awaitBill(t, g.stack, g.Group, 4*800)
	g.changePlan(JSON{"plan": "business"}).OK()
	g.renew()
	g.passHalfThePeriod()
	g.requireInvoices(2400, 6000-2400+6000)
	return g, members
}

func TestADowngradeWaitsForTheRenewal(t *testing.T) {
	t.Parallel()
	g, members := paying(t, "club", JSON{"plan": "large"}, "member", 2)
	g.passHalfThePeriod()
	_, end := g.period()
	renewal := time.Unix(end, 0).UTC()

	g.quote(JSON{"plan": "small"}).Has(JSON{"amount": 0, "due_now": false, "recurring_amount": 3000, "recurring_change": -6000, "effective_at": renewal})
	g.changePlan(JSON{"plan": "small"}).OK().Has(JSON{"plan": "large", "billed_plan": "large", "pending_change.plan": "small", "pending_change.effective_at": renewal})
	g.accessOf(members[0]).Has(JSON{"plan": "large"})
	g.Invite("member", "").Refused(forbidden, "seat_limit_reached").Has(JSON{"limit": 3, "action.plan": "large", "action.label": "Keep Large"})
	g.Owner.Post("/v1/groups", JSON{"program": "club"}).Refused(forbidden, "group_limit_reached")
	awaitSubject(t, g.stack, g.Owner, "Acme moves to the Small plan at its next renewal")

	g.renew()
	g.awaitSubscription(JSON{"plan": "small", "pending_change": nil})
	awaitSubject(t, g.stack, members[0], "Your access through Acme has changed")
	g.requireInvoices(9000, 3000)
}

func TestTakingADowngradeBackCostsNothingAndKeepsAnOldPrice(t *testing.T) {
	t.Parallel()
	g, _ := paying(t, "club", JSON{"plan": "large"}, "member", 0)
	forms := shapeForm(stripe(g.stack))
	oldPrice := forms.Post("/v1/prices", []byte("product=seatshare-club-large&currency=usd&unit_amount=7000&recurring[interval]=month")).OK().Text("id")
	sub := stripe(g.stack).Get("/v1/subscriptions?customer=" + g.Customer()).Get("data.0")
	path := "/v1/subscriptions/" + sub.Get("id").String()
	forms.Post(path, fmt.Appendf(nil, "items[0][id]=%s&items[0][price]=%s&proration_behavior=none", sub.Get("items.data.0.id"), oldPrice)).OK()
	g.passHalfThePeriod()

	g.changePlan(JSON{"plan": "small"}).OK()
	g.quote(JSON{"plan": "large"}).Has(JSON{"amount": 0, "recurring_amount": 7000, "effective_at": nil})
	g.changePlan(JSON{"plan": "large"}).OK().Has(JSON{"plan": "large", "pending_change": nil})
	assert.NotContains(t, stripe(g.stack).Get(path).Text("metadata"), "paid")
	g.renew()
	g.requireInvoices(9000, 7000)
}

func TestMembersAreBilledAtThePaidPlansPriceWhileADowngradeIsPending(t *testing.T) {
	t.Parallel()
	g, members := businessOfFour(t)
	g.changePlan(JSON{"plan": "team"}).OK()
	g.awaitNextInvoice(4 * 800)

	// One who leaves earns no credit, and the next to join has their seat. Only a fifth costs half a month.
	members[0].Do("DELETE "+g.Path+"/members/me", nil).OK()
	g.awaitNextInvoice(3 * 800)
	g.quote(JSON{"role": "member", "member": true}).Has(JSON{"amount": 0, "recurring_change": 800})
	g.quote(JSON{"role": "member", "member": true, "quantity": 2}).Has(JSON{"amount": 750, "recurring_amount": 4000, "next_member_amount": 800})
	g.addMembers(2)
	g.awaitNextInvoice(5*800 + 750)
	g.awaitSubscription(JSON{"plan": "business", "pending_change.plan": "team"})
	g.requireFull()

	g.renew()
	g.requireInvoices(2400, 9600, 5*800+750)
}

func TestAChangeOfIntervalReplacesAPendingDowngradeUnlessItsPaymentFails(t *testing.T) {
	t.Parallel()
	g, _ := businessOfFour(t)
	g.changePlan(JSON{"plan": "team"}).OK()

	g.InStripe("card", JSON{"outcome": "declined"})
	g.changePlan(JSON{"interval": "year"}).Refused(http.StatusPaymentRequired, "payment_failed")
	g.awaitNextInvoice(4 * 800)
	g.awaitSubscription(JSON{"plan": "business", "pending_change.plan": "team"})

	// A renewal during the wait for 3-D Secure would bill Business, so the change does not wait.
	g.InStripe("card", JSON{"outcome": "needs_3ds"})
	g.changePlan(JSON{"interval": "year"}).Refused(http.StatusPaymentRequired, "payment_failed").Has(JSON{"reason": "pending_change"})
	g.awaitNextInvoice(4 * 800)

	// The credit is for half a month of Business, which is what was paid for.
	g.InStripe("card", JSON{"outcome": "ok"})
	g.quote(JSON{"interval": "year"}).Has(JSON{"amount": 60000 - 3000, "amount_due": 60000 - 3000, "recurring_amount": 60000})
	g.changePlan(JSON{"interval": "year"}).OK().Has(JSON{"plan": "business", "interval": "year", "pending_change": nil})
	g.requireInvoices(2400, 9600, 57000)
}

func TestACancelledSubscriptionKeepsThePaidPlanToItsEnd(t *testing.T) {
	t.Parallel()
	g, _ := paying(t, "club", JSON{"plan": "large"}, "member", 0)
	g.changePlan(JSON{"plan": "small"}).OK()
	g.changePlan(JSON{"plan": "free"}).Refused(invalid, "invalid_request").Has(JSON{"reason": "default_plan"})
	g.Owner.Post(g.Path+"/subscription/cancel", nil).OK().Has(JSON{"plan": "large"})
	g.passThePeriod()
	g.awaitSubscription(JSON{"status": "canceled", "plan": "free", "on_default_plan": true, "pending_change": nil})
	require.Contains(t, awaitSubject(t, g.stack, g.Owner, "Your Club subscription has ended").Text, "Acme is now on the Free plan")
	g.requireInvoices(9000)
}
