package transactions

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// WatchForPayment records that the payer has just been sent to Stripe to pay, and wakes the
// subscription's workflow. It then reads Stripe by itself until they have paid, in case no webhook comes.
func WatchForPayment(ctx context.Context, tx *store.Store, subscriptionID string) error {
	account, err := tx.LockAccount(ctx, subscriptionID)
	if err != nil {
		return err
	}
	account.Subscription.PaymentOpenedAt = &account.Now
	if err := tx.SaveSubscription(ctx, &account.Subscription); err != nil {
		return err
	}
	return tx.EnqueueSubscriptionWake(ctx, account.Scope())
}

// DetachCustomer removes a Stripe customer from a subscription, and returns the subscription's revision
// afterwards. The caller has made sure that Stripe bills that customer nothing in the program. If the
// subscription has another customer by now, nothing changes.
func DetachCustomer(ctx context.Context, db *store.Store, actor domain.Actor, subscriptionID, customerID string) (revision int64, err error) {
	err = db.Tx(ctx, func(tx *store.Store) error {
		account, err := tx.LockAccount(ctx, subscriptionID)
		if err != nil {
			return err
		}
		sub := &account.Subscription
		if sub.StripeCustomerID != customerID {
			return nil
		}
		sub.DetachCustomer()
		revision = sub.Revision
		if err := tx.SaveSubscription(ctx, sub); err != nil {
			return err
		}
		if err := tx.AppendAccountEvent(ctx, actor, account, domain.EventCustomerDetached, domain.EventData{"stripe_customer_id": customerID}); err != nil {
			return err
		}
		return tx.EnqueueSubscriptionWake(ctx, account.Scope())
	})
	return revision, err
}

// WithdrawPaymentsAfter withdraws the subscription's open Checkouts and its unpaid change of plan, if a member
// loses their billing rights by the change. The caller holds the subscription's lock.
func WithdrawPaymentsAfter(ctx context.Context, tx *store.Store, snap *domain.Snapshot, change domain.RoleChange) error {
	if !change.EndsBilling() || snap.Subscription.StripeCustomerID == "" {
		return nil
	}
	account, err := tx.GetAccount(ctx, snap.Subscription.ID)
	if err != nil {
		return err
	}
	account.Subscription.WithdrawPayments()
	if err := tx.SaveSubscription(ctx, &account.Subscription); err != nil {
		return err
	}
	return tx.EnqueueSubscriptionWake(ctx, account.Scope())
}

// OfferTrial records that the subscription's owner is about to get a Checkout with a trial. That trial is theirs,
// even if the group has another owner by the time that Seatshare hears of it.
func OfferTrial(ctx context.Context, db *store.Store, subscriptionID string) error {
	return db.Tx(ctx, func(tx *store.Store) error {
		account, err := tx.LockAccount(ctx, subscriptionID)
		if err != nil {
			return err
		}
		if account.Subscription.HadTrial {
			return nil
		}
		account.Subscription.TrialOwnerID = account.Subscription.OwnerID
		return tx.SaveSubscription(ctx, &account.Subscription)
	})
}
