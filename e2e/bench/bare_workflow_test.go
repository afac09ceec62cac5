package bench_test

import (
	"context"
	"errors"
	"log/slog"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/log"
	"go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"
)

const bareQueue = "bare"

// bare runs the baselines of the writes: workflows that do nothing, on the rig's Temporal.
type bare struct {
	temporal client.Client
	// ran announces the id of a workflow when its activity runs.
	ran arrivals
}

func (r *rig) bareWorker(b *testing.B) *bare {
	b.Helper()
	temporal, err := client.Dial(client.Options{HostPort: r.TemporalAddress, Logger: log.NewStructuredLogger(slog.New(slog.DiscardHandler))})
	require.NoError(b, err)
	b.Cleanup(temporal.Close)
	base := &bare{temporal: temporal}
	w := worker.New(temporal, bareQueue, worker.Options{})
	w.RegisterWorkflow(base.TwoUpdates)
	w.RegisterWorkflow(base.Signalled)
	w.RegisterActivity(base.Announce)
	require.NoError(b, w.Start())
	b.Cleanup(w.Stop)
	return base
}

// shape says what a run of TwoUpdates does besides.
type shape struct {
	// LocalActivities puts one in each Update, and Activity one between them.
	LocalActivities, Activity bool
}

// TwoUpdates ends with its second Update, as an invitation does with its acceptance.
func (base *bare) TwoUpdates(ctx workflow.Context, s shape) error {
	updates := 0
	err := workflow.SetUpdateHandler(ctx, "update", func(ctx workflow.Context) error {
		defer func() { updates++ }()
		if !s.LocalActivities {
			return nil
		}
		ctx = workflow.WithLocalActivityOptions(ctx, workflow.LocalActivityOptions{StartToCloseTimeout: time.Minute})
		return workflow.ExecuteLocalActivity(ctx, base.Announce, "").Get(ctx, nil)
	})
	if err == nil && s.Activity {
		err = base.announce(ctx)
	}
	return errors.Join(err, workflow.Await(ctx, func() bool { return updates == 2 }))
}

// Signalled runs one activity for each signal.
func (base *bare) Signalled(ctx workflow.Context) (err error) {
	for signals := workflow.GetSignalChannel(ctx, "signal"); err == nil && signals.Receive(ctx, nil); {
		err = base.announce(ctx)
	}
	return err
}

func (base *bare) announce(ctx workflow.Context) error {
	ctx = workflow.WithStartToCloseTimeout(ctx, time.Minute)
	return workflow.ExecuteActivity(ctx, base.Announce, workflow.GetInfo(ctx).WorkflowExecution.ID).Get(ctx, nil)
}

// Announce is the activity.
func (base *bare) Announce(_ context.Context, id string) error {
	base.ran.announce(id)
	return nil
}

func bareOptions(id string) client.StartWorkflowOptions {
	return client.StartWorkflowOptions{ID: id, TaskQueue: bareQueue, WorkflowIDConflictPolicy: enums.WORKFLOW_ID_CONFLICT_POLICY_USE_EXISTING}
}

func (base *bare) updateWithStart(ctx context.Context, id string, s shape) error {
	handle, err := base.temporal.UpdateWithStartWorkflow(ctx, client.UpdateWithStartWorkflowOptions{
		StartWorkflowOperation: base.temporal.NewWithStartWorkflowOperation(bareOptions(id), base.TwoUpdates, s),
		UpdateOptions:          client.UpdateWorkflowOptions{UpdateName: "update", WaitForStage: client.WorkflowUpdateStageCompleted},
	})
	if err != nil {
		return err
	}
	return handle.Get(ctx, nil)
}

func (base *bare) update(ctx context.Context, id string) error {
	handle, err := base.temporal.UpdateWorkflow(ctx, client.UpdateWorkflowOptions{
		WorkflowID: id, UpdateName: "update", WaitForStage: client.WorkflowUpdateStageCompleted,
	})
	if err != nil {
		return err
	}
	return handle.Get(ctx, nil)
}

// lifecycle sends the second Update as soon as the activity runs, as an invitee here accepts as soon
// as the mail comes. Temporal drops an Update that meets the activity's end, so it is repeated.
func (base *bare) lifecycle(ctx context.Context, id string) error {
	ran := base.ran.expect(id)
	if err := base.updateWithStart(ctx, id, shape{Activity: true}); err != nil {
		return err
	}
	if err := ran(); err != nil {
		return err
	}
	for {
		err := base.update(ctx, id)
		if _, dropped := errors.AsType[*serviceerror.WorkflowNotReady](err); !dropped {
			return err
		}
	}
}

// signal returns once the signal has had its effect.
func (base *bare) signal(ctx context.Context, id string) error {
	ran := base.ran.expect(id)
	if _, err := base.temporal.SignalWithStartWorkflow(ctx, id, "signal", nil, bareOptions(id), base.Signalled); err != nil {
		return err
	}
	return ran()
}
