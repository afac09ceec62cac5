package teams_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/sandbox"
)

// shapeStack returns the stack whose catalog has the program of every template.
var shapeStack = harness.Share(func(o *sandbox.Options) {
	o.Settings.Catalog = filepath.Join(o.Dir, "catalog.yaml")
	merged := "currency: usd\nprograms:\n"
	for _, name := range catalog.TemplateNames {
		source, err := catalog.TemplateYAML(name)
		if err != nil {
			panic(err)
		}
		_, program, _ := strings.Cut(string(source), "\nprograms:\n")
		merged += program
	}
	if err := errors.Join(os.MkdirAll(o.Dir, 0o700), os.WriteFile(o.Settings.Catalog, []byte(merged), 0o600)); err != nil {
		panic(err)
	}
})

// shape is a group in a template's program. Once it has been through Checkout, its Stripe customer is on a test
// clock, so that every proration is exact.
type shape struct {
	harness.Group
	t         *testing.T
	stack     *harness.Stack
	clockPath string
}

func newShape(t *testing.T, program string) *shape {
	t.Helper()
	s := shapeStack(t)
	return &shape{Group: s.Group(program), t: t, stack: s}
}

// checkOut completes a Checkout, and waits until the subscription has that status.
func (g *shape) checkOut(order JSON, status string) {
	g.t.Helper()
	g.Owner.Post(g.Path+"/checkout", order).OK()
	if g.clockPath == "" {
		clock, err := g.stack.Stripe.FreezeClock(g.Customer())
		require.NoError(g.t, err)
		g.clockPath = "/v1/test_helpers/test_clocks/" + clock
	}
	g.InStripe("pay-checkout", nil)
	g.awaitSubscription(JSON{"billed_plan": order["plan"], "status": status})
}

func (g *shape) awaitSubscription(want JSON) {
	g.t.Helper()
	g.Owner.Await(g.Path+"/subscription", want)
}

// period returns the start and the end of Stripe's current period, in Unix time.
func (g *shape) period() (start, end int64) {
	g.t.Helper()
	sub := stripe(g.stack).Get("/v1/subscriptions?customer=" + g.Customer()).OK().Get("data.0")
	return sub.Get("current_period_start").Int(), sub.Get("current_period_end").Int()
}

// shapeForm returns a client whose bodies are forms.
func shapeForm(c harness.Client) harness.Client {
	return c.With("Content-Type", "application/x-www-form-urlencoded")
}

func (g *shape) setClock(to int64) {
	g.t.Helper()
	shapeForm(stripe(g.stack)).Post(g.clockPath+"/advance", fmt.Appendf(nil, "frozen_time=%d", to)).OK()
	stripe(g.stack).Await(g.clockPath, JSON{"status": "ready"})
}

// passHalfThePeriod moves the clock to the middle of the period, where a change costs half its price.
func (g *shape) passHalfThePeriod() {
	g.t.Helper()
	start, end := g.period()
	g.setClock((start + end) / 2)
}

// passThePeriod moves the clock past the period's end, and past the hour for which a renewal is a draft.
func (g *shape) passThePeriod() {
	g.t.Helper()
	_, end := g.period()
	g.setClock(end + 2*60*60)
}

// renew passes the period, and waits until Seatshare knows of the next one.
func (g *shape) renew() {
	g.t.Helper()
	g.passThePeriod()
	_, end := g.period()
	g.awaitSubscription(JSON{"status": "active", "current_period_end": time.Unix(end, 0).UTC()})
}

// cancel has the payer cancel, and lets the period run out.
func (g *shape) cancel(payer harness.User) {
	g.t.Helper()
	payer.Post(g.Path+"/subscription/cancel", nil).OK().Has(JSON{"status": "active"})
	g.passThePeriod()
	g.awaitSubscription(JSON{"status": "canceled"})
}

// requireInvoices requires the totals of all the customer's invoices, oldest first, and that they are paid.
func (g *shape) requireInvoices(want ...int64) {
	g.t.Helper()
	var totals []int64
	for _, invoice := range slices.Backward(stripe(g.stack).Get("/v1/invoices?limit=100&customer=" + g.Customer()).OK().Get("data").Array()) {
		require.Equal(g.t, "paid", invoice.Get("status").String())
		totals = append(totals, invoice.Get("total").Int())
	}
	require.Equal(g.t, want, totals)
}

// addMembers has n new people join as members.
func (g *shape) addMembers(n int) (members []harness.User) {
	g.t.Helper()
	for range n {
		members = append(members, g.Add("member"))
	}
	return members
}

func (g *shape) requireFull() {
	g.t.Helper()
	g.Invite("member", "one.more@example.com").Refused(forbidden, "seat_limit_reached")
}

func (g *shape) accessOf(user harness.User) harness.Reply {
	g.t.Helper()
	return user.Get("/v1/users/me/access?group_id=" + g.ID).OK()
}

func (g *shape) use(user harness.User, meter string, amount int) harness.Reply {
	g.t.Helper()
	return user.Post("/v1/users/me/usage", JSON{"group_id": g.ID, "meter": meter, "amount": amount})
}
