package transactions

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// SetGrant gives the group's subscription a grant, or removes its grant if grant is nil. The
// subscription's workflow then sends the mail and sets the timers.
func SetGrant(ctx context.Context, db *store.Store, actor domain.Actor, groupID string, grant *domain.Grant) error {
	return db.Tx(ctx, func(tx *store.Store) error {
		snap, account, err := tx.LockGroupAccount(ctx, groupID, actor)
		if err != nil {
			return err
		}
		if err := snap.RequireMember(); err != nil {
			return err
		}
		sub := &account.Subscription
		if grant == nil && sub.Grant == nil {
			return nil // There is no grant to remove.
		}
		event, data := domain.EventGrantRemoved, domain.EventData{}
		if grant != nil {
			if err := grant.Validate(snap.Program); err != nil {
				return err
			}
			event, data = domain.EventGrantSet, domain.EventData{"grant": grant}
		}
		sub.Grant = grant
		if err := tx.SaveSubscription(ctx, sub); err != nil {
			return err
		}
		if err := tx.AppendEvent(ctx, actor, snap.Group.Scope(), event, data); err != nil {
			return err
		}
		return tx.EnqueueSubscriptionWake(ctx, snap.Group.Scope())
	})
}
