package webhook_test

import (
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/webhook"
)

var event = &domain.Event{
	ID: "evt_1", Position: 7, Type: domain.EventUserDeleted, Actor: "admin",
	Data: domain.EventData{"user_id": "ann"}, CreatedAt: time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC),
}

func TestEverySecretOfTheEndpointVerifiesAndNoOther(t *testing.T) {
	t.Parallel()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		assert.JSONEq(t, `{"id": "evt_1", "type": "user.deleted", "timestamp": "2026-01-02T03:04:05Z", "actor": "admin",
			"created_at": "2026-01-02T03:04:05Z",
			"program": null, "group_id": null, "subscription_id": null, "data": {"user_id": "ann"}, "cursor": "7"}`, string(body))
		for letter, valid := range map[string]bool{"a": true, "b": true, "c": false} {
			verifier, _ := standardwebhooks.NewWebhook(secret(letter))
			assert.Equal(t, valid, verifier.Verify(body, r.Header) == nil, letter)
		}
		w.WriteHeader(http.StatusNoContent)
	}))
	defer server.Close()

	endpoints := parse(t, server.URL+" "+secret("a")+" "+secret("b")+" "+server.URL+"/other "+secret("c"))
	attempt, err := endpoints[0].Send(t.Context(), event)
	require.NoError(t, err)
	assert.Equal(t, webhook.Attempt{ResponseStatus: http.StatusNoContent}, attempt)
}

func TestFailedCallSaysWhy(t *testing.T) {
	t.Parallel()
	mux := http.NewServeMux()
	mux.HandleFunc("/ok", func(http.ResponseWriter, *http.Request) {})
	mux.Handle("/moved", http.RedirectHandler("/ok", http.StatusTemporaryRedirect))
	mux.HandleFunc("/dropped", func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	server, selfSigned := httptest.NewServer(mux), httptest.NewUnstartedServer(mux)
	defer server.Close()
	selfSigned.Config.ErrorLog = log.New(io.Discard, "", 0)
	selfSigned.StartTLS()
	defer selfSigned.Close()

	for url, want := range map[string]webhook.Attempt{
		server.URL + "/missing": {ResponseStatus: http.StatusNotFound, Failure: "status"},
		server.URL + "/moved":   {ResponseStatus: http.StatusTemporaryRedirect, Failure: "status"},
		server.URL + "/dropped": {Failure: "connection"},
		selfSigned.URL + "/ok":  {Failure: "certificate"},
	} {
		attempt, err := parse(t, url+" "+secret("a"))[0].Send(t.Context(), event)
		require.NoError(t, err)
		assert.Equal(t, want, attempt, url)
	}
}
