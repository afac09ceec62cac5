package monitoring

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/seatshare/seatshare/internal/store"
)

// These tables have an encrypted column named sealed. The table's name is also the purpose that its
// values are sealed for, so a value cannot be decrypted as if it came from the other table.
const (
	alertsTable     = "alerts"
	watchlistsTable = "watchlists"
)

// sealedRow holds the columns that the two tables share.
type sealedRow struct {
	GroupID string `gorm:"column:group_id"`
	UserID  string `gorm:"column:user_id"`
	Sealed  string `gorm:"column:sealed"`
}

// seal encodes a value as JSON and encrypts it for a table.
func (m *Monitor) seal(table string, value any) (string, error) {
	plain, err := json.Marshal(value)
	if err != nil {
		return "", fmt.Errorf("encode a value for %s: %w", table, err)
	}
	return m.keyring.Seal(table, plain), nil
}

// unseal reverses seal.
func (m *Monitor) unseal(table, sealed string, value any) error {
	plain, err := m.keyring.Open(table, sealed)
	if err != nil {
		return fmt.Errorf("decrypt a value from %s: %w", table, err)
	}
	return json.Unmarshal(plain, value)
}

// Reseal encrypts with the current secret every alert and watchlist that is encrypted with an older
// one, so that the older secret can be removed. It returns how many it found. It is safe to run in
// several processes at once.
func (m *Monitor) Reseal(ctx context.Context) (total int, err error) {
	for _, table := range []string{alertsTable, watchlistsTable} {
		for {
			n, err := m.resealBatch(ctx, table)
			if err != nil {
				return total, err
			}
			if n == 0 {
				break
			}
			total += n
		}
	}
	return total, nil
}

func (m *Monitor) resealBatch(ctx context.Context, table string) (int, error) {
	const batchSize = 500
	older := m.keyring.OlderPrefixes()
	if len(older) == 0 {
		return 0, nil
	}
	rows, err := store.ListRows[sealedRow]("list values to encrypt again",
		m.db.DB(ctx).Table(table).Where("split_part(sealed, '.', 1) || '.' IN ?", older).Limit(batchSize))
	if err != nil {
		return 0, err
	}
	for _, row := range rows {
		plain, err := m.keyring.Open(table, row.Sealed)
		if err != nil {
			return 0, fmt.Errorf("decrypt a value from %s: %w", table, err)
		}
		// The condition on the old value skips a row that someone has changed since it was read.
		err = m.db.Exec(ctx, "encrypt a value again", `UPDATE `+table+` SET sealed = ? WHERE group_id = ? AND user_id = ? AND sealed = ?`,
			m.keyring.Seal(table, plain), row.GroupID, row.UserID, row.Sealed)
		if err != nil {
			return 0, err
		}
	}
	return len(rows), nil
}

// CountStaleSeals counts the alerts and watchlists that are not encrypted with the current secret:
// those that an older secret can decrypt, and those that no configured secret can.
func (m *Monitor) CountStaleSeals(ctx context.Context) (older, lost int, err error) {
	counts, err := m.db.CountByKey(ctx, "count encrypted values by secret", `
		SELECT split_part(sealed, '.', 1) || '.' AS key, count(*) AS n
		FROM (SELECT sealed FROM alerts UNION ALL SELECT sealed FROM watchlists) AS private GROUP BY 1`)
	if err != nil {
		return 0, 0, err
	}
	for prefix, n := range counts {
		if slices.Contains(m.keyring.OlderPrefixes(), prefix) {
			older += n
		} else if prefix != m.keyring.Prefix() {
			lost += n
		}
	}
	return older, lost, nil
}
