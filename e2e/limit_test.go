package e2e_test

import (
	"bufio"
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"database/sql"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

const (
	mebibyte  = 1 << 20
	memoryCap = 256 // MiB
)

// TestEveryLimitFromBothSides runs the real binary, with its default limits and capped memory, as API and worker.
func TestEveryLimitFromBothSides(t *testing.T) {
	t.Parallel()
	stack := harness.New(t, harness.NoWorker)
	server := stack.SpawnCapped(memoryCap, "serve")
	t.Cleanup(func() {
		if t.Failed() {
			t.Log("the server's output ends:\n" + server.Output())
		}
	})

	// The slow clients dawdle while the other limits are tried.
	const post = "POST /v1/groups HTTP/1.1\r\nHost: seatshare\r\n"
	authorized := post + "Authorization: Bearer " + stack.AdminKey + "\r\n"
	slow := map[string]<-chan hangUp{
		"headers": keepSending(t, server.URL, post+"X-Slow: ", "a", 200*time.Millisecond),
		"a body":  keepSending(t, server.URL, authorized+"Content-Length: 100000\r\n\r\n", " ", 200*time.Millisecond),
	}

	for name, test := range map[string]func(*testing.T, *harness.Stack, harness.Client){
		"body": tryBodyLimit, "names and addresses": tryLengthLimits, "rows": tryRowLimit,
		"invitations and pages": tryInvitationLimits, "seats": trySeatLimit,
	} {
		t.Run(name, func(t *testing.T) { test(t, stack.For(t), stack.For(t).Admin().At(server.URL)) })
	}

	chunk := strings.Repeat(" ", 0x1000)
	for want, endless := range map[int]<-chan hangUp{
		http.StatusRequestEntityTooLarge:       keepSending(t, server.URL, authorized+"Transfer-Encoding: chunked\r\n\r\n", "1000\r\n"+chunk+"\r\n", 0),
		http.StatusRequestHeaderFieldsTooLarge: keepSending(t, server.URL, post, "X-More: "+chunk+"a\r\n", 0),
	} {
		assert.Equal(t, hangUp{status: want, byServer: true}, <-endless)
	}
	for what, ended := range slow {
		assert.True(t, (<-ended).byServer, "a client that trickles %s is cut off", what)
	}
	stack.Anonymous().At(server.URL).Await("/readyz", JSON{"status": "ok"})
}

func tryBodyLimit(t *testing.T, s *harness.Stack, api harness.Client) {
	padded := func(body string, size int) []byte {
		return append([]byte(body), bytes.Repeat([]byte(" "), size-len(body))...)
	}
	const user = `{"user": {"id": "big", "email": "big@example.com"}}`
	api.Post("/v1/user-tokens", padded(user, mebibyte)).OK()
	api.Post("/v1/user-tokens", padded(user, mebibyte+1)).Refused(http.StatusRequestEntityTooLarge, "too_large").Has(JSON{"limit": mebibyte})

	webhook := func(size int) harness.Reply {
		body, now := padded(`{"id": "evt_1", "object": "event", "type": "ping"}`, size), time.Now().Unix()
		mac := hmac.New(sha256.New, []byte(s.StripeWebhookSecret))
		mac.Write(fmt.Appendf(nil, "%d.%s", now, body))
		return api.With("Stripe-Signature", fmt.Sprintf("t=%d,v1=%x", now, mac.Sum(nil))).Post("/webhooks/stripe", body)
	}
	webhook(mebibyte).OK()
	webhook(mebibyte+1).Refused(http.StatusRequestEntityTooLarge, "too_large")

	// Many small values cost the most to decode, so they have a limit of their own: 32,000 parts.
	for objects, want := range map[int]string{16_000 - 4: "invalid_request", 16_000 - 3: "too_large", mebibyte/3 - 20: "too_large"} {
		crowded := []byte(`{"program": "couple", "members": [{}` + strings.Repeat(",{}", objects-1) + `]}`)
		codes, _ := harness.Race(8, func(i int) harness.Reply {
			return api.With("Idempotency-Key", fmt.Sprint(objects, i)).Post("/v1/groups", crowded)
		})
		assert.Equal(t, map[string]int{want: 8}, codes, "%d objects", objects)
	}
}

func tryLengthLimits(_ *testing.T, s *harness.Stack, api harness.Client) {
	tooLong := func(reply harness.Reply, field string, limit int) {
		reply.Refused(http.StatusUnprocessableEntity, "invalid_request").Has(JSON{"field": field, "limit": limit})
	}
	name := strings.Repeat("é", 200)
	address := strings.Repeat("a", 64) + "@" + strings.Repeat(strings.Repeat("b", 60)+".", 3)
	g := s.Group("organization").Grant("pro", 0)

	api.Do("PATCH "+g.Path, JSON{"name": name}).OK().Has(JSON{"name": name})
	tooLong(api.Do("PATCH "+g.Path, JSON{"name": name + "é"}), "name", 200)
	api.Post("/v1/user-tokens", JSON{"user": JSON{"id": "long", "email": address + "museum", "name": name}}).OK()
	tooLong(api.Post("/v1/user-tokens", JSON{"user": JSON{"id": "long", "email": address + "museum", "name": name + "é"}}), "user.name", 200)
	api.Post(g.Path+"/invitations", JSON{"role": "member", "email": address + "museum"}).OK()
	tooLong(api.Post(g.Path+"/invitations", JSON{"role": "member", "email": address + "example"}), "email", 254)
	s.AwaitMail(address+"museum", 1)
}

func tryRowLimit(_ *testing.T, s *harness.Stack, api harness.Client) {
	g := s.Group("organization").Grant("pro", 0)
	api = api.With("Content-Type", "text/csv")
	api.Post(bulkPath(g), crowd(g, "many", 1001)).Refused(http.StatusRequestEntityTooLarge, "too_large").Has(JSON{"limit": 1000})
	awaitBulk(g, api.Post(bulkPath(g), crowd(g, "many", 1000))).Has(JSON{"total": 1000, "invited": 4, "refused": 996})
}

func tryInvitationLimits(t *testing.T, s *harness.Stack, api harness.Client) {
	g := s.Group("family").Grant("guard", 0)
	db, err := sql.Open("pgx", s.DatabaseURL)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, db.Close()) })
	// 1,999 of today, and one that has just stopped counting.
	_, err = db.ExecContext(t.Context(), `
		INSERT INTO invitations (id, group_id, role, inviter_id, status, created_at)
		SELECT 'inv_' || n, $1, 'child', $2, 'revoked', now() - CASE n WHEN 0 THEN interval '24 hours 1 minute' ELSE interval '23 hours' END
		FROM generate_series(0, 1999) n`, g.ID, g.Owner.ID)
	require.NoError(t, err)

	last := api.Post(g.Path+"/invitations", JSON{"role": "child"}).OK()
	api.Post(g.Path+"/invitations", JSON{"role": "child"}).Refused(http.StatusTooManyRequests, "rate_limited").Has(JSON{"limit": 2000})
	for range 5 {
		api.Post(pathOf(last)+"/resend", nil).OK()
	}
	api.Post(pathOf(last)+"/resend", nil).Refused(http.StatusTooManyRequests, "rate_limited").Has(JSON{"limit": 5})
	api.Get(g.Path + "/invitations?limit=100").Has(JSON{"data.#": 100})
	api.Get(g.Path+"/invitations?limit=101").Refused(http.StatusUnprocessableEntity, "invalid_request").Has(JSON{"limit": 100})
}

