package api

import (
	"context"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/locale"
	"github.com/seatshare/seatshare/internal/monitoring"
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
	Message    *string `json:"message" doc:"The status in a sentence, in the simple view. In the full one, it tells a caller who is supervised in another group that their reports go there." example:"All is well. There is nothing to do."`
	Members    []Card  `json:"members" nullable:"false"`
	NextCursor *string `json:"next_cursor" doc:"Leads to more members. Null on the last page."`
}

// Safety summarizes one member's score and alerts. On a Dashboard it is about the caller.
type Safety struct {
	Status      *monitoring.Safety `json:"status" doc:"safe or attention_needed." example:"attention_needed"`
	StatusLabel *string            `json:"status_label" example:"Attention needed"`
}

// Card is a member with their score. What the caller may not see is null.
type Card struct {
	Member
	Safety
	Score             *int    `json:"score" doc:"From 0 to 100. Null until the host reports one."`
	RecentAlerts      *int    `json:"recent_alerts" doc:"Those of the last 30 days, unless the catalog says otherwise."`
	RecentAlertsLabel *string `json:"recent_alerts_label" example:"2 alerts in the last 30 days"`
}

func safetyView(t locale.Translator, p *catalog.Program, risk monitoring.RiskProfile) Safety {
	safety := risk.Safety(p.Features.Monitoring)
	return Safety{Status: &safety, StatusLabel: new(t.T("safety."+string(safety), nil))}
}

func (s *Server) cardView(c *call, person store.MemberWithUser, visibility monitoring.Visibility, risk monitoring.RiskProfile) Card {
	card, t := Card{Member: s.memberView(c, c.group, person)}, s.translator(c, c.group.Program.Key)
	if visibility.Status {
		card.Safety = safetyView(t, c.group.Program, risk)
	}
	if visibility.Alerts {
		n, days := risk.RecentAlerts, c.group.Program.Features.Monitoring.AlertDays
		card.Score, card.RecentAlerts = risk.Score, &n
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
	page, err := s.parsePage(in.Paging)
	if err != nil {
		return nil, err
	}
	view := &Dashboard{GroupID: in.GroupID, Name: snap.Group.Name, View: "full", Members: []Card{}}
	if !c.Actor.Admin {
		own, err := s.monitor.ListRiskProfiles(ctx, snap, c.Actor.UserID)
		if err != nil {
			return nil, err
		}
		view.Safety = safetyView(t, snap.Program, own[c.Actor.UserID])
	}
	if snap.Supervised() {
		view.View, view.Message = "simple", new(t.T("safety.message."+string(*view.Status), locale.Args{"Group": snap.Group.Name}))
		return view, nil
	}
	scores, err := s.monitor.GetGroupScores(ctx, in.GroupID)
	if err != nil {
		return nil, err
	}
	view.MemberCount, view.Score = groupView(snap).MemberCount, scores.VisibleTo(snap)
	if view.Members, view.NextCursor, err = s.cardViews(ctx, c, page); err != nil {
		return nil, err
	}
	return view, s.addSupervisionElsewhere(ctx, c, view)
}

// addSupervisionElsewhere corrects the dashboard of a caller whose reports go to another group, in which they
// are supervised. This group has none of those reports, and so would always call them safe.
func (s *Server) addSupervisionElsewhere(ctx context.Context, c *call, view *Dashboard) error {
	supervisor, err := s.monitor.FindSupervisorInsteadOf(ctx, c.Actor.UserID, view.GroupID)
	if err != nil {
		return err
	}
	if supervisor == nil {
		return nil
	}
	t := s.translator(c, c.group.Program.Key)
	view.Safety = safetyView(t, supervisor.Program, supervisor.Risk)
	view.Message = new(t.T("monitoring.supervised_elsewhere", locale.Args{"Group": supervisor.Group.Name}))
	for i, card := range view.Members {
		if card.UserID == c.Actor.UserID {
			view.Members[i] = Card{Member: card.Member, Safety: view.Safety}
		}
	}
	return nil
}

func (s *Server) cardViews(ctx context.Context, c *call, page store.Page) ([]Card, *string, error) {
	people, next, err := s.Store.ListMembers(ctx, c.group.Group.ID, c.group.VisibleMembers(), page)
	if err != nil {
		return nil, nil, err
	}
	profiles, err := s.monitor.ListRiskProfiles(ctx, c.group, mapSlice(people, func(p store.MemberWithUser) string { return p.User.ID })...)
	if err != nil {
		return nil, nil, err
	}
	cards := make([]Card, len(people))
	for i, person := range people {
		visibility, err := monitoring.VisibilityOf(c.group, &person.Member)
		if err != nil {
			return nil, nil, err
		}
		cards[i] = s.cardView(c, person, visibility, profiles[person.User.ID])
	}
	return cards, orNull(next), nil
}

// addMonitoring adds to a member's page the score, alerts, preferences and watchlist that the caller
// may see. In a program without monitoring it adds nothing.
func (s *Server) addMonitoring(ctx context.Context, c *call, person *store.MemberWithUser, page *MemberPage) error {
	member := &person.Member
	visibility, err := monitoring.VisibilityOf(c.group, member)
	if err != nil {
		return err
	}
	if visibility.Status {
		profiles, err := s.monitor.ListRiskProfiles(ctx, c.group, member.UserID)
		if err != nil {
			return err
		}
		page.Card = s.cardView(c, *person, visibility, profiles[member.UserID])
	}
	if visibility.Alerts {
		alerts, err := s.alertsView(ctx, c, member, visibility, store.Page{Limit: s.Limits.PageSize})
		if err != nil {
			return err
		}
		page.Alerts, page.AlertsNextCursor = alerts.Data, alerts.NextCursor
	}
	if visibility.Preferences {
		if page.AlertPreferences, err = s.preferencesView(ctx, c, member); err != nil {
			return err
		}
	}
	if visibility.Private {
		list, err := s.watchlistView(ctx, c, member)
		if err != nil {
			return err
		}
		page.Watchlist, page.WatchlistUnreadable = list.Items, &list.Unreadable
	}
	return nil
}
