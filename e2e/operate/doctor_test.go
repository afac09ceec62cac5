package operate_test

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/sandbox/stripesim"
)

// withEndpoint returns the setting for the stack's Stripe, with a webhook endpoint for those events.
func withEndpoint(t *testing.T, s *harness.Stack, events []string) string {
	t.Helper()
	simulator, err := url.Parse(s.StripeURL)
	require.NoError(t, err)
	mux := http.NewServeMux()
	mux.Handle("/", httputil.NewSingleHostReverseProxy(simulator))
	mux.HandleFunc("GET /v1/webhook_endpoints", func(w http.ResponseWriter, _ *http.Request) {
		endpoint := JSON{"url": s.APIURL + "/webhooks/stripe", "status": "enabled", "enabled_events": events}
		assert.NoError(t, json.NewEncoder(w).Encode(JSON{"object": "list", "data": []JSON{endpoint}}))
	})
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	return "SEATSHARE_STRIPE_URL=" + server.URL
}

func TestDoctorSaysWhatFailsAndHowToMendIt(t *testing.T) {
	t.Parallel()
	s, dead := harness.Shared(t), hangingUp(t)
	simulator, err := stripesim.New(stripesim.Config{Key: s.StripeKey, WebhookSecret: s.StripeWebhookSecret})
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, simulator.Close()) })
	emptyStripe := httptest.NewServer(simulator)
	t.Cleanup(emptyStripe.Close)

	for name, c := range map[string]struct {
		env, want []string
		ok        bool
	}{
		"sound": {
			env: []string{withEndpoint(t, s, billing.WebhookEvents)}, ok: true,
			want: []string{`ok +Settings`, `ok +Postgres`, `ok +Temporal`, `ok +Stripe +It takes`, `ok +Stripe webhook`, `ok +Mail`, `warn +Public URL.*without TLS`},
		},
		"doubtful": {
			env: []string{withEndpoint(t, s, billing.WebhookEvents[1:]), "TEMPORAL_TASK_QUEUE=idle", "SEATSHARE_SMPT_URL=typo"}, ok: true,
			want: []string{`sends these to .*\n +checkout.session.completed\n +Add them`, `warn +Workers`, `SEATSHARE_SMPT_URL is no setting`},
		},
		"not set up": {
			env: []string{
				"DATABASE_URL=" + harness.EmptyDatabase(t), "SEATSHARE_STRIPE_URL=" + emptyStripe.URL, "TEMPORAL_NAMESPACE=absent",
				"SEATSHARE_ADMIN_KEYS=", "SEATSHARE_SECRETS=short-hush", "SEATSHARE_TRUSTED_PROXIES=proxy",
			},
			want: []string{
				`seatshare migrate`, `seatshare catalog sync`, `FAIL +Temporal.*absent`, `SEATSHARE_ADMIN_KEYS is not set`,
				`SEATSHARE_SECRETS: secret 1 has 10 characters`, `SEATSHARE_TRUSTED_PROXIES: "proxy"`, `ok +Mail`,
			},
		},
		"unreachable": {
			env: []string{
				"DATABASE_URL=postgres://user:hush@" + dead, "TEMPORAL_ADDRESS=" + dead, "SEATSHARE_SMTP_URL=smtp://user:hush@" + dead,
				"STRIPE_SECRET_KEY=sk_test_hush", "SEATSHARE_JWKS_URL=http://" + dead, "SEATSHARE_JWT_ISSUER=host", "SEATSHARE_JWT_AUDIENCE=seatshare",
			},
			want: []string{`Check DATABASE_URL`, `Check TEMPORAL_ADDRESS`, `FAIL +Stripe.* 401`, `password in SEATSHARE_SMTP_URL`, `Check SEATSHARE_JWKS_URL`},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			out, ok := harness.Run(t, append(s.Env(), c.env...), "doctor")
			assert.Equal(t, c.ok, ok)
			for _, pattern := range c.want {
				assert.Regexp(t, pattern, out)
			}
			assert.NotContains(t, out, "hush")
		})
	}
}
