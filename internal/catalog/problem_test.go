package catalog_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
)

// mistake is an edit to a valid catalog, and the problem that it causes.
type mistake struct {
	// new replaces old in the catalog. If old is empty, new is appended.
	old, new string
	want     string
}

func assertOneProblemEach(t *testing.T, valid string, mistakes []mistake) {
	t.Helper()
	for _, m := range mistakes {
		file := valid + m.new + "\n"
		if m.old != "" {
			require.Contains(t, valid, m.old)
			file = strings.Replace(valid, m.old, m.new, 1)
		}
		_, err := catalog.Parse([]byte(file))
		var problems catalog.Problems
		if assert.ErrorAs(t, err, &problems, m.want) {
			assert.Len(t, problems, 1, m.want)
			assert.Contains(t, err.Error(), m.want)
		}
	}
}

func TestOneMistakeMakesOneProblemWithItsLine(t *testing.T) {
	t.Parallel()
	const addOn = "add_ons:\n          - {role: reader, prices: {month: 200}}"
	assertOneProblemEach(t, club, []mistake{
		{"usd", "dollars", `line 1: currency must be an ISO 4217 code`},
		{"currency: usd", "# no currency", `line 2: currency must be`},
		{"currency: ", "currency:\u00a0", `line 1: this is not valid YAML: put a plain space after the colon`},
		{"currency", "```yaml\ncurrency", `line 1: this is not valid YAML: remove the Markdown fence`},
		{"key: club", "key: Book-Club", `line 3: program key "Book-Club" must be`},
		{"Book Club", "{fr: Club}", `line 4: this text needs "en"`},
		{"Book Club", "{en: Club, de: Klub}", `line 4: unknown language "de"`},
		{"key: owner", "key: payer", `line 5: program "club" needs a role with the key "owner"`},
		{"owner, pool: readers", "owner, pool: reader", `line 6: unknown pool "reader": did you mean "readers"?`},
		{"key: guest", "key: reader", `line 8: role "reader" is already defined on line 7`},
		{"key: guest", "name: Guest", `line 8: this role needs a key`},
		{"key: guest", "key: guest, manager: maybe", `line 8: manager must be true or false, not "maybe"`},
		{"key: guest", "key: guest, manager: true, supervised: true", `line 8: role "guest" cannot be both`},
		{"{key: guest}", "guest", `line 8: each of roles must be a set of key: value pairs, not "guest"`},
		{"{key: readers}", "{key: readers}, {key: spare}", `line 9: no role takes a seat from pool "spare"`},
		{"[reader]", "[raeder]", `line 11: unknown role "raeder": did you mean "reader"?`},
		{"[reader]", "reader", `line 11: roles must be a list`},
		{"900", "9.00", `line 14: prices.month must be a whole number from 0 to 99999999 in minor units`},
		{"900", "0900", `line 14: prices.month must be a whole number`},
		{"900", "99999999999999999999", `line 14: prices.month must be a whole number`},
		{"month: 900", "monthly: 900", `line 14: unknown interval "monthly": did you mean "month"?`},
		{"seats:", "seets:", `line 15: unknown field "seets": did you mean "seats"?`},
		{"readers: 3", "readers: -1", `line 15: seats.readers must be a whole number from 0 to 99999999 or "unlimited", not "-1"`},
		{"readers: 3", "readers: 0", `line 15: plan "basic" needs at least 1 seat in pool "readers", for the owner`},
		{"readers: 3", "redaers: 3", `line 15: unknown pool "redaers"`},
		{"readers: 3", "readers: 3, readers: 4", `line 15: "readers" is already set on line 15`},
		{"        seats", "\tseats", `line 15: this is not valid YAML: indent with plain spaces`},
		{"        seats", "       seats", `line 15: this is not valid YAML`},
		{"{loans: unlimited}", "{}", `line 16: plan "basic" needs a limit for meter "loans"`},
		{"", "        groups: 2", `line 17: plan "basic" covers several groups, so it cannot sell add-ons`},
		{addOn, "per_member: {pool: readers, prices: {year: 1}}", `line 17: per_member needs prices for the same intervals`},
		{addOn, "per_member: {pool: readers, included: 3, prices: {month: 1}}", `line 17: per_member includes 3 of the 3 seats`},
		{"month: 200", "year: 200", `line 18: an add-on needs prices for the same intervals as plan "basic": [month], not [year]`},
		{", prices: {month: 200}", "", `line 18: an add-on needs prices`},
		{"role: reader", "role: guest", `line 18: role "guest" takes no seat`},
		{"role: reader", "role: owner", `line 18: an add-on is for a role that can be invited`},
		{"readers: 3", "readers: unlimited", `line 18: pool "readers" is unlimited on plan "basic"`},
		{"", "        per_member: {pool: readers, prices: {month: 1}}", `line 18: pool "readers" is billed per member`},
		{"", "          - {role: reader, prices: {month: 1}}", `line 19: plan "basic" already has an add-on for role "reader"`},
		{"", "        groups: 0", `line 19: groups must be at least 1`},
		{"", "        trial_days: 731", `line 19: trial_days must be from 0 to 730`},
		{"", "        stripe_prices: [prod_1]", `line 19: "prod_1" is not the id of a Stripe price`},
		{"200}}", "200}, stripe_prices: [price_1]}\n        stripe_prices: [price_1]", `Stripe price "price_1" is already listed on line`},
		{"[reader]}]\n    plans:\n      - key: basic", "[reader], default: true}]\n    plans:\n      - key: basic\n        slots: {audio: 1}", `line 14: service "audio" is given by default`},
		{"", "    grace_days:", `line 19: grace_days must be a whole number from 0 to 99999999, not empty`},
		{"", "    invitations: {expire_after_days: 3}", `line 19: the reminder (remind_after_days: 3) must come before expiry`},
		{"", "    features: {warn_at_percent: 101}", `line 19: warn_at_percent must be from 0 to 100`},
		{"", "    wording: {seats.headline.count: '{{.Used'}", `line 19: wording seats.headline.count is a broken template`},
		{"", "    tax_code: 10103001", `line 19: tax_code must be a Stripe tax code, which is txcd_ and 8 digits`},
		{"", "checkout: {tax_code: txcd_1010}", `line 19: tax_code must be a Stripe tax code`},
		{"", "checkout: true", `line 19: checkout must be a set of key: value pairs, not "true"`},
		{"", "checkout: {automatic_tax: {enabled: true}}", `line 19: automatic_tax must be true or false`},
		{"", "checkout: {tax_behavior: included}", `line 19: tax_behavior must be inclusive (prices include tax) or exclusive (tax is added), not "included"`},
		{"", "checkout: {tax_behaviour: inclusive}", `line 19: unknown field "tax_behaviour": did you mean "tax_behavior"?`},
		{"", "checkout: {payment_method_types: []}", `line 19: payment_method_types must list at least one type`},
		{"", "checkout: {payment_method_types: card}", `line 19: payment_method_types must be a list`},
		{"", "checkout:\n  payment_method_types:\n    - card\n    - sepa_debit", `line 22: "sepa_debit" pays by bank debit, which cannot buy seats`},
		{"", "checkout: {payment_method_types: [apple_pay]}", `line 19: "apple_pay" is not a payment method type: Checkout offers it with card`},
		{"", "checkout: {payment_method_types: [boleto]}", `line 19: "boleto" is not a payment method type that supports Stripe's pending updates`},
		{"", "checkout: {payment_method_types: [cards]}", `did you mean "card"?`},
		{"", "checkout: {payment_method_types: [card, Card]}", `line 19: payment_method_types lists "card" twice`},
		{"", "---\ncurrency: eur", `line 19: a second document starts here`},
	})
}

func TestEveryProblemIsReportedAtOnceInOrder(t *testing.T) {
	t.Parallel()
	file := strings.NewReplacer("currency", "curency", "900", "-1").Replace(club) + "    features: {one_link_per_person: true}\n"
	_, err := catalog.Parse([]byte(file))
	assert.EqualError(t, err, `line 1: unknown field "curency": did you mean "currency"?
line 8: one_link_per_person needs role "guest" to take a seat from a pool
line 13: one_link_per_person rules out add-ons and several groups, which plan "basic" has
line 14: prices.month must be a whole number from 0 to 99999999 in minor units (1900 for 19.00), not "-1"
line 15: one_link_per_person allows 2 people, the owner included, and plan "basic" seats more`)
}
