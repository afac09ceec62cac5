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

// idleTimeout is how long an idle run stays open. Events come in bursts, and Temporal limits how often
// one workflow id may start a run.
const idleTimeout = 10 * time.Minute

// Subscription keeps one subscription equal to Stripe, and makes every write to Stripe for it, one at a
// time. Whatever wakes it, it does the same: it reads Stripe, stores the state, queues the mail, makes
// the next write to Stripe if one is needed, and reads again.
func (w *Workflows) Subscription(ctx workflow.Context, id string) error {
	sub := &subscription{Workflows: w, id: id, wake: listenForWakes(ctx), mutex: workflow.NewMutex(ctx)}
	if workflow.GetInfo(ctx).ContinuedExecutionRunID != "" {
		sub.wake.wakeBecause("Continued as a new run")
	}
	err := errors.Join(
		workflow.SetUpdateHandler(ctx, CheckoutUpdate, sub.checkout),
		workflow.SetUpdateHandler(ctx, ChangeUpdate, sub.change),
	)
	if err != nil {
		return err
	}
	err = sub.run(ctx)
	if workflow.IsContinueAsNewError(err) {
		sub.journal.show(ctx, "Continued as a new run.")
	}
	return err
}

// subscription is the state of one run of the Subscription workflow.
type subscription struct {
	*Workflows
	id   string
	wake *wakeSignal
	// mutex lets only one of the main loop and the Updates call Stripe at a time.
	mutex   workflow.Mutex
	state   activities.SubscriptionState
	journal journal
	// nextCheckAt is when to read Stripe again without being woken. It is zero if there is no need.
	nextCheckAt time.Time
	// backoff is the wait after the last sync if that failed, and zero if it succeeded.
	backoff time.Duration
}

func (w *subscription) run(ctx workflow.Context) error {
	next := continuation{workflow: SubscriptionWorkflow, id: w.id, updates: []string{CheckoutUpdate, ChangeUpdate}}
	// Only the waits use waitCtx, and so only they are interrupted. A sync must finish, or its write to
	// Stripe could overlap with one of the new run.
	return next.run(ctx, func(waitCtx workflow.Context) error {
		for {
			if w.wake.pending {
				if err := w.mutex.Lock(waitCtx); err != nil {
					return err
				}
				w.sync(ctx, "After a change that was not made")
				w.mutex.Unlock()
			}
			if workflow.GetInfo(ctx).GetContinueAsNewSuggested() {
				if err := awaitHandlers(waitCtx); err != nil {
					return err
				}
				// The new run starts by reading Stripe, so a wake that is still unread is not lost.
				return workflow.NewContinueAsNewError(ctx, SubscriptionWorkflow, w.id)
			}

			checkAt := w.nextCheckAt
			deadline, summary := checkAt, "Read Stripe again"
			if checkAt.IsZero() {
				deadline, summary = workflow.Now(ctx).Add(idleTimeout), "End if nothing happens"
			}
			due, err := sleepUntil(waitCtx, deadline, summary, func() bool { return w.wake.pending || !w.nextCheckAt.Equal(checkAt) })
			switch {
			case err != nil:
				return err
			case due && w.backoff > 0:
				w.wake.wakeBecause("Trying again after a failure")
			case due && !checkAt.IsZero():
				w.wake.wakeBecause("Looking for a deadline or an open payment")
			case due && w.wake.canFinish(ctx):
				w.journal.show(ctx, "Ended while idle, with "+w.describeState()+". The next webhook or request starts a new run.")
				return nil
			}
		}
	})
}

// sync makes the row and Stripe equal, and reports whether it succeeded. If it did not, it sets
// nextCheckAt so that run tries again after a back-off. The caller holds the mutex. The history gives
// the cause of any wake as the reason for the read, and otherwise the given one.
func (w *subscription) sync(ctx workflow.Context, reason string) bool {
	w.wake.pending = false
	reason = cmp.Or(w.wake.takeCause(), reason)
	if w.backoff == 0 {
		// After a failure, the details keep showing the error.
		w.journal.show(ctx, "Reading Stripe, and making the writes that are needed.")
	}
	if err := w.readAndWrite(ctx, reason); err != nil {
		w.backoff = min(max(2*w.backoff, time.Second), w.MaxRetryInterval)
		w.nextCheckAt = workflow.Now(ctx).Add(w.backoff)
		w.journal.show(ctx, fmt.Sprintf("Not yet equal to Stripe; trying again at %s. The last try failed: %s.", formatTime(w.nextCheckAt), failureMessage(err)))
		return false
	}
	w.backoff, w.nextCheckAt = 0, time.Time{}
	details := "Equal to Stripe: " + w.describeState() + ". Waiting for a webhook or a request"
	if w.state.LookAgainIn > 0 {
		w.nextCheckAt = workflow.Now(ctx).Add(w.state.LookAgainIn)
		details += ", and looking again for an open payment or a deadline at " + formatTime(w.nextCheckAt)
	}
	w.journal.show(ctx, details+".")
	return true
}

