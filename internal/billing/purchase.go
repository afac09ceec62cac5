package billing

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// pendingIfIncomplete is the payment behavior with which Stripe holds an update back until its invoice is paid.
const pendingIfIncomplete = "pending_if_incomplete"

// BuyAddOn raises the quantity of a role's add-on to target and charges for it at once. The charge
// is prorated from prorationDate, which comes from a quote, or from now if that is nil. It does
// nothing if the subscription already has that many, or if a pending update to target is waiting
// for payment. It refuses with TrialActive during a trial. key is the idempotency key.
//
// Stripe responds with 200 even when the card is declined, so call ReadState to learn the outcome.
// Void a declined invoice before making another attempt under a new key.
func (c *Client) BuyAddOn(ctx context.Context, key string, ref CustomerRef, role string, target int, prorationDate *time.Time) error {
	return c.explainChargeError(withUsableKey(key, func(key string) error {
		sub, err := c.getRunningSubscription(ctx, ref)
		if err != nil {
			return err
		}
		pending, err := c.readPendingPayment(ctx, ref.Program, sub.Subscription)
		if err != nil {
			return err
		}
		if err := c.billingStateOf(ref.Program, sub.Subscription).RequireNoDowngrade(); err != nil {
			return err
		}
		if sub.items.AddOns[role] >= target || pending != nil && pending.AddOns[role] == target {
			return nil
		}
		update, err := c.buildPurchase(ctx, ref, sub, role, target)
		if err != nil {
			return err
		}
		params := update.params(ctx, key)
		params.PaymentBehavior = new(pendingIfIncomplete)
		// Stripe rejects a date from before the last renewal, and any date together with a new period.
		if prorationDate != nil && prorationDate.Unix() >= sub.CurrentPeriodStart && !update.resetAnchor {
			params.ProrationDate = new(prorationDate.Unix())
		}
		err = c.sendCharge(ctx, key, update, params)
		if asResponseError(err).isKeyReused() {
			// This purchase was already attempted under the key, and the subscription has changed
			// since. Moving on to a new key could charge the customer a second time.
			return nil
		}
		return err
	}))
}

// buildPurchase returns the update that raises a role's add-on to target. It edits only this role's lines,
// even if other lines need correcting, because a pending update cannot delete a line.
func (c *Client) buildPurchase(ctx context.Context, ref CustomerRef, sub runningSubscription, role string, target int) (subscriptionUpdate, error) {
	if sub.isTrialing() {
		return subscriptionUpdate{}, domain.Refuse(domain.TrialActive)
	}
	change := sub.items.WithAddOnsBought(role, target)
	if err := c.billingStateOf(ref.Program, sub.Subscription).CheckRestrictions(change); err != nil {
		return subscriptionUpdate{}, err
	}
	wanted, err := listItemQuantities(ref.Program, domain.Items{Plan: sub.items.Plan, AddOns: map[string]int{role: target}})
	if err != nil {
		return subscriptionUpdate{}, err
	}
	addOn := wanted[len(wanted)-1] // Only the plan can come before it.
	update, err := sub.newUpdate(change, []itemQuantity{addOn})
	if err != nil {
		return subscriptionUpdate{}, err
	}
	update.edits, err = c.buildIncreaseEdits(ctx, sub, addOn)
	return update, err
}
