package catalog

import (
	"slices"
	"time"
)

// Owner is the key of the role that pays. Every program has it.
const Owner = "owner"

// Program is a way of sharing: its roles, pools, plans and policies.
type Program struct {
	Entry `yaml:",inline"`
	Roles []*Role `yaml:"roles"`
	// Pools lists the main pool first.
	Pools []*Pool `yaml:"pools"`
	// Plans run from the smallest to the largest.
	Plans       []*Plan     `yaml:"plans"`
	Meters      []*Meter    `yaml:"meters"`
	Services    []*Service  `yaml:"services"`
	Invitations Invitations `yaml:"invitations"`
	// GraceDays is how long access outlives a failed renewal. The default is 7.
	GraceDays int      `yaml:"grace_days"`
	Features  Features `yaml:"features"`
	// Wording replaces built-in messages, by message id.
	Wording map[string]Text `yaml:"wording"`

	// Day is how long a catalog day lasts: 24 hours, except in a sandbox.
	Day time.Duration `yaml:"-"`

	wordingLines map[string]int
}

func (p *Program) setDefaults() {
	p.GraceDays, p.Day = 7, 24*time.Hour
	p.Invitations = Invitations{RemindAfterDays: 3, ExpireAfterDays: 7}
}

// WordingLine returns the line of the file that words that message.
func (p *Program) WordingLine(id string) int { return p.wordingLines[id] }

// Role is what a member is.
type Role struct {
	Entry `yaml:",inline"`
	// Pool is the pool that the role takes a seat from, or empty for none.
	Pool string `yaml:"pool"`
	// Manager lets the role invite, remove and buy seats. The owner always manages.
	Manager bool `yaml:"manager"`
	// Supervised members see only whether they are safe, and their alerts go to the owner too.
	Supervised bool `yaml:"supervised"`
}

// Pool is a counted set of seats. Its Name is the plural noun for those who sit in it.
type Pool struct {
	Entry `yaml:",inline"`
	// Singular is the noun for one of them.
	Singular Text `yaml:"singular"`
}

// Meter is something that a person uses up each calendar month.
type Meter struct {
	Entry `yaml:",inline"`
}

// Service is something that the owner turns on for a member.
type Service struct {
	Entry `yaml:",inline"`
	// Roles may have the service.
	Roles []string `yaml:"roles"`
	// Default gives it to those roles when they join. A default service has no slots.
	Default bool `yaml:"default"`
}

// Invitations is a program's invitation policy.
type Invitations struct {
	// HoldSeat counts open invitations against the limit.
	HoldSeat bool `yaml:"hold_seat"`
	// Links allows invitations without an address.
	Links bool `yaml:"links"`
	// OneAtATime answers a second request with the open invitation.
	OneAtATime bool `yaml:"one_at_a_time"`
	// RemindAfterDays defaults to 3 and ExpireAfterDays to 7.
	RemindAfterDays int `yaml:"remind_after_days"`
	ExpireAfterDays int `yaml:"expire_after_days"`
}

// Features are the behaviours that any program can turn on.
type Features struct {
	// HideMembers shows a member who does not manage the group only themselves and the owner.
	HideMembers bool `yaml:"hide_members"`
	// HideSubscription keeps the plan, status and dates from those who do not manage the group.
	HideSubscription bool `yaml:"hide_subscription"`
	// WarnAtPercent turns an available pool's level to a warning from that fill. Zero never does.
	WarnAtPercent int `yaml:"warn_at_percent"`
	// DowngradeBelowMembers allows a plan that has fewer seats than the group has members.
	DowngradeBelowMembers bool `yaml:"downgrade_below_members"`
	// OnePairingPerPerson lets a person share with one other at most, as owner or as member.
	OnePairingPerPerson bool `yaml:"one_link_per_person"`
	// OnlyPayerInvites tells someone on inherited access that the payer invites and manages billing.
	OnlyPayerInvites bool `yaml:"only_payer_invites"`
	// UnlinkWord, when set, must be typed to part, and replaces removing and leaving.
	UnlinkWord string `yaml:"unlink_word"`
	// Monitoring turns on scores, alerts, watchlists and the dashboard.
	Monitoring *Monitoring `yaml:"monitoring"`
}

// Monitoring is the policy for scores and alerts.
type Monitoring struct {
	// AttentionScore is the score from which a supervised member needs attention. The default is 50.
	AttentionScore int `yaml:"attention_score"`
	// AlertDays is how long an alert counts as recent. The default is 30.
	AlertDays int `yaml:"alert_days"`
	// AlertTypes are named, and can be turned off before the first arrives. The host may report others.
	AlertTypes []*AlertType `yaml:"alert_types"`
}

// AlertType is a kind of finding that the host's engines report.
type AlertType struct {
	Entry `yaml:",inline"`
}

// AlertType returns the listed type with that key, or nil.
func (m *Monitoring) AlertType(key string) *AlertType { return find(m.AlertTypes, key) }

func (m *Monitoring) setDefaults() { m.AttentionScore, m.AlertDays = 50, 30 }

// Role returns the role with that key, or nil.
func (p *Program) Role(key string) *Role { return find(p.Roles, key) }

// Pool returns the pool with that key, or nil.
func (p *Program) Pool(key string) *Pool { return find(p.Pools, key) }

// Plan returns the plan with that key, or nil.
func (p *Program) Plan(key string) *Plan { return find(p.Plans, key) }

// Meter returns the meter with that key, or nil.
func (p *Program) Meter(key string) *Meter { return find(p.Meters, key) }

// Service returns the service with that key, or nil.
func (p *Program) Service(key string) *Service { return find(p.Services, key) }

// Rank orders plans: a higher rank is a larger plan.
func (p *Program) Rank(plan *Plan) int { return slices.Index(p.Plans, plan) }

// InvitableRoles lists every role but the owner.
func (p *Program) InvitableRoles() []*Role {
	return slices.DeleteFunc(slices.Clone(p.Roles), func(r *Role) bool { return r.Key == Owner })
}

// Days converts catalog days to a duration.
func (p *Program) Days(n int) time.Duration { return time.Duration(n) * p.Day }
