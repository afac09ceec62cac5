package monitoring

import (
	"context"
	"encoding/json"
	"math"
	"slices"

	"github.com/seatshare/seatshare/internal/store"
)

// Reseal encrypts with the current secret every alert and watchlist that is encrypted with an older
// one, so that the older secret can be removed. It returns how many that was. A value that cannot be
// decrypted is logged and left as it is. Reseal is safe to run in several processes at once.
func (m *Monitor) Reseal(ctx context.Context) (total int, err error) {
	err = m.visitSealed(ctx, m.keyring.OlderPrefixes(), math.MaxInt, func(table string, row sealedRow) error {
		var plain json.RawMessage
		if !m.unseal(ctx, table, row, &plain) {
			return nil
		}
		total++
		// The condition on the old value skips a row that someone has changed since it was read.
		return m.db.Exec(ctx, "encrypt a value again", `UPDATE `+table+` SET sealed = ? WHERE group_id = ? AND user_id = ? AND sealed = ?`,
			m.keyring.Seal(table, plain), row.GroupID, row.UserID, row.Sealed)
	})
	return total, err
}

// visitSealed calls visit once for each value that starts with one of the prefixes. It leaves a table
// after the batch in which it reaches the limit.
func (m *Monitor) visitSealed(ctx context.Context, prefixes []string, limit int, visit func(table string, row sealedRow) error) error {
	for _, table := range []string{alertsTable, watchlistsTable} {
		for after, visited := (sealedRow{}), 0; visited < limit; {
			rows, err := m.listSealed(ctx, table, prefixes, after)
			if err != nil {
				return err
			}
			if len(rows) == 0 {
				break
			}
			for _, row := range rows {
				if err := visit(table, row); err != nil {
					return err
				}
			}
			after, visited = rows[len(rows)-1], visited+len(rows)
		}
	}
	return nil
}

// listSealed lists the next batch of a table's values that start with one of the prefixes. It goes by
// the primary key, so a row that was skipped is not listed again. The zero sealedRow starts the list.
func (m *Monitor) listSealed(ctx context.Context, table string, prefixes []string, after sealedRow) ([]sealedRow, error) {
	const batchSize = 500
	if len(prefixes) == 0 {
		return nil, nil
	}
	key, last := "group_id, user_id", []any{after.GroupID, after.UserID}
	if table == alertsTable {
		key, last = "id, group_id", []any{after.AlertID, after.GroupID}
	}
	return store.ListRows[sealedRow]("list encrypted values", m.db.DB(ctx).Table(table).
		Where("split_part(sealed, '.', 1) || '.' IN ?", prefixes).Where("("+key+") > (?, ?)", last...).Order(key).Limit(batchSize))
}

// SealReport lists the alerts and watchlists that the current secret does not decrypt.
type SealReport struct {
	// Older counts the values that an older secret decrypts.
	Older int
	// Lost counts the values whose secret is not configured.
	Lost int
	// Damaged describes the values whose secret is configured and does not decrypt them.
	Damaged []string
}

// InspectSeals reports on the stored values. It counts all of them by their secret, but looks for
// damage only in the first 10,000 of each table and secret, so that it ends in time. After a Reseal,
// all the values that are left under an older secret are damaged ones.
func (m *Monitor) InspectSeals(ctx context.Context) (report SealReport, err error) {
	counts, err := m.db.CountByKey(ctx, "count encrypted values by secret", `
		SELECT split_part(sealed, '.', 1) || '.' AS key, count(*) AS n
		FROM (SELECT sealed FROM alerts UNION ALL SELECT sealed FROM watchlists) AS private GROUP BY 1`)
	if err != nil {
		return report, err
	}
	for prefix, n := range counts {
		isOlder := slices.Contains(m.keyring.OlderPrefixes(), prefix)
		if !isOlder && prefix != m.keyring.Prefix() {
			report.Lost += n
			continue
		}
		damaged, err := m.listDamaged(ctx, prefix)
		if err != nil {
			return report, err
		}
		report.Damaged = append(report.Damaged, damaged...)
		if isOlder {
			report.Older += n - len(damaged)
		}
	}
	slices.Sort(report.Damaged)
	return report, nil
}

func (m *Monitor) listDamaged(ctx context.Context, prefix string) (damaged []string, err error) {
	const maxChecked = 10_000
	err = m.visitSealed(ctx, []string{prefix}, maxChecked, func(table string, row sealedRow) error {
		if !m.unseal(ctx, table, row, new(json.RawMessage)) {
			damaged = append(damaged, row.describe())
		}
		return nil
	})
	return damaged, err
}
