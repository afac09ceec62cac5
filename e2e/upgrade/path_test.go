//go:build record

package upgrade_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"
	"github.com/stripe/stripe-go/v76/client"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/domain"
)

const advisor = "personal_advisor"

func pathOf(invitation harness.Reply) string { return "/v1/invitations/" + invitation.Text("id") }

// playEveryPath leaves runs that have ended in every way, and runs that are open at every wait.
func playEveryPath(t *testing.T, s *harness.Stack) {
	playIdleness(t, s)
	playInvitations(t, s)
	playLongLists(t, s)
	playPurchases(t, s)
	playSubscriptions(t, s)
	playDepartures(s)
	playWorkspaces(t, s)

	require.NoError(t, s.Stripe.SetWebhookMode("drop"))
	missed := s.Group("couple").Subscribe("standard") // The workflow finds this payment by itself.
	missed.InStripe("cancel", JSON{"at": "now"})
	s.Admin().Await("/v1/reconciliations/"+s.Admin().Post("/v1/reconciliations", nil).OK().Text("id"), JSON{"status": "completed"})

	playOutages(t, s)
}

// playIdleness waits out the ten minutes after which a subscription's run ends, and with them the one
// of an endpoint's. It comes first, so that later runs stay open.
func playIdleness(t *testing.T, s *harness.Stack) {
	g := s.Group("organization").Subscribe("pro")
	id := domain.KindSubscription.WorkflowID(g.Owner.Get(g.Path + "/subscription").Text("id"))
	require.NoError(t, s.App.Workflows.Temporal.GetWorkflow(t.Context(), id, "").Get(t.Context(), nil))
}

// playLongLists takes enough pages for a notice and a bulk invitation to continue as new.
func playLongLists(t *testing.T, s *harness.Stack) {
	people := make([]JSON, 500)
	for i := range people {
		people[i] = JSON{"email": fmt.Sprintf("one.of.many%d@example.com", i), "role": "member"}
	}
	for _, c := range []struct{ seats, rows int }{{20, 20}, {0, len(people)}} {
		g := s.Group("organization").Grant("pro", c.seats)
		g.Owner.Post(g.Path+"/invitations/bulk", JSON{"invitations": people[:c.rows]}).OK()
	}

	for i := range people {
		people[i]["id"] = fmt.Sprint("many", i)
	}
	owner := s.Group("organization").Grant("premium", 0).Owner
	large := s.Admin().Post("/v1/groups", JSON{"program": "organization", "owner": JSON{"id": owner.ID, "email": owner.Email}, "members": people}).OK()
	owner.Do("DELETE /v1/groups/"+large.Text("id"), nil).OK()
	await(t, s, `SELECT NOT EXISTS (SELECT FROM notices UNION SELECT FROM bulk_rows WHERE queued)`)
}

func playInvitations(t *testing.T, s *harness.Stack) {
	g := s.Group("organization").Grant("premium", 0)
	sent := func(user harness.User) harness.Reply {
		return g.Owner.Await(pathOf(g.Invite("member", user.Email).OK()), JSON{"status": "pending"})
	}
	bob, cy := s.User("Bob"), s.User("Cy")
	bob.Accept(sent(bob)).OK()
	cy.Post("/v1/join/"+sent(cy).Text("token")+"/decline", nil).OK()
	g.Owner.Post(pathOf(sent(cy))+"/revoke", nil).OK()
	sent(cy)
	resent := sent(s.User("Dee"))
	for range 4 { // until its history is long enough to continue as new
		g.Owner.Post(pathOf(resent)+"/resend", nil).OK()
		g.Owner.Await(pathOf(resent), JSON{"status": "pending"})
	}

	reminded, expired := sent(s.User("Eve")), sent(s.User("Flo"))
	bringForward(t, s, "invitation", reminded, "invitations SET revision = revision + 1, remind_at = now()")
	s.AwaitMail(reminded.Text("email"), 2)
	bringForward(t, s, "invitation", expired, "invitations SET revision = revision + 1, remind_at = now(), expires_at = now() + interval '1 second'")
	await(t, s, `SELECT status = 'expired' FROM invitations WHERE id = $1`, expired.Text("id"))
	g.Owner.Post(pathOf(expired)+"/resend", nil).OK()
	g.Owner.Post(g.Path+"/invitations/bulk", JSON{"invitations": []JSON{{"email": "gus@example.com"}}}).OK()

	full := s.Group("advisor_portfolio").Grant("premium", 0)
	late := full.Invite("family", cy.Email).OK()
	full.Add("family")
	cy.Accept(late).Refused(http.StatusForbidden, "seat_limit_reached")
}

