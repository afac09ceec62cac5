package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// SeatState is the state of a pool.
type SeatState string

// The states of a pool. A pool is in the first one that fits.
const (
	SeatsSubscriptionRequired SeatState = "subscription_required"
	SeatsUpgradeRequired      SeatState = "upgrade_required"
	SeatsExpired              SeatState = "expired"
	SeatsPastDue              SeatState = "past_due"
	SeatsOverLimit            SeatState = "over_limit"
	SeatsLimitReached         SeatState = "limit_reached"
	SeatsTrial                SeatState = "trial"
	SeatsUnlimited            SeatState = "unlimited"
	SeatsAvailable            SeatState = "available"
)

// refusalCode returns the code with which a pool in this state refuses everyone, however many seats
// are free, or "" for a state that does not. trial says that it was a trial that expired.
func (s SeatState) refusalCode(trial bool) Code {
	switch {
	case s == SeatsSubscriptionRequired:
		return SubscriptionRequired
	case s == SeatsUpgradeRequired:
		return UpgradeRequired
	case s == SeatsExpired && trial:
		return TrialExpired
	case s == SeatsExpired:
		return SubscriptionExpired
	case s == SeatsPastDue:
		return SubscriptionPastDue
	}
	return ""
}

// Level says how prominently a state should be shown.
type Level string

// The levels.
const (
	LevelSuccess Level = "success"
	LevelInfo    Level = "info"
	LevelWarning Level = "warning"
	LevelError   Level = "error"
)

// Action is the next step that is offered to a manager for a pool's state.
type Action string

// The actions.
const (
	ActionSubscribe     Action = "subscribe"
	ActionUpgrade       Action = "upgrade"
	ActionRenew         Action = "renew"
	ActionUpdatePayment Action = "update_payment"
	ActionBuySeat       Action = "buy_seat"
	ActionEndTrial      Action = "end_trial"
)

// Seats is the status of one pool at one instant.
type Seats struct {
	Program string `json:"program"`
	GroupID string `json:"group_id"`
	// Pool is empty for a role that takes no seat.
	Pool  string    `json:"pool"`
	State SeatState `json:"state"`
	Level Level     `json:"level"`
	// Used counts the members, and Pending counts the open invitations. Held counts the open
	// invitations that hold a seat, and Bought those that hold a seat which was bought for them.
	Used    int           `json:"used"`
	Pending int           `json:"pending"`
	Held    int           `json:"held"`
	Bought  int           `json:"bought"`
	Limit   catalog.Limit `json:"limit"`
	Plan    string        `json:"plan,omitempty"`
	// Trial is true during a trial, and after one that was not converted.
	Trial       bool       `json:"trial,omitempty"`
	TrialEndsAt *time.Time `json:"trial_ends_at,omitempty"`
	Action      Action     `json:"action,omitempty"`
	// UpgradeTo is the plan that ActionUpgrade offers, or that ActionRenew offers after a trial.
	UpgradeTo string `json:"upgrade_to,omitempty"`
	// KeepsPlan is true if that plan is the current one, which a pending downgrade gives up.
	KeepsPlan bool `json:"keeps_plan,omitempty"`
	// Offers are the pool's add-ons. The one for the role that was asked about comes first.
	Offers []Offer `json:"offers,omitempty"`
	// SaleRefusal says why none is offered, if the plan has add-ons but a purchase would be refused.
	SaleRefusal *Error `json:"sale_refusal,omitempty"`
	// GroupLimit is set if the plan covers only that many groups, and this one is not among them.
	GroupLimit int `json:"group_limit,omitempty"`
	// Granted is true if the plan comes from a grant, and Stripe bills nothing.
	Granted bool `json:"granted,omitempty"`

	// sold is true if the plan has add-ons for the pool, even if they cannot be bought now.
	sold bool
	// grantedSeats is the size of the pool under the grant alone. Those seats stay open while the bill is
	// overdue.
	grantedSeats catalog.Limit
}

// Offer is the list price of an add-on.
type Offer struct {
	Role       string           `json:"role"`
	UnitAmount int64            `json:"unit_amount"`
	Interval   catalog.Interval `json:"interval"`
	// Quantity is how many must be bought for one seat to be available, or as many as the plan still sells.
	Quantity int `json:"quantity,omitempty"`
}

// NearlyFull reports whether a seat is available, but the program warns that few are.
func (s Seats) NearlyFull() bool { return s.State == SeatsAvailable && s.Level == LevelWarning }

// Taken counts the seats that are not free.
func (s Seats) Taken() int { return s.Used + s.Held }

// Available counts the free seats. It returns nil if the pool has no limit.
func (s Seats) Available() *int {
	if s.Limit == catalog.Unlimited {
		return nil
	}
	return new(max(0, int(s.Limit)-s.Taken()))
}

// Percent returns how full the pool is, from 0 to 100. It returns nil if the pool has no limit.
func (s Seats) Percent() *int {
	if s.Limit == catalog.Unlimited {
		return nil
	}
	return new(Percent(s.Taken(), int(s.Limit)))
}

// Percent returns how much of a limit is used, from 0 to 100.
func Percent(used, limit int) int {
	if used >= limit {
		return 100
	}
	return used * 100 / limit
}
