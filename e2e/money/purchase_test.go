package money_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestSeatIsChargedAtOnceAtItsQuote(t *testing.T) {
	t.Parallel()
	p := subscribe(t, harness.Shared(t), "advisor_seats", "base")
	p.has("/seats?role="+consul, JSON{"limit": 0, "action.code": "buy_seat", "offers.#.role": []string{consul, advisor}, "offers.#.unit_amount": []int{5000, 3000}})
	left := p.skip(10)

	quote := p.post("/quotes", JSON{"role": consul, "quantity": 2}).OK().Has(JSON{"currency": "usd", "due_now": true})
	assert.InDelta(t, 10000*left, quote.Get("amount").Float(), aMoment)
	p.charged(4900)

	p.skip(1)
	p.post("/seat-purchases", JSON{"role": consul, "quantity": 2, "quote": quote.Text("quote")}).
		Is(http.StatusCreated).Has(JSON{"status": "paid", "payment_url": nil, "quantity": 2})
	assert.Equal(t, quote.Get("amount").Int(), p.invoices(p.Customer())[1].AmountPaid)
	p.has("/seats", JSON{"limit": 2, "can_invite": true})

	p.bought(advisor, 1)
	p.has("/seats", JSON{"limit": 3})
	p.has("/subscription", JSON{"add_ons": []JSON{{"role": advisor, "quantity": 1}, {"role": consul, "quantity": 2}}})
	assert.Zero(t, p.awaitPrice(4900+3000+2*5000))
}

func TestDeclinedCardLeavesTheLimitAndAGoodCardThenWorks(t *testing.T) {
	t.Parallel()
	p := subscribe(t, harness.Shared(t), "advisor_seats", "base")
	p.useCard("declined")

	p.buy(advisor, 1).Refused(http.StatusPaymentRequired, "payment_failed").Has(JSON{"reason": "declined"})
	p.has("/seats", JSON{"limit": 0})
	p.has("/subscription", JSON{"status": "active", "add_ons": []JSON{}})
	p.charged(4900)

	p.useCard("ok")
	p.bought(advisor, 1)
	p.has("/seats", JSON{"limit": 1})
	p.charged(4900, 3000)
}

func TestSeatCountsOnlyOnce3DSecureIsPassed(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p := subscribe(t, s, "advisor_seats", "base")
	purchase := p.unconfirmed()
	assert.Contains(t, s.Anonymous().At(purchase.Text("payment_url")).Get("").Is(http.StatusOK).Body, "30.00")
	p.has("/seats", JSON{"limit": 0})
	p.buy(consul, 1).Refused(http.StatusConflict, "purchase_in_progress")
	p.post("/plan-changes", JSON{"plan": "base"}).Refused(http.StatusConflict, "purchase_in_progress")

	p.InStripe("pay-invoice", nil)
	p.Owner.Await(purchasePath(purchase), JSON{"status": "paid", "payment_url": nil})
	p.Owner.Post(purchasePath(purchase)+"/cancel", nil).OK().Has(JSON{"status": "paid"})
	p.has("/seats", JSON{"limit": 1})
	p.charged(4900, 3000)
}

func TestUnconfirmedPurchaseEndsWithNothingLeftToPay(t *testing.T) {
	t.Parallel()
	for name, end := range map[string]func(payer, harness.Reply){
		"cancelled": func(p payer, purchase harness.Reply) {
			p.Owner.Post(purchasePath(purchase)+"/cancel", nil).OK().Has(JSON{"status": "canceled"})
		},
		"expired":             func(p payer, _ harness.Reply) { p.skip(1) },
		"subscription ending": func(p payer, _ harness.Reply) { p.InStripe("cancel", JSON{"at": "now"}) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := subscribe(t, harness.Shared(t), "advisor_seats", "base")
			purchase := p.unconfirmed()

			end(p, purchase)
			p.Owner.Await(purchasePath(purchase), JSON{"status": "canceled", "payment_url": nil})
			p.has("/seats", JSON{"limit": 0})
			p.charged(4900)
		})
	}
}

func TestDoubleClickBuysOnce(t *testing.T) {
	t.Parallel()
	p := subscribe(t, harness.Shared(t), "advisor_seats", "base")
	click := func(int) harness.Reply {
		return p.Owner.With("Idempotency-Key", "click").Post(p.Path+"/seat-purchases", JSON{"role": advisor, "quantity": 1})
	}

	_, replies := harness.Race(4, click)
	for _, reply := range append(replies, click(0)) {
		reply.Is(http.StatusCreated).Has(JSON{"id": replies[0].Text("id")})
	}
	p.await("/seats", JSON{"limit": 1})
	p.charged(4900, 3000)
}

