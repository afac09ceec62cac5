package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// IdempotencyKey is what is stored under a client's Idempotency-Key header.
type IdempotencyKey struct {
	// Fingerprint identifies the request that first used the key.
	Fingerprint []byte `gorm:"column:fingerprint"`
	// Op is the operation id that every repeat of that request runs under.
	Op string `gorm:"column:op"`
	// Status is the HTTP status of the saved response, or 0 if none has been saved yet.
	Status   int    `gorm:"column:status"`
	Response string `gorm:"column:answer"`
	// CreatedAt is when the key was first used.
	CreatedAt time.Time `gorm:"column:created_at"`
}

// ClaimIdempotencyKey returns what is stored under the actor's key. If the key is new, it first
// stores the fingerprint and the operation id under it.
func (s *Store) ClaimIdempotencyKey(ctx context.Context, actor domain.Actor, key, op string, fingerprint []byte) (*IdempotencyKey, error) {
	return GetRow[IdempotencyKey]("claim an idempotency key", s.DB(ctx).Raw(`
		INSERT INTO idempotency_keys (actor, key, fingerprint, op, created_at) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT (actor, key) DO UPDATE SET key = excluded.key
		RETURNING fingerprint, op, status, answer, created_at`,
		actor.String(), key, fingerprint, op, s.Now()))
}

// SaveIdempotentResponse saves a response under the actor's key, unless one is saved already. It
// returns the key with whichever response was saved first. hasAddress says that the response may hold
// an e-mail address.
func (s *Store) SaveIdempotentResponse(ctx context.Context, actor domain.Actor, key string, status int, response string, hasAddress bool) (*IdempotencyKey, error) {
	return GetRow[IdempotencyKey]("save a response", s.DB(ctx).Raw(`
		UPDATE idempotency_keys SET
			answer = CASE status WHEN 0 THEN ? ELSE answer END,
			has_address = CASE status WHEN 0 THEN ? ELSE has_address END,
			status = CASE status WHEN 0 THEN ? ELSE status END
		WHERE actor = ? AND key = ?
		RETURNING fingerprint, op, status, answer, created_at`, response, hasAddress, status, actor.String(), key))
}

// RewriteResponsesWithAddresses passes every saved response that may hold an e-mail address to rewrite,
// and saves the result where it differs.
func (s *Store) RewriteResponsesWithAddresses(ctx context.Context, rewrite func(response string) string) error {
	const pageSize = 200
	for after := ""; ; {
		page, err := ListRows[IdempotencyKey]("list saved responses", s.DB(ctx).Raw(`
			SELECT op, answer FROM idempotency_keys WHERE status <> 0 AND has_address AND op > ? ORDER BY op LIMIT ?`, after, pageSize))
		if err != nil {
			return err
		}
		for _, key := range page {
			if err := s.rewriteResponse(ctx, key, rewrite); err != nil {
				return err
			}
			after = key.Op
		}
		if len(page) < pageSize {
			return nil
		}
	}
}

func (s *Store) rewriteResponse(ctx context.Context, key IdempotencyKey, rewrite func(string) string) error {
	if rewrite(key.Response) == key.Response {
		return nil
	}
	// The response is read again under its lock, so that two erasures do not undo each other.
	const where = ` WHERE status <> 0 AND has_address AND op = ?`
	return s.Tx(ctx, func(tx *Store) error {
		var response string
		if err := tx.DB(ctx).Raw(`SELECT answer FROM idempotency_keys`+where+` FOR UPDATE`, key.Op).Scan(&response).Error; err != nil {
			return wrap("lock a saved response", err)
		}
		return tx.Exec(ctx, "rewrite a saved response", `UPDATE idempotency_keys SET answer = ?`+where, rewrite(response), key.Op)
	})
}
