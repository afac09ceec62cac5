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

// Reconciliation is the current state of a Reconcile workflow.
type Reconciliation struct {
	Progress
	Status string
	// Begun is true once a worker has finished the first page.
	Begun bool
	// Trouble is the error for which the current activity is being retried. Once the run is over, it is
	// the error that failed the run.
	Trouble string
}

func reconciliationWorkflowID(id string) string { return "reconcile/" + id }

// Reconcile starts a reconciliation with the given id. It does nothing if that id has been used before.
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

// Reconciliation returns the state of the reconciliation with the given id, or the refusal not_found.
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
	r.Begun = err == nil // The memo does not exist until a worker has done the first page.
	if err != nil && !errors.Is(err, temporal.ErrNoData) {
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

// ScheduleReconciliation creates the daily Schedule. If it exists already, it is left as it is, since
// the operator may have changed it.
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
