package domain

import (
	"slices"
	"strings"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// CheckRemove refuses if the actor may not remove the user from the group. An actor who removes
// themselves is leaving. The member is nil if the user is not in the group.
func (s *Snapshot) CheckRemove(userID string, member *Member) error {
	if err := s.RequireMember(); err != nil {
		return err
	}
	if s.Program.Features.UnlinkWord != "" && !s.Actor.Admin {
		return s.refuse(Forbidden).Because(ReasonUnlinkOnly)
	}
	if userID != s.Actor.UserID {
		if err := s.RequireManager(); err != nil {
			return err
		}
	}
	switch {
	case member == nil:
		return Refuse(NotFound)
	case member.Role == catalog.Owner:
		return s.refuse(Forbidden).Because(ReasonOwnerStays)
	}
	return s.requireRightsOver(member.Role)
}

// InvitationsToManage returns those of the invitations that offer a managing role or billing rights. They end
// with the authority of whoever sent them, who could otherwise get it back under another address.
func InvitationsToManage(p *catalog.Program, invitations []Invitation) []Invitation {
	return slices.DeleteFunc(slices.Clone(invitations), func(inv Invitation) bool { return !hasAuthority(p, inv.Role) })
}

// CheckRepeat refuses the repeat of a request about a group, if its sender has departed from the group
// since they first sent it. departedAt is zero if they never have.
func CheckRepeat(firstSentAt, departedAt time.Time) error {
	if firstSentAt.Before(departedAt) {
		return Refuse(NotFound)
	}
	return nil
}

// CheckUnlink refuses if the actor may not end the pairing of the owner and the member. The member is
// nil if the owner has no partner.
func (s *Snapshot) CheckUnlink(member *Member) error {
	if err := s.RequireMember(); err != nil {
		return err
	}
	switch {
	case s.Program.Features.UnlinkWord == "":
		return s.refuse(Forbidden).Because(ReasonNoUnlink)
	case member == nil || member.Role == catalog.Owner:
		return s.refuse(NotLinked)
	}
	return nil
}

// CheckUnlinkWord refuses a confirmation that is not the program's word. It ignores case and
// surrounding space, because phone keyboards add capitals and spaces.
func CheckUnlinkWord(p *catalog.Program, typed string) error {
	if strings.EqualFold(strings.TrimSpace(typed), p.Features.UnlinkWord) {
		return nil
	}
	return NotOneOf("confirm", []string{p.Features.UnlinkWord}).Because(ReasonConfirm)
}

// UnlinkNotice returns the mail for one side of an ended pairing, given the access that they have
// afterwards.
func UnlinkNotice(wasPayer bool, left Access) NoticeKind {
	switch {
	case wasPayer && left.HasAccess():
		return NoticeUnlinkedPayer
	case wasPayer:
		return NoticeUnlinkedLapsed
	case left.HasAccess():
		return NoticeUnlinkedIndependent
	}
	return NoticeUnlinkedPartner
}
