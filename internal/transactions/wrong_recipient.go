package transactions

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// RecordAttempt stores a wrong recipient's attempt and appends its event, unless the same account has tried the
// same link before. It changes nothing in the group, so it does not wait for the group's lock.
func RecordAttempt(ctx context.Context, db *store.Store, snap *domain.Snapshot, attempt *domain.Attempt) error {
	return db.Tx(ctx, func(tx *store.Store) error {
		first, err := tx.InsertAttempt(ctx, attempt)
		if err != nil {
			return err
		}
		if !first {
			return nil
		}
		kind, data := attempt.Event()
		return tx.AppendEvent(ctx, snap.Actor, snap.Group.Scope(), kind, data)
	})
}
