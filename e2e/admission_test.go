package e2e_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestTwentyAcceptancesThroughTwoProcessesAdmitFive(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	processes := []string{s.Spawn("api").URL, s.Spawn("serve").URL}
	g := s.Group("advisor_portfolio").Grant("premium", 4)
	users, invitations := make([]harness.User, 20), make([]harness.Reply, 20)
	for i := range users {
		users[i] = s.User("Bob")
		users[i].Client = users[i].At(processes[i%2])
		invitations[i] = g.Invite("family", users[i].Email).OK()
	}

	codes, _ := harness.Race(20, func(i int) harness.Reply { return users[i].Accept(invitations[i]) })

	assert.Equal(t, map[string]int{"ok": 5, "seat_limit_reached": 15}, codes)
	g.Owner.Get(g.Path + "/seats").Has(JSON{"used": 5, "limit": 5, "pending": 15})
	g.Owner.Get(g.Path + "/members").Has(JSON{"data.#": 6})
}

func TestTwentyInvitationsIntoProGiveFour(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t).Group("organization").Subscribe("pro")

	codes, _ := harness.Race(20, func(i int) harness.Reply { return g.Invite("member", fmt.Sprintf("racer%d@example.com", i)) })

	assert.Equal(t, map[string]int{"ok": 4, "seat_limit_reached": 16}, codes)
	g.Owner.Get(g.Path + "/invitations").Has(JSON{"data.#": 4})
}

func TestTwentyPeopleOnOneLinkGiveOneMember(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("family").Grant("fortress", 0)
	link := g.Invite("child", "").Is(http.StatusCreated).Has(JSON{"status": "pending", "email": nil})
	users := make([]harness.User, 20)
	for i := range users {
		users[i] = s.User("Bob")
	}

	codes, _ := harness.Race(20, func(i int) harness.Reply { return users[i].Accept(link) })

	assert.Equal(t, map[string]int{"ok": 1, "invitation_closed": 19}, codes)
}

func TestAcceptingManyTimesAtOnceGivesOneAnswerAndOneMember(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("couple").Grant("standard", 0), s.User("Bob")
	invitation := g.Invite("partner", bob.Email).OK()

	_, replies := harness.Race(15, func(int) harness.Reply { return bob.Accept(invitation) })

	for _, reply := range replies {
		assert.JSONEq(t, replies[0].OK().Body, reply.Body)
	}
	g.Owner.Get(g.Path + "/members").Has(JSON{"data.#": 2})
}

func TestAcceptingAgainstRevokingHasOneWinner(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization").Grant("premium", 0)
	for range 5 {
		bob := s.User("Bob")
		invitation := g.Invite("member", bob.Email).OK()
		codes, replies := harness.Race(2, func(i int) harness.Reply {
			if i == 0 {
				return bob.Accept(invitation)
			}
			return g.Owner.Post("/v1/invitations/"+invitation.Text("id")+"/revoke", nil)
		})
		assert.Equal(t, map[string]int{"ok": 1, "invitation_closed": 1}, codes)
		bob.Get(harness.AccessPath("organization")).Has(JSON{"has_access": replies[0].Code() == "ok"})
	}
}

func TestARefusedAcceptanceLeavesTheInvitationOpenAndTellsTheInviterOnce(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, late := s.Group("advisor_portfolio").Grant("premium", 0), s.User("Cy")
	invitation := g.Invite("family", late.Email).OK()
	first := s.User("Bob")
	toFirst := g.Invite("family", first.Email).OK()
	s.AwaitMail(first.Email, 1) // which is not sent if it is accepted sooner
	first.Accept(toFirst).OK()

	for range 3 {
		late.Accept(invitation).Refused(http.StatusForbidden, "seat_limit_reached").Has(JSON{"used": nil, "limit": nil, "action": nil})
	}
	late.Get("/v1/join/" + invitation.Text("token")).Has(JSON{"refusal_code": "seat_limit_reached"})
	g.Owner.Do("DELETE "+g.Path+"/members/"+first.ID, nil).Is(http.StatusNoContent)
	late.Accept(invitation).OK()

	s.AwaitMail(first.Email, 2) // of the removal, which came after the refusals
	assert.Len(t, s.AwaitMail(g.Owner.Email, 1), 1)
}

func TestAStaleFormIsToldToRefresh(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t).Group("advisor_portfolio").Grant("premium", 0)
	invite := func(email string, version int64) harness.Reply {
		return g.Owner.Post(g.Path+"/invitations", JSON{"role": "family", "email": email, "seats_version": version})
	}
	version := func() int64 { return g.Owner.Get(g.Path + "/seats").Get("version").Int() }

	seen := version()
	invite("first@example.com", seen).OK()
	invite("second@example.com", seen).Refused(http.StatusConflict, "seats_changed")
	invite("second@example.com", version()).OK()
}

func TestLoweringTheLimitHidesAndRemovesNobody(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t).Group("advisor_portfolio").Grant("premium", 2)
	members := []harness.User{g.Add("family"), g.Add("family"), g.Add("family")}

	g.Grant("premium", 0)

	g.Owner.Get(g.Path + "/seats").Has(JSON{"state": "over_limit", "level": "error", "used": 3, "limit": 1, "available": 0, "percent": 100})
	g.Owner.Get(g.Path + "/members").Has(JSON{"data.#": 4})
	for _, member := range members {
		member.Get(harness.AccessPath(g.Program)).Has(JSON{"has_access": true})
	}
	g.Invite("family", "more@example.com").Refused(http.StatusForbidden, "seat_limit_reached")
}
