package domain

import (
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
)

// RequireMember reports why the actor cannot see the group. To an outsider it does not exist.
func (s *Snapshot) RequireMember() error {
	if s.Group.ClosedAt != nil || (!s.Actor.Admin && s.Role == "") {
		return Refuse(NotFound)
	}
	return nil
}

// RequireManager reports why the actor cannot see or change the group's seats and invitations.
func (s *Snapshot) RequireManager() error {
	if err := s.RequireMember(); err != nil || s.Manages() {
		return err
	}
	return s.refuse(Forbidden).Because(ReasonManagerOnly)
}

// RequireOwner reports why the actor cannot do what only the payer does.
func (s *Snapshot) RequireOwner() error {
	if err := s.RequireMember(); err != nil || s.Owns() {
		return err
	}
	return s.refuse(Forbidden).Because(ReasonOwnerOnly)
}

// Owns reports whether the actor has the owner's rights.
func (s *Snapshot) Owns() bool { return s.Actor.Admin || s.Role == catalog.Owner }

// Manages reports whether the actor has a manager's rights.
func (s *Snapshot) Manages() bool { return s.Actor.Admin || manages(s.Program, s.Role) }

func manages(p *catalog.Program, key string) bool {
	role := p.Role(key)
	return role != nil && role.Manager
}

// VisibleMembers lists the only user ids that the actor may see, or is nil if they see everyone.
func (s *Snapshot) VisibleMembers() []string {
	if s.Program.Features.HideMembers && !s.Manages() {
		return []string{s.Actor.UserID, s.Group.OwnerID}
	}
	return nil
}

// RequireVisible returns the refusal not_found if the member is nil or hidden from the actor.
func (s *Snapshot) RequireVisible(member *Member) error {
	if err := s.RequireMember(); err != nil {
		return err
	}
	if visible := s.VisibleMembers(); member == nil || (visible != nil && !slices.Contains(visible, member.UserID)) {
		return Refuse(NotFound)
	}
	return nil
}

// Supervised reports whether the actor has a supervised role.
func (s *Snapshot) Supervised() bool { return Supervised(s.Program, s.Role) }

// Supervised reports whether a role is one, such as a child's, whose members see less of the group
// than the others do.
func Supervised(p *catalog.Program, key string) bool {
	role := p.Role(key)
	return role != nil && role.Supervised
}

// SeesServicesOf reports whether the actor may know which services a member has.
func (s *Snapshot) SeesServicesOf(userID string) bool {
	return !s.Supervised() && (s.Owns() || userID == s.Actor.UserID)
}

// PlanShownTo reports whether someone in that role may learn the plan, its status and its dates.
func PlanShownTo(p *catalog.Program, role string) bool {
	return !p.Features.HideSubscription || manages(p, role)
}

// PlanFor is the plan as someone in that role may know it, which may be not at all.
func (s *Snapshot) PlanFor(role string) string {
	if !PlanShownTo(s.Program, role) {
		return ""
	}
	return s.Terms().Plan
}

// OtherMemberships are what a person has elsewhere in the program, which some features look at.
type OtherMemberships struct {
	// Paired reports that they share a group with someone.
	Paired bool
	// InheritsAccess reports that their access comes from someone else's subscription.
	InheritsAccess bool
}

// NeedsOtherMemberships reports whether any of the program's rules look at Ties.
func NeedsOtherMemberships(p *catalog.Program) bool {
	return p.Features.OnePairingPerPerson || p.Features.OnlyPayerInvites
}

// requirePayer refuses with that code someone who is there on another's subscription, where the
// program says so.
func (s *Snapshot) requirePayer(owner OtherMemberships, code Code) error {
	if err := s.RequireMember(); err != nil {
		return err
	}
	if s.Program.Features.OnlyPayerInvites && (!s.Owns() || owner.InheritsAccess) {
		return s.refuse(code)
	}
	return nil
}

// CheckPortal reports why the actor cannot open Stripe's billing portal.
func (s *Snapshot) CheckPortal(owner OtherMemberships) error {
	if s.Subscription.Status.Running() {
		owner.InheritsAccess = false // an unpaid subscription of their own is still theirs to mend
	}
	if err := s.requirePayer(owner, InheritedSubscription); err != nil {
		return err
	}
	if err := s.RequireOwner(); err != nil {
		return err
	}
	if s.Subscription.StripeCustomerID == "" {
		return s.refuseNotBilled()
	}
	return nil
}

// SeesAddressOf reports whether the actor may know a member's e-mail address.
func (s *Snapshot) SeesAddressOf(userID string) bool { return s.Manages() || userID == s.Actor.UserID }
