package domain

import "time"

// WebhookPatience is how long a webhook is tried, from when it was queued.
const WebhookPatience = 3 * 24 * time.Hour

// WebhookStatus is where a webhook is in its life.
type WebhookStatus string

// The statuses of a webhook.
const (
	WebhookPending   WebhookStatus = "pending"
	WebhookDelivered WebhookStatus = "delivered"
	WebhookFailed    WebhookStatus = "failed"
)

// Attempt is what came of one call to an endpoint.
type Attempt struct {
	// ResponseStatus is 0 if no answer came.
	ResponseStatus int
	// Failure is empty if the endpoint took the event.
	Failure string
}

// Webhook is one event on its way to one of the host's endpoints.
type Webhook struct {
	EndpointID string
	// Position is the event's.
	Position int64
	Event    Event `gorm:"-"`
	Status   WebhookStatus
	// Attempts counts the calls since QueuedAt, and Attempt is the last of them.
	Attempts int
	Attempt
	LastAttemptAt *time.Time
	// NextAttemptAt is set while the webhook is pending.
	NextAttemptAt *time.Time
	// QueuedAt starts again with a replay.
	QueuedAt time.Time
}

// Record takes in an attempt. After a failure the wait doubles from a second up to maxWait, and the
// last attempt comes as patience runs out.
func (w *Webhook) Record(attempt Attempt, now time.Time, maxWait time.Duration) {
	w.Attempts++
	w.Attempt, w.LastAttemptAt, w.NextAttemptAt = attempt, &now, nil
	left := w.QueuedAt.Add(WebhookPatience).Sub(now)
	switch {
	case attempt.Failure == "":
		w.Status = WebhookDelivered
	case left <= 0:
		w.Status = WebhookFailed
	default:
		const beyondAnyWait = 20 // doublings; many more would overflow
		w.NextAttemptAt = new(now.Add(min(time.Second<<min(w.Attempts-1, beyondAnyWait), maxWait, left)))
	}
}
