package api

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/monitoring"
	"github.com/seatshare/seatshare/internal/store"
)

// NewAlert is an alert as one of the host's engines reports it.
type NewAlert struct {
	Type     string              `json:"type" doc:"Any key. The catalog's alert_types give some a name." example:"data_breach"`
	Severity monitoring.Severity `json:"severity" enum:"info,warning,critical"`
	Summary  string              `json:"summary" doc:"One line, which is mailed and which the group's adults see." example:"An address was found in a breach."`
	Details  json.RawMessage     `json:"details,omitempty" doc:"Any JSON value. Only the member sees it."`
}

// AlertReport says where a reported alert was stored and who will be mailed.
type AlertReport struct {
	ID        string    `json:"id" example:"alr_f7g2h3i4j5k6l7m2n3o4p5q6r7"`
	GroupIDs  []string  `json:"group_ids" nullable:"false" doc:"Where it is filed."`
	Notified  []string  `json:"notified" nullable:"false" doc:"The users who will be mailed."`
	CreatedAt time.Time `json:"created_at"`
}

// Alert is something that one of the host's engines has found about a member.
type Alert struct {
	ID            string              `json:"id" example:"alr_f7g2h3i4j5k6l7m2n3o4p5q6r7"`
	Type          string              `json:"type" example:"data_breach"`
	TypeName      string              `json:"type_name" example:"Data breach"`
	Severity      monitoring.Severity `json:"severity" enum:"info,warning,critical"`
	SeverityLabel string              `json:"severity_label" example:"Warning"`
	Summary       string              `json:"summary" example:"An address was found in a breach."`
	Details       json.RawMessage     `json:"details" doc:"Null for anyone but the member."`
	Unreadable    bool                `json:"unreadable" doc:"True if the stored text cannot be decrypted. The summary then says so, and the details are null."`
	CreatedAt     time.Time           `json:"created_at"`
}

// AlertPreferences say which alerts a member is mailed about. Critical ones are always sent.
type AlertPreferences struct {
	_             struct{}          `nullable:"true"`
	DisabledTypes []string          `json:"disabled_types" nullable:"false"`
	Types         []AlertPreference `json:"types" nullable:"false" doc:"The catalog's types, then others that the member has had or turned off."`
}

// AlertPreference is one type of alert, and whether it is mailed.
type AlertPreference struct {
	Named
	Enabled bool `json:"enabled"`
}

// AlertChoice lists all the types of alert that a member turns off.
type AlertChoice struct {
	DisabledTypes []string `json:"disabled_types" nullable:"false" example:"[\"spam\"]"`
}

func (s *Server) reportAlert(ctx context.Context, c *call, in *userInput[NewAlert]) (*AlertReport, error) {
	userID, err := c.userID(in.UserID)
	if err != nil {
		return nil, err
	}
	report, err := s.monitor.ReportAlert(ctx, c.Request, monitoring.Alert{
		UserID: userID, Type: in.Body.Type, Severity: in.Body.Severity, Summary: in.Body.Summary, Details: in.Body.Details,
	})
	return &AlertReport{ID: report.ID, GroupIDs: report.GroupIDs, Notified: report.Notified, CreatedAt: report.CreatedAt}, err
}

func alertTypeName(c *call, key string) string {
	if listed := c.group.Program.Features.Monitoring.AlertType(key); listed != nil {
		return listed.Name.In(c.language)
	}
	return key
}

func (s *Server) alertsView(ctx context.Context, c *call, member *domain.Member, visibility monitoring.Visibility, page store.Page) (*List[Alert], error) {
	t := s.translator(c, c.group.Program.Key)
	alerts, next, err := s.monitor.ListAlerts(ctx, member, visibility, page)
	return listOf(alerts, next, func(a monitoring.Alert) Alert {
		if a.Unreadable {
			a.Summary = t.T("monitoring.unreadable_alert", nil)
		}
		return Alert{
			ID: a.ID, Type: a.Type, TypeName: alertTypeName(c, a.Type), Severity: a.Severity,
			SeverityLabel: t.T("severity."+string(a.Severity), nil), Summary: a.Summary, Details: a.Details, CreatedAt: a.CreatedAt.UTC(),
			Unreadable: a.Unreadable,
		}
	}), err
}

func (s *Server) listAlerts(ctx context.Context, c *call, in *struct {
	MemberPath
	Paging
},
) (*List[Alert], error) {
	person, err := s.getMemberInPath(ctx, c, in.MemberPath)
	if err != nil {
		return nil, err
	}
	visibility, err := monitoring.CheckAlerts(c.group, &person.Member)
	if err != nil {
		return nil, err
	}
	page, err := s.parsePage(in.Paging)
	if err != nil {
		return nil, err
	}
	return s.alertsView(ctx, c, &person.Member, visibility, page)
}

func (s *Server) preferencesView(ctx context.Context, c *call, member *domain.Member) (*AlertPreferences, error) {
	disabled, received, err := s.monitor.ListAlertTypes(ctx, member)
	keys := catalog.Keys(c.group.Program.Features.Monitoring.AlertTypes)
	for _, key := range slices.Sorted(slices.Values(slices.Concat(received, disabled))) {
		if !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return &AlertPreferences{DisabledTypes: append([]string{}, disabled...), Types: mapSlice(keys, func(key string) AlertPreference {
		return AlertPreference{Named: Named{Key: key, Name: alertTypeName(c, key)}, Enabled: !slices.Contains(disabled, key)}
	})}, err
}

func (s *Server) getPreferences(ctx context.Context, c *call, in *MemberPath) (*AlertPreferences, error) {
	person, err := s.getMemberInPath(ctx, c, *in)
	if err != nil {
		return nil, err
	}
	if err := monitoring.CheckPreferences(c.group, &person.Member); err != nil {
		return nil, err
	}
	return s.preferencesView(ctx, c, &person.Member)
}

func (s *Server) setPreferences(ctx context.Context, c *call, in *memberInput[AlertChoice]) (*AlertPreferences, error) {
	userID, err := c.userID(in.UserID)
	if err != nil {
		return nil, err
	}
	if err := s.monitor.SetAlertPreferences(ctx, c.Actor, in.GroupID, userID, in.Body.DisabledTypes); err != nil {
		return nil, err
	}
	return s.getPreferences(ctx, c, &in.MemberPath)
}
