package longrun_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/sandbox"
	"github.com/seatshare/seatshare/workflows"
)

const advisor = "personal_advisor"

func TestNoWaitOutlastsTheLimitOfUpdates(t *testing.T) {
	server := temporalWith(t, fewUpdates...)
	for pace, senders := range map[string]int{"one at a time": 1, "overlapping": 6} {
		stack := harness.New(t, server)
		for wait, play := range map[string]func(*testing.T, *harness.Stack, int){
			"an invitation waits for payment": playUnpaidInvitation,
			"an invitation waits for mail":    playUnsentInvitation,
			"an invitation waits to remind":   playPendingInvitation("remind_at"),
			"an invitation waits to expire":   playPendingInvitation("NULL"),
			"an invitation is closed":         playClosedInvitation,
			"a purchase waits for payment":    playUnpaidPurchase,
			"a purchase waits for its void":   playCanceledPurchase,
			"a subscription is idle":          playIdleSubscription,
		} {
			t.Run(wait+"/"+pace, func(t *testing.T) { play(t, stack.For(t), senders) })
		}
	}
}

func pathOf(invitation harness.Reply) string { return "/v1/invitations/" + invitation.Text("id") }

// floodInvitation has an outsider try to revoke an invitation, which its workflow refuses each time.
func floodInvitation(t *testing.T, s *harness.Stack, senders int, invitation harness.Reply) (workflowID string) {
	outsider, id := s.User("Zed"), invitation.Text("id")
	flood(t, senders, domain.NotFound, func() error {
		in := activities.InvitationRequest{Request: requestBy(outsider), InvitationID: id}
		return s.App.Workflows.UpdateInvitation(t.Context(), domain.Scope{}, workflows.RevokeUpdate, in)
	})
	return domain.KindInvitation.WorkflowID(id)
}

// needingConfirmation returns a group whose payer must confirm every charge on Stripe's page.
func needingConfirmation(s *harness.Stack) harness.Group {
	g := s.Group("advisor_seats").Subscribe("base")
	g.InStripe("card", JSON{"outcome": "needs_3ds"})
	return g
}

func playUnpaidInvitation(t *testing.T, s *harness.Stack, senders int) {
	g, bob := needingConfirmation(s), s.User("Bob")
	invitation := g.Owner.Post(g.Path+"/invitations", JSON{"role": advisor, "email": bob.Email, "buy_seat": true}).Has(JSON{"status": "awaiting_payment"})
	replayContinuedRuns(t, s, floodInvitation(t, s, senders, invitation))

	require.NoError(t, s.Stripe.PayInvoice(g.Customer()))
	bob.Accept(g.Owner.Await(pathOf(invitation), JSON{"status": "pending"})).OK()
}

func playUnsentInvitation(t *testing.T, s *harness.Stack, senders int) {
	g, bob := s.Group("organization").Grant("pro", 0), s.User("Bob")
	s.Fault(sandbox.Faults{Mail: "down"})
	invitation := g.Invite("member", bob.Email).OK()
	workflowID := floodInvitation(t, s, senders, invitation)
	s.Fault(sandbox.Faults{Mail: "up"})
	replayContinuedRuns(t, s, workflowID)

	g.Owner.Await(pathOf(invitation), JSON{"status": "pending"})
	assert.Len(t, s.Inbox.ListMessages(bob.Email), 1)
}

// playPendingInvitation first sets the time of the invitation's reminder to an SQL expression.
func playPendingInvitation(remindAt string) func(*testing.T, *harness.Stack, int) {
	return func(t *testing.T, s *harness.Stack, senders int) {
		g := s.Group("couple").Grant("standard", 0)
		invitation := g.Invite("partner", "").OK()
		execute(t, s, `UPDATE invitations SET revision = revision + 1, remind_at = `+remindAt+` WHERE id = ?`, invitation.Text("id"))
		require.NoError(t, s.App.Workflows.Wake(t.Context(), domain.Wake{Kind: domain.KindInvitation, EntityID: invitation.Text("id")}))
		replayContinuedRuns(t, s, floodInvitation(t, s, senders, invitation))

		s.User("Bob").Accept(invitation).OK()
	}
}

