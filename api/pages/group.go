package pages

import (
	"slices"
	"strconv"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

func memberRoutes() []groupRoute {
	return []groupRoute{
		{"GET", "", (*pageRequest).showGroup},
		{"GET", "/members/{user}/part", (*pageRequest).confirmDeparture},
		{"POST", "/members/{user}/part", (*pageRequest).removeMember},
		{"GET", "/members/{user}/role", (*pageRequest).showRoleChange},
		{"POST", "/members/{user}/role", (*pageRequest).changeRole},
		{"POST", "/invitations/{invitation}/resend", (*pageRequest).resendInvitation},
		{"GET", "/invitations/{invitation}/revoke", (*pageRequest).confirmRevocation},
		{"POST", "/invitations/{invitation}/revoke", (*pageRequest).revokeInvitation},

		{"GET", "/transfer", (*pageRequest).showNewTransfer},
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

// maxResendable is how many expired invitations, and how many failed ones, the page offers to resend.
const maxResendable = 10

type groupView struct {
	*groupScope
	Members api.List[api.Member]
	// MembersCursor leads to the page of members that is shown. It is empty for the first.
	MembersCursor string
	// Pools is set for a visitor who may see the subscription, and SharedAccess for any other.
	Pools        []seatsView
	SharedAccess *sharedAccess
	// Invitations and JoinLinks are set for a manager.
	Invitations api.List[api.Invitation]
	JoinLinks   api.List[api.JoinLink]
	// Offer is the open offer to transfer the group, if the visitor made it or is its recipient.
	Offer *api.Transfer
	// Usage is the visitor's usage in this group. It is empty if the program has no meters.
	Usage api.List[api.Usage]
	// OpenDialogURL is the URL of a dialog to open once the page has loaded. It is set if the page's
	// query string asks for the invite dialog.
	OpenDialogURL string
}

// OffersTransfer reports whether the visitor can offer the group to one of the members who are shown.
func (g groupView) OffersTransfer() bool {
	return g.IsOwner() && g.Offer == nil && len(g.recipients(g.Members.Data)) > 0
}

// listMembers reads the page of members that the query string asks for.
func (pr *pageRequest) listMembers() (members api.List[api.Member], err error) {
	err = pr.apiGet(pr.groupAPIPath("/members"+query("cursor", pr.r.FormValue("members"))), &members)
	return members, err
}

func (pr *pageRequest) showGroup() (err error) {
	view := groupView{groupScope: pr.scope, MembersCursor: pr.r.FormValue("members")}
	if view.Members, err = pr.listMembers(); err != nil {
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
	if len(pr.program.Meters) > 0 {
		if err := pr.apiGet("/users/me/meters"+view.accessQuery(), &view.Usage); err != nil {
			return err
		}
		// Meters that the visitor's plan does not include are hidden. Without a plan, all of them are.
		view.Usage.Data = slices.DeleteFunc(view.Usage.Data, func(u api.Usage) bool { return u.Limit != nil && *u.Limit == 0 })
	}
	if view.IsPair() {
		return pr.showTab("pair", "pair", view)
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
func (pr *pageRequest) loadInvitations(view *groupView) error {
	if pr.r.URL.Query().Has("invite") {
		view.OpenDialogURL = view.Path + "/invite" + query("email", pr.r.FormValue("invite"), "role", pr.r.FormValue("role"))
	}
	if view.OffersJoinLinks() {
		if err := pr.apiGet(pr.groupAPIPath("/join-links"+query("cursor", pr.r.FormValue("links"))), &view.JoinLinks); err != nil {
			return err
		}
	}
	if err := pr.apiGet(pr.groupAPIPath("/invitations"+query("status", "open", "cursor", pr.r.FormValue("invitations"))), &view.Invitations); err != nil {
		return err
	}
	limit := strconv.Itoa(min(maxResendable, pr.api.Limits.PageSize))
	for _, status := range []domain.InvitationStatus{domain.Failed, domain.Expired} {
		var ended api.List[api.Invitation]
		if err := pr.apiGet(pr.groupAPIPath("/invitations"+query("status", string(status), "limit", limit)), &ended); err != nil {
			return err
		}
		// An invitation whose seat was never paid for has no link, so it cannot be resent.
		resendable := slices.DeleteFunc(ended.Data, func(i api.Invitation) bool { return i.URL == nil })
		// An invitation that failed or expired between two of these reads is in both lists. Only the
		// later copy is kept.
		earlier := slices.DeleteFunc(view.Invitations.Data, func(i api.Invitation) bool {
			return slices.ContainsFunc(resendable, func(later api.Invitation) bool { return later.ID == i.ID })
		})
		view.Invitations.Data = slices.Concat(earlier, resendable)
	}
	return nil
}
