package api

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/transactions"
)

// Grant is a plan given without Stripe.
type Grant struct {
	Plan        string     `json:"plan" example:"premium"`
	ExtraSeats  int        `json:"extra_seats,omitempty" doc:"Added to the program's main pool."`
	TrialEndsAt *time.Time `json:"trial_ends_at,omitempty" doc:"Makes the grant a trial, which ends then."`
	EndsAt      *time.Time `json:"ends_at,omitempty"`
}

func (s *Server) grantRoutes() {
	handle(s, route{pattern: "PUT /v1/groups/{id}/grant", id: "setGrant", audience: adminOnly, summary: "Give a plan without Stripe"}, s.setGrant)
	handle(s, route{pattern: "DELETE /v1/groups/{id}/grant", id: "removeGrant", audience: adminOnly, summary: "Take a grant away"}, s.removeGrant)
}

func (s *Server) setGrant(ctx context.Context, c *call, in *groupInput[Grant]) (*Subscription, error) {
	return s.replaceGrant(ctx, c, &domain.Grant{
		Plan: in.Body.Plan, ExtraSeats: in.Body.ExtraSeats, StartedAt: c.group.Now,
		TrialEndsAt: utc(in.Body.TrialEndsAt), EndsAt: utc(in.Body.EndsAt),
	})
}

func (s *Server) removeGrant(ctx context.Context, c *call, _ *GroupPath) (*Subscription, error) {
	return s.replaceGrant(ctx, c, nil)
}

func (s *Server) replaceGrant(ctx context.Context, c *call, grant *domain.Grant) (*Subscription, error) {
	if err := transactions.SetGrant(ctx, s.Store, c.Actor, c.group.Group.ID, grant); err != nil {
		return nil, err
	}
	return s.readSubscription(ctx, c)
}
