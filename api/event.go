package api

import (
	"context"

	"github.com/seatshare/seatshare/internal/webhook"
)

// Event is one entry in the audit trail.
type Event = webhook.Event

func (s *Server) eventRoutes() {
	handle(s, route{pattern: "GET /v1/events", id: "listEvents", audience: adminOnly, summary: "List the audit trail, oldest first"}, s.listEvents)
	handle(s, route{pattern: "GET /v1/groups/{id}/events", id: "listGroupEvents", summary: "List a group's audit trail, oldest first"}, s.listGroupEvents)
}

func (s *Server) listEvents(ctx context.Context, _ *call, in *Paging) (*List[Event], error) {
	return s.listEventPage(ctx, "", *in)
}

func (s *Server) listGroupEvents(ctx context.Context, c *call, in *struct {
	GroupPath
	Paging
},
) (*List[Event], error) {
	if err := c.group.RequireManager(); err != nil {
		return nil, err
	}
	return s.listEventPage(ctx, in.GroupID, in.Paging)
}

func (s *Server) listEventPage(ctx context.Context, groupID string, in Paging) (*List[Event], error) {
	page, err := s.parsePage(in)
	if err != nil {
		return nil, err
	}
	events, next, err := s.Store.ListEvents(ctx, groupID, page)
	return listOf(events, next, webhook.NewEvent), err
}
