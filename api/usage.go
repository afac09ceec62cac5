package api

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
	"github.com/seatshare/seatshare/internal/transactions"
)

// reasonTwoGroups refuses a request whose query and body name different groups.
const reasonTwoGroups domain.Reason = "two_groups"

// Usage is what has been used of one meter since its last reset, by a person or by all of a group's members.
type Usage struct {
	Program   string             `json:"program"`
	GroupID   *string            `json:"group_id" doc:"The group whose plan sets the limit. Null for a user who is in no group."`
	Meter     string             `json:"meter" example:"voice_minutes"`
	MeterName string             `json:"meter_name" example:"Voice minutes"`
	Per       catalog.MeterScope `json:"per" enum:"user,group" doc:"Whether the count is the user's own, or the group's members share it."`
	Reset     catalog.Reset      `json:"reset" enum:"month,billing_period,never"`
	Used      int                `json:"used" example:"12"`
	Limit     *int               `json:"limit" doc:"Null if there is none, and so is remaining. 0 without access." example:"60"`
	Remaining *int               `json:"remaining" example:"48"`
	// ResetsAt is the zero time where the JSON has null.
	ResetsAt time.Time `json:"resets_at" doc:"Always set if reset is month. Null if it is never, and for billing_period where the program hides the subscription. A server whose catalog has such a meter marks this field as nullable."`
	Display  string    `json:"display" example:"12 of 60 this month"`
	Upgrade  *Upgrade  `json:"upgrade" doc:"Set once the allowance is used up, if a plan with more is for sale. Null where the program hides the subscription."`
}

// Upgrade is the lowest plan that allows more of a meter.
type Upgrade struct {
	_        struct{} `nullable:"true"`
	Plan     string   `json:"plan" example:"unlimited"`
	PlanName *string  `json:"plan_name" example:"Unlimited"`
	Allowed  bool     `json:"allowed" doc:"The user has the billing rights to choose it."`
}

// MarshalJSON implements json.Marshaler. It writes null for a zero ResetsAt.
func (u Usage) MarshalJSON() ([]byte, error) {
	type fields Usage
	if !u.ResetsAt.IsZero() {
		return json.Marshal(fields(u))
	}
	return json.Marshal(struct {
		fields
		ResetsAt *time.Time `json:"resets_at"`
	}{fields: fields(u)})
}

// Consumption asks to use up some of a meter, or to give some back.
type Consumption struct {
	Program string `json:"program,omitempty" doc:"Required unless group_id is given or the catalog has only one." example:"couple"`
	GroupID string `json:"group_id,omitempty" doc:"The group to count it in. Without it, the group that gives the user their access in the program."`
	Meter   string `json:"meter" example:"voice_minutes"`
	Amount  int    `json:"amount" doc:"Taken in full or not at all. A meter that never resets also takes a negative amount, and stops at 0." example:"5"`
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
	// Clients that were generated for a catalog with only monthly meters can go on relying on a date.
	s.OpenAPI().Components.Schemas.Map()["Usage"].Properties["resets_at"].Nullable = slices.ContainsFunc(s.Catalog.Programs, func(p *catalog.Program) bool {
		return slices.ContainsFunc(p.Meters, func(m *catalog.Meter) bool { return m.Reset != catalog.ResetMonthly })
	})
}

// usageMessages holds the start of the ids of the messages that describe a count, for each kind of reset.
var usageMessages = map[catalog.Reset]string{
	catalog.ResetMonthly: "usage.", catalog.ResetBillingPeriod: "usage.period.", catalog.ResetNever: "usage.total.",
}

func (s *Server) usageView(c *call, p *catalog.Program, u domain.Usage) Usage {
	t, meter := s.translator(c, p.Key), p.Meter(u.Meter)
	view := Usage{
		Program: p.Key, GroupID: orNull(u.GroupID), Meter: u.Meter, MeterName: t.Text(meter.Name), Per: meter.Per, Reset: meter.Reset,
		Used: u.Used, Limit: u.Limit.Count(), Remaining: u.Remaining(), ResetsAt: u.ResetsAt(),
		Display: t.T(usageMessages[meter.Reset]+"unlimited", locale.Args{"Used": t.Number(u.Used)}),
	}
	if view.Limit != nil {
		view.Display = t.T(usageMessages[meter.Reset]+"limited", locale.Args{"Used": t.Number(u.Used), "Limit": t.Number(*view.Limit)})
	}
	if u.UpgradeTo != "" {
		view.Upgrade = &Upgrade{Plan: u.UpgradeTo, PlanName: planName(t, p, u.UpgradeTo), Allowed: u.CanUpgrade}
	}
	return view
}

func (s *Server) listUsage(ctx context.Context, c *call, in *UserInGroup) (*List[Usage], error) {
	userID, access, err := s.readAccess(ctx, c, in)
	if err != nil {
		return nil, err
	}
	if err := access.RequireMemberOf(in.GroupID); err != nil {
		return nil, err
	}
	usage, err := s.Store.ListUsage(ctx, access, userID, c.Actor)
	return listOf(usage, "", func(u domain.Usage) Usage { return s.usageView(c, access.Program, u) }), err
}

func (s *Server) getUsage(ctx context.Context, c *call, in *struct {
	UserInGroup
	Meter string `query:"meter" doc:"Required."`
},
) (*Usage, error) {
	list, err := s.listUsage(ctx, c, &in.UserInGroup)
	if err != nil {
		return nil, err
	}
	meters := mapSlice(list.Data, func(u Usage) string { return u.Meter })
	if i := slices.Index(meters, in.Meter); i >= 0 {
		return &list.Data[i], nil
	}
	return nil, domain.NotOneOf("meter", meters)
}

func (s *Server) consume(ctx context.Context, c *call, in *struct {
	UserPath
	GroupID string `query:"group_id" doc:"The same as group_id in the body."`
	Body    Consumption
},
) (*Usage, error) {
	userID, err := c.ownUserID(in.UserID)
	if err != nil {
		return nil, err
	}
	groupID := cmp.Or(in.Body.GroupID, in.GroupID)
	if in.GroupID != "" && in.GroupID != groupID {
		return nil, domain.Invalid("group_id", reasonTwoGroups)
	}
	if _, err := domain.CleanLine("group_id", groupID, maxIDLength); err != nil {
		return nil, err
	}
	p, err := s.getProgramUnlessGroup(in.Body.Program, groupID)
	if err != nil {
		return nil, err
	}
	usage, err := transactions.Consume(ctx, s.Store, c.idempotentOp(), transactions.Consumption{
		Actor: c.Actor, UserID: userID, Program: p, GroupID: groupID, Meter: in.Body.Meter, Amount: in.Body.Amount,
	})
	if err != nil {
		return nil, err
	}
	// A result that release 0.1.0 stored names no program, but its request does.
	return new(s.usageView(c, cmp.Or(p, s.Catalog.Program(usage.Program)), usage)), nil
}

// idempotentOp returns the request's op if it has an Idempotency-Key, and "" otherwise. A request
// without a key cannot be repeated, so it needs no idempotency record.
func (c *call) idempotentOp() string {
	if !c.hasIdempotencyKey {
		return ""
	}
	return c.Op
}
