package transactions

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// SyncBilledMembers wakes the subscription's workflow after a change of members, if that can concern its bill.
func SyncBilledMembers(ctx context.Context, tx *store.Store, snap *domain.Snapshot) error {
	if !snap.Subscription.FollowsMembers(snap.Program) {
		return nil
	}
	return tx.EnqueueSubscriptionWake(ctx, snap.Group.Scope())
}
