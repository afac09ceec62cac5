package programs_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestAdvisorSeatsFromSubscribingToLeaving(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("advisor_seats").Subscribe("base")
	dialog, purchases := g.Path+"/seats", g.Path+"/seat-purchases"
	council, admin, relative := g.Add("council"), g.Add("admin"), g.Add("relative")

	// The offer's price follows the role.
	council.Get(dialog).Has(JSON{
		"headline": "Active Advisors: 0 / Purchased Seats: 0", "level": "warning", "can_invite": false,
		"action.label": "Purchase Advisor Seat ($30/month)", "offers.#.unit_amount": []int{3000, 5000},
	})
	council.Get(dialog + "?role=external_consul").Has(JSON{"action.label": "Purchase Advisor Seat ($50/month)"})
	inFrench(council).Get(dialog).Has(JSON{"action.label": "Acheter une place de conseiller (30\u00a0$US/mois)"})
	council.Get(dialog + "?role=relative").Has(JSON{"can_invite": true, "offers": []any{}})

	// Council members and admins buy and invite, and relatives do neither. Both add-ons feed one pool.
	relative.Post(purchases, JSON{"role": "personal_advisor"}).Refused(forbidden, "forbidden")
	relative.Post(g.Path+"/invitations", JSON{"role": "relative", "email": "aunt@example.com"}).Refused(forbidden, "forbidden")
	council.Post(purchases, JSON{"role": "personal_advisor"}).OK().Has(JSON{"status": "paid"})
	admin.Post(purchases, JSON{"role": "external_consul"}).OK().Has(JSON{"status": "paid"})
	bob := s.User("Bob")
	bob.Accept(council.Post(g.Path+"/invitations", JSON{"role": "external_consul", "email": bob.Email}).OK()).OK()
	admin.Get(dialog).Has(JSON{"headline": "Available Advisor Seats: 1 of 2", "action": nil})
	inFrench(admin).Get(dialog).Has(JSON{"headline": "Places de conseiller disponibles\u00a0: 1 sur 2"})
	g.Add("external_consul")
	admin.Get(dialog).Has(JSON{"headline": "Active Advisors: 2 / Purchased Seats: 2", "can_invite": false})
	third := JSON{"role": "personal_advisor", "email": "third@example.com"}
	admin.Post(g.Path+"/invitations", third).Refused(forbidden, "seat_limit_reached").
		Has(JSON{"detail": "You have 2 advisor seats and 2 active advisors. Buy one more seat to invite another advisor."})
	inFrench(admin).Post(g.Path+"/invitations", third).
		Has(JSON{"detail": "Vous avez 2 places de conseiller et 2 conseillers actifs. Achetez une place de plus pour inviter un autre conseiller."})
	awaitMonthlyBill(t, s, g, 4900+3000+5000)

	council.Post(g.Path+"/seat-releases", JSON{"role": "external_consul"}).Refused(conflict, "seats_in_use")
	bob.Do("DELETE "+g.Path+"/members/me", nil).Is(http.StatusNoContent)
	council.Post(g.Path+"/seat-releases", JSON{"role": "external_consul"}).OK()
	awaitMonthlyBill(t, s, g, 4900+3000)
}

func TestOfTwoManagersWhoSawTheLastSeatOneSends(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("advisor_seats").Grant("base", 1)
	managers := []harness.User{g.Add("council"), g.Add("admin")}
	look := func() int64 { return g.Owner.Get(g.Path + "/seats").Has(JSON{"available": 1}).Get("version").Int() }
	send := func(i int, version int64) harness.Reply {
		form := JSON{"role": "personal_advisor", "email": fmt.Sprintf("advisor%d@example.com", i), "seats_version": version}
		return managers[i].Post(g.Path+"/invitations", form)
	}

	seen := look()
	codes, replies := harness.Race(2, func(i int) harness.Reply { return send(i, seen) })
	assert.Equal(t, map[string]int{"ok": 1, "seats_changed": 1}, codes)
	for i, reply := range replies {
		if reply.Code() != "ok" {
			reply.Is(conflict).Has(JSON{"detail": "No seat is available anymore. Refresh and try again."})
			send(i, look()).Is(http.StatusCreated) // open invitations hold no seat here
		}
	}
}
