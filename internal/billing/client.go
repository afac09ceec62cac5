package billing

import (
	"cmp"
	"context"
	"net"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/stripe/stripe-go/v76"
	"github.com/stripe/stripe-go/v76/client"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// These metadata keys mark the objects in Stripe that Seatshare created.
const (
	metaSubscription = "seatshare_subscription"
	metaProgram      = "seatshare_program"
	metaItem         = "seatshare_item"
	metaFingerprint  = "seatshare_order"
	metaTrial        = "seatshare_trial"
	metaPortal       = "seatshare_portal"
)

const (
	pageSize       = 100
	requestTimeout = 80 * time.Second
)

// Config names the Stripe account to bill through and the catalog to sell.
type Config struct {
	SecretKey string
	// URL is the base URL of the Stripe API. The default is Stripe's own. Requests are rate limited
	// unless the URL's host is a loopback address and SecretKey is not a live key.
	URL     string
	Catalog *catalog.Catalog
	// Processes is how many processes share Seatshare's part of Stripe's rate limits. The default is 1.
	Processes int
	// HTTPClient is optional.
	HTTPClient *http.Client
}

func (cfg Config) hasLiveKey() bool { return strings.Contains(cfg.SecretKey, "_live_") }

// isLocalSimulator reports whether requests can be assumed to stay on this machine, where Stripe's
// rate limits do not apply. A URL on another host may be a proxy for Stripe, and so may a loopback
// URL that is used with a live key.
func (cfg Config) isLocalSimulator() bool {
	u, err := url.Parse(cfg.URL)
	if err != nil {
		return false
	}
	if cfg.hasLiveKey() {
		return false
	}
	return strings.EqualFold(u.Hostname(), "localhost") || net.ParseIP(u.Hostname()).IsLoopback()
}

// Client talks to one Stripe account. It is safe for concurrent use.
type Client struct {
	api     *client.API
	catalog *catalog.Catalog
	live    bool

	// mu guards the cached ids below.
	mu sync.Mutex
	// priceIDs maps lookup keys to the ids of prices that were found to match the catalog.
	priceIDs map[string]string
	// portalConfigID is the id of Seatshare's billing portal configuration, or empty until it is
	// read.
	portalConfigID string
}

// CustomerRef identifies a Seatshare subscription and the Stripe customer who pays for it.
type CustomerRef struct {
	// SubscriptionID is Seatshare's id for the subscription. It is also stored in Stripe's
	// metadata.
	SubscriptionID string
	Program        *catalog.Program
	CustomerID     string
	// StripeSubscriptionID is the last Stripe subscription that Seatshare knows of. It may be
	// empty.
	StripeSubscriptionID string
}

// New returns a client. It makes no request.
func New(cfg Config) *Client {
	httpClient := *cmp.Or(cfg.HTTPClient, &http.Client{Timeout: requestTimeout})
	if !cfg.isLocalSimulator() {
		httpClient.Transport = newRateLimitedTransport(httpClient.Transport, cfg)
	}
	backend := stripe.GetBackendWithConfig(stripe.APIBackend, &stripe.BackendConfig{
		URL:               new(cmp.Or(cfg.URL, stripe.APIURL)),
		HTTPClient:        &httpClient,
		MaxNetworkRetries: new(int64(0)),
		EnableTelemetry:   new(false),
		LeveledLogger:     &stripe.LeveledLogger{Level: stripe.LevelNull},
	})
	return &Client{
		api:      client.New(cfg.SecretKey, &stripe.Backends{API: backend}),
		catalog:  cfg.Catalog,
		live:     cfg.hasLiveKey(),
		priceIDs: map[string]string{},
	}
}

func requestParams(ctx context.Context) stripe.Params { return stripe.Params{Context: ctx} }

func idempotentParams(ctx context.Context, key string) stripe.Params {
	return stripe.Params{Context: ctx, IdempotencyKey: &key}
}

func listParams(ctx context.Context) stripe.ListParams {
	return stripe.ListParams{Context: ctx, Limit: new(int64(pageSize))}
}

// listAll reads every page of a list. If a request fails, it returns the objects read so far along
// with the sanitized error.
func listAll[T any](operation string, list *stripe.Iter) ([]*T, error) {
	var all []*T
	for list.Next() {
		if object, ok := list.Current().(*T); ok {
			all = append(all, object)
		}
	}
	return all, sanitizeError(operation, list.Err())
}

// CustomerOf returns the CustomerRef of a billing account.
func CustomerOf(account *domain.BillingAccount) CustomerRef {
	sub := &account.Subscription
	return CustomerRef{SubscriptionID: sub.ID, Program: account.Program, CustomerID: sub.StripeCustomerID, StripeSubscriptionID: sub.StripeSubscriptionID}
}
