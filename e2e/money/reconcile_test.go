package money_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"
	"go.temporal.io/sdk/client"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/sandbox"
	"github.com/seatshare/seatshare/internal/transactions"
)

func reconcile(s *harness.Stack) harness.Reply {
	id := s.Admin().Post("/v1/reconciliations", nil).Is(http.StatusAccepted).Text("id")
	return s.Admin().Await("/v1/reconciliations/"+id, JSON{"status": "completed"})
}

// awaitQuiet waits until no webhook, wake or notice is on its way.
func awaitQuiet(t *testing.T, s *harness.Stack) {
	t.Helper()
	harness.Eventually(t, func() string {
		if s.Stripe.CountUndeliveredEvents() > 0 || len(s.Query(`SELECT subject FROM wakes UNION SELECT kind FROM notices`)) > 0 {
			return "work is under way"
		}
		return ""
	})
}

// terminate ends a workflow as an operator might, once it has started.
func terminate(t *testing.T, s *harness.Stack, subject domain.WorkflowKind, id string) {
	t.Helper()
	harness.Eventually(t, func() string {
		if err := s.App.Workflows.Temporal.TerminateWorkflow(t.Context(), subject.WorkflowID(id), "", "test"); err != nil {
			return err.Error()
		}
		return ""
	})
}

func (p payer) subscriptionID() string { return p.Owner.Get(p.Path + "/subscription").Text("id") }

func (p payer) awaitIdle() {
	p.t.Helper()
	id := domain.KindSubscription.WorkflowID(p.subscriptionID())
	harness.Eventually(p.t, func() string {
		run, err := p.stack.App.Workflows.Temporal.DescribeWorkflow(p.t.Context(), id, "")
		if err != nil || run.RawResponse.GetPendingWorkflowTask() != nil || len(run.RawResponse.GetPendingActivities()) > 0 {
			return id + " is at work"
		}
		return ""
	})
}

// stopWatching makes the payer's Checkout a day old, so that the workflow no longer looks for its payment.
func (p payer) stopWatching() {
	p.t.Helper()
	p.stack.Query(`UPDATE subscriptions SET payment_opened_at = payment_opened_at - interval '1 day' WHERE id = $1`, p.subscriptionID())
	p.post("/subscription/refresh", nil).OK().Has(JSON{"awaiting_payment": false})
}

