package workflows

import (
	"fmt"
	"time"

	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
)

// Bulk invites a list of people. It first decides every row, and then starts the invitations' workflows
// only as fast as their mail goes out. Starting them all at once would delay every other group.
func (w *Workflows) Bulk(ctx workflow.Context, id string) error {
	if err := w.decideBulkRows(ctx, id); err != nil {
		return err
	}
	const shortestPause = 250 * time.Millisecond
	pause, queuedBefore := shortestPause, 0
	for !workflow.GetInfo(ctx).GetContinueAsNewSuggested() {
		queued, err := runLocal(ctx, w.unlimitedRetries(), "Start the next invitations", activities.StartInvitations, id)
		if err != nil {
			return err
		}
		if queued == 0 {
			return nil
		}
		if queued == queuedBefore {
			pause = max(min(2*pause, w.MaxRetryInterval), shortestPause) // No mail has gone out, so the pause grows.
		} else {
			pause, queuedBefore = shortestPause, queued
		}
		workflow.SetCurrentDetails(ctx, fmt.Sprintf("Every row is decided. %d invitations wait their turn to be mailed.", queued))
		if _, err := sleep(ctx, pause, "Let the mail go out", func() bool { return false }); err != nil {
			return err
		}
	}
	return workflow.NewContinueAsNewError(ctx, BulkWorkflow, id)
}

// decideBulkRows invites or refuses every row of a list, one batch at a time.
func (w *Workflows) decideBulkRows(ctx workflow.Context, id string) error {
	ctx = workflow.WithActivityOptions(ctx, workflow.ActivityOptions{
		StartToCloseTimeout: time.Minute, HeartbeatTimeout: heartbeatTimeout,
		RetryPolicy: w.unlimitedRetries().policy(), Summary: "Decide the next rows",
	})
	workflow.SetCurrentDetails(ctx, "Deciding on the next rows.")
	for {
		progress, err := runActivity(ctx, activities.InviteRows, id)
		if err != nil {
			return err
		}
		workflow.SetCurrentDetails(ctx, fmt.Sprintf("%d of %d rows decided.", progress.Done, progress.Total))
		if progress.Done == progress.Total {
			return nil
		}
	}
}
