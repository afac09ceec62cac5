package chaos_test

import (
	"slices"
	"time"
)

// program is what the load and the checker know of a program. Its numbers are the product's
// requirements, written out again, and not read from the catalog.
type program struct {
	key string
	// roles take a seat from the main pool, as the owner does where ownerSeats is 1.
	roles      []string
	ownerSeats int
	// plans go from the lowest to the highest.
	plans []plan
	// choices are the plans that a payer picks from. A plan that is listed twice is picked more often.
	choices []string
	// sells is true if seats can be bought on top of the plan.
	sells bool
}

// plan has the limits on the seats of the main pool, on the payer's groups, and on the members who
// can have each of the limitedServices.
type plan struct {
	key                  string
	seats, groups, slots int
}

const unlimited = 1 << 30

var (
	advisorSeats = &program{
		key: "advisor_seats", roles: []string{"personal_advisor", "external_consul"}, sells: true,
		plans: []plan{{"base", 0, 1, 0}}, choices: []string{"base"},
	}
	portfolio = &program{
		key: "advisor_portfolio", roles: []string{"family"}, sells: true,
		plans:   []plan{{"standard", 0, 1, 0}, {"premium", 1, 1, 0}, {"enterprise", unlimited, 1, 0}},
		choices: []string{"premium", "premium", "premium", "standard"},
	}
	family = &program{
		key: "family", roles: []string{"adult"}, ownerSeats: 1,
		plans: []plan{{"guard", 3, 1, 1}, {"fortress", 5, 1, 3}}, choices: []string{"guard", "fortress"},
	}
	organization = &program{
		key: "organization", roles: []string{"member", "admin"}, ownerSeats: 1,
		plans: []plan{{"pro", 5, 3, 0}, {"premium", unlimited, unlimited, 0}}, choices: []string{"pro", "pro", "premium"},
	}
	couple = &program{
		key: "couple", roles: []string{"partner"}, ownerSeats: 1,
		plans: []plan{{"standard", 2, 1, 0}, {"unlimited", 2, 1, 0}}, choices: []string{"standard", "unlimited"},
	}
	programs = []*program{advisorSeats, portfolio, family, organization, couple}

	// These two are in testdata/team_programs.yaml. A desk is played like the programs above, and a workspace as a team.
	desk = &program{
		key: "desk", roles: []string{"agent"}, ownerSeats: 1, sells: true,
		plans: []plan{{"prepaid", 0, 1, 0}}, choices: []string{"prepaid"},
	}
	workspace = &program{
		key: "workspace", ownerSeats: 1,
		plans: []plan{{"free", 3, 1, 0}, {"team", 4, 1, 0}, {"business", 6, 1, 0}}, choices: []string{"team", "business"},
	}
	// These hold a workspace's storage, price for a member and least quantity billed, by plan.
	storageLimits = map[string]int{"free": 10, "team": 20, "business": 30}
	memberPrices  = map[string]int64{"team": 800, "business": 1500}
	minimums      = map[string]int{"business": 3}

	limitedServices = []string{"hometitle", "voiceprint"}
)

const maxOwnedWorkspaces = 2

// These three say what a role in a team may do, and whether it takes a seat.
func manages(role string) bool { return role == "owner" || role == "admin" || role == "lead" }

func pays(role string) bool      { return role == "owner" || role == "admin" || role == "accountant" }
func takesSeat(role string) bool { return manages(role) || role == "member" }

// rank is a plan's place among the program's plans, or -1 for no plan.
func (p *program) rank(key string) int {
	return slices.IndexFunc(p.plans, func(candidate plan) bool { return candidate.key == key })
}

// bill is what Stripe bills a payer for, with its status in Seatshare's words.
type bill struct {
	plan, status string
	addOns       int
}

// live needs no dates. A run is shorter than a grace period, and only Stripe's clock is moved forward,
// so Stripe ends every trial and scheduled cancellation before Seatshare's clock reaches it.
func (b bill) live() bool { return b.inGoodStanding() || b.status == "past_due" }

func (b bill) inGoodStanding() bool { return b.status == "active" || b.status == "trialing" }

func (b bill) unpaid() bool { return b.status == "past_due" || b.status == "suspended" }

// grant is a plan that an operator has given. The zero grant gives nothing.
type grant struct {
	Plan        string     `json:"plan"`
	ExtraSeats  int        `json:"extra_seats"`
	TrialEndsAt *time.Time `json:"trial_ends_at,omitempty"`
	EndsAt      *time.Time `json:"ends_at,omitempty"`
}

func (g grant) liveAt(now time.Time) bool {
	ended := func(end *time.Time) bool { return end != nil && !now.Before(*end) }
	return g.Plan != "" && !ended(g.TrialEndsAt) && !ended(g.EndsAt)
}

// terms are what a bill and a grant give together. The zero terms give no access.
type terms struct {
	plan
	// admits is how full the pool may become. It is less than seats while a renewal is unpaid.
	admits int
}

func (t terms) giveAccess() bool { return t.key != "" }

// termsOf restates the rule that a grant only adds. In every program a higher plan has no lower limit,
// so the limits of the higher plan are the larger of the two.
func (p *program) termsOf(b bill, g grant, now time.Time) (t terms) {
	if b.live() {
		t.plan = p.plans[p.rank(b.plan)]
	}
	if g.liveAt(now) {
		t.plan = p.plans[max(p.rank(t.key), p.rank(g.Plan))]
		t.seats += g.ExtraSeats
		t.admits = p.plans[p.rank(g.Plan)].seats + g.ExtraSeats
	}
	if b.live() {
		t.seats += b.addOns
	}
	if b.inGoodStanding() {
		t.admits = t.seats
	}
	return t
}
