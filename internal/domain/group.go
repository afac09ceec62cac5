package domain

import (
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Group is one couple, family, organization or portfolio.
type Group struct {
	ID             string
	Program        string
	Name           string
	OwnerID        string
	SubscriptionID string
	// Headcount is the number of members by role. A database trigger keeps it up to date.
	Headcount map[string]int
	CreatedAt time.Time
	ClosedAt  *time.Time
}

// Scope returns the ids of the group, its subscription and its program.
func (g *Group) Scope() Scope {
	return Scope{Program: g.Program, GroupID: g.ID, SubscriptionID: g.SubscriptionID}
}

// Size counts the members, the owner included.
func (g *Group) Size() (n int) {
	for _, count := range g.Headcount {
		n += count
	}
	return n
}

// Member is a user who belongs to a group.
type Member struct {
	GroupID  string
	UserID   string
	Role     string
	Services []string
	// InvitationID is empty for the owner, and for members who were imported when the group was
	// created.
	InvitationID string
	JoinedAt     time.Time
}

// EventData describes the member in an event.
func (m *Member) EventData() EventData { return EventData{"user_id": m.UserID, "role": m.Role} }

// NewMember returns a member with the services that the role starts with.
func NewMember(p *catalog.Program, groupID, userID, role string, now time.Time) Member {
	m := Member{GroupID: groupID, UserID: userID, Role: role, Services: []string{}, JoinedAt: now}
	for _, service := range p.Services {
		if service.Default && slices.Contains(service.Roles, role) {
			m.Services = append(m.Services, service.Key)
		}
	}
	return m
}

// WithRole returns the member in another role. They keep the services that the new role may have, and get
// the default services that only the new role may have.
func (m *Member) WithRole(p *catalog.Program, role string) Member {
	changed := *m
	changed.Role, changed.Services = role, []string{}
	for _, service := range p.Services {
		isNew := service.Default && !slices.Contains(service.Roles, m.Role)
		if slices.Contains(service.Roles, role) && (isNew || slices.Contains(m.Services, service.Key)) {
			changed.Services = append(changed.Services, service.Key)
		}
	}
	return changed
}

// InvitableRole returns the role with the given key. If there is none, or it is the owner's, it returns
// a refusal that names field.
func InvitableRole(p *catalog.Program, field, key string) (*catalog.Role, error) {
	role := p.Role(key)
	if role == nil || key == catalog.Owner {
		return nil, NotOneOf(field, catalog.Keys(p.InvitableRoles()))
	}
	return role, nil
}

// Snapshot is the state of a group at one instant, together with the actor who is asking. Most rules
// are its methods. A snapshot that was read under the subscription's lock can be used to decide a
// request. One that was read without the lock may be out of date, and serves only to show the state or
// to refuse early.
type Snapshot struct {
	Program         *catalog.Program
	Group           Group
	Subscription    SubscriptionSummary
	OpenInvitations InvitationCounts
	// OlderGroups counts the subscription's open groups that were created before this one.
	OlderGroups int
	Actor       Actor
	// Role is the actor's role in the group. It is empty if they are not a member.
	Role string
	// ActorDeletedAt is when a user with the actor's id was last deleted. It is zero if none ever was.
	ActorDeletedAt time.Time
	Now            time.Time
}

// InvitationCounts counts open invitations by role.
type InvitationCounts struct {
	All map[string]int `json:"all"`
	// Unpaid counts those that wait for their seat to be paid, so that the seat does not exist yet.
	Unpaid map[string]int `json:"unpaid"`
	// Bought counts those that hold a seat which was bought for them.
	Bought map[string]int `json:"bought"`
}

// Terms returns the terms that are in force at the snapshot's time.
func (s *Snapshot) Terms() Terms { return s.Subscription.Terms(s.Program, s.Now) }

// refuse returns a refusal whose message uses the program's wording.
func (s *Snapshot) refuse(code Code) *Error { return &Error{Code: code, Program: s.Program.Key} }
