package money_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

func TestFaultyStripeStillMeansOneChargeAndOneSeat(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	p := subscribe(t, s, "advisor_seats", "base")
	s.Fault(sandbox.Faults{Webhooks: "drop"})

	charges := []float64{4900}
	for seats, spoilNextWrite := range []func(){
		func() { s.Fault(sandbox.Faults{Stripe: "lose_reply"}) },
		func() { s.Stripe.FailNext(http.StatusInternalServerError, false) },
		func() { s.Stripe.FailNext(http.StatusInternalServerError, true) },
		func() { s.Stripe.FailNext(http.StatusTooManyRequests, false) },
	} {
		spoilNextWrite()
		p.bought(advisor, 1)
		charges = append(charges, 3000)
		p.has("/seats", JSON{"limit": seats + 1})
		p.charged(charges...)
	}

	p.useCard("declined")
	s.Fault(sandbox.Faults{Stripe: "lose_reply"})
	p.buy(advisor, 1).Refused(http.StatusPaymentRequired, "payment_failed")

	s.Fault(sandbox.Faults{Stripe: "lose_reply"})
	p.post("/seat-releases", JSON{"role": advisor}).OK().Has(JSON{"add_ons.0.quantity": 3})
	assert.InDelta(t, -3000, p.awaitPrice(4900+3*3000), aMoment)
	p.charged(charges...)
}

func TestWorkerKilledBetweenTheChargeAndTheRecord(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.NoWorker)
	worker := s.Spawn("worker")
	p, bob := subscribe(t, s, "advisor_seats", "base"), s.User("Bob")
	s.AwaitMail(p.Owner.Email, 1)
	s.Fault(sandbox.Faults{Webhooks: "drop"})

	charged, release := s.Stripe.HoldNextResponse()
	defer release()
	answer := make(chan harness.Reply, 1)
	go func() { answer <- p.inviteBuying(advisor, bob) }()
	select {
	case <-charged:
	case early := <-answer:
		require.FailNow(t, "answered before the charge", early)
	}
	require.NoError(t, worker.Kill())
	p.charged(4900, 3000)
	p.has("/seats", JSON{"limit": 0})

	s.Spawn("worker")
	p.await("/invitations", JSON{"data.#.status": []string{"pending"}})
	p.has("/seats", JSON{"limit": 1})
	p.charged(4900, 3000)
	assert.Equal(t, 1, p.countEvents("purchase.paid"))
	assert.Len(t, s.Inbox.ListMessages(bob.Email), 1)
	<-answer
}

func TestStripeOutageDelaysTheBillAndNotTheMember(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	family, advisors, closing := subscribe(t, s, "family", "fortress"), subscribe(t, s, "advisor_seats", "base"), subscribe(t, s, "couple", "standard")
	closingCustomer := closing.Customer()
	s.Fault(sandbox.Faults{Stripe: "down"})

	purchase := make(chan harness.Reply, 1)
	go func() { purchase <- advisors.buy(advisor, 1) }()
	stays, leaves := family.Add("adult"), family.Add("adult")
	family.Add("adult")
	leaves.Do("DELETE "+family.Path+"/members/me", nil).OK()
	stays.Get(harness.AccessPath("family")).Has(JSON{"has_access": true})
	closing.Owner.Do("DELETE "+closing.Path, nil).OK()
	family.post("/quotes", JSON{"plan": "guard"}).Refused(http.StatusServiceUnavailable, "unavailable")
	family.post("/plan-changes", JSON{"plan": "guard"}).Refused(http.StatusServiceUnavailable, "unavailable")
	advisors.has("/seats", JSON{"limit": 0})

	s.Fault(sandbox.Faults{Stripe: "up"})
	assert.InDelta(t, 800, family.awaitPrice(2900+2*400), aMoment)
	advisors.Owner.Await(purchasePath((<-purchase).Is(http.StatusCreated)), JSON{"status": "paid"})
	advisors.charged(4900, 3000)
	closing.awaitCancelled(closingCustomer)
}

func TestChangeThatACancellationOvertakesIsAnsweredAsStripeHasIt(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		// acted says that Stripe makes the change before it fails.
		acted, outage bool
		code, plan    string
	}{
		"not made":                  {false, false, "subscription_expired", "pro"},
		"not made, then an outage":  {false, true, "subscription_expired", "pro"},
		"made, and the reply fails": {true, false, "ok", "premium"},
		"made, then an outage":      {true, true, "ok", "premium"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := harness.New(t)
			p := subscribe(t, s, "organization", "pro")
			upgrade := func() harness.Reply {
				return p.Owner.With("Idempotency-Key", "upgrade").Post(p.Path+"/plan-changes", JSON{"plan": "premium"})
			}

			s.Stripe.FailNext(http.StatusInternalServerError, c.acted)
			arrived, release := s.Stripe.HoldNextResponse()
			defer release()
			first := make(chan harness.Reply, 1)
			go func() { first <- upgrade() }()
			<-arrived
			if c.outage {
				s.Fault(sandbox.Faults{Stripe: "down"})
			}
			p.InStripe("cancel", JSON{"at": "now"})
			release()
			<-first
			s.Fault(sandbox.Faults{Stripe: "up"})

			p.await("/subscription", JSON{"status": "canceled", "plan": c.plan})
			assert.Equal(t, c.code, upgrade().Code())
			assert.Equal(t, c.code != "ok", p.countEvents("subscription.change_failed") == 1)
		})
	}
}

func TestChangeThatIsRetriedAfterAClosingChargesNothing(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	p := subscribe(t, s, "couple", "standard")
	customer := p.Customer()

	s.Stripe.FailNext(http.StatusInternalServerError, false)
	arrived, release := s.Stripe.HoldNextResponse()
	defer release()
	answer := make(chan harness.Reply, 1)
	go func() { answer <- p.post("/plan-changes", JSON{"plan": "standard", "interval": "year"}) }()
	<-arrived
	p.Owner.Do("DELETE "+p.Path, nil).OK()
	release()

	p.awaitCancelled(customer)
	assert.Len(t, p.invoices(customer), 1)
	assert.NotEqual(t, "ok", (<-answer).Code())
}
