package catalog

// Meter is a kind of usage, such as voice minutes or storage, that is counted against a plan's limit.
type Meter struct {
	Entry `yaml:",inline"`
	// Per says whose usage one count holds. The default is MeterPerUser.
	Per MeterScope `yaml:"per"`
	// Reset says when the count starts again from zero. The default is ResetMonthly.
	Reset Reset `yaml:"reset"`
}

func (m *Meter) setDefaults() { m.Per, m.Reset = MeterPerUser, ResetMonthly }

// MeterScope says whose usage one count holds.
type MeterScope string

// Each person has an allowance of their own, or all the members of a group share one.
const (
	MeterPerUser  MeterScope = "user"
	MeterPerGroup MeterScope = "group"
)

// Reset says when a meter's count starts again from zero.
type Reset string

// The times at which a count starts again.
const (
	// ResetMonthly is the start of each calendar month, in UTC.
	ResetMonthly Reset = "month"
	// ResetBillingPeriod is each month on the billing day, also on a yearly plan.
	ResetBillingPeriod Reset = "billing_period"
	// ResetNever is for an amount that is held, such as storage. Only a negative amount lowers the count.
	ResetNever Reset = "never"
)
