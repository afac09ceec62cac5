package stripesim_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"
)

func TestProrationIsACreditAndADebitByTheSecond(t *testing.T) {
	a := start(t)
	sub := a.subscribe()
	aThirdLeft := sub.CurrentPeriodEnd - (sub.CurrentPeriodEnd-sub.CurrentPeriodStart)/3
	_, err := a.api.Subscriptions.Update(sub.ID, &stripe.SubscriptionParams{
		Items: items{{ID: &sub.Items.Data[0].ID, Price: a.price(1000)}}, ProrationDate: &aThirdLeft,
	})
	require.NoError(t, err)

	upcoming, err := a.api.Invoices.Upcoming(&stripe.InvoiceUpcomingParams{Customer: &a.customer})
	require.NoError(t, err)
	require.NoError(t, a.AdvanceClock(a.customer, 31))
	for _, invoice := range []*stripe.Invoice{upcoming, a.reload(sub).LatestInvoice} {
		var amounts []int64
		for _, line := range invoice.Lines.Data {
			amounts = append(amounts, line.Amount)
		}
		assert.Equal(t, []int64{-667, 333, 1000}, amounts)
		assert.EqualValues(t, 666, invoice.AmountDue)
	}
}

func TestChangingAPriceResetsItsQuantity(t *testing.T) {
	a := start(t)
	sub := a.subscribe()
	id := &sub.Items.Data[0].ID
	for want, edit := range []*stripe.SubscriptionItemsParams{{ID: id, Quantity: new(int64(0))}, {ID: id, Price: a.price(1000)}} {
		updated, err := a.api.Subscriptions.Update(sub.ID, &stripe.SubscriptionParams{Items: items{edit}})
		require.NoError(t, err)
		assert.EqualValues(t, want, updated.Items.Data[0].Quantity)
	}
}

func TestImpossibleUpdatesAreRefused(t *testing.T) {
	a := start(t)
	sub := a.subscribe()
	held, pending := sub.Items.Data[0], new("pending_if_incomplete")
	for name, params := range map[string]*stripe.SubscriptionParams{
		"a price twice":         {Items: items{{Price: &held.Price.ID}}},
		"two intervals":         {Items: items{{Price: a.priceIn("usd", "year", 100)}}},
		"two currencies":        {Items: items{{Price: a.priceIn("eur", "month", 100)}}},
		"no item left":          {Items: items{{ID: &held.ID, Deleted: new(true)}}},
		"an unknown item":       {Items: items{{ID: new("si_none")}}},
		"a pending deletion":    {Items: items{{ID: &held.ID, Deleted: new(true)}, {Price: a.price(100)}}, PaymentBehavior: pending},
		"pending metadata":      {Metadata: map[string]string{"a": "b"}, PaymentBehavior: pending},
		"another period's date": {ProrationDate: new(sub.CurrentPeriodStart - 1)},
		"an unknown behaviour":  {ProrationBehavior: new("sometimes")},
	} {
		_, err := a.api.Subscriptions.Update(sub.ID, params)
		assert.Equal(t, stripe.ErrorTypeInvalidRequest, requireStripeError(t, err).Type, name)
	}
	assert.Equal(t, sub.Items.Data, a.reload(sub).Items.Data)
}

func TestPendingUpdateEndsWhenReplacedOrAfter23Hours(t *testing.T) {
	a := start(t)
	sub := a.subscribe()
	require.NoError(t, a.SetCard(a.customer, "declined"))
	first := a.addItem(sub, 500).LatestInvoice
	require.NotNil(t, a.addItem(sub, 700).PendingUpdate)
	replaced, err := a.api.Invoices.Get(first.ID, nil)
	require.NoError(t, err)
	assert.Equal(t, stripe.InvoiceStatusVoid, replaced.Status)

	require.NoError(t, a.AdvanceClock(a.customer, 1))
	sub = a.reload(sub)
	assert.Nil(t, sub.PendingUpdate)
	assert.Len(t, sub.Items.Data, 1)
	assert.Equal(t, stripe.SubscriptionStatusActive, sub.Status)
	assert.Equal(t, stripe.InvoiceStatusVoid, sub.LatestInvoice.Status)
}

