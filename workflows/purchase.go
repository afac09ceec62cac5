package workflows

import (
	"cmp"
	"errors"

	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
)

// The Updates of the SeatPurchase workflow.
const (
	BuyUpdate    = "buy"
	CancelUpdate = "cancel"
)

// SeatPurchase runs one purchase: ask the subscription's workflow for the charge, then wait for
// payment, cancellation or expiry.
func (w *Workflows) SeatPurchase(ctx workflow.Context, id string) (domain.PurchaseStatus, error) {
	p := &purchase{Workflows: w, id: id, wake: listenForWakes(ctx)}
	p.wake.pending = true
	err := errors.Join(
		workflow.SetUpdateHandler(ctx, BuyUpdate, p.buy),
		workflow.SetUpdateHandler(ctx, CancelUpdate, p.cancel),
		awaitHandlers(ctx),
	)
	if err != nil {
		return "", err
	}
	err = p.run(ctx)
	return p.Status, err
}

type purchase struct {
	*Workflows
	activities.PurchaseState
	id   string
	wake *wakeSignal
}

func (w *purchase) run(ctx workflow.Context) (err error) {
	rung := func() bool { return w.wake.pending }
	for err == nil {
		switch {
		case w.wake.pending:
			w.wake.pending = false
			w.PurchaseState, err = runLocal(ctx, w.unlimitedRetries(), "Read the purchase", act.LoadPurchase, w.id)
		case w.Status.Open() && w.Ending != "":
			workflow.SetCurrentDetails(ctx, "Ending unpaid ("+string(w.Ending)+"). Waiting for Stripe to void the invoice.")
			err = workflow.Await(ctx, rung)
		case w.Status.Open():
			err = w.awaitPayment(ctx, rung)
		case w.wake.canFinish(ctx):
			workflow.SetCurrentDetails(ctx, "Closed: "+cmp.Or(string(w.Status), "no purchase was made")+".")
			return nil
		default:
			err = workflow.Await(ctx, func() bool { return w.wake.canFinish(ctx) || w.wake.pending })
		}
	}
	return err
}

func (w *purchase) awaitPayment(ctx workflow.Context, rung func() bool) error {
	waitingFor := "the subscription's workflow to charge the card"
	if w.Status == domain.PurchaseRequiresAction {
		waitingFor = "the payer to confirm on Stripe's page"
	}
	workflow.SetCurrentDetails(ctx, "Waiting for "+waitingFor+", until "+formatTime(w.ExpiresAt)+".")
	overdue, err := sleepUntil(ctx, w.ExpiresAt, "Expire if unpaid", rung)
	if !overdue {
		return err
	}
	_, err = w.abandon(ctx, w.unlimitedRetries(), domain.UnpaidExpired)
	return err
}

func (w *purchase) buy(ctx workflow.Context, in activities.Buy) (activities.Outcome, error) {
	defer w.requestReload()
	return runLocal(ctx, shortRetries, "Check the purchase and ask for the charge", act.OpenPurchase, in)
}

// cancel takes the request only so that the history shows who asked.
func (w *purchase) cancel(ctx workflow.Context, _ domain.Request) (activities.Outcome, error) {
	return w.abandon(ctx, shortRetries, domain.UnpaidCanceled)
}

func (w *purchase) abandon(ctx workflow.Context, p retryBudget, why domain.UnpaidReason) (activities.Outcome, error) {
	defer w.requestReload()
	return runLocal(ctx, p, "End the purchase unpaid: "+string(why), act.AbandonPurchase, activities.Abandon{PurchaseID: w.id, Why: why})
}

func (w *purchase) requestReload() { w.wake.pending = true }
