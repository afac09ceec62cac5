package catalog_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/catalog"
)

// workspace is a valid catalog with the fields of team products. The tests cite its line numbers.
const workspace = `currency: usd
programs:
  - key: workspace
    subscription_per: group
    max_owned_groups: 10
    downgrades: period_end
    roles:
      - {key: owner, pool: users}
      - {key: admin, pool: users, manager: true}
      - {key: member, pool: users}
      - {key: guest, pool: guests, billing: true}
    pools: [{key: users}, {key: guests}]
    meters: [{key: exports, per: group, reset: billing_period}]
    invitations: {join_links: true}
    plans:
      - key: free
        default: true
        seats: {users: 3}
        entitlements: {sso: false, projects: 2}
        limits: {exports: 5}
      - key: prepaid
        add_ons: [{role: member, max: 20, prices: {month: 500}}]
        entitlements: {sso: false, projects: 20}
        limits: {exports: 50}
      - key: business
        per_member: {pool: users, minimum: 3, on_decrease: prorate, prices: {month: 1500}}
        seats: {users: 10}
        trial_days: 14
        trial_card_required: false
        entitlements: {sso: true, projects: unlimited}
        limits: {exports: unlimited}
`

func TestOneMistakeInATeamCatalogMakesOneProblem(t *testing.T) {
	t.Parallel()
	const isDefault, guestAddOn = "default: true\n        ", "        add_ons: [{role: guest, prices: {month: 1}}]\n"
	assertOneProblemEach(t, workspace, []mistake{
		{"subscription_per: group", "subscription_per: groups", `line 4: unknown subscription_per value "groups": did you mean "group"?`},
		{"subscription_per: group", "subscription_per: owner", `line 5: max_owned_groups needs subscription_per: group`},
		{"subscription_per: group\n    max_owned_groups: 10", "max_owned_groups: 20", `line 4: max_owned_groups needs subscription_per: group`},
		{"max_owned_groups: 10", "max_owned_groups: 0", `line 5: max_owned_groups must be at least 1`},
		{"max_owned_groups: 10", "max_groups_per_user: 0", `line 5: max_groups_per_user must be at least 1`},
		{"period_end", "later", `line 6: unknown downgrades value "later": use one of now, period_end`},
		{"billing: true", "billing: true, supervised: true", `line 11: role "guest" is supervised, so it cannot have billing`},
		{"per: group,", "per: team,", `line 13: unknown per value "team": use one of user, group`},
		{"billing_period", "monthly", `line 13: unknown reset value "monthly": did you mean "month"?`},
		{"billing_period", "[]", `line 13: reset must be text, not a list`},
		{"member, pool: users", "member, pool: users, billing: true", `line 14: join_links needs a role that a link can give`},

		{"", "        default: true", `line 32: plan "business" cannot be the default: plan "free" already is, on line 17`},
		{isDefault, isDefault + "prices: {month: 0}\n        ", `line 18: plan "free" is the default, so it is free and cannot have prices`},
		{isDefault, isDefault + "stripe_prices: [price_1]\n        ", `line 18: plan "free" is the default, so it is free and cannot have stripe_prices`},
		{isDefault, isDefault + "per_member: {pool: users}\n        ", `line 18: plan "free" is the default, so it is free and cannot have per_member`},
		{isDefault, isDefault + "trial_days: 7\n" + guestAddOn + "        ", `line 19: plan "free" is the default, so it is free and cannot have add_ons or trial_days`},
		{"default: true", "trial_days: 7", `line 17: plan "free" has no prices, so it is given by grant only`},
		{"default: true", "stripe_prices: [price_1]", `line 17: plan "free" lists stripe_prices, so it needs prices too`},
		{"default: true", "prices: {month: 0}", `line 17: plan "free" can cost 0, which downgrades: period_end rules out`},
		{"default: true", "prices: {month: 9.00}", `line 17: prices.month must be a whole number`},

		{"sso: true, ", "", `line 30: plan "business" needs a value for entitlement "sso"`},
		{"projects: 20", "projcts: 20", `line 23: unknown entitlement "projcts": did you mean "projects"?`},
		{"projects: 20", "projects: 20, API: true", `line 23: entitlement key "API" must be up to 40 lower-case letters`},
		{"projects: 20", "projects: true", `line 23: entitlement "projects" must be a number or "unlimited" on plan "prepaid", as it is on plan "free"`},
		{"sso: true", "sso: 1", `line 30: entitlement "sso" must be true or false on plan "business"`},
		{"sso: false", "sso: maybe", `line 19: entitlements.sso must be true, false, a whole number`},
		{"{sso: true, projects: unlimited}", "[sso]", `line 30: entitlements must be a set of key: value pairs`},
		{"unlimited}\n        limits: {exports: unlimited}", "1, audit: true}\n        limits: {exports: 1}\n    entitlements: [{key: sso}, {key: projects}]", `line 30: unknown entitlement "audit": use one of sso, projects`},
		{"", "    entitlements: [{key: sso}, {key: projects}, {key: sso}]", `line 32: entitlement "sso" is already defined`},

		{"max: 20", "max: 0", `line 22: max must be at least 1`},
		{"role: member", "role: guest", `line 21: plan "prepaid" cannot seat the owner`},
		{"role: member", "role: membre", `line 22: unknown role "membre"`},
		{"month: 500", "month: 0", `line 21: plan "prepaid" can cost 0`},
		{"month: 500", "monthly: 500", `line 22: unknown interval "monthly"`},
		{"minimum: 3", "minimum: 11", `line 26: the minimum of 11 is above the limit: plan "business" has 10 seats to bill in pool "users"`},
		{"minimum: 3", "minimum: 10, included: 1", `line 26: the minimum of 10 is above the limit: plan "business" has 9 seats`},
		{"prorate", "next-period", `line 26: unknown on_decrease value "next-period": did you mean "next_period"?`},
		{"minimum: 3, on_decrease: prorate, prices: {month: 1500}}", "included: 3, on_decrease: next_period, prices: {month: 1500}}\n        prices: {month: 0}", `line 26: plan "business" can cost 0, which on_decrease: next_period rules out`},
		{", prices: {month: 1500}", "", `line 26: per_member needs prices`},
		{"        seats: {users: 10}\n", "", `line 25: plan "business" needs at least 1 seat in pool "users"`},
		{"trial_days: 14", "trial_days: 0", `line 29: trial_card_required: false needs a trial`},
		{"trial_days: 14", "trial_days: two", `line 28: trial_days must be a whole number`},
		{"", "        groups: 2", `line 32: plan "business" cannot cover several groups`},
		{"", strings.Replace(guestAddOn, "month", "year", 1), `line 32: an add-on needs prices for the same intervals as the other seats of plan "business": [month], not [year]`},
		{"", guestAddOn + "        stripe_prices: [price_1]", `line 33: plan "business" has no prices of its own and sells 2 kinds of seat`},
	})
}

