package api

import (
	"cmp"
	"context"
	"net/http"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/transactions"
	"github.com/seatshare/seatshare/workflows"
)

// Member is a user who belongs to a group.
type Member struct {
	GroupID         string    `json:"group_id"`
	UserID          string    `json:"user_id"`
	Role            string    `json:"role"`
	RoleName        *string   `json:"role_name"`
	Name            *string   `json:"name" example:"Bob"`
	Email           *string   `json:"email" doc:"Shown to managers and to the member."`
	PhotoURL        *string   `json:"photo_url"`
	JoinedAt        time.Time `json:"joined_at"`
	AssignableRoles []string  `json:"assignable_roles" nullable:"false" doc:"The other roles that the caller is permitted to give this member. Seats are checked when they do." example:"[\"admin\"]"`
	Removable       bool      `json:"removable" doc:"Whether the caller may remove this member, or leave if it is the caller." example:"true"`
}

// MemberChange gives a member another role.
type MemberChange struct {
	Role string `json:"role" example:"admin"`
}

// MemberPage is everything that the caller may see of a member. The other fields are null.
type MemberPage struct {
	Card
	Services         []string          `json:"services" doc:"For the member and the owner."`
	ServiceOptions   []ServiceOption   `json:"service_options" doc:"Every service that the role may have. For the member and the owner."`
	Alerts           []Alert           `json:"alerts" doc:"The newest, one page of them."`
	AlertsNextCursor *string           `json:"alerts_next_cursor" doc:"Leads on in the member's list of alerts."`
	AlertPreferences *AlertPreferences `json:"alert_preferences" doc:"For the member and the owner."`
	Watchlist        []WatchlistItem   `json:"watchlist" doc:"For the member alone."`
	// WatchlistUnreadable is null whenever Watchlist is.
	WatchlistUnreadable *bool `json:"watchlist_unreadable" doc:"True if the stored watchlist cannot be decrypted. For the member alone."`
}

// Unlinking asks to end a pairing.
type Unlinking struct {
	Confirm string `json:"confirm" doc:"The program's unlink_word." example:"goodbye"`
	UserID  string `json:"user_id,omitempty" doc:"Whom the owner parts from, if the group has several members."`
}

// Unlinked explains what the end of a pairing means for the caller.
type Unlinked struct {
	WasPayer bool   `json:"was_payer"`
	Message  string `json:"message" example:"You are no longer linked. Your subscription continues, and you can invite someone new."`
}

// MemberPath names a member of a group.
type MemberPath struct {
	GroupPath
	UserID string `path:"user" doc:"A user's id, or me."`
}

// validate refuses "me" from a caller who is not a user.
func (p *MemberPath) validate(c *call) error {
	_, err := c.userID(p.UserID)
	return err
}

func (s *Server) memberRoutes() {
	handle(s, route{pattern: "GET /v1/groups/{id}/members", id: "listMembers", summary: "List the members whom the caller may see"}, s.listMembers)
	handle(s, route{pattern: "GET /v1/groups/{id}/members/{user}", id: "getMember", summary: "Read a member, filtered for the caller"}, s.getMember)
	handle(s, route{
		pattern: "PATCH /v1/groups/{id}/members/{user}", id: "changeRole", summary: "Change a member's role", refuses: seatCodes,
	}, s.changeRole)
	handle(s, route{
		pattern: "DELETE /v1/groups/{id}/members/{user}", id: "removeMember", status: http.StatusNoContent,
		summary: "Remove a member, or leave",
	}, s.removeMember)
	handle(s, route{
		pattern: "POST /v1/groups/{id}/unlink", id: "unlink", summary: "Part the owner from their partner",
		refuses: codes{domain.NotLinked}, endsMembership: true,
	}, s.unlink)
}

func (s *Server) memberView(c *call, snap *domain.Snapshot, person store.MemberWithUser) Member {
	m, user := person.Member, person.User
	if m.UserID == snap.Actor.UserID {
		// The snapshot may be from before the caller joined or stepped down.
		snap = new(*snap)
		snap.Role = m.Role
	}
	view := Member{
		GroupID: m.GroupID, UserID: m.UserID, Role: m.Role, RoleName: roleName(s.translator(c, ""), snap.Program, m.Role),
		Name: orNull(user.Name), PhotoURL: orNull(user.PhotoURL), JoinedAt: m.JoinedAt.UTC(),
		AssignableRoles: snap.AssignableRoles(&m), Removable: snap.CheckRemove(m.UserID, &m) == nil,
	}
	if snap.SeesAddressOf(m.UserID) {
		view.Email = orNull(user.Email)
	}
	return view
}

