package store

import (
	"context"

	"github.com/seatshare/seatshare/internal/catalog"
)

// CountOtherGroups counts the program's groups that a user is in, apart from the given one. The count cannot
// rise while the user's row is locked. It returns 0 without a query if the program has no limit on them.
func (s *Store) CountOtherGroups(ctx context.Context, p *catalog.Program, userID, groupID string) (n int, err error) {
	if p.MaxGroupsPerUser == catalog.Unlimited {
		return 0, nil
	}
	err = s.DB(ctx).Raw(`
		SELECT count(*) FROM members JOIN groups ON groups.id = group_id
		WHERE user_id = ? AND program = ? AND group_id <> ?`, userID, p.Key, groupID).Scan(&n).Error
	return n, wrap("count a user's groups", err)
}
