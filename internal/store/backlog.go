package store

import (
	"context"
	"database/sql"
)

// Pool is the pool of connections, for its statistics.
func (s *Store) Pool() *sql.DB { return s.pool }

// Backlog counts, by kind, the work that is owed and not yet done.
func (s *Store) Backlog(ctx context.Context) (map[string]int, error) {
	rows, err := all[struct {
		Kind    string
		Waiting int
	}](s.db(ctx).Raw(`
		SELECT 'wakes' AS kind, count(*) AS waiting FROM wakes
		UNION ALL SELECT 'notices', count(*) FROM notices
		UNION ALL SELECT 'invitations', count(*) FROM invitations WHERE is_open AND status = 'pending_send'
		UNION ALL SELECT 'purchases', count(*) FROM purchases WHERE is_open AND status = 'processing'
		UNION ALL SELECT 'webhooks', count(*) FROM webhooks WHERE status = 'pending'`))
	counts := map[string]int{}
	for _, row := range rows {
		counts[row.Kind] = row.Waiting
	}
	return counts, err
}
