package money_test

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/e2e/harness"
)

// galleryCatalog has every way of billing. It takes the currency and the checkout settings.
const galleryCatalog = `
currency: %s
checkout: {%s}
programs:
  - key: gallery
    name: {en: Gallery, fr: Galerie}
    roles:
      - {key: owner, name: {en: Owner, fr: Titulaire}, pool: artists}
      - {key: artist, name: {en: Artist, fr: Artiste}, pool: artists}
      - {key: guest, name: {en: Guest, fr: Invité}, pool: guests}
    pools:
      - {key: artists, name: {en: artists, fr: artistes}, singular: {en: artist, fr: artiste}}
      - {key: guests, name: {en: guests, fr: invités}, singular: {en: guest, fr: invité}}
    plans:
      - key: free
        name: {en: Free, fr: Gratuit}
        prices: {month: 0}
        seats: {artists: 1}
      - key: small
        name: {en: Small, fr: Petit}
        prices: {month: 2000, year: 20000}
        per_member: {pool: artists, included: 2, prices: {month: 500, year: 5000}}
        add_ons: [{role: guest, prices: {month: 3000, year: 30000}}]
        seats: {artists: 50}
      - key: twin
        name: {en: Twin, fr: Double}
        prices: {month: 4000}
        per_member: {pool: artists, included: 2, prices: {month: 500}}
        seats: {artists: 50}
        groups: 2
      - key: large
        name: {en: Large, fr: Grand}
        prices: {month: 6000, year: 60000}
        add_ons: [{role: guest, prices: {month: 2500, year: 25000}}]
        seats: {artists: 50}
        trial_days: 7
`

func newGallery(t *testing.T, currency, checkout string) *harness.Stack {
	t.Helper()
	return harness.New(t, harness.Catalog(t, fmt.Sprintf(galleryCatalog, currency, checkout)))
}

var anAddress = &stripe.AddressParams{Line1: new("1 Main St"), City: new("Seattle"), State: new("WA"), PostalCode: new("98101"), Country: new("US")}

// adoptGallery adopts a customer with an address, and a subscription that is on the small monthly plan
// unless params has items.
func adoptGallery(t *testing.T, s *harness.Stack, params *stripe.SubscriptionParams) payer {
	t.Helper()
	customer, err := dashboard(s).Customers.New(&stripe.CustomerParams{Address: anAddress})
	require.NoError(t, err)
	payWith(t, s, customer.ID, "pm_card_visa")
	params.Customer = &customer.ID
	if params.Items == nil {
		params.Items = []*stripe.SubscriptionItemsParams{{Price: priceOf(t, s, "gallery-small-month")}}
	}
	_, err = dashboard(s).Subscriptions.New(params)
	require.NoError(t, err)

	owner := s.User("Ann")
	return payerOf(t, s, s.ExistingGroup(owner, "gallery", adopt(s, "gallery", customer.ID, owner, "").OK().Text("id")))
}

func (p payer) quote(body JSON) harness.Reply {
	p.t.Helper()
	return p.post("/quotes", body).OK()
}

func (p payer) lastInvoice() *stripe.Invoice {
	p.t.Helper()
	all := p.invoices(p.Customer())
	return all[len(all)-1]
}

func (p payer) giveCoupon(params stripe.CouponParams) {
	p.t.Helper()
	coupon, err := p.stripe.Coupons.New(&params)
	require.NoError(p.t, err)
	_, err = p.stripe.Subscriptions.Update(p.subscription().ID, &stripe.SubscriptionParams{Coupon: &coupon.ID})
	require.NoError(p.t, err)
}

