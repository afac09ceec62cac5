package activities

import (
	"context"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/seatshare/seatshare/internal/webhook"
)

const (
	webhooksPerBatch = 200
	// callsPerEndpoint is how many requests an endpoint gets at once.
	callsPerEndpoint = 8
	// webhookBatchTime is how long a batch keeps starting requests. It makes the activity end in time
	// when an endpoint is slow.
	webhookBatchTime = 5 * time.Second
)

// SendWebhooks sends an endpoint a batch of the deliveries that are due. It returns when the next one
// is due, or nil if none is pending. The events of one subscription are attempted in order, but one
// that fails does not hold back the later ones.
func (a *Activities) SendWebhooks(ctx context.Context, endpointID string) (next *time.Time, err error) {
	due, err := a.Store.ListDueDeliveries(ctx, endpointID, webhooksPerBatch)
	if err != nil {
		return nil, err
	}
	var calls errgroup.Group
	calls.SetLimit(callsPerEndpoint)
	deadline := time.Now().Add(webhookBatchTime)
	for _, queue := range groupBySubscription(due) {
		calls.Go(func() error {
			for i := 0; i < len(queue) && time.Now().Before(deadline); i++ {
				if err := a.sendWebhook(ctx, &queue[i]); err != nil {
					return err
				}
			}
			return nil
		})
	}
	if err := calls.Wait(); err != nil {
		return nil, err
	}
	return a.Store.FindNextDeliveryTime(ctx, endpointID)
}

func (a *Activities) sendWebhook(ctx context.Context, d *webhook.Delivery) (err error) {
	// If this worker does not know the endpoint, it was removed from the settings, or was added in a
	// deployment that has not reached this worker yet. That counts as a failed attempt.
	attempt := webhook.Attempt{Failure: "not_configured"}
	if endpoint := a.Endpoints.Find(d.EndpointID); endpoint != nil {
		if attempt, err = endpoint.Send(ctx, &d.Event); err != nil {
			return err
		}
	}
	d.Record(attempt, a.Store.Now(), a.MaxWebhookWait)
	if d.Status == webhook.Failed {
		a.Log.WarnContext(ctx, "gave up on a webhook", "endpoint", d.EndpointID, "event", d.Event.ID, "failure", d.LastAttempt.Failure, "status", d.LastAttempt.ResponseStatus)
	}
	return a.Store.SaveAttempt(ctx, d)
}

// groupBySubscription splits deliveries into one queue for each subscription. The queues are in the
// order of their first deliveries, and each keeps the order of its own.
func groupBySubscription(deliveries []webhook.Delivery) (queues [][]webhook.Delivery) {
	index := map[string]int{}
	for _, d := range deliveries {
		i, ok := index[d.Event.SubscriptionID]
		if !ok {
			i, queues = len(queues), append(queues, nil)
			index[d.Event.SubscriptionID] = i
		}
		queues[i] = append(queues[i], d)
	}
	return queues
}
