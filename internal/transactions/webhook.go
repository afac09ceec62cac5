package transactions

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// ReplayEvent queues one event for an endpoint again, even if it was delivered. It returns the
// refusal not_found if there is no such event.
func ReplayEvent(ctx context.Context, db *store.Store, req domain.Request, endpointID, eventID string) (queued int64, err error) {
	if err := db.AssignEventPositions(ctx); err != nil {
		return 0, err
	}
	return store.Idempotently(ctx, db, req.Op, func(tx *store.Store) (int64, error) {
		queued, err := tx.RequeueEvent(ctx, endpointID, eventID)
		if err != nil {
			return 0, err
		}
		if queued == 0 {
			return 0, domain.Refuse(domain.NotFound)
		}
		return queued, nil
	})
}

// ReplaySince queues every event since the given time that has not been delivered to the endpoint.
func ReplaySince(ctx context.Context, db *store.Store, req domain.Request, endpointID string, since time.Time) (queued int64, err error) {
	if err := db.AssignEventPositions(ctx); err != nil {
		return 0, err
	}
	return store.Idempotently(ctx, db, req.Op, func(tx *store.Store) (int64, error) {
		return tx.RequeueUndelivered(ctx, endpointID, since)
	})
}
