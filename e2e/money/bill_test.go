package money_test

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/e2e/harness"
)

func (p payer) bill() harness.Reply {
	p.t.Helper()
	return p.Owner.Get(p.Path + "/bill").OK()
}

var emptyBill = JSON{
	"recurring_amount": 0, "recurring_display": nil, "interval": nil, "lines": []any{}, "currency": "usd", "balance": 0,
	"next_invoice": nil, "card": nil, "payment_method_type": nil, "unpaid_invoice": nil,
}

func TestBillListsWhatThisSubscriberPays(t *testing.T) {
	t.Parallel()
	s := newGallery(t, "usd", "")
	old, err := dashboard(s).Prices.New(&stripe.PriceParams{
		Currency: new("usd"), UnitAmount: new(int64(1500)), Product: new("seatshare-gallery-small"),
		Recurring: &stripe.PriceRecurringParams{Interval: new("month")},
	})
	require.NoError(t, err)
	p := adoptGallery(t, s, &stripe.SubscriptionParams{Items: []*stripe.SubscriptionItemsParams{
		{Price: &old.ID}, {Price: foreignPrice(t, s)}, {Price: priceOf(t, s, "gallery-small-add_on-guest-month"), Quantity: new(int64(2))},
	}})
	_, err = p.stripe.Prices.Update(old.ID, &stripe.PriceParams{Active: new(false)})
	require.NoError(t, err)

	bill := p.Owner.With("Accept-Language", "fr").Get(p.Path + "/bill").OK().Has(JSON{
		"recurring_amount": 8200, "subtotal": 8200, "interval": "month", "interval_count": 1,
		"lines.#.kind": []string{"plan", "other", "add_on"}, "lines.#.quantity": []int{1, 1, 2},
		"lines.#.unit_amount": []int{1500, 700, 3000}, "lines.#.amount": []int{1500, 700, 6000},
		"lines.0.name": "Petit", "lines.2.name": "Invité", "lines.2.role": "guest",
	})
	assert.Contains(t, bill.Text("lines.1.name"), "Negotiated")
	p.quote(JSON{"role": "guest"}).Has(JSON{"recurring_amount": 11200, "next_member_amount": nil})
	assert.EqualValues(t, 8200, p.renewAsBilled(31).Total)
}

func TestASeatIsOfferedAtTheSubscribersOwnPrice(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	old, err := dashboard(s).Prices.New(&stripe.PriceParams{
		Currency: new("usd"), UnitAmount: new(int64(2400)), Product: new("seatshare-advisor_seats-base-add_on-" + advisor),
		Recurring: &stripe.PriceRecurringParams{Interval: new("month")},
	})
	require.NoError(t, err)
	p := subscribe(t, s, "advisor_seats", "base")
	_, err = p.stripe.Subscriptions.Update(p.subscriptions(p.Customer())[0].ID, &stripe.SubscriptionParams{
		Items: []*stripe.SubscriptionItemsParams{{Price: &old.ID, Quantity: new(int64(1))}},
	})
	require.NoError(t, err)

	p.await("/seats?role="+advisor, JSON{"offers.#.label": []string{"Purchase Advisor Seat ($24/month)", "Purchase Advisor Seat ($50/month)"}})
	p.quote(JSON{"role": advisor}).Has(JSON{"recurring_change": 2400})
}

func TestBillIsInTheSubscriptionsOwnCurrencyAndPeriod(t *testing.T) {
	t.Parallel()
	s := newGallery(t, "usd", "")
	price, err := dashboard(s).Prices.New(&stripe.PriceParams{
		Currency: new("jpy"), UnitAmount: new(int64(9000)), Product: new("seatshare-gallery-large"),
		Recurring: &stripe.PriceRecurringParams{Interval: new("month"), IntervalCount: new(int64(3))},
	})
	require.NoError(t, err)
	p := adoptGallery(t, s, &stripe.SubscriptionParams{Items: []*stripe.SubscriptionItemsParams{{Price: &price.ID}}})

	p.bill().Has(JSON{"currency": "jpy", "recurring_display": "¥9,000 every 3 months", "interval_count": 3, "next_invoice.display": "¥9,000"})
	p.has("/invoices", JSON{"data.0.currency": "jpy", "data.0.display": "¥9,000"})
	p.quote(JSON{"role": "artist", "member": true}).Has(JSON{"currency": "jpy", "display": "¥0", "recurring_amount": 9000})
	p.renewAsBilled(93)
}

func TestNextInvoiceComesAtATrialsEndOrBeforeAYearlyRenewal(t *testing.T) {
	t.Parallel()
	s := newGallery(t, "usd", "")
	trial := subscribe(t, s, "gallery", "large")
	assert.EqualValues(t, 6000, trial.renewAsBilled(8).Total)

	p := payerOf(t, s, s.Group("gallery"))
	p.checkOutAsQuoted(JSON{"plan": "small", "interval": "year"})
	p.bill().Has(JSON{"next_invoice.amount": 20000})
	p.Add("artist")
	p.Add("artist")
	p.awaitRecurring(25000)
	p.bill().Has(JSON{"lines.1.kind": "per_member", "lines.1.name": "Artists"})
	assert.InDelta(t, 5000, p.renewAsBilled(32).Total, aMoment)
	assert.EqualValues(t, 25000, p.renewAsBilled(335).Total)
}

