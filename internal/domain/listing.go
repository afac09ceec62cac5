package domain

import "slices"

// VisibleAddresses returns the user ids of the only members whose addresses the actor may see, and so may search.
// It returns nil if the actor may see everyone's.
func (s *Snapshot) VisibleAddresses() []string {
	if s.Manages() {
		return nil
	}
	return []string{s.Actor.UserID}
}

// MayAnswerDespite reports whether an invitation is still a user's to answer, given the code with which their
// acceptance would be refused now. The code is empty if it would succeed. A refusal that can pass, such as that of a
// full group, leaves them the choice of trying or declining.
func MayAnswerDespite(refusal Code) bool {
	return !slices.Contains([]Code{InvitationClosed, InvitationExpired, WrongRecipient, OwnInvitation, AlreadyMember}, refusal)
}
