package billing

import (
	"context"
	"time"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/domain"
)

// Quote asks Stripe what the subject would cost. It creates and changes nothing there.
func (c *Client) Quote(ctx context.Context, ref CustomerRef, subject domain.QuoteSubject) (domain.Quote, error) {
	if subject.Unbilled {
		return domain.Quote{Currency: c.catalog.Currency, RecurringChange: new(int64(0))}, nil
	}
	if subject.Kind == domain.QuoteCancellation {
		return c.quoteCancellation(ctx, ref)
	}
	quote, err := c.quoteAlone(ctx, ref, subject)
	if err != nil {
		return domain.Quote{}, err
	}
	next, err := c.priceWithMembers(ctx, ref, subject, subject.NextMember, quote.Recurring)
	if err != nil {
		return domain.Quote{}, err
	}
	if next != nil {
		quote.NextMemberAmount = new(next.Total() - quote.Recurring.Total())
	}
	quote.Full, err = c.priceWithMembers(ctx, ref, subject, subject.Full, quote.Recurring)
	return quote, err
}

// quoteAlone prices the subject without any earlier change that Stripe has yet to hear of.
func (c *Client) quoteAlone(ctx context.Context, ref CustomerRef, subject domain.QuoteSubject) (domain.Quote, error) {
	if subject.Kind == domain.QuoteCheckout {
		return c.quoteCheckout(ctx, ref, subject.Change.Items, subject.TrialDays > 0)
	}
	quote, err := c.QuoteChange(ctx, ref, subject.Change)
	if err != nil {
		return domain.Quote{}, err
	}
	if subject.Earlier == nil {
		return quote, nil
	}
	earlier := quote
	if !subject.Earlier.Equal(subject.Change.Items) || subject.Change.Next != nil {
		if earlier, err = c.QuoteChange(ctx, ref, *subject.Earlier); err != nil {
			return domain.Quote{}, err
		}
	}
	quote.Amount -= earlier.Amount
	quote.CompareWith(earlier.Recurring)
	return quote, nil
}

// priceWithMembers returns the price of each period after other, which is the subject's change with another number
// of members. quoted is the price after the subject's own. It returns nil if other is nil or Stripe refuses it,
// since that is no reason to refuse the quote.
func (c *Client) priceWithMembers(
	ctx context.Context, ref CustomerRef, subject domain.QuoteSubject, other *domain.Change, quoted domain.RecurringPrice,
) (price *domain.RecurringPrice, err error) {
	if other == nil {
		return price, nil
	}
	if !other.AtRenewal().Equal(subject.Change.AtRenewal()) {
		quoted, err = c.priceInstead(ctx, ref, subject, *other)
	}
	if IsPermanent(err) {
		return price, nil
	}
	return &quoted, err
}

// priceInstead returns the price of each period if the subject had another change.
func (c *Client) priceInstead(ctx context.Context, ref CustomerRef, subject domain.QuoteSubject, change domain.Change) (domain.RecurringPrice, error) {
	if subject.Kind == domain.QuoteCheckout {
		quote, err := c.quoteCheckout(ctx, ref, change.Items, subject.TrialDays > 0)
		return quote.Recurring, err
	}
	sub, change, err := c.readChange(ctx, ref, change)
	if err != nil {
		return domain.RecurringPrice{}, err
	}
	return c.priceAtRenewal(ctx, ref, sub, change)
}

// priceAtRenewal returns what the subscription would cost in each period after the change.
func (c *Client) priceAtRenewal(ctx context.Context, ref CustomerRef, sub runningSubscription, change domain.Change) (domain.RecurringPrice, error) {
	change.Items, change.Proration = change.AtRenewal(), domain.NotProrated
	update, err := c.buildUpdate(ctx, ref, sub, change)
	if err != nil {
		return domain.RecurringPrice{}, err
	}
	return c.priceAfter(ctx, ref.Program, update)
}

