package domain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/domain"
)

const shopProgram = `
  - key: shop
    downgrades: period_end
    roles: [{key: owner, pool: users}, {key: member, pool: users}]
    pools: [{key: users}]
    plans:
      - {key: free, default: true, seats: {users: 1}}
      - {key: prepaid, trial_days: 7, add_ons: [{role: member, max: 4, prices: {month: 5}}]}
      - {key: capped, trial_days: 7, prices: {month: 20}, seats: {users: 3}, add_ons: [{role: member, max: 2, prices: {month: 8}}]}
      - {key: open, trial_days: 7, prices: {month: 30}, seats: {users: 3}, add_ons: [{role: member, prices: {month: 8}}]}
      - {key: team, per_member: {pool: users, minimum: 3, prices: {month: 10}}, seats: {users: 9}}`

// sceneIn is like scene for a program that is not shipped. It also returns the account, which has that one group.
func sceneIn(t *testing.T, program, plan string, details ...detail) (*domain.Snapshot, *domain.BillingAccount) {
	t.Helper()
	s := scene("organization", plan, details...)
	s.Program = parseProgram(t, program)
	return s, &domain.BillingAccount{Program: s.Program, Subscription: wholeSubscription(s), Groups: []domain.Group{s.Group}, Now: s.Now}
}

func TestWhatACheckoutSells(t *testing.T) {
	t.Parallel()
	type seats = map[string]int
	for name, c := range map[string]struct {
		plan            string
		people          int
		chosen          seats
		addOns, members int
		trial           bool
		refusal         domain.Code
	}{
		"the prepaid seats that are chosen, in a trial": {plan: "prepaid", people: 1, chosen: seats{"member": 4}, addOns: 4, trial: true},
		"a prepaid seat for each member":                {plan: "prepaid", people: 3, addOns: 3, trial: true},
		"an empty choice is none":                       {plan: "prepaid", people: 2, chosen: seats{}, addOns: 2, trial: true},
		"add-ons with a maximum, in a trial":            {plan: "capped", people: 5, addOns: 2, trial: true},
		"add-ons without a maximum, at once":            {plan: "open", people: 5, addOns: 2},
		"a trial without those add-ons":                 {plan: "open", people: 1, chosen: seats{"member": 0}, trial: true},
		"the minimum":                                   {plan: "team", people: 2, members: 3},
		"every member above the minimum":                {plan: "team", people: 5, members: 5},
		"fewer seats than members":                      {plan: "prepaid", people: 3, chosen: seats{"member": 2}, refusal: domain.SeatsInUse},
		"more members than the maximum holds":           {plan: "capped", people: 6, refusal: domain.SeatsInUse},
		"more seats than the maximum":                   {plan: "prepaid", people: 1, chosen: seats{"member": 5}, refusal: domain.InvalidRequest},
		"no seat of a plan that sells nothing else":     {plan: "prepaid", people: 1, chosen: seats{"member": 0}, refusal: domain.InvalidRequest},
		"a negative number":                             {plan: "open", people: 1, chosen: seats{"member": -1}, refusal: domain.InvalidRequest},
		"more than one purchase may have":               {plan: "open", people: 1, chosen: seats{"member": 1001}, refusal: domain.InvalidRequest},
		"a role that has no add-on":                     {plan: "open", people: 1, chosen: seats{"owner": 1}, refusal: domain.InvalidRequest},
		"the default plan":                              {plan: "free", people: 1, refusal: domain.InvalidRequest},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, account := sceneIn(t, shopProgram, "", members("member", c.people-1))
			choice := domain.PlanChoice{Plan: c.plan}
			if c.chosen != nil {
				choice.AddOns = &c.chosen
			}
			items, trial, err := s.CheckCheckout(account, choice, domain.DefaultLimits())
			require.Equal(t, c.refusal, codeOf(err))
			assert.Equal(t, c.addOns, items.AddOns["member"])
			assert.Equal(t, c.members, items.BilledMembers)
			assert.Equal(t, c.trial, trial)
		})
	}
}

func TestAnOwnerGetsNoSecondTrialWithAnotherGroup(t *testing.T) {
	t.Parallel()
	s, account := sceneIn(t, shopProgram, "")
	account.OwnerHadTrial = true
	_, trial, err := s.CheckCheckout(account, domain.PlanChoice{Plan: "capped"}, domain.DefaultLimits())
	require.NoError(t, err)
	assert.False(t, trial)
}

func TestTheUpgradeThatIsOfferedHoldsTheGroup(t *testing.T) {
	t.Parallel()
	const tiers = `
  - key: tiers
    roles: [{key: owner, pool: users}, {key: member, pool: users}]
    pools: [{key: users}]
    plans:
      - {key: free, default: true, seats: {users: 1}}
      - {key: small, prices: {month: 30}, seats: {users: 3}, add_ons: [{role: member, max: 1, prices: {month: 8}}]}
      - {key: large, per_member: {pool: users, prices: {month: 9}}, seats: {users: 10}}`
	for people, want := range map[int]string{1: "small", 3: "small", 4: "large", 9: "large", 10: "large", 11: ""} {
		s, _ := sceneIn(t, tiers, "large", status(domain.StatusCanceled), members("member", people-1))
		assert.Equal(t, want, s.Seats(nil).UpgradeTo, "%d people on the free plan", people)
	}
}
