package domain

import "time"

// NoticeKind identifies a kind of mail, and selects its messages.
type NoticeKind string

// Mail to an invitee.
const (
	NoticeInvitation NoticeKind = "invitation"
	NoticeReminder   NoticeKind = "reminder"
)

// Mail to an inviter.
const (
	NoticeLinkReminder      NoticeKind = "link_reminder"
	NoticeInvitationExpired NoticeKind = "invitation_expired"
	NoticeInvitationFailed  NoticeKind = "invitation_failed"
	NoticeAcceptanceRefused NoticeKind = "acceptance_refused"
	// NoticeMailDelayed says that the seat is bought but the invitation could not be mailed yet.
	NoticeMailDelayed NoticeKind = "mail_delayed"
)

// Billing mail, to the owner alone.
const (
	// The Date of NoticeSubscriptionStarted is the end of its trial, if it has one.
	NoticeSubscriptionStarted NoticeKind = "subscription_started"
	// The Date of NoticePlanChanged is set if a cancellation is scheduled.
	NoticePlanChanged NoticeKind = "plan_changed"
	// The Plan of NoticeDowngradeScheduled is the lower one, and its Date is the renewal.
	NoticeDowngradeScheduled NoticeKind = "downgrade_scheduled"
	// The Date of NoticeTrialEnding and of NoticeGrantedTrialEnding is the trial's end.
	NoticeTrialEnding        NoticeKind = "trial_ending"
	NoticeGrantedTrialEnding NoticeKind = "granted_trial_ending"
	// The Date of NoticePaymentFailed is the end of the grace period.
	NoticePaymentFailed         NoticeKind = "payment_failed"
	NoticePaymentRecovered      NoticeKind = "payment_recovered"
	NoticeSubscriptionSuspended NoticeKind = "subscription_suspended"
	// The Date of NoticeSubscriptionEnding is when access will end.
	NoticeSubscriptionEnding NoticeKind = "subscription_ending"
	NoticeSubscriptionEnded  NoticeKind = "subscription_ended"
	// The Refusal of NoticeOverLimit says which limit a group is over.
	NoticeOverLimit NoticeKind = "over_limit"
)

// Mail to members, which has no billing details.
const (
	NoticeAccessGained    NoticeKind = "access_gained"
	NoticeAccessChanged   NoticeKind = "access_changed"
	NoticeAccessLost      NoticeKind = "access_lost"
	NoticeRemoved         NoticeKind = "removed"
	NoticeGroupClosed     NoticeKind = "group_closed"
	NoticeUnlinkedPayer   NoticeKind = "unlinked_payer"
	NoticeUnlinkedPartner NoticeKind = "unlinked_partner"
	// NoticeUnlinkedIndependent goes to a partner who has a plan of their own.
	NoticeUnlinkedIndependent NoticeKind = "unlinked_independent"
	// NoticeUnlinkedLapsed goes to a payer whose subscription gives no access.
	NoticeUnlinkedLapsed NoticeKind = "unlinked_lapsed"
)

// NoticeSupervisedLeft tells the owner that a member with a supervised role, such as a child, has left.
const NoticeSupervisedLeft NoticeKind = "supervised_left"

// ToInvitee is the recipient that stands for the address on the notice's invitation. An invitee may not
// have a user id yet.
const ToInvitee = ""

// Notice is an entry in the mail outbox. It is stored in the same transaction as the change that it is
// about, so a crash cannot leave one without the other.
type Notice struct {
	ID      string
	Kind    NoticeKind
	GroupID string
	// Recipients holds user ids, and Sent counts how many of them are done.
	Recipients []string
	Sent       int
	Facts      NoticeFacts
	CreatedAt  time.Time
}

// NoticeFacts holds what a notice is about. It has only ids and keys: names and addresses are looked up
// when the mail is sent.
type NoticeFacts struct {
	InvitationID string `json:"invitation_id,omitempty"`
	// RecordID is the id of something that another package stores and looks up when the mail is sent.
	// Package monitoring puts an alert's id here.
	RecordID string     `json:"alert_id,omitempty"`
	UserID   string     `json:"user_id,omitempty"`
	Plan     string     `json:"plan,omitempty"`
	Role     string     `json:"role,omitempty"`
	Date     *time.Time `json:"date,omitempty"`
	Refusal  *Error     `json:"refusal,omitempty"`
	// GrantedPlan is set in billing mail if a grant gives the group a plan whatever happens to the bill.
	GrantedPlan string `json:"granted_plan,omitempty"`
	// DefaultPlan is set in billing mail if the group has that free plan whenever it does not pay.
	DefaultPlan string `json:"default_plan,omitempty"`
	// NeedsCard is true if the recipient must save a payment method to keep the subscription.
	NeedsCard bool `json:"needs_card,omitempty"`
	// Quantity is the number of seats that were bought or released.
	Quantity int `json:"quantity,omitempty"`
}