func playPurchases(t *testing.T, s *harness.Stack) {
	g := s.Group("advisor_seats").Subscribe("base")
	buy := func(card, status string) harness.Reply {
		g.InStripe("card", JSON{"outcome": card})
		return g.Owner.Await("/v1/seat-purchases/"+g.Owner.Post(g.Path+"/seat-purchases", JSON{"role": advisor}).OK().Text("id"), JSON{"status": status})
	}
	g.Owner.Post("/v1/seat-purchases/"+buy("needs_3ds", "requires_action").Text("id")+"/cancel", nil).OK()
	bringForward(t, s, "seat-purchase", buy("needs_3ds", "requires_action"), "purchases SET expires_at = now()")
	await(t, s, `SELECT NOT EXISTS (SELECT FROM purchases WHERE is_open)`)

	invite := func(card, email string) harness.Reply {
		g.InStripe("card", JSON{"outcome": card})
		return g.Owner.Post(g.Path+"/invitations", JSON{"role": advisor, "email": email, "buy_seat": true})
	}
	invite("declined", "a@example.com").Is(http.StatusPaymentRequired)
	invite("ok", "a@example.com").OK()
	g.Owner.Post(pathOf(invite("needs_3ds", "b@example.com").OK())+"/revoke", nil).OK()
	invite("needs_3ds", "b@example.com").OK()

	g = s.Group("advisor_seats").Subscribe("base")
	buy("ok", "paid")
	g.Owner.Post(g.Path+"/seat-releases", JSON{"role": advisor}).OK()
	g = s.Group("advisor_seats").Subscribe("base")
	buy("needs_3ds", "requires_action")
}

func playSubscriptions(t *testing.T, s *harness.Stack) {
	family := s.Group("family").Subscribe("guard")
	family.Add("adult")
	await(t, s, `SELECT EXISTS (SELECT FROM subscriptions WHERE billed_members = 1)`)
	family.Owner.Post(family.Path+"/plan-changes", JSON{"plan": "fortress"}).OK()
	family.InStripe("card", JSON{"outcome": "declined"})
	family.InStripe("advance", JSON{"days": 32})
	family.Owner.Await(family.Path+"/subscription", JSON{"status": "past_due"})
	couple := s.Group("couple").Subscribe("standard")
	couple.InStripe("card", JSON{"outcome": "needs_3ds"})
	askForAYear := func() {
		couple.Owner.Post(couple.Path+"/plan-changes", JSON{"interval": "year"}).Is(http.StatusPaymentRequired)
	}
	askForAYear()
	couple.Owner.Post(couple.Path+"/subscription/cancel", JSON{"reason": "We are moving."}).OK()
	couple.Owner.Post(couple.Path+"/subscription/resume", nil).OK()
	askForAYear()
	renamed := s.Group("advisor_portfolio").Subscribe("premium").Owner
	s.SignIn(JSON{"id": renamed.ID, "email": renamed.Email, "name": "Ann Roe"})
	await(t, s, `SELECT NOT EXISTS (SELECT FROM former_profiles)`)

	twice := s.Group("organization").Subscribe("pro")
	dashboard := client.New(s.StripeKey, stripe.NewBackendsWithConfig(&stripe.BackendConfig{URL: &s.StripeURL}))
	subscriptions := dashboard.Subscriptions.List(&stripe.SubscriptionListParams{Customer: new(twice.Customer())})
	require.True(t, subscriptions.Next())
	first := subscriptions.Subscription()
	twice.InStripe("card", JSON{"outcome": "ok"})
	_, err := dashboard.Subscriptions.New(&stripe.SubscriptionParams{
		Customer: &first.Customer.ID, Metadata: first.Metadata, Items: []*stripe.SubscriptionItemsParams{{Price: &first.Items.Data[0].Price.ID}},
	})
	require.NoError(t, err)
	await(t, s, `SELECT EXISTS (SELECT FROM events WHERE type = 'subscription.duplicate_canceled')`)
}

