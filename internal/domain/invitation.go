package domain

import (
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// InvitationStatus is where an invitation is in its life.
type InvitationStatus string

// The statuses. The first three are open.
const (
	AwaitingPayment InvitationStatus = "awaiting_payment"
	PendingSend     InvitationStatus = "pending_send"
	Pending         InvitationStatus = "pending"
	Accepted        InvitationStatus = "accepted"
	Declined        InvitationStatus = "declined"
	Revoked         InvitationStatus = "revoked"
	Expired         InvitationStatus = "expired"
	Failed          InvitationStatus = "failed"
)

// Open reports whether an invitation in this status can still lead to a member.
func (s InvitationStatus) Open() bool {
	return s == AwaitingPayment || s == PendingSend || s == Pending
}

// Invitation is an offer of a role in a group.
type Invitation struct {
	ID      string
	GroupID string
	Role    string
	// Email and EmailKey are empty for a link invitation.
	Email     string
	EmailKey  string
	Locale    string
	InviterID string
	// Status is as last written. StatusAt also applies the deadline.
	Status InvitationStatus
	// PurchaseID names the purchase that it waits or waited for, and SeatBought says that it was paid.
	PurchaseID string
	SeatBought bool
	// Revision counts writes, so that of two views of the invitation the later can be told.
	Revision int
	// Round counts sendings, so that a timer or a delivery from before a resend does nothing.
	Round int
	// DeliveryDelayed is set while the mail server is failing to take this round's message.
	DeliveryDelayed bool
	// RefusalNotified is set once the inviter knows that an acceptance found no seat.
	RefusalNotified bool
	// AnsweredBy is the user who accepted or declined.
	AnsweredBy string
	// ResentAt holds the resends of the last day.
	ResentAt []time.Time
	SentAt   *time.Time
	// RemindAt is nil when no reminder is owed.
	RemindAt  *time.Time
	ExpiresAt *time.Time
	CreatedAt time.Time
}

// StatusAt is the status at that instant, whether or not the expiry has been written yet.
func (i *Invitation) StatusAt(now time.Time) InvitationStatus {
	if i.Status.Open() && passed(i.ExpiresAt, now) {
		return Expired
	}
	return i.Status
}

// Unpaid reports that the invitation's seat was to be bought and has not been. It then has no link.
func (i *Invitation) Unpaid() bool { return i.PurchaseID != "" && !i.SeatBought }

// StartRound starts a round: a link is valid from now, and a mail is tried for as long as it would be.
func (i *Invitation) StartRound(p *catalog.Program, now time.Time) {
	i.Round++
	i.RefusalNotified = false
	i.MarkDelivered(p, now)
	if i.Email != "" {
		i.Status, i.SentAt, i.RemindAt = PendingSend, nil, nil
	}
}

// MarkDelivered starts the days to the reminder and to the expiry.
func (i *Invitation) MarkDelivered(p *catalog.Program, now time.Time) {
	i.Status, i.SentAt, i.DeliveryDelayed = Pending, &now, false
	i.RemindAt = new(now.Add(p.Days(p.Invitations.RemindAfterDays)))
	i.ExpiresAt = new(now.Add(p.Days(p.Invitations.ExpireAfterDays)))
}

// Resend starts another round, and counts it against the daily limit.
func (i *Invitation) Resend(p *catalog.Program, now time.Time) {
	i.ResentAt = append(i.recentResends(now), now)
	i.StartRound(p, now)
}

func (i *Invitation) recentResends(now time.Time) []time.Time {
	return slices.DeleteFunc(slices.Clone(i.ResentAt), func(t time.Time) bool { return now.Sub(t) >= 24*time.Hour })
}

// End closes the invitation with that status.
func (i *Invitation) End(status InvitationStatus) {
	i.Status, i.RemindAt, i.DeliveryDelayed = status, nil, false
}

// isFinal reports that not even a resend can open the invitation again.
func (i *Invitation) isFinal() bool {
	return i.Status == Accepted || i.Status == Declined || i.Status == Revoked || (i.Status == Failed && i.Unpaid())
}

// NoticeApplies reports whether a notice about the invitation, which may have waited for the mail
// server, is still worth sending.
func (i *Invitation) NoticeApplies(kind NoticeKind, now time.Time) bool {
	return (kind != NoticeReminder && kind != NoticeLinkReminder) || i.StatusAt(now) == Pending
}

// JoinURL is the link that carries an invitation's token.
func JoinURL(publicURL, token string) string { return publicURL + "/join/" + token }
