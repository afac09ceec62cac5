package api

import (
	"context"
	"slices"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/transactions"
)

// ServiceChoice lists all the services that a member is to have.
type ServiceChoice struct {
	Services []string `json:"services" nullable:"false" example:"[\"darkwatch\",\"hometitle\"]"`
}

// ServiceOption is a service that a member's role may have.
type ServiceOption struct {
	Named
	Enabled   bool `json:"enabled"`
	Available bool `json:"available" doc:"Whether the member has it, or a slot is free for them. Where slots are hidden, only whether they have it."`
	Slots     *int `json:"slots" doc:"How many members can have it. Null, like slots_used, if there is no limit or the program hides members or the subscription."`
	SlotsUsed *int `json:"slots_used" doc:"More than slots after a downgrade, which takes nothing away."`
}

type memberInput[Body any] struct {
	MemberPath
	Body Body
}

func (s *Server) serviceRoutes() {
	handle(s, route{
		pattern: "PUT /v1/groups/{id}/members/{user}/services", id: "setServices", summary: "Replace a member's services",
		refuses: subscriptionCodes.with(domain.NoFreeSlot),
	}, s.setServices)
}

func (s *Server) serviceOptions(ctx context.Context, c *call, member *domain.Member) ([]ServiceOption, error) {
	snap := c.group
	counts, err := s.Store.CountServices(ctx, member.GroupID)
	return mapSlice(domain.ServicesFor(snap.Program, member.Role), func(key string) ServiceOption {
		option := ServiceOption{
			Named:   namedView(s.translator(c, ""), snap.Program.Service(key).Entry),
			Enabled: slices.Contains(member.Services, key),
		}
		if !snap.SeesSlots() {
			option.Available = option.Enabled
			return option
		}
		option.Available = snap.CheckSlot(member, key, counts) == nil
		if slots := snap.Slots(key).Count(); slots != nil {
			option.Slots, option.SlotsUsed = slots, new(counts[key])
		}
		return option
	}), err
}

func (s *Server) setServices(ctx context.Context, c *call, in *memberInput[ServiceChoice]) (*MemberPage, error) {
	userID, err := c.userID(in.UserID)
	if err != nil {
		return nil, err
	}
	if err := transactions.AssignServices(ctx, s.Store, c.Actor, in.GroupID, userID, in.Body.Services); err != nil {
		return nil, err
	}
	return s.getMember(ctx, c, &in.MemberPath)
}