func TestReconcileRepairsWhatDroppedWebhooksMissed(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	upgraded, cancelled := subscribe(t, s, "organization", "pro"), subscribe(t, s, "couple", "standard")
	deleted, family, untouched := subscribe(t, s, "couple", "standard"), subscribe(t, s, "family", "guard"), subscribe(t, s, "couple", "standard")
	member, partner := upgraded.Add("member"), cancelled.Add("partner")
	family.Add("adult")
	family.awaitPrice(3000)
	paid, abandoned := payerOf(t, s, s.Group("couple")), payerOf(t, s, s.Group("couple"))
	paid.post("/checkout", JSON{"plan": "unlimited"}).OK()
	abandoned.post("/checkout", JSON{"plan": "unlimited"}).OK()
	paid.stopWatching()
	abandoned.stopWatching()
	awaitQuiet(t, s)
	s.Fault(sandbox.Faults{Webhooks: "drop"})
	for _, p := range []payer{upgraded, cancelled, deleted, family, paid, abandoned} {
		p.awaitIdle() // or a reading under way might see the changes
	}

	upgraded.movePlanTo(priceOf(t, s, "organization-premium-month"))
	cancelled.InStripe("cancel", JSON{"at": "now"})
	paid.InStripe("pay-checkout", nil)
	for _, p := range []payer{deleted, abandoned} {
		_, err := p.stripe.Customers.Del(p.Customer(), nil)
		require.NoError(t, err)
	}
	sub := family.subscription()
	_, err := family.stripe.Subscriptions.Update(sub.ID, &stripe.SubscriptionParams{
		Items: []*stripe.SubscriptionItemsParams{{ID: &sub.Items.Data[1].ID, Quantity: new(int64(7))}},
	})
	require.NoError(t, err)
	// Newer subscriptions push all of those off the first page of Stripe's list.
	other := foreignPrice(t, s)
	for range 100 {
		hostsCustomer(t, s, other)
	}
	hostsCustomer(t, s, priceOf(t, s, "couple-standard-month"))
	partner.Get(harness.AccessPath("couple")).Has(JSON{"has_access": true})

	output, ok := harness.Run(t, s.Env(), "reconcile")
	require.True(t, ok, output)
	for _, line := range []string{`: listed \d+, compared`, `in Stripe: +7\n`, `compared: +7\n`, `repaired: +6\n`, `for no group: 1\n`, "Every subscription is equal"} {
		assert.Regexp(t, line, output)
	}
	member.Get(harness.AccessPath("organization")).Has(JSON{"plan": "premium"})
	partner.Get(harness.AccessPath("couple")).Has(JSON{"has_access": false})
	paid.has("/subscription", JSON{"plan": "unlimited", "status": "active"})
	deleted.has("/subscription", JSON{"status": "canceled", "stripe_customer_id": nil})
	abandoned.has("/subscription", JSON{"status": "none", "stripe_customer_id": nil})
	untouched.has("/subscription", JSON{"status": "active"})
	period, _ := family.nextInvoice()
	assert.EqualValues(t, 3000, period)

	reconcile(s).Has(JSON{"compared": 7, "repaired": 0, "unrepaired.count": 0})
	awaitQuiet(t, s)
	assert.Equal(t, []string{"Your access through Acme has changed"}, afterInvitation(s, member))
	assert.Equal(t, []string{"Your access through Ann has stopped"}, afterInvitation(s, partner))
	assert.Empty(t, s.Query(`SELECT subscription_id FROM sightings`))
}

// afterInvitation leaves out the invitation, which is not sent at all if it is accepted first.
func afterInvitation(s *harness.Stack, to harness.User) (list []string) {
	for _, subject := range subjects(s, to, 1) {
		if !strings.HasPrefix(subject, "Ann invites you to ") {
			list = append(list, subject)
		}
	}
	return list
}

func TestReconcileRestartsStrandedWork(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	buyer, trial, bob := subscribe(t, s, "advisor_seats", "base"), subscribe(t, s, "advisor_portfolio", "premium"), s.User("Bob")
	member := buyer.Add("relative")
	purchase := buyer.unconfirmed()
	buyer.Invite("relative", "running@example.com").OK()
	s.AwaitMail("running@example.com", 1)
	awaitQuiet(t, s)

	s.Fault(sandbox.Faults{Mail: "down"})
	invitation := buyer.Invite("relative", bob.Email).OK()
	buyer.Owner.Await(invitationPath(invitation), JSON{"delivery_delayed": true})
	buyer.Owner.Do("DELETE "+buyer.Path+"/members/"+member.ID, nil).OK()
	terminate(t, s, domain.KindNotice, s.Query(`SELECT id FROM notices`)[0])
	terminate(t, s, domain.KindInvitation, invitation.Text("id"))
	terminate(t, s, domain.KindPurchase, purchase.Text("id"))
	terminate(t, s, domain.KindSubscription, trial.subscriptionID())
	s.Query(`INSERT INTO receipts (op, created_at) VALUES ('old', now() - interval '31 days')`)

	reconcile(s).Has(JSON{"restarted": 4, "repaired": 0})
	s.Fault(sandbox.Faults{Mail: "up"})
	buyer.Owner.Await(invitationPath(invitation), JSON{"status": "pending"})
	awaitQuiet(t, s)
	assert.Equal(t, []string{"You were removed from Acme"}, afterInvitation(s, member))
	assert.Empty(t, s.Query(`SELECT op FROM receipts WHERE op = 'old'`))

	// A purchase that is overdue when its workflow comes back is cancelled, with no word from Stripe.
	terminate(t, s, domain.KindPurchase, purchase.Text("id"))
	s.Query(`UPDATE purchases SET expires_at = now()`)
	reconcile(s).Has(JSON{"restarted": 1})
	buyer.Owner.Await(purchasePath(purchase), JSON{"status": "canceled"})
	buyer.charged(4900)
}

