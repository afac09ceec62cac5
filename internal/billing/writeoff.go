package billing

import (
	"context"

	"github.com/stripe/stripe-go/v76"
)

// isPeriodWrittenOff reports whether the invoice for the subscription's current period was voided or marked
// uncollectible. Stripe then makes the subscription active again, although nobody has paid for the period.
//
// It needs a request only if there has been a later invoice, such as one for a seat.
func (c *Client) isPeriodWrittenOff(ctx context.Context, sub *stripe.Subscription) (bool, error) {
	if sub.LatestInvoice == nil {
		return false, nil
	}
	if opensPeriod(sub.LatestInvoice) {
		return isWrittenOff(sub.LatestInvoice), nil
	}
	invoices := c.api.Invoices.List(&stripe.InvoiceListParams{ListParams: listParams(ctx), Subscription: &sub.ID})
	// The newest comes first. A period that began with a change of interval has no invoice of these kinds, but
	// that change was made only if it was paid for.
	for invoices.Next() && invoices.Invoice().Created >= sub.CurrentPeriodStart {
		if opensPeriod(invoices.Invoice()) {
			return isWrittenOff(invoices.Invoice()), nil
		}
	}
	return false, sanitizeError("list invoices", invoices.Err())
}

func opensPeriod(invoice *stripe.Invoice) bool {
	return invoice.BillingReason == stripe.InvoiceBillingReasonSubscriptionCycle ||
		invoice.BillingReason == stripe.InvoiceBillingReasonSubscriptionCreate
}

func isWrittenOff(invoice *stripe.Invoice) bool {
	return invoice.Status == stripe.InvoiceStatusVoid || invoice.Status == stripe.InvoiceStatusUncollectible
}
