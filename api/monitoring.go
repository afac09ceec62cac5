package api

import (
	"context"
	"net/http"

	"github.com/seatshare/seatshare/internal/monitoring"
)

// monitoringRoutes registers every route of the monitoring feature: scores, alerts and watchlists.
func (s *Server) monitoringRoutes() {
	s.monitor = monitoring.New(s.Store, s.Keyring, s.Log)

	// These two name a user and no group. They apply to the user's groups that have monitoring, and
	// respond with not_found if there is none.
	handle(s, route{pattern: "PUT /v1/users/{id}/score", id: "setScore", audience: adminOnly, summary: "Report a user's score"}, s.setScore)
	handle(s, route{
		pattern: "POST /v1/users/{id}/alerts", id: "reportAlert", audience: adminOnly, status: http.StatusCreated,
		summary: "Report an alert about a user",
	}, s.reportAlert)

	const group, member = " /v1/groups/{id}", " /v1/groups/{id}/members/{user}"
	handleMonitored(s, route{pattern: "GET" + group + "/dashboard", id: "getDashboard", summary: "Read the dashboard, filtered for the caller"}, s.getDashboard)
	handleMonitored(s, route{pattern: "PUT" + group + "/score", id: "setGroupScore", audience: adminOnly, summary: "Report a group's score"}, s.setGroupScore)
	handleMonitored(s, route{pattern: "GET" + member + "/alerts", id: "listAlerts", summary: "List a member's alerts, newest first"}, s.listAlerts)
	handleMonitored(s, route{pattern: "GET" + member + "/alert-preferences", id: "getAlertPreferences", summary: "Read which alerts a member is mailed"}, s.getPreferences)
	handleMonitored(s, route{pattern: "PUT" + member + "/alert-preferences", id: "setAlertPreferences", summary: "Turn types of alert off and on"}, s.setPreferences)
	handleMonitored(s, route{pattern: "GET" + member + "/watchlist", id: "getWatchlist", summary: "Read one's own watchlist"}, s.getWatchlist)
	handleMonitored(s, route{pattern: "PUT" + member + "/watchlist", id: "setWatchlist", summary: "Replace one's own watchlist"}, s.setWatchlist)
}

// handleMonitored registers a route of a group behind the monitoring gate: its handler runs only if the
// group's program has monitoring. If the input has a validate method, its refusal comes before the
// gate's.
func handleMonitored[In, Out any](s *Server, r route, handler func(context.Context, *call, *In) (*Out, error)) {
	handle(s, r, func(ctx context.Context, c *call, in *In) (*Out, error) {
		if input, ok := any(in).(interface{ validate(*call) error }); ok {
			if err := input.validate(c); err != nil {
				return nil, err
			}
		}
		if err := monitoring.RequireEnabled(c.group.Program); err != nil {
			return nil, err
		}
		return handler(ctx, c, in)
	})
}
