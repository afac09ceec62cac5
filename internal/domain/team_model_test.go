package domain_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// This test plays two groups in a program with a free plan, which share a subscription or have one each. It checks their
// plans, entitlements, seats and access through trials, grants, failed payments, cancellations and pending downgrades.
// Whenever someone is refused a seat, it checks that the step which is offered is allowed, and helps.
func TestTeamTermsKeepTheRulesAcrossFeatures(t *testing.T) {
	t.Parallel()
	programs := map[bool]*catalog.Program{false: tiersProgram(t, false), true: tiersProgram(t, true)}
	rapid.Check(t, func(t *rapid.T) {
		perGroup := rapid.Bool().Draw(t, "a subscription for each group")
		m := &modelTeams{program: programs[perGroup], perGroup: perGroup, now: noon}
		m.groups = []*modelTeam{{id: "first", size: 1, payer: newTierPayer()}, {id: "second", size: 1, payer: newTierPayer()}}
		if !perGroup {
			m.groups[1].payer = m.groups[0].payer
		}
		t.Repeat(map[string]func(*rapid.T){
			"": m.check, "wait": m.wait, "join": m.join, "join more": m.join, "remove": m.remove, "grant": m.grant,
			"choose a plan": m.choosePlan, "choose again": m.choosePlan, "buy": m.buy, "fall behind or pay": m.toggleUnpaid, "cancel": m.cancel,
		})
	})
}

// parseProgram returns the one program of a catalog.
func parseProgram(t *testing.T, program string) *catalog.Program {
	t.Helper()
	c, err := catalog.Parse([]byte("currency: usd\nprograms:" + program))
	require.NoError(t, err)
	return c.Programs[0]
}

func tiersProgram(t *testing.T, perGroup bool) *catalog.Program {
	per, groups := "owner", ", groups: 2"
	if perGroup {
		per, groups = "group", ""
	}
	return parseProgram(t, fmt.Sprintf(`
  - key: tiers
    subscription_per: %s
    downgrades: period_end
    roles: [{key: owner, pool: users}, {key: member, pool: users}]
    pools: [{key: users}]
    plans:
      - {key: free, default: true, seats: {users: 2}, entitlements: {sso: false, projects: 2}}
      - {key: small, prices: {month: 100}, seats: {users: 3}, entitlements: {sso: false, projects: 99}, trial_days: 7,
         add_ons: [{role: member, max: 2, prices: {month: 10}}]}
      - {key: medium, prices: {month: 200}, seats: {users: 6}, entitlements: {sso: true, projects: 20},
         add_ons: [{role: member, max: 1, prices: {month: 10}}]}
      - {key: large, prices: {month: 300}, seats: {users: 8}, entitlements: {sso: true, projects: 50}, trial_days: 7%s}`, per, groups))
}

// modelTiers restates those plans. The small one has the most projects, so a higher plan is not higher in everything.
var modelTiers = []struct {
	key                                     string
	seats, maxAddOns, groups, sso, projects int
	trial                                   bool
}{{"free", 2, 0, 1, 0, 2, false}, {"small", 3, 2, 1, 0, 99, true}, {"medium", 6, 1, 1, 1, 20, false}, {"large", 8, 0, 2, 1, 50, true}}

// tier is the index of one of modelTiers, with the add-ons that are bought on it.
type tier struct{ plan, addOns int }

func (r tier) items() domain.Items {
	items := domain.Items{Plan: modelTiers[r.plan].key, Interval: "month"}
	if r.addOns > 0 {
		items.AddOns = map[string]int{"member": r.addOns}
	}
	return items
}

type tierPayer struct {
	modelPayer
	// downgrade is what the renewal at periodEnd bills, if that is a lower plan.
	downgrade *tier
	periodEnd time.Time
	hadTrial  bool
}

func newTierPayer() *tierPayer {
	return &tierPayer{modelPayer: modelPayer{Status: "none", End: never, TrialEnd: never, GraceEnd: never, GrantEnd: never}}
}

// paid returns what is paid for now, which is the free plan if nothing is, and what will be after the renewal.
func (p *tierPayer) paid(now time.Time) (current, next tier) {
	switch current = (tier{p.Plan, p.AddOns}); {
	case !p.paidLives(now):
		return tier{}, tier{}
	case p.downgrade == nil:
		return current, current
	case now.Before(p.periodEnd):
		return current, *p.downgrade
	}
	return *p.downgrade, *p.downgrade
}

