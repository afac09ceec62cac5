package workflows_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/sandbox/stripesim"
	"github.com/seatshare/seatshare/workflows"
)

const advisor = "personal_advisor"

// withCard returns a group that has no seats yet, and its Stripe customer.
func withCard(t *testing.T, card string) (*world, string) {
	w := newWorld(t, "advisor_seats")
	customer := w.subscribe("base")
	require.NoError(t, w.stripe.SetCard(customer, card))
	return w, customer
}

func (w *world) purchase(id string) domain.PurchaseStatus {
	return must(w.db.GetPurchase(w.t.Context(), id)).Status
}

func TestAnUnconfirmedPurchaseExpiresAndCanNoLongerBePaid(t *testing.T) {
	w, customer := withCard(t, "needs_3ds")
	opened := w.now
	buy := activities.Buy{Request: w.by("olive"), GroupID: w.scope.GroupID, SeatCount: domain.SeatCount{Role: advisor, Quantity: 2}}
	id := buy.PurchaseID()
	require.Equal(t, ok, w.ask(domain.KindPurchase, id, workflows.BuyUpdate, buy))

	w.passUntil(opened.Add(23*time.Hour - moment))
	assert.Equal(t, domain.PurchaseRequiresAction, w.purchase(id))
	w.pass(2 * moment)
	assert.Equal(t, domain.PurchaseCanceled, w.purchase(id))
	require.ErrorIs(t, w.stripe.PayInvoice(customer), stripesim.ErrNotFound)
	assert.Zero(t, w.group().Seats(nil).Limit)
	assert.False(t, w.running(domain.KindPurchase, id))
}

func TestAPaymentThatNoWebhookToldOfIsFound(t *testing.T) {
	for paidAfter, foundWithin := range map[time.Duration]time.Duration{
		time.Second: 15 * time.Second, 3 * time.Minute: 15 * time.Second, time.Hour: 15 * time.Minute, 22 * time.Hour: time.Hour,
	} {
		t.Run(paidAfter.String(), func(t *testing.T) {
			w, customer := withCard(t, "needs_3ds")
			id := w.invite("ann", advisor)
			w.pass(paidAfter)
			assert.Zero(t, w.mailed("ann", ""))

			require.NoError(t, w.stripe.PayInvoice(customer))
			w.pass(foundWithin)
			assert.Equal(t, domain.PurchasePaid, w.purchase(w.invitation(id).PurchaseID))
			assert.Equal(t, 1, w.mailed("ann", "invites you"))
			assert.Equal(t, ok, w.do("ann", accept, id))
		})
	}
}

func TestAnInvitationWhoseSeatIsNeverPaidFailsUnsent(t *testing.T) {
	for _, card := range []string{"declined", "needs_3ds"} {
		t.Run(card, func(t *testing.T) {
			w, customer := withCard(t, card)
			id := w.invite("ann", advisor)
			w.pass(day)
			assert.Equal(t, domain.Failed, w.invitation(id).Status)
			assert.Zero(t, w.mailed("ann", ""))
			require.ErrorIs(t, w.stripe.PayInvoice(customer), stripesim.ErrNotFound)
			assert.Equal(t, domain.InvitationClosed, w.do("olive", resend, id))
		})
	}
}
