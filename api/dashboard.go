package api

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
	"github.com/seatshare/seatshare/internal/store"
)

// Dashboard is a group's scores and alerts, as the caller may see them.
type Dashboard struct {
	GroupID     string `json:"group_id"`
	Name        string `json:"name" example:"The Martins"`
	View        string `json:"view" enum:"full,simple" doc:"A supervised member gets the simple one, which has only their status."`
	MemberCount *int   `json:"member_count"`
	Score       *int   `json:"score" doc:"The one that the host reports, else the highest member's."`
	Safety
	Message    *string `json:"message" doc:"The status in a sentence, in the simple view." example:"All is well. There is nothing to do."`
	Members    []Card  `json:"members" nullable:"false"`
	NextCursor *string `json:"next_cursor" doc:"Leads to more members. Null on the last page."`
}

// Safety sums up one member's score and alerts. On a dashboard it is the caller's.
type Safety struct {
	Status      *domain.Safety `json:"status" doc:"safe or attention_needed." example:"attention_needed"`
	StatusLabel *string        `json:"status_label" example:"Attention needed"`
}

// Card is a member with their score. What the caller may not see is null.
type Card struct {
	Member
	Safety
	Score             *int    `json:"score" doc:"From 0 to 100. Null until the host reports one."`
	RecentAlerts      *int    `json:"recent_alerts" doc:"Those of the last 30 days, unless the catalog says otherwise."`
	RecentAlertsLabel *string `json:"recent_alerts_label" example:"2 alerts in the last 30 days"`
}

// MemberPage is all that the caller may see of a member. The rest is null.
type MemberPage struct {
	Card
	Services         []string          `json:"services" doc:"For the member and the owner."`
	ServiceOptions   []ServiceOption   `json:"service_options" doc:"Every service that the role may have. For the member and the owner."`
	Alerts           []Alert           `json:"alerts" doc:"The newest, one page of them."`
	AlertsNextCursor *string           `json:"alerts_next_cursor" doc:"Leads on in the member's list of alerts."`
	AlertPreferences *AlertPreferences `json:"alert_preferences" doc:"For the member and the owner."`
	Watchlist        []WatchlistItem   `json:"watchlist" doc:"For the member alone."`
}

func (s *Server) dashboardRoutes() {
	handle(s, route{pattern: "GET /v1/groups/{id}/dashboard", id: "getDashboard", summary: "Read the dashboard, filtered for the caller"}, s.getDashboard)
	handle(s, route{pattern: "GET /v1/groups/{id}/members/{user}", id: "getMember", summary: "Read a member, filtered for the caller"}, s.getMember)
}

func safetyView(t locale.Translator, snap *domain.Snapshot, profile domain.Profile) Safety {
	safety := profile.Safety(snap.Program.Features.Monitoring)
	return Safety{Status: &safety, StatusLabel: new(t.T("safety."+string(safety), nil))}
}

func (s *Server) cardView(c *call, person store.MemberWithUser, sight domain.Sight, profile domain.Profile) Card {
	card, t := Card{Member: s.memberView(c, c.group, person)}, s.translator(c, c.group.Program.Key)
	if sight.Status {
		card.Safety = safetyView(t, c.group, profile)
	}
	if sight.Alerts {
		n, days := profile.RecentAlerts, c.group.Program.Features.Monitoring.AlertDays
		card.Score, card.RecentAlerts = profile.Score, &n
		card.RecentAlertsLabel = new(t.T("monitoring.recent_alerts", locale.Args{"Count": n, "Alerts": t.Number(n), "Days": days}))
	}
	return card
}

func (s *Server) getDashboard(ctx context.Context, c *call, in *struct {
	GroupPath
	Paging
},
) (*Dashboard, error) {
	snap, t := c.group, s.translator(c, c.group.Program.Key)
	if err := snap.RequireMonitoring(); err != nil {
		return nil, err
	}
	page, err := s.parsePage(in.Paging)
	if err != nil {
		return nil, err
	}
	view := &Dashboard{GroupID: in.GroupID, Name: snap.Group.Name, View: "full", Members: []Card{}}
	if !c.Actor.Admin {
		own, err := s.Store.Profiles(ctx, snap, c.Actor.UserID)
		if err != nil {
			return nil, err
		}
		view.Safety = safetyView(t, snap, own[c.Actor.UserID])
	}
	if snap.Supervised() {
		view.View, view.Message = "simple", new(t.T("safety.message."+string(*view.Status), locale.Args{"Group": snap.Group.Name}))
		return view, nil
	}
	scores, err := s.Store.GroupScores(ctx, in.GroupID)
	if err != nil {
		return nil, err
	}
	view.MemberCount, view.Score = groupView(snap).MemberCount, snap.GroupScore(scores)
	view.Members, view.NextCursor, err = s.cards(ctx, c, page)
	return view, err
}

func (s *Server) cards(ctx context.Context, c *call, page store.Page) ([]Card, *string, error) {
	people, next, err := s.Store.ListMembers(ctx, c.group.Group.ID, c.group.VisibleMembers(), page)
	if err != nil {
		return nil, nil, err
	}
	profiles, err := s.Store.Profiles(ctx, c.group, mapSlice(people, func(p store.MemberWithUser) string { return p.User.ID })...)
	if err != nil {
		return nil, nil, err
	}
	cards := make([]Card, len(people))
	for i, person := range people {
		sight, err := c.group.SightOf(&person.Member)
		if err != nil {
			return nil, nil, err
		}
		cards[i] = s.cardView(c, person, sight, profiles[person.User.ID])
	}
	return cards, orNull(next), nil
}

// getMemberInPath returns the member whom a path names.
func (s *Server) getMemberInPath(ctx context.Context, c *call, in MemberPath) (*store.MemberWithUser, error) {
	userID, err := c.userID(in.UserID)
	if err != nil {
		return nil, err
	}
	people, _, err := s.Store.ListMembers(ctx, in.GroupID, []string{userID}, store.Page{Limit: 1})
	if err != nil {
		return nil, err
	}
	if len(people) == 0 {
		return nil, domain.Refuse(domain.NotFound)
	}
	return &people[0], nil
}

func (s *Server) getMember(ctx context.Context, c *call, in *MemberPath) (*MemberPage, error) {
	person, err := s.getMemberInPath(ctx, c, *in)
	if err != nil {
		return nil, err
	}
	member := &person.Member
	sight, err := c.group.SightOf(member)
	if err != nil {
		return nil, err
	}
	var profiles map[string]domain.Profile
	if sight.Status {
		if profiles, err = s.Store.Profiles(ctx, c.group, member.UserID); err != nil {
			return nil, err
		}
	}
	view := &MemberPage{Card: s.cardView(c, *person, sight, profiles[member.UserID])}
	if sight.Services {
		view.Services = member.Services
		if view.ServiceOptions, err = s.serviceOptions(ctx, c, member); err != nil {
			return nil, err
		}
	}
	if sight.Alerts {
		alerts, err := s.alerts(ctx, c, member, sight, store.Page{Limit: s.Limits.PageSize})
		if err != nil {
			return nil, err
		}
		view.Alerts, view.AlertsNextCursor = alerts.Data, alerts.NextCursor
	}
	if sight.Settings {
		if view.AlertPreferences, err = s.preferences(ctx, c, member); err != nil {
			return nil, err
		}
	}
	if sight.Private {
		view.Watchlist, err = s.watchlist(ctx, c, member)
	}
	return view, err
}
