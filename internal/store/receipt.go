package store

import (
	"context"
	"encoding/json"
	"reflect"
)

// Idempotently runs fn in a transaction, unless a transaction for the same op has committed, in which case
// it returns what that one did. An error leaves no receipt, so the op can be tried again. The empty op
// is that of a request that cannot be repeated, and leaves none either.
func Idempotently[T any](ctx context.Context, s *Store, op string, fn func(tx *Store) (T, error)) (outcome T, err error) {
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
			_, err := tx.FindIdempotencyRecord(ctx, op, &outcome)
			return err
		}
		if outcome, err = fn(tx); err != nil || reflect.ValueOf(&outcome).Elem().IsZero() {
			return err
		}
		return tx.SetIdempotentResult(ctx, op, outcome)
	})
	return outcome, err
}

// FindIdempotencyRecord reports whether an op has had its effect, and decodes its outcome unless into is nil.
func (s *Store) FindIdempotencyRecord(ctx context.Context, op string, into any) (bool, error) {
	receipt, err := maybe[struct{ Outcome []byte }](s.db(ctx).Raw(`SELECT outcome FROM receipts WHERE op = ?`, op))
	if receipt == nil || receipt.Outcome == nil || into == nil {
		return receipt != nil, err
	}
	return true, json.Unmarshal(receipt.Outcome, into)
}

// SetIdempotentResult replaces the outcome on an op's receipt.
func (s *Store) SetIdempotentResult(ctx context.Context, op string, outcome any) error {
	encoded, err := json.Marshal(outcome)
	if err != nil {
		return err
	}
	return s.db(ctx).Exec(`UPDATE receipts SET outcome = ? WHERE op = ?`, string(encoded), op).Error
}
