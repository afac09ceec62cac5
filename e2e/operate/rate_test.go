package operate_test

import (
	"net/http"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76/webhook"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

const burst = 3

func stripeEvent(c harness.Client, secret string) harness.Reply {
	signed := webhook.GenerateTestSignedPayload(&webhook.UnsignedPayload{Payload: []byte(`{"id": "evt_1"}`), Secret: secret})
	return c.With("Stripe-Signature", signed.Header).Post("/webhooks/stripe", signed.Payload)
}

// requireWait checks a 429 whose wait was that many seconds a moment ago.
func requireWait(t *testing.T, reply harness.Reply, seconds int) {
	t.Helper()
	wait, err := strconv.Atoi(reply.Is(http.StatusTooManyRequests).Header.Get("Retry-After"))
	require.NoError(t, err)
	require.InDelta(t, seconds-60, wait, 60)
}

func TestRateLimits(t *testing.T) {
	t.Parallel()
	stack := harness.New(t, func(o *sandbox.Options) {
		o.Settings.RateBurst, o.Settings.RatePerSecond, o.Settings.TrustedProxies = burst, 0.001, []string{"127.0.0.1"}
		o.Settings.Limits.InvitationsPerDay = 1
	})

	t.Run("a user has a burst, and seats and access besides", func(t *testing.T) {
		s := stack.For(t)
		g := s.Group("organization")
		codes, _ := harness.Race(10, func(int) harness.Reply { return g.Owner.Get(g.Path) })
		assert.Equal(t, map[string]int{"ok": burst - 1, "rate_limited": 11 - burst}, codes)
		requireWait(t, g.Owner.With("X-Forwarded-For", "192.0.2.1").Get(g.Path), 1000)
		g.Owner.Get(g.Path + "/seats").OK()
		g.Owner.Get(harness.AccessPath("organization")).OK()
		s.User("Bob").Get("/v1/groups").OK()
	})

	t.Run("an address has one burst for the API, the pages and bad credentials", func(t *testing.T) {
		s := stack.For(t)
		from := func(c harness.Client) harness.Client { return c.With("X-Forwarded-For", "192.0.2.2") }
		stranger := from(s.Anonymous())
		stranger.Get("/join/nothing").Is(http.StatusNotFound)
		from(s.Bearer("wrong")).Get("/v1/groups").Is(http.StatusUnauthorized)
		stripeEvent(stranger, "whsec_wrong").Is(http.StatusBadRequest)

		requireWait(t, stranger.Get("/v1/join/nothing"), 1000)
		requireWait(t, stripeEvent(stranger, "whsec_wrong"), 1000)
		page := stranger.Get("/join/nothing")
		requireWait(t, page, 1000)
		assert.Contains(t, page.Header.Get("Content-Type"), "text/html")
		requireWait(t, stranger.With("X-Forwarded-For", "192.0.2.3, 192.0.2.2").Get("/v1/join/nothing"), 1000)

		stranger.With("X-Forwarded-For", "192.0.2.3").Get("/v1/join/nothing").Is(http.StatusNotFound)
		from(s.User("Bob").Client).Get("/v1/groups").OK()
		for range burst + 1 {
			from(s.Admin()).Get("/v1/groups").OK()
			stripeEvent(stranger, s.StripeWebhookSecret).OK()
			stranger.Await("/readyz", JSON{"status": "ok"})
		}
	})

	t.Run("a daily limit says when it frees up", func(t *testing.T) {
		g := stack.For(t).Group("organization").Grant("pro", 0)
		g.Invite("member", "first@example.com").OK()
		requireWait(t, g.Invite("member", "second@example.com").Has(JSON{"reason": "invitations"}), 24*60*60)
	})
}
