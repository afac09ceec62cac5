package billing

import (
	"context"
	"net/http"
	"slices"
	"time"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// ApplyChange moves the running subscription to the change's order, and does nothing if it is there
// already. A line that stays keeps its price, however old, and unknown prices are left alone.
//
// When the change is billed at once and the card is declined or asks for 3-D Secure, nothing
// changes and Apply refuses with PaymentFailed.
func (c *Client) ApplyChange(ctx context.Context, key string, a CustomerRef, ch domain.Change) error {
	err := underLiveKey(key, func(key string) error {
		u, err := c.prepare(ctx, a, ch)
		if err != nil || u.empty() {
			return err
		}
		params := &stripe.SubscriptionParams{Params: keyed(ctx, key), Items: u.items, ProrationBehavior: &u.proration}
		if u.endTrial {
			params.TrialEndNow = new(true)
		}
		if u.newPeriod || ch.Proration == domain.AtOnce {
			params.PaymentBehavior = new("error_if_incomplete")
		}
		_, err = c.api.Subscriptions.Update(u.subscriptionID, params)
		return failed("update subscription", err)
	})
	switch reply := replyOf(err); {
	case reply.wantsAuthentication():
		return domain.Refuse(domain.PaymentFailed).Because(domain.ReasonAuthentication)
	case reply.status == http.StatusPaymentRequired:
		return domain.Refuse(domain.PaymentFailed).Because(domain.ReasonDeclined)
	}
	return c.forgetIfRejected(err)
}

// BuyAddOn charges for raising a role's add-ons to target, prorated from the date of a quote or else
// from now. It does nothing if they are held already, or wait for payment.
//
// Stripe answers 200 even when the card is declined, so the outcome is in the next Read. Void a
// declined invoice before trying again under a new key.
func (c *Client) BuyAddOn(ctx context.Context, key string, a CustomerRef, role string, target int, prorationDate *time.Time) error {
	return c.forgetIfRejected(underLiveKey(key, func(key string) error {
		sub, err := c.running(ctx, a)
		if err != nil {
			return err
		}
		pending := pendingOf(a.Program, sub.Subscription)
		if sub.order.AddOns[role] >= target || pending != nil && pending.AddOns[role] == target {
			return nil
		}
		if sub.Status == stripe.SubscriptionStatusTrialing {
			return domain.Refuse(domain.TrialActive)
		}
		// Only this role's lines are sent: a pending update cannot delete, whatever else is amiss.
		wanted, err := portions(a.Program, domain.Items{Plan: sub.order.Plan, AddOns: map[string]int{role: target}})
		if err != nil {
			return err
		}
		items, err := c.grow(ctx, sub, wanted[1])
		if err != nil {
			return err
		}
		params := &stripe.SubscriptionParams{
			Params:            keyed(ctx, key),
			Items:             items,
			ProrationBehavior: new(prorations[domain.AtOnce]),
			PaymentBehavior:   new("pending_if_incomplete"),
		}
		// A quote from before a renewal is void, and Stripe would refuse its date.
		if prorationDate != nil && prorationDate.Unix() >= sub.CurrentPeriodStart {
			params.ProrationDate = new(prorationDate.Unix())
		}
		_, err = c.api.Subscriptions.Update(sub.ID, params)
		if err := failed("buy add-on", err); !replyOf(err).keyReused() {
			return err
		}
		return nil // The key has made its one attempt, on a subscription that has changed since.
	}))
}

// live is a running subscription whose plan is known.
type live struct {
	*stripe.Subscription
	lines []line
	order domain.Items
}

func (c *Client) running(ctx context.Context, a CustomerRef) (live, error) {
	subs, err := c.subscriptions(ctx, a)
	if err != nil {
		return live{}, err
	}
	sub := a.choose(subs)
	switch {
	case sub == nil:
		return live{}, domain.Refuse(domain.SubscriptionRequired)
	case over(sub):
		return live{}, domain.Refuse(domain.SubscriptionExpired)
	}
	lines, _ := recognise(a.Program, itemsOf(sub))
	order := orderOf(a.Program, lines)
	if order.Plan == "" {
		// Adding a plan's price beside one that we cannot read would bill the plan twice.
		return live{}, errUnknownPlan(sub.ID)
	}
	return live{sub, lines, order}, nil
}

func (s live) linesIn(place slot) []line {
	return slices.DeleteFunc(slices.Clone(s.lines), func(l line) bool { return l.slot != place })
}

var prorations = map[domain.Proration]string{
	domain.OnNextInvoice: "create_prorations",
	domain.AtOnce:        "always_invoice",
	domain.NotProrated:   "none",
}

// update is a Change in Stripe's terms, the same for making it and for quoting it.
type update struct {
	subscriptionID string
	items          []*stripe.SubscriptionItemsParams
	proration      string
	endTrial       bool
	// newPeriod is set when the change starts, and so bills, a period.
	newPeriod bool
}

func (u update) empty() bool { return len(u.items) == 0 && !u.endTrial }

func (c *Client) prepare(ctx context.Context, a CustomerRef, ch domain.Change) (update, error) {
	wanted, err := portions(a.Program, ch.Items)
	if err != nil {
		return update{}, err
	}
	sub, err := c.running(ctx, a)
	if err != nil {
		return update{}, err
	}
	trialing := sub.Status == stripe.SubscriptionStatusTrialing
	u := update{subscriptionID: sub.ID, proration: prorations[ch.Proration], endTrial: trialing && ch.EndTrial}
	u.newPeriod = u.endTrial || !trialing && ch.Interval != sub.order.Interval
	for _, p := range wanted {
		edits, err := c.fit(ctx, sub.linesIn(p.slot), p, ch.Interval)
		if err != nil {
			return update{}, err
		}
		u.items = append(u.items, edits...)
	}
	for _, l := range sub.lines {
		if !slices.ContainsFunc(wanted, func(p portion) bool { return p.slot == l.slot }) {
			u.items = append(u.items, l.resized(0))
		}
	}
	return u, nil
}

// fit returns the edits that make a slot's lines hold exactly p. A slot has several lines only when
// a host has put them there.
func (c *Client) fit(ctx context.Context, lines []line, p portion, interval catalog.Interval) ([]*stripe.SubscriptionItemsParams, error) {
	var kept, stale []line
	for _, l := range lines {
		if p.soldUnder(l.held.Price) && intervalOf(l.held.Price) == interval {
			kept = append(kept, l)
		} else {
			stale = append(stale, l)
		}
	}
	var edits []*stripe.SubscriptionItemsParams
	switch {
	case len(kept) == 0:
		price, err := c.priceID(ctx, p.item, interval)
		if err != nil {
			return nil, err
		}
		// Without the quantity, a change of price would reset it to 1.
		edit := &stripe.SubscriptionItemsParams{Price: &price, Quantity: &p.quantity}
		if len(stale) > 0 {
			edit.ID, stale = &stale[0].held.ID, stale[1:]
		}
		edits = append(edits, edit)
	case p.kind != kindPlan: // A plan's quantity is the host's own affair.
		edits = spread(kept, p.quantity)
	}
	for _, l := range stale {
		edits = append(edits, l.resized(0))
	}
	return edits, nil
}

// grow returns the edits that raise a slot to p, at the price that it has if it has one.
func (c *Client) grow(ctx context.Context, sub live, p portion) ([]*stripe.SubscriptionItemsParams, error) {
	if lines := sub.linesIn(p.slot); len(lines) > 0 {
		return spread(lines, p.quantity), nil
	}
	return c.fit(ctx, nil, p, sub.order.Interval)
}

// spread returns the edits that bring lines to a total. The last line is the first to change.
func spread(lines []line, total int64) []*stripe.SubscriptionItemsParams {
	var edits []*stripe.SubscriptionItemsParams
	for i, l := range lines {
		share := total
		if i < len(lines)-1 {
			share = min(total, l.held.Quantity)
		}
		if share != l.held.Quantity {
			edits = append(edits, l.resized(share))
		}
		total -= share
	}
	return edits
}

func (l line) resized(quantity int64) *stripe.SubscriptionItemsParams {
	if quantity == 0 {
		return &stripe.SubscriptionItemsParams{ID: &l.held.ID, Deleted: new(true)}
	}
	return &stripe.SubscriptionItemsParams{ID: &l.held.ID, Quantity: &quantity}
}
