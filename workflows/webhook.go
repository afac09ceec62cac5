package workflows

import (
	"time"

	"go.temporal.io/sdk/workflow"
)

// Webhooks delivers one endpoint's webhooks, each when it is due. It runs one activity at a time,
// so an endpoint that hangs takes one of the worker's slots however many webhooks wait for it.
func (w *Workflows) Webhooks(ctx workflow.Context, endpointID string) error {
	const linger = time.Minute
	bell := listenForWakes(ctx)
	rung := func() bool { return bell.pending }
	sending := workflow.WithActivityOptions(ctx, workflow.ActivityOptions{
		StartToCloseTimeout: 2 * time.Minute, HeartbeatTimeout: heartbeatTimeout,
		RetryPolicy: w.unlimitedRetries().policy(), Summary: "Send the webhooks that are due",
	})
	// A new run starts by looking, so a wake that this one leaves unread is not lost.
	for !workflow.GetInfo(ctx).GetContinueAsNewSuggested() {
		bell.pending = false
		workflow.SetCurrentDetails(ctx, "Calling the endpoint.")
		var next *time.Time
		err := workflow.ExecuteActivity(sending, act.SendWebhooks, endpointID).Get(ctx, &next)
		switch {
		case err != nil:
		case next != nil:
			workflow.SetCurrentDetails(ctx, "The endpoint has webhooks left to take. Next attempt at "+formatTime(*next)+".")
			_, err = sleepUntil(ctx, *next, "Try again", rung)
		default:
			workflow.SetCurrentDetails(ctx, "Nothing is pending. Waiting for events.")
			if _, err = sleep(ctx, linger, "End if no event comes", rung); err == nil && bell.canFinish(ctx) {
				return nil
			}
		}
		if err != nil {
			return err
		}
	}
	return workflow.NewContinueAsNewError(ctx, WebhooksWorkflow, endpointID)
}
