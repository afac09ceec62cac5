package workflows

import (
	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
)

// JoinLink checks one use of a join link as an acceptance is checked, and admits the user.
func (w *Workflows) JoinLink(ctx workflow.Context, in activities.JoinLinkUse) (activities.Outcome, error) {
	workflow.SetCurrentDetails(ctx, "Waiting for Postgres.")
	defer workflow.SetCurrentDetails(ctx, "Done.")
	return runLocal(ctx, w.unlimitedRetries(), "Check the seats and admit", activities.UseJoinLink, in)
}
