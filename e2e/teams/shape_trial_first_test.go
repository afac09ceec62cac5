package teams_test

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTheTrialFirstTemplateWithACard(t *testing.T) {
	t.Parallel()
	g := newShape(t, "trial_first")
	g.checkOut(JSON{"plan": "standard"}, "trialing")
	member, payer := g.Add("member"), g.Add("billing")
	g.Owner.Get(g.Path + "/seats").Has(JSON{"used": 2, "limit": 10})
	payer.Post(g.Path+"/invitations", JSON{"role": "member", "email": "dan@example.com"}).Refused(forbidden, "forbidden")
	member.Post(g.Path+"/billing-portal", nil).Refused(forbidden, "forbidden")

	portal := payer.Post(g.Path+"/billing-portal", nil).OK().Text("url")
	shapeForm(g.stack.Anonymous().At(portal)).Post("", []byte("action=card&card=ok")).OK()
	payer.Get(g.Path + "/bill").Has(JSON{"card.last4": "4242", "next_invoice.amount": 4900})
	g.renew()
	g.renew()
	g.accessOf(member).Has(JSON{"has_access": true, "status": "active"})

	g.cancel(payer)
	g.requireInvoices(0, 4900, 4900)
	g.accessOf(member).Has(JSON{"has_access": false})
}

func TestTheTrialFirstTemplateWithoutACard(t *testing.T) {
	t.Parallel()
	g := newShape(t, "trial_first")
	g.accessOf(g.Owner).Has(JSON{"has_access": false})
	g.checkOut(JSON{"plan": "standard"}, "trialing")
	start, end := g.period()
	require.EqualValues(t, 30*24*60*60, end-start)
	member := g.Add("member")
	g.accessOf(member).Has(JSON{"has_access": true, "status": "trialing"})

	g.passThePeriod()
	g.awaitSubscription(JSON{"status": "canceled"})
	g.accessOf(member).Has(JSON{"has_access": false})
	g.requireInvoices(0) // Stripe starts every trial with an invoice for nothing.

	// There is no second trial.
	g.checkOut(JSON{"plan": "standard"}, "active")
	g.accessOf(member).Has(JSON{"has_access": true})
	g.requireInvoices(0, 4900)
}
