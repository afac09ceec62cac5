package money_test

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/e2e/harness"
)

const yenCatalog = `
currency: jpy
programs:
  - key: dojo
    name: {en: Dojo, fr: Dojo}
    roles:
      - {key: owner, name: {en: Owner, fr: Titulaire}}
      - {key: pupil, name: {en: Pupil, fr: Élève}, pool: pupils}
    pools:
      - {key: pupils, name: {en: pupils, fr: élèves}, singular: {en: pupil, fr: élève}}
    plans:
      - key: small
        name: {en: Small, fr: Petit}
        prices: {month: 1200, year: 12000}
        add_ons: [{role: pupil, prices: {month: 3000, year: 30000}}]
      - key: large
        name: {en: Large, fr: Grand}
        prices: {month: 5000, year: 50000}
        seats: {pupils: 2}
        trial_days: 7
        add_ons: [{role: pupil, prices: {month: 2000, year: 20000}}]
`

func TestCatalogInYen(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.Catalog(t, yenCatalog))

	t.Run("shows whole yen", func(t *testing.T) {
		t.Parallel()
		s := s.For(t)
		p := payerOf(t, s, s.Group("dojo"))
		page := p.post("/checkout", JSON{"plan": "small"}).OK().Text("url")
		assert.Regexp(t, `1,?200[^.]`, s.Anonymous().At(page).Get("").Is(http.StatusOK).Body)
		p.Subscribe("small")

		seats := p.Owner.Get(p.Path + "/seats").Has(JSON{"offers.0.unit_amount": 3000, "offers.0.currency": "jpy"})
		assert.Contains(t, seats.Text("offers.0.label"), "¥3,000/month")
		assert.Regexp(t, `3\x{202f}000\x{a0}(JP¥|JPY|¥)`, p.Owner.With("Accept-Language", "fr").Get(p.Path+"/seats").Text("offers.0.label"))
		p.post("/quotes", JSON{"role": "pupil"}).OK().Has(JSON{"amount": 3000, "currency": "jpy", "display": "¥3,000"})
		p.bought("pupil", 1)
		p.charged(1200, 3000)
	})

	t.Run("keeps add-ons through plan and interval changes", func(t *testing.T) {
		t.Parallel()
		p := subscribe(t, s.For(t), "dojo", "small")
		p.bought("pupil", 2)
		held := []JSON{{"role": "pupil", "quantity": 2}}

		p.post("/plan-changes", JSON{"plan": "large"}).OK().Has(JSON{"add_ons": held})
		p.has("/seats", JSON{"limit": 4})
		assert.InDelta(t, 9000-7200, p.awaitPrice(5000+2*2000), aMoment)
		p.post("/plan-changes", JSON{"interval": "year"}).OK().Has(JSON{"add_ons": held})
		p.has("/seats", JSON{"limit": 4, "offers.0.unit_amount": 20000, "offers.0.interval": "year"})
		p.charged(1200, 6000, 90000-7200)
	})

	t.Run("charges nothing for another interval during a trial", func(t *testing.T) {
		t.Parallel()
		p := subscribe(t, s.For(t), "dojo", "large")
		p.post("/quotes", JSON{"interval": "year"}).OK().Has(JSON{"amount": 0, "due_now": false})
		p.post("/plan-changes", JSON{"interval": "year"}).OK().Has(JSON{"status": "trialing", "interval": "year"})
		p.charged()
	})

	t.Run("sells nothing whose price Stripe lacks", func(t *testing.T) {
		t.Parallel()
		p := payerOf(t, s, s.For(t).Group("dojo"))
		_, err := p.stripe.Prices.Update(*priceOf(t, s, "dojo-small-year"), &stripe.PriceParams{Active: new(false)})
		require.NoError(t, err)
		p.post("/checkout", JSON{"plan": "small", "interval": "year"}).Refused(http.StatusServiceUnavailable, "unavailable").Has(JSON{"reason": "billing_setup"})
		assert.Contains(t, s.Log.String(), "seatshare catalog sync")
	})

	t.Run("syncs an edit once, and not in a dry run", func(t *testing.T) {
		t.Parallel()
		edited := filepath.Join(t.TempDir(), "catalog.yaml")
		require.NoError(t, os.WriteFile(edited, []byte(strings.Replace(yenCatalog, "key: dojo", "key: annex", 1)), 0o600))
		sync := func(args ...string) string {
			output, ok := harness.Run(t, s.Env(), append([]string{"catalog", "sync"}, args...)...)
			require.True(t, ok, output)
			return output
		}
		assert.Contains(t, sync("--dry-run", edited), "nothing was changed. Changes to make: 12.")
		assert.Contains(t, sync(edited), "Changes made: 12.")
		assert.Contains(t, sync(edited), "Stripe already has the catalog.")

		output, ok := harness.Run(t, s.Env(), "catalog", "sync", "--stripe-secret-key", "sk_test_wrong")
		assert.False(t, ok)
		assert.Contains(t, output, "STRIPE_SECRET_KEY")
		assert.NotContains(t, output, "sk_test_wrong")
	})
}

func TestUnknownPriceCutsNobodyOffAndIsRaised(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p := subscribe(t, s, "organization", "pro")
	member, price := p.Add("member"), foreignPrice(t, s)

	p.movePlanTo(price)
	p.await("/events", JSON{`data.#(type=="subscription.unknown_price")#.data.prices`: [][]string{{*price}}})
	assert.Contains(t, s.Log.String(), *price)
	member.Get(harness.AccessPath("organization")).Has(JSON{"has_access": true, "plan": "pro"})
	p.Add("member")
	p.post("/plan-changes", JSON{"plan": "premium"}).Refused(http.StatusServiceUnavailable, "unavailable").Has(JSON{"reason": "billing_setup"})
	p.post("/quotes", JSON{"plan": "premium"}).Refused(http.StatusServiceUnavailable, "unavailable").Has(JSON{"reason": "billing_setup"})
	p.awaitPrice(700)

	p.InStripe("cancel", JSON{"at": "now"})
	member.Await(harness.AccessPath("organization"), JSON{"has_access": false})
	assert.Equal(t, 1, p.countEvents("subscription.unknown_price"))
}
