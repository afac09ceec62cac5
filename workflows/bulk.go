package workflows

import (
	"fmt"

	"go.temporal.io/sdk/workflow"
)

// Bulk goes through a list of people to invite, a few rows at a time. Each invitation that it makes
// has a workflow of its own.
func (w *Workflows) Bulk(ctx workflow.Context, id string) error {
	workflow.SetCurrentDetails(ctx, "Deciding on the next rows.")
	for !workflow.GetInfo(ctx).GetContinueAsNewSuggested() {
		progress, err := local(ctx, w.persistently(), "Invite the next rows", act.InviteRows, id)
		if err != nil {
			return err
		}
		workflow.SetCurrentDetails(ctx, fmt.Sprintf("%d of %d rows decided.", progress.Done, progress.Total))
		if progress.Done == progress.Total {
			return nil
		}
	}
	return workflow.NewContinueAsNewError(ctx, BulkWorkflow, id)
}
