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
			"revoke": g.revoke, "remove": g.remove, "wait": g.wait, "rebill": g.rebill, "regroup": g.regroup,
		})
	})
}

// modelGroup plays a group's life twice: by the model, and by the package on the rows that it would store.
type modelGroup struct {
	program modelProgram
	payer   modelPayer
	now     time.Time
	joined  int
	// olderGroups counts the payer's other groups, which are all older than this one.
	olderGroups int
	open        map[int]modelInvitation
	rows        map[int]*domain.Invitation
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

// refusal is the answer to one more person while that many seats are taken.
func (g *modelGroup) refusal(taken int) domain.Code {
	return g.payer.refusal(g.program, g.now, g.olderGroups+1, taken)
}

func (g *modelGroup) snapshot(details ...detail) *domain.Snapshot {
	s := scene(g.program.key, "", append(details, members(g.program.role, g.joined))...)
	s.Subscription, s.Now, s.OlderGroups = g.payer.row(g.program), g.now, g.olderGroups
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
	g.checkNextStep(t, seats.Action)
	switch refusal := g.refusal(g.taken()); {
	case refusal != "" && refusal != "seat_limit_reached":
	case g.limit() >= noLimit:
		require.Nil(t, seats.Available())
	default:
		require.Equal(t, new(max(0, g.limit()-g.taken())), seats.Available())
		require.Equal(t, g.used() > g.limit(), seats.State == domain.SeatsOverLimit)
	}
}

// checkNextStep requires that a step which is offered can be taken.
func (g *modelGroup) checkNextStep(t *rapid.T, action domain.Action) {
	sells := g.payer.billed(g.now) && g.program.plans[g.payer.Plan].sells
	possible := map[domain.Action]bool{
		"": true, "upgrade": true, "subscribe": !g.payer.billed(g.now), "renew": !g.payer.billed(g.now) || g.payer.Status == "trialing",
		"buy_seat": sells && g.payer.Status == "active", "end_trial": sells && g.payer.Status == "trialing",
		"update_payment": g.payer.Status == "past_due" || g.payer.Status == "suspended",
	}
	require.True(t, possible[action], "%s is offered", action)
}

func (g *modelGroup) invite(t *rapid.T) {
	paying := g.payer.Status == "active" && g.payer.paidLives(g.now) && g.program.plans[g.payer.Plan].sells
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

func (g *modelGroup) regroup(t *rapid.T) {
	g.olderGroups = rapid.SampledFrom([]int{0, 0, 0, 0, 1, 2, 3}).Draw(t, "older groups")
}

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
