package programs_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

var adultDefaults = []string{"darkwatch", "spamshield", "removebrokers"}

func assign(g harness.Group, user harness.User, services ...string) harness.Reply {
	return g.Owner.Do("PUT "+memberPath(g, user)+"/services", JSON{"services": append([]string{}, services...)})
}

func TestFamilyFromSubscribingToLeaving(t *testing.T) {
	t.Parallel()
	s, access := harness.Shared(t), harness.AccessPath("family")
	g := s.Group("family").Subscribe("guard")
	ann := g.Owner
	awaitMonthlyBill(t, s, g, 2500)

	// The bill follows the adults, and children are free.
	bob, kim, cat := join(g, s.User("Bob"), "adult"), join(g, s.User("Kim"), "child"), join(g, s.User("Cat"), "adult")
	awaitMonthlyBill(t, s, g, 3500)
	g.Invite("adult", "").Refused(forbidden, "seat_limit_reached").Has(JSON{"used": 3, "limit": 3, "action.label": "Upgrade to Fortress"})
	ann.Get(g.Path + "/seats?role=child").Has(JSON{"state": "unlimited", "used": 1, "headline": "Unlimited children"})
	bob.Get(access).Has(JSON{"plan": "guard", "services": adultDefaults})
	kim.Get(access).Has(JSON{"plan": "guard", "services": []string{"spamshield"}})

	// The owner assigns services, within the plan's slots.
	bob.Do("PUT "+g.Path+"/members/me/services", JSON{"services": []string{"hometitle"}}).Refused(forbidden, "forbidden")
	assign(g, bob, "hometitle", "darkwatch").OK().Has(JSON{"services": []string{"darkwatch", "hometitle"}})
	bob.Get(access).Has(JSON{"services": []string{"darkwatch", "hometitle"}})
	assign(g, cat, "hometitle").Refused(conflict, "no_free_slot").
		Has(JSON{"used": 1, "limit": 1, "detail": "The plan gives HomeTitle to 1 member, and that slot is taken."})
	cat.Get(g.Path + "/members/me").Has(JSON{
		"services":          adultDefaults,
		"service_options.3": JSON{"key": "hometitle", "name": "HomeTitle", "enabled": false, "available": false, "slots": 1, "slots_used": 1},
	})

	ann.Post(g.Path+"/plan-changes", JSON{"plan": "fortress"}).OK()
	assign(g, cat, "hometitle").OK()
	dan, eve := join(g, s.User("Dan"), "adult"), join(g, s.User("Eve"), "adult")
	awaitMonthlyBill(t, s, g, 4500)

	// A downgrade takes away no member and no service, and admits no more of either.
	ann.Post(g.Path+"/plan-changes", JSON{"plan": "guard"}).OK()
	ann.Get(g.Path + "/seats").Has(JSON{"state": "over_limit", "used": 5, "limit": 3})
	assign(g, cat, "hometitle", "spamshield").OK()
	assign(g, dan, "hometitle").Refused(conflict, "no_free_slot").Has(JSON{"used": 2, "limit": 1})

	// Leaving frees the seat and the slot, and lowers the bill on the next invoice.
	bob.Do("DELETE "+g.Path+"/members/me", nil).Is(http.StatusNoContent)
	ann.Do("DELETE "+memberPath(g, cat), nil).Is(http.StatusNoContent)
	bob.Get(access).Has(JSON{"has_access": false, "services": []string{}})
	assign(g, dan, "hometitle").OK()
	eve.Do("DELETE "+g.Path+"/members/me", nil).Is(http.StatusNoContent)
	awaitMonthlyBill(t, s, g, 3000)
	stripe(s).Get("/v1/invoices?customer=" + g.Customer()).Has(JSON{"data.#": 1})

	// Billing mail goes to the owner alone.
	g.InStripe("card", JSON{"outcome": "declined"})
	g.InStripe("advance", JSON{"days": 32})
	awaitSubject(t, s, ann, "Your payment for Family Plan failed")
	dan.Get(access).Has(JSON{"has_access": true, "status": "past_due"})
	assert.Equal(t, []string{"Your access through Acme has changed"}, subjects(allMail(t, s, g, dan)))
}

func TestOneFreeSlotGoesToOneOfThoseWhoRaceForIt(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("family").Grant("guard", 3)
	adults := []harness.User{g.Owner}
	for range 5 {
		adults = append(adults, join(g, s.User("Bob"), "adult"))
	}
	for range 5 {
		codes, _ := harness.Race(len(adults), func(i int) harness.Reply { return assign(g, adults[i], "voiceprint") })
		assert.Equal(t, map[string]int{"ok": 1, "no_free_slot": 5}, codes)
		for _, adult := range adults {
			assign(g, adult).OK()
		}
	}
}
