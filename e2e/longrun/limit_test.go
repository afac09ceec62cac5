package longrun_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	sdk "go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/workflows"
)

// sleepingInvitation stands in for a run that an earlier release let reach the limit of Updates. Like
// such a run under today's worker, it continues as new as soon as a wake gives it a workflow task.
func sleepingInvitation(ctx workflow.Context, id string) error {
	err := workflow.SetUpdateHandler(ctx, workflows.AcceptUpdate, func(workflow.Context, activities.InvitationRequest) (activities.Outcome, error) {
		return activities.Outcome{}, nil
	})
	if err != nil {
		return err
	}
	workflow.GetSignalChannel(ctx, workflows.WakeSignal).Receive(ctx, nil)
	return workflow.NewContinueAsNewError(ctx, workflows.InvitationWorkflow, id)
}

func TestARequestWakesARunThatHasReachedTheLimit(t *testing.T) {
	client := harness.New(t, temporalWith(t, fewUpdates...), harness.NoWorker).App.Workflows
	standIn := sdk.New(client.Temporal, client.TaskQueue, sdk.Options{})
	standIn.RegisterWorkflowWithOptions(sleepingInvitation, workflow.RegisterOptions{Name: workflows.InvitationWorkflow})
	require.NoError(t, standIn.Start())
	defer standIn.Stop()

	flood(t, 1, "", func() error {
		return client.UpdateInvitation(t.Context(), domain.Scope{}, workflows.AcceptUpdate, activities.InvitationRequest{InvitationID: "inv_1"})
	})
}
