package domain

import (
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// EventRoleChanged says that a member has another role.
const EventRoleChanged EventType = "member.role_changed"

// NoticeRoleChanged tells a member that someone else has changed their role.
const NoticeRoleChanged NoticeKind = "role_changed"

// The reasons that an actor may not give or take a role, or may no longer use one.
const (
	ReasonOwnerRole      Reason = "owner_role"
	ReasonOwnRole        Reason = "own_role"
	ReasonBillingRole    Reason = "billing_role"
	ReasonSupervisedRole Reason = "supervised_role"
	// ReasonDemoted refuses the repeat of a request whose sender has lost rights since they first sent it.
	ReasonDemoted Reason = "demoted"
)

// RoleChange is a move from one role of a program to another.
type RoleChange struct {
	Program  *catalog.Program
	From, To string
}

// EndsManaging reports whether the member stops being a manager.
func (c RoleChange) EndsManaging() bool {
	return manages(c.Program, c.From) && !manages(c.Program, c.To)
}

// EndsBilling reports whether the member loses their billing rights.
func (c RoleChange) EndsBilling() bool {
	return hasBillingRights(c.Program, c.From) && !hasBillingRights(c.Program, c.To)
}

// EndsBuying reports whether the member loses the right to buy seats, which either kind of rights gives.
func (c RoleChange) EndsBuying() bool {
	return hasAuthority(c.Program, c.From) && !hasAuthority(c.Program, c.To)
}

func (c RoleChange) isDemotion() bool { return c.EndsManaging() || c.EndsBilling() }

// CheckRoleChange refuses if the actor may not give the member that role, or its pool has no seat for them.
// The member is nil if the user is not in the group.
//
// Only a move into another pool is an admission. Any other change works whatever the state of the subscription,
// so that a group which is over its limit or has lapsed can free seats, and can appoint someone to pay.
func (s *Snapshot) CheckRoleChange(member *Member, roleKey string) error {
	if err := s.requireRoleChanger(member, roleKey); err != nil {
		return err
	}
	role := s.Program.Role(roleKey)
	if role.Pool == "" || role.Pool == s.Program.Role(member.Role).Pool {
		return nil
	}
	return s.Seats(role).CheckRoom()
}

// requireRoleChanger refuses if the actor may not give the member that role, however many seats are free.
func (s *Snapshot) requireRoleChanger(member *Member, roleKey string) error {
	if err := s.RequireManager(); err != nil {
		return err
	}
	switch {
	case member == nil:
		return Refuse(NotFound)
	case member.Role == catalog.Owner || roleKey == catalog.Owner:
		return s.refuse(Forbidden).Because(ReasonOwnerRole)
	}
	if _, err := s.offeredRole(roleKey); err != nil {
		return err
	}
	if err := s.requireRightsOver(member.Role); err != nil {
		return err
	}
	change := RoleChange{Program: s.Program, From: member.Role, To: roleKey}
	switch {
	case change.From == change.To:
		return nil
	case !s.Owns() && (Supervised(s.Program, change.From) || Supervised(s.Program, change.To)):
		return s.refuse(Forbidden).Because(ReasonSupervisedRole)
	case member.UserID == s.Actor.UserID && !change.isDemotion():
		// A host may attach rights of its own to a role, so nobody moves themselves sideways either.
		return s.refuse(Forbidden).Because(ReasonOwnRole)
	}
	return nil
}

// requireRightsOver refuses a manager without billing rights who would give or take a role that has them.
func (s *Snapshot) requireRightsOver(roleKey string) error {
	if hasBillingRights(s.Program, roleKey) && !s.HasBillingRights() {
		return s.refuse(Forbidden).Because(ReasonBillingRole)
	}
	return nil
}

// offeredRole returns the role that a manager names in a request, if they may offer it to someone.
func (s *Snapshot) offeredRole(key string) (*catalog.Role, error) {
	role, err := InvitableRole(s.Program, "role", key)
	if err != nil {
		return nil, err
	}
	return role, s.requireRightsOver(key)
}

// AssignableRoles lists the keys of the other roles that the actor may give a member. It does not look at seats.
func (s *Snapshot) AssignableRoles(member *Member) []string {
	return roleKeys(s.Program, func(key string) bool { return key != member.Role && s.requireRoleChanger(member, key) == nil })
}

// InvitableRoles lists the keys of the roles that the actor may invite to. It does not look at seats, or at the
// owner's other groups.
func (s *Snapshot) InvitableRoles() []string {
	isInviter := s.RequireInviter(OtherMemberships{}) == nil
	return roleKeys(s.Program, func(key string) bool { return isInviter && s.requireRightsOver(key) == nil })
}

// BillingRoles lists the keys of the roles, other than the owner's, that have billing rights.
func BillingRoles(p *catalog.Program) []string {
	return roleKeys(p, func(key string) bool { return hasBillingRights(p, key) })
}

// roleKeys lists the keys that match, of all the roles but the owner's. The list is never nil.
func roleKeys(p *catalog.Program, matches func(key string) bool) []string {
	keys := []string{}
	for _, role := range p.InvitableRoles() {
		if matches(role.Key) {
			keys = append(keys, role.Key)
		}
	}
	return keys
}

// SeesLinkOf reports whether a manager may have an invitation's link. Whoever has it can pass the role on, so
// it is kept from those who could not offer the role themselves.
func (s *Snapshot) SeesLinkOf(inv *Invitation) bool { return s.requireRightsOver(inv.Role) == nil }

// FormerRole is a role that a member had before their present one.
type FormerRole struct {
	Role    string
	EndedAt time.Time
}

// CheckRepeatInRole refuses the repeat of a request if the actor lacks a right that they have had at any time
// since they first sent it.
func (s *Snapshot) CheckRepeatInRole(firstSentAt time.Time, former []FormerRole) error {
	if slices.ContainsFunc(former, func(f FormerRole) bool {
		return firstSentAt.Before(f.EndedAt) && RoleChange{Program: s.Program, From: f.Role, To: s.Role}.isDemotion()
	}) {
		return s.refuse(Forbidden).Because(ReasonDemoted)
	}
	return nil
}
