package chaos_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// program is what the load and the checker know of a program. Its numbers are the product's
// requirements, written out again, and not read from the catalog.
type program struct {
	key string
	// roles take a seat from the main pool, as the owner does where ownerSeats is 1.
	roles      []string
	ownerSeats int
	plans      []string
	seats      map[string]int
	sells      bool
}

const unlimited = 1 << 30

var programs = []*program{
	{"advisor_seats", []string{"personal_advisor", "external_consul"}, 0, []string{"base"}, map[string]int{"base": 0}, true},
	{"advisor_portfolio", []string{"family"}, 0, []string{"premium", "premium", "premium", "standard"}, map[string]int{"standard": 0, "premium": 1}, true},
	{"family", []string{"adult"}, 1, []string{"guard", "fortress"}, map[string]int{"guard": 3, "fortress": 5}, false},
	{"organization", []string{"member", "admin"}, 1, []string{"pro", "pro", "premium"}, map[string]int{"pro": 5, "premium": unlimited}, false},
	{"couple", []string{"partner"}, 1, []string{"standard", "unlimited"}, map[string]int{"standard": 2, "unlimited": 2}, false},
}

// group is the clients' own record of a group: what they asked for, and what they were told.
type group struct {
	*program
	id, customer string

	// payer is held while the plan is changed, so that the last change acknowledged is the last made.
	payer sync.Mutex
	// troubled is set by a refusal that the payer can mend, and full by one that a removal can.
	troubled, full atomic.Bool

	mu      sync.Mutex
	plan    string
	closed  bool
	people  []*person
	charges []*charge
}

// verdict is what a client was told of a write.
type verdict int

const (
	notAsked verdict = iota
	refused
	unknown
	acknowledged
)

func verdictOf(a answer) verdict {
	switch {
	case a.ok():
		return acknowledged
	case a.unknown():
		return unknown
	}
	return refused
}

// person is someone who is invited once, to one group.
type person struct {
	name, invitation, link string
	// Of several requests of a kind, each verdict keeps the one that promises most.
	invited, accepted, revoked, removed verdict
	resent, maybeResent                 int
}

func (p *person) address() string { return p.name + "@example.com" }

// charge is one request that may buy seats: a purchase, or an invitation with buy_seat.
type charge struct {
	verdict
	purchase string
	quantity int
	// status is the last one that a client was told.
	status any
}

func (g *group) heed(a answer) {
	switch cause, _, _ := strings.Cut(a.Code, "_"); cause {
	case "subscription", "trial", "upgrade", "payment", "purchase":
		g.troubled.Store(true)
	case "seat", "already":
		g.full.Store(true)
	}
}

func (g *group) record(write func()) {
	g.mu.Lock()
	defer g.mu.Unlock()
	write()
}

// someone returns one of the people who fit, or nil.
func (g *group) someone(c client, fits func(*person) bool) *person {
	g.mu.Lock()
	defer g.mu.Unlock()
	fitting := slices.DeleteFunc(slices.Clone(g.people), func(p *person) bool { return !fits(p) })
	if len(fitting) == 0 {
		return nil
	}
	return pick(c.rng, fitting...)
}

// tally counts how each kind of request ended.
type tally struct {
	mu     sync.Mutex
	counts map[string]map[string]int
}

func (t *tally) count(kind string, a answer) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.counts[kind] == nil {
		t.counts[kind] = map[string]int{}
	}
	outcome := cmp.Or(a.Code, "ok")
	if a.unknown() {
		outcome = "gave_up"
	}
	t.counts[kind][outcome]++
}

func (t *tally) String() string {
	var text strings.Builder
	for _, kind := range slices.Sorted(maps.Keys(t.counts)) {
		fmt.Fprintf(&text, "\n%-16s %s", kind, strings.Trim(fmt.Sprint(t.counts[kind])[len("map"):], "[]"))
	}
	return text.String()
}
