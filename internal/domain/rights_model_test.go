package domain_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// This test lets everyone in and around a group try role changes, invitations, join links, removals and transfers. It
// checks that every right comes from someone who held it, that every limit holds, and that what has ended stays ended.
func TestRightsKeepTheRulesAcrossFeatures(t *testing.T) {
	t.Parallel()
	program := parseProgram(t, `
  - key: crew
    subscription_per: group
    max_groups_per_user: 2
    roles:
      - {key: owner, pool: users}
      - {key: admin, pool: users, manager: true, billing: true}
      - {key: lead, pool: users, manager: true}
      - {key: member, pool: users}
      - {key: guest, pool: guests}
      - {key: viewer}
      - {key: accountant, billing: true}
    pools: [{key: users}, {key: guests}]
    plans: [{key: pro, prices: {month: 100}, seats: {users: 4, guests: 1}}]
    invitations: {hold_seat: true, links: true, join_links: true}`)
	rapid.Check(t, func(t *rapid.T) {
		c := &modelCrew{program: program, now: noon, invitations: map[int]*crewInvitation{}, links: map[int]*crewLink{}}
		c.people = []*crewPerson{{id: "olive", role: "owner"}, {id: "ann", role: "admin"}, {id: "bob", role: "lead"}, {id: "cat"}, {id: "dan"}, {id: "eve"}}
		t.Repeat(map[string]func(*rapid.T){
			"": c.tick, "wait": c.wait, "change a role": c.changeRole, "change another": c.changeRole, "remove": c.remove,
			"invite": c.invite, "resend": c.resend, "accept": c.accept, "make a link": c.makeLink, "use a link": c.useLink,
			"revoke a link": c.revokeLink, "offer the group": c.offer, "answer the offer": c.answerOffer, "join elsewhere": c.joinElsewhere,
		})
	})
}

// rights is a set of rights.
type rights int

const (
	mayManage rights = 1 << iota
	mayBill
	mayOwn
)

func (r rights) has(wanted rights) bool { return r&wanted == wanted }

// The model's own account of the program. Someone who is not a member has the role "".
var (
	crewRoles  = []string{"admin", "lead", "member", "guest", "viewer", "accountant", "owner"}
	crewRights = map[string]rights{"owner": mayManage | mayBill | mayOwn, "admin": mayManage | mayBill, "lead": mayManage, "accountant": mayBill}
	crewPools  = map[string]string{"owner": "users", "admin": "users", "lead": "users", "member": "users", "guest": "guests"}
	crewSeats  = map[string]int{"users": 4, "guests": 1, "": noLimit}
)

const crewGroupsPerUser = 2

type modelCrew struct {
	program     *catalog.Program
	now         time.Time
	people      []*crewPerson
	invitations map[int]*crewInvitation
	links       map[int]*crewLink
	// transfer is the row of the latest offer. offeredTo is nil unless that offer is open.
	transfer  *domain.Transfer
	offeredTo *crewPerson
}

type crewPerson struct {
	id, role    string
	otherGroups int
	departedAt  time.Time
}

func (p *crewPerson) rights() rights { return crewRights[p.role] }

type crewInvitation struct {
	row domain.Invitation
	// sender is who sent it last, at sentAt. backing holds the rights that they have had ever since.
	sender  *crewPerson
	sentAt  time.Time
	backing rights
	used    bool
}

type crewLink struct {
	row      domain.JoinLink
	creator  *crewPerson
	usesLeft int
	ended    bool
}

func (c *modelCrew) snapshot(actor *crewPerson) *domain.Snapshot {
	s := &domain.Snapshot{Program: c.program, Now: c.now, Actor: domain.Actor{UserID: actor.id}, Role: actor.role}
	s.Group, s.OpenInvitations.All = domain.Group{OwnerID: c.owner().id, Headcount: map[string]int{}}, map[string]int{}
	s.Subscription.Status, s.Subscription.Plan = domain.StatusActive, "pro"
	for _, p := range c.people {
		if p.role != "" {
			s.Group.Headcount[p.role]++
		}
	}
	for _, inv := range c.invitations {
		if inv.row.StatusAt(c.now).Open() {
			s.OpenInvitations.All[inv.row.Role]++
		}
	}
	return s
}

func (c *modelCrew) owner() *crewPerson {
	return c.people[slices.IndexFunc(c.people, func(p *crewPerson) bool { return p.role == "owner" })]
}

