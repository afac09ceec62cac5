// Package activities holds the steps that workflows run: one idempotent business step each.
//
// Any of them may be run again after it has committed, and must then recognise its own work.
// Arguments and results enter workflow histories, so they hold ids and keys; anything personal or
// secret travels sealed. A refusal is a result, not an error: errors are faults, and are retried.
package activities

import (
	"context"
	"log/slog"
	"time"

	"github.com/seatshare/seatshare/internal/auth"
	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/mail"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/webhook"
)

// Activities are the steps, with what they work on. Every exported method is an activity.
type Activities struct {
	Store   *store.Store
	Billing *billing.Client
	Mailer  *mail.Mailer
	Keyring *auth.Keyring
	Limits  domain.Limits
	Log     *slog.Logger
	// PublicURL is where Seatshare is reached. Mail sends users to AppURL, or else to the hosted pages.
	PublicURL string
	AppURL    string
	// Endpoints are sent every event. MaxWebhookWait is the longest wait between two attempts.
	Endpoints      webhook.Endpoints
	MaxWebhookWait time.Duration
}

// The purposes that values are sealed for on their way through a history.
const (
	SealedAddress = "workflow.address"
	SealedURL     = "workflow.url"
)

// Outcome is the result of a step that may be refused.
type Outcome struct {
	Refusal *domain.Error `json:"refusal,omitempty"`
}

// Err returns the refusal, or nil.
func (o Outcome) Err() error {
	if o.Refusal == nil {
		return nil
	}
	return o.Refusal
}

// toOutcome tells a refusal from a fault.
func toOutcome(err error) (Outcome, error) {
	if refusal := domain.AsRefusal(err); refusal != nil {
		return Outcome{Refusal: refusal}, nil
	}
	return Outcome{}, err
}

// idempotently runs fn in a transaction, unless the request has had its effect.
func (a *Activities) idempotently(ctx context.Context, req domain.Request, fn func(tx *store.Store) error) error {
	_, err := store.Idempotently(ctx, a.Store, req.Op, func(tx *store.Store) (struct{}, error) { return struct{}{}, fn(tx) })
	return err
}

// syncBilledMembers has the bill follow a change of members, where it does.
func syncBilledMembers(ctx context.Context, tx *store.Store, snap *domain.Snapshot) error {
	if !domain.BillsPerMember(snap.Program) || snap.Subscription.StripeCustomerID == "" {
		return nil
	}
	return tx.EnqueueSubscriptionWake(ctx, snap.Group.Scope())
}
