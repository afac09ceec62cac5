package teams_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox/inbox"
)

func TestAPersonOwnsNoMoreWorkspacesThanAllowed(t *testing.T) {
	t.Parallel()
	ann := shared(t).User("Ann")
	codes, _ := harness.Race(6, func(int) harness.Reply { return ann.Post("/v1/groups", JSON{"program": "workspace"}) })
	assert.Equal(t, map[string]int{"ok": 3, "group_limit_reached": 3}, codes)
}

func TestAPersonGetsOneTrialAcrossTheirWorkspaces(t *testing.T) {
	t.Parallel()
	s := shared(t)
	first := s.Group("workspace")
	second := s.GroupOf(first.Owner, "workspace")
	order := JSON{"plan": "business"}

	// Opening the second trial's Checkout withdraws the first.
	first.Owner.Post(first.Path+"/checkout", order).OK()
	second.Subscribe("business")
	assert.NotEqual(t, first.Customer(), second.Customer())
	stripe(s).Get("/v1/checkout/sessions?customer=" + first.Customer()).Has(JSON{"data.#.status": []string{"expired"}})

	first.Owner.Post(first.Path+"/quotes", order).Has(JSON{"trial": false, "card_required": true, "amount": 4500})
	first.Subscribe("business")
	first.Owner.Get(first.Path + "/subscription").Has(JSON{"status": "active", "had_trial": true, "needs_card": false})
	first.Owner.Get(second.Path + "/subscription").Has(JSON{"status": "trialing", "needs_card": true})
}

func TestPaymentPagesEndWithTheBillingRightsOfWhoeverMayHoldThem(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace")
	removed, demoted := g.Add("accountant"), g.Add("accountant")

	removed.Post(g.Path+"/checkout", JSON{"plan": "team"}).OK()
	g.Owner.Do("DELETE "+g.Path+"/members/"+removed.ID, nil).OK()
	stripe(s).Await("/v1/checkout/sessions?customer="+g.Customer(), JSON{"data.#.status": []string{"expired"}})

	g.Subscribe("team").InStripe("card", JSON{"outcome": "needs_3ds"})
	demoted.Post(g.Path+"/plan-changes", JSON{"interval": "year"}).Refused(http.StatusPaymentRequired, "payment_failed")
	g.Owner.Do("PATCH "+g.Path+"/members/"+demoted.ID, JSON{"role": "viewer"}).OK()
	g.Owner.Await(g.Path+"/subscription", JSON{"unpaid_change": nil, "interval": "month"})
	stripe(s).Get("/v1/invoices?customer=" + g.Customer()).Has(JSON{"data.#.status": []string{"void", "paid"}})
}

func TestTheOwnerIsRemindedOnceBeforeATrialEnds(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace")
	reminders := func() int {
		g.Owner.Post(g.Path+"/subscription/refresh", nil).OK()
		return len(slices.DeleteFunc(g.Events(), func(kind string) bool { return kind != "subscription.trial_ending" }))
	}

	// The reminder of this trial is due in two seconds, when only the workflow's timer can send it.
	end := time.Now().Add(3*24*time.Hour + 2*time.Second).UTC()
	s.Admin().Do("PUT "+g.Path+"/grant", JSON{"plan": "team", "trial_ends_at": end}).OK()
	mail := awaitSubject(t, s, g.Owner, "Your Workspace trial ends on "+end.Format("January 2, 2006"))
	assert.Contains(t, mail.Text, "Acme then moves to the Free plan, unless you subscribe.")
	require.Equal(t, 1, reminders())

	// A trial in Stripe has a reminder of its own.
	s.Admin().Do("DELETE "+g.Path+"/grant", nil).OK()
	g.Owner.Post(g.Path+"/checkout", JSON{"plan": "business"}).OK()
	price := stripe(s).Get("/v1/prices?lookup_keys[]=seatshare-workspace-team-per_member-month").Text("data.0.id")
	shapeForm(stripe(s)).Post("/v1/subscriptions", fmt.Appendf(nil, "customer=%s&items[0][price]=%s&trial_period_days=2", g.Customer(), price)).OK()
	g.Owner.Await(g.Path+"/subscription", JSON{"status": "trialing", "needs_card": true})
	assert.Equal(t, 2, reminders())
	harness.Eventually(t, func() string {
		if !slices.ContainsFunc(s.Inbox.ListMessages(g.Owner.Email), func(m inbox.Message) bool { return strings.Contains(m.Text, "Add a payment method before then") }) {
			return "no mail asks for a card"
		}
		return ""
	})
}
