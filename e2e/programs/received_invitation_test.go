package programs_test

import (
	"strings"
	"testing"

	"github.com/seatshare/seatshare/e2e/harness"
)

const receivedPath = "/v1/users/me/invitations"

func TestAUserListsTheInvitationsToTheirAddress(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	bob := s.User("Bob")
	team, portfolio := s.Group("organization").Grant("pro", 0), s.Group("advisor_portfolio").Grant("premium", 0)
	toTeam, toPortfolio := team.Invite("admin", strings.ToUpper(bob.Email)).OK(), portfolio.Invite("family", bob.Email).OK()
	team.Invite("member", s.User("Cy").Email).OK()
	portfolio.Add("family")

	want := JSON{
		"data.#.id":   []string{toPortfolio.Text("id"), toTeam.Text("id")},
		"data.0.plan": nil, "data.0.refusal_code": "seat_limit_reached",
		"data.1.plan": "pro", "data.1.refusal_code": nil, "data.1.inviter_name": "Ann", "data.1.role": "admin", "data.1.url": toTeam.Text("url"),
	}
	list := bob.Get(receivedPath).Has(want)
	s.Admin().Get("/v1/users/" + bob.ID + "/invitations").Has(want)
	s.Admin().Get("/v1/users/nobody/invitations").Has(JSON{"data.#": 0})
	team.Owner.Get("/v1/users/"+bob.ID+"/invitations").Refused(forbidden, "forbidden")

	bob.Post("/v1/join/"+list.Text("data.1.token")+"/accept", nil).OK()
	portfolio.Owner.Do("DELETE "+portfolio.Path, nil).OK()
	bob.Get(receivedPath).Has(JSON{"data.#": 0, "next_cursor": nil})
}

func TestAnInvitationThatIsUnpaidOrNoLongerAdmitsIsNotListed(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("organization").Grant("pro", 0), s.User("Bob")
	newAddress := "new." + bob.Email
	listed := s.Group("family").Grant("guard", 0).Invite("adult", newAddress).OK()

	bob.Accept(g.Invite("member", bob.Email).OK()).OK()
	beforeRemoval := g.Invite("admin", newAddress).OK()
	g.Owner.Do("DELETE "+memberPath(g, bob), nil).OK()

	advisors := s.Group("advisor_seats").Subscribe("base")
	advisors.InStripe("card", JSON{"outcome": "needs_3ds"})
	advisors.Owner.Post(advisors.Path+"/invitations", JSON{"role": "personal_advisor", "email": newAddress, "buy_seat": true}).Has(JSON{"status": "awaiting_payment"})

	bob = s.SignIn(JSON{"id": bob.ID, "email": newAddress})
	bob.Get(receivedPath + "?limit=1").Has(JSON{"data.#.id": []string{listed.Text("id")}, "next_cursor": nil})

	g.Owner.Post("/v1/invitations/"+beforeRemoval.Text("id")+"/resend", nil).OK()
	first := bob.Get(receivedPath + "?limit=1").Has(JSON{"data.#.id": []string{beforeRemoval.Text("id")}})
	bob.Get(receivedPath + "?cursor=" + first.Text("next_cursor")).Has(JSON{"data.#.id": []string{listed.Text("id")}})
}
