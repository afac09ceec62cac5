package billing

import (
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/stripe/stripe-go/v76/webhook"
)

// WebhookEvents are the types that a webhook endpoint should subscribe to. invoice.created is left
// out on purpose: Stripe delays billing until that one is answered.
var WebhookEvents = []string{
	"checkout.session.completed",
	"customer.deleted",
	"customer.subscription.created",
	"customer.subscription.deleted",
	"customer.subscription.paused",
	"customer.subscription.pending_update_applied",
	"customer.subscription.pending_update_expired",
	"customer.subscription.resumed",
	"customer.subscription.updated",
	"invoice.paid",
	"invoice.payment_action_required",
	"invoice.payment_failed",
	"invoice.voided",
}

// ErrBadSignature refuses a body that no known secret has signed in the last five minutes.
var ErrBadSignature = errors.New("the Stripe signature is missing, wrong or too old")

// Event is a nudge to read a customer again. Nothing else in a webhook is used, since its shape
// follows the account's API version and its state may be stale.
type Event struct {
	ID   string
	Type string
	// CustomerID is empty when the event is about no customer.
	CustomerID string
}

// Webhooks verifies Stripe's webhooks.
type Webhooks struct{ secrets []string }

// NewWebhooks takes several secrets, because a rolled one overlaps its successor for a day.
func NewWebhooks(secrets []string) (*Webhooks, error) {
	if len(secrets) == 0 || slices.ContainsFunc(secrets, func(s string) bool { return strings.TrimSpace(s) == "" }) {
		return nil, errors.New("a Stripe webhook secret is missing or empty")
	}
	return &Webhooks{slices.Clone(secrets)}, nil
}

// Verify checks a webhook's signature and reads its ids. Its only error is ErrBadSignature: a signed
// body of any other shape is an event about no customer, since sending it again would not help.
func (w *Webhooks) Verify(payload []byte, signatureHeader string) (Event, error) {
	signed := func(secret string) bool { return webhook.ValidatePayload(payload, signatureHeader, secret) == nil }
	if !slices.ContainsFunc(w.secrets, signed) {
		return Event{}, ErrBadSignature
	}
	event := Event{ID: textAt(payload, "id"), Type: textAt(payload, "type")}
	for _, path := range customerPaths {
		if id := textAt(payload, path...); customerID.MatchString(id) {
			event.CustomerID = id
			break
		}
	}
	return event, nil
}

var customerID = regexp.MustCompile(`^cus_[\w-]+$`)

// customerPaths are where an event may name its customer: by id, expanded, as the object itself,
// or as a thin event's related object.
var customerPaths = [][]string{
	{"data", "object", "customer"},
	{"data", "object", "customer", "id"},
	{"data", "object", "id"},
	{"related_object", "id"},
}

// textAt returns the string at a path of keys, or "" if the document has none there.
func textAt(document json.RawMessage, path ...string) string {
	for _, key := range path {
		var object map[string]json.RawMessage
		if json.Unmarshal(document, &object) != nil {
			return ""
		}
		document = object[key]
	}
	var text string
	if json.Unmarshal(document, &text) != nil {
		return ""
	}
	return text
}
