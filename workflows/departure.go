package workflows

import (
	"fmt"

	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
)

// Way is how a departure happens.
type Way string

// The ways.
const (
	ByRemoval   Way = "remove"
	ByUnlinking Way = "unlink"
	ByClosing   Way = "close_group"
	ByDeletion  Way = "delete_user"
)

// Departure takes someone out of a group, closes a group or deletes a user. The transaction that
// does so also wakes the subscription's workflow for the bill, and a Notice for each mail.
func (w *Workflows) Departure(ctx workflow.Context, way Way, in activities.Departure) (activities.Outcome, error) {
	workflow.SetCurrentDetails(ctx, "Waiting for Postgres.")
	defer workflow.SetCurrentDetails(ctx, "Done.")
	switch way {
	case ByRemoval:
		return runLocal(ctx, w.unlimitedRetries(), "Take the member out", act.RemoveMember, in)
	case ByUnlinking:
		return runLocal(ctx, w.unlimitedRetries(), "Unlink, and end both sides' invitations", act.Unlink, in)
	case ByClosing:
		return runLocal(ctx, w.unlimitedRetries(), "Close the group", act.CloseGroup, in)
	case ByDeletion:
		return runLocal(ctx, w.unlimitedRetries(), "End memberships, close groups and erase", act.DeleteUser, in)
	}
	return activities.Outcome{}, fmt.Errorf("unknown way of departure %q", way)
}
