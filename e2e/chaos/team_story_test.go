package chaos_test

import (
	"slices"
	"sync"
)

var allTeamStories = []story{
	client.fillAFreeWorkspace,
	client.takeADowngradeBack,
	client.leaveADowngradePending,
	client.renewOnTheLowerPlan,
	client.handAWorkspaceOver,
	client.tryForASecondTrial,
	client.moveAnOrganization,
	client.joinTwoDesks,
}

// fillAFreeWorkspace tries every way into a pool that is full, and to a right that was not given.
func (c client) fillAFreeWorkspace() {
	t := c.createTeam(workspace, c.newName())
	owner := c.as(t.owner)
	c.sendThrough(t, owner.makeLinkFor(t, "viewer", 1), 3)
	viewer := t.anyone(c, notOwner)
	c.sendThrough(t, owner.makeLinkFor(t, "member", 0), 4)
	owner.giveRole(t, viewer, "member")
	c.as(viewer).giveRole(t, viewer, "accountant")
	owner.revokeAndTry(t, owner.makeLinkFor(t, "viewer", 0)) // A viewer needs no seat, so only the revocation refuses them.
	c.storeAtOnce(t, 5)
	owner.freeStorage(t)
}

// growWithADowngradePending returns a workspace that has paid for three on Business, will renew on Team, and has
// gained a fourth member since. Billing that member takes three requests to Stripe.
func (c client) growWithADowngradePending() *team {
	t, accountant := c.createTeam(workspace, c.newName()), c.newName()
	link := c.makeLinkFor(t, "member", 0)
	c.addToTeam(t, accountant, "accountant")
	c.sendThrough(t, link, 2)
	c.payFor(t.group, "team")
	c.as(accountant).moveTo(t.group, "business")
	c.as(accountant).moveTo(t.group, "team")
	c.as(t.owner).giveRole(t, accountant, "admin")
	c.sendThrough(t, link, 1) // Business has a fifth seat, and Team has not.
	return t
}

func (c client) takeADowngradeBack() {
	t := c.growWithADowngradePending()
	c.moveTo(t.group, "business")
}

func (c client) leaveADowngradePending() { c.growWithADowngradePending() }

func (c client) renewOnTheLowerPlan() {
	t := c.createTeam(workspace, c.newName())
	c.payFor(t.group, "team")
	c.moveTo(t.group, "business")
	c.moveTo(t.group, "team")
	c.renew(t.group)
	c.awaitStored(t.group, `plan = 'team'`)
}

// handAWorkspaceOver transfers a paid workspace, and then does all that could charge the former owner's card.
func (c client) handAWorkspaceOver() {
	t, heir := c.createTeam(workspace, c.newName()), c.newName()
	former, choice := t.owner, fields{"user_id": heir, "role": "member"}
	c.addToTeam(t, heir, "member")
	c.payFor(t.group, "team")
	c.offerInVain(t, choice)
	c.offerAndAccept(t, choice)
	c.as(heir).moveTo(t.group, "business")
	c.deleteFormerOwner(t, former)
	c.awaitStored(t.group, `handover IS NULL`)
	c.renew(t.group)
}

// tryForASecondTrial has one person buy Business for two workspaces. The one with the trial outgrows the default plan,
// and falls back to it for want of a card.
func (c client) tryForASecondTrial() {
	first := c.createTeam(workspace, c.newName())
	second := c.createTeam(workspace, first.owner)
	c.createTeam(workspace, first.owner)
	c.subscribeTo(first.group, "business")
	c.subscribeTo(second.group, "business")
	c.awaitStored(first.group, `status = 'trialing'`)
	c.sendThrough(first, c.makeLinkFor(first, "member", 0), 3)
	c.renew(first.group)
	c.awaitStored(first.group, `status = 'canceled'`)
}

// moveAnOrganization has an operator move an organization to the subscription of one of its members, whose own
// organization it replaces.
func (c client) moveAnOrganization() {
	t := c.createTeam(organization, c.newName())
	former, heir := t.owner, c.create(organization)
	c.mu.Lock()
	// From here on, the team's checks judge this payer's subscription.
	c.accounts = slices.DeleteFunc(c.accounts, func(a *account) bool { return a == heir.account })
	c.mu.Unlock()
	c.payFor(t.group, "premium")
	c.payFor(heir, "pro")
	c.addToTeam(t, heir.owner, "member")
	c.transferAtOnce(t, fields{"user_id": heir.owner, "role": "admin", "replace_group": true})
	t.vacated, t.customer, t.possiblePlans = t.customer, heir.customer, heir.possiblePlans
	c.deleteFormerOwner(t, former)
}

// joinTwoDesks has one person accept the invitations of two desks at once.
func (c client) joinTwoDesks() {
	name := c.newName()
	var invited sync.WaitGroup
	invited.Add(2)
	c.together(2, func(c client) {
		g := c.create(desk)
		c.payFor(g, "prepaid")
		invitation := c.offer(g, "agent", address(name))
		invited.Done()
		invited.Wait()
		c.as(name).use("join two desks", invitation)
	})
}
