package e2e_test

import (
	"crypto/ed25519"
	"encoding/base64"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

func TestTheHostsJWTSignsInBySecretAndByJWKS(t *testing.T) {
	t.Parallel()
	const secret = "a-shared-secret-of-thirty-two-characters"
	public, private, err := ed25519.GenerateKey(nil)
	require.NoError(t, err)
	jwks := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = fmt.Fprintf(w, `{"keys": [{"kty": "OKP", "crv": "Ed25519", "kid": "1", "x": %q}]}`, base64.RawURLEncoding.EncodeToString(public))
	}))
	t.Cleanup(jwks.Close)
	s := harness.New(t, func(o *sandbox.Options) {
		o.Settings.JWTSecrets, o.Settings.JWKSURL = []string{secret}, jwks.URL
		o.Settings.JWTIssuer, o.Settings.JWTAudience = "https://id.example.com", "seatshare"
	})
	signIn := func(method jwt.SigningMethod, key any, own jwt.MapClaims) harness.User {
		claims := jwt.MapClaims{"iss": "https://id.example.com", "aud": "seatshare", "exp": time.Now().Add(time.Hour).Unix()}
		maps.Copy(claims, own)
		token := jwt.NewWithClaims(method, claims)
		token.Header["kid"] = "1"
		signed, err := token.SignedString(key)
		require.NoError(t, err)
		return harness.User{Client: s.Bearer(signed)}
	}

	ann := signIn(jwt.SigningMethodHS256, []byte(secret), jwt.MapClaims{"sub": "auth0|ann", "email": "ann@example.com", "name": "Ann"})
	g := s.GroupOf(ann, "organization").Grant("pro", 0)
	invitation := g.Invite("member", "bob@example.com").OK()
	bob := func(claim string, value any) harness.User {
		return signIn(jwt.SigningMethodEdDSA, private, jwt.MapClaims{"sub": "bob", "email": "Bob@example.com", claim: value})
	}
	bob("aud", "another").Accept(invitation).Refused(http.StatusUnauthorized, "unauthenticated")
	bob("exp", time.Now().Add(-time.Hour).Unix()).Accept(invitation).Refused(http.StatusUnauthorized, "unauthenticated")
	bob("email_verified", false).Accept(invitation).Refused(http.StatusForbidden, "wrong_recipient")
	bob("email", nil).Accept(invitation).Refused(http.StatusForbidden, "wrong_recipient") // the unverified one was not kept
	bob("email_verified", true).Accept(invitation).OK().Has(JSON{"access.granted_by": "auth0|ann", "access.granted_by_name": "Ann"})
}

func TestAUserIDIsAnyStringOfTheHosts(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	for _, id := range []string{"auth0|5f7", "a+b c", "https://id.example.com/u/1?x=%2F", "Zoë'; --"} {
		user := s.SignIn(JSON{"id": id, "email": "any@example.com"})
		g := s.GroupOf(user, "couple")
		user.Get("/v1/users/" + url.PathEscape(id) + "/access?program=couple").OK().Has(JSON{"group_id": g.ID})
	}
}
