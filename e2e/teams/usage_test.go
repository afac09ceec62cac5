package teams_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func usagePath(g harness.Group, meter string) string {
	return "/v1/users/me/usage?group_id=" + g.ID + "&meter=" + meter
}

func usageAdd(user harness.Client, g harness.Group, meter string, amount int) harness.Reply {
	return user.Post("/v1/users/me/usage", JSON{"group_id": g.ID, "meter": meter, "amount": amount})
}

func TestRacingMembersNeverPassASharedLimit(t *testing.T) {
	t.Parallel()
	monthEnd := harness.StayInOneMonth(t)
	g := shared(t).Group("workspace")
	members := []harness.User{g.Owner, g.Add("member"), g.Add("member"), g.Add("viewer")}

	codes, _ := harness.Race(200, func(i int) harness.Reply { return usageAdd(members[i%len(members)].Client, g, "calls", 1) })
	assert.Equal(t, map[string]int{"ok": 50, "usage_limit_reached": 150}, codes)
	g.Owner.Get(usagePath(g, "calls")).Has(JSON{"used": 50, "remaining": 0, "per": "group", "group_id": g.ID, "resets_at": monthEnd})
	usageAdd(g.Owner.Client, g, "calls", 1).Refused(forbidden, "usage_limit_reached").Has(JSON{"reason": "shared_month"})
	usageAdd(g.Owner.Client, g, "calls", -1).Refused(invalid, "invalid_request").Has(JSON{"field": "amount"})
}

func TestSharedUsageThatNeverResetsBelongsToTheGroup(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace").Grant("team", 0)
	ann, bob := g.Owner.Client, g.Add("member")
	for range 2 {
		usageAdd(bob.With("Idempotency-Key", "upload"), g, "storage", 40).Has(JSON{"used": 40, "resets_at": nil, "display": "40 of 100 used"})
	}
	usageAdd(bob.Client, g, "drafts", 1).OK()
	s.Admin().Do("DELETE /v1/users/"+bob.ID, nil).OK()
	assert.Equal(t, []string{"storage"}, s.Query(`SELECT meter FROM usage_counts WHERE group_id = $1`, g.ID))

	s.Admin().Do("DELETE "+g.Path+"/grant", nil).OK()
	usageAdd(ann, g, "storage", 1).Refused(forbidden, "usage_limit_reached").Has(JSON{"reason": "shared_total"})
	usageAdd(ann, g, "storage", -4).Has(JSON{"used": 36, "limit": 10, "remaining": 0})
	usageAdd(ann, g, "storage", -99).Has(JSON{"used": 0, "remaining": 10})
	usageAdd(ann, g, "storage", 0).Refused(invalid, "invalid_request").Has(JSON{"reason": "zero"})

	outsider := s.Group("workspace").Owner
	usageAdd(outsider.Client, g, "storage", -1).Refused(notFound, "not_found")
	outsider.Get(usagePath(g, "storage")).Refused(notFound, "not_found")
	s.Anonymous().Get("/openapi.json").Has(JSON{"components.schemas.Usage.properties.resets_at.type": []string{"string", "null"}})
}

func TestPersonalUsageIsCountedInEachWorkspace(t *testing.T) {
	t.Parallel()
	harness.StayInOneMonth(t)
	s := shared(t)
	paid := s.Group("workspace").Grant("team", 0)
	bob := paid.Add("member")
	free := s.GroupOf(bob, "workspace")
	for _, meter := range []string{"prompts", "drafts", "credits"} {
		bob.Post("/v1/users/me/usage", JSON{"program": "workspace", "meter": meter, "amount": 20}).Has(JSON{"used": 20, "group_id": paid.ID})
		bob.Post("/v1/users/me/usage?group_id="+free.ID, JSON{"meter": meter, "amount": 2}).Has(JSON{"used": 2, "group_id": free.ID})
		bob.Get(usagePath(paid, meter)).Has(JSON{"used": 20})
		paid.Owner.Get(usagePath(paid, meter)).Has(JSON{"used": 0})
	}
	bob.Post("/v1/users/me/usage?group_id="+free.ID, JSON{"group_id": paid.ID, "meter": "prompts", "amount": 1}).Has(JSON{"reason": "two_groups"})
	usageAdd(bob.Client, harness.Group{ID: "a\x00b"}, "prompts", 1).Refused(invalid, "invalid_request")
}

func TestUsageResetsWithARenewalAndNotWithAChangeOfTerms(t *testing.T) {
	t.Parallel()
	monthEnd := harness.StayInOneMonth(t)
	g := shared(t).Group("workspace")
	ann, exports, subscription := g.Owner.Client, usagePath(g, "exports"), g.Path+"/subscription"
	usageAdd(ann, g, "exports", 5).Has(JSON{"remaining": 0, "resets_at": monthEnd})

	g.Subscribe("team")
	usageAdd(ann, g, "exports", 50).Has(JSON{"used": 50, "resets_at": ann.Get(subscription).Text("current_period_end")})
	usageAdd(ann, g, "exports", 1).Refused(forbidden, "usage_limit_reached").Has(JSON{"reason": "shared_period"})

	g.InStripe("advance", JSON{"days": 32})
	ann.Await(exports, JSON{"used": 0})
	renewal := ann.Get(subscription).Text("current_period_end")
	usageAdd(ann, g, "exports", 30).Has(JSON{"used": 30, "resets_at": renewal, "display": "30 of 50 this period"})

	ann.Post(g.Path+"/plan-changes", JSON{"interval": "year"}).OK()
	ann.Await(subscription, JSON{"interval": "year"})
	ann.Get(exports).Has(JSON{"used": 30, "resets_at": renewal})
	g.InStripe("cancel", JSON{"at": "now"})
	ann.Await(exports, JSON{"used": 30, "limit": 5, "resets_at": renewal})

	// A new subscription pays for a whole month, and gets a whole allowance.
	g.Subscribe("team")
	ann.Get(exports).Has(JSON{"used": 0, "resets_at": ann.Get(subscription).Text("current_period_end")})
}
