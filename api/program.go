package api

import (
	"context"
	"encoding/json"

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
	SubscriptionPer  catalog.SubscriptionScope `json:"subscription_per" enum:"owner,group" doc:"Whether one subscription covers all of an owner's groups, or each group has its own."`
	MaxOwnedGroups   *int                      `json:"max_owned_groups" doc:"How many groups a person may own, where each has its own subscription. Null if there is no limit, or if the plan's groups sets it." example:"20"`
	MaxGroupsPerUser *int                      `json:"max_groups_per_user" doc:"How many groups a person may be in. Null is unlimited." example:"1"`
	Downgrades       catalog.DowngradeTime     `json:"downgrades" enum:"now,period_end" doc:"When a change to a smaller plan takes effect."`
	Roles            []Role                    `json:"roles" nullable:"false"`
	Pools            []Named                   `json:"pools" nullable:"false" doc:"The main pool comes first."`
	Plans            []Plan                    `json:"plans" nullable:"false" doc:"From the smallest to the largest."`
	Entitlements     []Named                   `json:"entitlements" nullable:"false" doc:"Each plan has a value for each of these."`
	MeterDetails     []Meter                   `json:"meters" nullable:"false"`
	Services         []Named                   `json:"services" nullable:"false"`
	Links            bool                      `json:"links" doc:"Whether an invitation can be made without an address."`
	JoinLinks        bool                      `json:"join_links" doc:"Whether a link can be made that many people can use."`
	UnlinkWord       *string                   `json:"unlink_word" doc:"What must be typed to unlink, where that replaces removing and leaving." example:"goodbye"`
	Monitoring       bool                      `json:"monitoring" doc:"Whether groups have a dashboard."`
	// Meters holds the keys and names of MeterDetails, for Go clients that were written before it.
	Meters []Named `json:"-"`
}

// UnmarshalJSON implements json.Unmarshaler. It also fills in Meters.
func (p *Program) UnmarshalJSON(data []byte) error {
	type fields Program
	err := json.Unmarshal(data, (*fields)(p))
	p.Meters = mapSlice(p.MeterDetails, func(m Meter) Named { return Named{Key: m.Key, Name: m.Name} })
	return err
}

// Role is one of a program's roles.
type Role struct {
	Named
	Pool       *string `json:"pool"`
	Manager    bool    `json:"manager"`
	Billing    bool    `json:"billing" doc:"Whether the role may use Checkout, change the plan, and see the bill and the billing portal."`
	Supervised bool    `json:"supervised" doc:"Whether the role sees less of the group than the others, as a child does."`
}

// Meter is a kind of usage that is counted against a plan's limit.
type Meter struct {
	Key   string             `json:"key" example:"exports"`
	Name  string             `json:"name" example:"Exports"`
	Per   catalog.MeterScope `json:"per" enum:"user,group" doc:"Whether each person has an allowance, or a group's members share one."`
	Reset catalog.Reset      `json:"reset" enum:"month,billing_period,never" doc:"When the count starts again from zero."`
}

// Plan is what a payer subscribes to. In its maps, null means unlimited.
type Plan struct {
	Named
	Default           bool                        `json:"default" doc:"Whether this is the free plan of a group that has no live subscription or grant."`
	ForSale           bool                        `json:"for_sale" doc:"False for the default plan, and for a plan that is given by grant only."`
	Intervals         []catalog.Interval          `json:"intervals" nullable:"false" enum:"month,year" doc:"The intervals at which the plan is sold, the shortest first."`
	Prices            []Price                     `json:"prices" nullable:"false" doc:"Empty for a plan that is not for sale, or charges only for its seats."`
	Seats             map[string]*int             `json:"seats" example:"{\"members\":5}"`
	Groups            *int                        `json:"groups"`
	TrialDays         int                         `json:"trial_days"`
	TrialCardRequired bool                        `json:"trial_card_required" doc:"False if the trial starts without a payment method."`
	AddOns            []AddOnPrices               `json:"add_ons" nullable:"false"`
	PerMember         *PerMember                  `json:"per_member"`
	Entitlements      map[string]EntitlementValue `json:"entitlements" example:"{\"sso\":true,\"projects\":20}"`
	Limits            map[string]*int             `json:"limits"`
	Slots             map[string]*int             `json:"slots"`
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
	Max    *int    `json:"max" doc:"The most that can be bought. Null is unlimited." example:"2"`
	Prices []Price `json:"prices" nullable:"false"`
}

