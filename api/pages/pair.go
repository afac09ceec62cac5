package pages

import (
	"net/http"
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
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

// showPair shows a pairing's page. Someone who is alone there also sees who has invited them, because accepting
// takes no subscription of their own.
func (pr *pageRequest) showPair(view groupView) error {
	if view.Partner() == nil {
		received, _, err := pr.listReceivedInvitations("")
		if err != nil {
			return err
		}
		view.Received = slices.DeleteFunc(received, func(i receivedInvitation) bool { return i.Program != pr.program.Key })
	}
	return pr.showTab("pair", "pair", view)
}

// KeptByGrant reports whether a pairing's payment is overdue while a grant gives the access. The access then has the
// grant's status, and not that of the paid plan.
func (s seatsView) KeptByGrant() bool {
	return s.State == domain.SeatsPastDue && s.Pairing.Access.HasAccess && !orZero(s.Pairing.Access.Status).Unpaid()
}

// explainOverdue returns what an overdue payment means for a pairing's access. The message of the seats fits only
// the grace period.
func (pr *pageRequest) explainOverdue(s seatsView) string {
	switch {
	case s.KeptByGrant():
		return pr.t("page.pair.overdue_granted")
	case !s.Pairing.Access.HasAccess:
		return pr.t("page.pair.overdue_stopped")
	}
	return s.Message
}

// pairing is what the owner's page of a pairing shows besides its seats.
type pairing struct {
	Access groupAccess
	// Elsewhere is the path of the group in which the owner is someone's partner, if there is one. They cannot invite
	// anyone to this one then.
	Elsewhere string
}

func (pr *pageRequest) getPairing() (p pairing, err error) {
	if p.Access, err = pr.getGroupAccess(); err != nil {
		return p, err
	}
	other, err := pr.findGroupInProgram(func(g api.Group) bool { return g.ID != pr.scope.Group.ID && g.OwnerID != pr.user.ID })
	if other != nil {
		p.Elsewhere = pr.groupPath(other.ID)
	}
	return p, err
}

// allowsOwnGroup reports whether the visitor is a partner who may have a group of their own beside this one.
func (s *groupScope) allowsOwnGroup() bool {
	return s.IsPair() && !s.IsOwner() && !domain.Supervised(s.Program, orZero(s.Group.Role)) && s.Program.MaxGroupsPerUser.Allows(2)
}

// openOwnGroup leads a partner to the plans of their own group in the program, and creates that if they have none.
// They stay in this group.
func (pr *pageRequest) openOwnGroup() error {
	if !pr.scope.allowsOwnGroup() {
		return pr.showNotFound()
	}
	own, err := pr.findGroupInProgram(func(g api.Group) bool { return g.OwnerID == pr.user.ID })
	if err != nil {
		return err
	}
	if own == nil {
		// The visitor's name tells this group from the shared one in their list.
		if err := pr.apiSend(http.MethodPost, "/groups", api.NewGroup{Program: pr.program.Key, Name: pr.user.Name}, &own); err != nil {
			return err
		}
	}
	return pr.redirect(pr.groupPath(own.ID) + "/subscription")
}

// findGroupInProgram returns the first of the visitor's groups in the program that matches, or nil if none does.
func (pr *pageRequest) findGroupInProgram(matches func(api.Group) bool) (*api.Group, error) {
	for cursor := ""; ; {
		var groups api.List[api.Group]
		if err := pr.apiGet("/groups"+query("program", pr.program.Key, "cursor", cursor), &groups); err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(groups.Data, matches); i >= 0 {
			return &groups.Data[i], nil
		}
		if cursor = orZero(groups.NextCursor); cursor == "" {
			return nil, nil
		}
	}
}
