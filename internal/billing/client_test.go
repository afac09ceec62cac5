package billing_test

import (
	"io"
	"net/http"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/billing"
)

func TestRequestsStayWithinStripesRateLimit(t *testing.T) {
	t.Parallel()
	for key, limit := range map[string]int{"sk_test_123": 25, "sk_live_123": 100} {
		synctest.Test(t, func(t *testing.T) {
			start, perSecond := time.Now(), map[time.Duration]int{}
			count := transport(func(*http.Request) (*http.Response, error) {
				perSecond[time.Since(start).Truncate(time.Second)]++
				return &http.Response{StatusCode: http.StatusOK, Body: io.NopCloser(strings.NewReader(`{"data":[]}`))}, nil
			})
			c := billing.New(billing.Config{SecretKey: key, HTTPClient: &http.Client{Transport: count}})
			for range 3 * limit {
				require.NoError(t, listError(t, c))
			}
			for _, requests := range perSecond {
				assert.LessOrEqual(t, requests, limit, key)
			}
		})
	}
}

func TestReadingARunningSubscriptionTakesOneRequest(t *testing.T) {
	f := simulated(t)
	f.subscribe()
	requests, cfg := 0, f.cfg
	cfg.HTTPClient = &http.Client{Transport: transport(func(r *http.Request) (*http.Response, error) {
		requests++
		return f.cfg.HTTPClient.Transport.RoundTrip(r)
	})}
	f.Client = billing.New(cfg)

	f.read()
	assert.Equal(t, 1, requests)
}