// granted returns the plan and the extra seats of a live grant. Without one, that is the free plan and none.
func (p *tierPayer) granted(now time.Time) tier {
	if !p.grantLives(now) {
		return tier{}
	}
	return tier{p.GrantPlan, p.GrantExtra}
}

// room returns the seats and the groups that there are if that is paid for.
func (p *tierPayer) room(now time.Time, paid tier) (seats, groups int) {
	granted := p.granted(now)
	plan := modelTiers[max(paid.plan, granted.plan)]
	return plan.seats + paid.addOns + granted.addOns, plan.groups
}

func (p *tierPayer) unpaid(now time.Time) bool { return p.billed(now) && p.Status == "past_due" }

func (p *tierPayer) row() domain.SubscriptionSummary {
	sub := domain.SubscriptionSummary{GraceEndsAt: unlessNever(p.GraceEnd), HadTrial: p.hadTrial}
	sub.Status, sub.EndsAt, sub.TrialEndsAt = p.Status, unlessNever(p.End), unlessNever(p.TrialEnd)
	if p.Status != "none" {
		sub.Items, sub.CurrentPeriodEnd = tier{p.Plan, p.AddOns}.items(), new(p.periodEnd)
	}
	if p.Granted {
		sub.Grant = &domain.Grant{Plan: modelTiers[p.GrantPlan].key, ExtraSeats: p.GrantExtra, EndsAt: new(p.GrantEnd)}
	}
	if p.downgrade != nil {
		sub.Next = new(p.downgrade.items())
	}
	return sub
}

type modelTeams struct {
	program  *catalog.Program
	perGroup bool
	now      time.Time
	groups   []*modelTeam
}

type modelTeam struct {
	id    string
	size  int
	payer *tierPayer
}

// covered returns the groups that the subscription of g pays for.
func (m *modelTeams) covered(g *modelTeam) []*modelTeam {
	if m.perGroup {
		return []*modelTeam{g}
	}
	return m.groups
}

func (g *modelTeam) row() domain.Group {
	return domain.Group{ID: g.id, Headcount: map[string]int{"owner": 1, "member": g.size - 1}}
}

func (m *modelTeams) rows(g *modelTeam) (*domain.Snapshot, *domain.BillingAccount) {
	s := &domain.Snapshot{
		Program: m.program, Now: m.now, Role: "owner", Group: g.row(), Subscription: g.payer.row(), OlderGroups: slices.Index(m.covered(g), g),
	}
	account := &domain.BillingAccount{Program: m.program, Now: m.now, Subscription: domain.Subscription{SubscriptionSummary: s.Subscription}}
	for _, covered := range m.covered(g) {
		account.Groups = append(account.Groups, covered.row())
	}
	return s, account
}

// refusal is the answer to one more person in the group.
func (m *modelTeams) refusal(g *modelTeam) domain.Code {
	p, nth := g.payer, slices.Index(m.covered(g), g)+1
	_, next := p.paid(m.now)
	grantedSeats, grantedGroups := p.room(m.now, tier{})
	seats, groups := p.room(m.now, next) // In modelTiers a lower plan never has more room.
	switch {
	case p.grantLives(m.now) && nth <= grantedGroups && g.size < grantedSeats:
		return ""
	case p.paidLives(m.now) && !m.now.Before(p.TrialEnd):
		return "trial_expired"
	case p.paidLives(m.now) && p.unpaid(m.now):
		return "subscription_past_due"
	case nth > groups:
		return "group_limit_reached"
	case g.size >= seats:
		return "seat_limit_reached"
	}
	return ""
}

// check asks for the access of someone who owns the first group and has joined the second, and for one more seat in each.
func (m *modelTeams) check(t *rapid.T) {
	var memberships []domain.Membership
	for i, g := range m.groups {
		member := domain.Member{Role: []string{"owner", "member"}[i]}
		memberships = append(memberships, domain.Membership{Member: member, Group: g.row(), Subscription: g.payer.row()})
	}
	highest := 0
	for i, g := range m.groups {
		paid, _ := g.payer.paid(m.now)
		granted := g.payer.granted(m.now)
		plan := max(paid.plan, granted.plan)
		highest = max(highest, plan)

		access := domain.AccessInGroup(m.program, memberships, g.id, m.now)
		require.True(t, access.HasAccess(), "a group has less than the free plan")
		require.Equal(t, modelTiers[plan].key, access.Plan.Key, "the plan in the group")
		projects := modelTiers[paid.plan].projects
		if g.payer.grantLives(m.now) {
			projects = max(projects, modelTiers[granted.plan].projects)
		}
		has := access.Terms.Allowance.Entitlements()
		require.Equal(t, [2]int{modelTiers[plan].sso, projects}, [2]int{int(has["sso"].Limit), int(has["projects"].Limit)}, "the entitlements")
		require.False(t, domain.AccessInGroup(m.program, memberships[1-i:2-i], g.id, m.now).HasAccess(), "an outsider has access")

		s, _ := m.rows(g)
		require.Equal(t, m.refusal(g), codeOf(s.Seats(nil).CheckRoom()), "the answer to one more person")
	}
	require.Equal(t, modelTiers[highest].key, domain.AccessOf(m.program, memberships, m.now).Plan.Key, "the plan across groups")
}

