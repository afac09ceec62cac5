package e2e_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

func pathOf(invitation harness.Reply) string { return "/v1/invitations/" + invitation.Text("id") }

func TestAddressesCompareWithoutCaseSpaceOrName(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.GroupOf(s.User("Olga"), "organization").Grant("premium", 0)
	ann := s.SignIn(JSON{"id": "ann-in-lower-case", "email": "ann@example.com"})

	invitation := g.Invite("member", "Ann@Example.com").OK()
	g.Invite("member", " Ann Lee <ANN@example.com> ").Refused(http.StatusConflict, "already_invited")
	s.User("Eve").Accept(invitation).Refused(http.StatusForbidden, "wrong_recipient")
	g.Owner.Accept(invitation).Refused(http.StatusConflict, "own_invitation")
	ann.Accept(invitation).OK()

	g.Invite("member", "ann@EXAMPLE.com").Refused(http.StatusConflict, "already_member")
	g.Invite("member", g.Owner.Email).Refused(http.StatusConflict, "own_invitation")
}

func TestAnExpiredInvitationSaysSoFreesItsSeatAndCanBeSentAgain(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.NoWorker, harness.Day(300*time.Millisecond))
	stopHasty := s.Work()
	g, bob, cy := s.Group("organization").Grant("pro", 0), s.User("Bob"), s.User("Cy")
	toBob, toCy := g.Invite("member", bob.Email).OK(), g.Invite("member", cy.Email).OK()
	s.AwaitMail(g.Owner.Email, 2)

	g.Owner.Get(g.Path + "/invitations?status=expired").Has(JSON{"data.#": 2})
	bob.Accept(toBob).Refused(http.StatusGone, "invitation_expired")
	g.Owner.Get(g.Path + "/seats").Has(JSON{"pending": 0, "available": 4})

	// A worker with whole days takes over, so that they do not run out again on a slow machine.
	stopHasty()
	s.Spawn("serve")
	g.Owner.Post(pathOf(toBob)+"/resend", nil).OK().Has(JSON{"id": toBob.Text("id"), "url": toBob.Text("url")})
	bob.Accept(toBob).OK()
	anew := g.Owner.Post(g.Path+"/invitations", JSON{"role": "member", "email": cy.Email}).Is(http.StatusCreated)
	g.Owner.Post(pathOf(toCy)+"/resend", nil).Refused(http.StatusConflict, "already_invited")
	cy.Accept(anew).OK()
}

func TestResendingTwiceLeavesOneInvitation(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("organization").Grant("pro", 0), s.User("Bob")
	invitation := g.Invite("member", bob.Email).OK()
	for sent := 1; sent <= 2; sent++ {
		s.AwaitMail(bob.Email, sent)
		g.Owner.Post(pathOf(invitation)+"/resend", nil).OK()
	}

	mails := s.AwaitMail(bob.Email, 3)
	assert.Contains(t, mails[2].Text, invitation.Text("url"))
	assert.NotEqual(t, mails[0].MessageID, mails[2].MessageID)
	g.Owner.Get(g.Path + "/invitations").Has(JSON{"data.#": 1})
	g.Owner.Get(g.Path + "/seats").Has(JSON{"pending": 1})
}

func TestAnAnsweredOrRevokedInvitationIsFinal(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization").Grant("pro", 0)
	for status, end := range map[string]func(harness.User, harness.Reply){
		"declined": func(bob harness.User, invitation harness.Reply) {
			bob.Post("/v1/join/"+invitation.Text("token")+"/decline", nil).OK().Has(JSON{"status": "declined"})
		},
		"revoked": func(_ harness.User, invitation harness.Reply) {
			g.Owner.Post(pathOf(invitation)+"/revoke", nil).OK().Has(JSON{"status": "revoked"})
		},
		"accepted": func(bob harness.User, invitation harness.Reply) {
			bob.Accept(invitation).OK()
			bob.Do("DELETE "+g.Path+"/members/me", nil).Is(http.StatusNoContent)
		},
	} {
		bob := s.User("Bob")
		invitation := g.Invite("member", bob.Email).OK()
		end(bob, invitation)

		s.Anonymous().Get("/v1/join/" + invitation.Text("token")).Has(JSON{"status": status})
		bob.Accept(invitation).Refused(http.StatusConflict, "invitation_closed")
		g.Owner.Post(pathOf(invitation)+"/resend", nil).Refused(http.StatusConflict, "invitation_closed")
		g.Owner.Get(g.Path + "/seats").Has(JSON{"used": 1, "pending": 0})
	}
}

func TestMailIsRetriedThroughAnOutageAndARejectionEndsIt(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	g, early := s.Group("organization").Grant("pro", 0), s.User("Bob")
	s.Fault(sandbox.Faults{Mail: "down"})
	delayed := g.Invite("member", "delayed@example.com").OK()
	g.Owner.Await(pathOf(delayed), JSON{"status": "pending_send", "delivery_delayed": true})
	early.Accept(g.Invite("member", early.Email).OK()).OK()

	s.Fault(sandbox.Faults{Mail: "up"})
	g.Owner.Await(pathOf(delayed), JSON{"status": "pending", "delivery_delayed": false})
	assert.Len(t, s.Inbox.ListMessages("delayed@example.com"), 1)

	s.Fault(sandbox.Faults{Mail: "reject"})
	rejected := g.Invite("member", "rejected@example.com").OK()
	g.Owner.Await(pathOf(rejected), JSON{"status": "failed"})
	g.Owner.Get(g.Path + "/seats").Has(JSON{"used": 2, "pending": 1})

	s.Fault(sandbox.Faults{Mail: "up"})
	g.Owner.Post(pathOf(rejected)+"/resend", nil).OK()
	s.AwaitMail("rejected@example.com", 1)
}

func TestMailFollowsItsRecipientAndAnswersTheirCaller(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization").Grant("pro", 0)
	zoe := s.SignIn(JSON{"id": "zoé", "email": "zoe@example.com", "locale": "fr-CA"})

	invitation := g.Invite("admin", zoe.Email).OK()
	assert.Contains(t, s.AwaitMail(zoe.Email, 1)[0].Subject, "vous invite")
	zoe.Accept(invitation).OK()
	zoe.Get(g.Path + "/seats").Has(JSON{"headline": "2 sur 5 membres"})
	zoe.With("Accept-Language", "en-GB,fr;q=0.5").Get(g.Path + "/seats").Has(JSON{"headline": "2 of 5 members"})
}

func TestATokenThatWeDidNotSignIsNotFound(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	invitation := s.Group("couple").Grant("standard", 0).Invite("partner", "").OK()
	token := invitation.Text("token")
	require.Contains(t, token, invitation.Text("id"))

	for _, wrong := range []string{invitation.Text("id"), token[:len(token)-1], token + "a"} {
		s.Anonymous().Get("/v1/join/"+wrong).Refused(http.StatusNotFound, "not_found")
		s.User("Eve").Post("/v1/join/"+wrong+"/accept", nil).Refused(http.StatusNotFound, "not_found")
	}
}