// PerMember is the price of each member of a pool beyond those included.
type PerMember struct {
	_          struct{}         `nullable:"true"`
	Pool       string           `json:"pool"`
	Included   int              `json:"included"`
	Minimum    int              `json:"minimum" doc:"The least quantity that is billed." example:"3"`
	OnDecrease catalog.Decrease `json:"on_decrease" enum:"prorate,next_period" doc:"Whether a freed seat is credited, or can be reused until the renewal."`
	Prices     []Price          `json:"prices" nullable:"false"`
}

func (s *Server) programRoutes() {
	handle(s, route{pattern: "GET /v1/programs", id: "listPrograms", summary: "List the catalog, with prices"}, s.listPrograms)
}

func (s *Server) listPrograms(_ context.Context, c *call, _ *none) (*List[Program], error) {
	return &List[Program]{Data: mapSlice(s.Catalog.Programs, func(p *catalog.Program) Program {
		return s.programView(s.translator(c, p.Key), p)
	})}, nil
}

func (s *Server) programView(t locale.Translator, p *catalog.Program) Program {
	view := Program{
		Named: namedView(t, p.Entry), SubscriptionPer: p.SubscriptionPer, MaxGroupsPerUser: p.MaxGroupsPerUser.Count(), Downgrades: p.Downgrades,
		Roles: mapSlice(p.Roles, func(r *catalog.Role) Role {
			return Role{Named: namedView(t, r.Entry), Pool: orNull(r.Pool), Manager: r.Manager, Billing: r.Billing, Supervised: r.Supervised}
		}),
		Pools:        mapSlice(p.Pools, func(pool *catalog.Pool) Named { return namedView(t, pool.Entry) }),
		Plans:        mapSlice(p.Plans, func(plan *catalog.Plan) Plan { return s.planView(t, plan) }),
		Entitlements: mapSlice(p.Entitlements, func(e *catalog.Entitlement) Named { return namedView(t, e.Entry) }),
		MeterDetails: mapSlice(p.Meters, func(m *catalog.Meter) Meter {
			return Meter{Key: m.Key, Name: t.Text(m.Name), Per: m.Per, Reset: m.Reset}
		}),
		Services: mapSlice(p.Services, func(service *catalog.Service) Named { return namedView(t, service.Entry) }),
		Links:    p.Invitations.Links, JoinLinks: p.Invitations.JoinLinks,
		UnlinkWord: orNull(p.Features.UnlinkWord), Monitoring: p.Features.Monitoring != nil,
	}
	if p.SubscriptionPer == catalog.PerGroup {
		view.MaxOwnedGroups = p.MaxOwnedGroups.Count()
	}
	return view
}

func (s *Server) planView(t locale.Translator, plan *catalog.Plan) Plan {
	prices := func(price catalog.Price) []Price {
		return mapSlice(price.Intervals(), func(i catalog.Interval) Price { return s.priceView(t, price.Amounts[i], i) })
	}
	view := Plan{
		Named: namedView(t, plan.Entry), Default: plan.Default, ForSale: plan.ForSale(), Intervals: append([]catalog.Interval{}, plan.Intervals()...),
		Prices: prices(plan.Price), Groups: plan.Groups.Count(), TrialDays: plan.TrialDays, TrialCardRequired: plan.TrialCardRequired,
		Seats: limitsView(plan.Seats), Entitlements: entitlementsView(plan.Entitlements), Limits: limitsView(plan.Limits), Slots: limitsView(plan.Slots),
		AddOns: mapSlice(plan.AddOns, func(a *catalog.AddOn) AddOnPrices {
			return AddOnPrices{Role: a.Role, Max: a.Max.Count(), Prices: prices(a.Price)}
		}),
	}
	if per := plan.PerMember; per != nil {
		view.PerMember = &PerMember{Pool: per.Pool, Included: per.Included, Minimum: per.Minimum, OnDecrease: per.OnDecrease, Prices: prices(per.Price)}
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

// getProgramUnlessGroup is like getProgram, for a request that may name a group instead. It returns nil if only
// the group can tell the program.
func (s *Server) getProgramUnlessGroup(key, groupID string) (*catalog.Program, error) {
	if key == "" && groupID != "" && len(s.Catalog.Programs) > 1 {
		return nil, nil
	}
	return s.getProgram(key)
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
