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
	// Headcount is the number of members by role. The database keeps it, in the statement that
	// adds or removes them.
	Headcount map[string]int
	CreatedAt time.Time
	ClosedAt  *time.Time
}

// Scope is where the group belongs.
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

// Member is a user's place in a group.
type Member struct {
	GroupID  string
	UserID   string
	Role     string
	Services []string
	// InvitationID is empty for the owner and for members brought in with an existing payer.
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

// InvitableRole returns the role that a request names in that field.
func InvitableRole(p *catalog.Program, field, key string) (*catalog.Role, error) {
	role := p.Role(key)
	if role == nil || key == catalog.Owner {
		return nil, NotOneOf(field, catalog.Keys(p.InvitableRoles()))
	}
	return role, nil
}

// Snapshot is a group as an actor finds it at one instant. Taken under the subscription's lock it
// decides; taken without, it informs.
type Snapshot struct {
	Program         *catalog.Program
	Group           Group
	Subscription    SubscriptionSummary
	OpenInvitations InvitationCounts
	Actor           Actor
	// Role is the actor's role in the group, or empty.
	Role string
	Now  time.Time
}

// InvitationCounts counts open invitations by role.
type InvitationCounts struct {
	All map[string]int `json:"all"`
	// Unpaid await payment, so their seat does not exist yet. Bought hold a seat bought for them.
	Unpaid map[string]int `json:"unpaid"`
	Bought map[string]int `json:"bought"`
}

// Terms returns the terms in force.
func (s *Snapshot) Terms() Terms { return s.Subscription.Terms(s.Now) }

// refuse returns a refusal in the program's wording.
func (s *Snapshot) refuse(code Code) *Error { return &Error{Code: code, Program: s.Program.Key} }
