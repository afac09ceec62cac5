package domain_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/seatshare/seatshare/internal/domain"
)

// This test lets a few people join a group, be removed, be deleted and try to come back, while the payer's terms keep
// changing. It checks two rules: what has ended stays ended, and what is hidden leaves no trace.
func TestMembershipsKeepTheRulesAcrossFeatures(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		p := rapid.SampledFrom(modelPrograms).Draw(t, "program")
		c := &modelCircle{program: p, payer: drawPayer(t, p, noon), now: noon, offers: map[int]*modelOffer{}}
		c.people = []*modelPerson{{id: "ann"}, {id: "bob"}, {id: "cat"}}
		t.Repeat(map[string]func(*rapid.T){
			"": c.tick, "rebill": c.rebill, "invite": c.invite, "invite more": c.invite, "resend": c.resend,
			"accept": c.accept, "accept more": c.accept, "remove": c.remove, "delete": c.deleteUser, "sign in": c.signIn,
		})
	})
}

// modelCircle is a group with the people around it. The model marks what has ended at the moment that it ends.
// The package gets only the rows and the times that the store would give it.
type modelCircle struct {
	program modelProgram
	payer   modelPayer
	now     time.Time
	people  []*modelPerson
	offers  map[int]*modelOffer
}

type modelPerson struct {
	// role is empty while the person is not a member.
	id, role              string
	departedAt, deletedAt time.Time
	tokens                []modelToken
}

type modelToken struct {
	issuedAt time.Time
	ended    bool
}

// modelOffer is an invitation.
type modelOffer struct {
	row domain.Invitation
	// to is the person who may answer it, and sender is nil for the owner.
	to, sender *modelPerson
	// ended is true if it must admit nobody, and stale if its invitee has departed since it was last sent.
	ended, stale bool
}

// modelAdmin is the managing role of the programs that have one.
const modelAdmin = "admin"

func (c *modelCircle) snapshot(viewer *modelPerson) *domain.Snapshot {
	s := scene(c.program.key, "", seenBy(viewer.id, viewer.role))
	s.Subscription, s.Now = c.payer.row(c.program), c.now
	for _, p := range c.people {
		if p.role != "" {
			s.Group.Headcount[p.role]++
		}
	}
	return s
}

// tick moves the clock so little that no invitation expires, and checks what everyone can still use and see.
func (c *modelCircle) tick(t *rapid.T) {
	c.now = c.now.Add(time.Second)
	for _, p := range c.people {
		for _, token := range p.tokens {
			require.Equal(t, token.ended, domain.CheckIssuedAfterDeletion(token.issuedAt, p.deletedAt) != nil, "the token is refused")
		}
	}
	for _, offer := range c.offers {
		s := c.snapshot(offer.to)
		if offer.ended || c.program.hides {
			require.Empty(t, s.PlanShownThrough(&offer.row), "the link shows the plan")
		}
		require.Equal(t, !offer.ended || offer.to.role != "", s.SeesNamesThrough(&offer.row), "the link shows names")
	}
}

func (c *modelCircle) rebill(t *rapid.T) { c.payer = drawPayer(t, c.program, noon) }

func (c *modelCircle) drawPerson(t *rapid.T, fits func(*modelPerson) bool) *modelPerson {
	candidates := slices.DeleteFunc(slices.Clone(c.people), func(p *modelPerson) bool { return !fits(p) })
	if len(candidates) == 0 {
		t.Skip()
	}
	return rapid.SampledFrom(candidates).Draw(t, "person")
}

func anyone(*modelPerson) bool { return true }

// invite does not check the seats, because the terms can change before the answer anyway.
func (c *modelCircle) invite(t *rapid.T) {
	offer := &modelOffer{to: c.drawPerson(t, anyone), row: domain.Invitation{Role: c.program.role, InviterID: "olive", CreatedAt: c.now}}
	if shipped.Program(c.program.key).Role(modelAdmin) != nil && rapid.Bool().Draw(t, "as an admin") {
		offer.row.Role = modelAdmin
	}
	for _, p := range c.people {
		if p.role == modelAdmin && p != offer.to {
			offer.sender, offer.row.InviterID = p, p.id
		}
	}
	offer.row.StartRound(shipped.Program(c.program.key), c.now)
	c.offers[len(c.offers)] = offer
}

func (c *modelCircle) resend(t *rapid.T) {
	offer := c.offers[drawKey(t, c.offers)]
	if offer.ended {
		t.Skip()
	}
	offer.row.Resend(shipped.Program(c.program.key), c.now)
	offer.stale = false
}

func (c *modelCircle) accept(t *rapid.T) {
	offer := c.offers[drawKey(t, c.offers)]
	p, s := offer.to, c.snapshot(offer.to)
	err := s.CheckAccept(&offer.row, domain.Invitee{User: domain.User{ID: p.id}, DepartedAt: p.departedAt})
	switch {
	case offer.ended, offer.stale && p.role == "":
		require.Equal(t, domain.InvitationClosed, codeOf(err), "an old invitation is still good")
	case p.role != "":
		require.Equal(t, domain.AlreadyMember, codeOf(err))
	case err != nil:
		c.checkRefusalBySeats(t, err, s.RefusalForInvitee(&offer.row, err))
	default:
		p.role, offer.ended = offer.row.Role, true
		offer.row.End(domain.Accepted)
	}
}

// checkRefusalBySeats requires that, in a program that hides the subscription, the invitee is told the same whatever
// the cause is. Elsewhere they are told the cause.
func (c *modelCircle) checkRefusalBySeats(t *rapid.T, cause, told error) {
	require.NotNil(t, domain.AsRefusal(cause).Seats, "a current invitation is refused with %s", codeOf(cause))
	if !c.program.hides {
		require.Equal(t, codeOf(cause), codeOf(told))
		return
	}
	require.Equal(t, &domain.Error{Code: "seat_limit_reached", Reason: "invitee", Program: c.program.key}, told, "the refusal leaves a trace")
}

func (c *modelCircle) remove(t *rapid.T) {
	c.depart(c.drawPerson(t, func(p *modelPerson) bool { return p.role != "" }))
}

func (c *modelCircle) depart(p *modelPerson) {
	p.role, p.departedAt = "", c.now
	for _, offer := range c.offers {
		offer.stale = offer.stale || offer.to == p
		if offer.sender != p || offer.ended {
			continue
		}
		offer.ended, offer.sender, offer.row.InviterID = offer.row.Role == modelAdmin, nil, "olive"
		if len(domain.InvitationsToManage(shipped.Program(c.program.key), []domain.Invitation{offer.row})) > 0 {
			offer.row.End(domain.Revoked)
		}
	}
}

func (c *modelCircle) deleteUser(t *rapid.T) {
	p := c.drawPerson(t, anyone)
	if p.role != "" {
		c.depart(p)
	}
	p.deletedAt = c.now
	for i := range p.tokens {
		p.tokens[i].ended = true
	}
}

func (c *modelCircle) signIn(t *rapid.T) {
	p := c.drawPerson(t, anyone)
	p.tokens = append(p.tokens, modelToken{issuedAt: c.now})
}
