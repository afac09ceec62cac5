package workflows

import (
	"fmt"
	"time"

	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
)

// Bulk goes through a list of people to invite: decide every row, then start the invitations'
// workflows as fast as their mail goes out. Started all at once, they would hold up every other group.
func (w *Workflows) Bulk(ctx workflow.Context, id string) error {
	const shortestPause = 250 * time.Millisecond
	ctx = workflow.WithActivityOptions(ctx, workflow.ActivityOptions{
		StartToCloseTimeout: time.Minute, HeartbeatTimeout: heartbeatTimeout,
		RetryPolicy: w.unlimitedRetries().policy(), Summary: "Decide the next rows",
	})
	workflow.SetCurrentDetails(ctx, "Deciding on the next rows.")
	for decided := false; !decided; {
		var progress activities.BulkProgress
		if err := workflow.ExecuteActivity(ctx, act.InviteRows, id).Get(ctx, &progress); err != nil {
			return err
		}
		workflow.SetCurrentDetails(ctx, fmt.Sprintf("%d of %d rows decided.", progress.Done, progress.Total))
		decided = progress.Done == progress.Total
	}
	for pause, before := shortestPause, 0; !workflow.GetInfo(ctx).GetContinueAsNewSuggested(); {
		queued, err := runLocal(ctx, w.unlimitedRetries(), "Start the next invitations", act.StartInvitations, id)
		if err != nil || queued == 0 {
			return err
		}
		if pause = max(min(2*pause, w.MaxRetryInterval), shortestPause); queued != before {
			pause, before = shortestPause, queued
		}
		workflow.SetCurrentDetails(ctx, fmt.Sprintf("Every row is decided. %d invitations wait their turn to be mailed.", queued))
		if _, err := sleep(ctx, pause, "Let the mail go out", func() bool { return false }); err != nil {
			return err
		}
	}
	return workflow.NewContinueAsNewError(ctx, BulkWorkflow, id)
}
