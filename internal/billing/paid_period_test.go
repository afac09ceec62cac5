package billing_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/domain"
)

// downgradeLargeToSmall leaves a subscription that has paid for Large with a guest and two billed players, and
// whose renewal bills Small.
func (f *fixture) downgradeLargeToSmall() *stripe.Subscription {
	f.t.Helper()
	sub := f.subscribe(f.item("large-month", 1), f.item("large-add_on-guest-month", 1), f.item("large-per_member-month", 2))
	change := domain.Change{Items: monthly("large", 1, 2), Next: new(monthly("small", 1, 2)), Proration: domain.NotProrated}
	require.NoError(f.t, f.ApplyChange(f.t.Context(), newKey(), f.account, change))
	return sub
}

// smallRenewal is the price of Small with a guest and that many billed players.
func smallRenewal(players int64) int64 { return 1000 + 2500 + 500*players }

func TestADowngradeLowersTheLinesAndNotesWhatWasPaid(t *testing.T) {
	f := contract(t)
	f.downgradeLargeToSmall()

	state := f.read()
	assert.Equal(t, monthly("large", 1, 2), state.Items)
	assert.Equal(t, new(monthly("small", 1, 2)), state.Next)
	assert.Empty(t, state.Restrictions)
	assert.False(t, state.NeedsUpkeep)
	assert.Equal(t, smallRenewal(2), f.nextInvoiceTotal())
	assert.True(t, domain.HasCode(f.buyGuests(newKey(), 2), domain.UnsupportedSubscription))

	require.NoError(t, f.apply(monthly("large", 1, 2), domain.OnNextInvoice))
	assert.Nil(t, f.read().Next)
	assert.EqualValues(t, 4800, f.nextInvoiceTotal())
	f.assertCharges(4800)
}

func TestAMemberIsChargedOnceWhicheverStepFails(t *testing.T) {
	t.Parallel()
	for failing := range int32(3) {
		t.Run(fmt.Sprint("update ", failing+1), func(t *testing.T) {
			f := simulated(t)
			f.downgradeLargeToSmall()
			var updates atomic.Int32
			f.intercept(func(r *http.Request) (int, string) {
				if r.Method == http.MethodPost && strings.HasPrefix(r.URL.Path, "/v1/subscriptions/") && updates.Add(1) == failing+1 {
					return http.StatusBadRequest, someError
				}
				return 0, ""
			})
			key := newKey()
			third := domain.Change{Items: monthly("large", 1, 3), Next: new(monthly("small", 1, 3)), Proration: domain.OnNextInvoice, MembersOnly: true}

			require.Error(t, f.ApplyChange(t.Context(), key, f.account, third))
			state := f.read()
			require.NotNil(t, state.Downgrade(), "the downgrade was lost")
			assert.Equal(t, failing > 0, state.NeedsUpkeep)

			require.NoError(t, f.ApplyChange(t.Context(), key, f.account, third))
			state = f.read()
			assert.Equal(t, third.Items, state.Items)
			assert.Equal(t, third.Next, state.Next)
			assert.InDelta(t, smallRenewal(3)+400, f.nextInvoiceTotal(), prorationTolerance)
		})
	}
}

func TestTheNoteEndsWithItsPeriodOrWithAChangeInTheDashboard(t *testing.T) {
	t.Parallel()
	t.Run("the renewal", func(t *testing.T) {
		f := simulated(t)
		f.downgradeLargeToSmall()
		require.NoError(t, f.sim.AdvanceClock(f.account.CustomerID, 32))
		state := f.read()
		assert.Equal(t, monthly("small", 1, 2), state.Items)
		assert.Nil(t, state.Next)
		f.assertCharges(4800, smallRenewal(2))
	})
	t.Run("the dashboard", func(t *testing.T) {
		f := simulated(t)
		sub := f.downgradeLargeToSmall()
		large := f.item("large-month", 1)
		large.ID = &sub.Items.Data[0].ID
		_, err := f.dashboard.Subscriptions.Update(sub.ID, &stripe.SubscriptionParams{Items: []*stripe.SubscriptionItemsParams{large}})
		require.NoError(t, err)
		state := f.read()
		assert.Equal(t, "large", state.Plan)
		assert.Nil(t, state.Next)
	})
}

func TestADowngradeOutlivesARenewalThatComesInTheMiddleOfAChange(t *testing.T) {
	f := simulated(t)
	f.subscribe(f.item("large-month", 1))
	large, small := monthly("large", 0, 0), monthly("small", 0, 0)
	downgrade := domain.Change{Items: large, Next: &small, Proration: domain.OnNextInvoice}
	require.NoError(t, f.ApplyChange(t.Context(), newKey(), f.account, downgrade))

	// This change stops after its first step, which has put the lines back on the higher plan.
	f.useCard(declinedCard)
	require.Error(t, f.apply(yearly("large", 0, 0), domain.AtOnce))
	f.useCard(goodCard)
	require.NoError(t, f.sim.AdvanceClock(f.account.CustomerID, 32))

	state := f.read()
	assert.Equal(t, "large", state.Plan, "the renewal has billed it")
	require.NotNil(t, state.Next)
	assert.Equal(t, "small", state.Next.Plan)
	require.NoError(t, f.ApplyChange(t.Context(), newKey(), f.account, domain.Change{Items: large, Next: state.Next, MembersOnly: true}))
	assert.EqualValues(t, 1000, f.nextInvoiceTotal())
	assert.Equal(t, "large", f.read().Plan)
}
