package domain_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// This test plays a group that pays by the member, while people join, leave and change pools, and the plan changes and
// renews. The model keeps a ledger of the seats that Stripe has charged for in the period, and judges every write by it.
// Stripe often moves on between a decision and its write.
func TestPerMemberBillsKeepTheRulesAcrossFeatures(t *testing.T) {
	t.Parallel()
	programs := map[bool]*catalog.Program{false: perMemberProgram(t, "now"), true: perMemberProgram(t, "period_end")}
	rapid.Check(t, func(t *rapid.T) {
		m := &modelBill{defers: rapid.Bool().Draw(t, "downgrades wait"), headcount: map[string]int{"owner": 1, "member": 3, "guest": 2}}
		m.account = domain.BillingAccount{Program: programs[m.defers], Now: noon, Groups: []domain.Group{{Headcount: m.headcount}}}
		m.stripe.Status = rapid.SampledFrom([]domain.Status{"active", "active", "active", "trialing"}).Draw(t, "status")
		m.stripe.Interval = "month"
		m.editInStripe(t)
		m.sync(t)
		t.Repeat(map[string]func(*rapid.T){
			"": m.maybeSync, "join": m.join, "leave": m.leave, "change pools": m.changePools, "choose a plan": m.choosePlan,
			"choose again": m.choosePlan, "renew": m.renew, "fall behind or pay": m.toggleUnpaid, "let the grace end": m.endGrace,
			"edit in Stripe": m.editInStripe,
		})
	})
}

func perMemberProgram(t *testing.T, downgrades string) *catalog.Program {
	return parseProgram(t, fmt.Sprintf(`
  - key: seats
    downgrades: %s
    roles: [{key: owner, pool: users}, {key: member, pool: users}, {key: guest, pool: guests}]
    pools: [{key: users}, {key: guests}]
    plans:
      - {key: free, default: true, seats: {users: 6, guests: 6}}
      - {key: flat, prices: {month: 100, year: 1000}, seats: {users: unlimited, guests: unlimited}}
      - {key: team, per_member: {pool: users, prices: {month: 200, year: 2000}}, seats: {users: unlimited, guests: unlimited}}
      - key: business
        per_member: {pool: users, minimum: 3, on_decrease: next_period, prices: {month: 300, year: 3000}}
        seats: {users: unlimited, guests: unlimited}
      - key: top
        prices: {month: 400, year: 4000}
        per_member: {pool: users, included: 1, minimum: 2, prices: {month: 400, year: 4000}}
        seats: {users: unlimited, guests: unlimited}`, downgrades))
}

// modelPrices restates the plans that are for sale, from the lowest to the highest.
var modelPrices = []struct {
	key string
	// quantity returns the seats that are billed for that many users.
	quantity                func(users int) int
	neverCredits, onlySeats bool
}{
	{"flat", func(int) int { return 0 }, false, false},
	{"team", func(users int) int { return users }, false, true},
	{"business", func(users int) int { return max(users, 3) }, true, true},
	{"top", func(users int) int { return max(users-1, 2) }, false, false},
}

type modelBill struct {
	defers    bool
	headcount map[string]int
	account   domain.BillingAccount
	stripe    domain.StripeState

	// plan is the plan that the period is paid for, and nextPlan the one that the payer expects from the renewal.
	plan, nextPlan int
	// charged counts the seats that have been charged for in this period, less those that were credited. peak is the most
	// that the members have needed at once.
	charged, peak int
	// keepsSeats is true if, in this period, a downgrade has been pending or a plan that sells only seats has been overdue.
	keepsSeats bool

	// heardPlan is the plan at the last read of Stripe, on which requests are decided.
	heardPlan int
	// asked is the plan of the request that waits for its write, and askedForLater is true if it is for the renewal.
	asked         int
	askedForLater bool
	// inFlight is a change of members that has been decided and has yet to reach Stripe.
	inFlight *domain.Change
}

func (m *modelBill) needed(plan int) int {
	return modelPrices[plan].quantity(1 + m.headcount["member"])
}

func (m *modelBill) renewal() domain.Items {
	return domain.Change{Items: m.stripe.Items, Next: m.stripe.Next}.AtRenewal()
}

func (m *modelBill) snapshot() *domain.Snapshot {
	a := &m.account
	return &domain.Snapshot{Program: a.Program, Now: a.Now, Role: "owner", Group: a.Groups[0], Subscription: a.Subscription.SubscriptionSummary}
}

