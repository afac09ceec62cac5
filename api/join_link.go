package api

import (
	"context"
	"net/http"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
	"github.com/seatshare/seatshare/internal/transactions"
)

// JoinLink is a link through which many people can join a group, as its managers see it.
type JoinLink struct {
	ID        string                `json:"id" example:"jnl_h3i4j5k6l7m2n3o4p5q6r7s2t3"`
	GroupID   string                `json:"group_id"`
	Role      string                `json:"role"`
	Status    domain.JoinLinkStatus `json:"status" enum:"active,used_up,expired,revoked,disabled" doc:"It is disabled while the catalog does not allow a join link to its role."`
	URL       string                `json:"url" example:"https://seats.example.com/join/TOKEN"`
	Token     string                `json:"token" example:"TOKEN"`
	Uses      int                   `json:"uses" doc:"How many people have joined through it, including any who have left since." example:"2"`
	MaxUses   *int                  `json:"max_uses" example:"25"`
	Domains   []string              `json:"domains" nullable:"false" doc:"Empty if the link admits any address." example:"[\"example.com\"]"`
	CreatedBy *string               `json:"created_by" doc:"Null if an admin key made it, or its creator has been deleted." example:"user_42"`
	ExpiresAt *time.Time            `json:"expires_at"`
	CreatedAt time.Time             `json:"created_at"`
}

// NewJoinLink asks for a join link.
type NewJoinLink struct {
	Role      string     `json:"role" doc:"One that neither manages the group nor has billing rights." example:"member"`
	MaxUses   *int       `json:"max_uses,omitempty" doc:"How many people may join through it. The default is no limit." example:"25"`
	ExpiresAt *time.Time `json:"expires_at,omitempty" doc:"The default is never."`
	Domains   []string   `json:"domains,omitempty" doc:"Admits only verified addresses at exactly these domains, not at their subdomains. At most 20." example:"[\"example.com\"]"`
}

// JoinLinkPath names a join link of a group.
type JoinLinkPath struct {
	GroupPath
	JoinLinkID string `path:"link"`
}

func (s *Server) joinLinkRoutes() {
	handle(s, route{
		pattern: "POST /v1/groups/{id}/join-links", id: "createJoinLink", status: http.StatusCreated,
		summary: "Make a link that many people can join through",
		refuses: codes{domain.NotSubscriptionOwner, domain.AlreadyLinked, domain.AlreadyInvited},
	}, s.createJoinLink)
	handle(s, route{pattern: "GET /v1/groups/{id}/join-links", id: "listJoinLinks", summary: "List join links, newest first"}, s.listJoinLinks)
	handle(s, route{
		pattern: "DELETE /v1/groups/{id}/join-links/{link}", id: "revokeJoinLink", summary: "Withdraw a join link",
		refuses: codes{domain.InvitationClosed},
	}, s.revokeJoinLink)
}

func (s *Server) joinLinkView(snap *domain.Snapshot, link *domain.JoinLink) *JoinLink {
	token := s.Keyring.LinkToken(link.ID)
	return &JoinLink{
		ID: link.ID, GroupID: link.GroupID, Role: link.Role, Status: snap.JoinLinkStatus(link),
		URL: domain.JoinURL(s.PublicURL, token), Token: token, Uses: link.Uses, MaxUses: link.MaxUses,
		Domains: mapSlice(link.Domains, emailaddr.DisplayDomain), CreatedBy: orNull(link.CreatedBy),
		ExpiresAt: utc(link.ExpiresAt), CreatedAt: link.CreatedAt.UTC(),
	}
}

func (s *Server) createJoinLink(ctx context.Context, c *call, in *groupInput[NewJoinLink]) (*JoinLink, error) {
	// The permission is checked before the input, and again for a repeat, whose response holds the token.
	owner, err := s.Store.GetOtherMemberships(ctx, c.group.Program, c.group.Group.OwnerID)
	if err != nil {
		return nil, err
	}
	if err := c.group.RequireInviter(owner); err != nil {
		return nil, err
	}
	domains, err := emailaddr.ParseDomains("domains", in.Body.Domains, domain.MaxJoinLinkDomains)
	if err != nil {
		return nil, err
	}
	id, err := transactions.CreateJoinLink(ctx, s.Store, c.Request, domain.JoinLink{
		GroupID: in.GroupID, Role: in.Body.Role, Domains: domains, MaxUses: in.Body.MaxUses, ExpiresAt: utc(in.Body.ExpiresAt),
	})
	if err != nil {
		return nil, err
	}
	link, err := s.Store.GetJoinLink(ctx, id)
	if err != nil {
		return nil, err
	}
	return s.joinLinkView(c.group, link), nil
}

func (s *Server) listJoinLinks(ctx context.Context, c *call, in *struct {
	GroupPath
	Paging
},
) (*List[JoinLink], error) {
	if err := c.group.RequireManager(); err != nil {
		return nil, err
	}
	page, err := s.parsePage(in.Paging)
	if err != nil {
		return nil, err
	}
	links, next, err := s.Store.ListJoinLinks(ctx, in.GroupID, page)
	if err != nil {
		return nil, err
	}
	return listOf(links, next, func(link domain.JoinLink) JoinLink { return *s.joinLinkView(c.group, &link) }), nil
}

func (s *Server) revokeJoinLink(ctx context.Context, c *call, in *JoinLinkPath) (*JoinLink, error) {
	if err := c.group.RequireManager(); err != nil {
		return nil, err
	}
	link, err := transactions.RevokeJoinLink(ctx, s.Store, c.Actor, in.GroupID, in.JoinLinkID)
	if err != nil {
		return nil, err
	}
	return s.joinLinkView(c.group, link), nil
}
