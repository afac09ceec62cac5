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

// SeatPurchase runs one purchase of seats and returns its last status. The subscription's workflow
// makes the charge, while this one waits until the purchase is paid, cancelled or expired.
func (w *Workflows) SeatPurchase(ctx workflow.Context, id string) (domain.PurchaseStatus, error) {
	p := &purchase{Workflows: w, id: id, wake: listenForWakes(ctx)}
	p.requestReload()
	err := errors.Join(
		workflow.SetUpdateHandler(ctx, BuyUpdate, p.buy),
		workflow.SetUpdateHandler(ctx, CancelUpdate, p.cancel),
	)
	if err != nil {
		return "", err
	}
	err = continuation{workflow: SeatPurchaseWorkflow, id: id, updates: []string{BuyUpdate, CancelUpdate}}.run(ctx, p.run)
	return p.Status, err
}

// purchase is the state of one run of the SeatPurchase workflow.
type purchase struct {
	*Workflows
	activities.PurchaseState
	id   string
	wake *wakeSignal
}

func (w *purchase) run(ctx workflow.Context) error {
	err := awaitHandlers(ctx)
	for err == nil {
		switch {
		case w.wake.pending:
			w.wake.pending = false
			w.PurchaseState, err = runLocal(ctx, w.unlimitedRetries(), "Read the purchase", activities.LoadPurchase, w.id)
		case w.Status.Open() && w.Ending != "":
			workflow.SetCurrentDetails(ctx, "Ending unpaid ("+string(w.Ending)+"). Waiting for Stripe to void the invoice.")
			err = workflow.Await(ctx, w.wake.isPending)
		case w.Status.Open():
			err = w.awaitPayment(ctx)
		case w.wake.canFinish(ctx):
			workflow.SetCurrentDetails(ctx, "Closed: "+cmp.Or(string(w.Status), "no purchase was made")+".")
			return nil
		default:
			err = workflow.Await(ctx, func() bool { return w.wake.canFinish(ctx) || w.wake.pending })
		}
	}
	return err
}

// awaitPayment waits for the next wake, and abandons the purchase if it expires first.
func (w *purchase) awaitPayment(ctx workflow.Context) error {
	waitingFor := "the subscription's workflow to charge the card"
	if w.Status == domain.PurchaseRequiresAction {
		waitingFor = "the payer to confirm on Stripe's page"
	}
	workflow.SetCurrentDetails(ctx, "Waiting for "+waitingFor+", until "+formatTime(w.ExpiresAt)+".")
	overdue, err := sleepUntil(ctx, w.ExpiresAt, "Expire if unpaid", w.wake.isPending)
	if err != nil {
		return err
	}
	if !overdue {
		return nil
	}
	_, err = w.abandon(ctx, w.unlimitedRetries(), domain.UnpaidExpired)
	return err
}

func (w *purchase) buy(ctx workflow.Context, in activities.Buy) (activities.Outcome, error) {
	defer w.requestReload()
	return runLocal(ctx, shortRetries, "Check the purchase and ask for the charge", activities.OpenPurchase, in)
}

// cancel does not use its request. It takes one so that the history shows who asked.
func (w *purchase) cancel(ctx workflow.Context, _ domain.Request) (activities.Outcome, error) {
	return w.abandon(ctx, shortRetries, domain.UnpaidCanceled)
}

func (w *purchase) abandon(ctx workflow.Context, budget retryBudget, reason domain.UnpaidReason) (activities.Outcome, error) {
	defer w.requestReload()
	return runLocal(ctx, budget, "End the purchase unpaid: "+string(reason), activities.AbandonPurchase, activities.Abandon{PurchaseID: w.id, Why: reason})
}

func (w *purchase) requestReload() { w.wake.pending = true }
