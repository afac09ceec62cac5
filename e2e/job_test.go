package e2e_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestSubscribeInviteAcceptCancel(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("organization"), s.User("Bob")
	g.Owner.Get(g.Path + "/subscription").OK().Has(JSON{"status": "none", "plan": nil, "stripe_customer_id": nil})
	g.Invite("member", bob.Email).Refused(http.StatusForbidden, "subscription_required").Has(JSON{"action.code": "subscribe"})

	g.Subscribe("pro")
	invitation := g.Invite("member", bob.Email).Is(http.StatusCreated).Has(JSON{"existing": false, "payment_url": nil})
	mail := s.AwaitMail(bob.Email, 1)[0]
	assert.Contains(t, mail.Text, invitation.Text("url"))
	assert.Contains(t, mail.HTML, invitation.Text("url"))
	g.Owner.Await("/v1/invitations/"+invitation.Text("id"), JSON{"status": "pending"})
	g.Owner.Get(g.Path + "/seats").Has(JSON{"used": 1, "pending": 1, "limit": 5, "available": 3, "headline": "2 of 5 members"})
	s.Anonymous().Get("/v1/join/" + invitation.Text("token")).OK().
		Has(JSON{"inviter_name": "Ann", "group_name": "Acme", "plan": "pro", "role": "member", "status": "pending"})

	bob.Accept(invitation).OK().
		Has(JSON{"membership.role": "member", "access.plan": "pro", "access.source": "inherited", "access.granted_by": g.Owner.ID})

	g.InStripe("cancel", JSON{"at": "now"})
	bob.Await(harness.AccessPath("organization"), JSON{"has_access": false, "plan": nil, "source": "none", "status": "canceled"})
	assert.NotContains(t, s.AwaitMail(bob.Email, 2)[1].Text, "$")
	bob.Get(g.Path + "/members").OK().Has(JSON{"data.#": 2})
	assert.Equal(t, []string{
		"group.created", "subscription.checkout_started", "subscription.updated", "access.changed",
		"invitation.created", "invitation.sent", "invitation.accepted", "member.joined", "subscription.updated", "access.changed",
	}, g.Events())

	g.Subscribe("pro")
	bob.Get(harness.AccessPath("organization")).Has(JSON{"has_access": true})
}
