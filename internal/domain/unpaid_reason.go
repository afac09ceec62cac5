package domain

import (
	"slices"
	"time"
)

// UnpaidReason says why a purchase ends unpaid.
type UnpaidReason string

// The reasons that a purchase ends unpaid. The reason of an UnsupportedSubscription refusal is one too.
const (
	UnpaidDeclined UnpaidReason = "declined"
	// UnpaidRefused means that Stripe rejected the request itself, before any card was tried.
	UnpaidRefused  UnpaidReason = "refused"
	UnpaidCanceled UnpaidReason = "canceled"
	UnpaidExpired  UnpaidReason = "expired"
	// UnpaidCustomerUnknown means that Stripe does not know the customer, so nothing was sent.
	UnpaidCustomerUnknown UnpaidReason = "customer_unknown"
	UnpaidNoPaymentMethod UnpaidReason = "no_payment_method"
	// UnpaidDailyLimit means that the subscription has had as many invoices as Stripe allows in a day.
	UnpaidDailyLimit UnpaidReason = "daily_limit"
)

// UnpaidReasonOf returns why a purchase ends whose charge was refused.
func UnpaidReasonOf(refusal *Error) UnpaidReason {
	switch {
	case refusal.Code == PaymentFailed || refusal.Code == UnsupportedSubscription:
		return UnpaidReason(refusal.Reason)
	case refusal.Code == RateLimited:
		return UnpaidDailyLimit
	case refusal.Code == CustomerUnknown:
		return UnpaidCustomerUnknown
	case refusal.Reason == ReasonBillingSetup:
		return UnpaidRefused
	}
	return UnpaidCanceled // The subscription is no longer one that seats can be bought for.
}

// Refusal returns the refusal that explains the reason to the buyer.
func (r UnpaidReason) Refusal() *Error {
	switch {
	case r == UnpaidRefused:
		return RefuseBillingSetup()
	case r == UnpaidCustomerUnknown:
		return Refuse(CustomerUnknown)
	case r == UnpaidDailyLimit:
		return RefuseInvoiceLimit()
	case slices.Contains(Restrictions, Restriction(r)) || Reason(r) == ReasonEndDate || Reason(r) == ReasonPendingChange:
		return Refuse(UnsupportedSubscription).Because(Reason(r))
	}
	return Refuse(PaymentFailed).Because(Reason(r))
}

// InvoicesPerDay is how many invoices Stripe makes for one subscription in a day.
const InvoicesPerDay = 20

// RefuseInvoiceLimit returns the refusal for a charge that would need more than InvoicesPerDay.
func RefuseInvoiceLimit() *Error {
	return &Error{Code: RateLimited, Reason: ReasonInvoices, Limit: new(InvoicesPerDay), RetryIn: 24 * time.Hour}
}
