package e2e_test

import (
	"fmt"
	"net"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

func TestWithTemporalDownReadsWorkAndWritesAreSafeToRepeat(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.OwnTemporal)
	g, bob := s.Group("organization").Subscribe("pro"), s.User("Bob")
	invitation := g.Invite("member", bob.Email).OK()
	g.Owner.Await(pathOf(invitation), JSON{"status": "pending"})
	invite := func() harness.Reply {
		return g.Owner.With("Idempotency-Key", "during-the-outage").Post(g.Path+"/invitations", JSON{"role": "member", "email": "cy@example.com"})
	}
	require.NoError(t, s.Temporal.Kill())

	s.Anonymous().Await("/readyz", JSON{"status": "reads_only"})
	for _, path := range []string{"", "/seats", "/members", "/invitations", "/subscription", "/events"} {
		g.Owner.Get(g.Path + path).OK()
	}
	g.Owner.Get(harness.AccessPath(g.Program)).Has(JSON{"has_access": true})
	event := stripeEventClaiming(g.Customer(), "active")
	for _, write := range []harness.Reply{invite(), bob.Accept(invitation), postStripeEvent(s, s.StripeWebhookSecret, time.Now(), event)} {
		assert.NotEmpty(t, write.Refused(http.StatusServiceUnavailable, "unavailable").Header.Get("Retry-After"))
		assert.NotContains(t, write.Body, "Temporal")
	}
	// The refusals came from the lost connection, and not from waiting out a deadline.
	assert.Contains(t, s.Log.String(), "Temporal cannot be reached")
	assert.NotRegexp(t, `a request failed.*deadline exceeded`, s.Log.String())
	g.Invite("owner", "cy@example.com").Refused(http.StatusUnprocessableEntity, "invalid_request")

	require.NoError(t, s.Temporal.Restart(t.Context()))
	untilServed(t, invite).Is(http.StatusCreated)
	untilServed(t, func() harness.Reply { return bob.Accept(invitation) }).OK()
	g.Owner.Get(g.Path + "/seats").Has(JSON{"used": 2, "pending": 1})
	s.AwaitMail("cy@example.com", 1)
}

func TestWithPostgresDownNothingIsAcknowledged(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.OwnPostgres)
	g := s.Group("couple").Subscribe("standard")
	event := stripeEventClaiming(g.Customer(), "active")
	require.NoError(t, s.Postgres.Kill())

	s.Anonymous().Get("/healthz").OK()
	s.Anonymous().Get("/readyz").Is(http.StatusServiceUnavailable)
	assert.NotContains(t, g.Invite("partner", "").Refused(http.StatusServiceUnavailable, "unavailable").Body, "127.0.0.1")
	postStripeEvent(s, s.StripeWebhookSecret, time.Now(), event).Is(http.StatusServiceUnavailable)

	require.NoError(t, s.Postgres.Restart(t.Context()))
	untilServed(t, func() harness.Reply { return g.Invite("partner", "") }).OK()
}

func TestAMailServerThatHangsHoldsUpNoBilling(t *testing.T) {
	t.Parallel()
	silent, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer func() { require.NoError(t, silent.Close()) }()
	s := harness.New(t, harness.NoWorker, func(o *sandbox.Options) { o.Settings.SMTPURL = "smtp://" + silent.Addr().String() })
	g := s.Group("organization").Grant("premium", 0)
	s.Spawn("serve")

	const slots = 64
	for i := range 2 * slots {
		address := fmt.Sprintf("bob%d@example.com", i)
		untilServed(t, func() harness.Reply {
			return g.Owner.With("Idempotency-Key", address).Post(g.Path+"/invitations", JSON{"role": "member", "email": address})
		}).OK()
	}
	for range slots {
		conn, err := silent.Accept()
		require.NoError(t, err)
		defer func() { require.NoError(t, conn.Close()) }()
	}

	s.Group("couple").Subscribe("standard")
}

// untilServed repeats a request for as long as it is unavailable, as a client should.
func untilServed(t *testing.T, send func() harness.Reply) (reply harness.Reply) {
	t.Helper()
	harness.Eventually(t, func() string {
		if reply = send(); reply.Status == http.StatusServiceUnavailable {
			return reply.String()
		}
		return ""
	})
	return reply
}
