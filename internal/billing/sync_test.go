package billing_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/catalog"
)

func writes(steps []billing.SyncStep) []billing.SyncStep {
	return slices.DeleteFunc(steps, func(s billing.SyncStep) bool { return s.Action == billing.SyncKeep })
}

func TestSyncChangesOnlyWhatDiffers(t *testing.T) {
	f := contract(t)
	assert.Empty(t, writes(f.sync()))

	f.account.Program.Plan("large").Amounts[catalog.Year] = 21000
	f.account.Program.Role("coach").Name["en"] = "Trainer"
	want := []billing.SyncStep{
		{Action: billing.SyncUpdate, Object: "product", Name: "Club Small: Trainer"},
		{Action: billing.SyncReplace, Object: "price", Name: f.lookupKey("large-year")},
	}
	planned, err := f.SyncCatalog(t.Context(), true)
	require.NoError(t, err)
	assert.Equal(t, want, writes(planned))
	assert.Equal(t, want, writes(f.sync()), "the dry run wrote nothing")
	assert.Empty(t, writes(f.sync()))
}

func TestNothingIsSoldAtAPriceOtherThanTheCatalogs(t *testing.T) {
	f := contract(t)
	f.account.Program.Plan("small").Amounts[catalog.Month] = 1100

	_, err := f.checkout(newKey(), monthly("small", 0, 0))
	require.ErrorContains(t, err, "catalog sync")
	assert.True(t, billing.IsPermanent(err))

	_, err = billing.New(f.cfg).SyncCatalog(t.Context(), false)
	require.NoError(t, err)
	_, err = f.checkout(newKey(), monthly("small", 0, 0))
	assert.NoError(t, err, "the same client finds the new price")
}

func TestPortalOpensInAnyLocale(t *testing.T) {
	f := contract(t)
	for _, locale := range []string{"fr", "", "tlh"} {
		url, err := f.CreatePortalURL(t.Context(), f.account, "https://example.com/back", locale)
		require.NoError(t, err)
		assert.NotEmpty(t, url)
	}
}

func TestSyncTurnsPlanSwitchingOffAgain(t *testing.T) {
	f := simulated(t)
	f.allowPlanSwitching()

	assert.Equal(t, []billing.SyncStep{{Action: billing.SyncUpdate, Object: "portal", Name: "Billing portal"}}, writes(f.sync()))
	assert.Empty(t, writes(f.sync()))
}

func (f *fixture) allowPlanSwitching() {
	f.t.Helper()
	list := f.dashboard.BillingPortalConfigurations.List(nil)
	require.True(f.t, list.Next())
	_, err := f.dashboard.BillingPortalConfigurations.Update(list.BillingPortalConfiguration().ID, &stripe.BillingPortalConfigurationParams{
		Features: &stripe.BillingPortalConfigurationFeaturesParams{
			SubscriptionUpdate: &stripe.BillingPortalConfigurationFeaturesSubscriptionUpdateParams{Enabled: new(true)},
		},
	})
	require.NoError(f.t, err)
}

func TestDefaultCatalogSyncsIntoAnEmptyAccount(t *testing.T) {
	t.Parallel()
	_, cfg := startSimulator(t)
	cfg.Catalog = catalog.Default()
	c := billing.New(cfg)
	_, err := c.CreatePortalURL(t.Context(), billing.CustomerRef{CustomerID: "cus_1"}, "", "")
	require.ErrorContains(t, err, "catalog sync")

	planned, err := c.SyncCatalog(t.Context(), true)
	require.NoError(t, err)
	done, err := c.SyncCatalog(t.Context(), false)
	require.NoError(t, err)
	assert.Equal(t, planned, done)
	require.NotEmpty(t, done)
	for _, step := range done {
		assert.Equal(t, billing.SyncCreate, step.Action, step.Name)
	}
}
