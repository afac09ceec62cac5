package store

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
)

// IdempotencyKey is what a client's key was first used for, and the answer once there is one.
type IdempotencyKey struct {
	Fingerprint []byte
	Op          string
	Status      int
	Answer      string
}

// ClaimIdempotencyKey returns what the actor's key stands for, giving it to this fingerprint if it is new.
func (s *Store) ClaimIdempotencyKey(ctx context.Context, actor domain.Actor, key string, fingerprint []byte) (*IdempotencyKey, error) {
	return one[IdempotencyKey](s.db(ctx).Raw(`
		INSERT INTO idempotency_keys (actor, key, fingerprint, op, created_at) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT (actor, key) DO UPDATE SET key = excluded.key
		RETURNING fingerprint, op, status, answer`,
		actor.String(), key, fingerprint, domain.NewID("op"), s.Now()))
}

// SaveIdempotentResponse stores the answer for a key unless it has one, and returns the answer that stands.
func (s *Store) SaveIdempotentResponse(ctx context.Context, actor domain.Actor, key string, status int, answer string) (*IdempotencyKey, error) {
	return one[IdempotencyKey](s.db(ctx).Raw(`
		UPDATE idempotency_keys SET
			answer = CASE status WHEN 0 THEN ? ELSE answer END,
			status = CASE status WHEN 0 THEN ? ELSE status END
		WHERE actor = ? AND key = ?
		RETURNING fingerprint, op, status, answer`, answer, status, actor.String(), key))
}
