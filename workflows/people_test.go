package workflows_test

import (
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/transactions"
	"github.com/seatshare/seatshare/workflows"
)

func address(name string) string { return name + "@example.com" }

// by returns a new request of that user's.
func (w *world) by(name string) domain.Request {
	user := domain.User{ID: name + w.suffix, Email: address(name), EmailKey: address(name), Name: name}
	require.NoError(w.t, w.db.SaveUser(w.t.Context(), user))
	return domain.Request{Op: domain.NewID("op"), Actor: domain.Actor{UserID: user.ID}}
}

func (w *world) grant(grant domain.Grant) *world {
	require.NoError(w.t, transactions.SetGrant(w.t.Context(), w.db, domain.Actor{Admin: true}, w.scope.GroupID, &grant))
	w.pass(moment)
	return w
}

// checkout opens a Checkout, and returns its Stripe customer.
func (w *world) checkout(plan string) string {
	must(w.steps.Billing.SyncCatalog(w.t.Context(), false))
	require.Equal(w.t, ok, w.ask(domain.KindSubscription, w.scope.SubscriptionID, workflows.CheckoutUpdate, activities.Checkout{
		Request: w.by("olive"), GroupID: w.scope.GroupID, Choice: domain.PlanChoice{Plan: plan},
		SealedReturnURL: w.steps.Keyring.Seal(activities.SealedURL, []byte("https://app.example.com")),
	}))
	return w.group().Subscription.StripeCustomerID
}

// subscribe has the owner pay a Checkout, and returns their Stripe customer.
func (w *world) subscribe(plan string) string {
	customer := w.checkout(plan)
	require.NoError(w.t, w.stripe.PayCheckout(customer))
	w.webhook()
	return customer
}

func (w *world) webhook() {
	w.wake(domain.KindSubscription, w.scope.SubscriptionID)
	w.pass(moment)
}

// invite has the owner invite someone or, for an empty name, make a link. It buys a seat if need be.
func (w *world) invite(name, role string) string {
	in := activities.Invite{Request: w.by("olive"), GroupID: w.scope.GroupID, Role: role, BuySeat: true}
	if name != "" {
		in.SealedEmail = w.steps.Keyring.Seal(activities.SealedAddress, []byte(address(name)))
	}
	require.Equal(w.t, ok, w.ask(domain.KindInvitation, in.InvitationID(), workflows.InviteUpdate, in))
	return in.InvitationID()
}

// begin sends someone's request about an invitation, and does not wait.
func (w *world) begin(name, update, id string) *domain.Code {
	return w.send(domain.KindInvitation, id, update, activities.InvitationRequest{Request: w.by(name), InvitationID: id})
}

func (w *world) do(name, update, id string) domain.Code {
	return w.ask(domain.KindInvitation, id, update, activities.InvitationRequest{Request: w.by(name), InvitationID: id})
}

func (w *world) admit(name, role string) {
	require.Equal(w.t, ok, w.do(name, workflows.AcceptUpdate, w.invite(name, role)))
}

func (w *world) group() *domain.Snapshot {
	return must(w.db.GetSnapshot(w.t.Context(), w.scope.GroupID, domain.System))
}

func (w *world) invitation(id string) *domain.Invitation {
	return must(w.db.GetInvitation(w.t.Context(), id))
}

func (w *world) hasAccess(name string) bool {
	return must(w.db.GetAccess(w.t.Context(), shipped.Program(w.scope.Program), name+w.suffix)).HasAccess()
}

// mailed counts someone's mail whose subject has those words.
func (w *world) mailed(name, words string) (n int) {
	for _, message := range w.inbox.ListMessages(address(name)) {
		if strings.Contains(message.Subject, words) {
			n++
		}
	}
	return n
}

// times lists how long after since each of the group's events of that type was written.
func (w *world) times(kind domain.EventType, since time.Time) []time.Duration {
	rows := must(w.sql.Query(w.t.Context(), `SELECT created_at FROM events WHERE group_id = $1 AND type = $2 AND created_at >= $3 ORDER BY serial`,
		w.scope.GroupID, kind, since))
	return must(pgx.CollectRows(rows, func(row pgx.CollectableRow) (time.Duration, error) {
		var at time.Time
		err := row.Scan(&at)
		return at.Sub(since), err
	}))
}

func after(delays ...time.Duration) []time.Duration { return delays }
