// Package workflows holds the lifecycles that Temporal runs, and the client that starts and messages them.
//
// Postgres owns the state. A workflow keeps only what it needs in order to wait, and resumes from
// its row, so a run that has ended or was terminated can always be started again. A message whose
// sender needs a verdict is an Update. The only Signal is "wake", which means: look at your row again.
//
// Histories outlive releases. Gate any change to the order of a workflow's commands with
// workflow.GetVersion.
package workflows

import (
	"time"

	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
)

// The names that workflows are registered under.
const (
	InvitationWorkflow   = "Invitation"
	SubscriptionWorkflow = "Subscription"
	SeatPurchaseWorkflow = "SeatPurchase"
	DepartureWorkflow    = "Departure"
	NoticeWorkflow       = "Notice"
	BulkWorkflow         = "BulkInvitation"
	WebhooksWorkflow     = "Webhooks"
)

// WakeSignal makes a workflow read its row again.
const WakeSignal = "wake"

// The search attributes that every run carries.
var (
	ProgramAttribute      = temporal.NewSearchAttributeKeyKeyword("SeatshareProgram")
	GroupAttribute        = temporal.NewSearchAttributeKeyKeyword("SeatshareGroup")
	SubscriptionAttribute = temporal.NewSearchAttributeKeyKeyword("SeatshareSubscription")
)

// SearchAttributes lists the names of the keyword attributes that the namespace must have.
func SearchAttributes() []string {
	return []string{ProgramAttribute.GetName(), GroupAttribute.GetName(), SubscriptionAttribute.GetName()}
}

// Workflows are the lifecycles, with their settings.
type Workflows struct {
	// MaxRetryInterval is the longest wait between two tries during an outage.
	MaxRetryInterval time.Duration
}

// act names activities with their types checked. It is never called.
var act *activities.Activities

// wakeSignal says whether a workflow has been woken since it last looked.
type wakeSignal struct {
	pending bool
	signals workflow.ReceiveChannel
}

func listenForWakes(ctx workflow.Context) *wakeSignal {
	b := &wakeSignal{signals: workflow.GetSignalChannel(ctx, WakeSignal)}
	workflow.Go(ctx, func(ctx workflow.Context) {
		for b.signals.Receive(ctx, nil) {
			b.pending = true
		}
	})
	return b
}

// canFinish reports that nothing has come that the run would lose by ending now.
func (b *wakeSignal) canFinish(ctx workflow.Context) bool {
	return !b.pending && b.signals.Len() == 0 && workflow.AllHandlersFinished(ctx)
}

// awaitHandlers waits for the Updates under way. The one that started the run is among them.
func awaitHandlers(ctx workflow.Context) error {
	return workflow.Await(ctx, func() bool { return workflow.AllHandlersFinished(ctx) })
}

// sleep waits for d to pass, unless interrupted comes true first. It leaves no timer running.
func sleep(ctx workflow.Context, d time.Duration, summary string, interrupted func() bool) (elapsed bool, err error) {
	if interrupted() {
		return false, nil
	}
	timerCtx, cancel := workflow.WithCancel(ctx)
	defer cancel()
	timer := workflow.NewTimerWithOptions(timerCtx, d, workflow.TimerOptions{Summary: summary})
	err = workflow.Await(ctx, func() bool { return timer.IsReady() || interrupted() })
	if err == nil {
		err = ctx.Err()
	}
	return err == nil && !interrupted(), err
}

// sleepUntil is sleep up to a deadline.
func sleepUntil(ctx workflow.Context, deadline time.Time, summary string, interrupted func() bool) (bool, error) {
	return sleep(ctx, timeUntil(ctx, deadline), summary, interrupted)
}

// timeUntil is the time left to a deadline. It is always a little, so that a worker whose clock is
// behind the server's does not spin.
func timeUntil(ctx workflow.Context, deadline time.Time) time.Duration {
	const least = 250 * time.Millisecond
	return max(deadline.Sub(workflow.Now(ctx)), least)
}

func formatTime(t time.Time) string { return t.UTC().Format("2006-01-02 15:04:05 UTC") }
