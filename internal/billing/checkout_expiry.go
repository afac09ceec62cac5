package billing

import (
	"context"
	"slices"
	"time"

	"github.com/stripe/stripe-go/v76"
)

// minSessionTimeLeft is how long an open Checkout session must still be valid to be reused, so that
// the customer has time to pay.
const minSessionTimeLeft = time.Hour

// ExpireCheckouts expires the subscription's open Checkout sessions. Call ReadState afterwards to
// learn whether one of them was paid first.
func (c *Client) ExpireCheckouts(ctx context.Context, ref CustomerRef) error {
	_, _, err := c.expireOpenSessions(ctx, ref, "")
	if asResponseError(err).isNotFound() {
		return nil // A deleted customer can pay for nothing.
	}
	return err
}

// ExpireTrialCheckouts expires the subscription's open Checkout sessions that would start a trial. It reports
// whether such a session has been completed.
func (c *Client) ExpireTrialCheckouts(ctx context.Context, ref CustomerRef) (started bool, err error) {
	sessions, err := c.listSessions(ctx, ref)
	if asResponseError(err).isNotFound() {
		return false, nil
	}
	for _, s := range sessions {
		if s.Metadata[metaTrial] == "" {
			continue
		}
		completed := s.Status == stripe.CheckoutSessionStatusComplete
		if s.Status == stripe.CheckoutSessionStatusOpen {
			if completed, err = c.expireSession(ctx, s.ID); err != nil {
				return false, err
			}
		}
		started = started || completed
	}
	return started, err
}

// listSessions returns the Checkout sessions that Seatshare created for ref, each with its subscription.
func (c *Client) listSessions(ctx context.Context, ref CustomerRef) ([]*stripe.CheckoutSession, error) {
	if ref.CustomerID == "" {
		return nil, nil
	}
	params := &stripe.CheckoutSessionListParams{ListParams: listParams(ctx), Customer: &ref.CustomerID}
	params.AddExpand("data.subscription")
	sessions, err := listAll[stripe.CheckoutSession]("list Checkout sessions", c.api.CheckoutSessions.List(params).Iter)
	return slices.DeleteFunc(sessions, func(s *stripe.CheckoutSession) bool { return !ref.matchesMetadata(s.Metadata) }), err
}

// expireOpenSessions expires the open Checkout sessions that Seatshare created for ref. It keeps
// and returns at most one that has the fingerprint keepFingerprint and enough time left to pay. It
// also reports whether any session has been paid for a Stripe subscription that has not ended.
func (c *Client) expireOpenSessions(ctx context.Context, ref CustomerRef, keepFingerprint string) (kept *stripe.CheckoutSession, paid bool, err error) {
	sessions, err := c.listSessions(ctx, ref)
	if err != nil {
		return nil, false, err
	}
	paid = slices.ContainsFunc(sessions, func(s *stripe.CheckoutSession) bool {
		return s.Subscription != nil && !hasEnded(s.Subscription)
	})
	for _, s := range sessions {
		if s.Status != stripe.CheckoutSessionStatusOpen {
			continue
		}
		if !paid && kept == nil && s.Metadata[metaFingerprint] == keepFingerprint && time.Until(time.Unix(s.ExpiresAt, 0)) > minSessionTimeLeft {
			kept = s
			continue
		}
		paidFirst, err := c.expireSession(ctx, s.ID)
		if err != nil {
			return nil, false, err
		}
		paid = paid || paidFirst
	}
	return kept, paid, nil
}

// expireSession expires a Checkout session, or reports that the customer paid it first. A session
// that has already expired is not an error.
func (c *Client) expireSession(ctx context.Context, id string) (paid bool, err error) {
	_, err = c.api.CheckoutSessions.Expire(id, &stripe.CheckoutSessionExpireParams{Params: requestParams(ctx)})
	expireErr := sanitizeError("expire Checkout session", err)
	if !asResponseError(expireErr).isRejected() {
		return false, expireErr
	}
	session, err := c.api.CheckoutSessions.Get(id, &stripe.CheckoutSessionParams{Params: requestParams(ctx)})
	switch {
	case err != nil:
		return false, sanitizeError("read Checkout session", err)
	case session.Status == stripe.CheckoutSessionStatusOpen:
		return false, expireErr
	}
	return session.Status == stripe.CheckoutSessionStatusComplete, nil
}
