package catalog

import (
	"maps"
	"slices"
	"time"
)

// Owner is the key of the role that pays. Every program has it.
const Owner = "owner"

// Program is one kind of shared subscription that a host sells, such as a family plan. It defines
// the roles, seat pools, plans and policies of its groups.
type Program struct {
	Entry `yaml:",inline"`
	// SubscriptionPer says whether one subscription covers an owner's groups, which is the default, or
	// each group has its own.
	SubscriptionPer SubscriptionScope `yaml:"subscription_per"`
	// MaxOwnedGroups is how many groups a person may own, if each has its own subscription. The default is 20.
	MaxOwnedGroups Limit `yaml:"max_owned_groups"`
	// MaxGroupsPerUser is how many groups a person may be in, in any role. The default is Unlimited.
	MaxGroupsPerUser Limit `yaml:"max_groups_per_user"`
	// Downgrades says when a change to a smaller plan takes effect. The default is DowngradeNow.
	Downgrades DowngradeTime `yaml:"downgrades"`
	Roles      []*Role       `yaml:"roles"`
	// Pools are the program's seat pools. The first is the main pool.
	Pools []*Pool `yaml:"pools"`
	// Plans are ordered from the smallest to the largest.
	Plans []*Plan `yaml:"plans"`
	// Entitlements are the features that plans give. If the file lists none, Parse takes them from the plans.
	Entitlements []*Entitlement `yaml:"entitlements"`
	Meters       []*Meter       `yaml:"meters"`
	Services     []*Service     `yaml:"services"`
	Invitations  Invitations    `yaml:"invitations"`
	// GraceDays is how many days members keep their access after a renewal fails. The default is 7.
	GraceDays int      `yaml:"grace_days"`
	Features  Features `yaml:"features"`
	// TaxCode replaces the tax code under Catalog.Checkout for this program's products.
	TaxCode string `yaml:"tax_code"`
	// Wording replaces built-in messages, by message id.
	Wording map[string]Text `yaml:"wording"`

	// Day is the length of the days that the catalog's periods are counted in. It is 24 hours,
	// except in a sandbox.
	Day time.Duration `yaml:"-"`

	wordingLines map[string]int
}

func (p *Program) setDefaults() {
	p.GraceDays, p.Day = 7, 24*time.Hour
	p.SubscriptionPer, p.MaxOwnedGroups, p.MaxGroupsPerUser, p.Downgrades = PerOwner, 20, Unlimited, DowngradeNow
	p.Invitations = Invitations{RemindAfterDays: 3, ExpireAfterDays: 7}
}

// SubscriptionScope says what one subscription pays for.
type SubscriptionScope string

// One subscription pays for all of an owner's groups in a program, or for one group.
const (
	PerOwner SubscriptionScope = "owner"
	PerGroup SubscriptionScope = "group"
)

// DowngradeTime says when a change to a smaller plan takes effect.
type DowngradeTime string

// A downgrade takes effect at once and is prorated, or when the period that was paid for ends.
const (
	DowngradeNow         DowngradeTime = "now"
	DowngradeAtPeriodEnd DowngradeTime = "period_end"
)

// WordingLine returns the line of the catalog file on which the program replaces that message.
func (p *Program) WordingLine(id string) int { return p.wordingLines[id] }

// Role is a kind of member. It decides which pool a member takes a seat from and what they may do.
type Role struct {
	Entry `yaml:",inline"`
	// Pool is the key of the pool that the role takes a seat from. It is empty if the role takes no
	// seat.
	Pool string `yaml:"pool"`
	// Manager lets members with the role invite people, remove members and buy seats. The owner is
	// always a manager.
	Manager bool `yaml:"manager"`
	// Billing lets members with the role do what the owner does with Checkout, plans, the bill and the
	// billing portal. The owner always has it.
	Billing bool `yaml:"billing"`
	// Supervised members see only whether they are safe or need attention, and their alerts also go
	// to the owner.
	Supervised bool `yaml:"supervised"`
}

// Pool is a set of seats that are counted against one limit. Its Name is the plural noun for the
// members who take those seats, such as "adults".
type Pool struct {
	Entry `yaml:",inline"`
	// Singular is the noun for one such member, such as "adult".
	Singular Text `yaml:"singular"`
}

