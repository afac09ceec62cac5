package billing

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
)

// step is one of the requests by which a change is made. Most changes take only stepProrate.
//
// Stripe prorates from a subscription's lines, and those are lower than what was paid for while a reduction
// waits for the renewal. A prorated change then takes all three steps, in this order. Each step is chosen from
// Stripe's state alone, so a retry goes on from wherever the last attempt stopped.
type step string

// The steps. Their values are appended to the change's idempotency key.
const (
	// stepRaise puts the lines back to what was paid for, without prorations.
	stepRaise step = "/raise"
	// stepProrate changes what the period is paid for.
	stepProrate step = ""
	// stepRenewal sets the lines to what the renewal should bill, without prorations.
	stepRenewal step = "/renewal"
)

// nextStep returns the step that a change needs next. The change has been adapted to the subscription.
func (s runningSubscription) nextStep(change domain.Change) step {
	// Seats that were freed without a credit get none when the plan or the interval changes either.
	forfeitsSeats := s.items.Plan == s.paid.items.Plan && (change.Plan != s.items.Plan || change.Interval != s.items.Interval)
	switch {
	case s.paid.next == nil && change.Next == nil:
		return stepProrate
	case change.Equal(s.paid.items):
		return stepRenewal
	case s.items.Equal(s.paid.items) || forfeitsSeats:
		return stepProrate
	}
	return stepRaise
}

// buildStep returns the update that takes one step of a change.
func (c *Client) buildStep(ctx context.Context, ref CustomerRef, sub runningSubscription, change domain.Change, next step) (subscriptionUpdate, error) {
	metadata := sub.eraseNote()
	switch {
	case next == stepRaise && sub.items.Plan != sub.paid.items.Plan:
		change, metadata = unprorated(sub.paid.items), sub.note(sub.paid.items, sub.paid.next)
	case next == stepRaise:
		change = unprorated(sub.paid.items)
	case next == stepProrate && change.IsDowngrade():
		metadata = sub.note(change.Items, change.Next)
	case next == stepRenewal && change.Next != nil:
		change, metadata = unprorated(*change.Next), sub.note(change.Items, nil)
	case next == stepRenewal:
		change = unprorated(change.Items)
	}
	update, err := c.buildUpdate(ctx, ref, sub, change)
	update.metadata = metadata
	return update, err
}

func unprorated(items domain.Items) domain.Change {
	return domain.Change{Items: items, Proration: domain.NotProrated}
}
