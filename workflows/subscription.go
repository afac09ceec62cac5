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

// linger keeps an idle run open, since events come in bursts and Temporal limits how often one
// workflow id may start.
const linger = 10 * time.Minute

// Subscription keeps one subscription equal to Stripe, and makes every Stripe write for it, one at
// a time. Whatever wakes it, it does the same: read Stripe, store, tell, write what Stripe is owed,
// and read again.
func (w *Workflows) Subscription(ctx workflow.Context, id string) error {
	sub := &subscription{Workflows: w, id: id, bell: listen(ctx), turn: workflow.NewMutex(ctx)}
	sub.bell.rung = workflow.GetInfo(ctx).ContinuedExecutionRunID != ""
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
	bell  *bell
	turn  workflow.Mutex
	state activities.SubscriptionState
	// lookAt is when to read Stripe again unasked, or zero.
	lookAt  time.Time
	backoff time.Duration
}

func (w *subscription) run(ctx workflow.Context) error {
	for {
		if w.bell.rung {
			if err := w.turn.Lock(ctx); err != nil {
				return err
			}
			w.converge(ctx)
			w.turn.Unlock()
		}
		if workflow.GetInfo(ctx).GetContinueAsNewSuggested() {
			if err := settle(ctx); err != nil {
				return err
			}
			return workflow.NewContinueAsNewError(ctx, SubscriptionWorkflow, w.id) // which begins by reading
		}

		lookAt := w.lookAt
		deadline, summary := lookAt, "Read Stripe again"
		if lookAt.IsZero() {
			deadline, summary = workflow.Now(ctx).Add(linger), "End if nothing happens"
		}
		due, err := sleepUntil(ctx, deadline, summary, func() bool { return w.bell.rung || !w.lookAt.Equal(lookAt) })
		switch {
		case err != nil:
			return err
		case due && !lookAt.IsZero():
			w.bell.rung = true
		case due && w.bell.quiet(ctx):
			return nil
		}
	}
}

// converge makes the row and Stripe equal, and reports whether it could. If not, it is tried again
// after a back-off. The caller holds the turn.
func (w *subscription) converge(ctx workflow.Context) bool {
	w.bell.rung = false
	if w.backoff == 0 { // or else the last failure says more
		workflow.SetCurrentDetails(ctx, "Reading Stripe, and making the writes that it is owed.")
	}
	if err := w.readAndWrite(ctx); err != nil {
		w.backoff = min(max(2*w.backoff, time.Second), w.MaxRetryInterval)
		w.lookAt = workflow.Now(ctx).Add(w.backoff)
		workflow.SetCurrentDetails(ctx, fmt.Sprintf("Not yet equal to Stripe; trying again at %s. The last try failed: %s.", stamp(w.lookAt), cause(err)))
		return false
	}
	w.backoff, w.lookAt = 0, time.Time{}
	details := fmt.Sprintf("Equal to Stripe: status %s, plan %s. Waiting for a webhook or a request", w.state.Status, cmp.Or(w.state.Plan, "none"))
	if w.state.LookAgainIn > 0 {
		w.lookAt = workflow.Now(ctx).Add(w.state.LookAgainIn)
		details += ", or for the end of a trial, a grace period, a grant or the subscription at " + stamp(w.lookAt)
	}
	workflow.SetCurrentDetails(ctx, details+".")
	return true
}

func (w *subscription) readAndWrite(ctx workflow.Context) error {
	const mostWrites = 6 // more means that Stripe answers yes and changes nothing, or that members keep coming
	for range mostWrites {
		if err := w.read(ctx); err != nil || w.state.Next == domain.StepNone {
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
	if err := stripe(ctx, "Read Stripe, store, and tell the members", act.ReadStripe, w.id, &state); err != nil {
		return err
	}
	w.state = state
	return nil
}

func (w *subscription) write(ctx workflow.Context) error {
	switch w.state.Next {
	case domain.StepCancelDuplicates:
		duplicate := activities.Duplicate{SubscriptionID: w.id, StripeSubscriptionID: w.state.Duplicates[0]}
		return stripe(ctx, "Cancel a second subscription", act.CancelDuplicate, duplicate, nil)
	case domain.StepVoidPayment:
		return stripe(ctx, "Void the unpaid invoice", act.VoidPayment, w.id, nil)
	case domain.StepCancel:
		return stripe(ctx, "Cancel, since the last group is closed", act.CancelInStripe, w.id, nil)
	case domain.StepCharge:
		return stripe(ctx, "Charge for seats", act.ChargeForSeats, w.id, nil)
	case domain.StepApplyChange:
		return stripe(ctx, "Change the plan or release seats", act.ApplyChange, w.id, nil)
	case domain.StepFollowMembers:
		return stripe(ctx, "Bill for the members there are now", act.FollowMembers, w.id, nil)
	case domain.StepNone:
	}
	return nil
}

var unavailable = activities.Outcome{Refusal: domain.Refuse(domain.Unavailable)}

// takeTurn waits for the turn, and passes it on if the caller has stopped waiting by then. Under load,
// working through abandoned Updates would make each repeat too late in its turn.
func (w *subscription) takeTurn(ctx workflow.Context) (taken bool, err error) {
	deadline := workflow.Now(ctx).Add(LongestWait)
	if err := w.turn.Lock(ctx); err != nil {
		return false, err
	}
	if workflow.Now(ctx).After(deadline) {
		w.turn.Unlock()
		return false, nil
	}
	return true, nil
}

func (w *subscription) checkout(ctx workflow.Context, in activities.Checkout) (outcome activities.CheckoutOutcome, err error) {
	if taken, err := w.takeTurn(ctx); !taken {
		return activities.CheckoutOutcome{Outcome: unavailable}, err
	}
	defer w.turn.Unlock()

	if !w.converge(ctx) {
		return activities.CheckoutOutcome{Outcome: unavailable}, nil
	}
	err = stripe(ctx, "Open a Checkout", act.StartCheckout, in, &outcome)
	return outcome, err
}

func (w *subscription) change(ctx workflow.Context, in activities.Change) (activities.Outcome, error) {
	if taken, err := w.takeTurn(ctx); !taken {
		return unavailable, err
	}
	defer w.turn.Unlock()

	// Decide on what Stripe says now. While it cannot be read, nothing is promised.
	if err := w.read(ctx); err != nil {
		return activities.Outcome{}, err
	}
	if w.state.Next == domain.StepApplyChange && !w.converge(ctx) {
		return unavailable, nil // an earlier change goes first
	}
	outcome, err := local(ctx, briefly, "Check the change and record it", act.RequestChange, in)
	if err != nil || outcome.Refusal != nil {
		w.bell.rung = true // the reading may have left a write owed
		return outcome, err
	}
	w.converge(ctx)
	return local(ctx, briefly, "See how the change ended", act.ChangeOutcome, in)
}
