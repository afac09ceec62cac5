package webhook

import (
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// Payload is the body of a webhook. Its tags also describe it in the OpenAPI document.
type Payload struct {
	ID             string           `json:"id" doc:"The same in every attempt and replay, and in the webhook-id header." example:"evt_k3n5x7q2w4m6b2c4d6f7g3h5j2"`
	Type           domain.EventType `json:"type" example:"member.joined"`
	Timestamp      time.Time        `json:"timestamp" doc:"When it happened."`
	Actor          string           `json:"actor" doc:"admin, system, or user: and an id." example:"user:u_42"`
	Program        *string          `json:"program" example:"organization"`
	GroupID        *string          `json:"group_id" example:"grp_a2b3c4d5e6f7g2h3i4j5k6l7m2"`
	SubscriptionID *string          `json:"subscription_id" example:"sub_n2o3p4q5r6s7t2u3v4w5x6y7z2"`
	Data           domain.Data      `json:"data" doc:"Ids, keys and numbers, by type. Never an address or a name."`
	Cursor         string           `json:"cursor" doc:"The event's place in the audit trail, from which GET /v1/events goes on." example:"1042"`
}

// NewPayload returns the body that carries an event.
func NewPayload(e *domain.Event) Payload {
	return Payload{
		ID: e.ID, Type: e.Type, Timestamp: e.CreatedAt.UTC(), Actor: e.Actor, Data: e.Data, Cursor: e.Cursor(),
		Program: orNull(e.Program), GroupID: orNull(e.GroupID), SubscriptionID: orNull(e.SubscriptionID),
	}
}

func orNull(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
