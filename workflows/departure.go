package workflows

import (
	"fmt"

	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
)

// Way says which kind of departure to run.
type Way string

// The kinds of departure.
const (
	ByRemoval   Way = "remove"
	ByUnlinking Way = "unlink"
	ByClosing   Way = "close_group"
	ByDeletion  Way = "delete_user"
)

// Departure removes someone from a group, closes a group or deletes a user, in one transaction. That
// transaction also wakes the subscription's workflow to update the bill, and queues the mail.
func (w *Workflows) Departure(ctx workflow.Context, way Way, in activities.Departure) (activities.Outcome, error) {
	workflow.SetCurrentDetails(ctx, "Waiting for Postgres.")
	defer workflow.SetCurrentDetails(ctx, "Done.")
	switch way {
	case ByRemoval:
		return runLocal(ctx, w.unlimitedRetries(), "Take the member out", activities.RemoveMember, in)
	case ByUnlinking:
		return runLocal(ctx, w.unlimitedRetries(), "Unlink, and end both sides' invitations", activities.Unlink, in)
	case ByClosing:
		return runLocal(ctx, w.unlimitedRetries(), "Close the group", activities.CloseGroup, in)
	case ByDeletion:
		return runLocal(ctx, w.unlimitedRetries(), "End memberships, close groups and erase", activities.DeleteUser, in)
	}
	return activities.Outcome{}, fmt.Errorf("unknown way of departure %q", way)
}
