package billing

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/domain"
)

// ReadBill returns what the customer pays in ref's program. Without a running subscription, the bill has
// only a balance. It refuses with CustomerUnknown if Stripe does not know the customer.
func (c *Client) ReadBill(ctx context.Context, ref CustomerRef) (domain.Bill, error) {
	customer, err := c.findLiveCustomer(ctx, ref)
	if err != nil {
		return domain.Bill{}, err
	}
	if customer == nil {
		return domain.Bill{Currency: c.catalog.Currency}, nil
	}
	subs, err := c.listProgramSubscriptions(ctx, ref)
	if err != nil {
		return domain.Bill{}, err
	}
	bill := domain.Bill{Currency: cmp.Or(string(customer.Currency), c.catalog.Currency), Balance: customer.Balance}
	sub := ref.chooseSubscription(subs)
	if sub == nil || hasEnded(sub) {
		return bill, nil
	}

	price, err := c.priceAfter(ctx, ref.Program, subscriptionUpdate{sub: runningSubscription{Subscription: sub}})
	if err != nil {
		return domain.Bill{}, err
	}
	if customer.Currency != "" && string(customer.Currency) != price.Currency {
		bill.Balance = 0 // It is in another currency, so this subscription's invoices do not use it.
	}
	bill.Currency, bill.Recurring, bill.PaymentMethod = price.Currency, &price, describePaymentMethod(paymentMethodOf(sub))
	if bill.NextInvoice, err = c.previewNextInvoice(ctx, sub); err != nil {
		return domain.Bill{}, err
	}
	bill.Unpaid, err = c.findUnpaidInvoice(ctx, sub)
	return bill, err
}

func describePaymentMethod(method *stripe.PaymentMethod) *domain.PaymentMethod {
	if method == nil {
		return nil
	}
	described := &domain.PaymentMethod{Type: string(method.Type)}
	if method.Card != nil {
		described.Brand, described.Last4 = string(method.Card.Brand), method.Card.Last4
	}
	return described
}

// previewNextInvoice returns the subscription's next invoice, or nil if none will be collected.
func (c *Client) previewNextInvoice(ctx context.Context, sub *stripe.Subscription) (*domain.NextInvoice, error) {
	// A renewal's invoice is a draft for about an hour before it is collected.
	if draft := sub.LatestInvoice; draft != nil && draft.Status == stripe.InvoiceStatusDraft && draft.AutoAdvance {
		date := time.Unix(cmp.Or(draft.NextPaymentAttempt, draft.Created), 0).UTC()
		return &domain.NextInvoice{Date: date, Total: draft.Total, AmountDue: draft.AmountDue}, nil
	}
	invoice, err := c.previewInvoice(ctx, preview{Customer: sub.Customer.ID, Subscription: sub.ID})
	if err != nil {
		return nil, err
	}
	if len(invoice.Lines.Data) == 0 {
		return nil, nil
	}
	total, date := invoice.Total, sub.CurrentPeriodEnd
	if sub.CancelAt != 0 {
		date = min(date, sub.CancelAt)
	}
	// A yearly subscription may have its prorations invoiced every month, ahead of the renewal.
	if early := sub.NextPendingInvoiceItemInvoice; early != 0 && early < date {
		waiting, err := c.listWaitingProrations(ctx, sub)
		if err != nil {
			return nil, err
		}
		if lines, _ := splitByItems(invoice, waiting); len(lines) > 0 {
			total, date = costOf(lines...).Total(), early
		}
	}
	if pause := sub.PauseCollection; pause != nil && (pause.ResumesAt == 0 || pause.ResumesAt > date) {
		return nil, nil
	}
	due := domain.AmountDue(total, invoice.StartingBalance, string(invoice.Currency))
	return &domain.NextInvoice{Date: time.Unix(date, 0).UTC(), Total: total, AmountDue: due}, nil
}

// findUnpaidInvoice returns the newest invoice that the payer owes, since paying that one makes the
// subscription active. Failing that, it returns the invoice that a pending update waits for, or nil.
func (c *Client) findUnpaidInvoice(ctx context.Context, sub *stripe.Subscription) (*domain.UnpaidInvoice, error) {
	params := &stripe.InvoiceListParams{ListParams: listParams(ctx), Subscription: &sub.ID, Status: new(string(stripe.InvoiceStatusOpen))}
	open, err := listAll[stripe.Invoice]("list invoices", c.api.Invoices.List(params).Iter)
	if err != nil {
		return nil, err
	}
	pendingInvoice, err := c.findPendingInvoice(ctx, sub)
	if err != nil {
		return nil, err
	}
	owed := slices.DeleteFunc(slices.Clone(open), func(invoice *stripe.Invoice) bool { return pendingInvoice != nil && pendingInvoice.ID == invoice.ID })
	var unpaid *domain.UnpaidInvoice
	if len(owed) > 0 {
		unpaid = &domain.UnpaidInvoice{Invoice: invoiceOf(owed[0]), Owed: len(owed)}
	} else if len(open) > 0 {
		unpaid = &domain.UnpaidInvoice{Invoice: invoiceOf(open[0]), ForPendingChange: true}
	}
	for _, invoice := range owed {
		unpaid.TotalOwed += invoice.AmountRemaining
	}
	return unpaid, nil
}
