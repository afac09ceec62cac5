package store_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/transactions"
)

// openWithFamily returns a database that has one group, and that group's program, which the test may edit.
func openWithFamily(t *testing.T, scope catalog.SubscriptionScope) (*store.Store, *catalog.Program) {
	t.Helper()
	name, c := domain.NewID("test"), builtIn(t)
	require.NoError(t, server.CreateDatabase(t.Context(), name))
	db, err := store.Open(store.Config{URL: server.URL(name), Catalog: c})
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, db.Close()) })
	_, err = db.Migrate(t.Context())
	require.NoError(t, err)

	family := c.Program("family")
	family.SubscriptionPer = scope
	_, err = transactions.CreateGroup(t.Context(), db, domain.Request{Op: "create"}, transactions.NewGroup{
		Program: family, OwnerID: "ann", Users: []domain.User{{ID: "ann"}},
	})
	require.NoError(t, err)
	require.NoError(t, db.CheckCatalog(t.Context()))
	return db, family
}

// checkCatalogAfter runs the statement and then checks the catalog.
func checkCatalogAfter(t *testing.T, db *store.Store, statement string) error {
	t.Helper()
	require.NoError(t, db.DB(t.Context()).Exec(statement).Error)
	return db.CheckCatalog(t.Context())
}

func TestSubscriptionPerCannotChangeWhileTheProgramIsInUse(t *testing.T) {
	t.Parallel()
	for was, is := range map[catalog.SubscriptionScope]catalog.SubscriptionScope{catalog.PerOwner: catalog.PerGroup, catalog.PerGroup: catalog.PerOwner} {
		db, family := openWithFamily(t, was)
		family.SubscriptionPer = is
		want := `for program "family", which is in use with subscription_per: ` + string(was)
		require.ErrorContains(t, db.CheckCatalog(t.Context()), want)
		require.NoError(t, checkCatalogAfter(t, db, `UPDATE groups SET closed_at = now()`))
		require.ErrorContains(t, checkCatalogAfter(t, db, `UPDATE subscriptions SET status = 'past_due', plan = 'guard'`), want)
		require.NoError(t, checkCatalogAfter(t, db, `UPDATE subscriptions SET status = 'canceled'`))
	}
}

func TestAPlanThatStripeBillsCannotBecomeTheDefault(t *testing.T) {
	t.Parallel()
	db, family := openWithFamily(t, catalog.PerOwner)
	family.Plan("guard").Default = true
	const want = `the catalog makes plan "guard" the default of program "family", but Stripe still bills it`
	require.NoError(t, checkCatalogAfter(t, db, `UPDATE subscriptions SET status = 'canceled', plan = 'guard', "grant" = '{"plan": "guard"}'`))
	require.ErrorContains(t, checkCatalogAfter(t, db, `UPDATE subscriptions SET status = 'active'`), want)
	require.NoError(t, checkCatalogAfter(t, db, `UPDATE subscriptions SET plan = 'fortress'`))
	require.ErrorContains(t, checkCatalogAfter(t, db, `UPDATE subscriptions SET next_items = '{"plan": "guard"}'`), want)
}

func TestAPlanInUseCannotLeaveTheCatalog(t *testing.T) {
	t.Parallel()
	db, _ := openWithFamily(t, catalog.PerOwner)
	assert.EqualError(t, checkCatalogAfter(t, db, `UPDATE subscriptions SET status = 'active', plan = 'old', "grant" = '{"plan": "beta"}'`),
		`the catalog lacks plan "beta" of program "family", which is in use
the catalog lacks plan "old" of program "family", which is in use`)
}