// wait checks the terms once before Stripe's webhooks about the time that has passed have come.
func (m *modelTeams) wait(t *rapid.T) {
	m.now = m.now.Add(time.Duration(rapid.IntRange(1, 8).Draw(t, "days")) * day)
	m.check(t)
	for _, g := range m.groups {
		p := g.payer
		switch {
		case p.Status == "none" || p.Status == "canceled":
		case !p.billed(m.now):
			p.Status, p.downgrade, p.TrialEnd, p.GraceEnd = "canceled", nil, never, never
		case !m.now.Before(p.periodEnd):
			if p.downgrade != nil {
				p.Plan, p.AddOns = p.downgrade.plan, p.downgrade.addOns
			}
			p.downgrade, p.periodEnd = nil, m.now.Add(modelPeriod)
			if p.Status == "trialing" {
				p.Status, p.TrialEnd = "active", never
			}
		}
	}
}

// modelPeriod is short, so that most cases see a renewal.
const modelPeriod = 10 * day

func (m *modelTeams) drawGroup(t *rapid.T) *modelTeam {
	return m.groups[rapid.IntRange(0, 1).Draw(t, "group")]
}

func (m *modelTeams) join(t *rapid.T) {
	g := m.drawGroup(t)
	for range rapid.IntRange(1, 9).Draw(t, "people") {
		if m.refusal(g) != "" {
			m.checkNextStep(t, g)
			return
		}
		g.size++
	}
}

// choice returns what would be billed on a plan. A Checkout adds the add-ons that the members need, and a change of
// plan keeps those that were bought. Every grant in this model ends, so none counts towards holding the members.
func (m *modelTeams) choice(p *tierPayer, plan int, groups []*modelTeam) (chosen tier, holds bool) {
	largest := slices.MaxFunc(groups, func(a, b *modelTeam) int { return a.size - b.size }).size
	chosen = tier{plan, min(max(0, largest-modelTiers[plan].seats), modelTiers[plan].maxAddOns)}
	if p.billed(m.now) {
		chosen.addOns = min(p.AddOns, modelTiers[plan].maxAddOns)
	}
	keepsPlan := p.billed(m.now) && plan == p.Plan
	return chosen, keepsPlan || len(groups) <= modelTiers[plan].groups && largest <= modelTiers[plan].seats+chosen.addOns
}

// checkNextStep looks at one group alone, as its seat status does. If the payer's other group stands in the way of a
// plan, the refusal of that plan says so.
func (m *modelTeams) checkNextStep(t *rapid.T, g *modelTeam) {
	s, account := m.rows(g)
	account.Groups = []domain.Group{g.row()}
	p, seats := g.payer, s.Seats(nil)
	_, next := p.paid(m.now)
	var helpful []string
	for plan := next.plan + 1; plan < len(modelTiers); plan++ {
		_, holds := m.choice(p, plan, []*modelTeam{g})
		if most, groups := p.room(m.now, tier{plan, modelTiers[plan].maxAddOns}); holds && g.size < most && s.OlderGroups < groups {
			helpful = append(helpful, modelTiers[plan].key)
		}
	}
	var err error
	switch seats.Action {
	case "update_payment":
		require.True(t, p.unpaid(m.now), "a payment is asked for, and none is due")
	case "buy_seat":
		_, err = s.CheckPurchase(account, domain.SeatCount{Role: "member", Quantity: 1}, domain.DefaultLimits())
	case "end_trial":
		require.Equal(t, domain.StatusTrialing, p.Status)
		_, err = s.CheckPlanChange(account, domain.PlanChoice{EndTrial: true})
	case "subscribe":
		require.False(t, p.billed(m.now), "a subscriber is asked to subscribe")
	case "upgrade":
		_, _, err = m.ask(s, account, seats.UpgradeTo)
		require.True(t, len(helpful) == 0 || slices.Contains(helpful, seats.UpgradeTo), "%s is offered, which gives no seat", seats.UpgradeTo)
	default:
		require.Empty(t, seats.Action)
		require.Empty(t, helpful, "no step is offered, although a plan would help")
	}
	require.NoError(t, err, "the step that is offered is refused: %s %s", seats.Action, seats.UpgradeTo)
}

