package chaos_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

const clients = 24

// load is a seeded mix of operations on a few groups, so that they often meet in one. The seed fixes
// each operation's draws, but not how operations interleave.
type load struct {
	*cluster
	t     *testing.T
	seed  uint64
	http  *http.Client
	tally tally
	// begun counts operations, and named counts people.
	begun, named atomic.Int64
	startedAt    time.Time

	mu       sync.Mutex
	accounts []*account
	// complaints are the answers that were wrong on their face, by the promise that they break.
	complaints map[string][]string
	// familyRefusal is the wording of the first refusal that a family in a portfolio was given.
	familyRefusal string
	// inPlay holds the payers that operations choose from. One who leaves makes way for a new one.
	inPlay []*account
	// teams and teamsInPlay are the same for the groups that are played as teams.
	teams, teamsInPlay []*team
}

// operation reports whether it found anything to do.
type operation func(client, *group) bool

// weighted is an operation with its share of a mix.
type weighted[Operation any] struct {
	weight    int
	operation Operation
}

var mix = []weighted[operation]{
	{40, client.invite},
	{36, client.accept},
	{10, client.rush},
	{36, client.remove},
	{8, client.revoke},
	{6, client.resend},
	{16, client.buy},
	{14, client.release},
	{4, client.cancelPurchase},
	{14, client.changePlan},
	{3, client.cancel},
	{3, client.cancelOrResume},
	{4, client.renew},
	{6, client.changeCard},
	{6, client.mend},
	{2, client.close},
	{8, client.changeGrant},
	{5, client.editPlan},
	{1, client.resume},
	{2, client.failRenewal},
	{2, client.openMoreGroups},
	{5, client.assignServices},
	{2, client.lookAround},
	{2, client.returnWithOldInvitation},
	{2, client.returnAsAdmin},
	{2, client.returnAfterDeletion},
}

func newLoad(t *testing.T, on *cluster, seed uint64, payers, workspaces int) *load {
	l := &load{
		cluster: on, t: t, seed: seed, tally: tally{counts: map[string]map[string]int{}}, inPlay: make([]*account, payers),
		startedAt: time.Now(), complaints: map[string][]string{},
		http: &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 2 * clients}},
	}
	t.Cleanup(l.http.CloseIdleConnections)
	var founding sync.WaitGroup
	l.teamsInPlay = make([]*team, workspaces)
	for i := range workspaces {
		founding.Go(func() { l.teamsInPlay[i] = l.client(-1 - int64(payers+i)).foundWorkspace() })
	}
	played := programs
	if workspaces > 0 {
		played = append(slices.Clone(programs), desk)
	}
	for i := range payers {
		founding.Go(func() { l.inPlay[i] = l.client(-1 - int64(i)).found(played[i%len(played)]) })
	}
	founding.Wait()
	return l
}

func (l *load) client(n int64) client {
	return client{load: l, rng: rand.New(rand.NewPCG(l.seed, uint64(n))), token: l.AdminKey}
}

// run makes that many operations, but never runs ahead of allowed.
func (l *load) run(operations int64, allowed *atomic.Int64) {
	var all sync.WaitGroup
	for range min(clients, len(l.inPlay)) {
		all.Go(func() {
			for n := l.begun.Add(1); n <= operations && !l.t.Failed(); n = l.begun.Add(1) {
				for n > allowed.Load() {
					time.Sleep(10 * time.Millisecond)
				}
				l.client(n).operate()
			}
		})
	}
	all.Wait()
}

// tell runs the stories, all at once.
func (l *load) tell(stories []story) {
	var all sync.WaitGroup
	for i, story := range stories {
		c := l.client(math.MinInt64 + int64(i))
		c.careful = true
		all.Go(func() { story(c) })
	}
	all.Wait()
}

// operate makes one operation. A group that has been turning people away is usually seen to first,
// or quick refusals would crowd out the writes.
func (c client) operate() {
	for {
		operation := draw(c.rng, mix)
		for range 10 {
			g, next := c.anyGroup(), operation
			if g.troubled.Load() && c.chance(90) {
				next = client.mend
			} else if g.full.Swap(false) {
				next = client.remove
			}
			if next(c, g) {
				return
			}
		}
	}
}

func draw[Operation any](rng *rand.Rand, mix []weighted[Operation]) Operation {
	total := 0
	for _, entry := range mix {
		total += entry.weight
	}
	for n, i := rng.IntN(total), 0; ; i++ {
		if n -= mix[i].weight; n < 0 {
			return mix[i].operation
		}
	}
}

func (c client) anyGroup() *group {
	c.mu.Lock()
	defer c.mu.Unlock()
	return pick(c.rng, pick(c.rng, c.inPlay...).openGroups()...)
}

func (l *load) complain(promise, format string, args ...any) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.complaints[promise] = append(l.complaints[promise], fmt.Sprintf(format, args...))
}

func (c client) newName() string { return fmt.Sprint("user", c.named.Add(1)) }

func (g *group) path(rest string) string { return "/v1/groups/" + g.id + rest }
