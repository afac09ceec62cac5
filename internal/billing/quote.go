package billing

import (
	"context"
	"slices"
	"time"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/domain"
)

// Quote asks Stripe what a change would cost: its prorations, and the new period if it starts one.
// The date is Stripe's, because a test clock is not ours; it is zero when nothing is prorated.
func (c *Client) Quote(ctx context.Context, a CustomerRef, ch domain.Change) (domain.Quote, error) {
	u, err := c.prepare(ctx, a, ch)
	if err != nil {
		return domain.Quote{}, err
	}
	if u.empty() {
		return domain.Quote{Currency: c.catalog.Currency}, nil
	}
	invoice, err := c.preview(ctx, a, u)
	if err != nil {
		return domain.Quote{}, c.forgetIfRejected(err)
	}
	// The preview holds earlier changes' prorations too, and one of the same second shares its date.
	params := &stripe.InvoiceItemListParams{ListParams: paged(ctx), Customer: &a.CustomerID, Pending: new(true)}
	earlier, err := collect[stripe.InvoiceItem]("list invoice items", c.api.InvoiceItems.List(params).Iter)
	if err != nil {
		return domain.Quote{}, err
	}

	quote, date := domain.Quote{Currency: string(invoice.Currency)}, invoice.SubscriptionProrationDate
	if date != 0 {
		quote.ProrationDate = time.Unix(date, 0).UTC()
	}
	for _, l := range invoice.Lines.Data {
		if l.InvoiceItem != nil && slices.ContainsFunc(earlier, func(e *stripe.InvoiceItem) bool { return e.ID == l.InvoiceItem.ID }) {
			continue
		}
		if l.Proration && l.Period.Start == date || !l.Proration && u.newPeriod && l.Type == stripe.InvoiceLineItemTypeSubscription {
			quote.Amount += l.Amount
		}
	}
	return quote, nil
}

// preview returns the invoice that would follow the update, with all its lines.
func (c *Client) preview(ctx context.Context, a CustomerRef, u update) (*stripe.Invoice, error) {
	invoice, err := c.api.Invoices.Upcoming(&stripe.InvoiceUpcomingParams{
		Params:                        within(ctx),
		Customer:                      &a.CustomerID,
		Subscription:                  &u.subscriptionID,
		SubscriptionItems:             u.items,
		SubscriptionProrationBehavior: &u.proration,
		SubscriptionTrialEndNow:       &u.endTrial,
	})
	if err != nil || !invoice.Lines.HasMore {
		return invoice, failed("preview invoice", err)
	}

	params := &stripe.InvoiceUpcomingLinesParams{
		ListParams:                    paged(ctx),
		Customer:                      &a.CustomerID,
		Subscription:                  &u.subscriptionID,
		SubscriptionProrationBehavior: &u.proration,
		SubscriptionTrialEndNow:       &u.endTrial,
	}
	if invoice.SubscriptionProrationDate != 0 {
		params.SubscriptionProrationDate = &invoice.SubscriptionProrationDate
	}
	for _, it := range u.items {
		params.SubscriptionItems = append(params.SubscriptionItems, &stripe.InvoiceUpcomingLinesSubscriptionItemParams{
			ID: it.ID, Price: it.Price, Quantity: it.Quantity, Deleted: it.Deleted,
		})
	}
	invoice.Lines.Data, err = collect[stripe.InvoiceLineItem]("preview invoice lines", c.api.Invoices.UpcomingLines(params).Iter)
	return invoice, err
}
