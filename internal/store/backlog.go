package store

import "context"

// CountBacklog counts, by kind, the work that is owed and not yet done.
func (s *Store) CountBacklog(ctx context.Context) (map[string]int, error) {
	return s.counts(ctx, `
		SELECT 'wakes' AS key, count(*) AS n FROM wakes
		UNION ALL SELECT 'notices', count(*) FROM notices
		UNION ALL SELECT 'invitations', count(*) FROM invitations WHERE is_open AND status = 'pending_send'
		UNION ALL SELECT 'purchases', count(*) FROM purchases WHERE is_open AND status = 'processing'
		UNION ALL SELECT 'webhooks', count(*) FROM webhooks WHERE status = 'pending'`)
}
