package domain

import "time"

// NoticeKind names a mail.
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
	NoticeMailDelayed       NoticeKind = "mail_delayed" // the seat is bought, and the mail is late
)

// Billing mail, to the owner alone.
const (
	NoticeSubscriptionStarted   NoticeKind = "subscription_started"
	NoticePlanChanged           NoticeKind = "plan_changed"
	NoticePaymentFailed         NoticeKind = "payment_failed" // Date is the end of the grace period
	NoticePaymentRecovered      NoticeKind = "payment_recovered"
	NoticeSubscriptionSuspended NoticeKind = "subscription_suspended"
	NoticeSubscriptionEnding    NoticeKind = "subscription_ending" // Date is when
	NoticeSubscriptionEnded     NoticeKind = "subscription_ended"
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

// ToInvitee stands among a notice's recipients for the address on its invitation.
const ToInvitee = ""

// Notice is mail that is owed to users. It is stored with the change that it tells of, so neither
// exists without the other.
type Notice struct {
	ID      string
	Kind    NoticeKind
	GroupID string
	// Recipients are user ids, of which the first Sent have been dealt with.
	Recipients []string
	Sent       int
	Facts      NoticeFacts
	CreatedAt  time.Time
}

// NoticeFacts is what a notice tells. Names and addresses are looked up when it is sent.
type NoticeFacts struct {
	InvitationID string     `json:"invitation_id,omitempty"`
	RecordID     string     `json:"alert_id,omitempty"`
	UserID       string     `json:"user_id,omitempty"`
	Plan         string     `json:"plan,omitempty"`
	Date         *time.Time `json:"date,omitempty"`
	Refusal      *Error     `json:"refusal,omitempty"`
}
