package store

import (
	"context"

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
}

// ClaimIdempotencyKey returns what is stored under the actor's key. If the key is new, it first
// stores the fingerprint and a new operation id under it.
func (s *Store) ClaimIdempotencyKey(ctx context.Context, actor domain.Actor, key string, fingerprint []byte) (*IdempotencyKey, error) {
	return GetRow[IdempotencyKey]("claim an idempotency key", s.DB(ctx).Raw(`
		INSERT INTO idempotency_keys (actor, key, fingerprint, op, created_at) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT (actor, key) DO UPDATE SET key = excluded.key
		RETURNING fingerprint, op, status, answer`,
		actor.String(), key, fingerprint, domain.NewID("op"), s.Now()))
}

// SaveIdempotentResponse saves a response under the actor's key, unless one is saved already. It
// returns the key with whichever response was saved first.
func (s *Store) SaveIdempotentResponse(ctx context.Context, actor domain.Actor, key string, status int, response string) (*IdempotencyKey, error) {
	return GetRow[IdempotencyKey]("save a response", s.DB(ctx).Raw(`
		UPDATE idempotency_keys SET
			answer = CASE status WHEN 0 THEN ? ELSE answer END,
			status = CASE status WHEN 0 THEN ? ELSE status END
		WHERE actor = ? AND key = ?
		RETURNING fingerprint, op, status, answer`, response, status, actor.String(), key))
}
