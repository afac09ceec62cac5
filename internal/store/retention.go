package store

import (
	"context"
	"errors"
	"time"
)

// Prune drops idempotency keys after a day, and receipts once nothing can repeat their op. The results
// of bulk invitations and of webhooks go with the receipts.
func (s *Store) Prune(ctx context.Context) error {
	const day = 24 * time.Hour
	old := s.Now().Add(-30 * day)
	return errors.Join(
		s.db(ctx).Exec(`DELETE FROM idempotency_keys WHERE created_at < ?`, s.Now().Add(-day)).Error,
		s.db(ctx).Exec(`DELETE FROM receipts WHERE created_at < ?`, old).Error,
		s.forgetBulks(ctx, old),
		s.forgetWebhooks(ctx, old),
	)
}
