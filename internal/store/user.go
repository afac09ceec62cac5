package store

import (
	"context"

	"gorm.io/gorm/clause"

	"github.com/seatshare/seatshare/internal/domain"
)

// rowLock is FOR NO KEY UPDATE, which leaves foreign keys to the row free.
var rowLock = clause.Locking{Strength: "NO KEY UPDATE"}

// GetUser returns a user.
func (s *Store) GetUser(ctx context.Context, id string) (*domain.User, error) {
	return one[domain.User](s.db(ctx).Where("id = ?", id))
}

// FindLocaleByEmail returns the locale of a user with that address, or "" if none is known.
func (s *Store) FindLocaleByEmail(ctx context.Context, emailKey string) (locale string, err error) {
	err = s.db(ctx).Raw(`SELECT locale FROM users WHERE email_key = ? AND locale <> '' LIMIT 1`, emailKey).Scan(&locale).Error
	return locale, err
}

// SaveUser creates or updates a user. What the host leaves out keeps its stored value.
func (s *Store) SaveUser(ctx context.Context, u domain.User) error {
	return s.db(ctx).Exec(`
		INSERT INTO users AS u (id, email, email_key, name, locale, photo_url, created_at) VALUES (?, ?, ?, ?, ?, ?, ?)
		ON CONFLICT (id) DO UPDATE SET
			email = coalesce(nullif(excluded.email, ''), u.email),
			email_key = coalesce(nullif(excluded.email_key, ''), u.email_key),
			name = coalesce(nullif(excluded.name, ''), u.name),
			locale = coalesce(nullif(excluded.locale, ''), u.locale),
			photo_url = coalesce(nullif(excluded.photo_url, ''), u.photo_url)`,
		u.ID, u.Email, u.EmailKey, u.Name, u.Locale, u.PhotoURL, s.Now()).Error
}

// LockUsers locks those of the users who exist.
func (s *Store) LockUsers(ctx context.Context, ids ...string) error {
	return s.db(ctx).Exec(`SELECT FROM users WHERE id IN ? ORDER BY id COLLATE "C" FOR NO KEY UPDATE`, ids).Error
}

// LockUser locks and returns a user.
func (s *Store) LockUser(ctx context.Context, id string) (*domain.User, error) {
	return one[domain.User](s.db(ctx).Clauses(rowLock).Where("id = ?", id))
}

// ListInvolvedGroupIDs lists the groups that hold anything of the user's: a membership or an invitation.
func (s *Store) ListInvolvedGroupIDs(ctx context.Context, u *domain.User) ([]string, error) {
	return all[string](s.db(ctx).Raw(`
		SELECT group_id FROM members WHERE user_id = @id
		UNION SELECT group_id FROM invitations WHERE email_key = @key AND email_key <> ''
		UNION SELECT group_id FROM invitations WHERE answered_by = @id AND answered_by <> ''`,
		map[string]any{"id": u.ID, "key": u.EmailKey}))
}

// EraseUser removes what is personal of a user who is in no group any more. Their id stays in the
// audit trail.
func (s *Store) EraseUser(ctx context.Context, u *domain.User) error {
	const owned = `(SELECT id FROM subscriptions WHERE owner_id = @id AND owner_id <> '')`
	args := map[string]any{"id": u.ID, "key": u.EmailKey, "actor": domain.Actor{UserID: u.ID}.String()}
	for _, statement := range []string{
		// An invitation that has lost its address must not come back as a link, so it is made final.
		// One that is still open was made during the deletion, and counts as made after it.
		`UPDATE invitations SET email = '', email_key = '', answered_by = '', revision = revision + 1,
			status = CASE WHEN status IN ('expired', 'failed') THEN 'revoked' ELSE status END
		 WHERE (email_key = @key AND email_key <> '' AND NOT is_open) OR (answered_by = @id AND answered_by <> '')`,
		`UPDATE invitations SET email = '', email_key = '', inviter_id = ''
		 WHERE group_id IN (SELECT id FROM groups WHERE subscription_id IN ` + owned + `)`,
		`UPDATE bulk_rows SET email = '', email_key = '' WHERE email_key = @key AND email_key <> ''`,
		`UPDATE bulk_rows SET email = '' WHERE email_key = '' AND @key <> '' AND strpos(lower(email), @key ) > 0`,
		`DELETE FROM bulks WHERE group_id IN (SELECT id FROM groups WHERE subscription_id IN ` + owned + `)`,
		`UPDATE groups SET name = '', owner_id = '' WHERE subscription_id IN ` + owned,
		`UPDATE subscriptions SET owner_id = '' WHERE id IN ` + owned,
		`DELETE FROM idempotency_keys WHERE actor = @actor`,
		`DELETE FROM users WHERE id = @id`,
	} {
		if err := s.db(ctx).Exec(statement, args).Error; err != nil {
			return err
		}
	}
	return nil
}
