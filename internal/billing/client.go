// Package billing is Seatshare's side of the conversation with Stripe, and the only product code
// that imports stripe-go.
//
// Every write is safe to repeat. Creating a customer or a Checkout and changing a subscription carry
// an idempotency key that the caller keeps the same across retries, and quantities are absolute.
// Cancelling, voiding an invoice and expiring a Checkout carry none: when Stripe refuses one, a read
// tells whether it is done already. The catalog's sync reads first, and writes only what differs.
//
// Nothing here retries a failure or works out an amount. Errors hold no text from Stripe, so they
// may enter a workflow history.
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
	"golang.org/x/time/rate"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// The metadata that marks objects in Stripe as ours.
const (
	metaSubscription = "seatshare_subscription"
	metaProgram      = "seatshare_program"
	metaItem         = "seatshare_item"
	metaOrder        = "seatshare_order"
	metaPortal       = "seatshare_portal"
)

const (
	// Requests a second: half of Stripe's limits, because the host's own app shares the account.
	liveRate = 50
	testRate = 12

	pageSize       = 100
	requestTimeout = 80 * time.Second
)

// Config says which Stripe account to bill through, and for what.
type Config struct {
	SecretKey string
	// URL is the API's base. The default is Stripe itself. Requests are rate limited unless its host
	// is loopback and the key is not a live one.
	URL     string
	Catalog *catalog.Catalog
	// HTTPClient is optional.
	HTTPClient *http.Client
}

func (cfg Config) live() bool { return strings.Contains(cfg.SecretKey, "_live_") }

// standIn reports whether requests are taken to stay on this machine. Any other URL may be a proxy
// for Stripe, and so may a loopback one that is given a live key.
func (cfg Config) standIn() bool {
	u, err := url.Parse(cfg.URL)
	if err != nil || cfg.live() {
		return false
	}
	return strings.EqualFold(u.Hostname(), "localhost") || net.ParseIP(u.Hostname()).IsLoopback()
}

// Client talks to one Stripe account. It is safe for concurrent use.
type Client struct {
	api     *client.API
	catalog *catalog.Catalog

	mu     sync.Mutex
	prices map[string]string // price ids by lookup key
	portal string            // the portal configuration's id
}

// CustomerRef is one of our subscriptions and where to find it in Stripe.
type CustomerRef struct {
	// SubscriptionID is our own id, which is kept in Stripe's metadata.
	SubscriptionID string
	Program        *catalog.Program
	CustomerID     string
	// StripeSubscriptionID is the last one known, and may be empty.
	StripeSubscriptionID string
}

// New returns a client. It makes no request.
func New(cfg Config) *Client {
	httpClient := *cmp.Or(cfg.HTTPClient, &http.Client{Timeout: requestTimeout})
	if !cfg.standIn() {
		httpClient.Transport = throttle(httpClient.Transport, cfg.live())
	}
	backend := stripe.GetBackendWithConfig(stripe.APIBackend, &stripe.BackendConfig{
		URL:               new(cmp.Or(cfg.URL, stripe.APIURL)),
		HTTPClient:        &httpClient,
		MaxNetworkRetries: new(int64(0)),
		EnableTelemetry:   new(false),
		LeveledLogger:     &stripe.LeveledLogger{Level: stripe.LevelNull},
	})
	return &Client{
		api:     client.New(cfg.SecretKey, &stripe.Backends{API: backend}),
		catalog: cfg.Catalog,
		prices:  map[string]string{},
	}
}

type throttled struct {
	next    http.RoundTripper
	limiter *rate.Limiter
}

func throttle(next http.RoundTripper, live bool) throttled {
	perSecond := testRate
	if live {
		perSecond = liveRate
	}
	if next == nil {
		next = http.DefaultTransport
	}
	return throttled{next, rate.NewLimiter(rate.Limit(perSecond), perSecond)}
}

func (t throttled) RoundTrip(r *http.Request) (*http.Response, error) {
	if err := t.limiter.Wait(r.Context()); err != nil {
		// The wait fails early when it would outlast the deadline.
		return nil, cmp.Or(r.Context().Err(), context.DeadlineExceeded)
	}
	return t.next.RoundTrip(r)
}

func within(ctx context.Context) stripe.Params { return stripe.Params{Context: ctx} }

func keyed(ctx context.Context, key string) stripe.Params {
	return stripe.Params{Context: ctx, IdempotencyKey: &key}
}

func paged(ctx context.Context) stripe.ListParams {
	return stripe.ListParams{Context: ctx, Limit: new(int64(pageSize))}
}

// collect reads a list to its end.
func collect[T any](op string, list *stripe.Iter) ([]*T, error) {
	var all []*T
	for list.Next() {
		if object, ok := list.Current().(*T); ok {
			all = append(all, object)
		}
	}
	return all, failed(op, list.Err())
}

// CustomerOf names a subscription to Stripe.
func CustomerOf(a *domain.BillingAccount) CustomerRef {
	sub := &a.Subscription
	return CustomerRef{SubscriptionID: sub.ID, Program: a.Program, CustomerID: sub.StripeCustomerID, StripeSubscriptionID: sub.StripeSubscriptionID}
}
