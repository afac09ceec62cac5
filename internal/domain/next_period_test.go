package domain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/domain"
)

func seatsOn(plan string, billed int) domain.Items {
	return domain.Items{Plan: plan, Interval: "month", BilledMembers: billed}
}

// paidFor sets what the period was paid for, and what the renewal bills if that is less.
func paidFor(items domain.Items, next *domain.Items) detail {
	return func(s *domain.Snapshot) { s.Subscription.Items, s.Subscription.Next = items, next }
}

func TestAChangeFollowsWhatStripeDidSinceItWasDecided(t *testing.T) {
	t.Parallel()
	from := new(seatsOn("business", 5))
	downgrade := domain.Change{Items: *from, Next: new(seatsOn("team", 3)), Proration: domain.NotProrated, From: from}
	takeBack := domain.Change{Items: *from, Next: new(seatsOn("business", 3)), Proration: domain.OnNextInvoice, From: from}
	for name, c := range map[string]struct {
		change                 domain.Change
		current, paid, renewed domain.Items
	}{
		"a downgrade brings back no seats that a renewal dropped": {downgrade, seatsOn("business", 3), seatsOn("business", 3), seatsOn("team", 3)},
		"a downgrade keeps a seat that was charged for":           {downgrade, seatsOn("business", 6), seatsOn("business", 6), seatsOn("team", 3)},
		"the same plan buys no seats that a renewal dropped":      {takeBack, seatsOn("business", 3), seatsOn("business", 3), seatsOn("business", 3)},
		"a choice from the trial credits nothing afterwards": {
			domain.Change{Items: seatsOn("business", 4), KeepSeats: true, From: from}, *from, *from, seatsOn("business", 4),
		},
		"members who were counted for another plan are left alone": {
			domain.Change{Items: seatsOn("team", 2), MembersOnly: true}, *from, *from, *from,
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			change, err := c.change.Against(domain.BillingState{Status: domain.StatusActive, Items: c.current})
			require.NoError(t, err)
			assert.Equal(t, c.paid, change.Items)
			assert.Equal(t, c.renewed, change.AtRenewal())
		})
	}
}

func TestTheRenewalDoesNotBillWhoJoinsTheDefaultPlan(t *testing.T) {
	t.Parallel()
	_, account := sceneIn(t, shopProgram, "team", status(domain.StatusSuspended), members("member", 3), paidFor(seatsOn("team", 5), new(seatsOn("team", 3))))
	assert.Equal(t, 3, account.MemberQuantityChange().AtRenewal().BilledMembers)
	account.Subscription.Status = domain.StatusActive
	assert.Equal(t, 4, account.MemberQuantityChange().AtRenewal().BilledMembers)
}

func TestAddOnsStayAsTheyAreWhileADowngradeIsPending(t *testing.T) {
	t.Parallel()
	paid, lower := domain.Items{Plan: "open", Interval: "month", AddOns: map[string]int{"member": 1}}, new(seatsOn("capped", 0))
	for name, pending := range map[string]detail{
		"in Stripe": paidFor(paid, lower),
		"on its way there": func(s *domain.Snapshot) {
			s.Subscription.Items, s.Subscription.Change = paid, &domain.RequestedChange{Change: domain.Change{Items: paid, Next: lower}}
		},
	} {
		s, account := sceneIn(t, shopProgram, "open", pending)
		one := domain.SeatCount{Role: "member", Quantity: 1}
		_, bought := s.CheckPurchase(account, one, domain.DefaultLimits())
		_, released := s.CheckRelease(account, one)
		want := domain.Refuse(domain.UnsupportedSubscription).Because(domain.ReasonPendingChange)
		assert.Equal(t, want, bought, name)
		assert.Equal(t, want, released, name)
	}
}

