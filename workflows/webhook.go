package workflows

import (
	"time"

	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
)

// Webhooks delivers the events of one endpoint, each when it is due. It runs one activity at a time,
// so an endpoint that hangs occupies one worker slot however many deliveries wait for it.
func (w *Workflows) Webhooks(ctx workflow.Context, endpointID string) error {
	wake := listenForWakes(ctx)
	return continuation{workflow: WebhooksWorkflow, id: endpointID}.run(ctx, func(ctx workflow.Context) error {
		return w.deliverUntilIdle(ctx, endpointID, wake)
	})
}

func (w *Workflows) deliverUntilIdle(ctx workflow.Context, endpointID string, wake *wakeSignal) error {
	const endpointIdleTimeout = time.Minute
	sendCtx := workflow.WithActivityOptions(ctx, workflow.ActivityOptions{
		StartToCloseTimeout: 2 * time.Minute, HeartbeatTimeout: heartbeatTimeout,
		RetryPolicy: w.unlimitedRetries().policy(), Summary: "Send the webhooks that are due",
		// A batch that is under way must end before a new run starts, or both would send it.
		WaitForCancellation: true,
	})
	// Every run starts by sending what is due, so continuing as new loses nothing if a wake is unread.
	for !workflow.GetInfo(ctx).GetContinueAsNewSuggested() {
		wake.pending = false
		workflow.SetCurrentDetails(ctx, "Calling the endpoint.")
		next, err := runActivity(sendCtx, activities.SendWebhooks, endpointID)
		if err != nil {
			return err
		}
		if next != nil {
			workflow.SetCurrentDetails(ctx, "The endpoint has webhooks left to take. Next attempt at "+formatTime(*next)+".")
			if _, err := sleepUntil(ctx, *next, "Try again", wake.isPending); err != nil {
				return err
			}
			continue
		}
		workflow.SetCurrentDetails(ctx, "Nothing is pending. Waiting for events.")
		if _, err := sleep(ctx, endpointIdleTimeout, "End if no event comes", wake.isPending); err != nil {
			return err
		}
		if wake.canFinish(ctx) {
			workflow.SetCurrentDetails(ctx, "Ended while idle. The next event starts a new run.")
			return nil
		}
	}
	return workflow.NewContinueAsNewError(ctx, WebhooksWorkflow, endpointID)
}