func playDepartures(s *harness.Stack) {
	g := s.Group("organization").Subscribe("pro")
	g.Add("member").Do("DELETE "+g.Path+"/members/me", nil).OK()
	s.Admin().Do("DELETE /v1/users/"+g.Add("member").ID, nil).OK()
	g.Invite("member", "a@example.com").OK()
	g.Owner.Do("DELETE "+g.Path, nil).OK()
	couple := s.Group("couple").Grant("standard", 0)
	couple.Add("partner").Post(couple.Path+"/unlink", JSON{"confirm": "goodbye"}).OK()
}

// workspaces is a program that playEveryPath needs beside the built-in ones.
const workspaces = `
  - key: workspace
    subscription_per: group
    roles: [{key: owner, pool: users}, {key: member, pool: users}]
    pools: [{key: users}]
    plans: [{key: team, per_member: {pool: users, prices: {month: 800}}, seats: {users: 3}}]
    invitations: {join_links: true}
`

func playWorkspaces(t *testing.T, s *harness.Stack) {
	g := s.Group("workspace").Subscribe("team")
	link, bob := g.Owner.Post(g.Path+"/join-links", JSON{"role": "member"}).OK(), s.User("Bob")
	bob.Accept(link).OK()
	offer := func() harness.Reply { return g.Owner.Post(g.Path+"/transfer", JSON{"user_id": bob.ID}).OK() }
	offer()
	bob.Do("DELETE "+g.Path+"/transfer", nil).OK()
	expired := offer()
	bringForward(t, s, "transfer", expired, "transfers SET expires_at = now() + interval '1 second'")
	await(t, s, `SELECT status = 'expired' FROM transfers WHERE id = $1`, expired.Text("id"))
	offer()
	bob.Post(g.Path+"/transfer/accept", nil).OK()
	s.Admin().Post(g.Path+"/transfer", JSON{"user_id": g.Owner.ID}).OK()
	await(t, s, `SELECT NOT EXISTS (SELECT FROM subscriptions WHERE handover IS NOT NULL)`)
	offer()
}

// playOutages comes last, and leaves mail and Stripe down.
func playOutages(t *testing.T, s *harness.Stack) {
	require.NoError(t, s.Stripe.SetWebhookMode("normal"))
	g := s.Group("family").Subscribe("fortress")
	require.NoError(t, s.Inbox.SetFault("reject"))
	g.Owner.Await(pathOf(g.Invite("child", "a@example.com").OK()), JSON{"status": "failed"})

	require.NoError(t, s.Inbox.SetFault("down"))
	require.NoError(t, s.Stripe.SetFault("down"))
	g.Add("adult")
	g.Owner.Post(g.Path+"/plan-changes", JSON{"plan": "guard"}).Is(http.StatusServiceUnavailable)
	delayed := func(email string) harness.Reply {
		return g.Owner.Await(pathOf(g.Invite("child", email).OK()), JSON{"delivery_delayed": true})
	}
	g.Owner.Post(pathOf(delayed("b@example.com"))+"/resend", nil).OK()
	undelivered := delayed("c@example.com")
	bringForward(t, s, "invitation", undelivered, "invitations SET revision = revision + 1, expires_at = now()")
	await(t, s, `SELECT status = 'expired' FROM invitations WHERE id = $1`, undelivered.Text("id"))
	delayed("d@example.com")
	await(t, s, `SELECT NOT EXISTS (SELECT FROM wakes)`)
}

// bringForward moves a deadline that is hours or days away, and wakes the workflow to see it.
func bringForward(t *testing.T, s *harness.Stack, subject string, row harness.Reply, update string) {
	await(t, s, fmt.Sprintf(`WITH moved AS (UPDATE %s WHERE id = $1 RETURNING id)
		INSERT INTO wakes (subject, subject_id) SELECT $2, id FROM moved RETURNING true`, update), row.Text("id"), subject)
}

// await runs a query until it answers true.
func await(t *testing.T, s *harness.Stack, query string, args ...any) {
	conn, err := pgx.Connect(t.Context(), s.DatabaseURL)
	require.NoError(t, err)
	harness.Eventually(t, func() string {
		var holds bool
		if require.NoError(t, conn.QueryRow(t.Context(), query, args...).Scan(&holds)); holds {
			return ""
		}
		return query
	})
	require.NoError(t, conn.Close(t.Context()))
}