// ask asks for a plan, by a change if there is a subscription and by a Checkout if not.
func (m *modelTeams) ask(s *domain.Snapshot, account *domain.BillingAccount, plan string) (change domain.Change, trial bool, err error) {
	if s.Subscription.Status.Running() {
		change, err = s.CheckPlanChange(account, domain.PlanChoice{Plan: plan})
		return change, false, err
	}
	change.Items, trial, err = s.CheckCheckout(account, domain.PlanChoice{Plan: plan}, domain.DefaultLimits())
	return change, trial, err
}

func (m *modelTeams) choosePlan(t *rapid.T) {
	g, plan := m.drawGroup(t), rapid.IntRange(1, len(modelTiers)-1).Draw(t, "plan")
	p := g.payer
	s, account := m.rows(g)
	change, trial, err := m.ask(s, account, modelTiers[plan].key)
	chosen, holds := m.choice(p, plan, m.covered(g))
	switch {
	case p.unpaid(m.now):
		require.Equal(t, domain.SubscriptionPastDue, codeOf(err))
		return
	case !holds:
		require.Equal(t, domain.SeatsInUse, codeOf(err), "a plan is sold that cannot hold the members")
		return
	case !p.billed(m.now):
		require.Equal(t, modelTiers[plan].trial && !p.hadTrial, trial, "a payer gets one trial")
		p.Status, p.End, p.periodEnd = "active", never, m.now.Add(modelPeriod)
		if trial {
			p.Status, p.hadTrial, p.TrialEnd, p.periodEnd = "trialing", true, m.now.Add(7*day), m.now.Add(7*day)
		}
		p.Plan, p.AddOns = chosen.plan, chosen.addOns
	case p.Status == "active" && plan < p.Plan:
		p.downgrade = &chosen
	default:
		p.Plan, p.AddOns, p.downgrade = chosen.plan, chosen.addOns, nil
	}
	require.NoError(t, err)
	require.True(t, change.Equal(tier{p.Plan, p.AddOns}.items()), "the plan until the renewal is %v", change.Items)
	require.True(t, change.AtRenewal().Equal(chosen.items()), "the plan from the renewal is %v", change.AtRenewal())
}

func (m *modelTeams) buy(t *rapid.T) {
	g, n := m.groups[0], rapid.IntRange(1, 2).Draw(t, "add-ons")
	p := g.payer
	s, account := m.rows(g)
	_, err := s.CheckPurchase(account, domain.SeatCount{Role: "member", Quantity: n}, domain.DefaultLimits())
	sold := p.billed(m.now) && p.Status == "active" && p.downgrade == nil && p.AddOns+n <= modelTiers[p.Plan].maxAddOns
	require.Equal(t, sold, err == nil, "whether add-ons are sold: %v", err)
	if sold {
		p.AddOns += n
	}
}

func (m *modelTeams) remove(t *rapid.T) {
	g := m.drawGroup(t)
	g.size = rapid.IntRange(1, g.size).Draw(t, "members who stay")
}

func (m *modelTeams) grant(t *rapid.T) {
	p := m.drawGroup(t).payer
	p.Granted, p.GrantEnd = true, m.now.Add(time.Duration(rapid.IntRange(0, 9).Draw(t, "days"))*day+time.Hour)
	p.GrantPlan, p.GrantExtra = rapid.IntRange(1, len(modelTiers)-1).Draw(t, "granted plan"), rapid.IntRange(0, 2).Draw(t, "extra seats")
}

func (m *modelTeams) toggleUnpaid(t *rapid.T) {
	switch p := m.drawGroup(t).payer; p.Status {
	case "active":
		p.Status, p.GraceEnd = "past_due", m.now.Add(7*day)
	case "past_due":
		p.Status, p.GraceEnd = "active", never
	default:
		t.Skip()
	}
}

func (m *modelTeams) cancel(t *rapid.T) {
	g := m.drawGroup(t)
	s, _ := m.rows(g)
	require.Equal(t, g.payer.billed(m.now), s.CheckRenewal() == nil, "whatever is billed can be cancelled")
	if g.payer.billed(m.now) {
		g.payer.End = g.payer.periodEnd
	}
}
