package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// InsertAttempt stores an attempt, and reports whether it is the user's first on that link. It stores nothing for
// a user who is being deleted.
func (s *Store) InsertAttempt(ctx context.Context, a *domain.Attempt) (first bool, err error) {
	insert := s.DB(ctx).Exec(`
		INSERT INTO wrong_recipients (link_id, user_id, group_id, reason, created_at)
		SELECT ?, id, ?, ?, ? FROM users WHERE id = ? FOR KEY SHARE
		ON CONFLICT DO NOTHING`, a.LinkID, a.GroupID, a.Reason, a.CreatedAt, a.UserID)
	return insert.RowsAffected == 1, wrap("insert a wrong recipient's attempt", insert.Error)
}

// AttemptWithEmail is an attempt together with the address that its user has now.
type AttemptWithEmail struct {
	domain.Attempt
	Email string
}

type wrongRecipientRow struct {
	LinkID    string          `gorm:"column:link_id"`
	UserID    string          `gorm:"column:user_id"`
	GroupID   string          `gorm:"column:group_id"`
	Reason    domain.Mismatch `gorm:"column:reason"`
	CreatedAt time.Time       `gorm:"column:created_at"`
}

type attemptWithEmailRow struct {
	Attempt wrongRecipientRow `gorm:"embedded"`
	Email   string            `gorm:"column:email"`
}

func (r attemptWithEmailRow) toDomain() AttemptWithEmail {
	return AttemptWithEmail{Attempt: domain.Attempt(r.Attempt), Email: r.Email}
}

// ListAttemptsBy lists a user's latest attempts, newest first.
func (s *Store) ListAttemptsBy(ctx context.Context, userID string, limit int) ([]AttemptWithEmail, error) {
	return s.listAttempts(ctx, "user_id", []string{userID}, limit)
}

// ListAttemptsOn lists up to limit of the latest attempts on each of the invitations, newest first.
func (s *Store) ListAttemptsOn(ctx context.Context, invitationIDs []string, limit int) ([]AttemptWithEmail, error) {
	return s.listAttempts(ctx, "link_id", invitationIDs, limit)
}

func (s *Store) listAttempts(ctx context.Context, column string, values []string, limit int) ([]AttemptWithEmail, error) {
	return list[attemptWithEmailRow]("list the attempts of wrong recipients", s.DB(ctx).Raw(`
		SELECT w.*, u.email
		FROM (
			SELECT *, row_number() OVER (PARTITION BY `+column+` ORDER BY created_at DESC) AS n
			FROM wrong_recipients WHERE `+column+` IN ?
		) w JOIN users u ON u.id = w.user_id
		WHERE n <= ? ORDER BY w.created_at DESC`, values, limit))
}
