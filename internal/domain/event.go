package domain

import (
	"strconv"
	"time"
)

// EventType names a kind of change in the audit trail.
type EventType string

// The event types. Those for the statuses of invitations and purchases come from the Event methods
// below.
const (
	EventGroupCreated EventType = "group.created"
	EventGroupUpdated EventType = "group.updated"
	EventGroupClosed  EventType = "group.closed"
	// EventGroupOverLimit says that the terms have changed, and that the group is now over one of their
	// limits.
	EventGroupOverLimit EventType = "group.over_limit"

	EventInvitationCreated  EventType = "invitation.created"
	EventInvitationPaid     EventType = "invitation.paid"
	EventReminderSkipped    EventType = "invitation.reminder_skipped"
	EventInvitationDelayed  EventType = "invitation.delayed"
	EventInvitationSent     EventType = "invitation.sent"
	EventInvitationReminded EventType = "invitation.reminded"
	EventInvitationResent   EventType = "invitation.resent"
	EventInvitationRefused  EventType = "invitation.acceptance_refused"

	EventMemberJoined   EventType = "member.joined"
	EventMemberLeft     EventType = "member.left"
	EventMemberRemoved  EventType = "member.removed"
	EventMemberUnlinked EventType = "member.unlinked"

	EventServicesChanged EventType = "member.services_changed"

	EventSubscriptionUpdated EventType = "subscription.updated"
	EventCheckoutStarted     EventType = "subscription.checkout_started"
	EventChangeRequested     EventType = "subscription.change_requested"
	EventChangeFailed        EventType = "subscription.change_failed"
	EventCancelRequested     EventType = "subscription.cancel_requested"
	EventResumeRequested     EventType = "subscription.resume_requested"
	EventTrialEnding         EventType = "subscription.trial_ending"
	EventRestricted          EventType = "subscription.restricted"
	EventUnknownPrice        EventType = "subscription.unknown_price"
	EventDuplicateCanceled   EventType = "subscription.duplicate_canceled"
	EventDuplicateFound      EventType = "subscription.duplicate_found"
	EventCustomerUnknown     EventType = "subscription.customer_unknown"
	EventCustomerDetached    EventType = "subscription.customer_detached"
	EventGrantSet            EventType = "subscription.grant_set"
	EventGrantRemoved        EventType = "subscription.grant_removed"

	// EventAccessChanged says that every member of the group gained, lost or changed plan.
	EventAccessChanged EventType = "access.changed"

	EventPurchaseCreated EventType = "purchase.created"

	EventUserDeleted EventType = "user.deleted"
	// EventAddressErased says that an invited address was erased, but not which.
	EventAddressErased EventType = "address.erased"
)

// Event is the type of the event that records reaching this status.
func (s InvitationStatus) Event() EventType { return EventType("invitation." + s) }

// Event is the type of the event that records reaching this status.
func (s PurchaseStatus) Event() EventType { return EventType("purchase." + s) }

// EventData is the body of an event. It holds ids, keys and numbers, and never personal text.
type EventData = map[string]any

// Event is one entry in the audit trail.
type Event struct {
	ID string
	// Position orders the audit trail. It is assigned after the event has committed.
	Position int64
	Type     EventType
	Actor    string
	Scope
	Data      EventData
	CreatedAt time.Time
}

// Cursor returns the cursor that lists the events after this one.
func (e *Event) Cursor() string { return strconv.FormatInt(e.Position, 10) }

// EventData describes the terms in an event.
func (t Terms) EventData() EventData {
	return EventData{
		"plan": t.Plan, "status": t.Status, "interval": t.Interval, "add_ons": t.AddOns, "granted": t.FromGrant,
		"has_access": t.GivesAccess, "current_period_end": t.CurrentPeriodEnd, "ends_at": t.EndsAt,
		"billed_plan": t.Billed.Plan, "billed_status": t.Billed.Status, "billed_add_ons": t.Billed.AddOns, "billed_access": t.Billed.GivesAccess,
		"on_default_plan": t.OnDefaultPlan, "pending_plan": orElse(t.Billed.Downgrade(), Items{}).Plan,
	}
}

// EventData describes the purchase in an event.
func (p *Purchase) EventData() EventData {
	return EventData{"purchase_id": p.ID, "role": p.Role, "quantity": p.Quantity, "status": p.Status}
}
