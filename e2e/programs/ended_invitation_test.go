package programs_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/sandbox"
)

func invitationPath(invitation harness.Reply) string {
	return "/v1/invitations/" + invitation.Text("id")
}

func joinPath(invitation harness.Reply) string { return "/v1/join/" + invitation.Text("token") }

func remove(g harness.Group, user harness.User) {
	g.Owner.Do("DELETE "+memberPath(g, user), nil).Is(http.StatusNoContent)
}

func TestJoiningByALinkRevokesTheMailedInvitation(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("family").Grant("guard", 0), s.User("Bob")
	mailed, link := g.Invite("adult", bob.Email).OK(), g.Invite("adult", "").OK()
	g.Owner.Get(g.Path + "/seats").Has(JSON{"available": 0})

	bob.Accept(link).OK()

	g.Owner.Get(invitationPath(mailed)).Has(JSON{"status": "revoked"})
	g.Owner.Get(g.Path + "/seats").Has(JSON{"used": 2, "pending": 0, "available": 1})
}

const clubs = `
currency: usd
programs:
  - key: club
    roles:
      - {key: owner}
      - {key: player, pool: players}
      - {key: fan}
    pools:
      - {key: players}
    plans:
      - key: base
        prices: {month: 1000}
        add_ons:
          - {role: player, prices: {month: 500}}
    invitations: {links: true}
`

func TestJoiningByALinkTakesTheSeatThatWasBoughtForTheMailedInvitation(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.Catalog(t, clubs))
	g, bob, cy := s.Group("club").Subscribe("base"), s.User("Bob"), s.User("Cy")
	buyFor := func(user harness.User) harness.Reply {
		return g.Owner.Post(g.Path+"/invitations", JSON{"role": "player", "email": user.Email, "buy_seat": true}).OK()
	}
	g.Owner.Post(g.Path+"/seat-purchases", JSON{"role": "player"}).OK()
	link := g.Invite("player", "").OK()
	g.Add("player")
	bought := buyFor(bob)

	cy.Accept(link).Refused(forbidden, "seat_limit_reached")
	bob.Accept(link).OK()
	g.Owner.Get(invitationPath(bought)).Has(JSON{"status": "revoked"})
	g.Owner.Get(g.Path + "/seats").Has(JSON{"used": 2, "limit": 2, "pending": 0})

	// A seat that is still waiting for its payment is not bought at all.
	g.InStripe("card", JSON{"outcome": "needs_3ds"})
	unpaid := buyFor(cy).Has(JSON{"status": "awaiting_payment"})
	join(g, cy, "fan")
	g.Owner.Get(invitationPath(unpaid)).Has(JSON{"status": "revoked"})
	g.Owner.Await("/v1/seat-purchases/"+unpaid.Text("purchase_id"), JSON{"status": "canceled"})
}

func TestAMemberWhoTakesAnInvitedAddressClosesItsInvitation(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	for name, change := range map[string]func(profile JSON){
		"with a new token": func(profile JSON) { s.SignIn(profile) },
		"with a new group": func(profile JSON) { s.Admin().Post("/v1/groups", JSON{"program": "couple", "owner": profile}).OK() },
	} {
		g, other := s.Group("organization").Grant("pro", 0), s.Group("organization").Grant("pro", 0)
		bob := g.Add("member")
		address := "new." + bob.Email
		here, elsewhere := g.Invite("admin", address).OK(), other.Invite("member", address).OK()

		change(JSON{"id": bob.ID, "email": address})

		assert.Equal(t, "revoked", g.Owner.Get(invitationPath(here)).Text("status"), name)
		bob.Accept(elsewhere).OK()
	}
}

