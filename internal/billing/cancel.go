package billing

import (
	"context"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/domain"
)

// CancelSubscription ends a subscription now and invoices its pending prorations. With refundUnused,
// the rest of the period is credited to the customer's balance, if it was paid for. Cancelling a
// subscription that has already ended is not an error.
func (c *Client) CancelSubscription(ctx context.Context, stripeSubscriptionID string, refundUnused bool) error {
	if refundUnused {
		sub, err := c.getSubscription(ctx, stripeSubscriptionID)
		if err != nil {
			return err
		}
		refundUnused = !statusOf(sub).Unpaid()
	}
	params := &stripe.SubscriptionCancelParams{Params: requestParams(ctx), InvoiceNow: new(true), Prorate: &refundUnused}
	_, err := c.api.Subscriptions.Cancel(stripeSubscriptionID, params)
	writeErr := sanitizeError("cancel subscription", err)
	if !asResponseError(writeErr).isRejected() {
		return writeErr
	}
	sub, err := c.getSubscription(ctx, stripeSubscriptionID)
	if err != nil {
		return err
	}
	if hasEnded(sub) {
		return nil
	}
	return writeErr
}

// VoidInvoice voids an open invoice, which also discards the pending update that waited for its
// payment. An invoice that is already void or paid is not an error: call ReadState afterwards to
// learn which it was.
func (c *Client) VoidInvoice(ctx context.Context, invoiceID string) error {
	_, err := c.api.Invoices.VoidInvoice(invoiceID, &stripe.InvoiceVoidInvoiceParams{Params: requestParams(ctx)})
	writeErr := sanitizeError("void invoice", err)
	if !asResponseError(writeErr).isRejected() {
		return writeErr
	}
	invoice, err := c.api.Invoices.Get(invoiceID, &stripe.InvoiceParams{Params: requestParams(ctx)})
	if err != nil {
		return sanitizeError("read invoice", err)
	}
	if invoice.Status == stripe.InvoiceStatusVoid || invoice.Status == stripe.InvoiceStatusPaid {
		return nil
	}
	return writeErr
}

// hasEnded reports whether a subscription can never bill again.
func hasEnded(sub *stripe.Subscription) bool {
	return sub.Status == stripe.SubscriptionStatusCanceled || sub.Status == stripe.SubscriptionStatusIncompleteExpired
}

// quoteCancellation prices the last invoice of a subscription that ends, which holds the prorations that are
// waiting and no new period.
func (c *Client) quoteCancellation(ctx context.Context, ref CustomerRef) (domain.Quote, error) {
	subs, err := c.listProgramSubscriptions(ctx, ref)
	if err != nil {
		return domain.Quote{}, err
	}
	sub := ref.chooseSubscription(subs)
	if sub == nil || hasEnded(sub) {
		return domain.Quote{Currency: c.catalog.Currency}, nil
	}
	quote := domain.Quote{Currency: string(sub.Currency)}
	waiting, err := c.listWaitingProrations(ctx, sub)
	if err != nil {
		return domain.Quote{}, err
	}
	if len(waiting) > 0 {
		quote.Amount, err = c.previewWaiting(ctx, sub, waiting)
	}
	return quote, err
}
