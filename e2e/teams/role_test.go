package teams_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func roleChange(g harness.Group, by, member harness.User, role string) harness.Reply {
	return by.Do("PATCH "+g.Path+"/members/"+member.ID, JSON{"role": role})
}

func TestARoleChangeIsRecordedMailedAndBilled(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace").Subscribe("team")
	bob := g.Add("viewer")

	for range 2 {
		roleChange(g, g.Owner, bob, "lead").OK().Has(JSON{
			"user_id": bob.ID, "role": "lead", "removable": true, "assignable_roles": []string{"admin", "member", "viewer", "accountant"},
		})
	}
	awaitBill(t, s, g, 2*800)
	assert.Contains(t, awaitSubject(t, s, bob, "Your role in Acme has changed").Text, "new role in Acme: lead")
	bob.Get(g.Path).Has(JSON{"manages": true, "billing": false, "invitable_roles": []string{"lead", "member", "viewer"}})
	bob.Get(g.Path + "/members/" + g.Owner.ID).Has(JSON{"removable": false, "assignable_roles": []string{}})

	roleChange(g, bob, bob, "admin").Refused(forbidden, "forbidden").Has(JSON{"reason": "billing_role"})
	roleChange(g, bob, bob, "viewer").OK().Has(JSON{"role": "viewer", "removable": true, "assignable_roles": []string{}})
	awaitBill(t, s, g, 800)
	g.Owner.Await(g.Path+"/events", JSON{`data.#(type=="member.role_changed")#.data`: []JSON{
		{"user_id": bob.ID, "role": "lead", "previous_role": "viewer"},
		{"user_id": bob.ID, "role": "viewer", "previous_role": "lead"},
	}})
}

func TestLosingRightsEndsWhatTheyStarted(t *testing.T) {
	t.Parallel()
	g := shared(t).Group("workspace").Grant("business", 0)
	bob := g.Add("admin")
	invite := func(role string) harness.Reply {
		return bob.With("Idempotency-Key", role).Post(g.Path+"/invitations", JSON{"role": role, "email": role + "." + bob.Email})
	}
	pathOf := func(invitation harness.Reply) string { return "/v1/invitations/" + invitation.OK().Text("id") }
	toPay, toLead, toView := pathOf(invite("accountant")), pathOf(invite("lead")), pathOf(invite("viewer"))

	roleChange(g, g.Owner, bob, "lead").OK()
	g.Owner.Get(toPay).Has(JSON{"status": "revoked"})
	g.Owner.Await(toLead, JSON{"status": "pending", "inviter_id": bob.ID})
	invite("accountant").Refused(forbidden, "forbidden").Has(JSON{"reason": "demoted"})
	invite("admin").Refused(forbidden, "forbidden").Has(JSON{"reason": "billing_role"})
	owners := pathOf(g.Invite("admin", "other."+bob.Email))
	bob.Get(owners).Has(JSON{"token": nil, "url": nil})
	bob.Post(owners+"/resend", nil).Refused(forbidden, "forbidden")
	bob.Post(g.Path+"/invitations/bulk", JSON{"invitations": []JSON{{"email": "row." + bob.Email, "role": "admin"}}}).
		Has(JSON{"refused": 1, "results.0.error.reason": "billing_role"})

	roleChange(g, g.Owner, bob, "accountant").OK()
	g.Owner.Get(toLead).Has(JSON{"status": "revoked"})
	g.Owner.Await(toView, JSON{"status": "pending", "inviter_id": g.Owner.ID})
	invite("viewer").Refused(forbidden, "forbidden").Has(JSON{"reason": "demoted"})

	roleChange(g, g.Owner, bob, "admin").OK()
	assert.Equal(t, toView, pathOf(invite("viewer")), "with the rights back, the repeat gets its answer")
}

func TestARoleThatOnlyPaysHandlesTheBillAndNothingElse(t *testing.T) {
	t.Parallel()
	g := shared(t).Group("workspace")
	pat, bob := g.Add("accountant"), g.Add("viewer")
	pat.Get(g.Path).Has(JSON{"manages": false, "billing": true, "invitable_roles": []string{}})
	pat.Post(g.Path+"/checkout", JSON{"plan": "team"}).OK()
	g.InStripe("pay-checkout", nil)
	pat.Await(g.Path+"/subscription", JSON{"plan": "team"})

	for _, part := range []string{"/seats", "/bill", "/invoices"} {
		pat.Get(g.Path + part).OK()
	}
	pat.Post(g.Path+"/quotes", JSON{"plan": "business"}).OK()
	pat.Post(g.Path+"/plan-changes", JSON{"plan": "business"}).OK()
	for _, part := range []string{"/subscription/refresh", "/subscription/cancel", "/subscription/resume", "/billing-portal"} {
		pat.With("Idempotency-Key", part).Post(g.Path+part, nil).OK()
	}
	bobs := g.Path + "/members/" + bob.ID
	for route, body := range map[string]any{
		"GET " + g.Path + "/invitations":  nil,
		"GET " + g.Path + "/events":       nil,
		"POST " + g.Path + "/invitations": JSON{"role": "viewer", "email": "dan@example.com"},
		"PATCH " + g.Path:                 JSON{"name": "Mine"},
		"DELETE " + g.Path:                nil,
		"PATCH " + bobs:                   JSON{"role": "member"},
		"DELETE " + bobs:                  nil,
		"PUT " + bobs + "/services":       JSON{"services": []string{}},
	} {
		pat.Do(route, body).Refused(forbidden, "forbidden")
	}

	roleChange(g, g.Owner, pat, "viewer").OK()
	pat.With("Idempotency-Key", "/billing-portal").Post(g.Path+"/billing-portal", nil).Refused(forbidden, "forbidden")
}
