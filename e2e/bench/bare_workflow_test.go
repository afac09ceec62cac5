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
	sdk "go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/worker"
	"github.com/seatshare/seatshare/workflows"
)

const bareQueue = "bare"

// bare runs the baselines of the writes: workflows that do nothing, on the rig's Temporal.
type bare struct {
	temporal client.Client
	// ran announces the id of a workflow when its activity runs.
	ran arrivals
}

// bareWorker connects and polls as Seatshare does, so that no tuning of those counts in its favour.
func (r *rig) bareWorker(b *testing.B) *bare {
	b.Helper()
	connection, err := workflows.NewClient(client.Options{
		HostPort: r.TemporalAddress, Logger: log.NewStructuredLogger(slog.New(slog.DiscardHandler)),
	}, bareQueue, workflows.LongestWait)
	require.NoError(b, err)
	base := &bare{temporal: connection.Temporal}
	b.Cleanup(base.temporal.Close)
	w := sdk.New(base.temporal, bareQueue, sdk.Options{MaxConcurrentWorkflowTaskPollers: worker.Pollers, MaxConcurrentActivityTaskPollers: worker.Pollers})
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
	if _, dropped := errors.AsType[*serviceerror.WorkflowNotReady](err); dropped { // it met the end of the activity
		return base.update(ctx, id)
	}
	if err != nil {
		return err
	}
	return handle.Get(ctx, nil)
}

func (base *bare) lifecycles(ctx context.Context) func() error {
	return staggered(func() (func() error, error) {
		id := domain.NewID("bare")
		ran := base.ran.expect(id)
		if err := base.updateWithStart(ctx, id, shape{Activity: true}); err != nil {
			return nil, err
		}
		return func() error { return base.update(ctx, id) }, ran()
	})
}

// signal returns once the signal has had its effect.
func (base *bare) signal(ctx context.Context, id string) error {
	ran := base.ran.expect(id)
	if _, err := base.temporal.SignalWithStartWorkflow(ctx, id, "signal", nil, bareOptions(id), base.Signalled); err != nil {
		return err
	}
	return ran()
}