// member returns the person's row, or nil if they are not a member.
func (p *crewPerson) member() *domain.Member {
	if p.role == "" {
		return nil
	}
	return &domain.Member{UserID: p.id, Role: p.role}
}

func (p *crewPerson) invitee() domain.Invitee {
	return domain.Invitee{User: domain.User{ID: p.id}, OtherGroups: p.otherGroups, DepartedAt: p.departedAt}
}

// free counts the seats of a role's pool that no member has and no open invitation holds.
func (c *modelCrew) free(role string) (ofMembers, ofAll int) {
	ofMembers = crewSeats[crewPools[role]]
	for _, p := range c.people {
		if crewPools[p.role] == crewPools[role] {
			ofMembers--
		}
	}
	ofAll = ofMembers
	for _, inv := range c.invitations {
		if inv.row.Status.Open() && crewPools[inv.row.Role] == crewPools[role] {
			ofAll--
		}
	}
	return ofMembers, ofAll
}

func (c *modelCrew) hasSeat(role string) bool {
	_, free := c.free(role)
	return free > 0
}

func (c *modelCrew) tick(t *rapid.T) {
	c.now = c.now.Add(time.Second)
	for _, p := range c.people {
		free, _ := c.free(p.role)
		require.GreaterOrEqual(t, free, 0, "a pool has passed its limit")
		require.LessOrEqual(t, p.groups(), crewGroupsPerUser, "someone is in too many groups")
	}
	p := c.anyone(t)
	s := c.snapshot(p)
	got := [3]bool{s.RequireManager() == nil, s.RequireBillingRights() == nil, s.RequireOwner() == nil}
	require.Equal(t, [3]bool{p.rights().has(mayManage), p.rights().has(mayBill), p.rights().has(mayOwn)}, got, "the rights of a role")
}

func (p *crewPerson) groups() int {
	if p.role == "" {
		return p.otherGroups
	}
	return p.otherGroups + 1
}

// wait lets invitations expire as their timers would. The row of an offer stays as it is, as if its timer were late.
func (c *modelCrew) wait(*rapid.T) {
	c.now = c.now.Add(4 * day)
	for _, inv := range c.invitations {
		if inv.row.Status.Open() && c.now.Sub(inv.sentAt) >= 7*day {
			inv.row.End(domain.Expired)
		}
	}
	if c.offeredTo != nil && c.now.Sub(c.transfer.CreatedAt) >= 7*day {
		c.offeredTo = nil
	}
}

func (c *modelCrew) anyone(t *rapid.T) *crewPerson {
	return c.people[rapid.IntRange(0, len(c.people)-1).Draw(t, "person")]
}

// likely mostly draws someone who fits, so that most steps get past the first refusal.
func (c *modelCrew) likely(t *rapid.T, fits func(*crewPerson) bool) *crewPerson {
	candidates := slices.DeleteFunc(slices.Clone(c.people), func(p *crewPerson) bool { return !fits(p) })
	if len(candidates) == 0 || rapid.IntRange(0, 4).Draw(t, "anyone") == 4 {
		return c.anyone(t)
	}
	return candidates[rapid.IntRange(0, len(candidates)-1).Draw(t, "candidate")]
}

func isManager(p *crewPerson) bool  { return p.rights().has(mayManage) }
func isOutsider(p *crewPerson) bool { return p.role == "" }
func isNotOwner(p *crewPerson) bool { return p.role != "" && p.role != "owner" }

func drawRole(t *rapid.T) string { return rapid.SampledFrom(crewRoles).Draw(t, "role") }

// mayGive reports whether the person may give or take a role.
func (p *crewPerson) mayGive(role string) bool {
	return role != "owner" && p.rights().has(mayManage|crewRights[role])
}

// setRole gives a person a role, or "" to end their membership. The model notes what that ends. The rows change as the
// transactions change them, on the word of the package.
func (c *modelCrew) setRole(p *crewPerson, role string) {
	change := domain.RoleChange{Program: c.program, From: p.role, To: role}
	endsAuthority := change.EndsManaging() || change.From == "owner"
	p.role = role
	for _, inv := range c.invitations {
		if inv.sender != p {
			continue
		}
		inv.backing &= p.rights()
		revoked := endsAuthority && len(domain.InvitationsToManage(c.program, []domain.Invitation{inv.row})) > 0 ||
			change.EndsBilling() && slices.Contains(domain.BillingRoles(c.program), inv.row.Role)
		if revoked && inv.row.Status.Open() {
			inv.row.End(domain.Revoked)
		}
	}
	for _, link := range c.links {
		if link.creator == p && endsAuthority {
			link.row.RevokedAt, link.ended = new(c.now), true
		}
	}
}

