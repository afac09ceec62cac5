package pages

import (
	"net/http"
	"slices"
	"strconv"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// lapsedShown is how many expired invitations, and how many failed ones, are offered for resending.
const lapsedShown = 10

type groupView struct {
	*place
	Members api.List[api.Member]
	// Pools and Invitations are a manager's, and Sharing is anyone else's.
	Pools       []seatsView
	Invitations api.List[api.Invitation]
	Sharing     *sharing
	// Usage is the visitor's own, where the program has meters.
	Usage api.List[api.Usage]
	// Open is the address of a dialog that the link to the page asks for.
	Open string
}

// Partner is the other person in a pair, or nil.
func (g groupView) Partner() *api.Member {
	if i := slices.IndexFunc(g.Members.Data, func(m api.Member) bool { return m.UserID != g.VisitorID }); i >= 0 {
		return &g.Members.Data[i]
	}
	return nil
}

// OpenInvitation is the one invitation that a pair waits on, or nil.
func (g groupView) OpenInvitation() *api.Invitation {
	if len(g.Invitations.Data) > 0 && g.Invitations.Data[0].Status.Open() {
		return &g.Invitations.Data[0]
	}
	return nil
}

func (v *visit) showGroup() (err error) {
	view := groupView{place: v.place}
	if err := v.get(v.ofGroup("/members"+query("cursor", v.r.FormValue("members"))), &view.Members); err != nil {
		return err
	}
	if view.Group.Manages {
		err = v.addManagement(&view)
	} else {
		view.Sharing, err = v.sharing()
	}
	if err != nil {
		return err
	}
	if len(v.program.Meters) > 0 {
		if err := v.get("/users/me/meters"+query("program", v.program.Key), &view.Usage); err != nil {
			return err
		}
		// What the visitor's plan does not include is left out, which without a plan is everything.
		view.Usage.Data = slices.DeleteFunc(view.Usage.Data, func(u api.Usage) bool { return u.Limit != nil && *u.Limit == 0 })
	}
	if view.Pair() {
		return v.showTab("pair", "pair", view)
	}
	return v.showTab("members", "group", view)
}

func (v *visit) addManagement(view *groupView) error {
	if v.r.URL.Query().Has("invite") {
		view.Open = view.Path + "/invite" + query("email", v.r.FormValue("invite"), "role", v.r.FormValue("role"))
	}
	for _, pool := range v.program.Pools {
		i := slices.IndexFunc(v.program.Roles, func(r *catalog.Role) bool { return r.Pool == pool.Key })
		if i < 0 {
			continue
		}
		seats, err := v.seats(v.program.Roles[i].Key)
		if err != nil {
			return err
		}
		seats.From = "card"
		if view.Pools = append(view.Pools, seats); seats.Lapsed() {
			break // every other pool would say the same
		}
	}

	if err := v.get(v.ofGroup("/invitations"+query("status", "open", "cursor", v.r.FormValue("invitations"))), &view.Invitations); err != nil {
		return err
	}
	limit := strconv.Itoa(min(lapsedShown, v.api.Limits.PageSize))
	for _, status := range []domain.InvitationStatus{domain.Failed, domain.Expired} {
		var lapsed api.List[api.Invitation]
		if err := v.get(v.ofGroup("/invitations"+query("status", string(status), "limit", limit)), &lapsed); err != nil {
			return err
		}
		// One whose seat was never paid has no link, and cannot be sent again.
		resendable := slices.DeleteFunc(lapsed.Data, func(i api.Invitation) bool { return i.URL == nil })
		// One that has lapsed between two of these reads is in both.
		earlier := slices.DeleteFunc(view.Invitations.Data, func(i api.Invitation) bool {
			return slices.ContainsFunc(resendable, func(later api.Invitation) bool { return later.ID == i.ID })
		})
		view.Invitations.Data = slices.Concat(earlier, resendable)
	}
	return nil
}

func (v *visit) confirmClose() error {
	return v.confirm(confirmation{
		Title:  v.t("page.close.title", "Group", v.place.Group.Name),
		Points: []string{v.t("page.close.members"), v.t("page.close.billing"), v.t("page.close.final")},
		Action: v.place.Path + "/close", Button: v.t("page.close.button"), Danger: true,
	})
}

func (v *visit) closeGroup() error {
	if err := v.send(http.MethodDelete, v.ofGroup(""), nil, nil); err != nil {
		return err
	}
	return v.goTo(v.root + "/portal/groups")
}
