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
	// jwksRefresh is how long a withdrawn key keeps working.
	jwksRefresh = 10 * time.Minute
	// jwksRetry spaces the fetches that tokens with an unknown key id can cause.
	jwksRetry = 5 * time.Second
)

// hostTokens verifies the JWTs of the host's own sign-in.
type hostTokens struct {
	parser  *jwt.Parser
	secrets jwt.VerificationKeySet
	jwks    keyfunc.Keyfunc
	lookups singleflight.Group
}

func newHostTokens(ctx context.Context, config Config) (*hostTokens, error) {
	if config.JWTIssuer == "" || config.JWTAudience == "" {
		return nil, errors.New("a JWT secret or JWKS URL needs an issuer and an audience, or tokens meant for another service would be accepted")
	}
	if err := checkLengths("JWT secret", config.JWTSecrets); err != nil {
		return nil, err
	}
	h := new(hostTokens)
	var methods []string
	for _, secret := range config.JWTSecrets {
		h.secrets.Keys = append(h.secrets.Keys, []byte(secret))
		methods = []string{"HS256", "HS384", "HS512"}
	}
	if config.JWKSURL != "" {
		var err error
		if h.jwks, err = watchJWKS(ctx, config.JWKSURL); err != nil {
			return nil, err
		}
		methods = append(methods, "RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA")
	}
	h.parser = jwt.NewParser(jwt.WithValidMethods(methods), jwt.WithExpirationRequired(), jwt.WithLeeway(clockSkew),
		jwt.WithIssuer(config.JWTIssuer), jwt.WithAudience(config.JWTAudience), jwt.WithStrictDecoding())
	return h, nil
}

func watchJWKS(ctx context.Context, rawURL string) (keyfunc.Keyfunc, error) {
	u, err := url.Parse(rawURL)
	if err != nil || u.Host == "" {
		return nil, errors.New("the JWKS URL must look like https://example.com/.well-known/jwks.json")
	}
	loopback := u.Hostname() == "localhost" || net.ParseIP(u.Hostname()).IsLoopback()
	if u.Scheme != "https" && (u.Scheme != "http" || !loopback) {
		return nil, errors.New("the JWKS URL must use https: whoever can alter its answer can sign in as anyone")
	}
	jwks, err := keyfunc.NewDefaultOverrideCtx(ctx, []string{rawURL}, keyfunc.Override{
		HTTPTimeout:       jwksTimeout,
		RateLimitWaitMax:  jwksTimeout,
		RefreshInterval:   jwksRefresh,
		RefreshUnknownKID: rate.NewLimiter(rate.Every(jwksRetry), 1),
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

func (h *hostTokens) parse(ctx context.Context, bearer string) (Identity, error) {
	token := jwt.MapClaims{}
	_, err := h.parser.ParseWithClaims(bearer, token, func(t *jwt.Token) (any, error) {
		// A published key must never serve as an HMAC secret.
		if _, symmetric := t.Method.(*jwt.SigningMethodHMAC); symmetric {
			return h.secrets, nil
		}
		return h.publicKey(context.WithoutCancel(ctx), t)
	})
	if errors.Is(err, errNoKeys) {
		return Identity{}, domain.Refuse(domain.Unavailable)
	}
	if identity, ok := claims(token).identity(); err == nil && ok {
		return identity, nil
	}
	return Identity{}, domain.Refuse(domain.Unauthenticated)
}

// publicKey lets all the tokens that name a new key wait for one fetch. Each on its own, all but the
// first would be turned away by the spacing of fetches.
func (h *hostTokens) publicKey(ctx context.Context, t *jwt.Token) (any, error) {
	key, err, _ := h.lookups.Do(fmt.Sprintf("%s %#v", t.Method.Alg(), t.Header["kid"]), func() (any, error) { return h.jwks.KeyfuncCtx(ctx)(t) })
	if err != nil {
		if known, _ := h.jwks.Storage().KeyReadAll(ctx); len(known) == 0 {
			return nil, errNoKeys
		}
	}
	return key, err
}