func TestBillHasThePageOfAnUnpaidInvoice(t *testing.T) {
	t.Parallel()
	p := subscribe(t, harness.Shared(t), "advisor_seats", "base")
	p.bill().Has(JSON{"unpaid_invoice": nil, "payment_method_type": "card", "card": JSON{"brand": "visa", "last4": "4242"}})

	purchase := p.unconfirmed()
	p.bill().Has(JSON{"recurring_amount": 4900, "unpaid_invoice.url": purchase.Text("payment_url"), "unpaid_invoice.pending_change": true})
	p.Owner.Post(purchasePath(purchase)+"/cancel", nil).OK()
	p.has("/invoices", JSON{"data.0.status": "void", "data.0.amount_due": 0})

	p.failRenewal()
	p.bill().Has(JSON{
		"recurring_amount": 4900,
		"unpaid_invoice": JSON{
			"url": p.lastInvoice().HostedInvoiceURL, "amount_due": 4900, "display": "$49", "pending_change": false,
			"owed_count": 1, "owed_amount": 4900, "owed_display": "$49",
		},
	})
	p.has("/invoices", JSON{"data.0.status": "open", "data.0.amount_due": 4900, "data.0.amount_paid": 0})
	p.InStripe("pay-invoice", nil)
	p.bill().Has(JSON{"unpaid_invoice": nil})
}

func TestBillNamesThePaymentMethodThatStripeCharges(t *testing.T) {
	t.Parallel()
	s := newGallery(t, "usd", "")
	checkedOut, adopted := subscribe(t, s, "gallery", "small"), adoptGallery(t, s, &stripe.SubscriptionParams{})
	payWith(t, s, checkedOut.Customer(), "pm_card_mastercard")
	checkedOut.bill().Has(JSON{"card.brand": "visa"}) // Checkout has put its card on the subscription.
	payWith(t, s, adopted.Customer(), "pm_card_mastercard")
	adopted.bill().Has(JSON{"card": JSON{"brand": "mastercard", "last4": "4444"}})
	payWith(t, s, adopted.Customer(), "pm_usBankAccount_success")
	adopted.bill().Has(JSON{"card": nil, "payment_method_type": "us_bank_account"})
}

func TestNoInvoiceIsAnnouncedWhileCollectionIsPaused(t *testing.T) {
	t.Parallel()
	p := subscribe(t, harness.Shared(t), "organization", "pro")
	_, err := p.stripe.Subscriptions.Update(p.subscription().ID, &stripe.SubscriptionParams{
		PauseCollection: &stripe.SubscriptionPauseCollectionParams{Behavior: new("void")},
	})
	require.NoError(t, err)
	p.bill().Has(JSON{"recurring_amount": 2900, "next_invoice": nil})
}

func TestBillOfAGroupThatStripeDoesNotBill(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	opened := payerOf(t, s, s.Group("couple"))
	opened.post("/checkout", JSON{"plan": "standard"}).OK()
	for _, p := range []payer{payerOf(t, s, s.Group("couple")), payerOf(t, s, s.Group("couple").Grant("standard", 0)), opened} {
		p.bill().Has(emptyBill)
		p.has("/invoices", JSON{"data": []any{}, "next_cursor": nil})
	}

	p := subscribe(t, s, "couple", "standard")
	partner := p.Add("partner")
	partners := payerOf(t, s, s.GroupOf(partner, "couple"))
	partners.bill().Has(emptyBill)
	partners.has("/invoices", JSON{"data.#": 0})
	partner.Get(p.Path+"/bill").Refused(http.StatusForbidden, "forbidden")

	p.Grant("unlimited", 0)
	p.bill().Has(JSON{"recurring_amount": 1900, "lines.0.name": "Standard"})
	p.cancelAtOnce()
	p.bill().Has(emptyBill)
	p.has("/invoices", JSON{"data.#.total": []int{1900}})
}

func TestInvoicesAreThoseOfTheProgram(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p := subscribe(t, s, "organization", "pro")
	p.InStripe("advance", JSON{"days": 31})
	p.cancelAtOnce()
	payWith(t, s, p.Customer(), "pm_card_visa")
	_, err := p.stripe.Subscriptions.New(&stripe.SubscriptionParams{
		Customer: new(p.Customer()), Items: []*stripe.SubscriptionItemsParams{{Price: foreignPrice(t, s)}},
	})
	require.NoError(t, err)
	foreign := p.lastInvoice().ID
	p.has("/invoices", JSON{"data.#.total": []int{2900, 2900}})
	p.Subscribe("premium")

	last := p.lastInvoice()
	first := p.Owner.Get(p.Path + "/invoices?limit=2").OK().Has(JSON{
		"data.#.total": []int{9900, 2900}, "data.0.id": last.ID, "data.0.number": last.Number, "data.0.status": "paid",
		"data.0.amount_paid": 9900, "data.0.amount_due": 0, "data.0.url": last.HostedInvoiceURL, "data.0.pdf_url": last.InvoicePDF,
	})
	p.has("/invoices?limit=2&cursor="+first.Text("next_cursor"), JSON{"data.#.total": []int{2900}, "next_cursor": nil})
	p.has("/invoices?limit=3", JSON{"data.#": 3, "next_cursor": nil})

	others := subscribe(t, s, "organization", "pro").lastInvoice().ID
	for _, cursor := range []string{"nonsense", "in_none", "../upcoming", "upcoming", foreign, others} {
		p.Owner.Get(p.Path+"/invoices?cursor="+url.QueryEscape(cursor)).
			Refused(http.StatusUnprocessableEntity, "invalid_request").Has(JSON{"field": "cursor", "reason": "cursor"})
	}
}

func TestBillOfACustomerWhomStripeDoesNotKnow(t *testing.T) {
	t.Parallel()
	p := subscribe(t, harness.New(t), "organization", "pro")
	p.loseCustomer()
	for _, path := range []string{"/bill", "/invoices"} {
		p.Owner.Get(p.Path+path).Refused(http.StatusConflict, "customer_unknown")
	}
	p.post("/quotes", JSON{"role": "member", "member": true}).Refused(http.StatusConflict, "customer_unknown")
}
