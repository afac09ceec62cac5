package teams_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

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
