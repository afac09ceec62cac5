package store

import (
	"context"
	"time"
)

// recordDeparture records that a user has just stopped being a member of a group.
func (s *Store) recordDeparture(ctx context.Context, groupID, userID string) error {
	return s.Exec(ctx, "record a departure", `
		INSERT INTO departures (group_id, user_id, departed_at) VALUES (?, ?, ?)
		ON CONFLICT (group_id, user_id) DO UPDATE SET departed_at = excluded.departed_at`, groupID, userID, s.Now())
}

// FindDepartureTime returns when a user last left a group or was taken out of it, or when the group was
// closed. It returns the zero time if none of these has happened.
func (s *Store) FindDepartureTime(ctx context.Context, groupID, userID string) (at time.Time, err error) {
	err = s.DB(ctx).Raw(`
		SELECT departed_at FROM departures WHERE group_id = @group AND user_id = @user
		UNION ALL SELECT closed_at FROM groups WHERE id = @group AND closed_at IS NOT NULL
		ORDER BY 1 DESC LIMIT 1`, map[string]any{"group": groupID, "user": userID}).Scan(&at).Error
	return at, wrap("find a departure", err)
}
