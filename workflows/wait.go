package workflows

import (
	"cmp"
	"fmt"
	"time"

	"go.temporal.io/sdk/workflow"
)

// wakeSignal receives the wake signals of one run.
type wakeSignal struct {
	// pending is true if the workflow must read its row again. A signal sets it, and so can the
	// workflow itself. The workflow clears it just before it reads.
	pending bool
	signals workflow.ReceiveChannel
	// firstCause explains the first of the signals since takeCause was last called, and received counts them.
	firstCause string
	received   int
}

func listenForWakes(ctx workflow.Context) *wakeSignal {
	s := &wakeSignal{signals: workflow.GetSignalChannel(ctx, WakeSignal)}
	workflow.Go(ctx, func(ctx workflow.Context) {
		// An operator may send the signal by hand with any payload, and one that cannot be decoded would be dropped.
		for payload := any(nil); s.signals.Receive(ctx, &payload); payload = nil {
			cause, _ := payload.(string)
			s.wakeBecause(cmp.Or(cause, "A wake signal"))
		}
	})
	return s
}

// wakeBecause makes the workflow read its row again, and keeps the cause for the Temporal UI.
func (s *wakeSignal) wakeBecause(cause string) {
	s.pending, s.firstCause = true, cmp.Or(s.firstCause, cause)
	s.received++
}

// takeCause returns why the workflow has been woken since the last call, or "" if it has not been.
func (s *wakeSignal) takeCause() string {
	cause := s.firstCause
	if s.received > 1 {
		cause += fmt.Sprintf(", and %d more", s.received-1)
	}
	s.firstCause, s.received = "", 0
	return clipSummary(cause)
}

func (s *wakeSignal) isPending() bool { return s.pending }

// canFinish reports whether the run can end now without losing a wake or an Update.
func (s *wakeSignal) canFinish(ctx workflow.Context) bool {
	return !s.pending && s.signals.Len() == 0 && workflow.AllHandlersFinished(ctx)
}

// awaitHandlers waits until no Update is running. That includes an Update that started the run.
func awaitHandlers(ctx workflow.Context) error {
	return workflow.Await(ctx, func() bool { return workflow.AllHandlersFinished(ctx) })
}

// sleep waits until d has passed or interrupted returns true, and reports whether it was d that
// passed. It leaves no timer running. The summary labels the timer in the Temporal UI.
func sleep(ctx workflow.Context, d time.Duration, summary string, interrupted func() bool) (elapsed bool, err error) {
	if interrupted() {
		return false, nil
	}
	timerCtx, cancel := workflow.WithCancel(ctx)
	defer cancel()
	timer := workflow.NewTimerWithOptions(timerCtx, d, workflow.TimerOptions{Summary: summary})
	if err := workflow.Await(ctx, func() bool { return timer.IsReady() || interrupted() }); err != nil {
		return false, err
	}
	// Cancelling the workflow also makes the timer ready.
	if err := ctx.Err(); err != nil {
		return false, err
	}
	return !interrupted(), nil
}

// sleepUntil is like sleep, but waits until a deadline.
func sleepUntil(ctx workflow.Context, deadline time.Time, summary string, interrupted func() bool) (bool, error) {
	return sleep(ctx, timeUntil(ctx, deadline), summary, interrupted)
}

// timeUntil returns the time left until a deadline, but never less than a short minimum. If the
// worker's clock is behind Temporal's, an activity may find that the deadline has not come yet, and
// without the minimum the workflow would run it again in a tight loop.
func timeUntil(ctx workflow.Context, deadline time.Time) time.Duration {
	const minimum = 250 * time.Millisecond
	return max(deadline.Sub(workflow.Now(ctx)), minimum)
}

// formatTime formats a time for the details that the Temporal UI shows.
func formatTime(t time.Time) string { return t.UTC().Format("2006-01-02 15:04:05 UTC") }
