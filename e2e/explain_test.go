package e2e_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

// explainEnv has nothing but the API's URL and a key, so the command cannot reach any other service.
func explainEnv(apiURL, key string) []string {
	return append(harness.BareEnv(), "SEATSHARE_PUBLIC_URL="+apiURL, "SEATSHARE_ADMIN_KEYS="+key)
}

// explainSays runs the command, checks that it prints the phrases, and returns all that it printed.
func explainSays(t *testing.T, s *harness.Stack, subject string, phrases ...string) string {
	t.Helper()
	out, ok := harness.Run(t, explainEnv(s.APIURL+"/", s.AdminKey), "explain", subject)
	require.True(t, ok, out)
	for _, phrase := range phrases {
		assert.Contains(t, out, phrase, subject)
	}
	return out
}

func TestExplainFindsThatThePartnerTriedAnotherAccount(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, atWork := s.Group("couple").Subscribe("standard"), s.User("Bob")
	home := "bob+" + g.ID + "@example.com"
	invitation := g.Invite("partner", home).OK()
	subscription := g.Owner.Get(g.Path + "/subscription").Text("id")
	// The join page makes this request, and then offers the wrong account no button.
	atWork.Get("/v1/join/" + invitation.Text("token")).Has(JSON{"refusal_code": "wrong_recipient"})

	for subject, own := range map[string]string{
		g.Owner.Email:          `Ann has access in couple through Ann's group "Acme", as owner, on the plan standard.`,
		strings.ToUpper(home):  "as their verified address",
		atWork.Email:           "Bob has no access in couple, because they are in no group there.",
		g.Owner.ID:             "Nobody but the owner",
		g.ID:                   "gives its members access",
		g.Customer():           "gives its members access",
		subscription:           "gives its members access",
		invitation.Text("url"): "gives its members access",
	} {
		out := explainSays(t, s, subject, own, "It was tried with another account, "+atWork.Email+" (user "+atWork.ID+")",
			"they can sign in as "+home, "invitation.wrong_recipient", `WorkflowId="subscription/`+subscription, "invitation/"+invitation.Text("id"))
		assert.NotContains(t, out, invitation.Text("token"))
	}

	bob := s.SignIn(JSON{"id": "home/" + atWork.ID, "email": home, "name": "Bob\u202e"})
	bob.Accept(invitation).OK()
	g.InStripe("cancel", JSON{"at": "now"})
	bob.Await(harness.AccessPath("couple"), JSON{"has_access": false})
	assert.NotContains(t, explainSays(t, s, bob.ID, "has a subscription or grant that has ended"), "\u202e")
	explainSays(t, s, g.Owner.Email, `The only other member of Ann's group "Acme" is `+home)

	g.Owner.Do("DELETE "+g.Path, nil).OK()
	for _, email := range []string{home, g.Owner.Email} {
		explainSays(t, s, email, "when it was closed", "group.closed", "subscription/"+subscription)
	}
}

func TestExplainFollowsAPartnerWhoIsInvitedTwice(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	anns, cats, bob := s.Group("couple").Grant("standard", 0), s.GroupOf(s.User("Cat"), "couple").Grant("standard", 0), s.User("Bob")
	s.GroupOf(bob, "couple")
	anns.Invite("partner", bob.Email).OK()
	invitation := cats.Invite("partner", bob.Email).OK()
	assert.NotContains(t, explainSays(t, s, bob.Email, "Bob has no access in couple, because their invitation is still open."), "must subscribe")

	bob.Accept(invitation).OK()
	assert.NotContains(t, explainSays(t, s, bob.Email, "Bob has access in couple through Cat's group", "must unlink first"), "has no access")
	explainSays(t, s, anns.Owner.Email, "must unlink first")

	s.Admin().Do("DELETE /v1/users/"+bob.ID, nil).OK()
	explainSays(t, s, cats.Owner.Email, "was removed from Cat's group", "That user has been deleted.")
}

func TestExplainNamesWhatIsWrongWithItsInput(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	for _, c := range []struct{ url, key, subject, want string }{
		{s.APIURL, s.AdminKey, "never.seen@example.com", "nothing is known of"},
		{s.APIURL, s.AdminKey, "grp_unknown", "nothing is known of"},
		{s.APIURL, s.AdminKey, "me", "nothing is known of"},
		{s.APIURL, s.AdminKey, "bob@", "address"},
		{s.APIURL + "/v1", s.AdminKey, "bob", "check SEATSHARE_PUBLIC_URL"},
		{s.APIURL, "not-the-key", "bob", "does not take that admin key"},
		{s.APIURL, s.User("Eve").Token, "bob", "does not take that admin key"},
		{s.APIURL, "", "bob", "SEATSHARE_ADMIN_KEYS is not set"},
		{"", s.AdminKey, "bob", "SEATSHARE_PUBLIC_URL is not set"},
	} {
		out, ok := harness.Run(t, explainEnv(c.url, c.key), "explain", c.subject)
		assert.False(t, ok, out)
		assert.Contains(t, out, c.want)
	}
}