func (c *modelCrew) changeRole(t *rapid.T) {
	actor, p, role := c.likely(t, isManager), c.likely(t, isNotOwner), drawRole(t)
	err := c.snapshot(actor).CheckRoleChange(p.member(), role)
	entitled := p.role != "" && actor.mayGive(p.role) && actor.mayGive(role)
	require.True(t, entitled || err != nil, "%s makes %s %s", actor.role, p.role, role)
	if entitled && actor != p {
		require.Equal(t, crewPools[role] == crewPools[p.role] || c.hasSeat(role), err == nil, "a move to another pool needs a seat: %v", err)
	}
	if err == nil {
		c.setRole(p, role)
	}
}

func (c *modelCrew) remove(t *rapid.T) {
	actor, p := c.likely(t, isManager), c.anyone(t)
	allowed := isNotOwner(p) && (actor == p || actor.mayGive(p.role))
	require.Equal(t, allowed, c.snapshot(actor).CheckRemove(p.id, p.member()) == nil, "%s removes %s", actor.role, p.role)
	if !allowed {
		return
	}
	c.setRole(p, "")
	p.departedAt = c.now
	if c.offeredTo == p {
		c.transfer.Status, c.offeredTo = domain.TransferWithdrawn, nil
	}
}

func (c *modelCrew) invite(t *rapid.T) {
	actor, role := c.likely(t, isManager), drawRole(t)
	_, err := c.snapshot(actor).CheckInvite(domain.InviteParams{Role: role}, domain.InviteFacts{}, domain.DefaultLimits())
	require.Equal(t, actor.mayGive(role) && c.hasSeat(role), err == nil, "%s invites to %s: %v", actor.role, role, err)
	if err != nil {
		return
	}
	inv := &crewInvitation{row: domain.Invitation{Role: role, CreatedAt: c.now}, sender: actor, sentAt: c.now, backing: actor.rights()}
	inv.row.StartRound(c.program, c.now)
	c.invitations[len(c.invitations)] = inv
}

func (c *modelCrew) resend(t *rapid.T) {
	inv, actor := c.invitations[drawKey(t, c.invitations)], c.likely(t, isManager)
	if c.snapshot(actor).CheckResend(&inv.row, domain.InviteFacts{}, domain.DefaultLimits()) != nil {
		return
	}
	require.True(t, actor.mayGive(inv.row.Role), "%s resends an invitation to %s", actor.role, inv.row.Role)
	require.False(t, inv.used || inv.row.Status == domain.Revoked, "an invitation that has ended is resent")
	inv.row.Resend(c.program, c.now)
	inv.sender, inv.sentAt, inv.backing = actor, c.now, actor.rights()
}

// mayJoin reports whether the person may join with something that was issued at that time, if there is a seat.
func (p *crewPerson) mayJoin(issuedAt time.Time) bool {
	return p.role == "" && issuedAt.After(p.departedAt) && p.otherGroups < crewGroupsPerUser
}

func (c *modelCrew) accept(t *rapid.T) {
	inv, p := c.invitations[drawKey(t, c.invitations)], c.likely(t, isOutsider)
	err := c.snapshot(p).CheckAccept(&inv.row, p.invitee())
	free, _ := c.free(inv.row.Role)
	require.Equal(t, inv.row.Status.Open() && p.mayJoin(inv.sentAt) && free > 0, err == nil, "whether an invitation admits: %v", err)
	if err != nil {
		return
	}
	if given := crewRights[inv.row.Role]; given != 0 {
		require.True(t, inv.backing.has(mayManage|given), "a right comes from someone who has lost it")
	}
	inv.row.End(domain.Accepted)
	p.role, inv.used = inv.row.Role, true
}

func (c *modelCrew) makeLink(t *rapid.T) {
	actor := c.likely(t, isManager)
	link := &crewLink{creator: actor, usesLeft: rapid.IntRange(1, 3).Draw(t, "uses")}
	link.row = domain.JoinLink{Role: drawRole(t), MaxUses: new(link.usesLeft), ExpiresAt: new(c.now.Add(7 * day)), CreatedAt: c.now}
	err := c.snapshot(actor).CheckNewJoinLink(&link.row, domain.OtherMemberships{}, 0)
	require.Equal(t, isManager(actor) && crewRights[link.row.Role] == 0, err == nil, "%s makes a link to %s", actor.role, link.row.Role)
	if err == nil {
		c.links[len(c.links)] = link
	}
}

