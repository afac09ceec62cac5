package browser_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

// The crew program has what no template has: no grace period, a minimum, a manager without billing rights,
// and a trial that needed seats take away.
const crewCatalog = `
currency: usd
programs:
  - key: crew
    subscription_per: group
    grace_days: 0
    roles:
      - {key: owner, pool: users}
      - {key: member, pool: users}
      - {key: lead, pool: users, manager: true}
      - {key: payer, billing: true}
    pools: [{key: users, name: users, singular: user}]
    meters: [{key: storage, name: Storage, per: group, reset: never}]
    plans:
      - {key: free, name: Free, default: true, seats: {users: 3}, limits: {storage: 10}}
      - {key: solo, name: Solo, prices: {month: 900}, seats: {users: 1}, trial_days: 14, add_ons: [{role: member, prices: {month: 400}}], limits: {storage: 50}}
      - {key: pro, name: Pro, per_member: {pool: users, minimum: 3, prices: {month: 1500}}, seats: {users: unlimited}, limits: {storage: unlimited}}
    invitations: {join_links: true}
`

func TestTeamStates(t *testing.T) {
	t.Parallel()
	stack := harness.New(t, harness.Catalog(t, crewCatalog))
	// dialog returns the HTML of the dialog that a user's script gets from a path under the group's page.
	dialog := func(s *harness.Stack, g harness.Group, user harness.User, path string) string {
		return s.Anonymous().With("Cookie", "seatshare="+user.Token).With("Accept", "application/json").Get("/portal/groups/" + g.ID + path).OK().Text("html")
	}

	t.Run("a card promises a trial only if the quote gives one", func(t *testing.T) {
		s := stack.For(t)
		g := s.Group("crew")
		owner, page := signedIn(t, s, g.Owner), "/portal/groups/"+g.ID+"/subscription"
		for _, text := range []string{"Try Solo", "At least 3 users are billed", "Storage: up to 10, shared by all members"} {
			assert.Contains(t, owner.get(page).body, text)
		}
		assert.Contains(t, owner.get("/portal/groups").body, "It starts on the Free plan")
		g.Add("member")
		assert.Contains(t, owner.get(page).body, "Choose Solo")
		assert.NotContains(t, owner.get(page).body, "Free for the first")
		assert.Contains(t, dialog(s, g, g.Owner, "/checkout?plan=solo&interval=month"), "<dd>$13/month</dd>")
		assert.Contains(t, dialog(s, g, g.Owner, "/checkout?plan=solo&interval=month&add_ons.member=0"), "need 2 seats in all. Add 1 more")
	})

	t.Run("after the grace period the page says Free and offers the payment to those who may pay", func(t *testing.T) {
		s := stack.For(t)
		g := s.Group("crew").Subscribe("pro")
		lead, payer, page := g.Add("lead"), g.Add("payer"), "/portal/groups/"+g.ID+"/subscription"
		g.InStripe("card", harness.JSON{"outcome": "declined"})
		g.InStripe("advance", harness.JSON{"days": 32})
		visitor := signedIn(t, s, payer)
		harness.Eventually(t, func() string {
			if !strings.Contains(visitor.get(page).body, "The payment for Pro is overdue, so the group is on the Free plan") {
				return "the page does not show the fall to Free"
			}
			return ""
		})
		assert.Contains(t, visitor.get(page).body, `id="update-payment"`)
		assert.NotContains(t, signedIn(t, s, lead).get(page).body, `id="update-payment"`)
		assert.NotContains(t, visitor.get(page).body, `id="plan-solo"`)

		cancellation := dialog(s, g, payer, "/cancel")
		assert.Contains(t, cancellation, "The overdue invoice of $45 is still due")
		assert.NotContains(t, cancellation, "not refunded")
		g.Owner.Post("/v1/groups/"+g.ID+"/subscription/cancel", nil).OK()
		assert.Contains(t, visitor.get(page).body, "The Pro subscription will not renew")
		assert.NotContains(t, visitor.get(page).body, "The group then moves")

		g.Owner.Post("/v1/groups/"+g.ID+"/transfer", harness.JSON{"user_id": lead.ID}).OK()
		offer := dialog(s, g, lead, "/transfer/accept")
		assert.Contains(t, offer, "A payment of $45 is overdue")
		assert.Contains(t, offer, "It is set to end on")
	})

	t.Run("ending a subscription says what is still charged, and what is over the free limit", func(t *testing.T) {
		s := stack.For(t)
		g := s.Group("crew").Subscribe("pro")
		g.Owner.Post("/v1/users/me/usage", harness.JSON{"group_id": g.ID, "meter": "storage", "amount": 150}).OK()
		cancellation := dialog(s, g, g.Owner, "/cancel")
		assert.NotContains(t, cancellation, "last invoice")
		assert.Contains(t, cancellation, "Storage: 150 used, and Free allows 10")

		for range 3 {
			g.Add("member")
		}
		harness.Eventually(t, func() string {
			if closing := dialog(s, g, g.Owner, "/close"); !strings.Contains(closing, "A last invoice of $") {
				return "the dialog gives no amount: " + closing
			}
			return ""
		})
	})

	t.Run("a manager reads what a member costs under the minimum, and while Stripe is down", func(t *testing.T) {
		s := stack.For(t)
		g := s.Group("crew").Subscribe("pro")
		lead := g.Add("lead")
		invite := dialog(s, g, lead, "/invite")
		assert.Contains(t, invite, "The next person to join adds nothing to the bill")
		assert.NotContains(t, invite, `value="payer"`)
		assert.Contains(t, dialog(s, g, g.Owner, "/members/"+lead.ID+"/role"), "This does not change the bill")

		g.Owner.Post("/v1/groups/"+g.ID+"/subscription/cancel", nil).OK()
		s.Fault(sandbox.Faults{Stripe: "down"})
		assert.Contains(t, dialog(s, g, g.Owner, "/close"), "changes made in this period is still billed")
		assert.Contains(t, dialog(s, g, g.Owner, "/members/"+lead.ID+"/part"), "This may lower the bill by $15/month")
		link := dialog(s, g, lead, "/join-links")
		assert.Contains(t, link, "Each additional user can add $15/month to the bill")
		assert.NotContains(t, link, "adds nothing")
	})
}
