package teams_test

import (
	"errors"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

func joinLinkBy(by harness.Client, g harness.Group, body JSON) harness.Reply {
	return by.Post(g.Path+"/join-links", body).Is(http.StatusCreated)
}

func joinLinkPath(link harness.Reply) string { return "/v1/join/" + link.Text("token") }

// joinLinkRush has n new people use a link at the same instant.
func joinLinkRush(s *harness.Stack, link harness.Reply, n int) map[string]int {
	people := make([]harness.User, n)
	for i := range people {
		people[i] = s.User("Pat")
	}
	codes, _ := harness.Race(n, func(i int) harness.Reply { return people[i].Accept(link) })
	return codes
}

func TestTwentyPeopleOnAJoinLinkWithTwoFreeSeatsGiveTwoMembers(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace").Subscribe("team")
	lead, invited := g.Add("lead"), s.User("Eve")
	invitation := g.Invite("member", invited.Email).OK()
	link := joinLinkBy(lead.Client, g, JSON{"role": "member"})

	assert.Equal(t, map[string]int{"ok": 2, "seat_limit_reached": 18}, joinLinkRush(s, link, 20))
	awaitBill(t, s, g, 4*800)
	assert.Contains(t, awaitSubject(t, s, lead, "Someone with your link could not join Acme").Text, "only once")
	assert.Len(t, slices.DeleteFunc(g.Events(), func(kind string) bool { return kind != "join_link.use_refused" }), 1)

	// The last seat was held for an invitation, so its invitee can still use the link.
	invited.Accept(link).OK()
	g.Owner.Get("/v1/invitations/" + invitation.Text("id")).Has(JSON{"status": "revoked"})
	g.Owner.Get(g.Path + "/join-links").Has(JSON{"data.0.uses": 3, "data.0.status": "active", "data.0.created_by": lead.ID})
	awaitBill(t, s, g, 5*800)

	g.Owner.Do("PATCH "+g.Path+"/members/"+lead.ID, JSON{"role": "viewer"}).OK()
	s.User("Pat").Accept(link).Refused(conflict, "invitation_closed").Has(JSON{"reason": "revoked"})
}

func TestAJoinLinkAdmitsNoMoreThanItsMaxUsesAndCountsEachPersonOnce(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g, bob := s.Group("workspace").Grant("business", 0), s.User("Bob")
	link := joinLinkBy(s.Admin(), g, JSON{"role": "member", "max_uses": 3}).Has(JSON{"created_by": nil, "uses": 0, "domains": []string{}})
	s.Anonymous().Get(joinLinkPath(link)).Has(JSON{"kind": "join_link", "status": "pending", "inviter_name": "Ann", "plan": "business"})
	bob.Post(joinLinkPath(link)+"/decline", nil).Refused(forbidden, "forbidden").Has(JSON{"reason": "join_link"})
	g.Owner.Accept(link).Refused(conflict, "already_member")

	codes, replies := harness.Race(4, func(int) harness.Reply { return bob.Accept(link) })
	require.Equal(t, map[string]int{"ok": 4}, codes)
	assert.Equal(t, map[string]int{"ok": 2, "invitation_closed": 6}, joinLinkRush(s, link, 8))
	assert.JSONEq(t, replies[0].Body, bob.Accept(link).Body)

	g.Owner.Get(g.Path + "/join-links").Has(JSON{"data.0.uses": 3, "data.0.status": "used_up"})
	g.Owner.Get(g.Path + "/events").Has(JSON{`data.#(type=="member.joined").data`: JSON{"user_id": bob.ID, "role": "member", "join_link_id": link.Text("id")}})
	s.Anonymous().Get(joinLinkPath(link)).Has(JSON{"status": "accepted", "inviter_name": nil, "group_name": "Workspace", "plan": nil})
}

func TestAJoinLinkWithDomainsAdmitsOnlyAddressesThere(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace")
	for field, body := range map[string]JSON{
		"role":       {"role": "accountant"},
		"domains[0]": {"role": "member", "domains": []string{"*.example.com"}},
		"max_uses":   {"role": "member", "max_uses": 0},
		"expires_at": {"role": "member", "expires_at": "9999-12-31T23:00:00-05:00"},
	} {
		g.Owner.Post(g.Path+"/join-links", body).Refused(invalid, "invalid_request").Has(JSON{"field": field})
	}
	body := JSON{"role": "viewer", "domains": []string{" @BÜCHER.example "}, "max_uses": nil, "expires_at": time.Now().Add(time.Hour)}
	once := g.Owner.With("Idempotency-Key", "link for "+g.ID)
	link := joinLinkBy(once, g, body).Has(JSON{"domains": []string{"bücher.example"}})
	assert.JSONEq(t, link.Body, joinLinkBy(once, g, body).Body)

	s.SignIn(JSON{"id": "sub" + g.ID, "email": "zoe@eu.bücher.example"}).Accept(link).Refused(forbidden, "wrong_recipient").Has(JSON{"reason": "domain"})
	zoe := s.SignIn(JSON{"id": "zoe" + g.ID, "email": "Zoe@XN--bcher-kva.example"})
	zoe.Get(joinLinkPath(link)).Has(JSON{"domains": []string{"bücher.example"}, "refusal_code": nil})
	zoe.Accept(link).OK().Has(JSON{"membership.role": "viewer", "access.plan": "free"})
}

func TestAJoinLinkEndsWithItsCreatorOrItsGroupAndReadmitsNobody(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g, bob := s.Group("workspace").Grant("business", 0), s.User("Bob")
	lead, member := g.Add("lead"), JSON{"role": "member"}
	leads, old := joinLinkBy(lead.Client, g, member), joinLinkBy(g.Owner.Client, g, member)
	revoke := "DELETE " + g.Path + "/join-links/" + old.Text("id")

	bob.Accept(old).OK()
	bob.Get(g.Path+"/join-links").Refused(forbidden, "forbidden")
	bob.Do(revoke, nil).Refused(forbidden, "forbidden")
	g.Owner.Do("DELETE "+g.Path+"/members/"+bob.ID, nil).OK()
	bob.Accept(old).Refused(conflict, "invitation_closed").Has(JSON{"reason": "departed"})
	latest := joinLinkBy(g.Owner.Client, g, member)
	bob.Accept(latest).OK()

	s.Admin().Do("DELETE /v1/users/"+lead.ID, nil).OK()
	g.Owner.Get(g.Path + "/join-links").Has(JSON{"data.#.status": []string{"active", "active", "revoked"}, "data.2.created_by": nil})
	other := s.GroupOf(bob, "workspace")
	bob.Do("DELETE "+other.Path+"/join-links/"+old.Text("id"), nil).Refused(notFound, "not_found")
	g.Owner.Do(revoke, nil).Is(http.StatusOK).Has(JSON{"status": "revoked"})
	g.Owner.Do(revoke, nil).Refused(conflict, "invitation_closed")
	g.Owner.Do("DELETE "+g.Path, nil).OK()

	late := s.User("Eve")
	for _, link := range []harness.Reply{leads, old, latest} {
		late.Accept(link).Refused(conflict, "invitation_closed").Has(JSON{"reason": "revoked"})
		late.Get(joinLinkPath(link)).Has(JSON{"status": "revoked", "inviter_name": nil, "group_name": "Workspace", "plan": nil})
		assert.NotContains(t, s.Log.String(), link.Text("token"))
	}
	assert.Len(t, s.Query(`SELECT id FROM events WHERE group_id = $1 AND type = 'join_link.revoked'`, g.ID), 3)
}

func TestTheJoinPageTakesAJoinLinkAndDoesNotOfferToDeclineIt(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("club")
	address := joinLinkBy(g.Owner.Client, g, JSON{"role": "member", "max_uses": 1, "domains": []string{"example.com"}}).Text("url")
	jar, err := cookiejar.New(nil)
	require.NoError(t, err)
	bob, visitor := &http.Client{Jar: jar}, &http.Client{}
	open := func(browser *http.Client, method, address string, form url.Values) string {
		request, err := http.NewRequestWithContext(t.Context(), method, address, strings.NewReader(form.Encode()))
		require.NoError(t, err)
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		response, err := browser.Do(request)
		require.NoError(t, err)
		page, err := io.ReadAll(response.Body)
		require.NoError(t, errors.Join(err, response.Body.Close()))
		require.Equal(t, http.StatusOK, response.StatusCode, string(page))
		return string(page)
	}
	assert.Contains(t, open(visitor, http.MethodGet, address, nil), "<dd>example.com</dd>")

	signIn := s.Admin().Post("/v1/user-tokens", JSON{"user": JSON{"id": "bob" + g.ID, "email": "bob@example.com"}, "return_to": address}).OK()
	page := open(bob, http.MethodGet, signIn.Text("url"), nil)
	assert.Contains(t, page, `value="accept">Join<`)
	assert.NotContains(t, page, "decline")

	csrf := regexp.MustCompile(`name="csrf" value="([^"]+)"`).FindStringSubmatch(page)
	require.NotNil(t, csrf)
	assert.Contains(t, open(bob, http.MethodPost, address, url.Values{"csrf": {csrf[1]}, "answer": {"accept"}}), "Welcome to Acme")
	assert.Contains(t, open(visitor, http.MethodGet, address, nil), "This link is used up")
}
