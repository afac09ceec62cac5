package api

import "context"

// Score is a threat score, as one of the host's engines reports it.
type Score struct {
	Score *int `json:"score" doc:"From 0 to 100. Null withdraws it." example:"35"`
}

func (s *Server) scoreRoutes() {
	handle(s, route{pattern: "PUT /v1/users/{id}/score", id: "setScore", audience: adminOnly, summary: "Report a user's score"}, s.setScore)
	handle(s, route{pattern: "PUT /v1/groups/{id}/score", id: "setGroupScore", audience: adminOnly, summary: "Report a group's score"}, s.setGroupScore)
}

func (s *Server) setScore(ctx context.Context, c *call, in *userInput[Score]) (*Score, error) {
	userID, err := c.userID(in.UserID)
	if err != nil {
		return nil, err
	}
	return &in.Body, s.Store.SetScore(ctx, userID, in.Body.Score)
}

func (s *Server) setGroupScore(ctx context.Context, c *call, in *groupInput[Score]) (*Score, error) {
	return &in.Body, s.Store.SetGroupScore(ctx, c.Actor, in.GroupID, in.Body.Score)
}