func TestReconcileRestartsABulkInvitationThatNeverStarted(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.NoWorker)
	g := s.Group("organization").Grant("pro", 0)
	list := domain.BulkParams{Rows: []domain.BulkRow{{Email: "bob@example.com", Role: "member"}}}
	_, err := transactions.CreateBulk(t.Context(), s.App.Store, domain.Request{Op: domain.NewID("op"), Actor: domain.Actor{UserID: g.Owner.ID}}, g.ID, list, domain.Limits(s.App.Settings.Limits))
	require.NoError(t, err)
	s.Query(`DELETE FROM wakes`)
	s.Work()

	reconcile(s).Has(JSON{"restarted": 1, "repaired": 1}) // the grant had not been announced either
	s.AwaitMail("bob@example.com", 1)
}

func TestReconcileReportsWhatItCannotRepair(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	stranger, negotiated := subscribe(t, s, "couple", "standard"), subscribe(t, s, "couple", "standard")
	negotiated.movePlanTo(foreignPrice(t, s))
	negotiated.await("/events", JSON{`data.#(type=="subscription.unknown_price")#|#`: 1})
	awaitQuiet(t, s)
	stranger.awaitIdle()
	s.Query(`UPDATE subscriptions SET stripe_customer_id = 'cus_elsewhere', stripe_subscription_id = 'sub_elsewhere' WHERE id = $1`, stranger.subscriptionID())
	// More of our own than are compared at a time.
	s.Query(`INSERT INTO subscriptions (id, program, owner_id, status, announced, created_at)
		SELECT 'sbs_' || n, 'couple', '', 'none', '{"status": "none"}', now() FROM generate_series(1, 120) n`)

	output, ok := harness.Run(t, s.Env(), "reconcile")
	assert.False(t, ok)
	assert.Regexp(t, `compared: +122\n`, output)
	assert.Contains(t, output, "Customer unknown to Stripe: 1\n  "+stranger.subscriptionID())
	assert.Contains(t, output, "Price not in the catalog: 1\n  "+negotiated.subscriptionID())
	stranger.has("/subscription", JSON{"has_access": true})

	s.Fault(sandbox.Faults{Stripe: "down"})
	output, ok = harness.Run(t, s.Env(), "reconcile")
	assert.False(t, ok)
	assert.Contains(t, output, "trying again after stripe: list subscriptions: 503")
	assert.Contains(t, output, "the reconciliation failed: stripe: list subscriptions: 503")
	negotiated.has("/subscription", JSON{"has_access": true})
}

func TestReconciliationIsScheduledDailyAndForAdminsOnly(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	s.User("Ann").Post("/v1/reconciliations", nil).Refused(http.StatusForbidden, "forbidden")
	s.Admin().Get("/v1/reconciliations/rec_none").Refused(http.StatusNotFound, "not_found")

	workflows := s.App.Workflows
	require.NoError(t, workflows.ScheduleReconciliation(t.Context()), "as a second worker would")
	schedule := workflows.Temporal.ScheduleClient().GetHandle(t.Context(), workflows.ReconciliationSchedule())
	require.NoError(t, schedule.Trigger(t.Context(), client.ScheduleTriggerOptions{}))
	var described *client.ScheduleDescription
	harness.Eventually(t, func() string {
		var err error
		if described, err = schedule.Describe(t.Context()); err != nil || len(described.Info.RecentActions) == 0 {
			return "the Schedule has not run"
		}
		return ""
	})
	assert.Equal(t, 24*time.Hour, described.Schedule.Spec.Intervals[0].Every)
	run := described.Info.RecentActions[0].StartWorkflowResult
	require.NoError(t, workflows.Temporal.GetWorkflow(t.Context(), run.WorkflowID, "").Get(t.Context(), nil))
}
