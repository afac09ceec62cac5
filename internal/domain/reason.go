package domain

// Reason tells apart the causes of refusals that share a Code. Clients see it, and it selects the
// message "error.<code>.<reason>", so a released value never changes.
type Reason string

// The reasons that an actor is not allowed to do something.
const (
	ReasonAdminOnly   Reason = "admin_only"
	ReasonUserOnly    Reason = "user_only"
	ReasonOwnerOnly   Reason = "owner_only"
	ReasonManagerOnly Reason = "manager_only"
	ReasonBillingOnly Reason = "billing_only"
	ReasonOwnerStays  Reason = "owner_stays"
	ReasonUnlinkOnly  Reason = "unlink_only"
	ReasonNoUnlink    Reason = "no_unlink"
	ReasonUnverified  Reason = "unverified"
	// ReasonSenderDeparted refuses the rows of a list whose sender left the group while they waited.
	ReasonSenderDeparted Reason = "sender_departed"
)

// The reasons that an invitation cannot be made or accepted. An invitation that is closed gives its
// status as the reason.
const (
	ReasonOneAtATime  Reason = "one_at_a_time"
	ReasonInvitee     Reason = "invitee"
	ReasonAccepted    Reason = "accepted"
	ReasonDeparted    Reason = "departed"
	ReasonInvitations Reason = "invitations"
	ReasonResends     Reason = "resends"
)

// The reasons for AlreadyLinked, which say who is already in a pairing.
const (
	ReasonYou  Reason = "you"
	ReasonThem Reason = "them"
)

// The reasons that concern seats, plans and payments. A Restriction is a reason too.
const (
	ReasonOneNotEnough    Reason = "one_not_enough"
	ReasonNotInPlan       Reason = "not_in_plan"
	ReasonGroups          Reason = "groups"
	ReasonOwnedGroups     Reason = "owned_groups"
	ReasonOverLimit       Reason = "over_limit"
	ReasonStillBilled     Reason = "still_billed"
	ReasonRelease         Reason = "release"
	ReasonGranted         Reason = "granted"
	ReasonDeclined        Reason = "declined"
	ReasonNoPaymentMethod Reason = "no_payment_method"
	ReasonAuthentication  Reason = "authentication"
	ReasonNoConfirmation  Reason = "no_confirmation"
	ReasonNotWaiting      Reason = "not_waiting"
	ReasonBillingSetup    Reason = "billing_setup"
	// ReasonEndDate says that a new period cannot start, because the subscription is set to end on a date.
	ReasonEndDate Reason = "end_date"
	// ReasonDefaultPlan says that the plan is the free one, which Stripe does not bill.
	ReasonDefaultPlan Reason = "default_plan"
	// ReasonMaxAddOns says that the plan sells no more of an add-on.
	ReasonMaxAddOns Reason = "max_add_ons"
	// ReasonLastSeat says that a subscription would be left with nothing to bill.
	ReasonLastSeat Reason = "last_seat"
	// ReasonPendingChange says that a downgrade waits for the end of the period.
	ReasonPendingChange Reason = "pending_change"
	// ReasonUnpaid says that the subscription which exists already has an overdue payment.
	ReasonUnpaid Reason = "unpaid"
	// ReasonInvoices says that a subscription has had as many invoices as Stripe allows in a day.
	ReasonInvoices Reason = "invoices"
	// ReasonSubscription says that the subscription was changed in some other way first.
	ReasonSubscription Reason = "subscription"
)

// The reasons that a field has an invalid value.
const (
	ReasonRequired        Reason = "required"
	ReasonTooLong         Reason = "too_long"
	ReasonText            Reason = "text"
	ReasonAddress         Reason = "address"
	ReasonURL             Reason = "url"
	ReasonOrigin          Reason = "origin"
	ReasonUserID          Reason = "user_id"
	ReasonUserAddress     Reason = "user_address"
	ReasonOutOfRange      Reason = "out_of_range"
	ReasonNotOneOf        Reason = "not_one_of"
	ReasonNoneAllowed     Reason = "none_allowed"
	ReasonDuplicate       Reason = "duplicate"
	ReasonCursor          Reason = "cursor"
	ReasonConfirm         Reason = "confirm"
	ReasonQuote           Reason = "quote"
	ReasonNoAddOn         Reason = "no_add_on"
	ReasonNoMember        Reason = "no_member"
	ReasonUnknownCustomer Reason = "unknown_customer"
	ReasonNoSubscription  Reason = "no_subscription"
	ReasonCustomerTaken   Reason = "customer_taken"
)

// The reasons that a request cannot be used as a whole.
const (
	ReasonMalformed      Reason = "malformed"
	ReasonUnknownField   Reason = "unknown_field"
	ReasonWrongType      Reason = "wrong_type"
	ReasonJSON           Reason = "json"
	ReasonFormUpload     Reason = "form_upload"
	ReasonIdempotencyKey Reason = "idempotency_key"
	ReasonSignature      Reason = "signature"
	ReasonOneKind        Reason = "one_kind"
	ReasonOneReplay      Reason = "one_replay"
)
