package domain

import (
	"errors"
	"strings"
	"time"
)

// Code identifies a kind of refusal. Codes are part of the API.
type Code string

// The refusal codes.
const (
	Unauthenticated         Code = "unauthenticated"
	PaymentFailed           Code = "payment_failed"
	Forbidden               Code = "forbidden"
	NotSubscriptionOwner    Code = "not_subscription_owner"
	InheritedSubscription   Code = "inherited_subscription"
	WrongRecipient          Code = "wrong_recipient"
	GroupLimitReached       Code = "group_limit_reached"
	UsageLimitReached       Code = "usage_limit_reached"
	SubscriptionRequired    Code = "subscription_required"
	UpgradeRequired         Code = "upgrade_required"
	SubscriptionExpired     Code = "subscription_expired"
	TrialExpired            Code = "trial_expired"
	SubscriptionPastDue     Code = "subscription_past_due"
	SeatLimitReached        Code = "seat_limit_reached"
	NotFound                Code = "not_found"
	AlreadyMember           Code = "already_member"
	AlreadyInvited          Code = "already_invited"
	AlreadyLinked           Code = "already_linked"
	NotLinked               Code = "not_linked"
	AlreadySubscribed       Code = "already_subscribed"
	CustomerUnknown         Code = "customer_unknown"
	UnsupportedSubscription Code = "unsupported_subscription"
	OwnInvitation           Code = "own_invitation"
	InvitationClosed        Code = "invitation_closed"
	SeatsChanged            Code = "seats_changed"
	SeatsInUse              Code = "seats_in_use"
	PurchaseInProgress      Code = "purchase_in_progress"
	TrialActive             Code = "trial_active"
	NoFreeSlot              Code = "no_free_slot"
	InvitationExpired       Code = "invitation_expired"
	TransferPending         Code = "transfer_pending"
	OfferExpired            Code = "transfer_expired"
	InvalidRequest          Code = "invalid_request"
	TooLarge                Code = "too_large"
	RateLimited             Code = "rate_limited"
	Unavailable             Code = "unavailable"
)

// Error is a refusal: an expected "no" that is shown to the client. It is recorded in workflow
// histories, so it holds only keys and numbers, and never personal text.
//
// The id of its message is "error.<Code>.<Reason>", or "error.<Code>" if it has no reason.
type Error struct {
	Code Code `json:"code"`
	// Reason tells apart causes that share a code.
	Reason Reason `json:"reason,omitempty"`
	// Program is the key of the program whose wording the message uses.
	Program string `json:"program,omitempty"`
	// Field names the invalid input, and Allowed lists the values that it takes.
	Field   string   `json:"field,omitempty"`
	Allowed []string `json:"allowed,omitempty"`
	// Service is the key of the service that has no free slot.
	Service string `json:"service,omitempty"`
	// Used and Limit are the figures of the limit that was reached.
	Used  *int `json:"used,omitempty"`
	Limit *int `json:"limit,omitempty"`
	// Min is the lower end of a range whose upper end is Limit.
	Min int `json:"least,omitempty"`
	// Line is the line of a file that has the mistake.
	Line int `json:"line,omitempty"`
	// Seats is the status of the pool, if it was a pool that refused.
	Seats *Seats `json:"seats,omitempty"`
	// RetryIn is the time until a rate limit allows the request.
	RetryIn time.Duration `json:"retry_in,omitempty"`
}

func (e *Error) Error() string {
	return strings.Join(strings.Fields(string(e.Code)+" "+string(e.Reason)+" "+e.Field), ": ")
}

// Pending returns how many open invitations counted towards a pool's refusal, or nil if no pool refused. They are those
// that hold a seat, except that a stale form is refused on account of all of them.
func (e *Error) Pending() *int {
	switch {
	case e.Seats == nil:
		return nil
	case e.Code == SeatsChanged:
		return new(e.Seats.Pending)
	}
	return new(e.Seats.Held)
}

// Refuse returns a refusal with the given code.
func Refuse(code Code) *Error { return &Error{Code: code} }

// RefuseBillingSetup returns the refusal for a billing action that cannot work until the operator has
// corrected something in Stripe or in the catalog.
func RefuseBillingSetup() *Error { return Refuse(Unavailable).Because(ReasonBillingSetup) }

// Because sets the refusal's reason and returns the refusal.
func (e *Error) Because(reason Reason) *Error {
	e.Reason = reason
	return e
}

// Invalid returns the refusal for a field with an invalid value.
func Invalid(field string, reason Reason) *Error {
	return &Error{Code: InvalidRequest, Field: field, Reason: reason}
}

// NotOneOf returns the refusal for a field whose value is not one of those allowed.
func NotOneOf[T ~string](field string, allowed []T) *Error {
	err := Invalid(field, ReasonNotOneOf)
	if len(allowed) == 0 {
		return err.Because(ReasonNoneAllowed)
	}
	for _, value := range allowed {
		err.Allowed = append(err.Allowed, string(value))
	}
	return err
}

// AsRefusal returns the refusal in err's chain, or nil if err is nil or a fault.
func AsRefusal(err error) *Error {
	refusal, _ := errors.AsType[*Error](err)
	return refusal
}

// HasCode reports whether err is a refusal with that code.
func HasCode(err error, code Code) bool {
	refusal := AsRefusal(err)
	return refusal != nil && refusal.Code == code
}
