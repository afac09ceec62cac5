package billing_test

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76/webhook"

	"github.com/seatshare/seatshare/internal/billing"
)

func sign(payload []byte, secret string, at time.Time) string {
	return webhook.GenerateTestSignedPayload(&webhook.UnsignedPayload{Payload: payload, Secret: secret, Timestamp: at}).Header
}

var envelopes = map[string]billing.Event{
	`{"id":"evt_1","type":"invoice.paid","api_version":"2025-09-30.clover","data":{"object":{"id":"in_1","customer":"cus_1"}}}`: {ID: "evt_1", Type: "invoice.paid", CustomerID: "cus_1"},

	`{"data":{"object":{"id":"sub_1","customer":{"id":"cus_1"}}}}`:                      {CustomerID: "cus_1"},
	`{"data":{"object":{"id":"cus_1","object":"customer"}}}`:                            {CustomerID: "cus_1"},
	`{"object":"v2.core.event","created":"2026-01-01","related_object":{"id":"cus_1"}}`: {CustomerID: "cus_1"},
	`{"id":"evt_1","related_object":{"id":"mtr_1"}}`:                                    {ID: "evt_1"},
	`{"id":7,"data":{"object":{"id":"prod_1","customer":null}}}`:                        {},
	`{"data":{"object":{"customer":"cus_\u0000"}}}`:                                     {},

	`{"data":[]}`: {},
	`not JSON`:    {},
	``:            {},
}

func TestSignedEventOfAnyShapeIsTaken(t *testing.T) {
	t.Parallel()
	hooks, err := billing.NewWebhookVerifier([]string{"whsec_new", "whsec_old"})
	require.NoError(t, err)
	for body, want := range envelopes {
		got, err := hooks.Verify([]byte(body), sign([]byte(body), "whsec_old", time.Now()))
		require.NoError(t, err, body)
		assert.Equal(t, want, got, body)
	}
}

func TestBadSignatureIsRefused(t *testing.T) {
	t.Parallel()
	hooks, err := billing.NewWebhookVerifier([]string{"whsec_1"})
	require.NoError(t, err)
	body := []byte(`{"id":"evt_1"}`)
	for name, header := range map[string]string{
		"missing":      "",
		"garbled":      "t=,v1",
		"other secret": sign(body, "whsec_2", time.Now()),
		"other body":   sign([]byte("{}"), "whsec_1", time.Now()),
		"too old":      sign(body, "whsec_1", time.Now().Add(-6*time.Minute)),
	} {
		_, err := hooks.Verify(body, header)
		assert.ErrorIs(t, err, billing.ErrBadSignature, name)
	}
}

func TestEmptyWebhookSecretIsRefused(t *testing.T) {
	t.Parallel()
	for _, secrets := range [][]string{nil, {""}, {"whsec_1", " "}} {
		_, err := billing.NewWebhookVerifier(secrets)
		assert.Error(t, err, secrets)
	}
}

func FuzzWebhookEnvelope(f *testing.F) {
	hooks, err := billing.NewWebhookVerifier([]string{"whsec_1"})
	require.NoError(f, err)
	for body := range envelopes {
		f.Add([]byte(body), "t=1,v1=00")
	}
	f.Fuzz(func(t *testing.T, body []byte, header string) {
		_, err := hooks.Verify(body, header)
		require.ErrorIs(t, err, billing.ErrBadSignature)

		event, err := hooks.Verify(body, sign(body, "whsec_1", time.Now()))
		require.NoError(t, err)
		if event.CustomerID != "" {
			assert.True(t, strings.HasPrefix(event.CustomerID, "cus_"))
			assert.NotContains(t, event.CustomerID, "\x00")
		}
	})
}

func TestDocsListTheEventsToSubscribeTo(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../docs/billing.md")
	require.NoError(t, err)
	assert.Contains(t, string(page), "```text\n"+strings.Join(billing.WebhookEvents, "\n")+"\n```")
}
