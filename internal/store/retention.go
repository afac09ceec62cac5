package store

import (
	"context"
	"errors"
	"time"
)

// Prune deletes idempotency keys after a day. After 30 days it deletes idempotency records, whose
// operations nothing can repeat by then, and the results of bulk invitations, transfers and webhook deliveries.
func (s *Store) Prune(ctx context.Context) error {
	const day = 24 * time.Hour
	dayAgo, monthAgo := s.Now().Add(-day), s.Now().Add(-30*day)
	return errors.Join(
		s.Exec(ctx, "prune idempotency keys", `DELETE FROM idempotency_keys WHERE created_at < ?`, dayAgo),
		s.Exec(ctx, "prune idempotency records", `DELETE FROM receipts WHERE created_at < ?`, monthAgo),
		s.Exec(ctx, "prune bulk invitations", `DELETE FROM bulks WHERE created_at < ?`, monthAgo),
		s.Exec(ctx, "prune transfers", `DELETE FROM transfers WHERE status <> 'offered' AND created_at < ?`, monthAgo),
		s.Exec(ctx, "prune webhook deliveries", `DELETE FROM webhooks WHERE status <> 'pending' AND queued_at < ?`, monthAgo),
	)
}
