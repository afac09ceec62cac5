package store

import (
	"context"
	"slices"

	"github.com/seatshare/seatshare/internal/domain"
)

// CountServices counts the members of a group who have each service.
func (s *Store) CountServices(ctx context.Context, groupID string) (domain.ServiceCounts, error) {
	return s.counts(ctx, `
		SELECT key, count(*) AS n FROM members, jsonb_array_elements_text(services) AS key
		WHERE group_id = ? GROUP BY key`, groupID)
}

// AssignServices replaces a member's services. Slots are counted under the same lock as seats.
func (s *Store) AssignServices(ctx context.Context, actor domain.Actor, groupID, userID string, wanted []string) error {
	return s.editMember(ctx, actor, groupID, userID, func(tx *Store, snap *domain.Snapshot, member *domain.Member) error {
		holders, err := tx.CountServices(ctx, groupID)
		if err != nil {
			return err
		}
		services, err := snap.AssignServices(member, wanted, holders)
		if err != nil || slices.Equal(services, member.Services) {
			return err
		}
		member.Services = services
		if err := tx.db(ctx).Select("services").Updates(member).Error; err != nil {
			return err
		}
		return tx.AppendEvent(ctx, actor, snap.Group.Scope(), domain.EventServicesChanged, domain.EventData{"user_id": userID, "services": services})
	})
}
