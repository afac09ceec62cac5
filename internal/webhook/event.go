package webhook

import (
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// Event is an entry in the audit trail as the host sees it, both in a webhook and in the API.
type Event struct {
	ID             string           `json:"id" example:"evt_k3n5x7q2w4m6b2c4d6f7g3h5j2"`
	Type           domain.EventType `json:"type" example:"member.joined"`
	Actor          string           `json:"actor" doc:"user:<id>, admin or system." example:"user:bob"`
	Program        *string          `json:"program"`
	GroupID        *string          `json:"group_id"`
	SubscriptionID *string          `json:"subscription_id"`
	Data           domain.EventData `json:"data" doc:"Ids, keys and numbers; never a name or an address." example:"{\"user_id\":\"bob\",\"role\":\"member\"}"`
	CreatedAt      time.Time        `json:"created_at"`
	Cursor         string           `json:"cursor" doc:"Lists the events after this one, also those still to come."`
}

// Payload is the body of a webhook.
type Payload struct {
	Event
	Timestamp time.Time `json:"timestamp" doc:"created_at, under the name that Standard Webhooks gives it."`
}

// NewEvent returns the host's view of an event.
func NewEvent(e domain.Event) Event {
	return Event{
		ID: e.ID, Type: e.Type, Actor: e.Actor, Program: orNull(e.Program), GroupID: orNull(e.GroupID),
		SubscriptionID: orNull(e.SubscriptionID), Data: e.Data, CreatedAt: e.CreatedAt.UTC(), Cursor: e.Cursor(),
	}
}

func orNull(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
