package workflows

import (
	"context"
	"errors"
	"time"

	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"
)

// retryBudget says how long a step is retried.
type retryBudget struct {
	// total bounds all the tries together. Zero is for as long as it takes.
	total       time.Duration
	maxInterval time.Duration
}

// shortRetries is for a step that someone is waiting on: they get a 503 and may repeat the request.
var shortRetries = retryBudget{total: 6 * time.Second, maxInterval: time.Second}

// unlimitedRetries is for a step that must happen, however long an outage lasts.
func (w *Workflows) unlimitedRetries() retryBudget {
	return retryBudget{maxInterval: w.MaxRetryInterval}
}

func (p retryBudget) policy() *temporal.RetryPolicy {
	const first = 250 * time.Millisecond
	return &temporal.RetryPolicy{InitialInterval: first, BackoffCoefficient: 2, MaximumInterval: max(p.maxInterval, first)}
}

// runLocal runs a short database step inside the workflow task, which saves a round trip to Temporal.
func runLocal[In, Out any](ctx workflow.Context, p retryBudget, summary string, step func(context.Context, In) (Out, error), in In) (out Out, err error) {
	if p.total == 0 {
		p.total = 365 * 24 * time.Hour // left unset, the timeout of one try would cap them all
	}
	ctx = workflow.WithLocalActivityOptions(ctx, workflow.LocalActivityOptions{
		StartToCloseTimeout: 30 * time.Second, ScheduleToCloseTimeout: p.total, RetryPolicy: p.policy(), Summary: summary,
	})
	err = workflow.ExecuteLocalActivity(ctx, step, in).Get(ctx, &out)
	return out, err
}

// withMailOptions gives the options of a step that talks to the mail server. Such a step heartbeats, so a
// dead worker is noticed in seconds although a slow server may take minutes.
func (w *Workflows) withMailOptions(ctx workflow.Context, summary string) workflow.Context {
	return workflow.WithActivityOptions(ctx, workflow.ActivityOptions{
		TaskQueue:           MailQueue(workflow.GetInfo(ctx).TaskQueueName),
		StartToCloseTimeout: 10 * time.Minute, HeartbeatTimeout: heartbeatTimeout,
		RetryPolicy: w.unlimitedRetries().policy(), Summary: summary,
	})
}

// MailQueue is where mail waits apart from the other steps, so that a mail server that hangs takes no
// slot from billing or webhooks.
func MailQueue(taskQueue string) string { return taskQueue + "-mail" }

const heartbeatTimeout = 10 * time.Second

// runStripe runs a step that talks to Stripe. It is tried only a few times, since it holds the
// subscription's turn: the waiting out of an outage happens between turns.
func runStripe(ctx workflow.Context, summary string, step, in, out any) error {
	policy := shortRetries.policy()
	policy.MaximumAttempts = 3
	ctx = workflow.WithActivityOptions(ctx, workflow.ActivityOptions{
		StartToCloseTimeout: 90 * time.Second, HeartbeatTimeout: heartbeatTimeout, RetryPolicy: policy, Summary: summary,
	})
	return workflow.ExecuteActivity(ctx, step, in).Get(ctx, out)
}

// failureMessage is a step's own words for its failure, without the SDK's wrapping.
func failureMessage(err error) string {
	if failure, ok := errors.AsType[*temporal.ApplicationError](err); ok {
		return failure.Message()
	}
	return err.Error()
}
