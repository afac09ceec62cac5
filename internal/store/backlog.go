package store

import "context"

// CountBacklog counts the queued work that is not done yet, by kind. The keys are the labels of a
// metric, so they must not change.
func (s *Store) CountBacklog(ctx context.Context) (map[string]int, error) {
	return s.CountByKey(ctx, "count the backlog", `
		SELECT 'wakes' AS key, count(*) AS n FROM wakes
		UNION ALL SELECT 'notices', count(*) FROM notices
		UNION ALL SELECT 'invitations', count(*) FROM invitations WHERE is_open AND status = 'pending_send'
		UNION ALL SELECT 'purchases', count(*) FROM purchases WHERE is_open AND status = 'processing'
		UNION ALL SELECT 'webhooks', count(*) FROM webhooks WHERE status = 'pending'`)
}
