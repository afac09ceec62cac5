package activities

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// notifyOwner queues a mail to the owner about what someone else has done, if there is one to send.
func notifyOwner(ctx context.Context, tx *store.Store, scope domain.Scope, ownerID string, notice domain.OwnerNotice) error {
	if notice.Kind == "" {
		return nil
	}
	return tx.EnqueueNotice(ctx, scope, notice.Kind, notice.Facts, ownerID)
}

// notifyOfPurchase tells the owner of a purchase that has just been paid, unless they made it.
func notifyOfPurchase(ctx context.Context, tx *store.Store, sub *domain.Subscription, p *domain.Purchase, scope domain.Scope) error {
	buyer, err := tx.GetBuyer(ctx, p)
	if err != nil {
		return err
	}
	seats := domain.SeatCount{Role: p.Role, Quantity: p.Quantity}
	return notifyOwner(ctx, tx, scope, sub.OwnerID, sub.SeatNotice(domain.NoticeSeatsBought, buyer, seats))
}

// notifyOfRelease tells the owner of a change that Stripe has just made, if someone else has released seats by it.
func notifyOfRelease(ctx context.Context, tx *store.Store, account *domain.BillingAccount, change *domain.RequestedChange) error {
	if change.Release == nil || len(account.Groups) == 0 {
		return nil
	}
	sub := &account.Subscription
	return notifyOwner(ctx, tx, account.Scope(), sub.OwnerID, sub.SeatNotice(domain.NoticeSeatsReleased, change.Request.Actor, *change.Release))
}
