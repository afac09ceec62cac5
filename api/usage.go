package api

import (
	"context"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
	"github.com/seatshare/seatshare/internal/transactions"
)

// Usage is what a person has used of one meter this calendar month.
type Usage struct {
	Program   string    `json:"program"`
	Meter     string    `json:"meter" example:"voice_minutes"`
	MeterName string    `json:"meter_name" example:"Voice minutes"`
	Used      int       `json:"used" example:"12"`
	Limit     *int      `json:"limit" doc:"Null if there is none, and so is remaining. 0 without access." example:"60"`
	Remaining *int      `json:"remaining" example:"48"`
	ResetsAt  time.Time `json:"resets_at"`
	Display   string    `json:"display" example:"12 of 60 this month"`
}

// Consumption asks to use up some of a meter.
type Consumption struct {
	Program string `json:"program,omitempty" doc:"Required unless the catalog has only one." example:"couple"`
	Meter   string `json:"meter" example:"voice_minutes"`
	Amount  int    `json:"amount" doc:"Taken in full or not at all." example:"5"`
}

type userInput[Body any] struct {
	UserPath
	Body Body
}

func (s *Server) usageRoutes() {
	handle(s, route{pattern: "GET /v1/users/{id}/meters", id: "listUsage", summary: "List a user's usage of every meter"}, s.listUsage)
	handle(s, route{pattern: "GET /v1/users/{id}/usage", id: "getUsage", summary: "Read a user's usage of one meter"}, s.getUsage)
	handle(s, route{
		pattern: "POST /v1/users/{id}/usage", id: "consume", summary: "Use up some of a meter, unless that passes its limit",
		refuses: subscriptionCodes.with(domain.UsageLimitReached),
	}, s.consume)
}

func (s *Server) usageView(c *call, p *catalog.Program, u domain.Usage) Usage {
	t := s.translator(c, p.Key)
	view := Usage{
		Program: p.Key, Meter: u.Meter, MeterName: t.Text(p.Meter(u.Meter).Name),
		Used: u.Used, Limit: u.Limit.Count(), Remaining: u.Remaining(), ResetsAt: u.ResetsAt(),
		Display: t.T("usage.unlimited", locale.Args{"Used": t.Number(u.Used)}),
	}
	if view.Limit != nil {
		view.Display = t.T("usage.limited", locale.Args{"Used": t.Number(u.Used), "Limit": t.Number(*view.Limit)})
	}
	return view
}

func (s *Server) listUsage(ctx context.Context, c *call, in *UserInProgram) (*List[Usage], error) {
	userID, err := c.ownUserID(in.UserID)
	if err != nil {
		return nil, err
	}
	p, err := s.getProgram(in.Program)
	if err != nil {
		return nil, err
	}
	usage, err := s.Store.ListUsage(ctx, p, userID)
	return listOf(usage, "", func(u domain.Usage) Usage { return s.usageView(c, p, u) }), err
}

func (s *Server) getUsage(ctx context.Context, c *call, in *struct {
	UserInProgram
	Meter string `query:"meter" doc:"Required."`
},
) (*Usage, error) {
	list, err := s.listUsage(ctx, c, &in.UserInProgram)
	if err != nil {
		return nil, err
	}
	meters := mapSlice(list.Data, func(u Usage) string { return u.Meter })
	if i := slices.Index(meters, in.Meter); i >= 0 {
		return &list.Data[i], nil
	}
	return nil, domain.NotOneOf("meter", meters)
}

func (s *Server) consume(ctx context.Context, c *call, in *userInput[Consumption]) (*Usage, error) {
	userID, err := c.ownUserID(in.UserID)
	if err != nil {
		return nil, err
	}
	p, err := s.getProgram(in.Body.Program)
	if err != nil {
		return nil, err
	}
	usage, err := transactions.Consume(ctx, s.Store, c.idempotentOp(), p, userID, in.Body.Meter, in.Body.Amount)
	if err != nil {
		return nil, err
	}
	return new(s.usageView(c, p, usage)), nil
}

// idempotentOp returns the request's op if it has an Idempotency-Key, and "" otherwise. A request
// without a key cannot be repeated, so it needs no idempotency record.
func (c *call) idempotentOp() string {
	if !c.hasIdempotencyKey {
		return ""
	}
	return c.Op
}
