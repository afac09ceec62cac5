package domain_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/seatshare/seatshare/internal/domain"
)

func TestSeatsFollowTheModelThroughAnyHistory(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		p := rapid.SampledFrom(modelPrograms).Draw(t, "program")
		g := &modelGroup{program: p, payer: drawPayer(t, p, noon), now: noon, open: map[int]modelInvitation{}, rows: map[int]*domain.Invitation{}}
		t.Repeat(map[string]func(*rapid.T){
			"": g.check, "invite": g.invite, "invite more": g.invite, "accept": g.accept, "accept more": g.accept,
			"revoke": g.revoke, "remove": g.remove, "wait": g.wait, "rebill": g.rebill,
		})
	})
}

// modelGroup plays a group's life twice: by the model, and by the package on the rows that it would store.
type modelGroup struct {
	program modelProgram
	payer   modelPayer
	now     time.Time
	joined  int
	open    map[int]modelInvitation
	rows    map[int]*domain.Invitation
}

type modelInvitation struct {
	age    int
	bought bool
}

func (g *modelGroup) limit() int {
	_, limit := g.payer.plan(g.program, g.now)
	return limit
}

func (g *modelGroup) used() int { return g.program.ownerSeats + g.joined }

func (g *modelGroup) bought() (n int) {
	for _, inv := range g.open {
		if inv.bought {
			n++
		}
	}
	return n
}

func (g *modelGroup) taken() int {
	if g.program.holds {
		return g.used() + len(g.open)
	}
	return g.used() + g.bought()
}

// refusal is the answer owed to one more person while that many seats are taken.
func (g *modelGroup) refusal(taken int) domain.Code {
	if closed := g.payer.closed(g.program, g.now); closed != "" || taken < g.limit() {
		return closed
	}
	return "seat_limit_reached"
}

func (g *modelGroup) snapshot(details ...detail) *domain.Snapshot {
	s := scene(g.program.key, "", append(details, members(g.program.role, g.joined))...)
	s.Subscription, s.Now = g.payer.row(g.program), g.now
	for _, inv := range g.rows {
		if inv.StatusAt(g.now).Open() {
			s.OpenInvitations.All[inv.Role]++
			if inv.SeatBought {
				s.OpenInvitations.Bought[inv.Role]++
			}
		}
	}
	return s
}

func (g *modelGroup) check(t *rapid.T) {
	seats := g.snapshot().Seats(nil)
	require.Equal(t, g.used(), seats.Used)
	require.Equal(t, len(g.open), seats.Pending)
	require.Equal(t, g.refusal(g.taken()), codeOf(seats.CheckRoom()))
	switch {
	case g.payer.closed(g.program, g.now) != "":
	case g.limit() >= noLimit:
		require.Nil(t, seats.Available())
	default:
		require.Equal(t, new(max(0, g.limit()-g.taken())), seats.Available())
		require.Equal(t, g.used() > g.limit(), seats.State == domain.SeatsOverLimit)
	}
}

func (g *modelGroup) invite(t *rapid.T) {
	paying := g.payer.Status == "active" && !g.payer.onGrant(g.now) && g.program.plans[g.payer.Plan].sells
	offer := paying && rapid.Bool().Draw(t, "buy a seat")
	want := g.refusal(g.taken())
	buys := offer && want == "seat_limit_reached" && g.taken() == g.limit()
	if buys {
		want = ""
	}

	s := g.snapshot()
	decision, err := s.CheckInvite(domain.InviteParams{Role: g.program.role, Email: annsEmail, EmailKey: annsEmail, BuySeat: offer}, domain.InviteFacts{}, domain.DefaultLimits())
	require.Equal(t, want, codeOf(err))
	require.Equal(t, buys, decision.BuySeat)
	if err != nil {
		return
	}
	if buys {
		g.payer.AddOns++
	}
	id := len(g.rows)
	g.open[id], g.rows[id] = modelInvitation{bought: buys}, &domain.Invitation{Role: g.program.role, InviterID: "olive", SeatBought: buys}
	g.rows[id].StartRound(s.Program, g.now)
}

func (g *modelGroup) accept(t *rapid.T) {
	id := drawKey(t, g.rows)
	err := g.snapshot(seenBy("ann", "")).CheckAccept(g.rows[id], domain.Invitee{User: domain.User{ID: "ann"}})
	inv, open := g.open[id]
	switch {
	case !open:
		require.Contains(t, []domain.Code{"invitation_closed", "invitation_expired"}, codeOf(err))
	case inv.bought:
		require.Equal(t, g.refusal(g.used()), codeOf(err))
	default:
		require.Equal(t, g.refusal(g.used()+g.bought()), codeOf(err), "a seat bought for one invitation is no other's")
	}
	if err == nil {
		g.joined++
		g.end(id, domain.Accepted)
		require.LessOrEqual(t, g.used(), g.limit(), "admitted over the limit")
	}
}

func (g *modelGroup) revoke(t *rapid.T) { g.end(drawKey(t, g.open), domain.Revoked) }

func (g *modelGroup) end(id int, how domain.InvitationStatus) {
	delete(g.open, id)
	g.rows[id].End(how)
}

func (g *modelGroup) remove(*rapid.T) { g.joined = max(0, g.joined-1) }

func (g *modelGroup) rebill(t *rapid.T) { g.payer = drawPayer(t, g.program, g.now) }

func (g *modelGroup) wait(t *rapid.T) {
	days := rapid.IntRange(1, 4).Draw(t, "days")
	g.now = g.now.Add(time.Duration(days) * day)
	for id, inv := range g.open {
		inv.age += days
		if g.open[id] = inv; inv.age >= 7 {
			delete(g.open, id)
		}
	}
}