func playClosedInvitation(t *testing.T, s *harness.Stack, senders int) {
	g := s.Group("couple").Grant("standard", 0)
	invitation := g.Invite("partner", "").OK()
	g.Owner.Post(pathOf(invitation)+"/revoke", nil).OK()
	floodInvitation(t, s, senders, invitation)
}

// openPurchase returns a purchase that waits for the payer, as the request that made it and as its path.
func openPurchase(t *testing.T, s *harness.Stack, g harness.Group) (activities.Buy, string) {
	buy := activities.Buy{Request: requestBy(g.Owner), GroupID: g.ID, SeatCount: domain.SeatCount{Role: advisor, Quantity: 1}}
	require.NoError(t, s.App.Workflows.Buy(t.Context(), domain.Scope{}, buy))
	path := "/v1/seat-purchases/" + buy.PurchaseID()
	g.Owner.Await(path, JSON{"status": "requires_action"})
	return buy, path
}

func playUnpaidPurchase(t *testing.T, s *harness.Stack, senders int) {
	g := needingConfirmation(s)
	buy, path := openPurchase(t, s, g)
	flood(t, senders, "", func() error { return s.App.Workflows.Buy(t.Context(), domain.Scope{}, buy) })
	replayContinuedRuns(t, s, domain.KindPurchase.WorkflowID(buy.PurchaseID()))

	g.Owner.Post(path+"/cancel", nil).OK()
	g.Owner.Await(path, JSON{"status": "canceled"})
}

func playCanceledPurchase(t *testing.T, s *harness.Stack, senders int) {
	g := needingConfirmation(s)
	buy, path := openPurchase(t, s, g)
	s.Fault(sandbox.Faults{Stripe: "down"})
	flood(t, senders, "", func() error {
		return s.App.Workflows.CancelPurchase(t.Context(), domain.Scope{}, requestBy(g.Owner), buy.PurchaseID())
	})
	s.Fault(sandbox.Faults{Stripe: "up"})
	replayContinuedRuns(t, s, domain.KindPurchase.WorkflowID(buy.PurchaseID()))

	g.Owner.Await(path, JSON{"status": "canceled"})
}

func playIdleSubscription(t *testing.T, s *harness.Stack, senders int) {
	g := s.Group("organization").Subscribe("pro")
	snap, err := s.App.Store.GetSnapshot(t.Context(), g.ID, domain.System)
	require.NoError(t, err)
	flood(t, senders, domain.AlreadySubscribed, func() error {
		_, err := s.App.Workflows.Checkout(t.Context(), snap.Group.Scope(), activities.Checkout{
			Request: requestBy(g.Owner), GroupID: g.ID, Choice: domain.PlanChoice{Plan: "pro"},
			SealedReturnURL: s.App.Keyring.Seal(activities.SealedURL, []byte(s.APIURL)),
		})
		return err
	})
	replayContinuedRuns(t, s, domain.KindSubscription.WorkflowID(snap.Subscription.ID))

	g.Owner.Post(g.Path+"/plan-changes", JSON{"plan": "premium"}).OK()
}

func TestWebhooksContinueAsNewWhileTheirActivityFails(t *testing.T) {
	var received atomic.Int64
	endpoint := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { received.Add(1) }))
	t.Cleanup(endpoint.Close)
	s := harness.New(t, temporalWith(t, "limit.historyCount.suggestContinueAsNew=40"), func(o *sandbox.Options) {
		o.Settings.WebhookEndpoints = endpoint.URL + " whsec_" + strings.Repeat("A", 32)
	})
	wake := domain.Wake{Kind: domain.KindEndpoint, EntityID: s.App.Endpoints[0].ID}

	execute(t, s, `ALTER TABLE webhooks RENAME TO unreachable`)
	flood(t, 1, "", func() error { return s.App.Workflows.Wake(t.Context(), wake) })
	replayContinuedRuns(t, s, wake.Kind.WorkflowID(wake.EntityID))

	execute(t, s, `ALTER TABLE unreachable RENAME TO webhooks`)
	s.Group("couple")
	require.Eventually(t, func() bool { return received.Load() > 0 }, time.Minute, 20*time.Millisecond)
}

func execute(t *testing.T, s *harness.Stack, sql string, args ...any) {
	t.Helper()
	require.NoError(t, s.App.Store.Exec(t.Context(), "change the database", sql, args...))
}
