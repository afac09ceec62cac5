package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// maxAmount is the most that one request may consume. It keeps an unlimited meter's count far from
// overflowing.
const maxAmount = 1_000_000_000

// The reasons for usage_limit_reached say what kind of limit it is. A person's monthly limit has no reason.
const (
	ReasonPeriodLimit       Reason = "period"
	ReasonTotalLimit        Reason = "total"
	ReasonSharedMonthLimit  Reason = "shared_month"
	ReasonSharedPeriodLimit Reason = "shared_period"
	ReasonSharedTotalLimit  Reason = "shared_total"
)

// ReasonZero refuses an amount of zero where a negative one is allowed.
const ReasonZero Reason = "zero"

var limitReasons = map[catalog.MeterScope]map[catalog.Reset]Reason{
	catalog.MeterPerUser: {catalog.ResetBillingPeriod: ReasonPeriodLimit, catalog.ResetNever: ReasonTotalLimit},
	catalog.MeterPerGroup: {
		catalog.ResetMonthly: ReasonSharedMonthLimit, catalog.ResetBillingPeriod: ReasonSharedPeriodLimit, catalog.ResetNever: ReasonSharedTotalLimit,
	},
}

// Usage is how much of a meter has been used since its last reset. It is stored as JSON in idempotency records,
// where release 0.1.0 wrote only Meter, Month, Used and Limit.
type Usage struct {
	Program string `json:"program,omitempty"`
	// GroupID is the group whose plan sets the limit. It is empty for a user who is in no group.
	GroupID string `json:"group_id,omitempty"`
	Meter   string `json:"meter"`
	// Month is the start of the calendar month, and is set if the meter resets with it.
	Month time.Time `json:"month,omitzero"`
	// PeriodEnd is set if the meter resets with the billing period, and the user may know its dates.
	PeriodEnd time.Time     `json:"period_end,omitzero"`
	Used      int           `json:"used"`
	Limit     catalog.Limit `json:"limit"`
	// UpgradeTo is the plan to offer once the allowance is used up. CanUpgrade is true if the user may choose it.
	UpgradeTo  string `json:"upgrade_to,omitempty"`
	CanUpgrade bool   `json:"can_upgrade,omitempty"`
}

// CountKey says whose usage of which meter a count holds.
type CountKey struct {
	Program string
	// GroupID is empty for a count that follows a person through all the program's groups. UserID is empty for one
	// that a group's members share.
	GroupID, UserID string
	Meter           string
	Reset           catalog.Reset
}

// CountKey returns the key of the count that the user's usage of a meter goes to. If each group has its own
// subscription, a person has a count in each, so that what they use on one group's plan takes nothing from another's.
func (a Access) CountKey(meter *catalog.Meter, userID string) CountKey {
	key := CountKey{Program: a.Program.Key, Meter: meter.Key, Reset: meter.Reset}
	if meter.Per == catalog.MeterPerGroup || a.Program.SubscriptionPer == catalog.PerGroup {
		key.GroupID = a.groupID()
	}
	if meter.Per != catalog.MeterPerGroup {
		key.UserID = userID
	}
	return key
}

func (a Access) groupID() string {
	if a.Via == nil {
		return ""
	}
	return a.Via.Group.ID
}

// Usage pairs a current count with the limit of the user's plan. Without access the limit is zero.
func (a Access) Usage(meter *catalog.Meter, count Count, actor Actor) Usage {
	usage := Usage{Program: a.Program.Key, GroupID: a.groupID(), Meter: meter.Key, Used: count.Used}
	if a.HasAccess() {
		usage.Limit = a.Terms.Allowance.Meter(meter.Key)
	}
	planShown := actor.Admin || a.Via == nil || PlanShownTo(a.Program, a.Via.Member.Role)
	switch {
	case meter.Reset == catalog.ResetMonthly:
		usage.Month = addMonths(*count.ResetsAt, -1)
	case meter.Reset == catalog.ResetBillingPeriod && planShown:
		usage.PeriodEnd = count.ResetsAt.UTC()
	}
	if plan := a.planWithMore(usage); plan != nil && planShown {
		usage.UpgradeTo, usage.CanUpgrade = plan.Key, hasBillingRights(a.Program, a.Via.Member.Role)
	}
	return usage
}

// planWithMore returns the lowest plan for sale, above the billed one, that has room for more of an allowance
// which is used up. It returns nil if some is left, or if no plan would help.
func (a Access) planWithMore(u Usage) *catalog.Plan {
	if !a.HasAccess() || u.Limit.Allows(u.Used+1) {
		return nil
	}
	p := a.Program
	for _, plan := range p.Plans[p.Rank(p.Plan(a.Terms.Allowance.billed.Plan))+1:] {
		if plan.ForSale() && plan.Limits[u.Meter].Allows(u.Used+1) {
			return plan
		}
	}
	return nil
}

// ResetsAt returns when the count starts again from zero. It is the zero time if it never does, or if the date is
// hidden from the user.
func (u Usage) ResetsAt() time.Time {
	if u.Month.IsZero() {
		return u.PeriodEnd
	}
	return addMonths(u.Month, 1)
}

// Remaining returns how much may still be used, or nil if there is no limit.
func (u Usage) Remaining() *int {
	if u.Limit == catalog.Unlimited {
		return nil
	}
	return new(max(0, int(u.Limit)-u.Used))
}

// RequireMemberOf refuses a request about a user's usage in a group that they are not in. An empty groupID names no
// group, and is not refused.
func (a Access) RequireMemberOf(groupID string) error {
	if groupID != "" && groupID != a.groupID() {
		return Refuse(NotFound)
	}
	return nil
}

// CheckConsume refuses an unknown meter, an invalid amount or a user without access. A member needs no access to
// give some back. It does not check the limit: AddUsage does.
func (a Access) CheckConsume(meterKey string, amount int) error {
	p := a.Program
	meter := p.Meter(meterKey)
	if meter == nil {
		return NotOneOf("meter", catalog.Keys(p.Meters))
	}
	if err := checkAmount(meter, amount); err != nil {
		return err
	}
	if a.HasAccess() || (amount < 0 && a.Via != nil) {
		return nil
	}
	if a.Via == nil || !PlanShownTo(p, a.Via.Member.Role) {
		return &Error{Code: SubscriptionRequired, Program: p.Key}
	}
	return a.Terms.refuseNoAccess(p)
}

func checkAmount(meter *catalog.Meter, amount int) error {
	if meter.Reset != catalog.ResetNever {
		return CheckRange("amount", amount, 1, maxAmount)
	}
	if amount == 0 {
		return Invalid("amount", ReasonZero)
	}
	return CheckRange("amount", amount, -maxAmount, maxAmount)
}

// AddUsage returns a current count with an amount added, or refuses if that would pass the limit. A negative amount
// is never refused, and takes the count no lower than zero.
func (a Access) AddUsage(meter *catalog.Meter, count Count, amount int) (Count, error) {
	if limit := a.Terms.Allowance.Meter(meter.Key); amount > 0 && !limit.Allows(count.Used+amount) {
		return count, &Error{
			Code: UsageLimitReached, Reason: limitReasons[meter.Per][meter.Reset], Program: a.Program.Key, Used: new(count.Used), Limit: limit.Count(),
		}
	}
	count.Used = max(0, count.Used+amount)
	return count, nil
}