// Service is something that the owner turns on for a member.
type Service struct {
	Entry `yaml:",inline"`
	// Roles are the keys of the roles that may have the service.
	Roles []string `yaml:"roles"`
	// Default turns the service on for members with those roles when they join. A plan cannot limit
	// a default service with Slots.
	Default bool `yaml:"default"`
}

// Invitations is a program's invitation policy.
type Invitations struct {
	// HoldSeat counts open invitations against the pool's seat limit.
	HoldSeat bool `yaml:"hold_seat"`
	// Links allows invitations that are shared as a link and have no email address.
	Links bool `yaml:"links"`
	// JoinLinks allows links that many people can use.
	JoinLinks bool `yaml:"join_links"`
	// OneAtATime makes a second request to invite return the open invitation instead of a new one.
	OneAtATime bool `yaml:"one_at_a_time"`
	// RemindAfterDays defaults to 3 and ExpireAfterDays to 7.
	RemindAfterDays int `yaml:"remind_after_days"`
	ExpireAfterDays int `yaml:"expire_after_days"`
}

// Features are the behaviours that any program can turn on.
type Features struct {
	// HideMembers shows a member who does not manage the group only themselves and the owner.
	HideMembers bool `yaml:"hide_members"`
	// HideSubscription hides the plan, status and dates from members who do not manage the group.
	HideSubscription bool `yaml:"hide_subscription"`
	// WarnAtPercent gives a pool that still has seats available the level "warning" once this
	// percentage of its seats is taken. Zero turns the warning off.
	WarnAtPercent int `yaml:"warn_at_percent"`
	// DowngradeBelowMembers allows a change to a plan that has fewer seats than the group has
	// members.
	DowngradeBelowMembers bool `yaml:"downgrade_below_members"`
	// OnePairingPerPerson lets a person share with at most one other person, as owner or as member.
	OnePairingPerPerson bool `yaml:"one_link_per_person"`
	// OnlyPayerInvites tells a person whose access comes from someone else's subscription that only
	// the payer can invite and manage billing.
	OnlyPayerInvites bool `yaml:"only_payer_invites"`
	// UnlinkWord, if set, is the word that a person must type to end a pairing. Unlinking then
	// replaces removing a member and leaving the group.
	UnlinkWord string `yaml:"unlink_word"`
	// NotifyOwner has the owner mailed when someone joins the group, declines an invitation or leaves.
	NotifyOwner bool `yaml:"notify_owner"`
	// Monitoring turns on scores, alerts, watchlists and the dashboard.
	Monitoring *Monitoring `yaml:"monitoring"`
}

// Monitoring is the policy for scores and alerts.
type Monitoring struct {
	// AttentionScore is the lowest score at which a supervised member needs attention. The default
	// is 50.
	AttentionScore int `yaml:"attention_score"`
	// AlertDays is how many days an alert counts as recent. The default is 30.
	AlertDays int `yaml:"alert_days"`
	// AlertTypes are the types that have a display name and can be turned off before the first
	// alert of the type arrives. The host may also report types that are not listed.
	AlertTypes []*AlertType `yaml:"alert_types"`
}

// AlertType is a kind of alert that the host's detection systems report, such as a data breach.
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

// DefaultPlan returns the plan of a group that has no live subscription or grant, or nil if there is none.
func (p *Program) DefaultPlan() *Plan {
	if i := slices.IndexFunc(p.Plans, func(plan *Plan) bool { return plan.Default }); i >= 0 {
		return p.Plans[i]
	}
	return nil
}

// Meter returns the meter with that key, or nil.
func (p *Program) Meter(key string) *Meter { return find(p.Meters, key) }

// Service returns the service with that key, or nil.
func (p *Program) Service(key string) *Service { return find(p.Services, key) }

// Rank returns the plan's position in Plans, so a larger plan has a higher rank. It returns -1 for
// nil or for a plan of another program.
func (p *Program) Rank(plan *Plan) int { return slices.Index(p.Plans, plan) }

// HasName reports whether that is the program's name in any language. A group gets it when nobody names the group.
func (p *Program) HasName(name string) bool {
	return slices.Contains(slices.Collect(maps.Values(p.Name)), name)
}

// InvitableRoles returns every role except the owner.
func (p *Program) InvitableRoles() []*Role {
	return slices.DeleteFunc(slices.Clone(p.Roles), func(r *Role) bool { return r.Key == Owner })
}

// Days returns the duration of n days, each as long as p.Day.
func (p *Program) Days(n int) time.Duration { return time.Duration(n) * p.Day }
