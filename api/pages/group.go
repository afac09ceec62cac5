package pages

import (
	"net/http"
	"slices"
	"strconv"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// maxResendable is how many expired invitations, and how many failed ones, the page offers to resend.
const maxResendable = 10

type groupView struct {
	*groupScope
	Members api.List[api.Member]
	// Pools and Invitations are set for a manager. SharedAccess is set for any other member.
	Pools        []seatsView
	Invitations  api.List[api.Invitation]
	SharedAccess *sharedAccess
	// Usage is the visitor's own usage. It is empty if the program has no meters.
	Usage api.List[api.Usage]
	// OpenDialogURL is the URL of a dialog to open once the page has loaded. It is set if the page's
	// query string asks for the invite dialog.
	OpenDialogURL string
}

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

func (pr *pageRequest) showGroup() (err error) {
	view := groupView{groupScope: pr.scope}
	if err := pr.apiGet(pr.groupAPIPath("/members"+query("cursor", pr.r.FormValue("members"))), &view.Members); err != nil {
		return err
	}
	if view.Group.Manages {
		err = pr.loadManagerData(&view)
	} else {
		view.SharedAccess, err = pr.getSharedAccess()
	}
	if err != nil {
		return err
	}
	if len(pr.program.Meters) > 0 {
		if err := pr.apiGet("/users/me/meters"+query("program", pr.program.Key), &view.Usage); err != nil {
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

// loadManagerData adds what only a manager sees to the view: the seats of each pool, the open
// invitations, and the failed and expired invitations that can be resent.
func (pr *pageRequest) loadManagerData(view *groupView) error {
	if pr.r.URL.Query().Has("invite") {
		view.OpenDialogURL = view.Path + "/invite" + query("email", pr.r.FormValue("invite"), "role", pr.r.FormValue("role"))
	}
	for _, pool := range pr.program.Pools {
		i := slices.IndexFunc(pr.program.Roles, func(r *catalog.Role) bool { return r.Pool == pool.Key })
		if i < 0 {
			continue
		}
		seats, err := pr.getSeats(pr.program.Roles[i].Key)
		if err != nil {
			return err
		}
		seats.From = "card"
		view.Pools = append(view.Pools, seats)
		if seats.Lapsed() {
			break // The subscription closes every pool, so more cards would only repeat this one.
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

func (pr *pageRequest) confirmClose() error {
	return pr.showConfirmation(confirmation{
		Title:        pr.t("page.close.title", "Group", pr.scope.Group.Name),
		Consequences: []string{pr.t("page.close.members"), pr.t("page.close.billing"), pr.t("page.close.final")},
		Action:       pr.scope.Path + "/close", Button: pr.t("page.close.button"), Danger: true,
	})
}

func (pr *pageRequest) closeGroup() error {
	if err := pr.apiSend(http.MethodDelete, pr.groupAPIPath(""), nil, nil); err != nil {
		return err
	}
	return pr.redirect(pr.root + "/portal/groups")
}
