package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// maxAmount is the most that one request may consume. It keeps an unlimited meter's count far from
// overflowing.
const maxAmount = 1_000_000_000

// Usage is how much of a meter a person has used in one calendar month.
type Usage struct {
	Meter string        `json:"meter"`
	Month time.Time     `json:"month"`
	Used  int           `json:"used"`
	Limit catalog.Limit `json:"limit"`
}

// MonthOf returns the start of the calendar month, in UTC, that an instant falls in.
func MonthOf(now time.Time) time.Time {
	year, month, _ := now.UTC().Date()
	return time.Date(year, month, 1, 0, 0, 0, 0, time.UTC)
}

// Usage pairs a count with the limit of the user's plan. Without access the limit is zero.
func (a Access) Usage(meter string, month time.Time, used int) Usage {
	usage := Usage{Meter: meter, Month: month, Used: used}
	if a.HasAccess() {
		usage.Limit = a.Terms.Allowance.Meter(meter)
	}
	return usage
}

// ResetsAt returns when the count starts again from zero.
func (u Usage) ResetsAt() time.Time { return u.Month.AddDate(0, 1, 0) }

// Remaining returns how much may still be used, or nil if there is no limit.
func (u Usage) Remaining() *int {
	if u.Limit == catalog.Unlimited {
		return nil
	}
	return new(max(0, int(u.Limit)-u.Used))
}

// CheckMeter refuses a meter that the program does not have.
func CheckMeter(p *catalog.Program, meter string) error {
	if p.Meter(meter) == nil {
		return NotOneOf("meter", catalog.Keys(p.Meters))
	}
	return nil
}

// CheckConsume refuses an unknown meter, an invalid amount or a user without access. It does not check
// the limit: CheckWithinLimit does that after the amount is added.
func (a Access) CheckConsume(p *catalog.Program, meter string, amount int) error {
	if err := CheckMeter(p, meter); err != nil {
		return err
	}
	if err := CheckRange("amount", amount, 1, maxAmount); err != nil {
		return err
	}
	if a.HasAccess() {
		return nil
	}
	if a.Via == nil || !PlanShownTo(p, a.Via.Member.Role) {
		return &Error{Code: SubscriptionRequired, Program: p.Key}
	}
	return a.Terms.refuseNoAccess(p)
}

// CheckWithinLimit refuses if the count, which already includes the added amount, is over the limit.
func (u Usage) CheckWithinLimit(p *catalog.Program, added int) error {
	if u.Limit.Allows(u.Used) {
		return nil
	}
	return &Error{Code: UsageLimitReached, Program: p.Key, Used: new(u.Used - added), Limit: u.Limit.Count()}
}
