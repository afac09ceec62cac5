package pages

import (
	"net/http"
	"strconv"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// inviteView is the invite dialog. It holds the seats of every role, so choosing one asks nothing.
type inviteView struct {
	*place
	Roles       []seatsView
	Email, Role string
}

func (v *visit) inviteView() (inviteView, error) {
	view := inviteView{place: v.place, Email: v.r.FormValue("email")}
	for _, role := range v.program.InvitableRoles() {
		seats, err := v.seats(role.Key)
		if err != nil {
			return view, err
		}
		if view.Role == "" || role.Key == v.r.FormValue("role") {
			view.Role = role.Key
		}
		seats.From = "invite"
		view.Roles = append(view.Roles, seats)
	}
	return view, nil
}

func (v *visit) showInvite() error {
	view, err := v.inviteView()
	if err != nil {
		return err
	}
	return v.updateWith(update{}, "invite", view)
}

func (v *visit) recheckSeats() error {
	return v.updateSeats(update{Refresh: true, Notice: v.t("page.invite.rechecked")})
}

// updateSeats replaces the seats in the open invite dialog, and leaves what was typed there.
func (v *visit) updateSeats(u update) error {
	view, err := v.inviteView()
	if err != nil {
		return err
	}
	u.Focus = "invite-send"
	return v.updateWith(u, "invite-seats", view)
}

// seatsVersion is that of the seats which the form showed for the chosen role.
func (v *visit) seatsVersion() *int64 {
	version, err := strconv.ParseInt(v.r.FormValue("version."+v.r.FormValue("role")), 10, 64)
	if err != nil {
		return nil
	}
	return &version
}

func (v *visit) invite() error {
	if v.r.PostForm.Has("list") {
		return v.inviteList()
	}
	request := api.NewInvitation{Role: v.r.FormValue("role"), Email: strings.TrimSpace(v.r.FormValue("email")), SeatsVersion: v.seatsVersion()}
	var invitation api.Invitation
	if err := v.send(http.MethodPost, v.ofGroup("/invitations"), request, &invitation); err != nil {
		return v.inviteRefused(err)
	}
	done := update{Close: "invite", Refresh: true, Notice: v.t("page.invite.sent", "Email", invitation.Email)}
	if invitation.Existing {
		done.Notice = v.t("page.invite.existing")
	} else if invitation.Email == nil {
		done.Notice, done.Focus = v.t("page.invite.linked"), "copy-"+invitation.ID
	}
	return v.update(done)
}

// inviteRefused asks for a refresh when the seats that the form showed are no longer true.
func (v *visit) inviteRefused(err error) error {
	problem := v.problemOf(err)
	stale := problem.Code == domain.SeatsChanged || problem.Code == domain.SeatLimitReached || problem.Action != nil
	if !stale {
		return problem
	}
	if v.r.FormValue("from") != "invite" {
		return v.update(update{Refresh: true, Problem: problem.Detail})
	}
	return v.updateWith(update{Problem: problem.Detail, Focus: "invite-recheck"}, "invite-stale", v.place)
}

func (v *visit) resend() error {
	var invitation api.Invitation
	if err := v.send(http.MethodPost, "/invitations/"+v.param("invitation")+"/resend", nil, &invitation); err != nil {
		return err
	}
	return v.update(update{Refresh: true, Notice: v.t("page.invitation.resent", "Email", invitation.Email)})
}

func (v *visit) revoke() error {
	if err := v.send(http.MethodPost, "/invitations/"+v.param("invitation")+"/revoke", nil, nil); err != nil {
		return err
	}
	return v.update(update{Refresh: true, Notice: v.t("page.invitation.revoked")})
}
