package store

import (
	"context"
	"encoding/json"
	"reflect"
)

// Idempotently runs fn in a transaction, at most once for each operation id.
//
// The transaction also inserts an idempotency record (a row of the table receipts) that holds the
// result of fn as JSON. If op has a record already, fn is not run and the stored result is returned.
// An error rolls the record back, so the operation can be attempted again. An empty op means that
// the request cannot be repeated, and no record is written for it.
func Idempotently[T any](ctx context.Context, s *Store, op string, fn func(tx *Store) (T, error)) (result T, err error) {
	err = s.Tx(ctx, func(tx *Store) error {
		if op == "" {
			result, err = fn(tx)
			return err
		}
		// If a concurrent transaction has inserted the same op, this waits for it to end.
		insert := tx.DB(ctx).Exec(`INSERT INTO receipts (op, created_at) VALUES (?, ?) ON CONFLICT DO NOTHING`, op, tx.Now())
		if insert.Error != nil {
			return wrap("insert an idempotency record", insert.Error)
		}
		if insert.RowsAffected == 0 {
			_, err := tx.FindIdempotencyRecord(ctx, op, &result)
			return err
		}
		if result, err = fn(tx); err != nil {
			return err
		}
		// A zero result is not written. That saves a statement, and keeps any result that fn has
		// stored itself with SetIdempotentResult.
		if reflect.ValueOf(&result).Elem().IsZero() {
			return nil
		}
		return tx.SetIdempotentResult(ctx, op, result)
	})
	return result, err
}

// FindIdempotencyRecord reports whether the operation has committed. If it has stored a result and
// result is not nil, the stored one is decoded into it.
func (s *Store) FindIdempotencyRecord(ctx context.Context, op string, result any) (found bool, err error) {
	type recordRow struct {
		Result []byte `gorm:"column:outcome"`
	}
	record, err := FindRow[recordRow]("find an idempotency record", s.DB(ctx).Raw(`SELECT outcome FROM receipts WHERE op = ?`, op))
	if err != nil {
		return false, err
	}
	if record == nil {
		return false, nil
	}
	if record.Result == nil || result == nil {
		return true, nil
	}
	return true, wrap("decode an idempotent result", json.Unmarshal(record.Result, result))
}

// SetIdempotentResult replaces the result in the operation's idempotency record.
func (s *Store) SetIdempotentResult(ctx context.Context, op string, result any) error {
	encoded, err := json.Marshal(result)
	if err != nil {
		return wrap("encode an idempotent result", err)
	}
	return s.Exec(ctx, "save an idempotent result", `UPDATE receipts SET outcome = ? WHERE op = ?`, string(encoded), op)
}