func TestManagersBuyingAtOnceGetWhatTheyPayFor(t *testing.T) {
	t.Parallel()
	p := subscribe(t, harness.Shared(t), "advisor_seats", "base")
	managers := []harness.User{p.Owner, p.Add("council")}

	codes, _ := harness.Race(4, func(i int) harness.Reply {
		return managers[i%2].Post(p.Path+"/seat-purchases", JSON{"role": advisor, "quantity": 1})
	})
	require.Positive(t, codes["ok"], codes)
	require.Equal(t, 4, codes["ok"]+codes["purchase_in_progress"], codes)
	p.await("/seats", JSON{"limit": codes["ok"]})
	p.charged([]float64{4900, 3000, 3000, 3000, 3000}[:1+codes["ok"]]...)
}

func TestReleaseCreditsTheUnusedTimeUnlessTheSeatIsInUse(t *testing.T) {
	t.Parallel()
	p := subscribe(t, harness.Shared(t), "advisor_seats", "base")
	p.bought(advisor, 2)
	member := p.Add(advisor)
	left := p.skip(20)

	p.post("/seat-releases", JSON{"role": advisor, "quantity": 2}).Refused(http.StatusConflict, "seats_in_use")
	quote := p.post("/quotes", JSON{"role": advisor, "release": true}).OK().Has(JSON{"due_now": false, "quote": nil})
	assert.InDelta(t, -3000*left, quote.Get("amount").Float(), aMoment)
	for range 2 {
		p.Owner.With("Idempotency-Key", "release").Post(p.Path+"/seat-releases", JSON{"role": advisor, "quantity": 1}).
			OK().Has(JSON{"add_ons.0.quantity": 1})
	}
	p.has("/seats", JSON{"limit": 1, "can_invite": false})
	assert.InDelta(t, -3000*left, p.awaitPrice(4900+3000), aMoment)

	p.Owner.Do("DELETE "+p.Path+"/members/"+member.ID, nil).OK()
	p.post("/seat-releases", JSON{"role": advisor, "quantity": 1}).OK().Has(JSON{"add_ons": []JSON{}})
	assert.InDelta(t, -6000*left, p.awaitPrice(4900), aMoment)
	p.charged(4900, 6000)
}

func TestLastSeatIsEitherReleasedOrTaken(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p, bob := subscribe(t, s, "advisor_seats", "base"), s.User("Bob")
	p.bought(advisor, 1)
	invitation := p.Invite(advisor, bob.Email).OK()

	codes, replies := harness.Race(2, func(i int) harness.Reply {
		if i == 0 {
			return p.post("/seat-releases", JSON{"role": advisor})
		}
		return bob.Accept(invitation)
	})
	require.Equal(t, 1, codes["ok"], replies)
	taken := codes["seats_in_use"]
	p.has("/seats", JSON{"used": taken, "limit": taken})
}

func TestRefusedPurchasesChargeNothing(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p, other := subscribe(t, s, "advisor_seats", "base"), subscribe(t, s, "advisor_seats", "base")
	relative := p.Add("relative")
	othersQuote := other.post("/quotes", JSON{"role": advisor}).OK().Text("quote")

	for _, c := range []struct {
		path, field string
		body        JSON
	}{
		{"/seat-purchases", "quantity", JSON{"role": advisor, "quantity": 0}},
		{"/seat-purchases", "quantity", JSON{"role": advisor, "quantity": -1}},
		{"/seat-purchases", "quantity", JSON{"role": advisor, "quantity": 1001}},
		{"/seat-purchases", "quantity", JSON{"role": advisor, "quantity": 1.5}},
		{"/seat-purchases", "role", JSON{"role": "relative"}},
		{"/seat-purchases", "role", JSON{}},
		{"/seat-purchases", "quote", JSON{"role": advisor, "quote": othersQuote}},
		{"/seat-releases", "role", JSON{"role": advisor}},
		{"/quotes", "body", JSON{}},
		{"/quotes", "body", JSON{"role": advisor, "plan": "base"}},
	} {
		p.post(c.path, c.body).Refused(http.StatusUnprocessableEntity, "invalid_request").Has(JSON{"field": c.field})
	}
	purchase := other.buy(advisor, 1).OK()
	p.Owner.Get(purchasePath(purchase)).Refused(http.StatusNotFound, "not_found")
	p.Owner.Post(purchasePath(purchase)+"/cancel", nil).Refused(http.StatusNotFound, "not_found")
	for _, path := range []string{"/seat-purchases", "/seat-releases", "/quotes"} {
		relative.Post(p.Path+path, JSON{"role": advisor}).Refused(http.StatusForbidden, "forbidden")
	}
	p.charged(4900)

	unpaid := payerOf(t, s, s.Group("advisor_seats"))
	unpaid.buy(advisor, 1).Refused(http.StatusForbidden, "subscription_required")
	unpaid.Grant("base", 0)
	unpaid.buy(advisor, 1).Refused(http.StatusForbidden, "subscription_required").Has(JSON{"reason": "granted"})

	p.useCard("declined")
	p.skip(31)
	p.await("/subscription", JSON{"status": "past_due"})
	p.buy(advisor, 1).Refused(http.StatusForbidden, "subscription_past_due")
}
