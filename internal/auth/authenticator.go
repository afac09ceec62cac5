package auth

import (
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// maxBearerLength is far more than any identity provider's token.
const maxBearerLength = 16 << 10

// Config says which bearer tokens are accepted.
type Config struct {
	AdminKeys []string
	// Keyring verifies the user tokens that Seatshare issues.
	Keyring *Keyring
	// JWTSecrets verify the host's HMAC-signed JWTs, and the keys at JWKSURL its other ones.
	// Either needs JWTIssuer and JWTAudience.
	JWTSecrets                      []string
	JWKSURL, JWTIssuer, JWTAudience string
}

// Identity is who a bearer token stands for.
type Identity struct {
	domain.Actor
	// Locale is the user's, or empty.
	Locale string
	// Profile is set only for a host's JWT.
	Profile *Profile
}

// Authenticator checks bearer tokens. It is safe for concurrent use.
type Authenticator struct {
	// adminKeys are digests, so that comparing them does not tell a key's length either.
	adminKeys [][sha256.Size]byte
	keyring   *Keyring
	host      *hostTokens
}

// NewAuthenticator checks the configuration. It keeps the JWKS fresh until ctx ends; one that is
// down now is logged and tried again when a token needs it.
func NewAuthenticator(ctx context.Context, config Config) (*Authenticator, error) {
	if config.Keyring == nil {
		return nil, errors.New("a keyring is required")
	}
	a := &Authenticator{keyring: config.Keyring}
	for i, key := range config.AdminKeys {
		if key = strings.TrimSpace(key); key == "" {
			return nil, fmt.Errorf("admin key %d is empty", i+1)
		}
		a.adminKeys = append(a.adminKeys, sha256.Sum256([]byte(key)))
	}
	if len(config.JWTSecrets) > 0 || config.JWKSURL != "" {
		var err error
		if a.host, err = newHostTokens(ctx, config); err != nil {
			return nil, err
		}
	}
	return a, nil
}

// Authenticate returns who the token, without its "Bearer ", stands for. Every bad token gets the
// same refusal, which teaches a caller nothing. One that cannot be checked for want of the JWKS is Unavailable.
func (a *Authenticator) Authenticate(ctx context.Context, bearer string) (Identity, error) {
	var identity Identity
	var ok bool
	switch {
	case len(bearer) > maxBearerLength:
	case a.isAdminKey(bearer):
		identity.Admin, ok = true, true
	case strings.HasPrefix(bearer, userTokenPrefix):
		identity, ok = a.keyring.parseUserToken(bearer, time.Now())
	case a.host != nil:
		return a.host.parse(ctx, bearer)
	}
	if !ok {
		return Identity{}, domain.Refuse(domain.Unauthenticated)
	}
	return identity, nil
}

func (a *Authenticator) isAdminKey(bearer string) bool {
	digest, matches := sha256.Sum256([]byte(bearer)), 0
	for _, key := range a.adminKeys {
		matches |= subtle.ConstantTimeCompare(digest[:], key[:])
	}
	return matches == 1
}
