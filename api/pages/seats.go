package pages

import (
	"cmp"
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// seatsView is the status of the seat pool that a role belongs to.
type seatsView struct {
	*groupScope
	api.Seats
	Role string
	// From says where the seats are shown: "card" on the group's page, or "invite" in the invite
	// dialog. A purchase that starts in the invite dialog returns to it.
	From string
	// WhomToAsk says who can take the suggested action. It is empty if the visitor can.
	WhomToAsk string
	// Pairing is set in a program whose groups are pairings.
	Pairing pairing
}

func (pr *pageRequest) getSeats(role string) (seatsView, error) {
	view := seatsView{groupScope: pr.scope, Role: role}
	err := pr.apiGet(pr.groupAPIPath("/seats"+query("role", role)), &view.Seats)
	if err != nil {
		return view, err
	}
	if pr.scope.IsPair() {
		if view.Pairing, err = pr.getPairing(); err != nil {
			return view, err
		}
		view.CanInvite = view.CanInvite && view.Pairing.Elsewhere == ""
		if view.State == domain.SeatsPastDue {
			view.Message = pr.explainOverdue(view)
		}
	}
	// Any manager may buy seats, but only someone with billing rights may take the other actions.
	if view.Action != nil && view.Action.Code != domain.ActionBuySeat && !pr.scope.Group.Billing {
		view.WhomToAsk, err = pr.whoManagesBilling()
	}
	return view, err
}

// whoManagesBilling returns the sentence that tells a visitor without billing rights who has them.
func (pr *pageRequest) whoManagesBilling() (string, error) {
	owner, err := pr.readMember(pr.scope.Group.OwnerID)
	if err != nil {
		return "", err
	}
	name := cmp.Or(orZero(owner.Name), orZero(owner.Email))
	if pr.scope.HasBillingRoles() {
		return pr.t("page.seats.ask_billing", "Owner", name), nil
	}
	return pr.t("page.seats.ask_owner", "Owner", name), nil
}

// Lapsed reports whether the subscription is missing, expired or past due. Nobody can be invited then,
// however many seats are free.
func (s seatsView) Lapsed() bool {
	return slices.Contains([]domain.SeatState{domain.SeatsSubscriptionRequired, domain.SeatsExpired, domain.SeatsPastDue}, s.State)
}

// HasUsageBar reports whether the card shows a bar of the seats in use. That needs a limit above zero
// and a subscription that has not lapsed.
func (s seatsView) HasUsageBar() bool { return orZero(s.Limit) > 0 && !s.Lapsed() }

// BarTone returns the tone of the usage bar. It is the pool's level, except that a full bar is always
// red.
func (s seatsView) BarTone() domain.Level {
	if orZero(s.Percent) >= 100 {
		return domain.LevelError
	}
	return s.Level
}
