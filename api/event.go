package api

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/webhook"
)

// Event is one entry in the audit trail.
type Event = webhook.Event

// EventPaging is the query of a list of events.
type EventPaging struct {
	Paging
	Order string `query:"order" enum:"asc,desc" doc:"desc lists the newest first, and a cursor then leads to older events."`
}

func (s *Server) eventRoutes() {
	handle(s, route{pattern: "GET /v1/events", id: "listEvents", audience: adminOnly, summary: "List the audit trail, oldest first"}, s.listEvents)
	handle(s, route{pattern: "GET /v1/groups/{id}/events", id: "listGroupEvents", summary: "List a group's audit trail, oldest first"}, s.listGroupEvents)
}

func (s *Server) listEvents(ctx context.Context, c *call, in *struct {
	EventPaging
	GroupID string `query:"group_id" doc:"Lists the events of this group, which may be closed."`
},
) (*List[Event], error) {
	if err := c.refuseEmptyFilters("group_id"); err != nil {
		return nil, err
	}
	return s.listEventPage(ctx, c, in.GroupID, in.EventPaging)
}

func (s *Server) listGroupEvents(ctx context.Context, c *call, in *struct {
	GroupPath
	EventPaging
},
) (*List[Event], error) {
	if err := c.group.RequireManager(); err != nil {
		return nil, err
	}
	return s.listEventPage(ctx, c, in.GroupID, in.EventPaging)
}

func (s *Server) listEventPage(ctx context.Context, c *call, groupID string, in EventPaging) (*List[Event], error) {
	page, err := s.parsePage(in.Paging)
	if err != nil {
		return nil, err
	}
	list := s.Store.ListEvents
	if in.Order == "desc" {
		list = s.Store.ListLatestEvents
	}
	events, next, err := list(ctx, groupID, page)
	return listOf(events, next, func(e domain.Event) Event { return webhook.NewEvent(e.SeenBy(c.Actor)) }), err
}
