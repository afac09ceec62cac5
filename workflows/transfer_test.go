package workflows_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/sandbox/stripesim"
	"github.com/seatshare/seatshare/workflows"
)

// office is the program advisor_seats with a subscription for each group.
const office = "office"

func withOffice(c *catalog.Catalog) *catalog.Catalog {
	p := catalog.Default().Program("advisor_seats")
	p.Key, p.SubscriptionPer = office, catalog.PerGroup
	c.Programs = append(c.Programs, p)
	return c
}

// offerToAnn makes ann a member, has the owner offer her the group, and returns the transfer's id.
func (w *world) offerToAnn() string {
	group, userID := w.group().Group, w.by("ann").Actor.UserID
	require.NoError(w.t, w.db.AddMember(w.t.Context(), domain.System, &group, domain.NewMember(w.group().Program, group.ID, userID, "relative", w.now)))
	in := activities.TransferRequest{Request: w.by("olive"), GroupID: group.ID, TransferID: domain.NewID("trf"), Choice: domain.TransferChoice{UserID: userID}}
	require.Equal(w.t, ok, w.ask(domain.KindTransfer, in.TransferID, workflows.OfferTransferUpdate, in))
	return in.TransferID
}

func (w *world) answerOffer(name, update, id string) domain.Code {
	return w.ask(domain.KindTransfer, id, update, activities.TransferRequest{Request: w.by(name), GroupID: w.scope.GroupID, TransferID: id})
}

func (w *world) transferStatus(id string) domain.TransferStatus {
	return must(w.db.FindTransfer(w.t.Context(), id)).Status
}

// stopRun ends a workflow as an operator would.
func (w *world) stopRun(kind domain.WorkflowKind, id string) {
	w.runs[kind.WorkflowID(id)].cancel()
	delete(w.runs, kind.WorkflowID(id))
}

func TestAnOfferExpiresAfterSevenDays(t *testing.T) {
	w := newWorld(t, office)
	offered := w.now
	id := w.offerToAnn()

	w.passUntil(offered.Add(7*day - moment))
	assert.Equal(t, domain.TransferOffered, w.transferStatus(id))
	w.pass(2 * moment)
	assert.Equal(t, domain.TransferExpired, w.transferStatus(id))
	assert.False(t, w.running(domain.KindTransfer, id))
	assert.Equal(t, domain.OfferExpired, w.answerOffer("ann", workflows.AcceptTransferUpdate, id))
	assert.Equal(t, 1, w.mailed("olive", "has expired"))
}

func TestAnOfferWhoseWorkflowIsLostIsFoundAndCannotBeAcceptedLate(t *testing.T) {
	w := newWorld(t, office)
	id := w.offerToAnn()
	w.stopRun(domain.KindTransfer, id)
	w.pass(7 * day)

	stranded := must(w.db.ListUnfinished(t.Context(), domain.KindTransfer, "", 100))
	assert.Contains(t, stranded, domain.Wake{Kind: domain.KindTransfer, EntityID: id, Scope: w.scope})
	assert.Equal(t, domain.OfferExpired, w.answerOffer("ann", workflows.AcceptTransferUpdate, id))
	assert.Equal(t, domain.TransferExpired, w.transferStatus(id))
}

func TestAnOfferThatIsWithdrawnDuringAMailOutageIsNeverMailed(t *testing.T) {
	w := newWorld(t, office)
	require.NoError(t, w.inbox.SetFault("down"))
	id := w.offerToAnn()
	require.Equal(t, ok, w.answerOffer("olive", workflows.EndTransferUpdate, id))
	require.NoError(t, w.inbox.SetFault("up"))
	w.pass(time.Hour)

	assert.Equal(t, domain.TransferWithdrawn, w.transferStatus(id))
	assert.False(t, w.running(domain.KindTransfer, id))
	assert.Zero(t, w.mailed("ann", "wants to transfer"))
}

func TestBillingMailThatIsStillQueuedGoesToTheNewOwner(t *testing.T) {
	w := newWorld(t, office)
	require.NoError(t, w.inbox.SetFault("down"))
	w.subscribe("base")
	require.Equal(t, ok, w.answerOffer("ann", workflows.AcceptTransferUpdate, w.offerToAnn()))
	require.NoError(t, w.inbox.SetFault("up"))
	w.pass(time.Hour)

	assert.Zero(t, w.mailed("olive", "has started"))
	assert.Equal(t, 1, w.mailed("ann", "has started"))
}

func TestAHandoverOutlastsAnOutageAndTheFormerOwner(t *testing.T) {
	w := newWorld(t, office)
	customer := w.subscribe("base")
	require.NoError(t, w.stripe.SetCard(customer, "needs_3ds"))
	unpaid := w.invite("dan", advisor)
	id := w.offerToAnn()

	require.NoError(t, w.stripe.SetFault("down"))
	require.Equal(t, ok, w.answerOffer("ann", workflows.AcceptTransferUpdate, id))
	steps, olive := *w.steps, w.by("olive")
	steps.Store = w.db
	require.NoError(t, must(steps.DeleteUser(t.Context(), activities.Departure{Request: olive, UserID: olive.Actor.UserID})).Err())
	assert.NotNil(t, w.group().Subscription.Handover)
	require.NoError(t, w.stripe.SetFault("up"))
	w.pass(time.Hour)

	after := w.group()
	assert.Nil(t, after.Subscription.Handover)
	assert.True(t, after.Subscription.NeedsCard)
	assert.Equal(t, domain.StatusActive, after.Subscription.Status)
	assert.Equal(t, "Acme", after.Group.Name)
	assert.Equal(t, domain.Failed, w.invitation(unpaid).Status)
	require.ErrorIs(t, w.stripe.PayInvoice(customer), stripesim.ErrNotFound)
}

func TestTheFormerOwnersCheckoutCannotBePaidAfterATransfer(t *testing.T) {
	for _, program := range []string{office, "advisor_seats"} {
		t.Run(program, func(t *testing.T) {
			w := newWorld(t, program)
			customer := w.checkout("base")
			require.Equal(t, ok, w.answerOffer("ann", workflows.AcceptTransferUpdate, w.offerToAnn()))
			require.ErrorIs(t, w.stripe.PayCheckout(customer), stripesim.ErrNotFound)
		})
	}
}

func TestAHandoverThatStripeRefusesIsReportedAndEnds(t *testing.T) {
	w := newWorld(t, office)
	w.subscribe("base")
	w.stripe.RejectWrites("Not today.")
	require.Equal(t, ok, w.answerOffer("ann", workflows.AcceptTransferUpdate, w.offerToAnn()))

	assert.Nil(t, w.group().Subscription.Handover)
	var events int
	const query = `SELECT count(*) FROM events WHERE group_id = $1 AND type = $2`
	require.NoError(t, w.sql.QueryRow(t.Context(), query, w.scope.GroupID, string(domain.EventHandoverFailed)).Scan(&events))
	assert.Equal(t, 1, events)
}
