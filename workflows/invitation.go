package workflows

import (
	"cmp"
	"context"
	"errors"
	"time"

	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
)

// The Updates of the Invitation workflow.
const (
	InviteUpdate  = "invite"
	AcceptUpdate  = "accept"
	DeclineUpdate = "decline"
	RevokeUpdate  = "revoke"
	ResendUpdate  = "resend"
)

// Invitation runs one invitation: reserve, pay if asked, send, remind, expire.
//
// Its Updates need no mutex. Each is one transaction under the database's lock, and returns the row
// with a revision by which the latest is kept.
func (w *Workflows) Invitation(ctx workflow.Context, id string) (domain.InvitationStatus, error) {
	inv := &invitation{Workflows: w, id: id, wake: listenForWakes(ctx)}
	err := errors.Join(
		handle(ctx, inv, InviteUpdate, "Check the seats and reserve one", act.ReserveSeat),
		handle(ctx, inv, AcceptUpdate, "Check the seats again and admit", act.AcceptInvitation),
		handle(ctx, inv, DeclineUpdate, "Decline", act.DeclineInvitation),
		handle(ctx, inv, RevokeUpdate, "Revoke", act.RevokeInvitation),
		handle(ctx, inv, ResendUpdate, "Start the days again", act.ResendInvitation),
		awaitHandlers(ctx),
	)
	if err != nil {
		return "", err
	}
	inv.wake.pending = inv.wake.pending || inv.Revision == 0
	err = inv.run(ctx)
	return inv.Status, err
}

type invitation struct {
	*Workflows
	activities.InvitationState
	id   string
	wake *wakeSignal
}

func (w *invitation) run(ctx workflow.Context) (err error) {
	for err == nil {
		switch {
		case w.wake.pending:
			err = w.load(ctx)
		case w.Status.Open() && w.wake.canFinish(ctx) && workflow.GetInfo(ctx).GetContinueAsNewSuggested():
			return workflow.NewContinueAsNewError(ctx, InvitationWorkflow, w.id)
		case w.Status == domain.AwaitingPayment:
			workflow.SetCurrentDetails(ctx, "Waiting for its seat to be paid, in `"+domain.KindPurchase.WorkflowID(w.PurchaseID)+"`. Nothing is sent until then.")
			err = workflow.Await(ctx, w.moved())
		case w.Status == domain.PendingSend:
			err = w.deliver(ctx)
		case w.Status == domain.Pending && w.RemindAt != nil:
			err = w.ifUnansweredAt(ctx, *w.RemindAt, "Remind", act.RemindInvitee)
		case w.Status == domain.Pending:
			err = w.ifUnansweredAt(ctx, *w.ExpiresAt, "Expire", act.ExpireInvitation)
		case w.wake.canFinish(ctx):
			workflow.SetCurrentDetails(ctx, "Closed: "+cmp.Or(string(w.Status), "no invitation was made")+".")
			return nil
		default:
			err = workflow.Await(ctx, func() bool { return w.wake.canFinish(ctx) || w.wake.pending || w.Status.Open() })
		}
	}
	return err
}

// deliver mails the invitation, retrying for as long as it would be valid.
func (w *invitation) deliver(ctx workflow.Context) error {
	workflow.SetCurrentDetails(ctx, "Waiting for the mail server to take the message; tried until "+formatTime(*w.ExpiresAt)+". The link already works.")
	round, mailing := w.round(), w.withMailOptions(ctx, "Mail the invitation")
	sendCtx, stopSending := workflow.WithCancel(workflow.WithScheduleToCloseTimeout(mailing, timeUntil(ctx, *w.ExpiresAt)))
	defer stopSending()
	sending := workflow.ExecuteActivity(sendCtx, act.SendInvitation, round)

	superseded := func() bool { return w.Status != domain.PendingSend || w.Round != round.Round }
	for !sending.IsReady() && !superseded() {
		err := workflow.Await(ctx, func() bool { return sending.IsReady() || superseded() || w.wake.pending })
		if err == nil && w.wake.pending {
			err = w.load(ctx)
		}
		if err != nil {
			return err
		}
	}
	var state activities.InvitationState
	if sending.IsReady() && sending.Get(ctx, &state) == nil { // it fails only when its time is up
		w.observe(state)
	}
	if superseded() {
		return nil
	}
	return w.ifUnansweredAt(ctx, *w.ExpiresAt, "Expire", act.ExpireInvitation)
}

type roundStep = func(context.Context, activities.Round) (activities.InvitationState, error)

// ifUnansweredAt runs a step at a deadline, unless the invitation has moved on by then.
func (w *invitation) ifUnansweredAt(ctx workflow.Context, deadline time.Time, summary string, step roundStep) error {
	workflow.SetCurrentDetails(ctx, "Waiting for an answer. Next, at "+formatTime(deadline)+": "+summary+".")
	due, err := sleepUntil(ctx, deadline, summary+" if unanswered", w.moved())
	if !due {
		return err
	}
	return w.step(ctx, summary, step)
}

func (w *invitation) step(ctx workflow.Context, summary string, step roundStep) error {
	state, err := runLocal(ctx, w.unlimitedRetries(), summary, step, w.round())
	w.observe(state)
	return err
}

func (w *invitation) load(ctx workflow.Context) error {
	w.wake.pending = false
	state, err := runLocal(ctx, w.unlimitedRetries(), "Read the invitation", act.LoadInvitation, w.id)
	w.observe(state)
	return err
}

func (w *invitation) observe(state activities.InvitationState) {
	if state.Revision > w.Revision {
		w.InvitationState = state
	}
}

// moved returns a condition that holds once the invitation is no longer what it is now.
func (w *invitation) moved() func() bool {
	status, round := w.Status, w.Round
	return func() bool { return w.wake.pending || w.Status != status || w.Round != round }
}

func (w *invitation) round() activities.Round {
	return activities.Round{InvitationID: w.id, Round: w.Round}
}

// handle makes an Update of a step.
func handle[In any](ctx workflow.Context, w *invitation, name, summary string, step func(context.Context, In) (activities.InvitationOutcome, error)) error {
	return workflow.SetUpdateHandlerWithOptions(ctx, name, func(ctx workflow.Context, in In) (activities.InvitationOutcome, error) {
		outcome, err := runLocal(ctx, shortRetries, summary, step, in)
		w.observe(outcome.State)
		if outcome.State.Revision == 0 && outcome.Refusal == nil {
			w.wake.pending = true // a fault or a repeat: the row may have changed without our seeing it
		}
		return outcome, err
	}, workflow.UpdateHandlerOptions{Description: summary})
}
