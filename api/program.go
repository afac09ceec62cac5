package api

import (
	"context"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

// Named is an entry of the catalog, with its name in the caller's language.
type Named struct {
	Key  string `json:"key"`
	Name string `json:"name"`
}

// Program is a way of sharing.
type Program struct {
	Named
	Roles      []Role  `json:"roles" nullable:"false"`
	Pools      []Named `json:"pools" nullable:"false" doc:"The main pool comes first."`
	Plans      []Plan  `json:"plans" nullable:"false" doc:"From the smallest to the largest."`
	Meters     []Named `json:"meters" nullable:"false"`
	Services   []Named `json:"services" nullable:"false"`
	Links      bool    `json:"links" doc:"Whether an invitation can be made without an address."`
	UnlinkWord *string `json:"unlink_word" doc:"What must be typed to unlink, where that replaces removing and leaving." example:"goodbye"`
	Monitoring bool    `json:"monitoring" doc:"Whether groups have a dashboard."`
}

// Role is one of a program's roles.
type Role struct {
	Named
	Pool    *string `json:"pool"`
	Manager bool    `json:"manager"`
}

// Plan is what a payer subscribes to. In its maps, null means unlimited.
type Plan struct {
	Named
	Prices    []Price         `json:"prices" nullable:"false" doc:"Empty for a plan that is given by grant only."`
	Seats     map[string]*int `json:"seats" example:"{\"members\":5}"`
	Groups    *int            `json:"groups"`
	TrialDays int             `json:"trial_days"`
	AddOns    []AddOnPrices   `json:"add_ons" nullable:"false"`
	PerMember *PerMember      `json:"per_member"`
	Limits    map[string]*int `json:"limits"`
	Slots     map[string]*int `json:"slots"`
}

// Price is a list price.
type Price struct {
	UnitAmount int64            `json:"unit_amount" example:"2900"`
	Currency   string           `json:"currency" example:"usd"`
	Interval   catalog.Interval `json:"interval" enum:"month,year"`
	Display    string           `json:"display" example:"$29/month"`
}

// AddOnPrices are the prices of a seat for one role.
type AddOnPrices struct {
	Role   string  `json:"role"`
	Prices []Price `json:"prices" nullable:"false"`
}

// PerMember is the price of each member of a pool beyond those included.
type PerMember struct {
	_        struct{} `nullable:"true"`
	Pool     string   `json:"pool"`
	Included int      `json:"included"`
	Prices   []Price  `json:"prices" nullable:"false"`
}

func (s *Server) programRoutes() {
	handle(s, route{pattern: "GET /v1/programs", id: "listPrograms", summary: "List the catalog, with prices"}, s.listPrograms)
}

func (s *Server) listPrograms(_ context.Context, c *call, _ *none) (*List[Program], error) {
	return &List[Program]{Data: mapSlice(s.Catalog.Programs, func(p *catalog.Program) Program {
		t := s.translator(c, p.Key)
		return Program{
			Named: namedView(t, p.Entry),
			Roles: mapSlice(p.Roles, func(r *catalog.Role) Role {
				return Role{Named: namedView(t, r.Entry), Pool: orNull(r.Pool), Manager: r.Manager}
			}),
			Pools:    mapSlice(p.Pools, func(pool *catalog.Pool) Named { return namedView(t, pool.Entry) }),
			Plans:    mapSlice(p.Plans, func(plan *catalog.Plan) Plan { return s.planView(t, plan) }),
			Meters:   mapSlice(p.Meters, func(m *catalog.Meter) Named { return namedView(t, m.Entry) }),
			Services: mapSlice(p.Services, func(service *catalog.Service) Named { return namedView(t, service.Entry) }),
			Links:    p.Invitations.Links, UnlinkWord: orNull(p.Features.UnlinkWord), Monitoring: p.Features.Monitoring != nil,
		}
	})}, nil
}

func (s *Server) planView(t locale.Translator, plan *catalog.Plan) Plan {
	prices := func(price catalog.Price) []Price {
		return mapSlice(price.Intervals(), func(i catalog.Interval) Price { return s.priceView(t, price.Amounts[i], i) })
	}
	view := Plan{
		Named: namedView(t, plan.Entry), Prices: prices(plan.Price), Groups: plan.Groups.Count(), TrialDays: plan.TrialDays,
		Seats: limitsView(plan.Seats), Limits: limitsView(plan.Limits), Slots: limitsView(plan.Slots),
		AddOns: mapSlice(plan.AddOns, func(a *catalog.AddOn) AddOnPrices { return AddOnPrices{Role: a.Role, Prices: prices(a.Price)} }),
	}
	if per := plan.PerMember; per != nil {
		view.PerMember = &PerMember{Pool: per.Pool, Included: per.Included, Prices: prices(per.Price)}
	}
	return view
}

func (s *Server) priceView(t locale.Translator, amount int64, interval catalog.Interval) Price {
	return Price{UnitAmount: amount, Currency: s.Catalog.Currency, Interval: interval, Display: t.Price(amount, interval)}
}

// getProgram returns the program that a request names. The key may be empty if the catalog has only one
// program.
func (s *Server) getProgram(key string) (*catalog.Program, error) {
	if key == "" && len(s.Catalog.Programs) == 1 {
		return s.Catalog.Programs[0], nil
	}
	if p := s.Catalog.Program(key); p != nil {
		return p, nil
	}
	return nil, domain.NotOneOf("program", catalog.Keys(s.Catalog.Programs))
}

func namedView(t locale.Translator, e catalog.Entry) Named {
	return Named{Key: e.Key, Name: t.Text(e.Name)}
}

func limitsView(limits map[string]catalog.Limit) map[string]*int {
	view := make(map[string]*int, len(limits))
	for key, limit := range limits {
		view[key] = limit.Count()
	}
	return view
}

// planName returns the translated name of a plan, or nil if the catalog does not have it.
func planName(t locale.Translator, p *catalog.Program, key string) *string {
	if plan := p.Plan(key); plan != nil {
		return new(t.Text(plan.Name))
	}
	return nil
}

// roleName returns the translated name of a role, or nil if the catalog does not have it.
func roleName(t locale.Translator, p *catalog.Program, key string) *string {
	if role := p.Role(key); role != nil {
		return new(t.Text(role.Name))
	}
	return nil
}
