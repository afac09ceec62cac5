package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

type formerRoleRow struct {
	Role    string    `gorm:"column:role"`
	EndedAt time.Time `gorm:"column:ended_at"`
}

func (r formerRoleRow) toDomain() domain.FormerRole { return domain.FormerRole(r) }

// SaveRole writes a member's role and services, and records when their previous role ended. The caller holds
// the subscription's lock.
func (s *Store) SaveRole(ctx context.Context, m *domain.Member) error {
	err := s.Exec(ctx, "record a former role", `
		INSERT INTO former_roles (group_id, user_id, role, ended_at)
		SELECT group_id, user_id, role, ? FROM members WHERE group_id = ? AND user_id = ? AND role <> ?
		ON CONFLICT (group_id, user_id, role) DO UPDATE SET ended_at = excluded.ended_at`, s.Now(), m.GroupID, m.UserID, m.Role)
	if err != nil {
		return err
	}
	return wrap("save a member's role", s.DB(ctx).Select("role", "services").Updates(new(memberRow(*m))).Error)
}

// ListFormerRoles lists the roles that a member has given up or lost since they joined.
func (s *Store) ListFormerRoles(ctx context.Context, groupID, userID string) ([]domain.FormerRole, error) {
	return list[formerRoleRow]("list former roles", s.DB(ctx).Raw(
		`SELECT role, ended_at FROM former_roles WHERE group_id = ? AND user_id = ?`, groupID, userID))
}

// ReassignInvitationsToRoles makes the owner the inviter of the invitations that a user made to any of the roles.
func (s *Store) ReassignInvitationsToRoles(ctx context.Context, group *domain.Group, userID string, roles []string) error {
	return s.Exec(ctx, "reassign invitations to roles", `
		UPDATE invitations SET inviter_id = ? WHERE group_id = ? AND inviter_id = ? AND role IN ?`, group.OwnerID, group.ID, userID, roles)
}

// FindOpenPurchaseBy returns the group's open purchase if that user made it, and nil otherwise. It leaves out a
// purchase for an invitation. Only the audit trail says who made a purchase.
func (s *Store) FindOpenPurchaseBy(ctx context.Context, group *domain.Group, userID string) (*domain.Purchase, error) {
	// The conditions on the position let the search use the two partial indexes of events.
	return find[purchaseRow]("find a user's open purchase", s.DB(ctx).Where(`
		subscription_id = ? AND group_id = ? AND is_open AND invitation_id = '' AND EXISTS (
			SELECT FROM events e WHERE e.type = ? AND e.actor = ? AND e.data ->> 'purchase_id' = purchases.id
			AND (e.position IS NULL OR (e.position IS NOT NULL AND e.group_id = purchases.group_id)))`,
		group.SubscriptionID, group.ID, domain.EventPurchaseCreated, domain.Actor{UserID: userID}.String()))
}
