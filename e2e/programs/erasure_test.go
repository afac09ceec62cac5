package programs_test

import (
	"maps"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

const (
	hostSecret   = "a-shared-secret-of-thirty-two-characters"
	unauthorized = http.StatusUnauthorized
	erasures     = "/v1/address-erasures"
)

func withHostJWTs(o *sandbox.Options) {
	o.Settings.JWTSecrets, o.Settings.JWTIssuer, o.Settings.JWTAudience = []string{hostSecret}, "host", "seatshare"
}

// zoesJWT signs the user zoe in with a JWT that has the given claims.
func zoesJWT(t *testing.T, s *harness.Stack, own jwt.MapClaims) harness.Client {
	t.Helper()
	claims := jwt.MapClaims{"iss": "host", "aud": "seatshare", "sub": "zoe", "exp": time.Now().Add(time.Hour).Unix()}
	maps.Copy(claims, own)
	signed, err := jwt.NewWithClaims(jwt.SigningMethodHS256, claims).SignedString([]byte(hostSecret))
	require.NoError(t, err)
	return s.Bearer(signed)
}

func TestNoTokenOutlivesItsUsersDeletion(t *testing.T) {
	t.Parallel()
	s := harness.New(t, withHostJWTs)
	link := s.Group("family").Grant("guard", 0).Invite("child", "").OK()
	issued := s.Admin().Post("/v1/user-tokens", JSON{"user": JSON{"id": "zoe", "email": "quillfeather@example.com"}}).OK()
	earlier := []harness.Client{
		zoesJWT(t, s, jwt.MapClaims{"name": "Zoe Quillfeather", "iat": time.Now().Unix()}),
		zoesJWT(t, s, jwt.MapClaims{"name": "Zoe Quillfeather"}),
		s.Bearer(issued.Text("token")),
	}
	for _, client := range earlier {
		client.Get("/v1/groups").OK()
	}
	requireEnded := func() {
		for _, client := range earlier {
			client.Get(harness.AccessPath("family")).Refused(unauthorized, "unauthenticated")
			client.Post("/v1/groups", JSON{"program": "couple"}).Refused(unauthorized, "unauthenticated")
			client.Get(joinPath(link)).OK() // A public route treats the caller as anonymous.
			assert.Contains(t, s.Anonymous().With("Cookie", "seatshare="+client.Token).Get("/portal/groups").Body, "<title>Sign in")
		}
		assert.Empty(t, tablesHolding(t, s, "quillfeather"))
	}

	s.Admin().Do("DELETE /v1/users/zoe", nil).Is(http.StatusNoContent)
	later := zoesJWT(t, s, jwt.MapClaims{"name": "Zoe Afresh", "iat": time.Now().Unix()})
	requireEnded()

	seats := "/v1/groups/" + later.Post("/v1/groups", JSON{"program": "family"}).Is(http.StatusCreated).Text("id") + "/seats"
	later.Get(seats).OK()
	later.Get(harness.AccessPath("family")).OK()
	for _, client := range earlier {
		client.Get(seats).Refused(unauthorized, "unauthenticated")
	}
	s.SignIn(JSON{"id": "zoe", "email": "afresh@example.com"}).Get("/v1/groups").Has(JSON{"data.#": 1})
	requireEnded()
	assert.Contains(t, s.Anonymous().At("").Get(issued.Text("url")).Is(unauthorized).Body, "has expired or was already used")
}

func TestDeletingSomeoneWhoHasOnlyReadEndsTheirJWT(t *testing.T) {
	t.Parallel()
	s := harness.New(t, withHostJWTs)
	zoe := zoesJWT(t, s, jwt.MapClaims{"name": "Zoe Quillfeather", "iat": time.Now().Unix()})
	zoe.Get("/v1/groups").OK()
	s.Admin().Do("DELETE /v1/users/zoe", nil).Refused(http.StatusNotFound, "not_found")
	zoe.Post("/v1/groups", JSON{"program": "couple"}).Refused(unauthorized, "unauthenticated")
	zoesJWT(t, s, jwt.MapClaims{"iat": time.Now().Unix()}).Post("/v1/groups", JSON{"program": "couple"}).Is(http.StatusCreated)
}

func TestAnOlderJWTDoesNotChangeAProfileBack(t *testing.T) {
	t.Parallel()
	s := harness.New(t, withHostJWTs)
	older := zoesJWT(t, s, jwt.MapClaims{"email": "old@example.com", "iat": time.Now().Add(-time.Hour).Unix()})
	olderWithName := zoesJWT(t, s, jwt.MapClaims{"email": "old@example.com", "name": "Zoe", "iat": time.Now().Add(-time.Hour).Unix()})
	newer := zoesJWT(t, s, jwt.MapClaims{"email": "new@example.com", "iat": time.Now().Unix()})
	path := "/v1/groups/" + older.Post("/v1/groups", JSON{"program": "family"}).Is(http.StatusCreated).Text("id")
	for _, client := range []harness.Client{newer, older, olderWithName} {
		client.Do("PATCH "+path, JSON{"name": "Home"}).OK()
	}
	newer.Get(path + "/members/me").Has(JSON{"email": "new@example.com", "name": "Zoe"})
}

func TestDeletionErasesTheAddressThatAUserWasInvitedUnder(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	const former = "quillfeather@example.com"
	g, zoe := s.Group("organization").Grant("pro", 0), s.SignIn(JSON{"id": "zoe", "email": former})
	invite := func() harness.Reply {
		return g.Owner.With("Idempotency-Key", "list").Post(g.Path+"/invitations/bulk", JSON{"invitations": []JSON{{"email": former}}}).OK()
	}
	zoe.Accept(g.Owner.Get("/v1/invitations/" + invite().Text("results.0.invitation_id"))).OK()
	s.SignIn(JSON{"id": "zoe", "email": "renamed@example.com"})

	s.Admin().Do("DELETE /v1/users/zoe", nil).Is(http.StatusNoContent)
	assert.Empty(t, tablesHolding(t, s, "quillfeather"))
	assert.NotContains(t, invite().Body, former)
}

func TestARepeatGivesNothingOnceTheGroupIsClosed(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("organization").Grant("pro", 0), s.User("Bob")
	accept := joinPath(g.Invite("admin", bob.Email).OK()) + "/accept"
	keyed := bob.With("Idempotency-Key", "accept")
	keyed.Post(accept, nil).OK()
	g.Owner.Do("DELETE "+g.Path, nil).Is(http.StatusNoContent)
	keyed.Post(accept, nil).Refused(http.StatusNotFound, "not_found")
}

func TestRequestsThatRaceADeletionDoNotBringTheUserBack(t *testing.T) {
	t.Parallel()
	s := harness.New(t, withHostJWTs)
	s.SignIn(JSON{"id": "zoe", "email": "zoe@example.com"})
	var clients []harness.Client
	for _, name := range []string{"A", "B", "C", "D"} { // Each name differs from the stored one, so each request writes.
		clients = append(clients, zoesJWT(t, s, jwt.MapClaims{"name": name, "iat": time.Now().Unix()}))
	}

	harness.Race(len(clients)+1, func(i int) (reply harness.Reply) {
		if i == len(clients) {
			return s.Admin().Do("DELETE /v1/users/zoe", nil)
		}
		for deadline := time.Now().Add(20 * time.Second); reply.Status != unauthorized && time.Now().Before(deadline); {
			reply = clients[i].Post("/v1/groups", JSON{"program": "none"})
		}
		return reply
	})

	assert.Empty(t, s.Query(`SELECT name FROM users`))
}

func TestErasingAnAddressThatNeverBecameAUser(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	const address, kept = "Quillfeather@example.com", "kept@example.com"
	g, other := s.Group("organization").Grant("pro", 0), s.Group("family").Grant("guard", 0)
	invite := func() harness.Reply {
		return g.Owner.With("Idempotency-Key", "one").Post(g.Path+"/invitations", JSON{"role": "member", "email": address}).OK()
	}
	inviteList := func() harness.Reply {
		list := []JSON{{"email": strings.ToUpper(address)}, {"email": address + ", x"}, {"email": "y", "role": address}, {"email": kept}}
		return other.Owner.With("Idempotency-Key", "list").Post(other.Path+"/invitations/bulk?role=child&wait=20", list).Is(http.StatusOK)
	}
	open := invite()
	inviteList()
	s.AwaitMail(kept, 1)

	s.Admin().Post(erasures, JSON{"email": " Quill <quillfeather@EXAMPLE.com>"}).OK().Has(JSON{"invitations": 2, "bulk_rows": 3})

	g.Owner.Get(invitationPath(open)).Has(JSON{"status": "revoked", "email": nil})
	g.Owner.Get(g.Path + "/seats").Has(JSON{"pending": 0})
	s.User("Eve").Accept(open).Refused(conflict, "invitation_closed")
	invite().Has(JSON{"id": open.Text("id"), "token": open.Text("token"), "email": nil})
	assert.NotContains(t, strings.ToLower(inviteList().Has(JSON{"results.3.email": kept}).Body), "quillfeather")
	assert.Empty(t, tablesHolding(t, s, "quillfeather"))
	assert.NotContains(t, strings.ToLower(s.Log.String()), "quillfeather")
	assert.Contains(t, s.Admin().Get("/v1/events").Text("data.#.type"), "address.erased")

	s.Admin().Post(erasures, JSON{"email": address}).OK().Has(JSON{"invitations": 0, "bulk_rows": 0})
	s.Admin().Post(erasures, JSON{"email": ""}).Refused(invalid, "invalid_request").Has(JSON{"reason": "required"})
	s.Admin().Post(erasures, JSON{"email": g.Owner.Email}).Refused(invalid, "invalid_request").Has(JSON{"reason": "user_address"})
}

func TestDeletingAUserErasesTheirAddressFromSavedResponses(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("organization").Grant("pro", 0), s.User("Bob")
	invite := func() harness.Reply {
		return g.Owner.With("Idempotency-Key", "k").Post(g.Path+"/invitations", JSON{"role": "member", "email": bob.Email}).OK()
	}
	invite().Has(JSON{"email": bob.Email})

	s.Admin().Do("DELETE /v1/users/"+bob.ID, nil).OK()

	invite().Has(JSON{"email": nil})
}
