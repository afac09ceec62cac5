package transactions

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// AbandonPurchase marks an open purchase to end unpaid, and wakes the subscription's workflow to void
// its invoice. The caller holds the subscription's lock.
func AbandonPurchase(ctx context.Context, tx *store.Store, scope domain.Scope, id string, reason domain.UnpaidReason) error {
	p, err := tx.GetPurchase(ctx, id)
	if err != nil {
		return err
	}
	if !p.Status.Open() {
		return nil // The purchase has already been paid or has ended.
	}
	p.Abandon(reason)
	if err := tx.SavePurchase(ctx, p); err != nil {
		return err
	}
	return tx.EnqueueSubscriptionWake(ctx, scope)
}
