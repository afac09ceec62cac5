package workflows

import (
	"context"
	"errors"
	"time"

	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"
)

// patience says how long a step is retried.
type patience struct {
	// total bounds all the tries together. Zero is for as long as it takes.
	total       time.Duration
	maxInterval time.Duration
}

// briefly is for a step that someone is waiting on: they get a 503 and may repeat the request.
var briefly = patience{total: 6 * time.Second, maxInterval: time.Second}

// persistently is for a step that must happen, however long an outage lasts.
func (w *Workflows) persistently() patience { return patience{maxInterval: w.MaxRetryInterval} }

func (p patience) policy() *temporal.RetryPolicy {
	const first = 250 * time.Millisecond
	return &temporal.RetryPolicy{InitialInterval: first, BackoffCoefficient: 2, MaximumInterval: max(p.maxInterval, first)}
}

// local runs a short database step inside the workflow task, which saves a round trip to Temporal.
func local[In, Out any](ctx workflow.Context, p patience, summary string, step func(context.Context, In) (Out, error), in In) (out Out, err error) {
	if p.total == 0 {
		p.total = 365 * 24 * time.Hour // left unset, the timeout of one try would cap them all
	}
	ctx = workflow.WithLocalActivityOptions(ctx, workflow.LocalActivityOptions{
		StartToCloseTimeout: 30 * time.Second, ScheduleToCloseTimeout: p.total, RetryPolicy: p.policy(), Summary: summary,
	})
	err = workflow.ExecuteLocalActivity(ctx, step, in).Get(ctx, &out)
	return out, err
}

// mailing gives the options of a step that talks to the mail server. Such a step heartbeats, so a
// dead worker is noticed in seconds although a slow server may take minutes.
func (w *Workflows) mailing(ctx workflow.Context, summary string) workflow.Context {
	return workflow.WithActivityOptions(ctx, workflow.ActivityOptions{
		TaskQueue:           MailQueue(workflow.GetInfo(ctx).TaskQueueName),
		StartToCloseTimeout: 10 * time.Minute, HeartbeatTimeout: heartbeatTimeout,
		RetryPolicy: w.persistently().policy(), Summary: summary,
	})
}

// MailQueue is where mail waits apart from the other steps, so that a mail server that hangs takes no
// slot from billing or webhooks.
func MailQueue(taskQueue string) string { return taskQueue + "-mail" }

const heartbeatTimeout = 10 * time.Second

// stripe runs a step that talks to Stripe. It is tried only a few times, since it holds the
// subscription's turn: the waiting out of an outage happens between turns.
func stripe(ctx workflow.Context, summary string, step, in, out any) error {
	policy := briefly.policy()
	policy.MaximumAttempts = 3
	ctx = workflow.WithActivityOptions(ctx, workflow.ActivityOptions{
		StartToCloseTimeout: 90 * time.Second, HeartbeatTimeout: heartbeatTimeout, RetryPolicy: policy, Summary: summary,
	})
	return workflow.ExecuteActivity(ctx, step, in).Get(ctx, out)
}

// cause is a step's own words for its failure, without the SDK's wrapping.
func cause(err error) string {
	if failure, ok := errors.AsType[*temporal.ApplicationError](err); ok {
		return failure.Message()
	}
	return err.Error()
}
