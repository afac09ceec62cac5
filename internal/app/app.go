// Package app reads the settings and wires Seatshare's parts together, for the commands, the
// sandbox and the tests alike.
package app

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strings"

	"github.com/seatshare/seatshare/internal/auth"
	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/locale"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/telemetry"
	"github.com/seatshare/seatshare/internal/webhook"
	"github.com/seatshare/seatshare/workflows"
)

// App holds what the API and the worker both work with.
type App struct {
	Settings  Settings
	Log       *slog.Logger
	Metrics   *telemetry.Metrics
	Catalog   *catalog.Catalog
	Messages  *locale.Bundle
	Keyring   *auth.Keyring
	Store     *store.Store
	Billing   *billing.Client
	Workflows *workflows.Client
	Endpoints webhook.Endpoints
	// SandboxURL is the home of the sandbox that runs this app, if one does. The pages then say so.
	SandboxURL string
}

// Open builds the parts from settings that have passed Check. It connects to nothing yet.
func Open(s Settings, log *slog.Logger) (a *App, err error) {
	s.tidy()
	a = &App{Settings: s, Log: log, Metrics: telemetry.NewMetrics()}
	if a.Catalog, a.Messages, err = s.Load(); err != nil {
		return nil, err
	}
	if a.Keyring, err = auth.NewKeyring(s.Secrets); err != nil {
		return nil, fmt.Errorf("SEATSHARE_SECRETS: %w", err)
	}
	if a.Endpoints, err = webhook.ParseEndpoints(s.WebhookEndpoints); err != nil {
		return nil, fmt.Errorf("SEATSHARE_WEBHOOK_ENDPOINTS: %w", err)
	}
	a.Billing = s.Stripe.Client(a.Catalog)
	if a.Store, err = s.Open(a.Catalog); err != nil {
		return nil, err
	}
	a.Metrics.WatchDatabase(a.Store.Pool(), a.Store.CountBacklog)
	if a.Workflows, err = s.measuredClient(log, a.Metrics.Temporal()); err != nil {
		return nil, errors.Join(err, a.Store.Close())
	}
	return a, nil
}

// Attach refuses a database that lacks a migration, or uses what the catalog lacks. It then makes the
// endpoints known, so that each is owed every event that this process will write.
func (a *App) Attach(ctx context.Context) error {
	if err := a.Store.Ping(ctx); err != nil {
		return fmt.Errorf("reach the database at DATABASE_URL: %w", err)
	}
	if err := a.Store.CheckSchema(ctx); err != nil {
		return err
	}
	if err := a.Store.CheckCatalog(ctx); err != nil {
		return err
	}
	for _, endpoint := range a.Endpoints {
		if err := a.Store.RegisterEndpoint(ctx, endpoint.ID); err != nil {
			return fmt.Errorf("set up webhook endpoint %s: %w", endpoint.ID, err)
		}
	}
	return nil
}

// Close releases the connections.
func (a *App) Close() error {
	a.Workflows.Temporal.Close()
	return a.Store.Close()
}

// Load reads the catalog, and checks its wording against the messages.
func (f *CatalogFile) Load() (*catalog.Catalog, *locale.Bundle, error) {
	c, err := catalog.Load(f.Catalog)
	if err != nil {
		return nil, nil, err
	}
	messages, err := locale.New(c)
	if err != nil {
		return nil, nil, fmt.Errorf("catalog %s:\n%w", f.Catalog, err)
	}
	return c, messages, nil
}

// Open returns the store. Migrating needs no catalog.
func (d *Database) Open(c *catalog.Catalog) (*store.Store, error) {
	return store.Open(store.Config{URL: d.DatabaseURL, Catalog: c, MaxConnections: d.DatabaseConnections})
}

// Client returns the client of the Stripe account.
func (s *Stripe) Client(c *catalog.Catalog) *billing.Client {
	return billing.New(billing.Config{SecretKey: strings.TrimSpace(s.StripeSecretKey), URL: s.StripeURL, Catalog: c})
}
