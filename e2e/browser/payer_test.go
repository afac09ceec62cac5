package browser_test

import (
	"fmt"
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

var htmlTag = regexp.MustCompile(`<[^>]*>`)

// wordsOf returns the text of some HTML, with single spaces between its words.
func wordsOf(markup string) string {
	return strings.Join(strings.Fields(html.UnescapeString(htmlTag.ReplaceAllString(markup, " "))), " ")
}

// reader reads a group's pages as a page's own refresh does, which waits longer for Stripe than a first visit.
type reader struct {
	t      *testing.T
	client harness.Client
	group  string
}

func readerOf(t *testing.T, s *harness.Stack, g harness.Group, user harness.User) reader {
	return reader{t, s.Anonymous().With("Cookie", "seatshare="+user.Token).With("Sec-Fetch-Mode", "cors"), "/portal/groups/" + g.ID}
}

func (r reader) page(path string) string { return wordsOf(r.client.Get(r.group + path).OK().Body) }

func (r reader) dialog(path string) string {
	return wordsOf(r.client.With("Accept", "application/json").Get(r.group + path).OK().Text("html"))
}

// awaitSubscription returns the subscription page's text once it has those words.
func (r reader) awaitSubscription(words string) (text string) {
	r.t.Helper()
	harness.Eventually(r.t, func() string {
		if text = r.page("/subscription"); !strings.Contains(text, words) {
			return fmt.Sprintf("%q is not in %q", words, text)
		}
		return ""
	})
	return text
}

func TestAFullFamilyReadsItsOwnPriceOnEachCard(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("family")
	owner := readerOf(t, s, g, g.Owner)
	assert.Regexp(t, `Guard \$25 a month \$35/month when full, with 3 adults.*Fortress \$29 a month \$45/month when full, with 5 adults`, owner.page("/subscription"))

	g.Subscribe("fortress")
	for i := range 4 {
		if adult := g.Add("adult"); i < 2 {
			g.Owner.Do("PUT "+g.Path+"/members/"+adult.ID+"/services", harness.JSON{"services": []string{"hometitle"}}).OK()
		}
	}
	assert.Contains(t, owner.awaitSubscription("Total $45 a month"), "Guard $45 a month Guard $25 Adults: 4 × $5 $20 $35/month when full")
	downgrade := owner.dialog("/plan?plan=guard")
	for _, text := range []string{"costs $45/month in all", "You have 5 adults, and Guard allows 3.", "2 members have HomeTitle, and Guard allows 1."} {
		assert.Contains(t, downgrade, text)
	}

	final := g.Owner.Post(g.Path+"/quotes", harness.JSON{"cancel": true}).OK().Has(harness.JSON{"kind": "cancellation"})
	assert.Contains(t, owner.dialog("/cancel"), "A last invoice of "+final.Text("display"))
	g.Owner.Post(g.Path+"/subscription/cancel", nil).OK()
	g.InStripe("advance", harness.JSON{"days": 32})
	g.Owner.Await(g.Path+"/invoices", harness.JSON{"data.#": 2, "data.0.total": final.Get("amount").Int()})
	assert.Contains(t, owner.awaitSubscription("Choose Guard"), "You have 5 adults, and Guard allows 3.")
}

func TestALapsedAdvisorIsPromisedNoTrial(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("advisor_portfolio").Grant("enterprise", 0)
	for range 3 {
		g.Add("family")
	}
	assert.Contains(t, readerOf(t, s, g, g.Owner).dialog("/checkout?plan=premium"), "After the trial $99/month", "the grant holds the families")
	s.Admin().Do("DELETE "+g.Path+"/grant", nil).OK()
	page := readerOf(t, s, g, g.Owner).page("/subscription")
	assert.Contains(t, page, "Premium $149 a month Premium $99 Family: 2 × $25 $50")
	assert.NotContains(t, page, "Free for")
	assert.NotContains(t, page, "Choose Standard", "it cannot hold the families")
}

func TestTheBillCountsSeatsAndIsOnlyForThoseWhoPay(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("advisor_seats").Subscribe("base")
	for role, quantity := range map[string]int{"personal_advisor": 2, "external_consul": 1} {
		purchase := g.Owner.Post(g.Path+"/seat-purchases", harness.JSON{"role": role, "quantity": quantity}).OK()
		g.Owner.Await("/v1/seat-purchases/"+purchase.Text("id"), harness.JSON{"status": "paid"})
	}
	page := readerOf(t, s, g, g.Owner).page("/subscription")
	assert.Regexp(t, `Total \$159 a month Next invoice \$159 On .* Payment method Visa •••• 4242.* Base \$159 a month.* Invoices .*\$49 Paid`, page)
	assert.NotContains(t, readerOf(t, s, g, g.Add("council")).page("/subscription"), "$")
}

func TestAnExhaustedAllowanceOffersTheUpgrade(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	harness.StayInOneMonth(t)
	g := s.Group("couple").Subscribe("standard")
	partner := g.Add("partner")
	use := func(user harness.User, amount int) harness.Reply {
		return user.Post("/v1/users/me/usage", harness.JSON{"program": "couple", "meter": "level_tests", "amount": amount}).OK()
	}
	use(g.Owner, 9).Has(harness.JSON{"upgrade": nil})
	use(g.Owner, 1).Has(harness.JSON{"upgrade.plan": "unlimited", "upgrade.allowed": true})
	use(partner, 10).Has(harness.JSON{"upgrade.plan": "unlimited", "upgrade.allowed": false})
	owner := readerOf(t, s, g, g.Owner)
	assert.Contains(t, owner.page(""), "10 of 10 this month Upgrade to Unlimited")
	assert.Contains(t, readerOf(t, s, g, partner).page(""), "The Unlimited plan allows more")

	g.Owner.Post(g.Path+"/plan-changes", harness.JSON{"plan": "unlimited"}).OK()
	use(g.Owner, 5).Has(harness.JSON{"upgrade": nil})
	assert.Contains(t, owner.dialog("/plan?plan=standard"), "Level tests: 15 used, and Standard allows 10.")
}

func TestThePageFollowsStripeThroughOutagesAndLostWebhooks(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	g := s.Group("organization").Subscribe("pro")
	owner := readerOf(t, s, g, g.Owner)
	s.Fault(sandbox.Faults{Webhooks: "drop"})
	g.InStripe("card", harness.JSON{"outcome": "declined"})
	g.InStripe("advance", harness.JSON{"days": 32})
	visitor := signedIn(t, s, g.Owner)
	harness.Eventually(t, func() string {
		if page := wordsOf(visitor.get(owner.group + "/subscription").body); !strings.Contains(page, "Payment overdue") {
			return "a visit does not find the failed payment: " + page
		}
		return ""
	})
	owner.awaitSubscription("Amount due: $29. Pay now")
	g.InStripe("advance", harness.JSON{"days": 31})
	owner.awaitSubscription("Amount due: $58, on 2 invoices.")

	g.InStripe("card", harness.JSON{"outcome": "ok"})
	g.InStripe("pay-invoice", nil)
	assert.NotContains(t, owner.awaitSubscription("Pro Active"), "payment failed")

	s.Fault(sandbox.Faults{Stripe: "down"})
	page := wordsOf(visitor.get(owner.group + "/subscription").body)
	for _, text := range []string{"Some amounts cannot be shown", "Pro Active", "Cancel subscription", "List price: $99/month"} {
		assert.Contains(t, page, text)
	}
	assert.NotContains(t, page, "a month")
}

func TestClosingOneOfTwoGroupsAnnouncesNoLastInvoice(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization").Subscribe("pro")
	g.Owner.Post(g.Path+"/plan-changes", harness.JSON{"plan": "premium"}).OK()
	assert.Regexp(t, "ends today.*A last invoice of.*Cancel subscription", readerOf(t, s, g, g.Owner).dialog("/close"))

	closing := readerOf(t, s, s.GroupOf(g.Owner, "organization"), g.Owner).dialog("/close")
	assert.Contains(t, closing, "continues for your other groups")
	assert.NotRegexp(t, "last invoice|Cancel subscription", closing)
}
