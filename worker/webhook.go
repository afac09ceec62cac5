package worker

import (
	"context"
	"log/slog"
	"time"

	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/webhook"
)

// enqueueWebhooks queues the audit trail's events for an endpoint as they commit. Reading the trail keeps
// webhooks off the path of the requests that write it. Any number may run at a time.
func enqueueWebhooks(ctx context.Context, db *store.Store, log *slog.Logger, endpoint *webhook.Endpoint) {
	const pollInterval = 500 * time.Millisecond
	for failing := false; ctx.Err() == nil; {
		err := db.EnqueueDeliveries(ctx, endpoint.ID)
		if err != nil && !failing && ctx.Err() == nil {
			log.WarnContext(ctx, "webhooks cannot be queued; trying on", "endpoint", endpoint.ID, "error", err)
		}
		failing = err != nil
		select {
		case <-ctx.Done():
		case <-time.After(pollInterval):
		}
	}
}
