package store

import (
	"context"
	"encoding/json"
	"errors"
	"reflect"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// Once runs fn in a transaction, unless a transaction for the same op has committed, in which case
// it returns what that one did. An error leaves no receipt, so the op can be tried again. The empty op
// is that of a request that cannot be repeated, and leaves none either.
func Once[T any](ctx context.Context, s *Store, op string, fn func(tx *Store) (T, error)) (outcome T, err error) {
	err = s.Tx(ctx, func(tx *Store) error {
		if op == "" {
			outcome, err = fn(tx)
			return err
		}
		// A twin that is still running makes this wait for it.
		claim := tx.db(ctx).Exec(`INSERT INTO receipts (op, created_at) VALUES (?, ?) ON CONFLICT DO NOTHING`, op, tx.Now())
		if claim.Error != nil {
			return claim.Error
		}
		if claim.RowsAffected == 0 {
			_, err := tx.Receipt(ctx, op, &outcome)
			return err
		}
		if outcome, err = fn(tx); err != nil || reflect.ValueOf(&outcome).Elem().IsZero() {
			return err
		}
		return tx.SetOutcome(ctx, op, outcome)
	})
	return outcome, err
}

// Receipt reports whether an op has had its effect, and decodes its outcome unless into is nil.
func (s *Store) Receipt(ctx context.Context, op string, into any) (bool, error) {
	receipt, err := maybe[struct{ Outcome []byte }](s.db(ctx).Raw(`SELECT outcome FROM receipts WHERE op = ?`, op))
	if receipt == nil || receipt.Outcome == nil || into == nil {
		return receipt != nil, err
	}
	return true, json.Unmarshal(receipt.Outcome, into)
}

// SetOutcome replaces the outcome on an op's receipt.
func (s *Store) SetOutcome(ctx context.Context, op string, outcome any) error {
	encoded, err := json.Marshal(outcome)
	if err != nil {
		return err
	}
	return s.db(ctx).Exec(`UPDATE receipts SET outcome = ? WHERE op = ?`, string(encoded), op).Error
}

// IdempotencyKey is what a client's key was first used for, and the answer once there is one.
type IdempotencyKey struct {
	Fingerprint []byte
	Op          string
	Status      int
	Answer      string
}

// ClaimKey returns what the actor's key stands for, giving it to this fingerprint if it is new.
func (s *Store) ClaimKey(ctx context.Context, actor domain.Actor, key string, fingerprint []byte) (*IdempotencyKey, error) {
	return one[IdempotencyKey](s.db(ctx).Raw(`
		INSERT INTO idempotency_keys (actor, key, fingerprint, op, created_at) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT (actor, key) DO UPDATE SET key = excluded.key
		RETURNING fingerprint, op, status, answer`,
		actor.String(), key, fingerprint, domain.NewID("op"), s.Now()))
}

// AnswerKey stores the answer for a key unless it has one, and returns the answer that stands.
func (s *Store) AnswerKey(ctx context.Context, actor domain.Actor, key string, status int, answer string) (*IdempotencyKey, error) {
	return one[IdempotencyKey](s.db(ctx).Raw(`
		UPDATE idempotency_keys SET
			answer = CASE status WHEN 0 THEN ? ELSE answer END,
			status = CASE status WHEN 0 THEN ? ELSE status END
		WHERE actor = ? AND key = ?
		RETURNING fingerprint, op, status, answer`, answer, status, actor.String(), key))
}

// ForgetRequests drops idempotency keys after a day, and receipts once nothing can repeat their op.
// The results of bulk invitations and of webhooks go with the receipts.
func (s *Store) ForgetRequests(ctx context.Context) error {
	const day = 24 * time.Hour
	if err := s.db(ctx).Exec(`DELETE FROM idempotency_keys WHERE created_at < ?`, s.Now().Add(-day)).Error; err != nil {
		return err
	}
	old := s.Now().Add(-30 * day)
	return errors.Join(s.db(ctx).Exec(`DELETE FROM receipts WHERE created_at < ?`, old).Error, s.forgetBulks(ctx, old), s.forgetWebhooks(ctx, old))
}
