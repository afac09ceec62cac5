package pages

import (
	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/monitoring"
)

// dashboardView is the sidebar, and beside it either every member's card or one member's page.
type dashboardView struct {
	*place
	api.Dashboard
	Member *api.MemberPage
}

// ScoreTone warns from the score at which the program says that a member needs attention.
func (d dashboardView) ScoreTone(score int) string {
	return safetyTone(monitoring.RiskProfile{Score: &score}.Safety(d.Program.Features.Monitoring))
}

func safetyTone(safety monitoring.Safety) string {
	if safety == monitoring.Safe {
		return "success"
	}
	return "warning"
}

func (v *visit) showDashboard() error {
	view := dashboardView{place: v.place}
	if err := v.get(v.ofGroup("/dashboard"+query("cursor", v.r.FormValue("members"))), &view.Dashboard); err != nil {
		return err
	}
	if view.View == "simple" {
		return v.showTab("dashboard", "safety", view)
	}
	if v.r.PathValue("user") == "" {
		return v.showTab("dashboard", "dashboard", view)
	}

	if err := v.get(v.ofMember(""), &view.Member); err != nil {
		return err
	}
	if cursor := v.r.FormValue("alerts"); cursor != "" {
		var older api.List[api.Alert]
		if err := v.get(v.ofMember("/alerts"+query("cursor", cursor)), &older); err != nil {
			return err
		}
		view.Member.Alerts, view.Member.AlertsNextCursor = older.Data, older.NextCursor
	}
	return v.showTab("dashboard", "dashboard", view)
}
