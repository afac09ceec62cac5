package transactions

import (
	"context"
	"slices"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// AssignServices replaces a member's services. Slots are counted under the same lock as seats, so
// concurrent requests cannot exceed them.
func AssignServices(ctx context.Context, db *store.Store, actor domain.Actor, groupID, userID string, wanted []string) error {
	return db.Tx(ctx, func(tx *store.Store) error {
		member, snap, err := tx.LockMember(ctx, groupID, userID, actor)
		if err != nil {
			return err
		}
		counts, err := tx.CountServices(ctx, groupID)
		if err != nil {
			return err
		}
		services, err := snap.AssignServices(member, wanted, counts)
		if err != nil {
			return err
		}
		if slices.Equal(services, member.Services) {
			return nil
		}
		member.Services = services
		if err := tx.SaveServices(ctx, member); err != nil {
			return err
		}
		return tx.AppendEvent(ctx, actor, snap.Group.Scope(), domain.EventServicesChanged, domain.EventData{"user_id": userID, "services": services})
	})
}
