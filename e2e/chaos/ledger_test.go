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

// account is the clients' own record of a payer: what they asked for, and what they were told.
type account struct {
	*program
	owner, customer string

	// payer is held while the plan or the list of groups is changed, so that the last change
	// acknowledged is the last made.
	payer sync.Mutex
	// troubled is set by a refusal that the payer can mend, and granted while there may be a grant.
	troubled, granted atomic.Bool

	// mu guards the fields below, and those of the account's groups.
	mu sync.Mutex
	// groups are in the order of their creation, and include the closed ones.
	groups []*group
	// possiblePlans holds the plan last acknowledged, and those set in Stripe's dashboard since.
	possiblePlans []string
	// checkouts names who was the owner at each Checkout that was completed, in order.
	checkouts []string
	// deleted names the users whose deletion was acknowledged.
	deleted []string
}

// group is the clients' own record of one of a payer's groups.
type group struct {
	*account
	id string
	// full is set by a refusal that a removal can mend.
	full atomic.Bool

	closed  bool
	people  []*person
	charges []*charge
}

func (a *account) openGroups() []*group {
	a.mu.Lock()
	defer a.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(a.groups), func(g *group) bool { return g.closed })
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

func (p *person) address() string { return address(p.name) }

func address(name string) string { return name + "@example.com" }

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

func (a *account) record(write func()) {
	a.mu.Lock()
	defer a.mu.Unlock()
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
		fmt.Fprintf(&text, "\n%-20s %s", kind, strings.Trim(fmt.Sprint(t.counts[kind])[len("map"):], "[]"))
	}
	return text.String()
}
