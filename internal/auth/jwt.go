package auth

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"time"

	"github.com/MicahParks/keyfunc/v3"
	"github.com/golang-jwt/jwt/v5"
	"golang.org/x/sync/singleflight"
	"golang.org/x/time/rate"

	"github.com/seatshare/seatshare/internal/domain"
)

const (
	clockSkew   = 5 * time.Second
	jwksTimeout = 3 * time.Second
	// jwksRefreshInterval is how often the JWKS is fetched, and so how long a withdrawn key keeps
	// working.
	jwksRefreshInterval = 10 * time.Minute
	// jwksRetryInterval is the least time between the fetches that tokens with an unknown key id
	// cause.
	jwksRetryInterval = 5 * time.Second
)

// jwtVerifier verifies the JWTs that the host's own sign-in issues.
type jwtVerifier struct {
	parser  *jwt.Parser
	secrets jwt.VerificationKeySet
	jwks    keyfunc.Keyfunc
	lookups singleflight.Group
}

func newJWTVerifier(ctx context.Context, config Config) (*jwtVerifier, error) {
	if config.JWTIssuer == "" || config.JWTAudience == "" {
		return nil, errors.New("a JWT secret or JWKS URL needs an issuer and an audience, or tokens meant for another service would be accepted")
	}
	if err := checkSecretLengths("JWT secret", config.JWTSecrets); err != nil {
		return nil, err
	}
	v := new(jwtVerifier)
	var methods []string
	for _, secret := range config.JWTSecrets {
		v.secrets.Keys = append(v.secrets.Keys, []byte(secret))
		methods = []string{"HS256", "HS384", "HS512"}
	}
	if config.JWKSURL != "" {
		var err error
		if v.jwks, err = watchJWKS(ctx, config.JWKSURL); err != nil {
			return nil, err
		}
		methods = append(methods, "RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA")
	}
	v.parser = jwt.NewParser(jwt.WithValidMethods(methods), jwt.WithExpirationRequired(), jwt.WithLeeway(clockSkew),
		jwt.WithIssuer(config.JWTIssuer), jwt.WithAudience(config.JWTAudience), jwt.WithStrictDecoding())
	return v, nil
}

var errMalformedJWKSURL = errors.New("the JWKS URL must look like https://example.com/.well-known/jwks.json")

func watchJWKS(ctx context.Context, rawURL string) (keyfunc.Keyfunc, error) {
	u, err := url.Parse(rawURL)
	if err != nil {
		return nil, errMalformedJWKSURL
	}
	if u.Host == "" {
		return nil, errMalformedJWKSURL
	}
	loopback := u.Hostname() == "localhost" || net.ParseIP(u.Hostname()).IsLoopback()
	if u.Scheme != "https" && (u.Scheme != "http" || !loopback) {
		return nil, errors.New("the JWKS URL must use https: whoever can alter its answer can sign in as anyone")
	}
	jwks, err := keyfunc.NewDefaultOverrideCtx(ctx, []string{rawURL}, keyfunc.Override{
		HTTPTimeout:       jwksTimeout,
		RateLimitWaitMax:  jwksTimeout,
		RefreshInterval:   jwksRefreshInterval,
		RefreshUnknownKID: rate.NewLimiter(rate.Every(jwksRetryInterval), 1),
		RefreshErrorHandlerFunc: func(string) func(context.Context, error) {
			return func(ctx context.Context, err error) {
				slog.WarnContext(ctx, "cannot fetch the JWKS", "host", u.Host, "error", err)
			}
		},
	})
	if err != nil {
		return nil, fmt.Errorf("set up the JWKS: %w", err)
	}
	return jwks, nil
}

var errNoKeys = errors.New("the JWKS has not been fetched yet")

func (v *jwtVerifier) verify(ctx context.Context, bearer string) (Identity, error) {
	token := jwt.MapClaims{}
	_, err := v.parser.ParseWithClaims(bearer, token, func(t *jwt.Token) (any, error) {
		// An HMAC token is checked against the secrets only. If a public key could serve as an HMAC
		// secret, anyone could sign a token.
		if _, symmetric := t.Method.(*jwt.SigningMethodHMAC); symmetric {
			return v.secrets, nil
		}
		return v.getPublicKey(context.WithoutCancel(ctx), t)
	})
	if errors.Is(err, errNoKeys) {
		return Identity{}, domain.Refuse(domain.Unavailable)
	}
	if err != nil {
		return Identity{}, domain.Refuse(domain.Unauthenticated)
	}
	issuedAt, _ := token.GetIssuedAt() // A claim of the wrong type counts as absent.
	identity, ok := claims(token).toIdentity()
	if !ok {
		return Identity{}, domain.Refuse(domain.Unauthenticated)
	}
	if issuedAt != nil {
		identity.IssuedAt = issuedAt.Time
	}
	return identity, nil
}

// getPublicKey returns the key in the JWKS that the token names, or errNoKeys if no key has been
// fetched yet. Concurrent lookups of the same key share one fetch. Otherwise, when several tokens
// name a new key at once, the rate limit on fetches would fail all but the first.
func (v *jwtVerifier) getPublicKey(ctx context.Context, t *jwt.Token) (any, error) {
	lookup := fmt.Sprintf("%s %#v", t.Method.Alg(), t.Header["kid"])
	key, err, _ := v.lookups.Do(lookup, func() (any, error) { return v.jwks.KeyfuncCtx(ctx)(t) })
	if err != nil {
		if known, _ := v.jwks.Storage().KeyReadAll(ctx); len(known) == 0 {
			return nil, errNoKeys
		}
	}
	return key, err
}
