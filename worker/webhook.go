package worker

import (
	"context"
	"log/slog"
	"time"

	"github.com/seatshare/seatshare/internal/store"
)

// follow queues the audit trail's events for an endpoint as they commit. Reading the trail keeps
// webhooks off the path of the requests that write it. Any number may run at a time.
func follow(ctx context.Context, db *store.Store, log *slog.Logger, endpointID string, since time.Time) {
	const pollInterval = 500 * time.Millisecond
	for known, failing := false, false; ctx.Err() == nil; {
		var err error
		if !known {
			err = db.FollowEvents(ctx, endpointID, since)
		}
		if known = err == nil; known {
			err = db.QueueWebhooks(ctx, endpointID)
		}
		if err != nil && !failing && ctx.Err() == nil {
			log.WarnContext(ctx, "webhooks cannot be queued; trying on", "endpoint", endpointID, "error", err)
		}
		failing = err != nil
		select {
		case <-ctx.Done():
		case <-time.After(pollInterval):
		}
	}
}
