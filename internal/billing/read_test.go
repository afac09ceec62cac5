package billing_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
)

func TestAnotherProductsSubscriptionIsIgnored(t *testing.T) {
	f := contract(t)
	f.subscribe(f.foreignItem())

	want := domain.BillingState{Status: domain.StatusNone, Items: domain.Items{AddOns: map[string]int{}}}
	assert.Equal(t, domain.StripeState{BillingState: want}, f.read())
}

func TestItemsAreReadInAnyOrder(t *testing.T) {
	f := contract(t)
	foreign := f.foreignItem()
	sub := f.subscribe(f.item("small-add_on-guest-month", 2), foreign, f.item("small-add_on-coach-month", 0),
		f.item("small-per_member-month", 3), f.item("small-month", 1))

	assert.Equal(t, domain.BillingState{
		StripeSubscriptionID: sub.ID,
		Status:               domain.StatusActive,
		Items:                monthly("small", 2, 3),
		StartedAt:            new(time.Unix(sub.StartDate, 0).UTC()),
		CurrentPeriodEnd:     new(time.Unix(sub.CurrentPeriodEnd, 0).UTC()),
		UnknownPrices:        []string{*foreign.Price},
		AddOnPrices:          map[string]int64{"guest": 2500, "coach": 3000},
	}, f.read().BillingState)
}

func TestCancelAtAloneIsAScheduledEnd(t *testing.T) {
	f := contract(t)
	sub := f.subscribe()
	_, err := f.dashboard.Subscriptions.Update(sub.ID, &stripe.SubscriptionParams{CancelAt: &sub.CurrentPeriodEnd})
	require.NoError(t, err)

	state := f.read()
	assert.Equal(t, domain.StatusActive, state.Status)
	assert.Equal(t, state.CurrentPeriodEnd, state.EndsAt)
}

func TestUnknownPlanPriceIsReportedAndNeverDoubled(t *testing.T) {
	f := contract(t)
	foreign := f.foreignItem()
	f.account.StripeSubscriptionID = f.subscribe(foreign).ID

	state := f.read()
	assert.Equal(t, domain.StatusActive, state.Status)
	assert.Empty(t, state.Plan)
	assert.Equal(t, []string{*foreign.Price}, state.UnknownPrices)
	err := f.apply(monthly("small", 0, 1), domain.OnNextInvoice)
	require.ErrorContains(t, err, "stripe_prices")
	assert.True(t, billing.IsPermanent(err))

	f.account.Program.Plan("small").StripePrices = []string{*foreign.Price}
	require.NoError(t, f.apply(monthly("small", 0, 1), domain.NotProrated))
	assert.Equal(t, monthly("small", 0, 1), f.read().Items)
	assert.EqualValues(t, 700+500, f.nextInvoiceTotal())
}

func TestOnlyOurOwnSecondSubscriptionIsADuplicate(t *testing.T) {
	f := contract(t)
	ours := map[string]string{"seatshare_subscription": f.account.SubscriptionID}
	first := f.create(&stripe.SubscriptionParams{Items: f.small(), Metadata: ours})
	second := f.create(&stripe.SubscriptionParams{Items: f.small(), Metadata: ours})
	f.subscribe()

	state := f.read()
	assert.Equal(t, first.ID, state.StripeSubscriptionID)
	assert.Equal(t, []string{second.ID}, state.Duplicates)

	f.account.StripeSubscriptionID = second.ID
	assert.Equal(t, []string{first.ID}, f.read().Duplicates)

	for range 2 {
		require.NoError(t, f.CancelSubscription(t.Context(), first.ID, true))
	}
	assert.Empty(t, f.read().Duplicates)
	customer, err := f.dashboard.Customers.Get(f.account.CustomerID, nil)
	require.NoError(t, err)
	assert.InDelta(t, -1000, customer.Balance, prorationTolerance)
}

func TestIncompleteSubscriptionDoesNotMaskACancelledTrial(t *testing.T) {
	f := contract(t)
	trial := f.startTrial()
	require.NoError(t, f.CancelSubscription(t.Context(), trial.ID, false))
	f.useCard(declinedCard)
	f.subscribe()

	state := f.read()
	assert.Equal(t, trial.ID, state.StripeSubscriptionID)
	assert.Equal(t, domain.StatusCanceled, state.Status)
	assert.NotNil(t, state.EndsAt)
	assert.True(t, state.HadTrial)
}

func TestDeletedCustomerIsCancelled(t *testing.T) {
	f := contract(t)
	f.account.StripeSubscriptionID = f.subscribe().ID
	_, err := f.dashboard.Customers.Del(f.account.CustomerID, nil)
	require.NoError(t, err)

	state := f.read()
	assert.True(t, state.CustomerDeleted)
	assert.Equal(t, domain.StatusCanceled, state.Status)
	assert.NoError(t, f.ExpireCheckouts(t.Context(), f.account))
}

func TestUnknownCustomerIsRefused(t *testing.T) {
	f := contract(t)
	f.account.CustomerID = "cus_nobody"

	_, err := f.ReadState(t.Context(), f.account)
	assert.Equal(t, domain.Refuse(domain.CustomerUnknown), domain.AsRefusal(err))
}

func TestAccountWithoutCustomerSeesNobodyElsesSubscription(t *testing.T) {
	f := contract(t)
	f.subscribe()
	f.account.CustomerID = ""

	assert.Equal(t, domain.StatusNone, f.read().Status)
}

func TestFailedRenewalGoesPastDueThenSuspended(t *testing.T) {
	f := simulated(t)
	f.subscribe()
	f.useCard(declinedCard)

	require.NoError(t, f.sim.AdvanceClock(f.account.CustomerID, 32))
	assert.Equal(t, domain.StatusPastDue, f.read().Status)
	require.NoError(t, f.sim.AdvanceClock(f.account.CustomerID, 22))
	assert.Equal(t, domain.StatusSuspended, f.read().Status)
	require.NoError(t, f.sim.PayInvoice(f.account.CustomerID))
	assert.Equal(t, domain.StatusActive, f.read().Status)
}

func TestListsAreReadPastTheirFirstPage(t *testing.T) {
	f := simulated(t)
	oldest := f.subscribe()
	foreign := f.foreignItem()
	for range 100 {
		f.subscribe(foreign)
	}
	cancelled := f.subscribe()
	require.NoError(t, f.CancelSubscription(t.Context(), cancelled.ID, false))

	state := f.read()
	assert.Equal(t, oldest.ID, state.StripeSubscriptionID)

	first, cursor, err := f.ListSubscriptions(t.Context(), "")
	require.NoError(t, err)
	require.Len(t, first, 1)
	assert.Equal(t, domain.StatusCanceled, first[0].State.Status)
	second, cursor, err := f.ListSubscriptions(t.Context(), cursor)
	require.NoError(t, err)
	assert.Equal(t, []billing.ListedSubscription{{CustomerID: f.account.CustomerID, Program: f.account.Program.Key, State: state.BillingState}}, second)
	assert.Empty(t, cursor)
}
