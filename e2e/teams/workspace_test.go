package teams_test

import (
	"fmt"
"net/http"
"slices"
"testing"
"time"

	"github.com/stretchr/testify/assert"
"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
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
	g := s.Group("workspace").Subscribe("business")
	path := "/v1/subscriptions/" + stripe(s).Get("/v1/subscriptions?customer="+g.Customer()).Text("data.0.id")
	require.NotContains(t, g.Events(), "subscription.trial_ending")

	// The reminder is then due in two seconds, and no webhook comes at that time.
	end := time.Now().Add(3*24*time.Hour + 2*time.Second).UTC()
	shapeForm(stripe(s)).Post(path, fmt.Appendf(nil, "trial_end=%d&proration_behavior=none", end.Unix())).OK()
	mail := awaitSubject(t, s, g.Owner, "Your Workspace trial ends on "+end.Format("January 2, 2006"))
	assert.Contains(t, mail.Text, "Without one, nothing is charged and Acme moves to the Free plan.")

	g.Owner.Post(g.Path+"/subscription/refresh", nil).OK()
	reminders := slices.DeleteFunc(g.Events(), func(kind string) bool { return kind != "subscription.trial_ending" })
	assert.Len(t, reminders, 1)
}