func TestNothingIssuedBeforeADepartureAdmitsAgain(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("family").Grant("fortress", 0), s.User("Bob")
	spare, resent, toOther := g.Invite("child", "").OK(), g.Invite("child", "").OK(), g.Invite("child", "other."+bob.Email).OK()
	remove(g, join(g, bob, "adult"))

	departed := JSON{"reason": "departed"}
	assert.Contains(t, bob.Accept(spare).Refused(conflict, "invitation_closed").Has(departed).Text("detail"), "send it again")
	assert.Contains(t, inFrench(bob).Post(joinPath(spare)+"/decline", nil).Has(departed).Text("detail"), "renvoyer")
	bob.Get(joinPath(spare)).Has(JSON{"status": "pending", "refusal_code": "invitation_closed"})
	page := s.Anonymous().With("Cookie", "seatshare="+bob.Token).Get("/join/" + spare.Text("token")).OK().Body
	assert.Contains(t, page, "send it again")
	assert.NotRegexp(t, `id="accept"|id="sign-in"|open these pages`, page)
	s.User("Cy").Accept(spare).OK()

	g.Owner.Post(invitationPath(resent)+"/resend", nil).OK()
	bob.Accept(resent).OK()
	bob.Do("DELETE "+g.Path+"/members/me", nil).OK()
	bob = s.SignIn(JSON{"id": bob.ID, "email": "other." + bob.Email})
	assert.NotEqual(t, "ok", bob.Accept(toOther).Has(departed).Code())
	join(g, bob, "adult")
}

func TestAManagersAuthorityEndsWithTheirMembership(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	for name, depart := range map[string]func(g harness.Group, manager harness.User){
		"removed": remove,
		"left":    func(g harness.Group, manager harness.User) { manager.Do("DELETE "+g.Path+"/members/me", nil).OK() },
		"deleted": func(_ harness.Group, manager harness.User) { s.Admin().Do("DELETE /v1/users/"+manager.ID, nil).OK() },
	} {
		g := s.Group("organization").Grant("premium", 0)
		manager, twin, guest := g.Add("admin"), s.User("Twin"), s.User("Guest")
		invite := func(role string, user harness.User) harness.Reply {
			return manager.Post(g.Path+"/invitations", JSON{"role": role, "email": user.Email}).OK()
		}
		asAdmin, asMember := invite("admin", twin), invite("member", guest)
		resent, untouched := g.Invite("admin", s.User("Cy").Email).OK(), g.Invite("admin", s.User("Di").Email).OK()
		manager.Post(invitationPath(resent)+"/resend", nil).OK()

		depart(g, manager)

		assert.Equal(t, "invitation_closed", twin.Accept(asAdmin).Code(), name)
		assert.Equal(t, "revoked", g.Owner.Get(invitationPath(resent)).Text("status"), name)
		g.Owner.Await(invitationPath(untouched), JSON{"status": "pending"})
		g.Owner.Get(invitationPath(asMember)).Has(JSON{"inviter_id": g.Owner.ID})
		guest.Accept(asMember).OK()
	}
}

func TestARepeatedKeyGivesAFormerManagerNothing(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, manager := s.Group("organization").Grant("premium", 0), s.User("Max")
	own, open := g.Invite("admin", manager.Email).OK(), g.Invite("member", "open."+manager.Email).OK()
	requests := []struct {
		path string
		body any
	}{
		{joinPath(own) + "/accept", nil},
		{g.Path + "/invitations", JSON{"role": "member", "email": "one." + manager.Email}},
		{g.Path + "/invitations/bulk", []JSON{{"email": "two." + manager.Email}}},
		{invitationPath(open) + "/resend", nil},
	}
	sendAll := func() (codes []string) {
		for _, r := range requests {
			codes = append(codes, manager.With("Idempotency-Key", r.path).Post(r.path, r.body).Code())
		}
		return codes
	}
	refused := []string{"not_found", "not_found", "not_found", "not_found"}
	assert.Equal(t, []string{"ok", "ok", "ok", "ok"}, sendAll())

	remove(g, manager)
	assert.Equal(t, refused, sendAll())

	// A process that dies before it saves a response leaves the repeat to read the current state.
	s.Query(`UPDATE idempotency_keys SET status = 0, answer = '' WHERE actor = $1 RETURNING key`, "user:"+manager.ID)
	manager.Accept(g.Invite("member", manager.Email).OK()).OK()
	assert.Equal(t, refused, sendAll())
}

