package billing

import (
	"context"

	"github.com/stripe/stripe-go/v76"
)

// Cancel ends a subscription now and invoices its pending prorations. With refundUnused, the rest
// of the period is credited to the customer's balance. One that has ended already is no error.
func (c *Client) Cancel(ctx context.Context, stripeSubscriptionID string, refundUnused bool) error {
	params := &stripe.SubscriptionCancelParams{Params: within(ctx), InvoiceNow: new(true), Prorate: &refundUnused}
	_, err := c.api.Subscriptions.Cancel(stripeSubscriptionID, params)
	refused := failed("cancel subscription", err)
	if !replyOf(refused).rejected() {
		return refused
	}
	if sub, err := c.subscription(ctx, stripeSubscriptionID); err != nil || over(sub) {
		return err
	}
	return refused
}

// VoidInvoice withdraws an open invoice, and with it the update that waited for its payment. One
// that is void or paid already is no error: Read afterwards to learn which.
func (c *Client) VoidInvoice(ctx context.Context, invoiceID string) error {
	_, err := c.api.Invoices.VoidInvoice(invoiceID, &stripe.InvoiceVoidInvoiceParams{Params: within(ctx)})
	refused := failed("void invoice", err)
	if !replyOf(refused).rejected() {
		return refused
	}
	invoice, err := c.api.Invoices.Get(invoiceID, &stripe.InvoiceParams{Params: within(ctx)})
	if err != nil || invoice.Status == stripe.InvoiceStatusVoid || invoice.Status == stripe.InvoiceStatusPaid {
		return failed("read invoice", err)
	}
	return refused
}

// over reports whether a subscription can never bill again.
func over(sub *stripe.Subscription) bool {
	return sub.Status == stripe.SubscriptionStatusCanceled || sub.Status == stripe.SubscriptionStatusIncompleteExpired
}
