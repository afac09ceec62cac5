package money_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

func (p payer) inviteBuying(role string, invitee harness.User) harness.Reply {
	p.t.Helper()
	return p.post("/invitations", JSON{"role": role, "email": invitee.Email, "buy_seat": true})
}

func invitationPath(invitation harness.Reply) string {
	return "/v1/invitations/" + invitation.Text("id")
}

func TestDeclinedSeatSendsNoInvitationAndAGoodCardThenDoes(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p, bob, cy := subscribe(t, s, "advisor_seats", "base"), s.User("Bob"), s.User("Cy")
	p.useCard("declined")

	p.inviteBuying(consul, bob).Refused(http.StatusPaymentRequired, "payment_failed")
	failed := p.Owner.Get(p.Path + "/invitations").Has(JSON{"data.#.status": []string{"failed"}, "data.0.token": nil, "data.0.url": nil})
	p.Owner.Post("/v1/invitations/"+failed.Text("data.0.id")+"/resend", nil).Refused(http.StatusConflict, "invitation_closed")
	p.has("/seats", JSON{"limit": 0, "pending": 0})
	p.charged(4900)

	p.useCard("ok")
	invitation := p.inviteBuying(consul, bob).Is(http.StatusCreated)
	p.Owner.Await(invitationPath(invitation), JSON{"status": "pending"})
	mails := s.AwaitMail(bob.Email, 1)
	assert.Len(t, mails, 1)
	assert.Contains(t, mails[0].Text, invitation.Text("url"))

	// It holds the seat that it bought, although this program's invitations hold none.
	p.Invite(advisor, cy.Email).Refused(http.StatusForbidden, "seat_limit_reached")
	p.post("/seat-releases", JSON{"role": consul}).Refused(http.StatusConflict, "seats_in_use")
	p.inviteBuying(consul, bob).Refused(http.StatusConflict, "already_invited")
	bob.Accept(invitation).OK()
	p.has("/seats", JSON{"used": 1, "limit": 1})
	p.charged(4900, 5000)
}

func TestBuySeatBuysNothingWhileASeatIsFree(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p, bob := subscribe(t, s, "advisor_seats", "base"), s.User("Bob")
	click := func(int) harness.Reply {
		return p.Owner.With("Idempotency-Key", "click").Post(p.Path+"/invitations", JSON{"role": advisor, "email": bob.Email, "buy_seat": true})
	}
	_, replies := harness.Race(3, click)
	for _, reply := range replies {
		reply.Is(http.StatusCreated).Has(JSON{"id": replies[0].Text("id")})
	}
	p.Owner.Await(invitationPath(replies[0]), JSON{"status": "pending"})

	p.Owner.Post(invitationPath(replies[0])+"/revoke", nil).OK()
	p.has("/seats", JSON{"limit": 1, "can_invite": true})
	p.inviteBuying(advisor, s.User("Cy")).Is(http.StatusCreated).Has(JSON{"purchase_id": nil})
	p.charged(4900, 3000)
}

func TestInvitationWaitsFor3DSecure(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		then    func(payer, harness.Reply)
		status  string
		seats   int
		charges []float64
	}{
		"paid": {func(p payer, _ harness.Reply) { p.InStripe("pay-invoice", nil) }, "pending", 1, []float64{4900, 3000}},
		"revoked": {func(p payer, invitation harness.Reply) {
			p.Owner.Post(invitationPath(invitation)+"/revoke", nil).OK()
		}, "revoked", 0, []float64{4900}},
		"purchase cancelled": {func(p payer, invitation harness.Reply) {
			p.Owner.Post("/v1/seat-purchases/"+invitation.Text("purchase_id")+"/cancel", nil).OK()
		}, "failed", 0, []float64{4900}},
		"abandoned": {func(p payer, _ harness.Reply) { p.skip(1) }, "failed", 0, []float64{4900}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := harness.Shared(t)
			p, bob := subscribe(t, s, "advisor_seats", "base"), s.User("Bob")
			p.useCard("needs_3ds")
			invitation := p.inviteBuying(advisor, bob).Is(http.StatusCreated).Has(JSON{"status": "awaiting_payment", "token": nil, "url": nil})
			assert.NotEmpty(t, invitation.Text("payment_url"))
			p.inviteBuying(advisor, s.User("Cy")).Refused(http.StatusConflict, "purchase_in_progress")

			c.then(p, invitation)
			p.Owner.Await(invitationPath(invitation), JSON{"status": c.status, "payment_url": nil})
			p.Owner.Await("/v1/seat-purchases/"+invitation.Text("purchase_id"), JSON{"payment_url": nil})
			p.has("/seats", JSON{"limit": c.seats})
			assert.Len(t, s.Inbox.ListMessages(bob.Email), c.seats)
			p.charged(c.charges...)
		})
	}
}

func TestPaidSeatWithMailDownStaysBoughtAndIsSentLater(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	p, bob := subscribe(t, s, "advisor_seats", "base"), s.User("Bob")
	s.AwaitMail(p.Owner.Email, 1)
	s.Fault(sandbox.Faults{Mail: "down"})

	invitation := p.inviteBuying(advisor, bob).Is(http.StatusCreated)
	link := p.Owner.Await(invitationPath(invitation), JSON{"status": "pending_send", "delivery_delayed": true}).Text("token")
	s.Anonymous().Get("/v1/join/" + link).OK()
	p.has("/seats", JSON{"limit": 1})

	s.Fault(sandbox.Faults{Mail: "up"})
	p.Owner.Await(invitationPath(invitation), JSON{"status": "pending", "delivery_delayed": false})
	assert.Len(t, s.Inbox.ListMessages(bob.Email), 1)
	assert.Equal(t, []string{"Your seat is paid for, but the invitation is delayed"}, subjects(s, p.Owner, 2)[1:])
	p.charged(4900, 3000)
}

func TestBuySeatIsRefusedIfOneSeatWouldNotBeEnough(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p := subscribe(t, s, "advisor_seats", "base")
	p.Grant("base", 1).Add(advisor)
	s.Admin().Do("DELETE "+p.Path+"/grant", nil).OK()

	p.inviteBuying(advisor, s.User("Cy")).Refused(http.StatusForbidden, "seat_limit_reached").Has(JSON{"reason": "one_not_enough"})
	p.charged(4900)
}
