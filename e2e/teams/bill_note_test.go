package teams_test

import (
	"html"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

// billNoteDialog returns the HTML of the dialog that a user gets from a path under the group's page.
func billNoteDialog(s *harness.Stack, g harness.Group, user harness.User, path string) string {
	script := s.Anonymous().With("Cookie", "seatshare="+user.Token).With("Accept", "application/json")
	return html.UnescapeString(script.Get("/portal/groups/" + g.ID + path).OK().Text("html"))
}

func billNoteOfRemoval(s *harness.Stack, g harness.Group, by, member harness.User) string {
	return billNoteDialog(s, g, by, "/members/"+member.ID+"/part")
}

// billNoteAwaitMembers waits until Seatshare has read from Stripe that the renewal bills that many members.
func billNoteAwaitMembers(t *testing.T, s *harness.Stack, g harness.Group, want string) {
	t.Helper()
	const billed = `SELECT coalesce(next_items ->> 'billed_members', billed_members::text) FROM subscriptions WHERE stripe_customer_id = $1`
	customer := g.Customer()
	harness.Eventually(t, func() string {
		if got := s.Query(billed, customer)[0]; got != want {
			return got + " members are billed, not " + want
		}
		return ""
	})
}

func TestBillNotesReachThoseWhoMaySeeThem(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace").Subscribe("team")
	admin, lead, viewer := g.Add("admin"), g.Add("lead"), g.Add("viewer")
	billNoteAwaitMembers(t, s, g, "3")

	assert.Regexp(t, `adds \$8/month to the bill. For someone who joins today, \$(8|7.\d\d) for the rest of this period goes on the next invoice`,
		billNoteDialog(s, g, lead, "/invite"))
	const lowers = `This lowers the bill by \$8/month, to \$16/month from the next renewal. \$(8|7.\d\d) is credited`
	assert.Regexp(t, lowers, billNoteOfRemoval(s, g, g.Owner, lead))
	assert.Regexp(t, lowers, billNoteOfRemoval(s, g, admin, admin), "leaving with billing rights")
	assert.NotContains(t, billNoteOfRemoval(s, g, lead, lead), "bill", "leaving without them")
	assert.NotContains(t, billNoteOfRemoval(s, g, g.Owner, viewer), "bill")

	g.Owner.Post(g.Path+"/subscription/cancel", nil).OK()
	assert.NotContains(t, billNoteOfRemoval(s, g, g.Owner, lead), "renewal")
}

func TestBillNotesInATrialAndAtTheMinimum(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace").Subscribe("business")
	member := g.Add("member")
	assert.Contains(t, billNoteDialog(s, g, g.Owner, "/invite"), "The next person to join adds nothing to the bill")
	assert.Contains(t, billNoteOfRemoval(s, g, g.Owner, member), "This does not change the bill. The plan bills at least 3 users.")

	g.Add("member")
	g.Add("member")
	billNoteAwaitMembers(t, s, g, "4")
	assert.Contains(t, billNoteDialog(s, g, g.Owner, "/invite"), "adds $15/month to the bill. Nothing is charged during the trial.")
	assert.Contains(t, billNoteOfRemoval(s, g, g.Owner, member), "This lowers the bill by $15/month, to $45/month after the trial.<")
}

func TestBillNotesOfSeatsThatEarnNoCredit(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("desk").Subscribe("metered")
	agent := g.Add("agent")
	billNoteAwaitMembers(t, s, g, "2")
	assert.Contains(t, billNoteOfRemoval(s, g, g.Owner, agent), "by $10/month, to $10/month from the next renewal. There is no credit")

	g.Owner.Do("DELETE "+g.Path+"/members/"+agent.ID, nil).OK()
	billNoteAwaitMembers(t, s, g, "1")
	assert.Contains(t, billNoteDialog(s, g, g.Owner, "/invite"), "adds $10/month to the bill. The next person to join costs nothing before the renewal.")
}

func TestBillNotesUnderAPendingDowngradeAndAnOverduePayment(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace").Subscribe("team")
	member := g.Add("member")
	g.Add("member")
	g.Add("member")
	g.Owner.Post(g.Path+"/plan-changes", JSON{"plan": "business"}).OK()
	billNoteAwaitMembers(t, s, g, "4")
	g.Owner.Post(g.Path+"/plan-changes", JSON{"plan": "team"}).OK()
	assert.Regexp(t, `adds \$8/month to the bill. For someone who joins today, \$(15|14.\d\d) `, billNoteDialog(s, g, g.Owner, "/invite"))
	const lowers = "This lowers the bill by $8/month, to $24/month from the next renewal. There is no credit for the rest of this period."
	assert.Contains(t, billNoteOfRemoval(s, g, g.Owner, member), lowers)

	g.InStripe("card", JSON{"outcome": "declined"})
	g.InStripe("advance", JSON{"days": 32})
	g.Owner.Await(g.Path+"/subscription", JSON{"status": "past_due"})
	assert.Contains(t, billNoteOfRemoval(s, g, g.Owner, member), lowers+" The overdue invoice is still due in full.")
	g.Owner.Do("DELETE "+g.Path+"/members/"+member.ID, nil).OK()
	awaitBill(t, s, g, 2400)
}