func TestAWrongRecipientLeavesOneEventThatNamesThemOnlyToSupport(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, eve := s.Group("organization").Grant("pro", 0), s.User("Eve")
	manager, invited := g.Add("admin"), "bob+"+g.ID+"@example.com"
	invitation := g.Invite("member", invited).OK()
	join, byAddress := "/v1/join/"+invitation.Text("token"), "?email="+url.QueryEscape(" Bob <"+strings.ToUpper(invited)+">")
	const attempts = `data.#(type=="invitation.wrong_recipient")#`

	s.Anonymous().Get(join).OK()
	manager.Get(join).Has(JSON{"refusal_code": "wrong_recipient"})
	codes, _ := harness.Race(8, func(i int) harness.Reply { return eve.Post(join+[]string{"/accept", "/decline"}[i%2], nil) })
	assert.Equal(t, map[string]int{"wrong_recipient": 8}, codes)
	eve.Get(join).OK()

	data := JSON{"invitation_id": invitation.Text("id"), "reason": "other_address"}
	seen := g.Owner.Get(g.Path + "/events").Has(JSON{attempts + ".data": []JSON{data}})
	assert.NotContains(t, seen.Body, eve.ID)
	data["user_id"] = eve.ID
	s.Admin().Get(g.Path + "/events").Has(JSON{attempts + ".data": []JSON{data}, attempts + ".actor": []string{"user:" + eve.ID}})

	s.Admin().Get("/v1/users" + byAddress).Has(JSON{"data": []JSON{}})
	s.Admin().Get("/v1/groups" + byAddress).Has(JSON{"data.#.id": []string{g.ID}})
	s.Admin().Get("/v1/invitations" + byAddress).Has(JSON{"data.0.attempts.#.email": []string{eve.Email}})
	s.Admin().Get("/v1/users?email=" + eve.Email).Has(JSON{"data.0.attempts.#.group_id": []string{g.ID}, "data.0.invitations.0.email": invited})

	// Someone who is given the id of a deleted user has none of their past.
	s.Admin().Do("DELETE /v1/users/"+eve.ID, nil).OK()
	s.Admin().Get("/v1/users/"+eve.ID).Refused(http.StatusNotFound, "not_found")
	s.SignIn(JSON{"id": eve.ID, "email": "new." + eve.Email})
	s.Admin().Get("/v1/users/" + eve.ID).Has(JSON{"attempts": []JSON{}, "invitations": []JSON{}})
	s.Admin().Get("/v1/invitations" + byAddress).Has(JSON{"data.0.attempts": []JSON{}})
	s.Admin().Post("/v1/address-erasures", JSON{"email": invited}).OK()
	s.Admin().Get("/v1/invitations" + byAddress).Has(JSON{"data": []JSON{}})
	s.Admin().Get("/v1/groups" + byAddress).Has(JSON{"data": []JSON{}})
}

func TestLookupsAreForAdminKeysAndTheirFiltersCombine(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, admin := s.Group("organization").Grant("pro", 0), s.Admin()
	other, bob := s.GroupOf(g.Owner, "family"), g.Add("member")
	for _, filter := range []string{"email=" + g.Owner.Email, "stripe_customer_id=cus_1", "subscription_id=sbs_1", "join_link_id=jnl_1"} {
		g.Owner.Get("/v1/groups?"+filter).Refused(http.StatusForbidden, "forbidden")
	}
	for _, path := range []string{"/v1/users", "/v1/users?email=bob", "/v1/invitations", "/v1/groups?email=%25"} {
		admin.Get(path).Refused(http.StatusUnprocessableEntity, "invalid_request").Has(JSON{"field": "email"})
	}
	for _, path := range []string{"groups?email=", "groups?stripe_customer_id=", "groups?subscription_id", "invitations?id=inv_1&email=", "events?group_id="} {
		admin.Get("/v1/"+path).Refused(http.StatusUnprocessableEntity, "invalid_request").Has(JSON{"reason": "required"})
	}
	admin.Get("/v1/groups?email=" + g.Owner.Email).Has(JSON{"data.#.id": []string{g.ID, other.ID}})
	admin.Get("/v1/groups?email=" + g.Owner.Email + "&user_id=" + bob.ID + "&program=organization").Has(JSON{"data.#.role": []string{"member"}})
	admin.Get("/v1/groups?stripe_customer_id=cus_unknown").Has(JSON{"data": []JSON{}})

	s.SignIn(JSON{"id": "twin-" + bob.ID, "email": strings.ToUpper(bob.Email)})
	first := admin.Get("/v1/users?limit=1&email=" + bob.Email).Has(JSON{"data.#.id": []string{bob.ID}, "data.0.groups.0.access.has_access": true})
	admin.Get("/v1/users?email=" + bob.Email + "&cursor=" + first.Text("next_cursor")).Has(JSON{"data.#.id": []string{"twin-" + bob.ID}})

	g.Owner.Do("DELETE "+g.Path+"/members/"+bob.ID, nil).OK()
	admin.Get("/v1/users/" + bob.ID).Has(JSON{"groups": []JSON{}, "former_groups.#.group_id": []string{g.ID}, "former_groups.0.closed": false})

	events := "/v1/events?group_id=" + g.ID
	second := admin.Get(events).Text("data.1.cursor")
	admin.Get(events + "&order=desc&cursor=" + second).Has(JSON{"data.#.type": []string{"group.created"}, "next_cursor": nil})
}
