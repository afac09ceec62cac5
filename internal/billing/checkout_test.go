package billing_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
)

func (f *fixture) openCheckouts() (open int) {
	f.t.Helper()
	sessions := f.dashboard.CheckoutSessions.List(&stripe.CheckoutSessionListParams{Customer: &f.account.CustomerID, Status: new("open")})
	for sessions.Next() {
		open++
	}
	require.NoError(f.t, sessions.Err())
	return open
}

func TestOnlyOneCheckoutCanBePaid(t *testing.T) {
	f := contract(t)
	first, err := f.checkout(newKey(), monthly("small", 1, 0))
	require.NoError(t, err)

	again, err := f.checkout(newKey(), monthly("small", 1, 0))
	require.NoError(t, err)
	assert.Equal(t, first, again)
	other, err := f.checkout(newKey(), monthly("large", 1, 0))
	require.NoError(t, err)
	assert.NotEqual(t, first, other)
	assert.Equal(t, 1, f.openCheckouts())

	stranger := f.account
	stranger.SubscriptionID = newKey()
	require.NoError(t, f.ExpireCheckouts(t.Context(), stranger))
	assert.Equal(t, 1, f.openCheckouts())
	require.NoError(t, f.ExpireCheckouts(t.Context(), f.account))
	assert.Zero(t, f.openCheckouts())
}

func TestPaidCheckoutBarsAnotherUntilItsSubscriptionEnds(t *testing.T) {
	f := simulated(t)
	_, err := f.checkout(newKey(), yearly("small", 2, 1))
	require.NoError(t, err)
	require.NoError(t, f.sim.PayCheckout(f.account.CustomerID))

	state := f.read()
	assert.Equal(t, domain.StatusTrialing, state.Status)
	assert.Equal(t, yearly("small", 2, 1), state.Items)
	assert.Equal(t, state.StartedAt.AddDate(0, 0, 14), *state.TrialEndsAt)
	_, err = f.checkout(newKey(), monthly("large", 0, 0))
	assert.True(t, domain.HasCode(err, domain.AlreadySubscribed))

	require.NoError(t, f.sim.Cancel(f.account.CustomerID, "now"))
	_, err = f.checkout(newKey(), monthly("large", 0, 0))
	assert.NoError(t, err)
}

func TestCheckoutPaidWhileBeingExpiredBarsAnother(t *testing.T) {
	f := simulated(t)

	assert.True(t, domain.HasCode(f.checkoutWhilePaying(), domain.AlreadySubscribed))
	assert.Zero(t, f.openCheckouts())
}

// checkoutWhilePaying requests a second Checkout session, and pays the first just before the client
// expires it.
func (f *fixture) checkoutWhilePaying() error {
	f.t.Helper()
	_, err := f.checkout(newKey(), monthly("small", 0, 0))
	require.NoError(f.t, err)
	cfg := f.cfg
	cfg.HTTPClient = &http.Client{Transport: transport(func(r *http.Request) (*http.Response, error) {
		if strings.HasSuffix(r.URL.Path, "/expire") {
			require.NoError(f.t, f.sim.PayCheckout(f.account.CustomerID))
		}
		return f.cfg.HTTPClient.Transport.RoundTrip(r)
	})}
	f.Client = billing.New(cfg)
	_, err = f.checkout(newKey(), monthly("large", 0, 0))
	return err
}

type transport func(*http.Request) (*http.Response, error)

func (t transport) RoundTrip(r *http.Request) (*http.Response, error) { return t(r) }

func TestOnlyTheCheckoutsOfATrialAreExpiredForAnotherTrial(t *testing.T) {
	f := simulated(t)
	f.account.Program.Plan("small").TrialCardRequired = false
	expire := func() (started bool) {
		started, err := f.ExpireTrialCheckouts(t.Context(), f.account)
		require.NoError(t, err)
		return started
	}
	open := func(plan string) {
		_, err := f.checkout(newKey(), monthly(plan, 0, 0))
		require.NoError(t, err)
	}

	open("large")
	assert.False(t, expire())
	assert.Equal(t, 1, f.openCheckouts())
	open("small")
	assert.False(t, expire())
	assert.Zero(t, f.openCheckouts())
	open("small")
	require.NoError(t, f.sim.PayCheckout(f.account.CustomerID))
	assert.True(t, expire())
}
