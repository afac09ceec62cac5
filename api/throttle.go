package api

import (
	"context"
	"math"
	"net/http"
	"strconv"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

type countedKey struct{}

// CountVisit counts the request for a hosted page against its visitor's rate limit. API calls that use
// the returned context are part of that request, and are not counted again.
func (s *Server) CountVisit(r *http.Request, visitor domain.Actor) (context.Context, error) {
	return context.WithValue(r.Context(), countedKey{}, true), s.throttle(r, visitor)
}

// throttle counts a request against its user's rate limit, or against that of its IP address if nobody
// is signed in. Admin keys are not limited.
func (s *Server) throttle(r *http.Request, actor domain.Actor) error {
	if s.Limiter == nil || actor.Admin || r.Context().Value(countedKey{}) != nil {
		return nil
	}
	caller := "user " + actor.UserID
	if actor.UserID == "" {
		caller = "address " + s.TrustedProxies.ClientAddress(r).String()
	}
	if wait := s.Limiter.Take(caller, time.Now()); wait > 0 {
		return &domain.Error{Code: domain.RateLimited, RetryIn: wait}
	}
	return nil
}

// RetryAfter formats a wait for the Retry-After header. It rounds up, so that a caller who waits that
// long is served.
func RetryAfter(wait time.Duration) string {
	return strconv.Itoa(max(1, int(math.Ceil(wait.Seconds()))))
}