func TestAnAddOnLeavesFreedSeatsWaitingForTheRenewal(t *testing.T) {
	t.Parallel()
	const program = `
  - key: desk
    roles: [{key: owner, pool: users}, {key: guest, pool: guests}]
    pools: [{key: users}, {key: guests}]
    plans:
      - key: team
        prices: {month: 10}
        per_member: {pool: users, on_decrease: next_period, prices: {month: 10}}
        seats: {users: unlimited}
        add_ons: [{role: guest, prices: {month: 5}}]`
	s, account := sceneIn(t, program, "team", paidFor(seatsOn("team", 5), new(seatsOn("team", 1))))
	change, err := s.CheckPurchase(account, domain.SeatCount{Role: "guest", Quantity: 2}, domain.DefaultLimits())
	require.NoError(t, err)
	assert.Equal(t, [2]int{5, 2}, [2]int{change.BilledMembers, change.AddOns["guest"]})
	assert.Equal(t, [2]int{1, 2}, [2]int{change.AtRenewal().BilledMembers, change.AtRenewal().AddOns["guest"]})
}

func TestADowngradeIsImmediateWithAnAddOnThatThePlanDoesNotSell(t *testing.T) {
	t.Parallel()
	for leftBehind, waits := range map[int]bool{0: true, 1: false} {
		s, account := sceneIn(t, shopProgram, "team")
		if leftBehind > 0 {
			account.Subscription.AddOns = map[string]int{"member": leftBehind}
		}
		change, err := s.CheckPlanChange(account, domain.PlanChoice{Plan: "capped"})
		require.NoError(t, err)
		assert.Equal(t, waits, change.IsDowngrade())
		assert.Equal(t, "capped", change.AtRenewal().Plan)
	}
}

func TestOnlyANewSeatBesideAReductionTakesThreeUpdates(t *testing.T) {
	t.Parallel()
	plain := domain.BillingState{Items: seatsOn("team", 4)}
	reducing := domain.BillingState{Items: seatsOn("team", 4), Next: new(seatsOn("capped", 0))}
	assert.Equal(t, 1, domain.Change{Items: seatsOn("team", 5)}.CountUpdates(plain))
	assert.Equal(t, 1, domain.Change{Items: seatsOn("team", 3)}.CountUpdates(reducing))
	assert.Equal(t, 3, domain.Change{Items: seatsOn("team", 5)}.CountUpdates(reducing))
}

func TestARaisedMinimumIsBilledFromTheRenewal(t *testing.T) {
	t.Parallel()
	account := domain.BillingAccount{Program: perMemberProgram(t, "now"), Now: noon, Groups: []domain.Group{{Headcount: map[string]int{"owner": 1}}}}
	account.Subscription.Status = domain.StatusActive
	account.Subscription.Items = domain.Items{Plan: "business", Interval: "month", BilledMembers: 1}
	change := account.MemberQuantityChange()
	assert.Equal(t, 3, change.BilledMembers)
	assert.Equal(t, domain.NotProrated, change.Proration)
}

func TestAMemberWhoJoinsALapsedGroupIsQuotedButNotBilledYet(t *testing.T) {
	t.Parallel()
	account := &domain.BillingAccount{Program: perMemberProgram(t, "now"), Now: noon, Groups: []domain.Group{{Headcount: map[string]int{"owner": 1, "member": 1}}}}
	account.Subscription.Status = domain.StatusSuspended
	account.Subscription.Items = domain.Items{Plan: "team", Interval: "month", BilledMembers: 1}
	snap := &domain.Snapshot{Program: account.Program, Now: noon, Role: "owner", Group: account.Groups[0], Subscription: account.Subscription.SubscriptionSummary}

	subject, err := snap.CheckMemberQuote(account, domain.SeatCount{Role: "member", Quantity: 1}, false)
	require.NoError(t, err)
	assert.Equal(t, []int{1, 2, 3}, []int{account.MemberQuantityChange().BilledMembers, subject.Earlier.BilledMembers, subject.Change.BilledMembers})
}