// maybeSync lets the subscription's workflow catch up, fall behind, or get as far as deciding on a write.
func (m *modelBill) maybeSync(t *rapid.T) {
	m.peak = max(m.peak, m.needed(m.plan))
	switch rapid.SampledFrom([]string{"catches up", "catches up", "decides", "waits"}).Draw(t, "the workflow") {
	case "catches up":
		m.sync(t)
	case "decides":
		if m.inFlight == nil && m.read() == domain.WriteMemberQuantity {
			m.inFlight = new(m.account.MemberQuantityChange())
		}
	}
}

func (m *modelBill) read() domain.StripeWrite {
	m.account.Subscription.ApplyStripeState(m.account.Program, m.stripe, m.account.Now)
	m.heardPlan = m.plan
	m.keepsSeats = m.keepsSeats || m.overdueOnSeats()
	return m.account.NextWrite(m.stripe)
}

func (m *modelBill) overdueOnSeats() bool {
	return m.stripe.Status == "past_due" && modelPrices[m.plan].onlySeats
}

func (m *modelBill) lapsed() bool {
	grace := m.account.Subscription.GraceEndsAt
	return m.stripe.Status == "past_due" && grace != nil && !m.account.Now.Before(*grace)
}

func (m *modelBill) sync(t *rapid.T) {
	if m.inFlight != nil {
		m.writeMembers(t, *m.inFlight)
		m.inFlight = nil
	}
	for writes := 0; m.read() != domain.WriteNone; writes++ {
		require.Less(t, writes, 2, "the writes never end")
		if m.account.Subscription.Change != nil {
			m.writeRequest(t)
			continue
		}
		paid, renewed := m.stripe.BilledMembers, m.renewal().BilledMembers
		m.writeMembers(t, m.account.MemberQuantityChange())
		grew := m.stripe.BilledMembers > paid || m.renewal().BilledMembers > renewed
		require.False(t, m.overdueOnSeats() && m.stripe.BilledMembers < paid, "a seat of the overdue period cannot be reused")
		require.False(t, m.lapsed() && grew, "someone who joined the free plan is billed")
	}

	require.Equal(t, modelPrices[m.plan].key, m.stripe.Plan, "the plan that is paid for")
	require.Equal(t, modelPrices[m.nextPlan].key, m.renewal().Plan, "the plan that the renewal bills")
	if m.lapsed() {
		return
	}
	require.Equal(t, m.needed(m.nextPlan), m.renewal().BilledMembers, "the seats that the renewal bills")
	require.GreaterOrEqual(t, m.charged, m.needed(m.plan), "a member is not charged for")
	if !modelPrices[m.plan].neverCredits && !m.keepsSeats {
		require.Equal(t, m.needed(m.plan), m.charged, "a freed seat is not credited")
	}
}

func (m *modelBill) writeMembers(t *rapid.T, change domain.Change) {
	change, err := change.Against(m.stripe.BillingState)
	require.NoError(t, err)
	m.write(t, change)
}

func (m *modelBill) writeRequest(t *rapid.T) {
	request := m.account.Subscription.Change
	request.Settled = true
	change, err := request.Against(m.stripe.BillingState)
	if err != nil {
		moved := request.From.Plan != m.stripe.Plan || request.From.Interval != m.stripe.Interval
		require.True(t, moved || m.stripe.Status == "past_due", "a change of plan is refused with %v", err)
		return
	}
	if m.nextPlan = m.asked; !m.askedForLater {
		m.plan = m.asked
	}
	m.write(t, change)
	m.keepsSeats = m.keepsSeats || m.askedForLater

	// A write whose answer was lost is made again.
	again, err := request.Against(m.stripe.BillingState)
	require.NoError(t, err)
	require.True(t, again.Equal(change.Items) && again.AtRenewal().Equal(change.AtRenewal()), "a repeated write changes more")
}

// write books a change in the ledger. Stripe prorates the step from the items that count as paid for to the new ones.
func (m *modelBill) write(t *rapid.T, change domain.Change) {
	before, prorated, unpaid := m.stripe.BillingState, change.Proration != domain.NotProrated, m.stripe.Status == "past_due"
	m.stripe.Items, m.stripe.Next = change.Items, change.Next
	require.True(t, change.Next == nil || change.Next.Below(m.account.Program, change.Items), "more than a reduction waits for the renewal")

	switch more := change.BilledMembers - before.BilledMembers; {
	case before.Status == "trialing":
		require.Nil(t, change.Next, "a reduction waits in a trial")
		m.startLedger()
	case change.Plan != before.Plan || change.Interval != before.Interval:
		require.True(t, prorated && !unpaid, "a change of plan is free, or credits unpaid time")
		m.startLedger()
	case more > 0:
		require.True(t, prorated, "a seat counts as paid for, and could earn a credit, although it was never charged")
		m.charged += more
		require.LessOrEqual(t, m.charged, m.peak, "a seat is charged twice, or for nobody")
	case more < 0 && prorated:
		require.False(t, unpaid, "unpaid time earns a credit")
		require.False(t, modelPrices[m.plan].neverCredits, "a seat is credited on a plan that never credits")
		require.Nil(t, before.Downgrade(), "a seat is credited while a downgrade is pending")
		m.charged += more
	case more < 0:
		// A seat that is given up while a payment is overdue earns nothing. On a plan with a price of its own, or
		// if the payment failed after the write was decided, it is gone.
		require.True(t, unpaid, "a seat that was paid for is forgotten, and will be charged twice")
		require.False(t, modelPrices[m.plan].neverCredits, "a freed seat cannot be reused")
		m.charged += more
	}
}

