package billing

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// ReadState returns the account's state in Stripe. It takes one request while a subscription runs.
//
// Of the customer's subscriptions in the program it describes the running one (the last known, else
// the oldest), else the one that ended last.
func (c *Client) ReadState(ctx context.Context, a CustomerRef) (domain.StripeState, error) {
	subs, err := c.subscriptions(ctx, a)
	if err != nil {
		return domain.StripeState{}, err
	}
	reading := domain.StripeState{BillingState: domain.BillingState{Status: domain.StatusNone, Items: orderOf(a.Program, nil)}}
	chosen := a.choose(subs)
	if chosen != nil {
		reading.BillingState = billingOf(a.Program, chosen)
		reading.Pending = pendingOf(a.Program, chosen)
		reading.FromCheckout = a.marked(chosen.Metadata)
	}
	for _, sub := range subs {
		reading.HadTrial = reading.HadTrial || sub.TrialEnd != 0
		if sub != chosen && statusOf(sub).Running() && a.marked(sub.Metadata) {
			reading.Duplicates = append(reading.Duplicates, sub.ID)
		}
	}
	// Deleting a customer cancels its subscriptions, so a running one answers the question.
	if a.CustomerID != "" && !reading.Status.Running() {
		if reading.CustomerDeleted, err = c.customerDeleted(ctx, a.CustomerID); err != nil {
			return domain.StripeState{}, err
		}
	}
	return reading, nil
}

// subscriptions lists the customer's subscriptions in the program, the oldest first.
func (c *Client) subscriptions(ctx context.Context, a CustomerRef) ([]*stripe.Subscription, error) {
	if a.CustomerID == "" {
		return nil, nil
	}
	params := &stripe.SubscriptionListParams{ListParams: paged(ctx), Customer: &a.CustomerID, Status: new("all")}
	params.AddExpand("data.latest_invoice.payment_intent")
	subs, err := collect[stripe.Subscription]("list subscriptions", c.api.Subscriptions.List(params).Iter)
	if replyOf(err).missing() {
		return c.lastKnown(ctx, a)
	}
	slices.Reverse(subs)
	return slices.DeleteFunc(subs, func(sub *stripe.Subscription) bool {
		return sub.ID != a.StripeSubscriptionID && !a.marked(sub.Metadata) && !inProgram(a.Program, sub)
	}), err
}

// lastKnown stands in for the list of a customer that Stripe no longer lists by.
func (c *Client) lastKnown(ctx context.Context, a CustomerRef) ([]*stripe.Subscription, error) {
	if a.StripeSubscriptionID == "" {
		return nil, nil
	}
	sub, err := c.subscription(ctx, a.StripeSubscriptionID)
	switch {
	case replyOf(err).missing():
		return nil, nil
	case err != nil:
		return nil, err
	}
	return []*stripe.Subscription{sub}, nil
}

func (c *Client) subscription(ctx context.Context, id string) (*stripe.Subscription, error) {
	sub, err := c.api.Subscriptions.Get(id, &stripe.SubscriptionParams{Params: within(ctx)})
	return sub, failed("read subscription", err)
}

// marked reports whether an object with this metadata was made by the account's own Checkout.
func (a CustomerRef) marked(metadata map[string]string) bool {
	return a.SubscriptionID != "" && metadata[metaSubscription] == a.SubscriptionID
}

// choose picks, from subscriptions listed oldest first, the one that speaks for the account.
func (a CustomerRef) choose(subs []*stripe.Subscription) *stripe.Subscription {
	var running, ended *stripe.Subscription
	for _, sub := range subs {
		switch status := statusOf(sub); {
		case status.Running() && (running == nil || sub.ID == a.StripeSubscriptionID):
			running = sub
		case status != domain.StatusCanceled:
		case ended == nil, sub.EndedAt > ended.EndedAt, sub.EndedAt == ended.EndedAt && ended.ID != a.StripeSubscriptionID:
			ended = sub
		}
	}
	return cmp.Or(running, ended)
}

func inProgram(program *catalog.Program, sub *stripe.Subscription) bool {
	lines, _ := recognise(program, itemsOf(sub))
	return len(lines) > 0 || sub.Metadata[metaProgram] == program.Key
}

