package monitoring

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

type alertRow struct {
	ID       string   `gorm:"column:id"`
	GroupID  string   `gorm:"column:group_id"`
	UserID   string   `gorm:"column:user_id"`
	Type     string   `gorm:"column:type"`
	Severity Severity `gorm:"column:severity"`
	// Sealed is the encrypted alertText.
	Sealed    string    `gorm:"column:sealed"`
	CreatedAt time.Time `gorm:"column:created_at"`
}

// alertText is the part of an alert that is stored encrypted.
type alertText struct {
	Summary string          `json:"summary"`
	Details json.RawMessage `json:"details,omitempty"`
}

func (m *Monitor) insertAlert(ctx context.Context, groupID string, a Alert) error {
	sealed, err := m.seal(alertsTable, alertText{Summary: a.Summary, Details: a.Details})
	if err != nil {
		return err
	}
	return m.db.Exec(ctx, "insert an alert", `
		INSERT INTO alerts (id, group_id, user_id, type, severity, sealed, created_at) VALUES (?, ?, ?, ?, ?, ?, ?)`,
		a.ID, groupID, a.UserID, a.Type, a.Severity, sealed, a.CreatedAt)
}

// findAlertSummary returns an alert without its details. It returns nil if the alert was deleted
// because its member left the group.
func (m *Monitor) findAlertSummary(ctx context.Context, groupID, id string) (*Alert, error) {
	row, err := store.FindRow[alertRow]("find an alert", m.db.DB(ctx).Table(alertsTable).Where("id = ? AND group_id = ?", id, groupID))
	if err != nil {
		return nil, err
	}
	if row == nil {
		return nil, nil
	}
	return new(m.decryptAlert(ctx, *row, Visibility{})), nil
}

// ListAlerts lists a member's alerts, newest first. It includes their details only if
// visibility.Private is set.
func (m *Monitor) ListAlerts(ctx context.Context, member *domain.Member, visibility Visibility, page store.Page) ([]Alert, string, error) {
	query := m.db.DB(ctx).Table(alertsTable).Where("group_id = ? AND user_id = ?", member.GroupID, member.UserID)
	if visibility.viewer != nil {
		since, err := m.findSupervisionEnd(ctx, visibility.viewer)
		if err != nil {
			return nil, "", err
		}
		query = query.Where("created_at > ?", since)
	}
	rows, next, err := store.Keyset[alertRow]{
		TimeColumn: "created_at", IDColumn: "id", NewestFirst: true,
		Key: func(r *alertRow) (time.Time, string) { return r.CreatedAt, r.ID },
	}.List("list alerts", query, page)
	if err != nil {
		return nil, "", err
	}
	alerts := make([]Alert, len(rows))
	for i, row := range rows {
		alerts[i] = m.decryptAlert(ctx, row, visibility)
	}
	return alerts, next, nil
}

// findSupervisionEnd returns when the actor stopped being supervised in the group, or the zero time if they never
// were. The alerts about others from before then were kept from the actor, and a change of role does not reveal them.
func (m *Monitor) findSupervisionEnd(ctx context.Context, snap *domain.Snapshot) (end time.Time, err error) {
	former, err := m.db.ListFormerRoles(ctx, snap.Group.ID, snap.Actor.UserID)
	for _, f := range former {
		if domain.Supervised(snap.Program, f.Role) && f.EndedAt.After(end) {
			end = f.EndedAt
		}
	}
	return end, err
}

func (m *Monitor) decryptAlert(ctx context.Context, row alertRow, visibility Visibility) Alert {
	var text alertText
	readable := m.unseal(ctx, alertsTable, sealedRow{AlertID: row.ID, GroupID: row.GroupID, Sealed: row.Sealed}, &text)
	alert := Alert{ID: row.ID, UserID: row.UserID, Type: row.Type, Severity: row.Severity, Summary: text.Summary, Unreadable: !readable, CreatedAt: row.CreatedAt}
	if visibility.Private {
		alert.Details = text.Details
	}
	return alert
}

// ListAlertTypes lists the types of alert that a member has turned off, and the types of the alerts
// that they have received.
func (m *Monitor) ListAlertTypes(ctx context.Context, member *domain.Member) (disabled, received []string, err error) {
	disabled, err = store.ListRows[string]("list disabled alert types", m.db.DB(ctx).Raw(
		`SELECT jsonb_array_elements_text(disabled_types) FROM profiles WHERE group_id = ? AND user_id = ?`, member.GroupID, member.UserID))
	if err != nil {
		return nil, nil, err
	}
	received, err = store.ListRows[string]("list received alert types", m.db.DB(ctx).Raw(
		`SELECT DISTINCT type FROM alerts WHERE group_id = ? AND user_id = ?`, member.GroupID, member.UserID))
	return disabled, received, err
}

func (m *Monitor) saveDisabledTypes(ctx context.Context, member *domain.Member, types []string) error {
	encoded, err := json.Marshal(types)
	if err != nil {
		return fmt.Errorf("encode alert preferences: %w", err)
	}
	return m.db.Exec(ctx, "save alert preferences", `
		INSERT INTO profiles (group_id, user_id, disabled_types) VALUES (?, ?, ?)
		ON CONFLICT (group_id, user_id) DO UPDATE SET disabled_types = excluded.disabled_types`, member.GroupID, member.UserID, string(encoded))
}

// listMonitoredGroupIDs lists the user's groups that have monitoring, in the order in which the user
// joined them.
func (m *Monitor) listMonitoredGroupIDs(ctx context.Context, userID string) ([]string, error) {
	var programs []string
	for _, p := range m.db.Catalog().Programs {
		if Enabled(p) {
			programs = append(programs, p.Key)
		}
	}
	return store.ListRows[string]("list monitored groups", m.db.DB(ctx).Raw(`
		SELECT id FROM groups JOIN members ON group_id = id WHERE user_id = ? AND program IN ? ORDER BY joined_at`, userID, programs))
}
