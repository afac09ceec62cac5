package app

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDefaultSettingsIgnoreTheEnvironment(t *testing.T) {
	t.Setenv("DATABASE_URL", "postgres://elsewhere")
	s := DefaultSettings()
	assert.Empty(t, s.DatabaseURL)
	assert.Equal(t, Limits{
		BodyBytes: 1048576, NameLength: 200, AddressLength: 254, PageSize: 100, BulkRows: 1000,
		InvitationsPerDay: 2000, ResendsPerDay: 5, SeatsPerPurchase: 1000,
	}, s.Limits)
}

func TestEachComponentNamesAllThatItLacks(t *testing.T) {
	t.Parallel()
	s := DefaultSettings()
	forAPI, forWorker := s.Check(Components{API: true}), s.Check(Components{Worker: true})
	for _, name := range []string{"DATABASE_URL", "STRIPE_SECRET_KEY", "SEATSHARE_SECRETS", "SEATSHARE_PUBLIC_URL"} {
		require.ErrorContains(t, forAPI, name)
		require.ErrorContains(t, forWorker, name)
	}
	for _, name := range []string{"SEATSHARE_ADMIN_KEYS", "STRIPE_WEBHOOK_SECRET"} {
		require.ErrorContains(t, forAPI, name)
		assert.NotContains(t, forWorker.Error(), name)
	}
	require.ErrorContains(t, forWorker, "SEATSHARE_SMTP_URL")
	assert.NotContains(t, forAPI.Error(), "SEATSHARE_SMTP_URL")
}