func trySeatLimit(_ *testing.T, s *harness.Stack, api harness.Client) {
	g := s.Group("advisor_seats").Subscribe("base")
	api.Post(g.Path+"/seat-purchases", JSON{"role": "personal_advisor", "quantity": 1001}).
		Refused(http.StatusUnprocessableEntity, "invalid_request").Has(JSON{"limit": 1000})
	api.Post(g.Path+"/seat-purchases", JSON{"role": "personal_advisor", "quantity": 1000}).OK()
	api.Await(g.Path+"/seats", JSON{"limit": 1000})
}

// hangUp is how a connection ended, and after what answer, if any.
type hangUp struct {
	status   int
	byServer bool
}

// keepSending begins a request and never ends it. It gives the server two minutes to hang up.
func keepSending(t *testing.T, url, start, more string, pause time.Duration) <-chan hangUp {
	conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", strings.TrimPrefix(url, "http://"))
	require.NoError(t, err)
	require.NoError(t, conn.SetDeadline(time.Now().Add(2*time.Minute)))
	go func() {
		for _, err := io.WriteString(conn, start); err == nil; _, err = io.WriteString(conn, more) {
			time.Sleep(pause)
		}
	}()
	ended := make(chan hangUp, 1)
	go func() {
		defer conn.Close() //nolint:errcheck // The server has closed it, or the test fails.
		var end hangUp
		answer := bufio.NewReader(conn)
		_, _ = fmt.Fscanf(answer, "HTTP/1.1 %d", &end.status)
		_, err := io.Copy(io.Discard, answer)
		end.byServer = !os.IsTimeout(err)
		ended <- end
	}()
	return ended
}
