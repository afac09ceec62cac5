package workflows

import (
	"context"

	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
)

// JoinLink checks one use of a join link as an acceptance is checked, and admits the user.
func (w *Workflows) JoinLink(ctx workflow.Context, in activities.JoinLinkUse) (activities.Outcome, error) {
	workflow.SetCurrentDetails(ctx, "Waiting for Postgres.")
	defer workflow.SetCurrentDetails(ctx, "Done.")
	return runLocal(ctx, w.unlimitedRetries(), "Check the seats and admit", activities.UseJoinLink, in)
}

// UseJoinLink starts a JoinLink workflow and waits for its result. Each use has a workflow of its own, so
// a link that many people open at once is not held to Temporal's limits on one run.
func (c *Client) UseJoinLink(ctx context.Context, scope domain.Scope, in activities.JoinLinkUse) error {
	options := c.startOptions("join-link/"+in.ID("use"), "A use of a join link", scope)
	options.StaticDetails = "One transaction, which checks the link and the seats. The bill follows in the Subscription workflow."
	return c.runToEnd(ctx, options, JoinLinkWorkflow, in)
}