// buyAsQuoted buys a guest's seat, and requires that its invoice is the quote to the cent.
func (p payer) buyAsQuoted() harness.Reply {
	p.t.Helper()
	quote := p.quote(JSON{"role": "guest"}).Has(JSON{"kind": "purchase", "due_now": true})
	purchase := p.post("/seat-purchases", JSON{"role": "guest", "quote": quote.Text("quote")}).OK()
	p.Owner.Await(purchasePath(purchase), JSON{"status": "paid"})
	invoice := p.lastInvoice()
	return quote.Has(JSON{"amount": invoice.Total, "amount_due": invoice.AmountPaid})
}

// changeAsQuoted makes a plan change that is billed at once, and requires that the card pays the quote.
func (p payer) changeAsQuoted(change JSON) harness.Reply {
	p.t.Helper()
	quote := p.quote(change).Has(JSON{"kind": "plan_change", "due_now": true})
	p.post("/plan-changes", change).OK()
	require.InDelta(p.t, p.lastInvoice().AmountPaid, quote.Get("amount_due").Int(), aMoment, quote)
	return quote
}

// renewAsBilled moves Stripe's clock past one invoice, and requires that the bill had announced it.
func (p payer) renewAsBilled(days int) *stripe.Invoice {
	p.t.Helper()
	bill, before := p.bill(), len(p.invoices(p.Customer()))
	p.InStripe("advance", JSON{"days": days})
	invoice := p.invoices(p.Customer())[before]
	bill.Has(JSON{"next_invoice.amount": invoice.Total, "next_invoice.amount_due": invoice.AmountPaid})
	require.Equal(p.t, invoice.Created, bill.Get("next_invoice.date").Time().Unix(), bill)
	return invoice
}

func (p payer) awaitRecurring(amount int64) {
	p.t.Helper()
	p.await("/bill", JSON{"recurring_amount": amount})
}

func TestThePriceShownIsThePriceCharged(t *testing.T) {
	t.Parallel()
	forever := new("forever")
	coupons := map[string]*stripe.CouponParams{
		"no coupon":   nil,
		"percent":     {PercentOff: new(25.0), Duration: forever},
		"amount":      {AmountOff: new(int64(700)), Currency: new("usd"), Duration: forever},
		"one product": {PercentOff: new(50.0), Duration: forever, AppliesTo: &stripe.CouponAppliesToParams{Products: []*string{new("seatshare-gallery-small")}}},
	}
	// The plan and a guest, before any tax is added.
	monthly := map[string]int64{"no coupon": 5000, "percent": 3750, "amount": 4300, "one product": 4000}

	// The billing mode alternates, so that it meets every tax and every coupon in half of the combinations.
	modes := []string{"classic", "flexible"}
	for i, tax := range []string{"none", "exclusive", "inclusive"} {
		t.Run("tax "+tax, func(t *testing.T) {
			t.Parallel()
			settings := map[bool]string{true: "automatic_tax: true, tax_behavior: " + tax}[tax != "none"]
			s := newGallery(t, "usd", settings)
			for j, name := range slices.Sorted(maps.Keys(coupons)) {
				coupon, mode := coupons[name], modes[(i+j)%len(modes)]
				t.Run(name+" "+mode, func(t *testing.T) {
					t.Parallel()
					params := &stripe.SubscriptionParams{AutomaticTax: &stripe.SubscriptionAutomaticTaxParams{Enabled: new(tax != "none")}}
					params.AddExtra("billing_mode[type]", mode)
					p := adoptGallery(t, s.For(t), params)
					if coupon != nil {
						p.giveCoupon(*coupon)
					}
					want := monthly[name]
					if tax == "exclusive" {
						want += want / 10
					}
					p.playQuotes(want)
				})
			}
		})
	}
}