func (s *Server) listMembers(ctx context.Context, c *call, in *struct {
	GroupPath
	Paging
	Search string `query:"q" doc:"A part of a name, or of an address that the caller may see. Case and accents are ignored."`
	Role   string `query:"role" doc:"Lists only the members in this role."`
},
) (*ListMember, error) {
	page, err := s.parsePage(in.Paging)
	if err != nil {
		return nil, err
	}
	text, err := s.parseSearch(in.Search)
	if err != nil {
		return nil, err
	}
	if in.Role != "" && c.group.Program.Role(in.Role) == nil {
		return nil, domain.NotOneOf("role", catalog.Keys(c.group.Program.Roles))
	}
	people, window, err := s.Store.SearchMembers(ctx, c.group, store.MemberFilter{Text: text, Role: in.Role}, page)
	members := mapSlice(people, func(p store.MemberWithUser) Member { return s.memberView(c, c.group, p) })
	return new(ListMember(countedListOf(members, window))), err
}

// getMemberInPath returns the member whom a path names, or the refusal not_found.
func (s *Server) getMemberInPath(ctx context.Context, c *call, in MemberPath) (*store.MemberWithUser, error) {
	userID, err := c.userID(in.UserID)
	if err != nil {
		return nil, err
	}
	people, _, err := s.Store.ListMembers(ctx, in.GroupID, []string{userID}, store.Page{Limit: 1})
	if err != nil {
		return nil, err
	}
	if len(people) == 0 {
		return nil, domain.Refuse(domain.NotFound)
	}
	return &people[0], nil
}

func (s *Server) getMember(ctx context.Context, c *call, in *MemberPath) (*MemberPage, error) {
	person, err := s.getMemberInPath(ctx, c, *in)
	if err != nil {
		return nil, err
	}
	member := &person.Member
	if err := c.group.RequireVisible(member); err != nil {
		return nil, err
	}
	page := &MemberPage{Card: Card{Member: s.memberView(c, c.group, *person)}}
	if c.group.SeesServicesOf(member.UserID) {
		page.Services = member.Services
		if page.ServiceOptions, err = s.serviceOptions(ctx, c, member); err != nil {
			return nil, err
		}
	}
	return page, s.addMonitoring(ctx, c, person, page)
}

func (s *Server) changeRole(ctx context.Context, c *call, in *memberInput[MemberChange]) (*Member, error) {
	userID, err := c.userID(in.UserID)
	if err != nil {
		return nil, err
	}
	if err := transactions.ChangeRole(ctx, s.Store, c.Actor, in.GroupID, userID, in.Body.Role); err != nil {
		return nil, err
	}
	person, err := s.getMemberInPath(ctx, c, in.MemberPath)
	if err != nil {
		return nil, err
	}
	return new(s.memberView(c, c.group, *person)), nil
}

func (s *Server) removeMember(ctx context.Context, c *call, in *MemberPath) (*none, error) {
	userID, err := c.userID(in.UserID)
	if err != nil {
		return nil, err
	}
	member, err := s.Store.FindMember(ctx, in.GroupID, userID)
	if err != nil {
		return nil, err
	}
	if err := c.group.CheckRemove(userID, member); err != nil {
		return nil, err
	}
	return nil, s.depart(ctx, c, workflows.ByRemoval, userID)
}

func (s *Server) unlink(ctx context.Context, c *call, in *groupInput[Unlinking]) (*Unlinked, error) {
	p, wasPayer := c.group.Program, c.group.Owns()
	partnerID, err := s.findPartnerID(ctx, c, in.Body.UserID)
	if err != nil {
		return nil, err
	}
	partner, err := s.Store.FindMember(ctx, in.GroupID, partnerID)
	if err != nil {
		return nil, err
	}
	if err := s.refuseUnlessRepeat(ctx, c, c.group.CheckUnlink(partner)); err != nil {
		return nil, err
	}
	if err := domain.CheckUnlinkWord(p, in.Body.Confirm); err != nil {
		return nil, err
	}
	if err := s.depart(ctx, c, workflows.ByUnlinking, partnerID); err != nil {
		return nil, err
	}
	access, err := s.Store.GetAccess(ctx, p, cmp.Or(c.Actor.UserID, c.group.Group.OwnerID))
	message := s.translator(c, p.Key).T(unlinkedMessages[domain.UnlinkNotice(wasPayer, access)], nil)
	return &Unlinked{WasPayer: wasPayer, Message: message}, err
}

var unlinkedMessages = map[domain.NoticeKind]string{
	domain.NoticeUnlinkedPayer:       "unlinked.payer",
	domain.NoticeUnlinkedPartner:     "unlinked.partner",
	domain.NoticeUnlinkedIndependent: "unlinked.independent",
	domain.NoticeUnlinkedLapsed:      "unlinked.lapsed",
}

// findPartnerID returns the user who would leave the group if the caller unlinked, or "" if there is
// nobody. An owner with several members must name one.
func (s *Server) findPartnerID(ctx context.Context, c *call, named string) (string, error) {
	switch {
	case !c.group.Owns():
		return c.Actor.UserID, nil
	case named != "":
		return named, checkUserID("user_id", named)
	case c.group.Program.Features.UnlinkWord == "":
		return "", nil
	}
	others, err := s.Store.ListNonOwnerIDs(ctx, c.group.Group.ID)
	if err != nil {
		return "", err
	}
	switch {
	case len(others) == 0:
		return "", nil
	case len(others) > 1:
		return "", domain.Invalid("user_id", domain.ReasonRequired)
	}
	return others[0], nil
}
