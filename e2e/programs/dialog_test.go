package programs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

// dialogScript makes the requests of a user's script on the hosted pages.
func dialogScript(s *harness.Stack, user harness.User) harness.Client {
	return s.Anonymous().With("Cookie", "seatshare="+user.Token).With("Accept", "application/json")
}

func TestAFamilysDialogsSayWhatAnAdultCosts(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("family").Subscribe("guard")
	adult, child := g.Add("adult"), g.Add("child")
	awaitMonthlyBill(t, s, g, 3000)
	owner, page := dialogScript(s, g.Owner), "/portal/groups/"+g.ID

	invite := owner.Get(page + "/invite").OK().Text("html")
	assert.Contains(t, invite, "Each adult who joins adds $5/month to the bill")
	assert.Regexp(t, `(?s)data-role="child".*adds nothing to the bill`, invite)
	assert.Contains(t, owner.Get(page+"/members/"+adult.ID+"/part").Text("html"), "This lowers the bill by $5/month, to $25/month")
	assert.NotContains(t, owner.Get(page+"/members/"+child.ID+"/part").OK().Text("html"), "bill")

	g.Invite("adult", "").OK()
	g.Invite("adult", "").Refused(forbidden, "seat_limit_reached").Has(JSON{"used": 2, "pending": 1, "limit": 3})
}

func TestAManagerIsToldWhoCanChangeTheCard(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("advisor_seats").Subscribe("base")
	council := g.Add("council")
	g.InStripe("card", JSON{"outcome": "declined"})
	council.Post(g.Path+"/seat-purchases", JSON{"role": "personal_advisor"})
	const failed = `data.#(type=="purchase.failed")`
	id := g.Owner.Await(g.Path+"/events", JSON{failed + ".type": "purchase.failed"}).Text(failed + ".data.purchase_id")

	update := dialogScript(s, council).Get("/portal/groups/" + g.ID + "/purchases/" + id + "?shown=processing&from=invite").OK().Has(JSON{"close": "purchase"})
	assert.Regexp(t, `^The card was declined, and nothing was charged. Only \w.*, the owner, can change`, update.Text("problem"))
	assert.Contains(t, update.Text("html"), "Purchase Advisor Seat")
	assert.NotContains(t, update.Text("html"), "Use another card")
}
