package workflows

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
)

// The Updates of the Subscription workflow.
const (
	CheckoutUpdate = "checkout"
	ChangeUpdate   = "change"
)

// idleTimeout keeps an idle run open, since events come in bursts and Temporal limits how often one
// workflow id may start.
const idleTimeout = 10 * time.Minute

// Subscription keeps one subscription equal to Stripe, and makes every Stripe write for it, one at
// a time. Whatever wakes it, it does the same: read Stripe, store, tell, write what Stripe is owed,
// and read again.
func (w *Workflows) Subscription(ctx workflow.Context, id string) error {
	sub := &subscription{Workflows: w, id: id, wake: listenForWakes(ctx), mutex: workflow.NewMutex(ctx)}
	sub.wake.pending = workflow.GetInfo(ctx).ContinuedExecutionRunID != ""
	err := errors.Join(
		workflow.SetUpdateHandler(ctx, CheckoutUpdate, sub.checkout),
		workflow.SetUpdateHandler(ctx, ChangeUpdate, sub.change),
	)
	if err != nil {
		return err
	}
	return sub.run(ctx)
}

type subscription struct {
	*Workflows
	id    string
	wake  *wakeSignal
	mutex workflow.Mutex
	state activities.SubscriptionState
	// nextCheckAt is when to read Stripe again unasked, or zero.
	nextCheckAt time.Time
	backoff     time.Duration
}

func (w *subscription) run(ctx workflow.Context) error {
	for {
		if w.wake.pending {
			if err := w.mutex.Lock(ctx); err != nil {
				return err
			}
			w.sync(ctx)
			w.mutex.Unlock()
		}
		if workflow.GetInfo(ctx).GetContinueAsNewSuggested() {
			if err := awaitHandlers(ctx); err != nil {
				return err
			}
			return workflow.NewContinueAsNewError(ctx, SubscriptionWorkflow, w.id) // which begins by reading
		}

		lookAt := w.nextCheckAt
		deadline, summary := lookAt, "Read Stripe again"
		if lookAt.IsZero() {
			deadline, summary = workflow.Now(ctx).Add(idleTimeout), "End if nothing happens"
		}
		due, err := sleepUntil(ctx, deadline, summary, func() bool { return w.wake.pending || !w.nextCheckAt.Equal(lookAt) })
		switch {
		case err != nil:
			return err
		case due && !lookAt.IsZero():
			w.wake.pending = true
		case due && w.wake.canFinish(ctx):
			return nil
		}
	}
}

// sync makes the row and Stripe equal, and reports whether it could. If not, it is tried again
// after a back-off. The caller holds the turn.
func (w *subscription) sync(ctx workflow.Context) bool {
	w.wake.pending = false
	if w.backoff == 0 { // or else the last failure says more
		workflow.SetCurrentDetails(ctx, "Reading Stripe, and making the writes that it is owed.")
	}
	if err := w.readAndWrite(ctx); err != nil {
		w.backoff = min(max(2*w.backoff, time.Second), w.MaxRetryInterval)
		w.nextCheckAt = workflow.Now(ctx).Add(w.backoff)
		workflow.SetCurrentDetails(ctx, fmt.Sprintf("Not yet equal to Stripe; trying again at %s. The last try failed: %s.", formatTime(w.nextCheckAt), failureMessage(err)))
		return false
	}
	w.backoff, w.nextCheckAt = 0, time.Time{}
	details := fmt.Sprintf("Equal to Stripe: status %s, plan %s. Waiting for a webhook or a request", w.state.Status, cmp.Or(w.state.Plan, "none"))
	if w.state.LookAgainIn > 0 {
		w.nextCheckAt = workflow.Now(ctx).Add(w.state.LookAgainIn)
		details += ", or for the end of a trial, a grace period, a grant or the subscription at " + formatTime(w.nextCheckAt)
	}
	workflow.SetCurrentDetails(ctx, details+".")
	return true
}

