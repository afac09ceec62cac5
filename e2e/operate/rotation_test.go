package operate_test

import (
	"encoding/base64"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

func secret(age string) string { return strings.Repeat(age, 11) }

func endpointSecret(age string) string {
	return "whsec_" + base64.StdEncoding.EncodeToString([]byte(secret(age)))
}

// doublySigned is an endpoint that counts the events which both its secrets verify.
func doublySigned(t *testing.T) (url string, count *atomic.Int64) {
	t.Helper()
	count = new(atomic.Int64)
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body) // one that is cut short fails below
		for _, age := range []string{"old", "new"} {
			if verifier, err := standardwebhooks.NewWebhook(endpointSecret(age)); err != nil || verifier.Verify(body, r.Header) != nil {
				return
			}
		}
		count.Add(1)
	}))
	t.Cleanup(server.Close)
	return server.URL, count
}

func TestRotatingEverySecretBreaksNoLinkAndLosesNoData(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.NoWorker, func(o *sandbox.Options) { o.Settings.Secrets = []string{secret("old")} })
	env := func(secrets string) []string {
		return []string{
			"SEATSHARE_SECRETS=" + secrets, "SEATSHARE_ADMIN_KEYS=" + secrets, "STRIPE_WEBHOOK_SECRET=" + secrets,
			"SEATSHARE_JWT_SECRETS=" + secrets, "SEATSHARE_JWT_ISSUER=host", "SEATSHARE_JWT_AUDIENCE=seatshare",
		}
	}
	doctor := func(secrets string) string {
		out, _ := harness.Run(t, append(s.Env(), env(secrets)...), "doctor")
		return out
	}
	// takes reports whether an API takes that secret as an admin key, under a JWT and under a webhook.
	takes := func(url, age string) []bool {
		signed, err := jwt.NewWithClaims(jwt.SigningMethodHS256, jwt.MapClaims{
			"iss": "host", "aud": "seatshare", "sub": "zoe", "exp": time.Now().Add(time.Hour).Unix(),
		}).SignedString([]byte(secret(age)))
		require.NoError(t, err)
		return []bool{
			s.Bearer(secret(age)).At(url).Get("/v1/events").Code() == "ok",
			s.Bearer(signed).At(url).Get("/v1/groups").Code() == "ok",
			stripeEvent(s.Anonymous().At(url), secret(age)).Code() == "ok",
		}
	}
	all, none := []bool{true, true, true}, []bool{false, false, false}

	stop := s.Work()
	g, bob := s.Group("family").Grant("guard", 0), s.User("Bob")
	ann, own := g.Owner, g.Path+"/members/me"
	invite := func(url string) harness.Reply {
		return ann.At(url).With("Idempotency-Key", "one").Post(g.Path+"/invitations", JSON{"role": "adult", "email": bob.Email})
	}
	sent := invite(s.APIURL).OK()
	ann.Await("/v1/invitations/"+sent.Text("id"), JSON{"status": "pending"})
	ann.Do("PUT "+own+"/watchlist", JSON{"items": []JSON{{"service": "darkwatch", "value": "watched"}}}).OK()
	s.Admin().Post("/v1/users/"+ann.ID+"/alerts", JSON{"type": "breach", "severity": "info", "summary": "Found", "details": "private"}).OK()
	readsPrivateData := func(c harness.Client) {
		c.Get(own + "/watchlist").OK().Has(JSON{"items.0.value": "watched"})
		c.Get(own + "/alerts").OK().Has(JSON{"data.0.details": "private"})
	}
	stop()
	assert.Contains(t, doctor(secret("new")), "that no secret opens: 2")

	both := secret("new") + ", " + secret("old") + "\n"
	endpoint, verified := doublySigned(t)
	during := s.Spawn("serve", append(env(both), "SEATSHARE_WEBHOOK_ENDPOINTS="+endpoint+" "+endpointSecret("new")+" "+endpointSecret("old"))...).URL
	assert.Equal(t, all, takes(during, "old"))
	assert.Equal(t, all, takes(during, "new"))
	readsPrivateData(ann.At(during))
	invite(during).Is(http.StatusCreated).Has(JSON{"id": sent.Text("id")})
	assert.Contains(t, doctor(both), "that need an older secret: 2")
	out, ok := harness.Run(t, s.Env(), "reconcile")
	require.True(t, ok, out)
	assert.Contains(t, doctor(both), "The first opens all stored data")
	bob.At(during).Post("/v1/join/"+sent.Text("token")+"/accept", nil).OK()
	link := ann.At(during).Post(g.Path+"/invitations", JSON{"role": "adult"}).OK()
	harness.Eventually(t, func() string {
		if verified.Load() == 0 {
			return "no event is signed with both secrets"
		}
		return ""
	})

	after := s.Spawn("api", env(secret("new"))...).URL
	assert.Equal(t, none, takes(after, "old"))
	assert.Equal(t, all, takes(after, "new"))
	ann.At(after).Get(g.Path).Is(http.StatusUnauthorized)
	token := s.Bearer(secret("new")).At(after).Post("/v1/user-tokens", JSON{"user": JSON{"id": ann.ID, "email": ann.Email}}).OK().Text("token")
	readsPrivateData(s.Bearer(token).At(after))
	s.Anonymous().At(after).Get("/v1/join/" + link.Text("token")).OK()
	s.Anonymous().At(after).Get("/v1/join/" + sent.Text("token")).Is(http.StatusNotFound)
}
