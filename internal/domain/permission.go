package domain

import (
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
)

// RequireMember returns the refusal not_found if the group is closed or the actor is neither a member
// nor an admin key. An outsider must not learn that the group exists.
func (s *Snapshot) RequireMember() error {
	if s.Group.ClosedAt != nil || (!s.Actor.Admin && s.Role == "") {
		return Refuse(NotFound)
	}
	return nil
}

// RequireManager refuses if the actor may not see and change the group's seats and invitations.
func (s *Snapshot) RequireManager() error {
	if err := s.RequireMember(); err != nil {
		return err
	}
	if !s.Manages() {
		return s.refuse(Forbidden).Because(ReasonManagerOnly)
	}
	return nil
}

// RequireOwner refuses if the actor is neither the owner nor an admin key.
func (s *Snapshot) RequireOwner() error {
	if err := s.RequireMember(); err != nil {
		return err
	}
	if !s.Owns() {
		return s.refuse(Forbidden).Because(ReasonOwnerOnly)
	}
	return nil
}

// RequireBillingRights refuses if the actor may not subscribe, change the plan, or see the bill.
func (s *Snapshot) RequireBillingRights() error {
	if err := s.RequireMember(); err != nil {
		return err
	}
	if s.HasBillingRights() {
		return nil
	}
	if len(BillingRoles(s.Program)) > 0 {
		return s.refuse(Forbidden).Because(ReasonBillingOnly)
	}
	return s.refuse(Forbidden).Because(ReasonOwnerOnly)
}

// RequireManagerOrBilling refuses if the actor may not see the subscription and the seats, or buy and release
// seats. Managers may, and so may those with billing rights.
func (s *Snapshot) RequireManagerOrBilling() error {
	if s.HasBillingRights() {
		return s.RequireMember()
	}
	return s.RequireManager()
}

// HasBillingRights reports whether the actor may do what the owner does with the bill.
func (s *Snapshot) HasBillingRights() bool {
	return s.Actor.Admin || hasBillingRights(s.Program, s.Role)
}

func hasBillingRights(p *catalog.Program, key string) bool {
	role := p.Role(key)
	return role != nil && role.Billing
}

// Owns reports whether the actor has the owner's rights.
func (s *Snapshot) Owns() bool { return s.Actor.Admin || s.Role == catalog.Owner }

// Manages reports whether the actor has a manager's rights.
func (s *Snapshot) Manages() bool { return s.Actor.Admin || manages(s.Program, s.Role) }

func manages(p *catalog.Program, key string) bool {
	role := p.Role(key)
	return role != nil && role.Manager
}

// hasAuthority reports whether a role manages the group or has billing rights.
func hasAuthority(p *catalog.Program, key string) bool {
	return manages(p, key) || hasBillingRights(p, key)
}

// VisibleMembers returns the user ids of the only members whom the actor may see. It returns nil if the
// actor may see everyone.
func (s *Snapshot) VisibleMembers() []string {
	if s.Program.Features.HideMembers && !s.Manages() {
		return []string{s.Actor.UserID, s.Group.OwnerID}
	}
	return nil
}

// membersShownTo reports whether someone in that role may learn who else is a member, or how many are.
func membersShownTo(p *catalog.Program, role string) bool {
	return !p.Features.HideMembers || manages(p, role)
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

// SeesSlots reports whether the actor may know how many slots a service has and whether one is free. The
// first tells the plan, and the second tells of other members.
func (s *Snapshot) SeesSlots() bool {
	return s.Manages() || (PlanShownTo(s.Program, s.Role) && membersShownTo(s.Program, s.Role))
}

// PlanShownTo reports whether someone in that role may learn the plan, its status and its dates.
func PlanShownTo(p *catalog.Program, role string) bool {
	return !p.Features.HideSubscription || hasAuthority(p, role)
}

// PlanFor returns the key of the group's plan, or "" if someone in the given role may not know it.
func (s *Snapshot) PlanFor(role string) string {
	if !PlanShownTo(s.Program, role) {
		return ""
	}
	return s.Terms().Plan
}

// OtherMemberships summarizes a person's memberships in all the groups of a program, for the rules that
// look beyond one group.
type OtherMemberships struct {
	// Paired is true if the person shares a group with someone.
	Paired bool
	// InheritsAccess is true if the person's access comes from someone else's subscription.
	InheritsAccess bool
}

// NeedsOtherMemberships reports whether any of the program's rules look at OtherMemberships.
func NeedsOtherMemberships(p *catalog.Program) bool {
	return p.Features.OnePairingPerPerson || p.Features.OnlyPayerInvites
}

// requirePayer applies to programs in which only the payer invites. There it refuses, with the given
// code, anyone but the owner, and also an owner whose access comes from someone else's subscription.
func (s *Snapshot) requirePayer(owner OtherMemberships, code Code) error {
	if err := s.RequireMember(); err != nil {
		return err
	}
	if s.Program.Features.OnlyPayerInvites && (!s.Owns() || owner.InheritsAccess) {
		return s.refuse(code)
	}
	return nil
}

// CheckPortal refuses if the actor cannot open Stripe's billing portal for the group.
func (s *Snapshot) CheckPortal(owner OtherMemberships) error {
	if s.Subscription.Status.Running() {
		// An owner whose own subscription is unpaid may be on inherited access meanwhile. They still
		// need the portal to pay.
		owner.InheritsAccess = false
	}
	// A member whose role has billing rights acts for the payer, although their own access is inherited.
	if s.Owns() || !s.HasBillingRights() {
		if err := s.requirePayer(owner, InheritedSubscription); err != nil {
			return err
		}
	}
	if err := s.RequireBillingRights(); err != nil {
		return err
	}
	if s.Subscription.StripeCustomerID == "" {
		return s.refuseNotBilled()
	}
	return s.Subscription.RequireHandedOver()
}

// SeesAddressOf reports whether the actor may know a member's e-mail address.
func (s *Snapshot) SeesAddressOf(userID string) bool { return s.Manages() || userID == s.Actor.UserID }