func (w *subscription) readAndWrite(ctx workflow.Context) error {
	const mostWrites = 6 // more means that Stripe answers yes and changes nothing, or that members keep coming
	for range mostWrites {
		if err := w.read(ctx); err != nil || w.state.Next == domain.WriteNone {
			return err
		}
		if err := w.write(ctx); err != nil {
			return err
		}
	}
	return fmt.Errorf("the step %s is still owed after %d writes", w.state.Next, mostWrites)
}

func (w *subscription) read(ctx workflow.Context) error {
	var state activities.SubscriptionState
	if err := runStripe(ctx, "Read Stripe, store, and tell the members", act.ReadStripe, w.id, &state); err != nil {
		return err
	}
	w.state = state
	return nil
}

func (w *subscription) write(ctx workflow.Context) error {
	switch w.state.Next {
	case domain.WriteCancelDuplicates:
		duplicate := activities.Duplicate{SubscriptionID: w.id, StripeSubscriptionID: w.state.Duplicates[0]}
		return runStripe(ctx, "Cancel a second subscription", act.CancelDuplicate, duplicate, nil)
	case domain.WriteVoidPayment:
		return runStripe(ctx, "Void the unpaid invoice", act.VoidPayment, w.id, nil)
	case domain.WriteCancel:
		return runStripe(ctx, "Cancel, since the last group is closed", act.CancelInStripe, w.id, nil)
	case domain.WriteCharge:
		return runStripe(ctx, "Charge for seats", act.ChargeForSeats, w.id, nil)
	case domain.WriteApplyChange:
		return runStripe(ctx, "Change the plan or release seats", act.ApplyChange, w.id, nil)
	case domain.WriteMemberQuantity:
		return runStripe(ctx, "Bill for the members there are now", act.FollowMembers, w.id, nil)
	case domain.WriteNone:
	}
	return nil
}

var unavailable = activities.Outcome{Refusal: domain.Refuse(domain.Unavailable)}

// lockForUpdate waits for the turn, and passes it on if the caller has stopped waiting by then. Under load,
// working through abandoned Updates would make each repeat too late in its turn.
func (w *subscription) lockForUpdate(ctx workflow.Context) (taken bool, err error) {
	deadline := workflow.Now(ctx).Add(LongestWait)
	if err := w.mutex.Lock(ctx); err != nil {
		return false, err
	}
	if workflow.Now(ctx).After(deadline) {
		w.mutex.Unlock()
		return false, nil
	}
	return true, nil
}

func (w *subscription) checkout(ctx workflow.Context, in activities.Checkout) (outcome activities.CheckoutOutcome, err error) {
	if taken, err := w.lockForUpdate(ctx); !taken {
		return activities.CheckoutOutcome{Outcome: unavailable}, err
	}
	defer w.mutex.Unlock()

	if !w.sync(ctx) {
		return activities.CheckoutOutcome{Outcome: unavailable}, nil
	}
	err = runStripe(ctx, "Open a Checkout", act.StartCheckout, in, &outcome)
	return outcome, err
}

func (w *subscription) change(ctx workflow.Context, in activities.Change) (activities.Outcome, error) {
	if taken, err := w.lockForUpdate(ctx); !taken {
		return unavailable, err
	}
	defer w.mutex.Unlock()

	// Decide on what Stripe says now. While it cannot be read, nothing is promised.
	if err := w.read(ctx); err != nil {
		return activities.Outcome{}, err
	}
	if w.state.Next == domain.WriteApplyChange && !w.sync(ctx) {
		return unavailable, nil // an earlier change goes first
	}
	outcome, err := runLocal(ctx, shortRetries, "Check the change and record it", act.RequestChange, in)
	if err != nil || outcome.Refusal != nil {
		w.wake.pending = true // the reading may have left a write owed
		return outcome, err
	}
	w.sync(ctx)
	return runLocal(ctx, shortRetries, "See how the change ended", act.ChangeOutcome, in)
}
