package billing

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"time"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// ReadState returns the customer's state in Stripe for ref's program. While a subscription is
// running, it makes one request. It refuses with CustomerUnknown if Stripe does not know the
// customer.
//
// The state describes one of the customer's subscriptions in the program. A running subscription is
// preferred, and of those one that is paid for. Among equals it is the last known one, or else the
// oldest. If none is running, the state describes the one that ended last.
func (c *Client) ReadState(ctx context.Context, ref CustomerRef) (domain.StripeState, error) {
	subs, err := c.listProgramSubscriptions(ctx, ref)
	if err != nil {
		return domain.StripeState{}, err
	}
	state := domain.StripeState{BillingState: domain.BillingState{Status: domain.StatusNone, Items: sumLines(ref.Program, nil)}}
	chosen := ref.chooseSubscription(subs)
	if chosen != nil {
		state.BillingState = c.billingStateOf(ref.Program, chosen)
		if state.Pending, err = c.readPendingPayment(ctx, ref.Program, chosen); err != nil {
			return domain.StripeState{}, err
		}
		state.FromCheckout = ref.matchesMetadata(chosen.Metadata)
		state.NeedsUpkeep = needsUpkeep(ref.Program, chosen)
	}
	for _, sub := range subs {
		state.HadTrial = state.HadTrial || sub.TrialEnd != 0
		switch {
		case sub == chosen || !statusOf(sub).Running():
		case statusOf(sub).Unpaid() && !state.FromCheckout:
			// This one may only have given way to one that the host made. Which of them ends is up to the host.
			state.HostDuplicates = append(state.HostDuplicates, sub.ID)
		case ref.matchesMetadata(sub.Metadata):
			state.Duplicates = append(state.Duplicates, sub.ID)
		default:
			state.HostDuplicates = append(state.HostDuplicates, sub.ID)
		}
	}
	// Deleting a customer cancels its subscriptions, so a customer with a running subscription
	// cannot have been deleted and need not be read.
	if ref.CustomerID != "" && !state.Status.Running() {
		customer, err := c.findLiveCustomer(ctx, ref)
		if err != nil {
			return domain.StripeState{}, err
		}
		state.CustomerDeleted = customer == nil
	}
	return state, nil
}

// listProgramSubscriptions returns the customer's subscriptions in ref's program, the oldest first.
func (c *Client) listProgramSubscriptions(ctx context.Context, ref CustomerRef) ([]*stripe.Subscription, error) {
	if ref.CustomerID == "" {
		return nil, nil
	}
	params := stripe.SubscriptionListParams{ListParams: listParams(ctx), Customer: &ref.CustomerID}
	subs, _, err := c.listWithPaymentMethods(params, "data.latest_invoice.payment_intent")
	if asResponseError(err).isNotFound() {
		return c.listLastKnownSubscription(ctx, ref)
	}
	slices.Reverse(subs)
	return slices.DeleteFunc(subs, func(sub *stripe.Subscription) bool {
		return sub.ID != ref.StripeSubscriptionID && !ref.matchesMetadata(sub.Metadata) && !inProgram(ref.Program, sub)
	}), err
}

// listWithPaymentMethods lists subscriptions in any status, each with its customer, its payment method and
// the other expansions. A restricted key may lack the permission to read payment methods. The list then
// comes without them, because access must not depend on it.
func (c *Client) listWithPaymentMethods(params stripe.SubscriptionListParams, expand ...string) (subs []*stripe.Subscription, hasMore bool, err error) {
	params.Status = new("all")
	try := func(more ...string) {
		params.Expand = stripe.StringSlice(slices.Concat(expand, more))
		list := c.api.Subscriptions.List(&params)
		subs, err = listAll[stripe.Subscription]("list subscriptions", list.Iter)
		hasMore = err == nil && list.Meta().HasMore
	}
	try("data.default_payment_method", "data.customer.invoice_settings.default_payment_method")
	if asResponseError(err).status == http.StatusForbidden {
		try("data.customer")
	}
	return subs, hasMore, err
}

// listLastKnownSubscription is the fallback for a customer whose subscriptions Stripe no longer
// lists, such as a deleted one. It returns the last known subscription alone, or nothing if Stripe
// does not have it either.
func (c *Client) listLastKnownSubscription(ctx context.Context, ref CustomerRef) ([]*stripe.Subscription, error) {
	if ref.StripeSubscriptionID == "" {
		return nil, nil
	}
	sub, err := c.getSubscription(ctx, ref.StripeSubscriptionID)
	switch {
	case asResponseError(err).isNotFound():
		return nil, nil
	case err != nil:
		return nil, err
	}
	return []*stripe.Subscription{sub}, nil
}

func (c *Client) getSubscription(ctx context.Context, id string) (*stripe.Subscription, error) {
	sub, err := c.api.Subscriptions.Get(id, &stripe.SubscriptionParams{Params: requestParams(ctx)})
	return sub, sanitizeError("read subscription", err)
}

