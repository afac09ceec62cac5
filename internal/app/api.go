package app

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/auth"
	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/telemetry"
	"github.com/seatshare/seatshare/internal/throttle"
)

// restAPI returns the REST API. It keeps the host's public keys fresh until ctx ends.
func (a *App) restAPI(ctx context.Context) (*api.Server, error) {
	s := &a.Settings
	authenticator, err := auth.NewAuthenticator(ctx, s.authConfig(a.Keyring))
	if err != nil {
		return nil, err
	}
	webhooks, err := billing.NewWebhooks(s.StripeWebhookSecrets)
	if err != nil {
		return nil, fmt.Errorf("STRIPE_WEBHOOK_SECRET: %w", err)
	}
	limiter, proxies, err := s.limiter()
	if err != nil {
		return nil, err
	}
	return api.New(api.Config{
		Catalog: a.Catalog, Store: a.Store, Workflows: a.Workflows, Billing: a.Billing, StripeWebhooks: webhooks,
		Keyring: a.Keyring, Authenticator: authenticator, Messages: a.Messages, Limits: domain.Limits(s.Limits), Log: a.Log,
		PublicURL: s.PublicURL, AllowedOrigins: s.origins(), TokenLifetime: s.TokenLifetime, Endpoints: a.Endpoints,
		Limiter: limiter, TrustedProxies: proxies,
	}), nil
}

func (k *Keys) authConfig(keyring *auth.Keyring) auth.Config {
	return auth.Config{
		AdminKeys: k.AdminKeys, Keyring: keyring,
		JWTSecrets: k.JWTSecrets, JWKSURL: k.JWKSURL, JWTIssuer: k.JWTIssuer, JWTAudience: k.JWTAudience,
	}
}

func (r *Rate) limiter() (*throttle.Limiter, throttle.Proxies, error) {
	const slowest, mostAtOnce = 0.001, 1_000_000 // so that a bucket's depth fits a time.Duration
	proxies, err := throttle.ParseProxies(r.TrustedProxies)
	switch {
	case err != nil:
		return nil, nil, fmt.Errorf("SEATSHARE_TRUSTED_PROXIES: %w", err)
	case r.RateBurst == 0:
		return nil, proxies, nil
	case r.RateBurst < 0 || r.RateBurst > mostAtOnce:
		return nil, nil, fmt.Errorf("SEATSHARE_RATE_BURST must be from 1 to %d, or 0 for no limit", mostAtOnce)
	case !(r.RatePerSecond >= slowest):
		return nil, nil, fmt.Errorf("SEATSHARE_RATE_PER_SECOND must be at least %v", slowest)
	}
	return throttle.New(r.RateBurst, r.RatePerSecond), proxies, nil
}

// Handler returns everything that is served on the public port.
func (a *App) Handler(ctx context.Context) (http.Handler, error) {
	server, err := a.restAPI(ctx)
	if err != nil {
		return nil, err
	}
	site, err := a.withPages(server)
	if err != nil {
		return nil, err
	}
	return telemetry.Observe(site, a.Log, a.Metrics), nil
}

// Serve serves until ctx ends, and then lets the requests under way finish. A slow client is cut off.
func Serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{
		Handler: handler, MaxHeaderBytes: 64 << 10,
		ReadHeaderTimeout: 5 * time.Second, ReadTimeout: 15 * time.Second, WriteTimeout: time.Minute, IdleTimeout: 2 * time.Minute,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	const longestRequest = 30 * time.Second
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), longestRequest)
	defer cancel()
	return errors.Join(server.Shutdown(grace), server.Close())
}
