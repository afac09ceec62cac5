package workflows

import (
	"cmp"
	"context"

	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
)

// The Updates of the Transfer workflow.
const (
	OfferTransferUpdate  = "offer"
	AcceptTransferUpdate = "accept"
	EndTransferUpdate    = "end"
)

// UpdateTransfer makes, accepts or ends an offer of a group. The name is that of the Update, such as
// AcceptTransferUpdate.
func (c *Client) UpdateTransfer(ctx context.Context, scope domain.Scope, name string, in activities.TransferRequest) error {
	return c.update(ctx, c.Wait, target{domain.KindTransfer, in.TransferID, scope}, name, in, &activities.Outcome{})
}

// Transfer runs one offer of a group to a member, until it is answered, withdrawn or expired, and returns its
// last status. The subscription's workflow tells Stripe of the new owner.
func (w *Workflows) Transfer(ctx workflow.Context, id string) (domain.TransferStatus, error) {
	t := &transfer{Workflows: w, id: id, wake: listenForWakes(ctx)}
	t.wake.pending = true
	next := continuation{workflow: TransferWorkflow, id: id}
	for _, update := range []struct {
		name, summary string
		activity      activities.Name[activities.TransferRequest, activities.Outcome]
	}{
		{OfferTransferUpdate, "Offer the group, or transfer it for an admin key", activities.OfferTransfer},
		{AcceptTransferUpdate, "Check the subscription and the seats, and change the owner", activities.AcceptTransfer},
		{EndTransferUpdate, "Withdraw or decline the offer", activities.EndTransfer},
	} {
		next.updates = append(next.updates, update.name)
		err := workflow.SetUpdateHandler(ctx, update.name, func(ctx workflow.Context, in activities.TransferRequest) (activities.Outcome, error) {
			defer func() { t.wake.pending = true }()
			return runLocal(ctx, shortRetries, update.summary, update.activity, in)
		})
		if err != nil {
			return "", err
		}
	}
	err := next.run(ctx, t.run)
	return t.Status, err
}

// transfer is the state of one run of the Transfer workflow.
type transfer struct {
	*Workflows
	activities.TransferState
	id   string
	wake *wakeSignal
}

func (w *transfer) run(ctx workflow.Context) error {
	err := awaitHandlers(ctx)
	for err == nil {
		switch {
		case w.wake.pending:
			w.wake.pending = false
			w.TransferState, err = runLocal(ctx, w.unlimitedRetries(), "Read the transfer", activities.LoadTransfer, w.id)
		case w.Status == domain.TransferOffered:
			err = w.awaitAnswer(ctx)
		case w.wake.canFinish(ctx):
			workflow.SetCurrentDetails(ctx, "Closed: "+cmp.Or(string(w.Status), "no offer was made")+".")
			return nil
		default:
			err = workflow.Await(ctx, func() bool { return w.wake.canFinish(ctx) || w.wake.pending })
		}
	}
	return err
}

// awaitAnswer waits for the next wake or Update, and expires the offer if its time is up first.
func (w *transfer) awaitAnswer(ctx workflow.Context) error {
	workflow.SetCurrentDetails(ctx, "Waiting for the recipient to accept or decline, until "+formatTime(w.ExpiresAt)+".")
	overdue, err := sleepUntil(ctx, w.ExpiresAt, "Expire if unanswered", w.wake.isPending)
	if !overdue {
		return err
	}
	w.wake.pending = true
	_, err = runLocal(ctx, w.unlimitedRetries(), "Expire the offer", activities.ExpireTransfer, w.id)
	return err
}
