package api

import (
	"context"

	"github.com/seatshare/seatshare/internal/monitoring"
)

// Score is a threat score, as one of the host's engines reports it.
type Score struct {
	Score *int `json:"score" doc:"From 0 to 100. Null withdraws it." example:"35"`
}

func (s *Server) setScore(ctx context.Context, c *call, in *userInput[Score]) (*Score, error) {
	userID, err := c.userID(in.UserID)
	if err != nil {
		return nil, err
	}
	return &in.Body, s.monitor.SetScore(ctx, userID, in.Body.Score)
}

type groupScoreInput struct {
	GroupPath
	Body Score
}

func (in *groupScoreInput) validate(*call) error { return monitoring.CheckScore(in.Body.Score) }

func (s *Server) setGroupScore(ctx context.Context, c *call, in *groupScoreInput) (*Score, error) {
	return &in.Body, s.monitor.SetGroupScore(ctx, c.Actor, in.GroupID, in.Body.Score)
}
