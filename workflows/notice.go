package workflows

import (
	"fmt"

	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
)

// Notice mails one notice from the mail outbox to its recipients, a page at a time. It is a workflow of
// its own so that a mail outage delays no invitation and no subscription.
func (w *Workflows) Notice(ctx workflow.Context, id string) error {
	workflow.SetCurrentDetails(ctx, "Waiting for the mail server to take the messages. Pending Activities shows its last answer.")
	for !workflow.GetInfo(ctx).GetContinueAsNewSuggested() {
		progress, err := runActivity(w.withMailOptions(ctx, "Mail the next recipients"), activities.SendNotice, id)
		if err != nil {
			return err
		}
		workflow.SetCurrentDetails(ctx, fmt.Sprintf("Notice %s: %d of %d recipients done.", progress.Kind, progress.Sent, progress.Recipients))
		if progress.Sent >= progress.Recipients {
			return nil
		}
	}
	return workflow.NewContinueAsNewError(ctx, NoticeWorkflow, id)
}
