package activities

import (
	"context"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// HandOver tells Stripe of a transfer: it withdraws whatever the former owner could still pay, and gives the
// customer to the new owner. A refusal for good is reported to the operator, and holds nothing up.
func (a *Activities) HandOver(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil {
		return err
	}
	handover := account.Subscription.Handover
	if handover == nil {
		return nil
	}
	owner, err := a.userOrZero(ctx, account.Subscription.OwnerID)
	if err != nil {
		return err
	}
	refused := a.Billing.HandOver(ctx, billing.CustomerOf(account), *handover, *owner, account.InvoiceToVoid())
	if billing.IsPermanent(refused) {
		const message = "Stripe refused a part of a transfer; check the customer's payment methods and details there"
		a.Log.ErrorContext(ctx, message, "subscription", subscriptionID, "error", refused)
	} else if refused != nil {
		return refused
	}
	return a.Store.Tx(ctx, func(tx *store.Store) error {
		account, err := tx.LockAccount(ctx, subscriptionID)
		if err != nil {
			return err
		}
		sub := &account.Subscription
		if !sub.FinishHandover(*handover) {
			return nil
		}
		if err := tx.SaveSubscription(ctx, sub); err != nil {
			return err
		}
		if handover.Vacated && sub.Status.Running() {
			if err := tx.AppendAccountEvent(ctx, domain.System, account, domain.EventCancelRequested, domain.EventData{}); err != nil {
				return err
			}
		}
		if refused == nil {
			return nil
		}
		data := domain.EventData{"transfer_id": handover.TransferID, "stripe_customer_id": sub.StripeCustomerID}
		return tx.AppendAccountEvent(ctx, domain.System, account, domain.EventHandoverFailed, data)
	})
}
