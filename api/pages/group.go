package pages

import (
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
)

func memberRoutes() []groupRoute {
	return []groupRoute{
		{"GET", "", (*pageRequest).showGroup},
		{"GET", "/rename", (*pageRequest).showRename},
		{"POST", "/rename", (*pageRequest).rename},
		{"GET", "/members/{user}/part", onMember("confirm", (*pageRequest).confirmDeparture)},
		{"POST", "/members/{user}/part", onMember("confirm", (*pageRequest).removeMember)},
		{"GET", "/members/{user}/role", onMember("role-change", (*pageRequest).showRoleChange)},
		{"POST", "/members/{user}/role", onMember("role-change", (*pageRequest).changeRole)},
		{"POST", "/invitations/{invitation}/resend", onInvitation((*pageRequest).resendInvitation)},
		{"GET", "/invitations/{invitation}/revoke", (*pageRequest).confirmRevocation},
		{"POST", "/invitations/{invitation}/revoke", onInvitation((*pageRequest).revokeInvitation)},

		{"GET", "/transfer", (*pageRequest).showNewTransfer},
		{"GET", "/transfer/recipients", (*pageRequest).searchRecipients},
		{"POST", "/transfer", (*pageRequest).offerTransfer},
		{"POST", "/transfer/end", (*pageRequest).endTransfer},
		{"GET", "/transfer/accept", (*pageRequest).confirmTransfer},
		{"POST", "/transfer/accept", (*pageRequest).acceptTransfer},

		{"GET", "/join-links", (*pageRequest).showNewJoinLink},
		{"POST", "/join-links", (*pageRequest).createJoinLink},
		{"GET", "/join-links/{link}/revoke", (*pageRequest).confirmLinkRevocation},
		{"POST", "/join-links/{link}/revoke", (*pageRequest).revokeJoinLink},
	}
}

type groupView struct {
	*groupScope
	// Query selects the rows of either Members or Invitations. The other list is at its start.
	Query   listQuery
	Members pagedList[api.Member]
	// Compact is true if all the members and invitations fit on one page. They are then shown together,
	// without tabs or a search.
	Compact         bool
	MaxSearchLength int
	// Pools is set for a visitor who may see the subscription, and SharedAccess for any other.
	Pools        []seatsView
	SharedAccess *sharedAccess
	// Invitations, InvitationCount and JoinLinks are set for a manager. InvitationCount ignores the search.
	Invitations     pagedList[api.Invitation]
	InvitationCount int
	JoinLinks       api.List[api.JoinLink]
	// Offer is the open offer to transfer the group, if the visitor made it or is its recipient.
	Offer *api.Transfer
	// Received holds the invitations to pair up with someone else, for a visitor who is alone in a pairing.
	Received []receivedInvitation
	// Usage is the visitor's usage in this group. It is empty if the program has no meters.
	Usage api.List[api.Usage]
	// OpenDialogURL is the URL of a dialog to open once the page has loaded. It is set if the page's
	// query string asks for the invite dialog.
	OpenDialogURL string
}

// MemberCount returns the size of the group, or 0 if that is hidden from the visitor.
func (g groupView) MemberCount() int { return orZero(g.Group.MemberCount) }

// OffersTransfer reports whether the visitor can offer the group to someone. If only some of the members
// are shown, any of the others may be able to take it.
func (g groupView) OffersTransfer() bool {
	othersNotShown := g.MemberCount() > len(g.Members.Data)
	return g.IsOwner() && g.Offer == nil && (othersNotShown || slices.ContainsFunc(g.Members.Data, g.CanTakeOver))
}

func (pr *pageRequest) showGroup() (err error) {
	view := groupView{groupScope: pr.scope, Query: pr.readListQuery(), MaxSearchLength: pr.api.MaxSearchLength()}
	if view.Members, err = readList[api.Member](pr, "/members", "", view.Query.forTab("")); err != nil {
		return err
	}
	if view.Offer, err = pr.findOffer(); err != nil {
		return err
	}
	if view.SeesSubscription() {
		view.Pools, err = pr.listPools()
	} else {
		view.SharedAccess, err = pr.getSharedAccess()
	}
	if err != nil {
		return err
	}
	if view.Group.Manages {
		if err := pr.loadInvitations(&view); err != nil {
			return err
		}
	}
	view.Compact = view.Query == listQuery{} && view.Members.TotalCount+view.InvitationCount <= pr.pageSize()
	if len(pr.program.Meters) > 0 {
		if err := pr.apiGet("/users/me/meters"+view.accessQuery(), &view.Usage); err != nil {
			return err
		}
		// Meters that the visitor's plan does not include are hidden. Without a plan, all of them are.
		view.Usage.Data = slices.DeleteFunc(view.Usage.Data, func(u api.Usage) bool { return u.Limit != nil && *u.Limit == 0 })
	}
	if view.IsPair() {
		return pr.showPair(view)
	}
	return pr.showTab("members", "group", view)
}

// listPools reads the seats of each pool.
func (pr *pageRequest) listPools() (pools []seatsView, err error) {
	for _, pool := range pr.program.Pools {
		i := slices.IndexFunc(pr.program.Roles, func(r *catalog.Role) bool { return r.Pool == pool.Key })
		if i < 0 {
			continue
		}
		seats, err := pr.getSeats(pr.program.Roles[i].Key)
		if err != nil {
			return nil, err
		}
		seats.From = "card"
		pools = append(pools, seats)
		if seats.Lapsed() {
			break // The subscription closes every pool, so more cards would only repeat this one.
		}
	}
	return pools, nil
}

// loadInvitations adds what only a manager sees to the view: the join links, the open invitations, and the
// failed and expired invitations that can be resent.
func (pr *pageRequest) loadInvitations(view *groupView) (err error) {
	if pr.r.URL.Query().Has("invite") {
		view.OpenDialogURL = view.Path + "/invite" + query("email", pr.r.FormValue("invite"), "role", pr.r.FormValue("role"))
	}
	if view.OffersJoinLinks() {
		if err := pr.apiGet(pr.groupAPIPath("/join-links"+query("cursor", pr.r.FormValue("links"))), &view.JoinLinks); err != nil {
			return err
		}
	}
	q := view.Query.forTab(invitationsTab)
	if view.IsPair() {
		// A pairing's page shows the invitations that have ended only while none is open.
		if view.Invitations, err = readList[api.Invitation](pr, "/invitations", "open", q); err != nil {
			return err
		}
		if len(view.Invitations.Data) > 0 {
			return nil
		}
	}
	if view.Invitations, err = readList[api.Invitation](pr, "/invitations", "outstanding", q); err != nil {
		return err
	}
	all := view.Invitations
	if q.Filtered() {
		all, err = readList[api.Invitation](pr, "/invitations", "outstanding", listQuery{})
	}
	view.InvitationCount = all.TotalCount
	return err
}
