package money_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestProrationsRiseWithEachAdultAndFallWithARemoval(t *testing.T) {
	t.Parallel()
	p := subscribe(t, harness.Shared(t), "family", "guard")
	left := p.skip(10)

	first := p.Add("adult")
	assert.InDelta(t, 500*left, p.awaitPrice(3000), aMoment)
	p.Add("child")
	p.Add("adult")
	joined := p.awaitPrice(3500)
	assert.InDelta(t, 1000*left, joined, aMoment)

	left -= 1 - p.skip(10)
	p.Owner.Do("DELETE "+p.Path+"/members/"+first.ID, nil).OK()
	prorations := p.awaitPrice(3000)
	assert.InDelta(t, joined-500*left, prorations, aMoment)
	p.charged(2500)

	p.skip(12)
	p.charged(2500, 3000+prorations)
}

func TestBillFollowsEveryWayOut(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p := subscribe(t, s, "family", "fortress")
	leaver, deleted := p.Add("adult"), s.User("Di")
	deleted.Accept(p.Invite("adult", "").OK()).OK()
	p.Invite("adult", "unanswered@example.com").OK()
	p.awaitPrice(2900 + 2*400)

	leaver.Do("DELETE "+p.Path+"/members/me", nil).OK()
	p.awaitPrice(2900 + 400)
	s.Admin().Do("DELETE /v1/users/"+deleted.ID, nil).OK()
	p.awaitPrice(2900)
}

func TestFortressToGuardKeepsFiveAdultsAndRefusesASixth(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p := subscribe(t, s, "family", "fortress")
	var adults []harness.User
	for range 4 {
		adults = append(adults, p.Add("adult"))
	}
	p.awaitPrice(4500)

	p.post("/plan-changes", JSON{"plan": "guard"}).OK().Has(JSON{"plan": "guard"})
	for _, adult := range adults {
		adult.Get(harness.AccessPath("family")).Has(JSON{"has_access": true, "plan": "guard"})
	}
	p.has("/seats", JSON{"state": "over_limit", "used": 5, "limit": 3})
	p.Invite("adult", "sixth@example.com").Refused(http.StatusForbidden, "seat_limit_reached")
	p.Add("child")
	p.awaitPrice(2500 + 4*500)
	p.charged(2900)
}

func TestSubscribingAgainBillsTheAdultsWhoStayed(t *testing.T) {
	t.Parallel()
	p := subscribe(t, harness.Shared(t), "family", "guard")
	p.Add("adult")
	p.awaitPrice(3000)
	p.InStripe("cancel", JSON{"at": "now"})
	p.await("/subscription", JSON{"status": "canceled"})

	p.Subscribe("fortress")
	p.charged(2500, 2900+400)
}
