package stripesim_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	cardIfRequired = "payment_method_collection=if_required"
	weekOfTrial    = "&subscription_data[trial_period_days]=7"
	onMissingCard  = "trial_settings[end_behavior][missing_payment_method]="
)

func startWithoutCard(t *testing.T) *account {
	t.Helper()
	a := start(t)
	a.customer = a.must("POST /v1/customers").id()
	return a
}

// startTrial completes a Checkout for a trial of 7 days that takes no card, and returns the subscription's path.
func (a *account) startTrial(ending string) string {
	a.t.Helper()
	a.openCheckout(cardIfRequired + weekOfTrial + "&subscription_data[trial_settings][end_behavior][missing_payment_method]=" + ending)
	require.NoError(a.t, a.PayCheckout(a.customer))
	return "/v1/subscriptions/" + a.must("GET /v1/subscriptions").text("data.0.id")
}

func TestCheckoutTakesACardOnlyIfItIsRequired(t *testing.T) {
	t.Parallel()
	for form, cards := range map[string]int{cardIfRequired + weekOfTrial: 0, cardIfRequired: 1, weekOfTrial: 1} {
		t.Run(form, func(t *testing.T) {
			a := startWithoutCard(t)
			url := a.openCheckout(form).text("url")
			_, page := a.visit(url, "")
			assert.Equal(t, cards, strings.Count(page, "Test card"))
			a.visit(url, "action=pay")
			a.assertHas(a.must("GET /v1/subscriptions"), fields{"data.*.trial_settings.end_behavior.missing_payment_method": "create_invoice"})
			assert.Len(t, a.must("GET /v1/payment_methods?customer="+a.customer).at("data.*"), cards)
		})
	}
}

func TestATrialWithoutACardEndsAsItsSettingsSay(t *testing.T) {
	t.Parallel()
	for ending, want := range map[string]struct{ status, totals, previewError string }{
		"cancel":         {"canceled", "0", "invoice_upcoming_none"},
		"pause":          {"paused", "0", "invoice_upcoming_none"},
		"create_invoice": {"past_due", "2000 0", ""},
	} {
		t.Run(ending, func(t *testing.T) {
			a := startWithoutCard(t)
			path := a.startTrial(ending)
			a.assertHas(a.send("GET /v1/invoices/upcoming?customer="+a.customer), fields{"error.code": want.previewError})
			a.assertRefused(a.send("POST "+path, "trial_end=now"), "resource_missing")
			a.assertRefused(a.send("POST "+path, "trial_end=now&payment_behavior=pending_if_incomplete"), "resource_missing")

			require.NoError(t, a.AdvanceClock(a.customer, 8))
			a.assertHas(a.must("GET "+path), fields{"status": want.status})
			a.assertHas(a.must("GET /v1/invoices"), fields{"data.*.total": want.totals})
		})
	}
}

func TestACardFromThePortalConvertsATrial(t *testing.T) {
	a := startWithoutCard(t)
	path := a.startTrial("cancel")
	configuration := a.must("POST /v1/billing_portal/configurations", "features[invoice_history][enabled]=true").id()
	url := a.must("POST /v1/billing_portal/sessions", "customer="+a.customer, "configuration="+configuration).text("url")
	a.assertShows(url, "", "Needs a card to continue")
	a.assertShows(url, "action=card&card=ok", "Next billed on")

	require.NoError(t, a.AdvanceClock(a.customer, 7))
	a.assertHas(a.must("GET "+path+"?"+withInvoice), fields{"status": "active", "latest_invoice.amount_paid": "2000"})
}

func TestACardResumesAPausedSubscription(t *testing.T) {
	a := startWithoutCard(t)
	path := "/v1/subscriptions/" + a.must("POST /v1/subscriptions", "customer="+a.customer, "items[0][price]="+*a.price(2000),
		"trial_period_days=7", onMissingCard+"cancel").id()
	a.assertRefused(a.send("POST "+path, onMissingCard+"wait"), "")
	a.must("POST "+path, onMissingCard+"pause")
	require.NoError(t, a.AdvanceClock(a.customer, 100))
	require.NoError(t, a.SetCard(a.customer, "ok"))

	a.assertHas(a.must("GET "+path), fields{"status": "active"})
	a.assertHas(a.must("GET /v1/invoices"), fields{"data.*.amount_paid": "2000 0"})
}

func TestARenewalWithoutAnyCardIsPastDue(t *testing.T) {
	a := start(t)
	path := "/v1/subscriptions/" + a.subscribe().ID
	a.must("POST "+path, onMissingCard+"cancel") // This setting is for trials only.
	a.must("POST /v1/payment_methods/" + a.must("GET /v1/payment_methods?customer="+a.customer).text("data.0.id") + "/detach")
	require.NoError(t, a.AdvanceClock(a.customer, 31))
	a.assertHas(a.must("GET "+path+"?"+withInvoice), fields{"status": "past_due", "latest_invoice.payment_intent.status": "requires_payment_method"})
}