// matchesMetadata reports whether the Stripe object with this metadata came from a Checkout that
// Seatshare created for ref's subscription.
func (ref CustomerRef) matchesMetadata(metadata map[string]string) bool {
	return ref.SubscriptionID != "" && metadata[metaSubscription] == ref.SubscriptionID
}

// chooseSubscription returns the subscription that ReadState describes, or nil if none is running
// or canceled. subs must be ordered oldest first.
func (ref CustomerRef) chooseSubscription(subs []*stripe.Subscription) *stripe.Subscription {
	var running, ended *stripe.Subscription
	for _, sub := range subs {
		switch status := statusOf(sub); {
		case status.Running() && (running == nil || ref.outranks(sub, running)):
			running = sub
		case status != domain.StatusCanceled:
		// This one is a further running subscription or was never paid, so it is not chosen.
		case ended == nil, sub.EndedAt > ended.EndedAt, sub.EndedAt == ended.EndedAt && ended.ID != ref.StripeSubscriptionID:
			ended = sub
		}
	}
	return cmp.Or(running, ended)
}

// outranks reports whether a running subscription is chosen before an older one.
func (ref CustomerRef) outranks(sub, older *stripe.Subscription) bool {
	if unpaid := statusOf(sub).Unpaid(); unpaid != statusOf(older).Unpaid() {
		return !unpaid
	}
	return sub.ID == ref.StripeSubscriptionID
}

func inProgram(program *catalog.Program, sub *stripe.Subscription) bool {
	lines, _ := matchLines(program, stripeItemsOf(sub))
	return len(lines) > 0 || sub.Metadata[metaProgram] == program.Key
}

func stripeItemsOf(sub *stripe.Subscription) []*stripe.SubscriptionItem {
	if sub.Items == nil {
		return nil
	}
	return sub.Items.Data
}

// paymentMethodOf returns the payment method that Stripe charges for the subscription, or nil if there
// is none. The subscription's own overrides the customer's.
func paymentMethodOf(sub *stripe.Subscription) *stripe.PaymentMethod {
	if sub.DefaultPaymentMethod != nil {
		return sub.DefaultPaymentMethod
	}
	if sub.Customer == nil || sub.Customer.InvoiceSettings == nil {
		return nil
	}
	return sub.Customer.InvoiceSettings.DefaultPaymentMethod
}

// needsCard reports whether Stripe has nothing to charge for a running subscription's next invoice.
func needsCard(sub *stripe.Subscription) bool {
	if sub.Customer == nil || sub.Customer.Object == "" {
		return false // Only the customer's id was read, and they may have a default payment method.
	}
	hasSource := sub.DefaultSource != nil || sub.Customer.DefaultSource != nil
	return statusOf(sub).Running() && sub.CollectionMethod != stripe.SubscriptionCollectionMethodSendInvoice && paymentMethodOf(sub) == nil && !hasSource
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

func (c *Client) billingStateOf(program *catalog.Program, sub *stripe.Subscription) domain.BillingState {
	lines, unknown := matchLines(program, stripeItemsOf(sub))
	endsAt := cmp.Or(sub.EndedAt, sub.CancelAt)
	if endsAt == 0 && sub.CancelAtPeriodEnd {
		endsAt = sub.CurrentPeriodEnd
	}
	paid := paidPeriodOf(program, sub, lines)
	return domain.BillingState{
		StripeSubscriptionID: sub.ID,
		Status:               statusOf(sub),
		Items:                paid.items,
		Next:                 paid.next,
		StartedAt:            timeOf(sub.StartDate),
		CurrentPeriodEnd:     timeOf(sub.CurrentPeriodEnd),
		EndsAt:               timeOf(endsAt),
		TrialEndsAt:          timeOf(sub.TrialEnd),
		UnknownPrices:        unknown,
		AddOnPrices:          addOnPricesOf(lines),
		NeedsCard:            needsCard(sub),
		Restrictions:         c.restrictionsOf(sub, lines, sumLines(program, lines).Plan),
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
	NeedsUpkeep     bool
}

// ListSubscriptions returns one page of the Stripe account's subscriptions, in any status. It
// leaves out subscriptions that belong to no program, so a page may be empty although more follow.
// Pass an empty cursor for the first page. next is the cursor of the next page, and is empty after
// the last.
func (c *Client) ListSubscriptions(ctx context.Context, cursor string) (page []ListedSubscription, next string, err error) {
	params := stripe.SubscriptionListParams{ListParams: listParams(ctx)}
	params.Single, params.StartingAfter = true, nilIfEmpty(cursor)
	subs, hasMore, err := c.listWithPaymentMethods(params)
	if err != nil {
		return nil, "", err
	}
	for _, sub := range subs {
		for _, program := range c.catalog.Programs {
			if inProgram(program, sub) {
				state := c.billingStateOf(program, sub)
				page = append(page, ListedSubscription{
					CustomerID: sub.Customer.ID, Program: program.Key, State: state,
					CustomerDeleted: sub.Customer.Deleted, NeedsUpkeep: needsUpkeep(program, sub),
				})
			}
		}
		if hasMore {
			next = sub.ID
		}
	}
	return page, next, nil
}
