package webhook

import (
	"encoding/base64"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"unicode"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/weburl"
)

const (
	secretPrefix = "whsec_"
	// The standard requires at least this many bytes.
	minSecretBytes = 24
	secretRecipe   = "make one with `echo whsec_$(openssl rand -base64 32)`"
)

// Endpoint is one of the host's URLs, to which every event is sent.
type Endpoint struct {
	// ID is derived from PublicURL. It identifies the endpoint in the database, in logs and in
	// histories.
	ID string
	// PublicURL is the URL without its user, password and query, which may be credentials. Those can
	// therefore be changed without making it a different endpoint.
	PublicURL string

	url     string
	signers []*standardwebhooks.Webhook
}

// Endpoints are the endpoints that the operator has configured.
type Endpoints []*Endpoint

// ParseEndpoints reads a list of URLs, each followed by its secrets, separated by spaces or commas. A
// request is signed with every secret, so a secret is rotated by listing both for a while. The errors
// never quote the setting, because it holds secrets.
func ParseEndpoints(setting string) (Endpoints, error) {
	var endpoints Endpoints
	for _, word := range strings.FieldsFunc(setting, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		n := len(endpoints)
		if n > 0 && !strings.Contains(word, "://") {
			if err := endpoints[n-1].addSecret(word); err != nil {
				return nil, fmt.Errorf("webhook endpoint %d: %w", n, err)
			}
			continue
		}
		endpoint, ok := newEndpoint(word)
		if !ok {
			return nil, fmt.Errorf("webhook endpoint %d must start with a full http or https URL", n+1)
		}
		if endpoints.Find(endpoint.ID) != nil {
			return nil, fmt.Errorf("webhook endpoint %d has the host and path of an earlier one", n+1)
		}
		endpoints = append(endpoints, endpoint)
	}
	for i, endpoint := range endpoints {
		if len(endpoint.signers) == 0 {
			return nil, fmt.Errorf("webhook endpoint %d needs a secret after its URL: %s", i+1, secretRecipe)
		}
	}
	return endpoints, nil
}

// Find returns the endpoint with that id, or nil.
func (es Endpoints) Find(id string) *Endpoint {
	if i := slices.IndexFunc(es, func(e *Endpoint) bool { return e.ID == id }); i >= 0 {
		return es[i]
	}
	return nil
}

func newEndpoint(raw string) (*Endpoint, bool) {
	u, err := url.Parse(raw)
	if err != nil {
		return nil, false
	}
	if weburl.Origin(raw) == "" {
		return nil, false
	}
	public := u.Scheme + "://" + u.Host + u.EscapedPath()
	return &Endpoint{ID: domain.Request{Op: public}.ID("ep"), PublicURL: public, url: raw}, true
}

func (e *Endpoint) addSecret(secret string) error {
	invalid := fmt.Errorf("secret %d must be %s and at least %d bytes in base64: %s", len(e.signers)+1, secretPrefix, minSecretBytes, secretRecipe)
	encoded, prefixed := strings.CutPrefix(secret, secretPrefix)
	key, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil {
		return invalid
	}
	if !prefixed || len(key) < minSecretBytes {
		return invalid
	}
	signer, err := standardwebhooks.NewWebhookRaw(key)
	e.signers = append(e.signers, signer)
	return err
}
