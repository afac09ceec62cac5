package billing_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
)

var successor = domain.User{Email: "bob@example.com", Name: "Bob"}

// withBillingDetails gives the customer everything that a payer can leave behind, and a subscription.
func (f *fixture) withBillingDetails() *fixture {
	f.t.Helper()
	address := &stripe.AddressParams{Line1: new("1 Rue Haute"), City: new("Lyon"), PostalCode: new("69001"), Country: new("FR")}
	_, err := f.dashboard.Customers.Update(f.account.CustomerID, &stripe.CustomerParams{
		Name: new("Ann Ltd"), Phone: new("+33100000000"), Source: new("tok_visa"), Address: address,
		Shipping: &stripe.CustomerShippingParams{Name: new("Ann"), Address: address},
	})
	require.NoError(f.t, err)
	_, err = f.dashboard.TaxIDs.New(&stripe.TaxIDParams{Customer: &f.account.CustomerID, Type: new("eu_vat"), Value: new("FRAB123456789")})
	require.NoError(f.t, err)
	f.subscribe(f.small()...)
	return f
}

// handOver hands the customer over twice, and returns them with the number of their tax ids.
func (f *fixture) handOver(handover domain.Handover) (customer *stripe.Customer, taxIDs int) {
	f.t.Helper()
	for range 2 {
		require.NoError(f.t, f.HandOver(f.t.Context(), f.account, handover, successor, ""))
	}
	customer, err := f.dashboard.Customers.Get(f.account.CustomerID, nil)
	require.NoError(f.t, err)
	ids := f.dashboard.TaxIDs.List(&stripe.TaxIDListParams{Customer: &f.account.CustomerID})
	require.NoError(f.t, ids.Err())
	return customer, len(ids.TaxIDList().Data)
}

func TestAHandoverLeavesNothingOfTheFormerOwner(t *testing.T) {
	f := contract(t).withBillingDetails()
	customer, taxIDs := f.handOver(domain.Handover{})

	assert.Equal(t, []string{"bob@example.com", "Bob"}, []string{customer.Email, customer.Name})
	assert.Equal(t, []string{"en"}, customer.PreferredLocales)
	assert.Empty(t, customer.Phone)
	assert.Nil(t, customer.Address)
	assert.Nil(t, customer.Shipping)
	assert.Zero(t, taxIDs)
	assert.True(t, f.read().NeedsCard)
}

func TestAHandoverKeepsTheTaxLocationForAutomaticTax(t *testing.T) {
	f := contract(t).withBillingDetails()
	f.cfg.Catalog.Checkout.AutomaticTax = true
	customer, _ := f.handOver(domain.Handover{})
	assert.Equal(t, &stripe.Address{PostalCode: "69001", Country: "FR"}, customer.Address)
}

func TestAHandoverCanKeepThePaymentMethodOrTheWholeCustomer(t *testing.T) {
	for email, handover := range map[string]domain.Handover{successor.Email: {KeepPaymentMethod: true}, owner.Email: {Vacated: true}} {
		t.Run(email, func(t *testing.T) {
			f := contract(t).withBillingDetails()
			customer, taxIDs := f.handOver(handover)
			assert.Equal(t, email, customer.Email)
			assert.Equal(t, "Lyon", customer.Address.City)
			assert.Equal(t, 1, taxIDs)
			assert.False(t, f.read().NeedsCard)
		})
	}
}

func TestAHandoverGoesOnAfterAStepIsRefused(t *testing.T) {
	f := simulated(t)
	f.subscribe(f.small()...)
	err := f.HandOver(t.Context(), f.account, domain.Handover{}, successor, "in_unknown")
	assert.True(t, billing.IsPermanent(err), err)
	assert.True(t, f.read().NeedsCard)
}

func TestAProfileThatStripeRefusesStillReplacesTheFormerOwners(t *testing.T) {
	f := simulated(t)
	f.sim.FailNext(http.StatusBadRequest, false)
	err := f.HandOver(t.Context(), f.account, domain.Handover{KeepPaymentMethod: true}, successor, "")
	assert.True(t, billing.IsPermanent(err), err)

	customer, err := f.dashboard.Customers.Get(f.account.CustomerID, nil)
	require.NoError(t, err)
	assert.Empty(t, customer.Email)
}

func TestADeletedCustomerNeedsNoHandoverAndAnUnknownOneCannotHaveIt(t *testing.T) {
	f := contract(t)
	_, err := f.dashboard.Customers.Del(f.account.CustomerID, nil)
	require.NoError(t, err)
	require.NoError(t, f.HandOver(t.Context(), f.account, domain.Handover{}, successor, ""))

	f.account.CustomerID = "cus_unknown"
	assert.True(t, billing.IsPermanent(f.HandOver(t.Context(), f.account, domain.Handover{}, successor, "")))
}
