package workflows

import (
	"context"
	"errors"
	"fmt"
	"time"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/temporal"

	"github.com/seatshare/seatshare/internal/domain"
)

// The statuses of a Reconciliation.
const (
	ReconciliationRunning   = "running"
	ReconciliationCompleted = "completed"
	ReconciliationFailed    = "failed"
)

// Reconciliation is a run of Reconcile as it stands.
type Reconciliation struct {
	Progress
	Status string
	// Begun reports that a worker has done the first page.
	Begun bool
	// Trouble is why the step under way is being tried again or, once the run is over, why it failed.
	Trouble string
}

func reconciliationWorkflowID(id string) string { return "reconcile/" + id }

// Reconcile starts a reconciliation under that id, unless there has been one.
func (c *Client) Reconcile(ctx context.Context, id string) error {
	ctx, cancel := context.WithTimeout(failFast(ctx), c.Wait)
	defer cancel()
	options := c.startOptions(reconciliationWorkflowID(id), "Reconciliation on request", domain.Scope{})
	options.WorkflowIDReusePolicy = enums.WORKFLOW_ID_REUSE_POLICY_REJECT_DUPLICATE
	if _, err := c.Temporal.ExecuteWorkflow(ctx, options, ReconcileWorkflow, Progress{}); err != nil {
		return fmt.Errorf("start a reconciliation: %w", err)
	}
	return nil
}

// Reconciliation says how the reconciliation with that id stands.
func (c *Client) Reconciliation(ctx context.Context, id string) (r Reconciliation, err error) {
	ctx, cancel := context.WithTimeout(failFast(ctx), c.Wait)
	defer cancel()
	run, err := c.Temporal.DescribeWorkflow(ctx, reconciliationWorkflowID(id), "")
	if errors.As(err, new(*serviceerror.NotFound)) {
		return r, domain.Refuse(domain.NotFound)
	} else if err != nil {
		return r, fmt.Errorf("look for a reconciliation: %w", err)
	}
	err = run.GetMemoValue(progressMemo, &r.Progress)
	if r.Begun = err == nil; !r.Begun && !errors.Is(err, temporal.ErrNoData) {
		return r, fmt.Errorf("read a reconciliation's progress: %w", err)
	}
	for _, step := range run.RawResponse.GetPendingActivities() {
		r.Trouble = step.GetLastFailure().GetMessage()
	}
	switch run.Status {
	case enums.WORKFLOW_EXECUTION_STATUS_RUNNING, enums.WORKFLOW_EXECUTION_STATUS_CONTINUED_AS_NEW:
		r.Status = ReconciliationRunning
	case enums.WORKFLOW_EXECUTION_STATUS_COMPLETED:
		r.Status = ReconciliationCompleted
	default:
		r.Status, r.Trouble = ReconciliationFailed, "its workflow ended as "+run.Status.String()
		if cause, ok := errors.AsType[*temporal.ApplicationError](c.Temporal.GetWorkflow(ctx, reconciliationWorkflowID(id), "").Get(ctx, nil)); ok {
			r.Trouble = cause.Message()
		}
	}
	return r, nil
}

// ReconciliationSchedule is the id of the daily Schedule.
func (c *Client) ReconciliationSchedule() string { return c.TaskQueue + "-reconcile" }

// ScheduleReconciliation creates the daily Schedule. One that exists stays as the operator has left it.
func (c *Client) ScheduleReconciliation(ctx context.Context) error {
	_, err := c.Temporal.ScheduleClient().Create(ctx, client.ScheduleOptions{
		ID: c.ReconciliationSchedule(),
		Spec: client.ScheduleSpec{
			Intervals: []client.ScheduleIntervalSpec{{Every: 24 * time.Hour, Offset: 3 * time.Hour}},
			Jitter:    time.Hour,
		},
		Overlap: enums.SCHEDULE_OVERLAP_POLICY_SKIP,
		Action: &client.ScheduleWorkflowAction{
			ID: reconciliationWorkflowID(c.TaskQueue + "-daily"), Workflow: ReconcileWorkflow, Args: []any{Progress{}},
			TaskQueue: c.TaskQueue, StaticSummary: "Daily reconciliation",
		},
	})
	if err != nil && !errors.Is(err, temporal.ErrScheduleAlreadyRunning) {
		return fmt.Errorf("schedule the daily reconciliation: %w", err)
	}
	return nil
}