// playQuotes makes one change of each kind, and compares every quote with the invoices that follow.
func (p payer) playQuotes(withGuest int64) {
	p.skip(10)
	alone := p.bill().Get("recurring_amount").Int()
	p.buyAsQuoted().Has(JSON{"recurring_amount": withGuest, "recurring_change": withGuest - alone, "interval": "month"})
	p.bill().Has(JSON{"recurring_amount": withGuest})
	p.renewAsBilled(25)
	assert.Equal(p.t, withGuest, p.renewAsBilled(31).Total)

	release := p.quote(JSON{"role": "guest", "release": true}).Has(JSON{"kind": "release", "due_now": false, "amount_due": 0, "recurring_amount": alone})
	p.post("/seat-releases", JSON{"role": "guest"}).OK()
	assert.InDelta(p.t, alone+release.Get("amount").Int(), p.bill().Get("next_invoice.amount").Int(), aMoment)
	again := p.buyAsQuoted()
	assert.Less(p.t, again.Get("amount_due").Int(), again.Get("amount").Int(), "the waiting credit pays for the seat")

	p.Add("artist")
	member := p.quote(JSON{"role": "artist", "member": true}).Has(JSON{"kind": "member", "due_now": false})
	again.Has(JSON{"next_member_amount": 0})
	p.Add("artist")
	p.awaitRecurring(member.Get("recurring_amount").Int())
	assert.InDelta(p.t, member.Get("recurring_amount").Int()+member.Get("amount").Int(), p.bill().Get("next_invoice.amount").Int(), aMoment)

	yearly := p.changeAsQuoted(JSON{"interval": "year"}).Has(JSON{"interval": "year", "recurring_change": nil})
	yearly.Has(JSON{"recurring_amount": p.renewAsBilled(366).Total})
}

func TestQuotesOfChangesThatStartAPeriod(t *testing.T) {
	t.Parallel()
	s := newGallery(t, "jpy", "")

	free := subscribe(t, s, "gallery", "free")
	free.changeAsQuoted(JSON{"plan": "small"}).Has(JSON{"amount": 2000, "amount_due_display": "¥2,000", "recurring_display": "¥2,000/month"})

	trial := subscribe(t, s, "gallery", "large")
	trial.quote(JSON{"plan": "large"}).Has(JSON{"amount": 0, "due_now": false, "recurring_amount": 6000, "recurring_change": 0})
	trial.quote(JSON{"interval": "year"}).Has(JSON{"amount": 0, "amount_due": 0, "recurring_display": "¥60,000/year"})
	trial.changeAsQuoted(JSON{"end_trial": true}).Has(JSON{"amount_due": 6000, "recurring_amount": 6000, "trial": false})
}

func TestRecurringPriceIgnoresAScheduledCancellation(t *testing.T) {
	t.Parallel()
	s := newGallery(t, "usd", "")
	for _, byDate := range []bool{false, true} {
		p := subscribe(t, s, "gallery", "small")
		params := &stripe.SubscriptionParams{CancelAtPeriodEnd: new(true)}
		if byDate {
			params = &stripe.SubscriptionParams{CancelAt: &p.subscription().CurrentPeriodEnd}
		}
		_, err := p.stripe.Subscriptions.Update(p.subscription().ID, params)
		require.NoError(t, err)

		p.bill().Has(JSON{"recurring_amount": 2000, "next_invoice": nil})
		p.quote(JSON{"plan": "small"}).Has(JSON{"amount": 0, "recurring_amount": 2000})
		p.buyAsQuoted().Has(JSON{"recurring_amount": 5000})
		upgrade := p.quote(JSON{"plan": "large"}).Has(JSON{"recurring_amount": 8500})
		p.post("/plan-changes", JSON{"plan": "large"}).OK()
		assert.InDelta(t, upgrade.Get("amount").Int(), p.renewAsBilled(32).Total, aMoment, "the last invoice has only the prorations")
	}
}