func TestPairingRulesOutSeveralGroupsAndJoinLinks(t *testing.T) {
	t.Parallel()
	assertOneProblemEach(t, `currency: usd
programs:
  - key: duo
    roles: [{key: owner, pool: people}, {key: partner, pool: people}]
    pools: [{key: people}]
    plans: [{key: duo, prices: {month: 900}, seats: {people: 2}}]
    features: {one_link_per_person: true}
`, []mistake{
		{"", "    subscription_per: group", `line 8: one_link_per_person rules out subscription_per: group`},
		{"", "    invitations: {join_links: true}", `line 8: one_link_per_person rules out join_links`},
	})
}

func TestAPlanWithOneKindOfSeatMayListStripePrices(t *testing.T) {
	t.Parallel()
	assert.Equal(t, []string{"price_1"}, parse(t, workspace+"        stripe_prices: [price_1]\n").Plan("business").StripePrices)
}

func TestAPriceOfZeroIsAllowedIfASeatIsAlwaysBilledOrNothingWaits(t *testing.T) {
	t.Parallel()
	assert.True(t, parse(t, workspace+"        prices: {month: 0}\n").Plan("business").ForSale())
	assert.True(t, parse(t, strings.Replace(club, "900", "0", 1)).Plan("basic").ForSale())
}

func TestEntitlementsComeFromThePlansUnlessTheProgramListsThem(t *testing.T) {
	t.Parallel()
	p := parse(t, workspace)
	assert.Equal(t, []string{"sso", "projects"}, catalog.Keys(p.Entitlements))
	assert.Equal(t, "sso", p.Entitlements[0].Name.In("fr"))
	assert.Equal(t, map[string]catalog.Value{"sso": {IsBool: true, Limit: 1}, "projects": {Limit: catalog.Unlimited}}, p.Plan("business").Entitlements)

	p = parse(t, workspace+"    entitlements: [{key: projects, name: {en: Projects, fr: Projets}}, {key: sso}]\n")
	assert.Equal(t, []string{"projects", "sso"}, catalog.Keys(p.Entitlements))
	assert.Equal(t, "Projets", p.Entitlements[0].Name.In("fr"))
}

func TestTheDefaultPlanRanksLowest(t *testing.T) {
	t.Parallel()
	p := parse(t, club+`      - {key: large, seats: {readers: 9}, limits: {loans: 9}}
      - {key: free, default: true, seats: {readers: 1}, limits: {loans: 1}}
`)
	assert.Equal(t, []string{"free", "basic", "large"}, catalog.Keys(p.Plans))
}

func TestAPlanThatSellsOnlySeatsHasTheirIntervals(t *testing.T) {
	t.Parallel()
	assert.Equal(t, catalog.Month, parse(t, workspace).Plan("prepaid").IntervalFor(catalog.Year))
}
