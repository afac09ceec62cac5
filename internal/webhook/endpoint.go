// Package webhook calls the host's endpoints with events, in the Standard Webhooks format.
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
	secretPrefix   = "whsec_"
	minSecretBytes = 24 // the least that the standard allows
	secretRecipe   = "make one with `echo whsec_$(openssl rand -base64 32)`"
)

// Endpoint is a URL of the host's that is sent every event.
type Endpoint struct {
	// ID is derived from PublicURL, and stands for the endpoint in the database, logs and histories.
	ID string
	// PublicURL lacks the URL's user, password and query, which may be credentials. They can
	// therefore change without making it another endpoint.
	PublicURL string

	url     string
	signers []*standardwebhooks.Webhook
}

// Endpoints are the operator's endpoints.
type Endpoints []*Endpoint

// ParseEndpoints reads URLs that are each followed by their secrets, all parted by spaces or commas.
// Every secret signs, so one is rotated by listing two for a while. Its errors quote nothing.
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
	if err != nil || weburl.Origin(raw) == "" {
		return nil, false
	}
	public := u.Scheme + "://" + u.Host + u.EscapedPath()
	return &Endpoint{ID: domain.Request{Op: public}.ID("ep"), PublicURL: public, url: raw}, true
}

func (e *Endpoint) addSecret(secret string) error {
	encoded, prefixed := strings.CutPrefix(secret, secretPrefix)
	key, err := base64.StdEncoding.DecodeString(encoded)
	if !prefixed || err != nil || len(key) < minSecretBytes {
		return fmt.Errorf("secret %d must be %s and at least %d bytes in base64: %s", len(e.signers)+1, secretPrefix, minSecretBytes, secretRecipe)
	}
	signer, err := standardwebhooks.NewWebhookRaw(key)
	e.signers = append(e.signers, signer)
	return err
}
