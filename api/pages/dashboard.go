package pages

import (
	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/monitoring"
)

func dashboardRoutes() []groupRoute {
	return []groupRoute{
		{"GET", "/dashboard", (*pageRequest).showDashboard},
		{"GET", "/members/{user}", (*pageRequest).showDashboard},
		{"POST", "/members/{user}/services", (*pageRequest).setServices},
		{"POST", "/members/{user}/preferences", (*pageRequest).setPreferences},
		{"POST", "/members/{user}/watchlist", (*pageRequest).changeWatchlist},
	}
}

// dashboardView is the data of the dashboard. Beside its sidebar, the dashboard shows one member's page
// if Member is set, and otherwise a card for every member.
type dashboardView struct {
	*groupScope
	api.Dashboard
	Member *api.MemberPage
	// NoAccess says why the visitor has no access, unless they have it or can read that in the subscription.
	NoAccess *sharedAccess
}

// ScoreTone returns the tone of a score's bar. It is a warning from the score at which the program says
// that a member needs attention.
func (d dashboardView) ScoreTone(score int) string {
	return safetyTone(monitoring.RiskProfile{Score: &score}.Safety(d.Program.Features.Monitoring))
}

// WatchlistUnreadable reports whether the page shows the visitor's own watchlist, and that cannot be
// decrypted.
func (d dashboardView) WatchlistUnreadable() bool {
	return d.Member != nil && d.Member.WatchlistUnreadable != nil && *d.Member.WatchlistUnreadable
}

func safetyTone(safety monitoring.Safety) string {
	if safety == monitoring.Safe {
		return "success"
	}
	return "warning"
}

func (pr *pageRequest) showDashboard() error {
	view := dashboardView{groupScope: pr.scope}
	if err := pr.apiGet(pr.groupAPIPath("/dashboard"+query("cursor", pr.r.FormValue("members"))), &view.Dashboard); err != nil {
		return err
	}
	if view.View == "simple" {
		return pr.showTab("dashboard", "safety", view)
	}
	if !view.SeesSubscription() {
		access, err := pr.getSharedAccess()
		if err != nil {
			return err
		}
		if !access.HasAccess {
			view.NoAccess = access
		}
	}
	if pr.r.PathValue("user") == "" {
		return pr.showTab("dashboard", "dashboard", view)
	}

	if err := pr.apiGet(pr.memberAPIPath(""), &view.Member); err != nil {
		return err
	}
	if cursor := pr.r.FormValue("alerts"); cursor != "" {
		var older api.List[api.Alert]
		if err := pr.apiGet(pr.memberAPIPath("/alerts"+query("cursor", cursor)), &older); err != nil {
			return err
		}
		view.Member.Alerts, view.Member.AlertsNextCursor = older.Data, older.NextCursor
	}
	return pr.showTab("dashboard", "dashboard", view)
}
