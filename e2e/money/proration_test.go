package money_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/e2e/harness"
)

func (p payer) awaitEnded(customer string) {
	p.t.Helper()
	harness.Eventually(p.t, func() string {
		if status := p.subscriptions(customer)[0].Status; status != stripe.SubscriptionStatusCanceled {
			return "the newest subscription is " + string(status)
		}
		return ""
	})
}

func (p payer) balance(customer string) int64 {
	p.t.Helper()
	found, err := p.stripe.Customers.Get(customer, nil)
	require.NoError(p.t, err)
	return found.Balance
}

func TestAnUnpaidPeriodEarnsNoCredit(t *testing.T) {
	t.Parallel()
	p := subscribe(t, harness.Shared(t), "family", "fortress")
	customer := p.Customer()
	adults := []harness.User{p.Add("adult"), p.Add("adult"), p.Add("adult"), p.Add("adult")}
	p.awaitPrice(4500)
	p.failRenewal()

	for _, adult := range adults {
		p.Owner.Do("DELETE "+p.Path+"/members/"+adult.ID, nil).OK()
	}
	assert.Zero(t, p.awaitPrice(2900), "prorations")
	p.Owner.Do("DELETE "+p.Path, nil).OK()
	p.awaitEnded(customer)
	assert.Zero(t, p.balance(customer))
}

// writeOffRenewal lets a renewal fail and voids its invoice, which makes the subscription active again.
func (p payer) writeOffRenewal() {
	p.t.Helper()
	p.failRenewal()
	_, err := p.stripe.Invoices.VoidInvoice(p.subscription().LatestInvoice.ID, nil)
	require.NoError(p.t, err)
	p.await("/subscription", JSON{"status": "active"})
}

func TestAPeriodThatWasWrittenOffEarnsNoCredit(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	family := subscribe(t, s, "family", "fortress")
	adult := family.Add("adult")
	family.awaitPrice(3300)
	family.writeOffRenewal()
	family.Owner.Do("DELETE "+family.Path+"/members/"+adult.ID, nil).OK()
	assert.Zero(t, family.awaitPrice(2900), "prorations")

	// A later purchase is charged, and its invoice does not hide the one that was written off.
	p := subscribe(t, s, "advisor_seats", "base")
	p.bought(advisor, 4)
	p.writeOffRenewal()
	p.useCard("ok")
	assert.Positive(t, p.post("/quotes", JSON{"role": advisor}).OK().Get("amount").Int())
	p.bought(advisor, 1)
	p.post("/quotes", JSON{"role": advisor, "quantity": 4, "release": true}).Has(JSON{"amount": 0})
	p.post("/seat-releases", JSON{"role": advisor, "quantity": 4}).OK()
	assert.Zero(t, p.awaitPrice(7900), "prorations")
}

func TestAddOnsThatADashboardEditLeftBehindCanBeSeenAndReleased(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p := subscribe(t, s, "advisor_portfolio", "premium")
	p.post("/plan-changes", JSON{"end_trial": true}).OK()
	p.bought("family", 2)
	p.movePlanTo(priceOf(t, s, "advisor_portfolio-standard-month"))
	p.await("/subscription", JSON{"plan": "standard", "add_ons.0.quantity": 2})

	page := s.Anonymous().With("Cookie", "seatshare="+p.Owner.Token).Get("/portal/groups/" + p.ID + "/subscription").Body
	assert.Contains(t, page, `id="release-family"`)
	assert.NotContains(t, page, `id="add-family"`)
	p.post("/seat-releases", JSON{"role": "family"}).OK().Has(JSON{"add_ons.0.quantity": 1})
	p.awaitPrice(7400)
}

const yearlyCatalog = `
currency: usd
programs:
  - key: club
    name: {en: Club, fr: Club}
    roles:
      - {key: owner, name: {en: Owner, fr: Titulaire}}
      - {key: member, name: {en: Member, fr: Membre}, pool: members}
    pools:
      - {key: members, name: {en: members, fr: membres}, singular: {en: member, fr: membre}}
    plans:
      - key: annual
        name: {en: Annual, fr: Annuel}
        prices: {year: 20000}
        per_member: {pool: members, prices: {year: 10000}}
        seats: {members: unlimited}
`

func TestMembersWhoJoinAYearlyPlanAreInvoicedWithinAMonth(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.Catalog(t, yearlyCatalog))
	p := subscribe(t, s, "club", "annual")
	for range 5 {
		p.Add("member")
	}
	p.awaitPrice(70000)
	p.InStripe("advance", JSON{"days": 32})
	p.charged(20000, 50000)

	// A subscription whose members joined under release 0.1.0 needs no further change to be mended.
	customer := hostsCustomer(t, s, priceOf(t, s, "club-annual-year"))
	adopt(s, "club", customer, s.User("Ann"), "").OK()
	harness.Eventually(t, func() string {
		if p.subscriptions(customer)[0].PendingInvoiceItemInterval == nil {
			return "its prorations wait for the renewal"
		}
		return ""
	})
	p.customerCharged(customer, 20000)
}

func TestAChangeDuringAScheduledCancellationSaysThatItStillEnds(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p := subscribe(t, s, "organization", "pro")
	p.post("/quotes", JSON{"plan": "premium"}).OK().Has(JSON{"notice": nil})
	p.InStripe("cancel", JSON{"at": "period_end"})
	mailAbout(t, s, p.Owner, "set to end")

	ends := "still set to end on " + p.Owner.Get(p.Path+"/subscription").Get("ends_at").Time().Format("January 2, 2006")
	assert.Contains(t, p.post("/quotes", JSON{"plan": "premium"}).OK().Text("notice"), ends)
	assert.Contains(t, p.post("/plan-changes", JSON{"plan": "premium"}).OK().Text("notice"), ends)
	assert.Contains(t, mailAbout(t, s, p.Owner, "new plan"), ends)

	couple := subscribe(t, s, "couple", "standard")
	couple.InStripe("cancel", JSON{"at": "period_end"})
	mailAbout(t, s, couple.Owner, "set to end")
	assert.Contains(t, couple.post("/quotes", JSON{"interval": "year"}).OK().Text("notice"), "starts a new billing period")

	advisors := subscribe(t, s, "advisor_seats", "base")
	advisors.InStripe("cancel", JSON{"at": "period_end"})
	mailAbout(t, s, advisors.Owner, "set to end")
	assert.Contains(t, advisors.inviteBuying(advisor, s.User("Bob")).OK().Text("notice"), "still set to end")
}
