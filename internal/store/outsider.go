package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// outsiderQuery has a row for each open invitation, and one without an invitation if there is none.
var outsiderQuery = `
	SELECT u.id, u.email_key, u.profile_as_of, ` + deletedAtColumn + `, ` + invitationColumns + `, d.departed_at
	FROM (SELECT) one
	LEFT JOIN users u ON u.id = $1
	LEFT JOIN invitations i ON i.email_key = ANY (ARRAY[u.email_key, $2]) AND i.email_key <> '' AND i.is_open
		AND (SELECT g.closed_at IS NULL AND $3 IN ('', g.program) AND $4 IN ('', g.id) FROM groups g WHERE g.id = i.group_id)
	LEFT JOIN departures d ON d.group_id = i.group_id AND d.user_id = $1`

// GetOutsider reads, in one query, what explains why a user has no access apart from their memberships. It lists the
// invitations to their stored address and to claimedEmailKey. An empty program or groupID stands for any.
func (s *Store) GetOutsider(ctx context.Context, userID, claimedEmailKey, program, groupID string) (domain.Outsider, error) {
	type outsiderRow struct {
		User        userRow       `gorm:"embedded"`
		ProfileAsOf time.Time     `gorm:"column:profile_as_of"`
		DeletedAt   time.Time     `gorm:"column:user_deleted_at"`
		Invitation  invitationRow `gorm:"embedded;embeddedPrefix:i_"`
		DepartedAt  time.Time     `gorm:"column:departed_at"`
	}
	rows, err := ListRows[outsiderRow]("explain a lack of access", s.rawQuery(ctx, outsiderQuery, userID, claimedEmailKey, program, groupID))
	var outsider domain.Outsider
	for _, row := range rows {
		outsider.ProfileAsOf, outsider.DeletedAt = row.ProfileAsOf, row.DeletedAt
		if row.User.ID != "" {
			outsider.User = new(row.User.toDomain())
		}
		if row.Invitation.ID != "" {
			outsider.Invitations = append(outsider.Invitations, domain.ReceivedInvitation{Invitation: row.Invitation.toDomain(), DepartedAt: row.DepartedAt})
		}
	}
	return outsider, err
}