func TestTinyInvoiceIsCarriedToTheNext(t *testing.T) {
	a := start(t)
	sub := a.subscribe()
	require.NoError(t, a.SetCard(a.customer, "declined"))

	tiny := a.addItem(sub, 49).LatestInvoice
	assert.Equal(t, stripe.InvoiceStatusPaid, tiny.Status)
	assert.Zero(t, tiny.AmountPaid)
	require.NoError(t, a.AdvanceClock(a.customer, 31))
	assert.EqualValues(t, 2000+49+49, a.reload(sub).LatestInvoice.AmountDue)
}

func TestCancellingDiscardsProrationsUnlessInvoiced(t *testing.T) {
	a := start(t)
	for invoiceNow, lastPaid := range map[bool]int64{false: 2000, true: 500} {
		sub := a.subscribe()
		_, err := a.api.Subscriptions.Update(sub.ID, &stripe.SubscriptionParams{Items: items{{Price: a.price(500)}}, ProrationDate: &sub.CurrentPeriodStart})
		require.NoError(t, err)
		_, err = a.api.Subscriptions.Cancel(sub.ID, &stripe.SubscriptionCancelParams{InvoiceNow: &invoiceNow})
		require.NoError(t, err)
		assert.Equal(t, lastPaid, a.reload(sub).LatestInvoice.AmountPaid)
	}
	assert.False(t, a.api.Subscriptions.List(nil).Next(), "cancelled subscriptions are listed only on request")
}

func TestScheduledCancellationEndsWithItsPeriod(t *testing.T) {
	a := start(t)
	sub := a.subscribe()
	require.NoError(t, a.Cancel(a.customer, "period_end"))
	require.NoError(t, a.AdvanceClock(a.customer, 90))

	ended := a.reload(sub)
	assert.Equal(t, stripe.SubscriptionStatusCanceled, ended.Status)
	assert.Equal(t, sub.CurrentPeriodEnd, ended.EndedAt)
	assert.Equal(t, sub.LatestInvoice.ID, ended.LatestInvoice.ID)
}

func TestTrialIsFreeUntilItConverts(t *testing.T) {
	a := start(t)
	sub, err := a.api.Subscriptions.New(&stripe.SubscriptionParams{Customer: &a.customer, Items: items{{Price: a.price(2000)}}, TrialPeriodDays: new(int64(14))})
	require.NoError(t, err)
	assert.Zero(t, a.addItem(sub, 500).LatestInvoice.AmountPaid)

	require.NoError(t, a.AdvanceClock(a.customer, 14))
	converted := a.reload(sub)
	assert.Equal(t, stripe.SubscriptionStatusActive, converted.Status)
	assert.Equal(t, sub.TrialEnd, converted.CurrentPeriodStart)
	assert.EqualValues(t, 2500, converted.LatestInvoice.AmountPaid)
}

func TestUnpaidFirstInvoiceExpires(t *testing.T) {
	a := start(t)
	require.NoError(t, a.SetCard(a.customer, "declined"))
	sub := a.subscribe()
	assert.Equal(t, stripe.SubscriptionStatusIncomplete, sub.Status)

	require.NoError(t, a.AdvanceClock(a.customer, 1))
	assert.Equal(t, stripe.SubscriptionStatusIncompleteExpired, a.reload(sub).Status)
}

func TestFailedRenewalIsRetried(t *testing.T) {
	a := start(t)
	sub := a.subscribe()
	require.NoError(t, a.SetCard(a.customer, "declined"))
	require.NoError(t, a.AdvanceClock(a.customer, 31))
	assert.Equal(t, stripe.SubscriptionStatusPastDue, a.reload(sub).Status)

	require.NoError(t, a.SetCard(a.customer, "ok"))
	require.NoError(t, a.AdvanceClock(a.customer, 7))
	assert.Equal(t, stripe.SubscriptionStatusActive, a.reload(sub).Status)
}
