package api

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"time"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/transactions"
	"github.com/seatshare/seatshare/workflows"
)

// Group is one couple, family, organization or portfolio.
type Group struct {
	ID             string    `json:"id"`
	Program        string    `json:"program"`
	Name           string    `json:"name" example:"Acme"`
	OwnerID        string    `json:"owner_id"`
	Role           *string   `json:"role" doc:"The caller's. Null for an admin key, unless it lists one user's groups."`
	Manages        bool      `json:"manages" doc:"Whether the caller may see seats and invite."`
	Billing        bool      `json:"billing" doc:"Whether the caller may subscribe, change the plan and see the bill." example:"true"`
	InvitableRoles []string  `json:"invitable_roles" nullable:"false" doc:"The roles that the caller is permitted to invite to. Seats are checked when they do." example:"[\"admin\",\"member\"]"`
	MemberCount    *int      `json:"member_count" doc:"The owner included. Null where the program hides members." example:"3"`
	CreatedAt      time.Time `json:"created_at"`
}

// CreatedGroup is a new group, with what was found out about the subscription that it adopts.
type CreatedGroup struct {
	Group
	Restrictions []Restriction `json:"restrictions" nullable:"false" doc:"What keeps some billing actions from working on the adopted subscription. It is adopted all the same."`
}

// NewGroup asks for a group. Only an admin key may send owner, stripe_customer_id and members.
type NewGroup struct {
	Program          string      `json:"program" example:"organization"`
	Name             string      `json:"name,omitempty" doc:"The default is the program's name." example:"Acme"`
	Owner            *Profile    `json:"owner,omitempty" doc:"Required with an admin key."`
	StripeCustomerID string      `json:"stripe_customer_id,omitempty" doc:"Adopts this customer's live subscription, with no charge and no mail."`
	Members          []NewMember `json:"members,omitempty" doc:"Those who share it already."`
}

// NewMember is a member who is imported with a new group.
type NewMember struct {
	Profile
	Role string `json:"role"`
}

// GroupChange renames a group.
type GroupChange struct {
	Name string `json:"name" example:"Acme Europe"`
}

// GroupPath names a group in a request's path.
type GroupPath struct {
	GroupID string `path:"id"`
}

type groupInput[Body any] struct {
	GroupPath
	Body Body
}

func (s *Server) groupRoutes() {
	handle(s, route{
		pattern: "POST /v1/groups", id: "createGroup", status: http.StatusCreated, summary: "Create a group",
		refuses: codes{domain.GroupLimitReached, domain.AlreadySubscribed, domain.SeatsInUse, domain.AlreadyLinked, domain.CustomerUnknown},
	}, s.createGroup)
	handle(s, route{pattern: "GET /v1/groups", id: "listGroups", summary: "List the caller's groups, or all for an admin key"}, s.listGroups)
	handle(s, route{pattern: "GET /v1/groups/{id}", id: "getGroup", summary: "Read a group"}, s.getGroup)
	handle(s, route{pattern: "PATCH /v1/groups/{id}", id: "renameGroup", summary: "Rename a group"}, s.renameGroup)
	handle(s, route{
		pattern: "DELETE /v1/groups/{id}", id: "closeGroup", status: http.StatusNoContent,
		summary: "Close a group, and cancel its subscription unless another group uses it",
	}, s.closeGroup)
}

func groupView(snap *domain.Snapshot) Group {
	g := snap.Group
	view := Group{
		ID: g.ID, Program: g.Program, Name: g.Name, OwnerID: g.OwnerID, Role: orNull(snap.Role), Manages: snap.Manages(),
		Billing: snap.HasBillingRights(), InvitableRoles: snap.InvitableRoles(), CreatedAt: g.CreatedAt.UTC(),
	}
	if snap.VisibleMembers() == nil {
		view.MemberCount = new(g.Size())
	}
	return view
}

func (s *Server) createGroup(ctx context.Context, c *call, in *struct{ Body NewGroup }) (*CreatedGroup, error) {
	newGroup, err := s.parseNewGroup(c, in.Body)
	if err != nil {
		return nil, err
	}
	if newGroup.CustomerID != "" {
		if err := s.prepareAdoption(ctx, c, &newGroup); err != nil {
			return nil, err
		}
	}
	id, err := transactions.CreateGroup(ctx, s.Store, c.Request, newGroup)
	if err != nil {
		return nil, err
	}
	if err := transactions.RevokeInvitationsToMembers(ctx, s.Store, c.Actor, newGroup.Users); err != nil {
		return nil, err
	}
	snap, err := s.Store.GetSnapshot(ctx, id, c.Actor)
	if err != nil {
		return nil, err
	}
	return &CreatedGroup{Group: groupView(snap), Restrictions: s.restrictionViews(c, snap)}, nil
}

