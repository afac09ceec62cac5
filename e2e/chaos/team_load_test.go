package chaos_test

import (
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// teamOperation reports whether it found anything to do.
type teamOperation func(client, *team) bool

var teamMix = []weighted[teamOperation]{
	{6, client.inviteToTeam},
	{6, client.makeLink},
	{14, client.useLink},
	{4, client.rushLink},
	{3, client.revokeLink},
	{20, client.changeRole},
	{10, client.removeFromTeam},
	{12, client.useStorage},
	{6, paying(client.transfer)},
	{12, paying(client.changeTeamPlan)},
	{4, inPortal(client.renewTeam)},
	{2, inPortal(client.cancelTeam)},
	{2, inPortal(client.changeTeamCard)},
	{6, inPortal(client.mendTeam)},
	{2, client.changeTeamGrant},
	{2, paying(client.retire)},
}

// paying makes an operation hold the payer lock, and leave a retired team alone. It waits for the lock, or quick
// operations would crowd it out.
func paying(operation teamOperation) teamOperation {
	return func(c client, t *team) bool {
		t.payer.Lock()
		defer t.payer.Unlock()
		return !t.retired && operation(c, t)
	}
}

// inPortal is paying for what is done on Stripe's side. It does nothing until Stripe has been told of a transfer,
// because nobody can reach the portal or Checkout before then.
func inPortal(operation teamOperation) teamOperation {
	return paying(func(c client, t *team) bool { return c.isStored(t, `handover IS NULL`) && operation(c, t) })
}

// runTeams makes that many operations in teams. They keep pace with the other operations, and so meet the same kills.
func (l *load) runTeams(operations, others int64) {
	var (
		all   sync.WaitGroup
		begun atomic.Int64
	)
	for range 2 * len(l.teamsInPlay) {
		all.Go(func() {
			for n := begun.Add(1); n <= operations; n = begun.Add(1) {
				for l.begun.Load() < n*others/operations && !l.t.Failed() {
					time.Sleep(10 * time.Millisecond)
				}
				for c := l.client(others + n); !l.t.Failed(); {
					if draw(c.rng, teamMix)(c, c.anyTeam()) {
						break
					}
				}
			}
		})
	}
	all.Wait()
}

func (c client) anyTeam() *team {
	c.mu.Lock()
	defer c.mu.Unlock()
	return pick(c.rng, c.teamsInPlay...)
}

// as returns the client with a JWT of that user's, or with the admin key if the name is empty.
func (c client) as(name string) client {
	if c = c.asAdmin(); name != "" {
		c.token, c.user = c.hostJWT(name), name
	}
	return c
}

// asSomeone returns the client of someone who has a right, as a rule. Now and then it is that of any member, or of an operator.
func (c client) asSomeone(t *team, entitled func(role string) bool) client {
	if c.chance(15) {
		return c.asAdmin()
	}
	if c.chance(25) {
		entitled = anyRole
	}
	return c.as(t.anyone(c, entitled))
}

// createTeam makes a group for an owner, and returns nil if that is refused.
func (c client) createTeam(p *program, owner string) *team {
	c.careful = true // The request saves the owner's profile, so it must not arrive after they have been deleted.
	created := c.asAdmin().insist("open "+p.key, http.MethodPost, "/v1/groups", fields{"program": p.key, "owner": profile(owner)})
	if !created.ok() {
		return nil
	}
	g := &group{account: &account{program: p, owner: owner}, id: created.ID}
	g.groups = []*group{g}
	t := &team{group: g, roles: map[string]string{owner: "owner"}, given: map[gift]verdict{}}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.teams = append(c.teams, t)
	return t
}

// foundWorkspace makes a new person's workspace, which has a subscription and a join link.
func (c client) foundWorkspace() *team { return c.furnish(c.createTeam(workspace, c.newName())) }

func (c client) furnish(t *team) *team {
	c.subscribe(t.group)
	c.makeLinkFor(t, "member", 0)
	return t
}

// retire leaves a workspace as it is for the checker, and plays on in a new one, of the same owner if they may have another.
func (c client) retire(t *team) bool {
	t.retired = true
	next := c.createTeam(workspace, t.owner)
	if next == nil {
		next = c.createTeam(workspace, c.newName())
	}
	c.furnish(next)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.teamsInPlay[slices.Index(c.teamsInPlay, t)] = next
	return true
}

// changeTeamGrant gives a workspace a grant without an end, or takes it away.
func (c client) changeTeamGrant(t *team) bool {
	if t.granted.Load() {
		c.removeGrant(t.group)
	} else {
		c.setGrant(t.group, grant{Plan: pick(c.rng, t.choices...), ExtraSeats: c.rng.IntN(2)})
	}
	return true
}

// together runs an action that many times at once.
func (c client) together(n int, action func(client)) {
	var all sync.WaitGroup
	for range n {
		c := c.fork()
		all.Go(func() { action(c) })
	}
	all.Wait()
}
