package stripesim_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76/webhook"

	"github.com/seatshare/seatshare/internal/sandbox/stripesim"
)

var subscribeEvents = []string{"customer.subscription.created", "customer.subscription.updated", "invoice.paid"}

// endpoint records the types of the well-signed events that it accepts.
type endpoint struct {
	url     string
	down    atomic.Bool
	refused atomic.Int64
	mu      sync.Mutex
	types   []string
}

func listen(t *testing.T) *endpoint {
	t.Helper()
	e := new(endpoint)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		refuse := func() {
			e.refused.Add(1)
			w.WriteHeader(http.StatusServiceUnavailable)
		}
		payload, readErr := io.ReadAll(r.Body)
		event, err := webhook.ConstructEvent(payload, r.Header.Get("Stripe-Signature"), secret)
		if readErr != nil || err != nil {
			refuse()
			return
		}
		if e.down.Load() {
			refuse()
			return
		}
		e.mu.Lock()
		defer e.mu.Unlock()
		e.types = append(e.types, string(event.Type))
	}))
	t.Cleanup(server.Close)
	e.url = server.URL
	return e
}

// received waits until the account has delivered all its events, and returns the types of those
// accepted.
func (e *endpoint) received(a *account) []string {
	a.t.Helper()
	require.Eventually(a.t, func() bool { return a.CountUndeliveredEvents() == 0 }, time.Minute, 10*time.Millisecond)
	e.mu.Lock()
	defer e.mu.Unlock()
	return slices.Clone(e.types)
}

func TestWebhookModes(t *testing.T) {
	t.Parallel()
	for mode, copies := range map[string]int{"normal": 1, "shuffle": 1, "duplicate": 2, "drop": 0} {
		t.Run(mode, func(t *testing.T) {
			a, e := start(t), listen(t)
			a.SetWebhookURL(e.url)
			require.NoError(t, a.SetWebhookMode(mode))

			a.subscribe()
			assert.ElementsMatch(t, slices.Repeat(subscribeEvents, copies), e.received(a))
		})
	}
}

func TestRefusedWebhookIsRetriedEvenAfterARestart(t *testing.T) {
	t.Parallel()
	e := listen(t)
	e.down.Store(true)
	cfg := stripesim.Config{WebhookURL: e.url, StateFile: filepath.Join(t.TempDir(), "stripe.jsonl")}
	a := open(t, cfg).withCustomer()
	a.subscribe()
	require.Eventually(t, func() bool { return e.refused.Load() > int64(len(subscribeEvents)) }, time.Minute, 10*time.Millisecond)
	require.NoError(t, a.Close())

	e.down.Store(false)
	assert.Subset(t, e.received(open(t, cfg)), subscribeEvents)
}
