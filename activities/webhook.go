package activities

import (
	"context"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/seatshare/seatshare/internal/webhook"
)

const (
	webhooksPerBatch = 200
	// callsPerEndpoint is how many calls an endpoint gets at a time.
	callsPerEndpoint = 8
	// webhookBatchTime is how long new calls are started, so that a slow endpoint's turn ends.
	webhookBatchTime = 5 * time.Second
)

// SendWebhooks calls an endpoint with the webhooks that are due, and returns when the next one is,
// or nil. One subscription's go in order, but one that fails holds up no other.
func (a *Activities) SendWebhooks(ctx context.Context, endpointID string) (next *time.Time, err error) {
	due, err := a.Store.ListDueDeliveries(ctx, endpointID, webhooksPerBatch)
	if err != nil {
		return nil, err
	}
	var calls errgroup.Group
	calls.SetLimit(callsPerEndpoint)
	turnEnds := time.Now().Add(webhookBatchTime)
	for _, lane := range groupBySubscription(due) {
		calls.Go(func() (err error) {
			for i := 0; i < len(lane) && err == nil && time.Now().Before(turnEnds); i++ {
				err = a.sendWebhook(ctx, &lane[i])
			}
			return err
		})
	}
	if err := calls.Wait(); err != nil {
		return nil, err
	}
	return a.Store.FindNextDeliveryTime(ctx, endpointID)
}

func (a *Activities) sendWebhook(ctx context.Context, w *webhook.Delivery) (err error) {
	// An endpoint that this worker lacks is gone, or is new in a release that is still rolling out.
	attempt := webhook.Attempt{Failure: "not_configured"}
	if endpoint := a.Endpoints.Find(w.EndpointID); endpoint != nil {
		if attempt, err = endpoint.Send(ctx, &w.Event); err != nil {
			return err
		}
	}
	w.Record(attempt, a.Store.Now(), a.MaxWebhookWait)
	if w.Status == webhook.Failed {
		a.Log.WarnContext(ctx, "gave up on a webhook", "endpoint", w.EndpointID, "event", w.Event.ID, "failure", w.LastAttempt.Failure, "status", w.LastAttempt.ResponseStatus)
	}
	return a.Store.SaveAttempt(ctx, w)
}

// groupBySubscription splits webhooks into lanes, keeping their order within and among the lanes.
func groupBySubscription(webhooks []webhook.Delivery) (lanes [][]webhook.Delivery) {
	index := map[string]int{}
	for _, w := range webhooks {
		i, ok := index[w.Event.SubscriptionID]
		if !ok {
			i, lanes = len(lanes), append(lanes, nil)
			index[w.Event.SubscriptionID] = i
		}
		lanes[i] = append(lanes[i], w)
	}
	return lanes
}