func (w *subscription) describeState() string {
	return fmt.Sprintf("status %s, plan %s", w.state.Status, cmp.Or(w.state.Plan, "none"))
}

// readAndWrite reads Stripe and makes the write that is needed, until a read finds that none is.
func (w *subscription) readAndWrite(ctx workflow.Context, reason string) error {
	// More writes than this mean that Stripe accepts them without changing anything, or that members
	// keep joining.
	const maxWrites = 6
	for range maxWrites {
		if err := w.read(ctx, reason); err != nil {
			return err
		}
		if w.state.Next == domain.WriteNone {
			return nil
		}
		if err := w.write(ctx); err != nil {
			return err
		}
		reason = "After the write to Stripe"
	}
	return fmt.Errorf("the write %s is still needed after %d writes", w.state.Next, maxWrites)
}

// read reads Stripe and stores its state. The reason is the activity's summary in the Temporal UI.
func (w *subscription) read(ctx workflow.Context, reason string) error {
	state, err := runStripe(ctx, reason, activities.ReadStripe, w.id)
	if err != nil {
		return err
	}
	w.state = state
	w.journal.record(ctx, state.Changes)
	return nil
}

// write makes the one write to Stripe that the last read asked for.
func (w *subscription) write(ctx workflow.Context) (err error) {
	switch w.state.Next {
	case domain.WriteHandover:
		_, err = runStripe(ctx, "Tell Stripe of a transfer", activities.HandOver, w.id)
	case domain.WriteCancelDuplicates:
		duplicate := activities.Duplicate{SubscriptionID: w.id, StripeSubscriptionID: w.state.Duplicates[0]}
		_, err = runStripe(ctx, "Cancel a second subscription", activities.CancelDuplicate, duplicate)
	case domain.WriteVoidPayment:
		_, err = runStripe(ctx, "Void the unpaid invoice", activities.VoidPayment, w.id)
	case domain.WriteCancel:
		_, err = runStripe(ctx, "Cancel, since the last group is closed", activities.CancelInStripe, w.id)
	case domain.WriteCharge:
		_, err = runStripe(ctx, "Charge for seats", activities.ChargeForSeats, w.id)
	case domain.WriteApplyChange:
		_, err = runStripe(ctx, "Change the plan or release seats", activities.ApplyChange, w.id)
	case domain.WriteRenewal:
		_, err = runStripe(ctx, "Cancel at the period's end, or resume", activities.ApplyChange, w.id)
	case domain.WriteMemberQuantity:
		_, err = runStripe(ctx, "Bill for the members there are now, and correct any setting", activities.FollowMembers, w.id)
	case domain.WriteCustomer:
		_, err = runStripe(ctx, "Update the payer's address and name", activities.UpdateCustomer, w.id)
	case domain.WriteNone:
	}
	return err
}

var unavailable = activities.Outcome{Refusal: domain.Refuse(domain.Unavailable)}

// lockForUpdate locks the mutex for an Update. If the Update's caller has timed out during the wait, it
// unlocks again and reports false. Under load, running abandoned Updates would delay their repeats
// until those timed out too.
func (w *subscription) lockForUpdate(ctx workflow.Context) (locked bool, err error) {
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

func (w *subscription) checkout(ctx workflow.Context, in activities.Checkout) (activities.CheckoutOutcome, error) {
	if locked, err := w.lockForUpdate(ctx); !locked {
		return activities.CheckoutOutcome{Outcome: unavailable}, err
	}
	defer w.mutex.Unlock()

	if !w.sync(ctx, "Before a Checkout") {
		return activities.CheckoutOutcome{Outcome: unavailable}, nil
	}
	return runStripe(ctx, "Open a Checkout", activities.StartCheckout, in)
}

func (w *subscription) change(ctx workflow.Context, in activities.Change) (activities.Outcome, error) {
	if locked, err := w.lockForUpdate(ctx); !locked {
		return unavailable, err
	}
	defer w.mutex.Unlock()

	// The change is checked against what Stripe says now. While Stripe cannot be read, it is not
	// accepted.
	if err := w.read(ctx, "Before a change"); err != nil {
		return activities.Outcome{}, err
	}
	if w.state.Next == domain.WriteApplyChange && !w.sync(ctx, "An earlier change must go first") {
		// An earlier change has not reached Stripe yet, and it must go first.
		return unavailable, nil
	}
	outcome, err := runLocal(ctx, shortRetries, "Check the change and record it", activities.RequestChange, in)
	// The read above may have found a write to make. If this Update ends before sync, run makes it.
	if err != nil {
		w.wake.pending = true
		return outcome, err
	}
	if outcome.Refusal != nil {
		w.wake.pending = true
		return outcome, nil
	}
	w.sync(ctx, "A change was requested")
	return runLocal(ctx, shortRetries, "See how the change ended", activities.ChangeOutcome, in)
}