func (c *modelCrew) useLink(t *rapid.T) {
	link := c.links[drawKey(t, c.links)]
	for range rapid.IntRange(1, 3).Draw(t, "people") {
		p := c.likely(t, isOutsider)
		live := !link.ended && link.usesLeft > 0 && c.now.Sub(link.row.CreatedAt) < 7*day
		err := c.snapshot(p).CheckJoinLinkUse(&link.row, p.invitee())
		require.Equal(t, live && p.mayJoin(link.row.CreatedAt) && c.hasSeat(link.row.Role), err == nil, "whether a join link admits: %v", err)
		if err == nil {
			require.True(t, isManager(link.creator), "a link outlives its creator's rights")
			p.role, link.usesLeft, link.row.Uses = link.row.Role, link.usesLeft-1, link.row.Uses+1
		}
	}
}

func (c *modelCrew) revokeLink(t *rapid.T) {
	link, actor := c.links[drawKey(t, c.links)], c.anyone(t)
	err := c.snapshot(actor).CheckRevokeJoinLink(&link.row)
	require.Equal(t, isManager(actor) && !link.ended && link.usesLeft > 0, err == nil, "%s revokes a link", actor.role)
	if err == nil {
		link.row.RevokedAt, link.ended = new(c.now), true
	}
}

// hasSeatAfterSwap reports whether the former owner has a seat in that role, once the recipient has taken theirs.
func (c *modelCrew) hasSeatAfterSwap(recipient *crewPerson, role string) bool {
	return crewPools[role] == crewPools[recipient.role] || c.hasSeat(role)
}

func (c *modelCrew) offer(t *rapid.T) {
	actor, p, role := c.likely(t, func(p *crewPerson) bool { return p.role == "owner" }), c.likely(t, isNotOwner), drawRole(t)
	transfer, err := c.snapshot(actor).NewTransfer("trf_1", domain.TransferChoice{UserID: p.id, Role: role}, p.member(), c.transfer)
	allowed := actor.role == "owner" && isNotOwner(p) && role != "owner" && c.offeredTo == nil && c.hasSeatAfterSwap(p, role)
	require.Equal(t, allowed, err == nil, "%s offers the group to %s: %v", actor.role, p.role, err)
	if allowed {
		c.transfer, c.offeredTo = transfer, p
	}
}

func (c *modelCrew) answerOffer(t *rapid.T) {
	if c.transfer == nil {
		t.Skip()
	}
	p := c.likely(t, func(p *crewPerson) bool { return p.id == c.transfer.ToUserID })
	s := c.snapshot(p)
	if rapid.IntRange(0, 3).Draw(t, "declines or withdraws") == 3 {
		allowed := c.offeredTo != nil && (p == c.offeredTo || p.role == "owner")
		require.Equal(t, allowed, s.RequireOffer(c.transfer) == nil, "%s ends an offer", p.role)
		if allowed {
			c.transfer.Status, c.offeredTo = c.transfer.EndedBy(s.Actor), nil
		}
		return
	}
	require.Equal(t, p == c.offeredTo, s.RequireRecipient(c.transfer) == nil, "only an open offer makes its recipient the owner")
	if p != c.offeredTo {
		return
	}
	account := &domain.BillingAccount{Program: c.program, Subscription: wholeSubscription(s), Groups: []domain.Group{s.Group}, Now: c.now}
	_, err := (&domain.OwnerChange{Snapshot: s, Transfer: c.transfer, Recipient: p.member(), From: account, To: account}).Check()
	require.Equal(t, c.hasSeatAfterSwap(p, c.transfer.Role), err == nil, "the former owner needs a seat: %v", err)
	if err == nil {
		c.setRole(c.owner(), c.transfer.Role)
		p.role, c.transfer.Status, c.offeredTo = "owner", domain.TransferAccepted, nil
	}
}

// joinElsewhere lets someone join another of the program's groups, or leave them all if that is refused.
func (c *modelCrew) joinElsewhere(t *rapid.T) {
	p := c.likely(t, isOutsider)
	if domain.CheckGroupsPerUser(c.program, "", p.groups()) != nil {
		p.otherGroups = 0
		return
	}
	p.otherGroups++
}
