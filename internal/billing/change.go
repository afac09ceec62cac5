package billing

import (
	"context"
	"errors"
	"net/http"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// ApplyChange updates the running subscription to have the change's items, and does nothing if it
// already has them. A line that stays keeps its price, however old, and lines with unknown prices
// are left alone. key is the idempotency key.
//
// If the change is billed at once and the payment fails, nothing changes and ApplyChange refuses with
// PaymentFailed. With the reason ReasonAuthentication it leaves a pending update, which ReadState shows
// and Stripe applies once its invoice is paid.
//
// If no subscription is running, it refuses with SubscriptionRequired or SubscriptionExpired. The change
// is first adapted to Stripe's current state by domain.Change.Against, which may refuse it too.
func (c *Client) ApplyChange(ctx context.Context, key string, ref CustomerRef, change domain.Change) error {
	const maxSteps = 3
	for range maxSteps {
		var done bool
		err := withUsableKey(key, func(key string) error {
			sub, adapted, err := c.readChange(ctx, ref, change)
			if err != nil {
				return err
			}
			next := sub.nextStep(adapted)
			update, err := c.buildStep(ctx, ref, sub, adapted, next)
			if err != nil {
				return err
			}
			done = next == stepRenewal || (next == stepProrate && adapted.Next == nil)
			return c.sendUpdate(ctx, key+string(next), update, change.MembersOnly)
		})
		if err != nil {
			return c.explainChargeError(err)
		}
		if done {
			return nil
		}
	}
	return errors.New("the subscription was edited in Stripe while it was being changed")
}

// sendUpdate sends an update, unless it is empty. membersOnly says that it follows members who have already
// joined or left.
func (c *Client) sendUpdate(ctx context.Context, key string, update subscriptionUpdate, membersOnly bool) error {
	if update.isEmpty() {
		return nil
	}
	params := update.params(ctx, key)
	params.Metadata = update.metadata
	if update.invoiceMonthly {
		params.PendingInvoiceItemInterval = &stripe.SubscriptionPendingInvoiceItemIntervalParams{Interval: new(string(catalog.Month))}
	}
	if needsCardSaving(update.sub.Subscription) {
		onSubscription := stripe.SubscriptionPaymentSettingsSaveDefaultPaymentMethodOnSubscription
		params.PaymentSettings = &stripe.SubscriptionPaymentSettingsParams{SaveDefaultPaymentMethod: new(string(onSubscription))}
	}
	if !update.isDueNow() {
		return c.sendDeferredUpdate(ctx, key, update, params)
	}
	if membersOnly {
		return c.sendFirstMemberCharge(ctx, key, update, params)
	}
	params.PaymentBehavior = new("error_if_incomplete")
	err := c.sendCharge(ctx, key, update, params)
	if asResponseError(err).requiresAuthentication() {
		return c.leavePendingUpdate(ctx, key+"/confirm", update)
	}
	return err
}

// sendDeferredUpdate sends an update whose prorations wait for a later invoice.
func (c *Client) sendDeferredUpdate(ctx context.Context, key string, update subscriptionUpdate, params *stripe.SubscriptionParams) error {
	if err := c.makeRoomForProrations(ctx, key, update); err != nil {
		return err
	}
	return c.updateSubscription(update.sub.ID, params)
}

// sendCharge sends an update that Stripe invoices at once.
func (c *Client) sendCharge(ctx context.Context, key string, update subscriptionUpdate, params *stripe.SubscriptionParams) error {
	err := c.moveCreditToBalance(ctx, key, update)
	if err == nil {
		err = c.updateSubscription(update.sub.ID, params)
	}
	return c.explainInvoiceLimit(ctx, update.sub.ID, err)
}

// sendFirstMemberCharge sends the update by which a member ends a free subscription. They have joined
// already, so it is made even if it cannot be paid for. The subscription is then past due.
func (c *Client) sendFirstMemberCharge(ctx context.Context, key string, update subscriptionUpdate, params *stripe.SubscriptionParams) error {
	err := c.sendCharge(ctx, key, update, params)
	if !asResponseError(err).lacksPaymentMethod() {
		return err
	}
	params.Params, params.PaymentBehavior = idempotentParams(ctx, key+"/unpaid"), new("default_incomplete")
	return c.updateSubscription(update.sub.ID, params)
}

func (c *Client) updateSubscription(id string, params *stripe.SubscriptionParams) error {
	_, err := c.api.Subscriptions.Update(id, params)
	return sanitizeError("update subscription", err)
}

// leavePendingUpdate sends an update again after the bank has asked for 3-D Secure, this time as a
// pending update. Its invoice has a page on which the payer can confirm the payment.
func (c *Client) leavePendingUpdate(ctx context.Context, key string, update subscriptionUpdate) error {
	if next := update.sub.paid.next; next != nil && next.Plan != update.sub.paid.items.Plan {
		// The lines would have to stay those of the paid plan while the update waits, and a renewal would bill them.
		return domain.Refuse(domain.PaymentFailed).Because(domain.ReasonPendingChange)
	}
	edits, possible, err := c.emptyInsteadOfDeleting(ctx, update)
	if err != nil {
		return err
	}
	if !possible {
		return domain.Refuse(domain.PaymentFailed).Because(domain.ReasonNoConfirmation)
	}
	params := update.params(ctx, key)
	params.Items, params.PaymentBehavior = edits, new(pendingIfIncomplete)
	sub, err := c.api.Subscriptions.Update(update.sub.ID, params)
	if err != nil {
		return c.explainInvoiceLimit(ctx, update.sub.ID, sanitizeError("update subscription", err))
	}
	if sub.PendingUpdate == nil {
		return nil // The bank did not ask this time, and the change is paid for.
	}
	return domain.Refuse(domain.PaymentFailed).Because(domain.ReasonAuthentication)
}

// explainChargeError returns a refusal if err is one that the payer can mend, and otherwise err.
func (c *Client) explainChargeError(err error) error {
	switch response := asResponseError(err); {
	case response.status == http.StatusPaymentRequired:
		return domain.Refuse(domain.PaymentFailed).Because(domain.ReasonDeclined)
	case response.lacksPaymentMethod():
		return domain.Refuse(domain.PaymentFailed).Because(domain.ReasonNoPaymentMethod)
	}
	return c.clearCachesIfRejected(err)
}