func itemsOf(sub *stripe.Subscription) []*stripe.SubscriptionItem {
	if sub.Items == nil {
		return nil
	}
	return sub.Items.Data
}

var statuses = map[stripe.SubscriptionStatus]domain.Status{
	stripe.SubscriptionStatusTrialing: domain.StatusTrialing,
	stripe.SubscriptionStatusActive:   domain.StatusActive,
	stripe.SubscriptionStatusPastDue:  domain.StatusPastDue,
	stripe.SubscriptionStatusUnpaid:   domain.StatusSuspended,
	stripe.SubscriptionStatusPaused:   domain.StatusSuspended,
	stripe.SubscriptionStatusCanceled: domain.StatusCanceled,
}

func statusOf(sub *stripe.Subscription) domain.Status {
	return cmp.Or(statuses[sub.Status], domain.StatusNone)
}

func billingOf(program *catalog.Program, sub *stripe.Subscription) domain.BillingState {
	lines, unknown := recognise(program, itemsOf(sub))
	endsAt := cmp.Or(sub.EndedAt, sub.CancelAt)
	if endsAt == 0 && sub.CancelAtPeriodEnd {
		endsAt = sub.CurrentPeriodEnd
	}
	return domain.BillingState{
		StripeSubscriptionID: sub.ID,
		Status:               statusOf(sub),
		Items:                orderOf(program, lines),
		StartedAt:            timeOf(sub.StartDate),
		CurrentPeriodEnd:     timeOf(sub.CurrentPeriodEnd),
		EndsAt:               timeOf(endsAt),
		TrialEndsAt:          timeOf(sub.TrialEnd),
		UnknownPrices:        unknown,
	}
}

func pendingOf(program *catalog.Program, sub *stripe.Subscription) *domain.PendingPayment {
	if sub.PendingUpdate == nil || sub.LatestInvoice == nil {
		return nil
	}
	// A pending update deletes nothing, so any item that it does not name stays as it is.
	future := slices.Clone(sub.PendingUpdate.SubscriptionItems)
	for _, held := range itemsOf(sub) {
		if !slices.ContainsFunc(future, func(f *stripe.SubscriptionItem) bool { return f.ID == held.ID }) {
			future = append(future, held)
		}
	}
	lines, _ := recognise(program, future)
	intent := sub.LatestInvoice.PaymentIntent
	return &domain.PendingPayment{
		InvoiceID: sub.LatestInvoice.ID,
		URL:       sub.LatestInvoice.HostedInvoiceURL,
		Declined:  intent != nil && intent.Status == stripe.PaymentIntentStatusRequiresPaymentMethod,
		AddOns:    orderOf(program, lines).AddOns,
	}
}

func timeOf(unix int64) *time.Time {
	if unix == 0 {
		return nil
	}
	return new(time.Unix(unix, 0).UTC())
}

// ListedSubscription is one Stripe subscription in one program.
type ListedSubscription struct {
	CustomerID string
	Program    string
	State      domain.BillingState

	CustomerDeleted bool
}

// ListSubscriptions returns a page of the account's subscriptions in any status, without those of other
// products, so a page may be empty before the end. Start with no cursor; next is empty at the end.
func (c *Client) ListSubscriptions(ctx context.Context, cursor string) (page []ListedSubscription, next string, err error) {
	params := &stripe.SubscriptionListParams{ListParams: paged(ctx), Status: new("all")}
	params.Single, params.StartingAfter = true, unlessEmpty(cursor)
	params.AddExpand("data.customer")
	list := c.api.Subscriptions.List(params)
	subs, err := collect[stripe.Subscription]("list subscriptions", list.Iter)
	if err != nil {
		return nil, "", err
	}
	for _, sub := range subs {
		for _, program := range c.catalog.Programs {
			if inProgram(program, sub) {
				page = append(page, ListedSubscription{sub.Customer.ID, program.Key, billingOf(program, sub), sub.Customer.Deleted})
			}
		}
		if list.Meta().HasMore {
			next = sub.ID
		}
	}
	return page, next, nil
}
