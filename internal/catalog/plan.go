package catalog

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
	// Price is empty for a plan that cannot be bought and can only be granted.
	Price `yaml:",inline"`
	// Seats is the number of seats in each pool, by the pool's key. A pool that is not listed has
	// none.
	Seats map[string]Limit `yaml:"seats"`
	// Groups is how many groups one subscription covers. The default is 1.
	Groups    Limit      `yaml:"groups"`
	TrialDays int        `yaml:"trial_days"`
	AddOns    []*AddOn   `yaml:"add_ons"`
	PerMember *PerMember `yaml:"per_member"`
	// Limits is the monthly allowance of each of the program's meters.
	Limits map[string]Limit `yaml:"limits"`
	// Slots is how many members can have a service. A service that is not listed has no limit.
	Slots map[string]Limit `yaml:"slots"`
}

func (p *Plan) setDefaults() { p.Groups = 1 }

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
	Role  string `yaml:"role"`
	Price `yaml:",inline"`
}

func (a *AddOn) key() string { return a.Role }

// PerMember is a charge for each member of a pool beyond the number that the plan's own price
// includes.
type PerMember struct {
	Pool     string `yaml:"pool"`
	Included int    `yaml:"included"`
	Price    `yaml:",inline"`
}

// ForSale reports whether the plan can be bought, and not only granted.
func (p *Plan) ForSale() bool { return len(p.Amounts) > 0 }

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
func (p Price) IntervalFor(wanted Interval) Interval {
	if _, ok := p.Amounts[wanted]; ok {
		return wanted
	}
	return p.Intervals()[0]
}
