package programs_test

import (
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

// searchPerson signs in someone whose address does not contain their name.
func searchPerson(s *harness.Stack, name string) harness.User {
	id := s.User("id").ID
	return s.SignIn(JSON{"id": id, "email": id + "@Search.example", "name": name})
}

func TestMembersAreFoundByNameAddressAndRole(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("family").Grant("fortress", 0)
	elodie, odd, kit := join(g, searchPerson(s, "Élodie Roy"), "adult"), join(g, searchPerson(s, `100%_\ "?"`), "adult"), join(g, searchPerson(s, "Zoe\u0308 O’Brien-Løw Roy"), "child")
	g.Owner.Do("DELETE "+memberPath(g, join(g, searchPerson(s, "Gone Roy"), "adult")), nil).OK()
	finds := func(caller harness.User, text, role string, want ...harness.User) {
		t.Helper()
		ids := []string{}
		for _, user := range want {
			ids = append(ids, user.ID)
		}
		caller.Get(g.Path + "/members?" + url.Values{"q": {text}, "role": {role}}.Encode()).Has(JSON{"data.#.user_id": ids, "total_count": len(ids)})
	}

	finds(g.Owner, " rOY ", "", elodie, kit)
	finds(g.Owner, "éLO", "", elodie)
	for _, spelling := range []string{"elodie", "E\u0301lodie"} {
		finds(g.Owner, spelling, "", elodie)
	}
	for _, spelling := range []string{"zoe", "ZOË", "Zoe\u0308", "O'Brien", "oʼbrien-low"} {
		finds(g.Owner, spelling, "", kit)
	}
	finds(g.Owner, "roy", "child", kit)
	finds(g.Owner, "", "owner", g.Owner)
	finds(g.Owner, "@search.EXAMPLE", "adult", elodie, odd)
	for _, literal := range []string{"%", "_", `\`, `"?"`} {
		finds(g.Owner, literal, "", odd)
	}
	// Someone who does not manage sees no address but their own, and so finds no other.
	for _, member := range []harness.User{elodie, kit} {
		finds(member, "@search.example", "", member)
		finds(member, "roy", "", elodie, kit)
	}
	for query, field := range map[string]string{"role=pilot": "role", "q=a%07": "q", "q=" + strings.Repeat("x", 255): "q", "cursor=~": "cursor"} {
		g.Owner.Get(g.Path+"/members?"+query).Refused(invalid, "invalid_request").Has(JSON{"field": field})
	}
}

func TestHiddenMembersAreNeitherFoundNorCounted(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t).Group("advisor_portfolio").Grant("enterprise", 0)
	g.Add("family")
	bob := g.Add("family")
	for _, query := range []string{"q=bob", "role=family"} {
		bob.Get(g.Path + "/members?" + query).Has(JSON{"data.#.user_id": []string{bob.ID}, "total_count": 1, "offset": 0})
	}
	// A cursor from someone who sees everyone counts nobody else either.
	cursor := g.Owner.Get(g.Path + "/members?limit=2").Has(JSON{"total_count": 3}).Text("next_cursor")
	bob.Get(g.Path + "/members?cursor=" + cursor).Has(JSON{"total_count": 2, "offset": 1})
}

func TestMembersAndInvitationsArePagedBothWays(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t).Group("organization").Grant("premium", 0)
	var last harness.User
	for range 5 {
		last = g.Add("member")
	}
	g.Invite("member", "other@example.com").OK()
	read := func(list, cursor string) harness.Reply {
		return g.Owner.Get(g.Path + list + "?q=BOB&limit=2&cursor=" + cursor).OK()
	}
	for _, list := range []string{"/members", "/invitations"} {
		first := read(list, "").Has(JSON{"data.#": 2, "offset": 0, "total_count": 5, "previous_cursor": nil})
		second := read(list, first.Text("next_cursor")).Has(JSON{"data.#": 2, "offset": 2})
		third := read(list, second.Text("next_cursor")).Has(JSON{"data.#": 1, "offset": 4, "total_count": 5, "next_cursor": nil})
		assert.JSONEq(t, second.Body, read(list, third.Text("previous_cursor")).Body)
		assert.JSONEq(t, first.Body, read(list, second.Text("previous_cursor")).Body)
	}

	// A page that has lost its only row still leads back.
	second := read("/members", read("/members", "").Text("next_cursor"))
	g.Owner.Do("DELETE "+memberPath(g, last), nil).OK()
	emptied := read("/members", second.Text("next_cursor")).Has(JSON{"data.#": 0, "total_count": 4})
	read("/members", emptied.Text("previous_cursor")).Has(JSON{"data": second.Get("data").Value(), "next_cursor": nil})
}

func TestAnExpiredInvitationIsOutstandingUntilItsRecipientJoins(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("family").Grant("guard", 0), s.User("Bob")
	id := g.Invite("child", bob.Email).OK().Text("id")
	g.Owner.Await("/v1/invitations/"+id, JSON{"status": "pending"})
	s.Query(`UPDATE invitations SET status = 'expired' WHERE id = $1`, id)

	outstanding := g.Path + "/invitations?status=outstanding"
	g.Owner.Get(outstanding).Has(JSON{"data.#.id": []string{id}})
	join(g, bob, "child")
	g.Owner.Get(outstanding).Has(JSON{"total_count": 0})
}
