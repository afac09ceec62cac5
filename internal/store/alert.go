package store

import (
	"context"
	"encoding/json"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

type alertRow struct {
	ID, GroupID, UserID string
	Type                string
	Severity            domain.Severity
	Sealed              string
	CreatedAt           time.Time
}

// alertText is the part of an alert that is encrypted.
type alertText struct {
	Summary string          `json:"summary"`
	Details json.RawMessage `json:"details,omitempty"`
}

// Report is what became of a reported alert.
type Report struct {
	ID        string    `json:"id"`
	CreatedAt time.Time `json:"created_at"`
	GroupIDs  []string  `json:"group_ids"`
	// Notified are the users who are owed a mail.
	Notified []string `json:"notified"`
}

// ReportAlert files an alert in the user's groups, together with the notices that it owes.
func (s *Store) ReportAlert(ctx context.Context, req domain.Request, alert domain.Alert) (Report, error) {
	if err := alert.Validate(); err != nil {
		return Report{}, err
	}
	return Idempotently(ctx, s, req.Op, func(tx *Store) (Report, error) {
		filing, err := tx.lockFiling(ctx, alert.UserID)
		if err != nil {
			return Report{}, err
		}
		alert.ID, alert.CreatedAt = req.ID("alr"), tx.Now()
		report := Report{ID: alert.ID, CreatedAt: alert.CreatedAt, Notified: []string{}}
		for _, m := range filing {
			if err := tx.fileAlert(ctx, req.Actor, &m.Group, m.Keeps(alert)); err != nil {
				return Report{}, err
			}
			report.GroupIDs = append(report.GroupIDs, m.Group.ID)
		}
		for _, mail := range alert.Route(filing) {
			if err := tx.EnqueueNotice(ctx, mail.Scope, mail.Kind, mail.Facts, mail.To); err != nil {
				return Report{}, err
			}
			report.Notified = append(report.Notified, mail.To)
		}
		return report, nil
	})
}

func (s *Store) fileAlert(ctx context.Context, actor domain.Actor, group *domain.Group, a domain.Alert) error {
	sealed, err := s.seal(alertsTable, alertText{Summary: a.Summary, Details: a.Details})
	if err != nil {
		return err
	}
	row := alertRow{ID: a.ID, GroupID: group.ID, UserID: a.UserID, Type: a.Type, Severity: a.Severity, Sealed: sealed, CreatedAt: a.CreatedAt}
	if err := s.db(ctx).Table(alertsTable).Create(&row).Error; err != nil {
		return err
	}
	return s.AppendEvent(ctx, actor, group.Scope(), domain.EventAlertReported, a.Data())
}

// AlertSummary returns an alert without its details, or nil once its member has left the group.
func (s *Store) AlertSummary(ctx context.Context, groupID, id string) (*domain.Alert, error) {
	row, err := maybe[alertRow](s.db(ctx).Table(alertsTable).Where("id = ? AND group_id = ?", id, groupID))
	if row == nil {
		return nil, err
	}
	alert, err := s.openAlert(*row, domain.Sight{})
	return &alert, err
}

// Alerts lists a member's alerts, newest first, with their details only for a sight that has them.
func (s *Store) Alerts(ctx context.Context, member *domain.Member, sight domain.Sight, page Page) ([]domain.Alert, string, error) {
	rows, next, err := keyset[alertRow]{
		timeColumn: "created_at", idColumn: "id", newestFirst: true,
		of: func(row *alertRow) (time.Time, string) { return row.CreatedAt, row.ID },
	}.read(s.db(ctx).Table(alertsTable).Where("group_id = ? AND user_id = ?", member.GroupID, member.UserID), page)
	if err != nil {
		return nil, "", err
	}
	alerts := make([]domain.Alert, len(rows))
	for i, row := range rows {
		if alerts[i], err = s.openAlert(row, sight); err != nil {
			return nil, "", err
		}
	}
	return alerts, next, nil
}

func (s *Store) openAlert(row alertRow, sight domain.Sight) (domain.Alert, error) {
	var text alertText
	err := s.unseal(alertsTable, row.Sealed, &text)
	alert := domain.Alert{ID: row.ID, UserID: row.UserID, Type: row.Type, Severity: row.Severity, Summary: text.Summary, CreatedAt: row.CreatedAt}
	if sight.Private {
		alert.Details = text.Details
	}
	return alert, err
}

// AlertTypes lists the types of alert that a member has turned off, and those that they have had.
func (s *Store) AlertTypes(ctx context.Context, member *domain.Member) (disabled, had []string, err error) {
	const theirs = " WHERE group_id = ? AND user_id = ?"
	disabled, err = all[string](s.db(ctx).Raw(`SELECT jsonb_array_elements_text(disabled_types) FROM profiles`+theirs, member.GroupID, member.UserID))
	if err != nil {
		return nil, nil, err
	}
	had, err = all[string](s.db(ctx).Raw(`SELECT DISTINCT type FROM alerts`+theirs, member.GroupID, member.UserID))
	return disabled, had, err
}

// SetAlertPreferences replaces the types of alert that a member has turned off.
func (s *Store) SetAlertPreferences(ctx context.Context, actor domain.Actor, groupID, userID string, disabled []string) error {
	return s.editMember(ctx, actor, groupID, userID, func(tx *Store, snap *domain.Snapshot, member *domain.Member) error {
		if err := snap.CheckSetPreferences(member); err != nil {
			return err
		}
		types, err := domain.DisabledTypes(disabled)
		if err != nil {
			return err
		}
		encoded, err := json.Marshal(types)
		if err != nil {
			return err
		}
		return tx.db(ctx).Exec(`
			INSERT INTO profiles (group_id, user_id, disabled_types) VALUES (?, ?, ?)
			ON CONFLICT (group_id, user_id) DO UPDATE SET disabled_types = excluded.disabled_types`, groupID, userID, string(encoded)).Error
	})
}
