package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// deletedAtColumn selects when the user whose id is the parameter $1 was last deleted.
const deletedAtColumn = `(SELECT deleted_at FROM user_deletions WHERE user_id = $1) AS user_deleted_at`

// GetDatabaseTime returns the time on the database's clock. Deletions and Seatshare's own tokens are both
// dated by that one clock, so their order does not depend on the clocks of two machines.
func (s *Store) GetDatabaseTime(ctx context.Context) (now time.Time, err error) {
	err = s.DB(ctx).Raw(`SELECT clock_timestamp()`).Scan(&now).Error
	return now, wrap("read the database's clock", err)
}

// RecordDeletion records that a user has just been deleted.
func (s *Store) RecordDeletion(ctx context.Context, userID string) error {
	return s.Exec(ctx, "record a deletion", `
		INSERT INTO user_deletions (user_id, deleted_at) VALUES (?, clock_timestamp())
		ON CONFLICT (user_id) DO UPDATE SET deleted_at = excluded.deleted_at`, userID)
}

// CheckTokenIsCurrent returns the refusal unauthenticated if the user was deleted after a token of theirs
// was issued. It costs one lookup by primary key.
func (s *Store) CheckTokenIsCurrent(ctx context.Context, userID string, issuedAt time.Time) error {
	var deletedAt time.Time
	if err := s.rawQuery(ctx, `SELECT deleted_at FROM user_deletions WHERE user_id = $1`, userID).Scan(&deletedAt).Error; err != nil {
		return wrap("find a deletion", err)
	}
	return domain.CheckIssuedAfterDeletion(issuedAt, deletedAt)
}
