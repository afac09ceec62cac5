package api

import (
	"context"
	"slices"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/monitoring"
)

// Watchlist holds the values that a member asks their services to watch. Only the member can read it,
// and an admin key cannot.
type Watchlist struct {
	Items      []WatchlistItem `json:"items" nullable:"false"`
	Unreadable bool            `json:"unreadable" required:"false" readOnly:"true" doc:"True if the stored list cannot be decrypted. It then shows no items, and can be replaced."`
}

// WatchlistItem is one entry of a watchlist. Its read-only fields are ignored in a request, so a client
// can send back what it has read.
type WatchlistItem struct {
	Service     string `json:"service" example:"darkwatch"`
	Value       string `json:"value" example:"ann@example.com"`
	ServiceName string `json:"service_name" required:"false" readOnly:"true"`
	Active      bool   `json:"active" required:"false" readOnly:"true" doc:"False while the member does not have the service."`
}

func (s *Server) watchlistView(ctx context.Context, c *call, member *domain.Member) (*Watchlist, error) {
	list, err := s.monitor.GetWatchlist(ctx, member)
	if err != nil {
		return nil, err
	}
	items := mapSlice(list.Items, func(w monitoring.WatchlistItem) WatchlistItem {
		item := WatchlistItem{Service: w.Service, Value: w.Value, ServiceName: w.Service, Active: slices.Contains(member.Services, w.Service)}
		if service := c.group.Program.Service(w.Service); service != nil {
			item.ServiceName = service.Name.In(c.language)
		}
		return item
	})
	return &Watchlist{Items: items, Unreadable: list.Unreadable}, nil
}

func (s *Server) getWatchlist(ctx context.Context, c *call, in *MemberPath) (*Watchlist, error) {
	person, err := s.getMemberInPath(ctx, c, *in)
	if err != nil {
		return nil, err
	}
	if err := monitoring.CheckWatchlist(c.group, &person.Member); err != nil {
		return nil, err
	}
	return s.watchlistView(ctx, c, &person.Member)
}

func (s *Server) setWatchlist(ctx context.Context, c *call, in *memberInput[Watchlist]) (*Watchlist, error) {
	userID, err := c.userID(in.UserID)
	if err != nil {
		return nil, err
	}
	wanted := mapSlice(in.Body.Items, func(item WatchlistItem) monitoring.WatchlistItem {
		return monitoring.WatchlistItem{Service: item.Service, Value: item.Value}
	})
	if err := s.monitor.SetWatchlist(ctx, c.Actor, in.GroupID, userID, wanted); err != nil {
		return nil, err
	}
	return s.getWatchlist(ctx, c, &in.MemberPath)
}