func TestQuoteReadsEveryPageOfALongPreview(t *testing.T) {
	t.Parallel()
	s := newGallery(t, "usd", "")
	for _, mode := range []string{"classic", "flexible"} {
		params := &stripe.SubscriptionParams{}
		params.AddExtra("billing_mode[type]", mode)
		p := adoptGallery(t, s, params)
		sub := p.subscription()
		for i := range 60 {
			price := priceOf(t, s, []string{"gallery-twin-month", "gallery-small-month"}[i%2])
			item := &stripe.SubscriptionItemsParams{ID: &sub.Items.Data[0].ID, Price: price}
			_, err := p.stripe.Subscriptions.Update(sub.ID, &stripe.SubscriptionParams{Items: []*stripe.SubscriptionItemsParams{item}})
			require.NoError(t, err)
		}
		p.post("/subscription/refresh", nil).Has(JSON{"plan": "small"})
		quote := p.quote(JSON{"plan": "large"}).Has(JSON{"recurring_amount": 6000})
		assert.InDelta(t, 4000, quote.Get("amount").Int(), aMoment, mode)
	}
}

// checkOutAsQuoted pays a Checkout, and requires that its invoice is the quote.
func (p payer) checkOutAsQuoted(choice JSON) harness.Reply {
	p.t.Helper()
	quote := p.quote(choice).Has(JSON{"kind": "checkout", "recurring_change": nil, "quote": nil})
	p.post("/checkout", choice).OK()
	p.InStripe("pay-checkout", nil)
	p.await("/subscription", JSON{"billed_plan": choice["plan"]})
	return quote.Has(JSON{"amount": p.lastInvoice().Total, "amount_due": p.lastInvoice().AmountPaid, "recurring_amount": p.bill().Get("recurring_amount").Int()})
}

func (p payer) cancelAtOnce() {
	p.t.Helper()
	p.InStripe("cancel", JSON{"at": "now"})
	p.await("/subscription", JSON{"billed_plan": nil})
}

func TestQuoteOfACheckout(t *testing.T) {
	t.Parallel()
	s := newGallery(t, "usd", "")
	p := payerOf(t, s, s.Group("gallery"))

	p.quote(JSON{"plan": "small", "interval": "year"}).Has(JSON{
		"amount": 20000, "due_now": true, "trial": false, "tax_pending": false, "recurring_display": "$200/year", "next_member_amount": 0,
	})
	assert.False(t, p.stripe.Customers.List(nil).Next(), "a quote made a customer")
	p.post("/quotes", JSON{"plan": "free", "interval": "year"}).Refused(http.StatusUnprocessableEntity, "invalid_request").Has(JSON{"field": "interval"})
	p.post("/quotes", JSON{"end_trial": true}).Refused(http.StatusForbidden, "subscription_required")

	p.checkOutAsQuoted(JSON{"plan": "large"}).Has(JSON{"trial": true, "trial_days": 7, "due_now": false, "amount_due": 0, "next_member_amount": nil})
	p.cancelAtOnce()
	p.checkOutAsQuoted(JSON{"plan": "large"}).Has(JSON{"trial": false, "trial_days": 0, "amount": 6000})

	// The members that a group has are part of the price.
	p.bought("guest", 1)
	p.Add("guest")
	p.Add("artist")
	p.Add("artist")
	p.cancelAtOnce()
	p.checkOutAsQuoted(JSON{"plan": "small"}).Has(JSON{"amount": 2000 + 3000 + 500, "next_member_amount": 500})

	granted := payerOf(t, s, s.Group("gallery").Grant("small", 0))
	granted.checkOutAsQuoted(JSON{"plan": "small"}).Has(JSON{"amount_due": 2000})
}

