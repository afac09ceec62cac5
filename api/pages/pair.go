package pages

import (
	"slices"

	"github.com/seatshare/seatshare/api"
)

// Partner returns the other person of a pairing, or nil if the visitor is alone in the group.
func (g groupView) Partner() *api.Member {
	if i := slices.IndexFunc(g.Members.Data, func(m api.Member) bool { return m.UserID != g.VisitorID }); i >= 0 {
		return &g.Members.Data[i]
	}
	return nil
}

// OpenInvitation returns the invitation that would complete a pairing, or nil if none is open.
func (g groupView) OpenInvitation() *api.Invitation {
	if len(g.Invitations.Data) > 0 && g.Invitations.Data[0].Status.Open() {
		return &g.Invitations.Data[0]
	}
	return nil
}
