package domain

import (
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Allowance holds the limits that billed items and a grant give together. Each limit is the higher of
// the two plans', even where the catalog gives the lower plan more of something.
type Allowance struct {
	program *catalog.Program
	// billed is zero, and grant is nil, if that source does not count.
	billed Items
	grant  *Grant
}

// billing returns the allowance that would apply if Stripe billed for other items.
func (a Allowance) billing(items Items) Allowance {
	a.billed = items
	return a
}

// Seats returns the size of a pool: the plan's seats, with the paid add-ons and the grant's extra seats
// on top. The empty pool, of a role that takes no seat, has no limit.
func (a Allowance) Seats(pool string) catalog.Limit {
	if pool == "" {
		return catalog.Unlimited
	}
	limit := a.highest(func(plan *catalog.Plan) catalog.Limit { return plan.Seats[pool] })
	if pool == a.program.Pools[0].Key {
		limit = limit.Plus(a.ExtraSeats())
	}
	return limit.Plus(countInPool(a.program, pool, a.billed.AddOns))
}

// ExtraSeats returns the seats that the grant adds to the program's main pool.
func (a Allowance) ExtraSeats() int {
	if a.grant == nil {
		return 0
	}
	return a.grant.ExtraSeats
}

// Groups returns how many groups one subscription covers. It is at least one.
func (a Allowance) Groups() catalog.Limit {
	if limit := a.highest(func(plan *catalog.Plan) catalog.Limit { return plan.Groups }); limit != 0 {
		return limit
	}
	return 1
}

// Slots returns how many members of a group can have a service. A service that no plan of the program
// limits has no limit even without a plan.
func (a Allowance) Slots(service string) catalog.Limit {
	if !slices.ContainsFunc(a.program.Plans, func(plan *catalog.Plan) bool { return plan.SlotsFor(service) != catalog.Unlimited }) {
		return catalog.Unlimited
	}
	return a.highest(func(plan *catalog.Plan) catalog.Limit { return plan.SlotsFor(service) })
}

// Meter returns how much of a meter may be used between two resets.
func (a Allowance) Meter(meter string) catalog.Limit {
	return a.highest(func(plan *catalog.Plan) catalog.Limit { return plan.Limits[meter] })
}

// Entitlements returns the value of each entitlement. True is higher than false.
func (a Allowance) Entitlements() map[string]catalog.Value {
	values := map[string]catalog.Value{}
	// Every plan has the same entitlements, so any of them gives the keys and the kinds of value.
	for key, value := range a.program.Plans[0].Entitlements {
		value.Limit = a.highest(func(plan *catalog.Plan) catalog.Limit { return plan.Entitlements[key].Limit })
		values[key] = value
	}
	return values
}

// highest returns the higher of the billed plan's and the granted plan's limit. A plan that is missing,
// or is not in the catalog, gives nothing.
func (a Allowance) highest(of func(*catalog.Plan) catalog.Limit) (limit catalog.Limit) {
	if plan := a.program.Plan(a.billed.Plan); plan != nil {
		limit = of(plan)
	}
	if a.grant == nil {
		return limit
	}
	if plan := a.program.Plan(a.grant.Plan); plan != nil && of(plan).Exceeds(limit) {
		return of(plan)
	}
	return limit
}

// countInPool sums the counts of the roles that take their seats from a pool.
func countInPool(p *catalog.Program, pool string, byRole map[string]int) (n int) {
	for _, role := range p.Roles {
		if role.Pool == pool {
			n += byRole[role.Key]
		}
	}
	return n
}
