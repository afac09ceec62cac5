package monitoring

import (
	"context"
	"encoding/json"
	"fmt"
)

// These tables have an encrypted column named sealed. The table's name is also the purpose that its
// values are sealed for, so a value cannot be decrypted as if it came from the other table.
const (
	alertsTable     = "alerts"
	watchlistsTable = "watchlists"
)

// sealedRow is an encrypted value, with the columns that identify its row in either table.
type sealedRow struct {
	// AlertID is empty for a watchlist.
	AlertID string `gorm:"column:id"`
	GroupID string `gorm:"column:group_id"`
	UserID  string `gorm:"column:user_id"`
	Sealed  string `gorm:"column:sealed"`
}

// describe tells an operator where to find the row. It names no person.
func (r sealedRow) describe() string {
	if r.AlertID == "" {
		return "a watchlist in " + r.GroupID
	}
	return "alert " + r.AlertID + " in " + r.GroupID
}

// seal encodes a value as JSON and encrypts it for a table.
func (m *Monitor) seal(table string, value any) (string, error) {
	plain, err := json.Marshal(value)
	if err != nil {
		return "", fmt.Errorf("encode a value for %s: %w", table, err)
	}
	return m.keyring.Seal(table, plain), nil
}

// unseal reverses seal, and reports whether it could. A value that is damaged, or whose secret is gone,
// is logged instead of returned as an error: a retry would not help, and one such value must not fail
// the work on all the others.
func (m *Monitor) unseal(ctx context.Context, table string, row sealedRow, value any) (readable bool) {
	plain, err := m.keyring.Open(table, row.Sealed)
	if err == nil {
		err = json.Unmarshal(plain, value)
	}
	if err != nil {
		m.log.ErrorContext(ctx, "a stored value cannot be decrypted; run `seatshare doctor`", "value", row.describe(), "error", err)
	}
	return err == nil
}
