package programs_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestARefusedFamilyCannotTellWhy(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	var answers []string
	for _, trouble := range []func(g harness.Group){
		func(g harness.Group) { g.Add("family") },
		func(g harness.Group) { g.Grant("standard", 0) },
		func(g harness.Group) { s.Admin().Do("DELETE "+g.Path+"/grant", nil).OK() },
		func(g harness.Group) {
			s.Admin().Do("PUT "+g.Path+"/grant", JSON{"plan": "premium", "trial_ends_at": time.Now()}).OK()
		},
	} {
		g, bob := s.Group("advisor_portfolio").Grant("premium", 0), s.User("Bob")
		invitation := g.Invite("family", bob.Email).OK()
		trouble(g)

		// The workflow gives the first refusal, and the API gives the second by itself.
		for range 2 {
			refusal := bob.Accept(invitation).Refused(forbidden, "seat_limit_reached").Has(JSON{"used": nil, "limit": nil, "action": nil})
			bob.Get(joinPath(invitation)).Has(JSON{"refusal_code": "seat_limit_reached", "refusal": refusal.Text("detail")})
			answers = append(answers, refusal.Body)
		}
	}
	for _, answer := range answers {
		assert.Equal(t, answers[0], answer)
	}
}

const discreet = `
currency: usd
programs:
  - key: discreet
    roles:
      - {key: owner}
      - {key: client, pool: clients}
    pools:
      - {key: clients}
    services:
      - {key: scan, roles: [owner, client], default: true}
      - {key: vault, roles: [owner, client]}
    plans:
      - {key: small, prices: {month: 1000}, seats: {clients: 2}, slots: {vault: 1}}
      - {key: large, prices: {month: 2000}, seats: {clients: 9}, slots: {vault: 5}}
    features:
      hide_members: true
      hide_subscription: true
      monitoring:
        attention_score: 50
        alert_days: 30
        alert_types:
          - {key: spam}
`

// The test asks every route of a group, so that it also covers the routes that are added later.
func TestNoAnswerToAMemberDependsOnWhatIsHidden(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.Catalog(t, discreet))
	g, cat := s.Group("discreet").Grant("large", 0), s.User("Cat")
	bob := g.Add("client")
	bodies := []any{
		JSON{},
		JSON{"role": "client", "email": cat.Email},
		JSON{"role": "client", "quantity": 1},
		JSON{"plan": "small"},
		JSON{"services": []string{"vault"}},
		JSON{"items": []JSON{{"service": "none", "value": ""}}},
		JSON{"disabled_types": []string{"none"}},
		JSON{"confirm": "goodbye", "user_id": cat.ID},
	}
	paths := s.Anonymous().Get("/openapi.json").OK().Get("paths").Map()
	ask := func() map[string][]string {
		answers := map[string][]string{"me": {bob.Get(g.Path + "/members/me").OK().Body, bob.Get(harness.AccessPath(g.Program)).OK().Body}}
		for path, operations := range paths {
			rest, ofGroup := strings.CutPrefix(path, "/v1/groups/{id}")
			if !ofGroup {
				continue
			}
			for method := range operations.Map() {
				route := strings.ToUpper(method) + " " + g.Path + strings.ReplaceAll(rest, "{user}", cat.ID)
				for _, body := range bodies {
					reply := bob.Do(route, body)
					if reply.Text("reason") == "unknown_field" {
						continue // The body is meant for another route.
					}
					answers[route] = append(answers[route], reply.String())
					if method == "get" || method == "delete" {
						break // These take no body.
					}
				}
			}
		}
		return answers
	}
	before := ask()

	cat.Accept(g.Invite("client", cat.Email).OK()).OK()
	g.Owner.Do("PUT "+memberPath(g, cat)+"/services", JSON{"services": []string{"vault"}}).OK()
	s.Admin().Do("PUT /v1/users/"+cat.ID+"/score", JSON{"score": 90}).OK()
	g.Grant("small", 0)

	for route, answers := range ask() {
		assert.Equal(t, before[route], answers, route)
	}
}