func TestQuoteOfACheckoutSaysWhetherTaxIsStillToCome(t *testing.T) {
	t.Parallel()
	s := newGallery(t, "usd", "automatic_tax: true, tax_behavior: exclusive")
	p := payerOf(t, s, s.Group("gallery"))
	small := JSON{"plan": "small"}
	p.quote(small).Has(JSON{"amount": 2000, "tax_pending": true})
	p.post("/checkout", small).OK()
	p.quote(small).Has(JSON{"amount": 2000, "tax_pending": true})

	_, err := p.stripe.Customers.Update(p.Customer(), &stripe.CustomerParams{Address: anAddress})
	require.NoError(t, err)
	p.checkOutAsQuoted(small).Has(JSON{"amount": 2200, "tax_pending": false})
	p.bill().Has(JSON{"subtotal": 2000, "tax": 200, "included_tax": 0, "lines.0.tax": 200})

	s = newGallery(t, "usd", "automatic_tax: true, tax_behavior: inclusive")
	p = payerOf(t, s, s.Group("gallery"))
	p.checkOutAsQuoted(small).Has(JSON{"amount": 2000, "tax_pending": false})
	p.bill().Has(JSON{"subtotal": 2000, "tax": 0, "included_tax": 182})
}

func TestQuoteOfAMember(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	adult := JSON{"role": "adult", "member": true}
	p := subscribe(t, s, "family", "fortress")
	left := p.skip(10)

	p.quote(JSON{"role": "child", "member": true}).Has(JSON{"amount": 0, "recurring_change": 0, "recurring_amount": 2900, "next_member_amount": 400})
	three := p.quote(JSON{"role": "adult", "member": true, "quantity": 3}).Has(JSON{"recurring_change": 1200, "recurring_amount": 4100, "quote": nil})
	assert.InDelta(t, 1200*left, three.Get("amount").Int(), aMoment)
	p.post("/quotes", JSON{"role": "adult", "member": true, "quantity": 5}).Refused(http.StatusForbidden, "seat_limit_reached")
	leaving := JSON{"role": "adult", "member": true, "release": true}
	p.post("/quotes", leaving).Refused(http.StatusUnprocessableEntity, "invalid_request").Has(JSON{"reason": "no_member"})
	for field, body := range map[string]JSON{
		"role": {"member": true}, "quantity": {"role": "adult", "member": true, "quantity": 0}, "body": {"plan": "guard", "member": true},
	} {
		p.post("/quotes", body).Refused(http.StatusUnprocessableEntity, "invalid_request").Has(JSON{"field": field})
	}

	// The answer is the same whether or not Stripe has heard of the member who has just joined.
	p.Add("adult")
	assert.InDelta(t, 400*left, p.quote(adult).Has(JSON{"recurring_change": 400, "recurring_amount": 3700}).Get("amount").Int(), aMoment)
	p.awaitRecurring(3300)
	credit := p.quote(leaving).Has(JSON{"kind": "member_release", "recurring_change": -400, "recurring_amount": 2900})
	assert.InDelta(t, -400*left, credit.Get("amount").Int(), aMoment)
	p.failRenewal()
	p.quote(leaving).Has(JSON{"amount": 0, "recurring_amount": 2900})

	payerOf(t, s, s.Group("family").Grant("guard", 0)).quote(adult).Has(JSON{"amount": 0, "recurring_amount": 0, "recurring_display": nil})
	payerOf(t, s, s.Group("family")).post("/quotes", adult).Refused(http.StatusForbidden, "subscription_required")
	subscribe(t, s, "advisor_seats", "base").post("/quotes", JSON{"role": advisor, "member": true}).
		Refused(http.StatusForbidden, "seat_limit_reached").Has(JSON{"action.code": "buy_seat"})
}

func TestTwoGroupsShareOnePriceButEachHasItsIncludedMembers(t *testing.T) {
	t.Parallel()
	s := newGallery(t, "usd", "")
	first := subscribe(t, s, "gallery", "twin")
	second := payerOf(t, s, s.GroupOf(first.Owner, "gallery"))
	first.Add("artist")
	first.Add("artist")
	second.awaitRecurring(4500)

	artist := JSON{"role": "artist", "member": true}
	first.quote(artist).Has(JSON{"recurring_amount": 5000, "recurring_change": 500})
	second.quote(artist).Has(JSON{"amount": 0, "recurring_amount": 4500, "recurring_change": 0, "next_member_amount": 500})
}
