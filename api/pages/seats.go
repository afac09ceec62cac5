package pages

import (
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// seatsView is the status of the pool that a role sits in.
type seatsView struct {
	*place
	api.Seats
	Role string
	// From is "card" on the group's page, and "invite" within the invite dialog, which a purchase then returns to.
	From string
}

func (v *visit) seats(role string) (seatsView, error) {
	view := seatsView{place: v.place, Role: role}
	err := v.get(v.ofGroup("/seats"+query("role", role)), &view.Seats)
	return view, err
}

// Lapsed reports that the subscription closes the pool, whatever its count.
func (s seatsView) Lapsed() bool {
	return slices.Contains([]domain.SeatState{domain.SeatsSubscriptionRequired, domain.SeatsExpired, domain.SeatsPastDue}, s.State)
}

// Counted reports whether there is a bar to fill.
func (s seatsView) Counted() bool { return orEmpty(s.Limit) > 0 && !s.Lapsed() }

// BarTone is the level, except that a bar with no room left is red.
func (s seatsView) BarTone() domain.Level {
	if orEmpty(s.Percent) >= 100 {
		return domain.LevelError
	}
	return s.Level
}

// Missing is how many seats must be bought to have one free.
func (s seatsView) Missing() int { return max(1, s.Used-orEmpty(s.Limit)+1) }
