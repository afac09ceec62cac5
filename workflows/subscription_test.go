package workflows_test

import (
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/sdk/v1"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/workflows"
)

// expectAccessToEndAt checks that ann keeps her access until then, and is told once it has ended.
func (w *world) expectAccessToEndAt(end time.Time) {
	from := w.now
	w.passUntil(end.Add(-moment))
	assert.True(w.t, w.hasAccess("ann"))
	assert.Zero(w.t, w.mailed("ann", "has stopped"))

	w.pass(30 * day)
	assert.False(w.t, w.hasAccess("ann"))
	assert.Equal(w.t, after(end.Sub(from)), w.times(domain.EventAccessChanged, from))
	assert.Equal(w.t, 1, w.mailed("ann", "has stopped"))
	assert.Empty(w.t, w.runs, "with nothing to wait for, every run ends")
}

func TestTheSubscriptionWakesItselfAtTheEndOfAGracePeriod(t *testing.T) {
	w := newWorld(t, "organization")
	customer := w.subscribe("pro")
	w.admit("ann", "member")
	require.NoError(t, w.stripe.SetCard(customer, "declined"))
	require.NoError(t, w.stripe.AdvanceClock(customer, 32))
	seen := w.now
	w.webhook()
	assert.Equal(t, 1, w.mailed("olive", "failed"))
	w.pass(5 * day)
	w.webhook()

	w.expectAccessToEndAt(seen.Add(7 * day))
	assert.Equal(t, 1, w.mailed("olive", "suspended"))
	assert.Equal(t, 2, w.mailed("ann", ""), "billing mail goes to the owner alone")
}

func TestARunThatHasEndedDoesNotSayThatItWaits(t *testing.T) {
	w := newWorld(t, "organization")
	w.subscribe("pro")
	runs := slices.Collect(maps.Values(w.runs))
	w.pass(day)
	var details string
	for _, r := range runs {
		var metadata sdk.WorkflowMetadata
		require.NoError(t, must(r.env.QueryWorkflow("__temporal_workflow_metadata")).Get(&metadata))
		details += metadata.GetCurrentDetails()
	}
	assert.Contains(t, details, "Ended while idle, with status")
	assert.NotContains(t, details, "Waiting for a webhook")
}

func TestTheSubscriptionWakesItselfAtTheEndOfAGrant(t *testing.T) {
	for name, until := range map[string]func(*time.Time) domain.Grant{
		"plain": func(end *time.Time) domain.Grant { return domain.Grant{Plan: "pro", EndsAt: end} },
		"trial": func(end *time.Time) domain.Grant { return domain.Grant{Plan: "pro", TrialEndsAt: end} },
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, "organization")
			end := w.now.Add(90 * day)
			w.grant(until(&end)).admit("ann", "member")
			w.passUntil(end.Add(-day))
			assert.Equal(t, name == "trial", w.mailed("olive", "trial ends") == 1, "the owner is reminded of a trial's end only")
			w.expectAccessToEndAt(end)
		})
	}
}

func TestTheSubscriptionAsksAtTheEndOfATrialUntilStripeHasActed(t *testing.T) {
	w := newWorld(t, "advisor_portfolio")
	customer := w.subscribe("premium")
	w.admit("ann", "family")
	from, end := w.now, *w.group().Subscription.TrialEndsAt
	w.passUntil(end.Add(time.Hour))
	assert.Equal(t, after(end.Sub(from)-3*day), w.times(domain.EventTrialEnding, from))
	assert.Equal(t, 1, w.mailed("olive", "trial ends"))
	assert.Equal(t, domain.SeatsExpired, w.group().Seats(nil).State)
	assert.True(t, w.hasAccess("ann"), "the first payment may only be late")

	require.NoError(t, w.stripe.AdvanceClock(customer, 15))
	w.pass(20 * time.Minute)
	assert.Equal(t, domain.StatusActive, w.group().Subscription.Status)
	assert.Zero(t, w.mailed("ann", "has stopped"))
}

func TestTheSubscriptionWakesItselfAtAScheduledCancellation(t *testing.T) {
	w := newWorld(t, "organization")
	customer := w.subscribe("pro")
	w.admit("ann", "member")
	require.NoError(t, w.stripe.Cancel(customer, "period_end"))
	w.webhook()
	require.NoError(t, w.stripe.AdvanceClock(customer, 32))

	w.expectAccessToEndAt(*w.group().Subscription.CurrentPeriodEnd)
	assert.Equal(t, domain.StatusCanceled, w.group().Subscription.Status)
}

func TestAStripeOutageDelaysTheBillAndNotTheMember(t *testing.T) {
	w := newWorld(t, "family")
	w.subscribe("guard")
	require.NoError(t, w.stripe.SetFault("down"))
	w.admit("ann", "adult")
	w.pass(day)
	assert.True(t, w.hasAccess("ann"))
	assert.Zero(t, w.group().Subscription.BilledMembers)

	require.NoError(t, w.stripe.SetFault("up"))
	w.pass(retryInterval + moment)
	assert.Equal(t, 1, w.group().Subscription.BilledMembers)
}

func TestUpdatesThatOutwaitTheirCallersLeaveNoBacklog(t *testing.T) {
	w := newWorld(t, "family")
	w.subscribe("guard")
	require.NoError(t, w.stripe.SetFault("down")) // so that each turn takes most of a second
	checkout := activities.Checkout{Request: w.by("olive"), GroupID: w.scope.GroupID}
	var last *domain.Code
	for range 100 {
		last = w.send(domain.KindSubscription, w.scope.SubscriptionID, workflows.CheckoutUpdate, checkout)
	}
	w.pass(moment)
	assert.Equal(t, domain.Unavailable, *last)
}

func TestAPaidCheckoutIsFoundWithNoWebhook(t *testing.T) {
	for paidAfter, foundWithin := range map[time.Duration]time.Duration{
		time.Second: 15 * time.Second, 3 * time.Minute: 15 * time.Second, time.Hour: 15 * time.Minute, 23 * time.Hour: 5 * time.Hour,
	} {
		t.Run(paidAfter.String(), func(t *testing.T) {
			w := newWorld(t, "organization")
			customer := w.checkout("pro")
			w.pass(paidAfter)
			require.NoError(t, w.stripe.PayCheckout(customer))
			w.pass(foundWithin)
			assert.True(t, w.hasAccess("olive"))
		})
	}
}

func TestAnAbandonedCheckoutIsReadLessAndLessOftenAndThenNoMore(t *testing.T) {
	w := newWorld(t, "organization")
	w.checkout("pro")
	w.pass(2 * day)
	assert.Empty(t, w.runs)
	assert.Less(t, must(w.db.GetSubscriptionRevision(t.Context(), w.scope.SubscriptionID)), int64(80), "reads of Stripe")
}

func TestAnOverdueInvoiceThatIsPaidIsFoundWithNoWebhook(t *testing.T) {
	w := newWorld(t, "organization")
	customer := w.subscribe("pro")
	require.NoError(t, w.stripe.SetCard(customer, "declined"))
	require.NoError(t, w.stripe.AdvanceClock(customer, 32))
	w.webhook()
	require.Equal(t, domain.StatusPastDue, w.group().Subscription.Status)

	require.NoError(t, w.stripe.PayInvoice(customer))
	w.pass(15 * time.Second)
	assert.Equal(t, domain.StatusActive, w.group().Subscription.Status)
}
