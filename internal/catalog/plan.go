package catalog

import "slices"

// Interval is how often a plan is billed.
type Interval string

// The billing intervals have the same names as in Stripe.
const (
	Month Interval = "month"
	Year  Interval = "year"
)

// Plan is what a payer subscribes to.
type Plan struct {
	Entry `yaml:",inline"`
	// Default marks the free plan of a group that has no live subscription or grant.
	Default bool `yaml:"default"`
	// Price is empty for a plan that is free, is only granted, or charges only for its seats.
	Price `yaml:",inline"`
	// Seats is the number of seats in each pool, by the pool's key. A pool that is not listed has
	// none.
	Seats map[string]Limit `yaml:"seats"`
	// Groups is how many groups one subscription covers. The default is 1.
	Groups    Limit `yaml:"groups"`
	TrialDays int   `yaml:"trial_days"`
	// TrialCardRequired is false if the trial starts without a payment method. The default is true.
	TrialCardRequired bool       `yaml:"trial_card_required"`
	AddOns            []*AddOn   `yaml:"add_ons"`
	PerMember         *PerMember `yaml:"per_member"`
	// Entitlements holds the plan's value for each of the program's entitlements.
	Entitlements map[string]Value `yaml:"entitlements"`
	// Limits is the allowance of each of the program's meters.
	Limits map[string]Limit `yaml:"limits"`
	// Slots is how many members can have a service. A service that is not listed has no limit.
	Slots map[string]Limit `yaml:"slots"`
}

func (p *Plan) setDefaults() { p.Groups, p.TrialCardRequired = 1, true }

// Price is what one unit of something costs.
type Price struct {
	// Amounts are in minor units of the catalog's currency.
	Amounts map[Interval]int64 `yaml:"prices"`
	// StripePrices are the ids of existing Stripe prices that the host already sells this item at.
	StripePrices []string `yaml:"stripe_prices"`
}

// AddOn is an extra seat that is sold on top of a plan. It is priced for one role, and adds a seat
// to that role's pool.
type AddOn struct {
	Role string `yaml:"role"`
	// Max is the most that can be bought. The default is Unlimited.
	Max   Limit `yaml:"max"`
	Price `yaml:",inline"`
}

func (a *AddOn) setDefaults() { a.Max = Unlimited }

func (a *AddOn) key() string { return a.Role }

// PerMember is a charge for each member of a pool beyond the number that the plan's own price
// includes.
type PerMember struct {
	Pool     string `yaml:"pool"`
	Included int    `yaml:"included"`
	// Minimum is the least quantity that is billed.
	Minimum int `yaml:"minimum"`
	// OnDecrease says what happens to the seat of a member who leaves. The default is DecreaseProrate.
	OnDecrease Decrease `yaml:"on_decrease"`
	Price      `yaml:",inline"`
}

func (m *PerMember) setDefaults() { m.OnDecrease = DecreaseProrate }

// Decrease says how a per-member charge follows a member who leaves.
type Decrease string

// The ways to follow a member who leaves.
const (
	// DecreaseProrate credits the unused time.
	DecreaseProrate Decrease = "prorate"
	// DecreaseNextPeriod credits nothing. Another member can use the seat until the renewal.
	DecreaseNextPeriod Decrease = "next_period"
)

// ForSale reports whether the plan can be bought, and not only granted.
func (p *Plan) ForSale() bool { return len(p.Intervals()) > 0 }

// SellsOnlySeats reports whether the plan is for sale and has no price of its own. Its subscriptions have no
// line for the plan, only those for its seats.
func (p *Plan) SellsOnlySeats() bool { return len(p.Amounts) == 0 && p.ForSale() }

// Intervals lists the intervals at which the plan is sold, the shortest first.
func (p *Plan) Intervals() []Interval {
	switch {
	case len(p.Amounts) > 0:
		return p.Price.Intervals()
	case p.PerMember != nil:
		return p.PerMember.Intervals()
	case len(p.AddOns) > 0:
		return p.AddOns[0].Intervals()
	}
	return nil
}

// AddOn returns the add-on sold for that role, or nil.
func (p *Plan) AddOn(role string) *AddOn { return find(p.AddOns, role) }

// SlotsFor returns how many members can have the service on this plan.
func (p *Plan) SlotsFor(service string) Limit {
	if slots, ok := p.Slots[service]; ok {
		return slots
	}
	return Unlimited
}

// Intervals lists the intervals that have an amount, the shortest first.
func (p Price) Intervals() []Interval {
	var intervals []Interval
	for _, interval := range []Interval{Month, Year} {
		if _, ok := p.Amounts[interval]; ok {
			intervals = append(intervals, interval)
		}
	}
	return intervals
}

// IntervalFor returns wanted if the price has an amount for it, and otherwise the shortest interval
// that has one. The price must have at least one amount.
func (p Price) IntervalFor(wanted Interval) Interval { return chooseInterval(p.Intervals(), wanted) }

// IntervalFor returns wanted if the plan is sold at it, and otherwise the shortest interval at which it is.
// The plan must be for sale.
func (p *Plan) IntervalFor(wanted Interval) Interval { return chooseInterval(p.Intervals(), wanted) }

func chooseInterval(sold []Interval, wanted Interval) Interval {
	if slices.Contains(sold, wanted) {
		return wanted
	}
	return sold[0]
}
