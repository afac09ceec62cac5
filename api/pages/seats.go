package pages

import (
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
}

func (pr *pageRequest) getSeats(role string) (seatsView, error) {
	view := seatsView{groupScope: pr.scope, Role: role}
	err := pr.apiGet(pr.groupAPIPath("/seats"+query("role", role)), &view.Seats)
	return view, err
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

// SeatsToBuy returns how many seats must be bought for one to be free.
func (s seatsView) SeatsToBuy() int { return max(1, s.Used-orZero(s.Limit)+1) }