// startLedger notes that Stripe has charged for its present items, and for nothing else.
func (m *modelBill) startLedger() {
	m.charged, m.keepsSeats = m.stripe.BilledMembers, m.keepsSeats && m.inFlight != nil
	m.peak = max(m.charged, m.needed(m.plan))
	if m.inFlight != nil && m.inFlight.AtRenewal().Plan == m.stripe.Plan {
		m.peak = max(m.peak, m.inFlight.AtRenewal().BilledMembers) // These members were there when the write was decided.
	}
	if m.inFlight != nil && m.inFlight.Plan == m.stripe.Plan {
		m.peak = max(m.peak, m.inFlight.BilledMembers)
	}
	if request := m.account.Subscription.Change; request != nil && request.AtRenewal().Plan == m.stripe.Plan {
		m.peak = max(m.peak, request.AtRenewal().BilledMembers)
	}
}

func (m *modelBill) join(t *rapid.T) {
	for range rapid.IntRange(1, 3).Draw(t, "people") {
		if m.snapshot().Seats(nil).CanInvite() {
			m.headcount["member"]++
		}
	}
}

func (m *modelBill) leave(t *rapid.T) {
	m.headcount["member"] = max(0, m.headcount["member"]-rapid.IntRange(1, 3).Draw(t, "people"))
}

func (m *modelBill) changePools(t *rapid.T) {
	roles := rapid.Permutation([]string{"member", "guest"}).Draw(t, "from and to")
	if m.headcount[roles[0]] == 0 || m.snapshot().CheckRoleChange(&domain.Member{UserID: "bob", Role: roles[0]}, roles[1]) != nil {
		t.Skip()
	}
	m.headcount[roles[0]]--
	m.headcount[roles[1]]++
}

// choosePlan is an upgrade, a downgrade, a change of interval, or takes a downgrade back.
func (m *modelBill) choosePlan(t *rapid.T) {
	sub := &m.account.Subscription
	if sub.Change != nil || sub.Status == "past_due" {
		t.Skip()
	}
	m.asked = rapid.IntRange(0, len(modelPrices)-1).Draw(t, "plan")
	interval := rapid.SampledFrom([]catalog.Interval{sub.Interval, sub.Interval, sub.Interval, "month", "year"}).Draw(t, "interval")
	m.askedForLater = m.defers && m.asked < m.heardPlan && sub.Status == "active" && interval == sub.Interval
	change, err := m.snapshot().CheckPlanChange(&m.account, domain.PlanChoice{Plan: modelPrices[m.asked].key, Interval: interval})
	require.NoError(t, err)
	change.From = new(sub.Items)
	sub.Change = &domain.RequestedChange{Change: change}
}

func (m *modelBill) renew(*rapid.T) {
	m.stripe.Items, m.stripe.Next, m.plan = m.renewal(), nil, m.nextPlan
	if m.stripe.Status == "trialing" {
		m.stripe.Status = "active"
	}
	m.startLedger()
}

func (m *modelBill) toggleUnpaid(t *rapid.T) {
	switch m.stripe.Status {
	case "active":
		m.stripe.Status = "past_due"
	case "past_due":
		m.stripe.Status = "active"
	default:
		t.Skip()
	}
}

func (m *modelBill) endGrace(t *rapid.T) {
	if m.stripe.Status != "past_due" {
		t.Skip()
	}
	m.account.Now = m.account.Now.Add(7*day + time.Hour)
}

// editInStripe changes the plan in Stripe's dashboard, which drops whatever waited for the renewal.
func (m *modelBill) editInStripe(t *rapid.T) {
	m.plan = rapid.IntRange(0, len(modelPrices)-1).Draw(t, "plan")
	m.nextPlan = m.plan
	m.stripe.Plan, m.stripe.BilledMembers, m.stripe.Next = modelPrices[m.plan].key, m.needed(m.plan), nil
	m.startLedger()
}
