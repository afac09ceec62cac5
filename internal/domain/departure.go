package domain

import (
	"strings"

	"github.com/seatshare/seatshare/internal/catalog"
)

// CheckRemove reports why the actor cannot take that user out of the group: remove them or, if it is
// the actor, leave. The member is nil for a user who is not in it.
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
	return nil
}

// CheckUnlink reports why the actor cannot part the owner from that member, who is nil if there is none.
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

// CheckUnlinkWord refuses a confirmation that is not the program's word. Case and surrounding space
// are forgiven, since phones add both.
func CheckUnlinkWord(p *catalog.Program, typed string) error {
	if strings.EqualFold(strings.TrimSpace(typed), p.Features.UnlinkWord) {
		return nil
	}
	return NotOneOf("confirm", []string{p.Features.UnlinkWord}).Because(ReasonConfirm)
}

// UnlinkNotice is what someone is told after unlinking, given the access that they are left with.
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