func TestTheWaitingRowsOfAFormerManagerAreRefused(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization").Grant("premium", 0)
	manager := g.Add("admin")
	bulk := manager.Post(g.Path+"/invitations/bulk", []JSON{{"email": "nobody"}}).OK().Text("id")
	harness.Eventually(t, func() string {
		if len(s.Query(`SELECT subject FROM wakes WHERE subject_id = $1`, bulk)) > 0 {
			return "the list's workflow has not been started"
		}
		return ""
	})
	require.NoError(t, s.App.Workflows.Temporal.GetWorkflow(t.Context(), domain.KindBulk.WorkflowID(bulk), "").Get(t.Context(), nil))
	// The list's workflow has ended, so this row waits for as long as the test needs.
	s.Query(`UPDATE bulk_rows SET status = 'waiting', refusal = NULL WHERE bulk_id = $1 RETURNING status`, bulk)

	remove(g, manager)

	g.Owner.Get("/v1/bulk-invitations/" + bulk).Has(JSON{"status": "done", "results.0.error.reason": "sender_departed"})
}

func TestAClosedLinkShowsNothingCurrent(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("family").Grant("guard", 0), s.User("Bob")
	used, revoked, declined := g.Invite("adult", "").OK(), g.Invite("child", "").OK(), g.Invite("child", "").OK()
	g.Owner.Post(invitationPath(revoked)+"/revoke", nil).OK()
	bob.Post(joinPath(declined)+"/decline", nil).OK()
	bob.Accept(used).OK()
	bob.Get(joinPath(used)).Has(JSON{"group_name": "Acme", "inviter_name": "Ann"})

	remove(g, bob)

	nothing := JSON{"group_name": "Family Plan", "inviter_name": nil, "plan": nil, "plan_name": nil}
	for _, link := range []harness.Reply{used, revoked, declined} {
		bob.Get(joinPath(link)).Has(nothing)
		s.Anonymous().Get(joinPath(link)).Has(nothing)
	}
	bob.Post(joinPath(declined)+"/decline", nil).OK().Has(nothing)
}

func TestQueuedMailAboutAnInvitationPassesToTheOwner(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.NoWorker)
	stop := s.Work()
	g, late := s.Group("advisor_seats").Grant("base", 1), s.User("Late")
	manager := g.Add("admin")
	invitation := manager.Post(g.Path+"/invitations", JSON{"role": "personal_advisor", "email": late.Email}).OK()
	g.Add("personal_advisor")
	s.Fault(sandbox.Faults{Mail: "down"})
	late.Accept(invitation).Refused(forbidden, "seat_limit_reached")

	remove(g, manager)
	stop() // An attempt that is under way has chosen its recipient already.
	s.Fault(sandbox.Faults{Mail: "up"})
	s.Work()

	const subject = "Someone you invited could not join Acme"
	assert.NotContains(t, subjects(allMail(t, s, g, manager)), subject)
	assert.Contains(t, subjects(allMail(t, s, g, g.Owner)), subject)
}

func TestTheOwnerIsToldWhenAChildLeaves(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	for subject, owner := range map[string]harness.User{"Kim has left Acme": s.User("Ann"), "Kim a quitté Acme": frenchSpeaker(s, "Anne")} {
		g := s.GroupOf(owner, "family").Grant("guard", 0)
		remove(g, join(g, s.User("Lou"), "child"))
		join(g, s.User("Bob"), "adult").Do("DELETE "+g.Path+"/members/me", nil).OK()
		join(g, s.User("Kim"), "child").Do("DELETE "+g.Path+"/members/me", nil).OK()

		mails := subjects(allMail(t, s, g, owner))
		assert.Contains(t, mails, subject)
		assert.Len(t, mails, 5, "three have joined and two have left, and the owner is not told of their own removal of Lou")
	}
}