// QuoteChange asks Stripe what a change would cost: its prorations, plus the new billing period if the
// change starts one. The quote's proration date comes from Stripe, because a Stripe test clock may
// differ from the local clock. The date is zero if nothing is prorated.
func (c *Client) QuoteChange(ctx context.Context, ref CustomerRef, change domain.Change) (domain.Quote, error) {
	sub, change, err := c.readChange(ctx, ref, change)
	if err != nil {
		return domain.Quote{}, err
	}
	before, err := c.priceAfter(ctx, ref.Program, subscriptionUpdate{sub: sub})
	if err != nil {
		return domain.Quote{}, err
	}
	quote, err := c.quoteProrations(ctx, ref, sub, change)
	if err != nil {
		return domain.Quote{}, err
	}
	quote.Currency, quote.Recurring = before.Currency, before
	if changesLines := !change.AtRenewal().Equal(sub.items) || change.EndTrial || quote.Amount != 0; changesLines {
		if quote.Recurring, err = c.priceAtRenewal(ctx, ref, sub, change); err != nil {
			return domain.Quote{}, err
		}
	}
	quote.CompareWith(before)
	return quote, nil
}

// quoteProrations prices what a change does to the current period.
func (c *Client) quoteProrations(ctx context.Context, ref CustomerRef, sub runningSubscription, change domain.Change) (domain.Quote, error) {
	next := sub.nextStep(change)
	if next == stepRenewal {
		return domain.Quote{}, nil
	}
	// A preview starts from the lines as they are. If they will first be raised free of charge, the price of
	// that step is taken off.
	var raise domain.Quote
	if next == stepRaise {
		update, err := c.buildUpdate(ctx, ref, sub, domain.Change{Items: sub.paid.items, Proration: domain.OnNextInvoice})
		if err != nil {
			return domain.Quote{}, err
		}
		if raise, err = c.quoteUpdate(ctx, update, false, 0); err != nil {
			return domain.Quote{}, err
		}
	}
	update, err := c.buildUpdate(ctx, ref, sub, change)
	if err != nil {
		return domain.Quote{}, err
	}
	if len(update.edits) == 0 && !update.endTrial {
		return domain.Quote{}, nil
	}
	return c.quoteUpdate(ctx, update, change.OnlyAdds(sub.items), raise.Amount)
}

// quoteUpdate prices an update that is not empty, less the amount that has been paid for it already.
// isPurchase says that it would be sent as a pending update.
func (c *Client) quoteUpdate(ctx context.Context, update subscriptionUpdate, isPurchase bool, paid int64) (domain.Quote, error) {
	invoice, err := c.previewInvoice(ctx, previewOf(update))
	if err != nil {
		return domain.Quote{}, err
	}
	waiting, err := c.listWaitingProrations(ctx, update.sub.Subscription)
	if err != nil {
		return domain.Quote{}, err
	}
	quote := domain.Quote{Amount: -paid, Currency: string(update.sub.Currency), DueNow: update.isDueNow(), NewPeriod: update.newPeriod}
	for _, line := range newProrations(invoice, waiting) {
		quote.Amount += costOf(line).Total()
		quote.ProrationDate = time.Unix(line.Period.Start, 0).UTC()
	}

	switch {
	case update.newPeriod:
		// The invoice of a new period takes in everything that was waiting.
		quote.Amount += costOf(periodLines(invoice)...).Total()
		quote.AmountDue = domain.AmountDue(invoice.Total-paid, invoice.StartingBalance, quote.Currency)
	case quote.DueNow && isFlexible(invoice) && !isPurchase:
		// In flexible billing mode, so does any other invoice but that of a pending update.
		quote.AmountDue = domain.AmountDue(invoice.Total-paid, invoice.StartingBalance, quote.Currency)
	case quote.DueNow:
		credit, err := c.previewWaitingCredit(ctx, update.sub.Subscription, waiting)
		if err != nil {
			return domain.Quote{}, err
		}
		quote.AmountDue = domain.AmountDue(quote.Amount, invoice.StartingBalance+credit, quote.Currency)
	}
	return quote, nil
}

// previewWaitingCredit returns what the waiting invoice items add to the customer's balance before an
// immediate charge: their sum with tax if that is a credit, and otherwise nothing.
func (c *Client) previewWaitingCredit(ctx context.Context, sub *stripe.Subscription, waiting []*stripe.InvoiceItem) (int64, error) {
	if !isCredit(waiting) {
		return 0, nil
	}
	return c.previewWaiting(ctx, sub, waiting)
}

// previewWaiting returns the sum of the waiting invoice items, with tax.
func (c *Client) previewWaiting(ctx context.Context, sub *stripe.Subscription, waiting []*stripe.InvoiceItem) (int64, error) {
	next, err := c.previewInvoice(ctx, preview{Customer: sub.Customer.ID, Subscription: sub.ID})
	if err != nil {
		return 0, err
	}
	lines, _ := splitByItems(next, waiting)
	return costOf(lines...).Total(), nil
}
