package api

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// Event is one entry in the audit trail.
type Event struct {
	ID             string           `json:"id"`
	Type           domain.EventType `json:"type" example:"invitation.accepted"`
	Actor          string           `json:"actor" doc:"user:<id>, admin or system."`
	Program        *string          `json:"program"`
	GroupID        *string          `json:"group_id"`
	SubscriptionID *string          `json:"subscription_id"`
	Data           domain.Data      `json:"data" doc:"Ids, keys and numbers; never a name or an address."`
	CreatedAt      time.Time        `json:"created_at"`
	Cursor         string           `json:"cursor" doc:"Lists the events after this one, also those still to come."`
}

func (s *Server) eventRoutes() {
	handle(s, route{pattern: "GET /v1/events", id: "listEvents", who: adminOnly, summary: "List the audit trail, oldest first"}, s.listEvents)
	handle(s, route{pattern: "GET /v1/groups/{id}/events", id: "listGroupEvents", summary: "List a group's audit trail, oldest first"}, s.listGroupEvents)
}

func (s *Server) listEvents(ctx context.Context, _ *call, in *Paging) (*List[Event], error) {
	return s.events(ctx, "", *in)
}

func (s *Server) listGroupEvents(ctx context.Context, c *call, in *struct {
	GroupPath
	Paging
},
) (*List[Event], error) {
	if err := c.group.RequireManager(); err != nil {
		return nil, err
	}
	return s.events(ctx, in.GroupID, in.Paging)
}

func (s *Server) events(ctx context.Context, groupID string, in Paging) (*List[Event], error) {
	page, err := s.page(in)
	if err != nil {
		return nil, err
	}
	events, next, err := s.Store.Events(ctx, groupID, page)
	return listOf(events, next, func(e domain.Event) Event {
		return Event{
			ID: e.ID, Type: e.Type, Actor: e.Actor, Program: orNull(e.Program), GroupID: orNull(e.GroupID),
			SubscriptionID: orNull(e.SubscriptionID), Data: e.Data, CreatedAt: e.CreatedAt.UTC(), Cursor: e.Cursor(),
		}
	}), err
}
