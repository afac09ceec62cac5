package api

import (
	"context"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/seatshare/seatshare/internal/domain"
)

// checkMayRepeat refuses the repeat of a request about a group if the caller has departed from that group,
// or lost rights in it, since they first sent it. The saved response may hold links that still work, and running
// the request again would show them the group as it is now.
func (s *Server) checkMayRepeat(g *gin.Context, c *call, r *route, firstSentAt time.Time) error {
	if c.Actor.Admin || r.endsMembership {
		return nil
	}
	ctx := g.Request.Context()
	groupID, err := s.findGroupIDInPath(ctx, g)
	if domain.HasCode(err, domain.NotFound) {
		return nil // The request names nothing that exists, and gets its usual refusal.
	}
	if err != nil {
		return err
	}
	if groupID == "" {
		return nil
	}
	departedAt, err := s.Store.FindDepartureTime(ctx, groupID, c.Actor.UserID)
	if err != nil {
		return err
	}
	if err := domain.CheckRepeat(firstSentAt, departedAt); err != nil {
		return err
	}
	return s.checkNotDemoted(ctx, c, groupID, firstSentAt)
}

func (s *Server) checkNotDemoted(ctx context.Context, c *call, groupID string, since time.Time) error {
	former, err := s.Store.ListFormerRoles(ctx, groupID, c.Actor.UserID)
	if err != nil {
		return err
	}
	if len(former) == 0 {
		return nil
	}
	snap, err := s.Store.GetSnapshot(ctx, groupID, c.Actor)
	if err != nil {
		return err
	}
	return snap.CheckRepeatInRole(since, former)
}

// findGroupIDInPath returns the id of the group that a request's path names, directly or through an
// invitation, a join link or a purchase. It returns "" for a path that is about no group.
func (s *Server) findGroupIDInPath(ctx context.Context, g *gin.Context) (string, error) {
	path, id := g.FullPath(), g.Param("id")
	switch {
	case strings.HasPrefix(path, "/v1/groups/:id"):
		return id, nil
	case strings.HasPrefix(path, "/v1/seat-purchases/:id"):
		purchase, err := s.Store.GetPurchase(ctx, id)
		if err != nil {
			return "", err
		}
		return purchase.GroupID, nil
	case strings.HasPrefix(path, "/v1/join/:token"):
		id, _ = s.Keyring.ParseLink(g.Param("token")) // A bad token gives an empty id, which is not found.
		if domain.IsJoinLinkID(id) {
			link, err := s.Store.GetJoinLink(ctx, id)
			if err != nil {
				return "", err
			}
			return link.GroupID, nil
		}
	case !strings.HasPrefix(path, "/v1/invitations/:id"):
		return "", nil
	}
	inv, err := s.Store.GetInvitation(ctx, id)
	if err != nil {
		return "", err
	}
	return inv.GroupID, nil
}
