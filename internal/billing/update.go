package billing

import (
	"context"
	"maps"
	"slices"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// runningSubscription is a running Stripe subscription whose plan is in the catalog.
type runningSubscription struct {
	*stripe.Subscription
	lines []subscriptionLine
	// items are the sum of the lines. They are less than the paid ones while a reduction waits for the renewal.
	items domain.Items
	paid  paidPeriod
}

// getRunningSubscription returns the customer's running subscription. It refuses like
// getBilledSubscription, and returns errSetup if none of the subscription's prices belongs to a plan in
// the catalog.
func (c *Client) getRunningSubscription(ctx context.Context, ref CustomerRef) (runningSubscription, error) {
	sub, err := c.getBilledSubscription(ctx, ref)
	if err != nil {
		return runningSubscription{}, err
	}
	lines, _ := matchLines(ref.Program, stripeItemsOf(sub))
	items := sumLines(ref.Program, lines)
	if items.Plan == "" {
		// Adding a plan's price next to an unrecognized plan price would bill the plan twice.
		return runningSubscription{}, unknownPlanError(sub.ID)
	}
	return runningSubscription{sub, lines, items, paidPeriodOf(ref.Program, sub, lines)}, nil
}

// getBilledSubscription returns the customer's running subscription, whatever its prices. It refuses with
// SubscriptionRequired if there is none and with SubscriptionExpired if it has ended.
func (c *Client) getBilledSubscription(ctx context.Context, ref CustomerRef) (*stripe.Subscription, error) {
	subs, err := c.listProgramSubscriptions(ctx, ref)
	if err != nil {
		return nil, err
	}
	sub := ref.chooseSubscription(subs)
	switch {
	case sub == nil:
		return nil, c.refuseUnsubscribed(ctx, ref)
	case hasEnded(sub):
		return nil, domain.Refuse(domain.SubscriptionExpired)
	}
	return sub, nil
}

// refuseUnsubscribed returns the refusal for a customer who has no subscription in Stripe:
// CustomerUnknown if Stripe does not have the customer either, and otherwise SubscriptionRequired.
func (c *Client) refuseUnsubscribed(ctx context.Context, ref CustomerRef) error {
	if _, err := c.findLiveCustomer(ctx, ref); err != nil {
		return err
	}
	return domain.Refuse(domain.SubscriptionRequired)
}

func (s runningSubscription) linesWithKey(key lineKey) []subscriptionLine {
	return slices.DeleteFunc(slices.Clone(s.lines), func(line subscriptionLine) bool { return line.lineKey != key })
}

var prorationBehaviors = map[domain.Proration]string{
	domain.OnNextInvoice: "create_prorations",
	domain.AtOnce:        "always_invoice",
	domain.NotProrated:   "none",
}

// subscriptionUpdate is a domain.Change expressed as Stripe parameters. ApplyChange and QuoteChange both
// use it, so that a quote describes the update that would be made.
type subscriptionUpdate struct {
	sub       runningSubscription
	edits     []*stripe.SubscriptionItemsParams
	interval  catalog.Interval
	proration string
	endTrial  bool
	// newPeriod is set if the change starts a new billing period, which Stripe bills at once.
	newPeriod bool
	// resetAnchor asks Stripe for that new period. A subscription in flexible billing mode would otherwise
	// keep its old one. The end of a trial starts a period without being asked.
	resetAnchor bool
	// invoiceMonthly has Stripe invoice the prorations of a long period every month. They would otherwise
	// wait for the renewal.
	invoiceMonthly bool
	// metadata, if set, writes or erases the note of what the period was paid for.
	metadata map[string]string
}

func (update subscriptionUpdate) isEmpty() bool {
	for key, value := range update.metadata {
		if update.sub.Metadata[key] != value {
			return false
		}
	}
	return len(update.edits) == 0 && !update.endTrial && !update.invoiceMonthly && !needsCardSaving(update.sub.Subscription)
}

// isDueNow reports whether Stripe invoices the update at once. During a trial it does so only if the
// update ends the trial.
func (update subscriptionUpdate) isDueNow() bool {
	invoicesProrations := update.proration == prorationBehaviors[domain.AtOnce] && !update.sub.isTrialing()
	return update.newPeriod || invoicesProrations && len(update.edits) > 0
}

// readChange reads the running subscription, and adapts the change to it.
func (c *Client) readChange(ctx context.Context, ref CustomerRef, change domain.Change) (runningSubscription, domain.Change, error) {
	sub, err := c.getRunningSubscription(ctx, ref)
	if err != nil {
		return sub, change, err
	}
	change, err = change.Against(c.billingStateOf(ref.Program, sub.Subscription))
	return sub, change, err
}

// buildUpdate returns the update that gives the subscription's lines the change's Items.
func (c *Client) buildUpdate(ctx context.Context, ref CustomerRef, sub runningSubscription, change domain.Change) (subscriptionUpdate, error) {
	wanted, err := sub.listWanted(ref.Program, change.Items)
	if err != nil {
		return subscriptionUpdate{}, err
	}
	update, err := sub.newUpdate(change, wanted)
	if err != nil {
		return subscriptionUpdate{}, err
	}
	for _, want := range wanted {
		edits, err := c.buildLineEdits(ctx, sub.linesWithKey(want.lineKey), want, change.Interval)
		if err != nil {
			return subscriptionUpdate{}, err
		}
		update.edits = append(update.edits, edits...)
	}
	for _, line := range sub.lines {
		if !slices.ContainsFunc(wanted, func(want itemQuantity) bool { return want.lineKey == line.lineKey }) {
			update.edits = append(update.edits, line.buildQuantityEdit(0))
		}
	}
	if change.Proration, err = c.chooseProration(ctx, change, update); err != nil {
		return subscriptionUpdate{}, err
	}
	update.proration = prorationBehaviors[change.Proration]
	defersProrations := len(update.edits) > 0 && change.Proration == domain.OnNextInvoice && !update.newPeriod && !sub.isTrialing()
	update.invoiceMonthly = needsMonthlyInvoices(ref.Program, sub.Subscription, change.Items) ||
		defersProrations && leavesProrationsWaiting(sub.Subscription, change.Interval)
	return update, nil
}

// newUpdate returns the update for a change, still without its edits. wanted holds the change's items.
//
// It refuses to start a new period if the subscription is set to end on a date. Unlike a cancellation at the
// period's end, that date would not move, and the payer would be charged for time that they do not get.
func (s runningSubscription) newUpdate(change domain.Change, wanted []itemQuantity) (subscriptionUpdate, error) {
	update := subscriptionUpdate{sub: s, interval: change.Interval, proration: prorationBehaviors[change.Proration]}
	if s.isTrialing() {
		update.endTrial = change.EndTrial
	} else {
		update.resetAnchor = change.Interval != s.items.Interval || s.stopsBeingFree(wanted, change.Interval)
	}
	update.newPeriod = update.endTrial || update.resetAnchor
	if update.newPeriod && !change.MembersOnly && s.CancelAt != 0 && !s.CancelAtPeriodEnd {
		return subscriptionUpdate{}, domain.Refuse(domain.UnsupportedSubscription).Because(domain.ReasonEndDate)
	}
	return update, nil
}

func (s runningSubscription) isTrialing() bool { return s.Status == stripe.SubscriptionStatusTrialing }

// stopsBeingFree reports whether the subscription costs nothing now, and would cost something with the
// wanted items. Stripe then starts a new period, and bills it at once.
func (s runningSubscription) stopsBeingFree(wanted []itemQuantity, interval catalog.Interval) bool {
	if slices.ContainsFunc(stripeItemsOf(s.Subscription), func(item *stripe.SubscriptionItem) bool { return item.Quantity > 0 && isPaid(item.Price) }) {
		return false
	}
	return slices.ContainsFunc(wanted, func(want itemQuantity) bool {
		if kept, _ := splitLines(s.linesWithKey(want.lineKey), want, interval); len(kept) > 0 {
			return isPaid(kept[len(kept)-1].stripeItem.Price)
		}
		return want.price.Amounts[interval] > 0
	})
}

// isPaid reports whether a price may cost anything. A tiered price has no unit amount of its own.
func isPaid(price *stripe.Price) bool {
	return price.UnitAmount > 0 || price.UnitAmountDecimal > 0 || price.BillingScheme == stripe.PriceBillingSchemeTiered
}

// params returns the parameters that every request for the update has, including a pending update.
func (update subscriptionUpdate) params(ctx context.Context, key string) *stripe.SubscriptionParams {
	params := &stripe.SubscriptionParams{Params: idempotentParams(ctx, key), Items: update.edits, ProrationBehavior: &update.proration}
	if update.endTrial {
		params.TrialEndNow = new(true)
	}
	if update.resetAnchor {
		params.BillingCycleAnchorNow = new(true)
	}
	return params
}

// listWanted is like listItemQuantities, but it also accepts an add-on that the plan does not sell if the
// subscription has it already. A change of plan in Stripe's dashboard leaves such add-ons behind.
func (s runningSubscription) listWanted(program *catalog.Program, items domain.Items) ([]itemQuantity, error) {
	var leftBehind []itemQuantity
	items.AddOns = maps.Clone(items.AddOns)
	for _, line := range s.lines {
		quantity := items.AddOns[line.role]
		if line.kind == kindAddOn && quantity > 0 && program.Plan(s.items.Plan).AddOn(line.role) == nil && items.Plan == s.items.Plan {
			leftBehind = append(leftBehind, itemQuantity{catalogItem: line.catalogItem, quantity: int64(quantity)})
			delete(items.AddOns, line.role)
		}
	}
	wanted, err := listItemQuantities(program, items)
	if items.Plan == s.paid.items.Plan && items.Interval == s.paid.items.Interval {
		for i := range wanted {
			wanted[i].priceID = s.paid.prices[wanted[i].String()]
		}
	}
	return append(wanted, leftBehind...), err
}
