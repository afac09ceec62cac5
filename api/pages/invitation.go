package pages

import (
	"net/http"
	"strconv"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

func inviteRoutes() []groupRoute {
	return []groupRoute{
		{"GET", "/invite", (*pageRequest).showInvite},
		{"GET", "/invite/seats", (*pageRequest).recheckSeats},
		{"POST", "/invite", (*pageRequest).invite},
		{"GET", "/lists/{bulk}", (*pageRequest).pollBulk},
		{"POST", "/own-group", (*pageRequest).openOwnGroup},

		{"GET", "/seats", (*pageRequest).showQuote},
		{"POST", "/seats", (*pageRequest).buyOrRelease},
		{"GET", "/purchases/{purchase}", (*pageRequest).pollPurchase},
		{"POST", "/purchases/{purchase}/cancel", (*pageRequest).cancelPurchase},
	}
}

// inviteView is the data of the invite dialog. It holds the seats of every role, so that choosing
// another role needs no request.
type inviteView struct {
	*groupScope
	Roles       []seatsView
	Email, Role string
	Cost        memberCost
	// OffersOtherCard is true after a payment has failed, for a visitor who may change the card.
	OffersOtherCard bool
	CSRF            string
}

func (pr *pageRequest) loadInviteView() (view inviteView, err error) {
	if !pr.scope.Invites() {
		return view, pr.newProblem(http.StatusForbidden, domain.Refuse(domain.Forbidden).Because(domain.ReasonManagerOnly))
	}
	view = inviteView{groupScope: pr.scope, Email: pr.r.FormValue("email"), CSRF: pr.csrfToken()}
	for _, role := range pr.scope.Group.InvitableRoles {
		seats, err := pr.getSeats(role)
		if err != nil {
			return view, err
		}
		if view.Role == "" || role == pr.r.FormValue("role") {
			view.Role = role
		}
		seats.From = "invite"
		view.Roles = append(view.Roles, seats)
	}
	view.Cost, err = pr.getMemberCost()
	return view, err
}

func (pr *pageRequest) showInvite() error {
	view, err := pr.loadInviteView()
	if err != nil {
		return err
	}
	return pr.sendFragment(update{}, "invite", view)
}

func (pr *pageRequest) recheckSeats() error {
	return pr.sendInviteSeats(update{Refresh: true, Notice: pr.t("page.invite.rechecked")}, false)
}

// sendInviteSeats sends u together with the current seats for the open invite dialog. Only the seats
// are replaced, so the dialog keeps what the visitor has typed. cardFailed says that a seat could not be
// paid for.
func (pr *pageRequest) sendInviteSeats(u update, cardFailed bool) error {
	view, err := pr.loadInviteView()
	if err != nil {
		return err
	}
	u.Focus, view.OffersOtherCard = "invite-send", cardFailed && pr.scope.Group.Billing
	return pr.sendFragment(u, "invite-seats", view)
}

// seatsVersion returns the version of the seats that the form showed for the chosen role, or nil if the
// form has no valid version.
func (pr *pageRequest) seatsVersion() *int64 {
	version, err := strconv.ParseInt(pr.r.FormValue("version."+pr.r.FormValue("role")), 10, 64)
	if err != nil {
		return nil
	}
	return &version
}

func (pr *pageRequest) invite() error {
	if pr.r.PostForm.Has("list") {
		return pr.inviteInBulk()
	}
	request := api.NewInvitation{Role: pr.r.FormValue("role"), Email: strings.TrimSpace(pr.r.FormValue("email")), SeatsVersion: pr.seatsVersion()}
	var invitation api.Invitation
	if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/invitations"), request, &invitation); err != nil {
		return pr.handleInviteError(err)
	}
	done := update{Close: "invite", Refresh: true, Notice: pr.t("page.invite.sent", "Email", invitation.Email)}
	if invitation.Existing {
		done.Notice = pr.t("page.invite.existing")
	} else if invitation.Email == nil {
		done.Notice, done.Focus = pr.t("page.invite.linked"), "copy-"+invitation.ID
	}
	return pr.sendUpdate(done)
}

// fromInviteDialog reports whether the request comes from the invite dialog, or from a purchase that was
// started there.
func (pr *pageRequest) fromInviteDialog() bool { return pr.r.FormValue("from") == "invite" }

// handleInviteError responds to an invitation that failed. If a pool has refused it, the page or the invite
// dialog gets the current seats and their next step. After a stale form, the dialog first asks for a refresh.
// Any other error is returned as an *api.Problem.
func (pr *pageRequest) handleInviteError(err error) error {
	problem := pr.toProblem(err)
	switch {
	case problem.Pending == nil:
		return problem
	case !pr.fromInviteDialog():
		return pr.sendUpdate(update{Refresh: true, Problem: problem.Detail})
	case problem.Code == domain.SeatsChanged:
		return pr.sendFragment(update{Problem: problem.Detail + " " + pr.t("page.invite.stale"), Focus: "invite-recheck"}, "invite-stale", pr.scope)
	}
	return pr.sendInviteSeats(update{Refresh: true, Problem: pr.t("page.invite.not_sent")}, false)
}
