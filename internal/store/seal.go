package store

import (
	"context"
	"encoding/json"
	"slices"
)

// The tables whose column "sealed" is encrypted. A table's name is also the purpose that it is sealed for.
const (
	alertsTable     = "alerts"
	watchlistsTable = "watchlists"
)

func (s *Store) seal(table string, value any) (string, error) {
	plain, err := json.Marshal(value)
	if err != nil {
		return "", err
	}
	return s.keyring.Seal(table, plain), nil
}

func (s *Store) unseal(table, sealed string, into any) error {
	plain, err := s.keyring.Open(table, sealed)
	if err != nil {
		return err
	}
	return json.Unmarshal(plain, into)
}

// Reseal encrypts with the current secret the alerts and watchlists that an older one sealed, so that
// the older one can be dropped. It reports how many it found. Any number may run at a time.
func (s *Store) Reseal(ctx context.Context) (n int, err error) {
	for _, table := range []string{alertsTable, watchlistsTable} {
		for more := true; more; {
			resealed, err := s.resealBatch(ctx, table)
			if n, more = n+resealed, resealed > 0; err != nil {
				return n, err
			}
		}
	}
	return n, nil
}

// CountStaleSeals counts the alerts and watchlists that are not under the current secret: those that an
// older one opens, and those that no configured secret does.
func (s *Store) CountStaleSeals(ctx context.Context) (older, lost int, err error) {
	counts, err := s.counts(ctx, `
		SELECT split_part(sealed, '.', 1) || '.' AS key, count(*) AS n
		FROM (SELECT sealed FROM alerts UNION ALL SELECT sealed FROM watchlists) AS private GROUP BY 1`)
	for prefix, n := range counts {
		if slices.Contains(s.keyring.OlderPrefixes(), prefix) {
			older += n
		} else if prefix != s.keyring.Prefix() {
			lost += n
		}
	}
	return older, lost, err
}

func (s *Store) resealBatch(ctx context.Context, table string) (int, error) {
	const batch = 500
	older := s.keyring.OlderPrefixes()
	if len(older) == 0 {
		return 0, nil
	}
	rows, err := all[struct{ GroupID, UserID, Sealed string }](
		s.db(ctx).Table(table).Where("split_part(sealed, '.', 1) || '.' IN ?", older).Limit(batch))
	if err != nil {
		return 0, err
	}
	for _, row := range rows {
		plain, err := s.keyring.Open(table, row.Sealed)
		if err != nil {
			return 0, err
		}
		// Matching the old value leaves alone a row that was rewritten meanwhile.
		err = s.db(ctx).Table(table).Where("group_id = ? AND user_id = ? AND sealed = ?", row.GroupID, row.UserID, row.Sealed).
			Update("sealed", s.keyring.Seal(table, plain)).Error
		if err != nil {
			return 0, err
		}
	}
	return len(rows), nil
}