// parseNewGroup validates a request for a group and converts it for the transaction.
func (s *Server) parseNewGroup(c *call, in NewGroup) (group transactions.NewGroup, err error) {
	switch {
	case !c.Actor.Admin && (in.Owner != nil || in.StripeCustomerID != "" || len(in.Members) > 0):
		return group, domain.Refuse(domain.Forbidden).Because(domain.ReasonAdminOnly)
	case c.Actor.Admin && in.Owner == nil:
		return group, domain.Invalid("owner", domain.ReasonRequired)
	case len(in.Members) > s.Limits.BulkRows:
		return group, &domain.Error{Code: domain.TooLarge, Field: "members", Limit: &s.Limits.BulkRows}
	}
	if group.Program, err = s.getProgram(in.Program); err != nil {
		return group, err
	}
	if group.Name, err = domain.CleanRequiredLine("name", cmp.Or(in.Name, group.Program.Name.In(c.language)), s.Limits.NameLength); err != nil {
		return group, err
	}
	if group.CustomerID, err = domain.CleanLine("stripe_customer_id", in.StripeCustomerID, maxIDLength); err != nil {
		return group, err
	}
	if in.Owner == nil {
		group.OwnerID = c.Actor.UserID
		return group, nil
	}
	owner, err := s.parseProfile("owner", *in.Owner)
	if err != nil {
		return group, err
	}
	group.OwnerID, group.Users, group.Roles = owner.ID, []domain.User{owner}, map[string]string{}
	for i, member := range in.Members {
		field := fmt.Sprintf("members[%d]", i)
		user, err := s.parseProfile(field, member.Profile)
		if err != nil {
			return group, err
		}
		if _, err := domain.InvitableRole(group.Program, field+".role", member.Role); err != nil {
			return group, err
		}
		if user.ID == owner.ID || group.Roles[user.ID] != "" {
			return group, domain.Invalid("members", domain.ReasonDuplicate)
		}
		group.Users, group.Roles[user.ID] = append(group.Users, user), member.Role
	}
	return group, nil
}

func (s *Server) listGroups(ctx context.Context, c *call, in *struct {
	Paging
	Program          string `query:"program"`
	UserID           string `query:"user_id" doc:"Lists this user's groups."`
	Email            string `query:"email" doc:"For an admin key. Lists the groups that have a member with this address, or have invited it."`
	StripeCustomerID string `query:"stripe_customer_id" doc:"For an admin key. Lists the groups that this Stripe customer pays for."`
	SubscriptionID   string `query:"subscription_id" doc:"For an admin key. Lists the groups that share this subscription."`
	JoinLinkID       string `query:"join_link_id" doc:"For an admin key. Lists the group that has this join link."`
},
) (*List[Group], error) {
	page, err := s.parsePage(in.Paging)
	if err != nil {
		return nil, err
	}
	userID, err := c.ownUserID(cmp.Or(in.UserID, c.Actor.UserID))
	if err != nil {
		return nil, err
	}
	if !c.Actor.Admin && cmp.Or(in.Email, in.StripeCustomerID, in.SubscriptionID, in.JoinLinkID) != "" {
		return nil, domain.Refuse(domain.Forbidden).Because(domain.ReasonAdminOnly)
	}
	if err := c.refuseEmptyFilters("email", "stripe_customer_id", "subscription_id", "join_link_id"); err != nil {
		return nil, err
	}
	filter := store.GroupFilter{
		UserID: userID, Program: in.Program, StripeCustomerID: in.StripeCustomerID, SubscriptionID: in.SubscriptionID, JoinLinkID: in.JoinLinkID,
	}
	if filter.EmailKey, err = s.parseEmailFilter(in.Email); err != nil {
		return nil, err
	}
	if in.Program != "" {
		if _, err := s.getProgram(in.Program); err != nil {
			return nil, err
		}
	}
	groups, next, err := s.Store.ListGroups(ctx, filter, page)
	return listOf(groups, next, func(g store.ListedGroup) Group {
		return groupView(&domain.Snapshot{Program: s.Catalog.Program(g.Program), Group: g.Group, Actor: c.Actor, Role: g.Role})
	}), err
}

func (*Server) getGroup(_ context.Context, c *call, _ *GroupPath) (*Group, error) {
	return new(groupView(c.group)), nil
}

func (s *Server) renameGroup(ctx context.Context, c *call, in *groupInput[GroupChange]) (*Group, error) {
	if err := c.group.RequireManager(); err != nil {
		return nil, err
	}
	name, err := domain.CleanRequiredLine("name", in.Body.Name, s.Limits.NameLength)
	if err != nil {
		return nil, err
	}
	c.group.Group.Name = name
	return new(groupView(c.group)), transactions.RenameGroup(ctx, s.Store, c.Actor, in.GroupID, name)
}

func (s *Server) closeGroup(ctx context.Context, c *call, _ *GroupPath) (*none, error) {
	if err := c.group.RequireOwner(); err != nil {
		return nil, err
	}
	return nil, s.depart(ctx, c, workflows.ByClosing, "")
}

func (s *Server) depart(ctx context.Context, c *call, way workflows.Way, userID string) error {
	group := &c.group.Group
	return s.Workflows.Depart(ctx, group.Scope(), way, activities.Departure{Request: c.Request, GroupID: group.ID, UserID: userID})
}
