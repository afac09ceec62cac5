package activities

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
)

// JoinLinkUse is a request to join a group through one of its join links.
type JoinLinkUse struct {
	domain.Request
	JoinLinkID string `json:"join_link_id"`
}

// UseJoinLink refuses every request, because no join link can be made yet.
func (*Activities) UseJoinLink(context.Context, JoinLinkUse) (Outcome, error) {
	return toOutcome(domain.Refuse(domain.NotFound))
}
