package billing

import (
	"context"
	"slices"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
)

// buildLineEdits returns the edits that give lines, which all have the same lineKey, exactly the
// wanted item and quantity at that interval. There is more than one such line only if the host has
// added lines in Stripe.
func (c *Client) buildLineEdits(ctx context.Context, lines []subscriptionLine, want itemQuantity, interval catalog.Interval) ([]*stripe.SubscriptionItemsParams, error) {
	kept, stale := splitLines(lines, want, interval)
	var edits []*stripe.SubscriptionItemsParams
	switch {
	case len(kept) == 0:
		price := want.priceID
		if price == "" {
			var err error
			if price, err = c.getPriceID(ctx, want.catalogItem, interval); err != nil {
				return nil, err
			}
		}
		// The quantity is always sent, because Stripe resets it to 1 when only the price changes.
		edit := &stripe.SubscriptionItemsParams{Price: &price, Quantity: &want.quantity}
		if len(stale) > 0 {
			edit.ID, stale = &stale[0].stripeItem.ID, stale[1:]
		}
		edits = append(edits, edit)
	case want.kind != kindPlan: // The quantity of a plan line stays as the host has set it.
		edits = distributeQuantity(kept, want.quantity)
	}
	for _, line := range stale {
		edits = append(edits, line.buildQuantityEdit(0))
	}
	return edits, nil
}

// buildNewLines returns the lines of a new subscription to the wanted items, at their current prices.
func (c *Client) buildNewLines(ctx context.Context, wanted []itemQuantity, interval catalog.Interval) (lines []*stripe.SubscriptionItemsParams, err error) {
	for _, want := range wanted {
		price, err := c.getPriceID(ctx, want.catalogItem, interval)
		if err != nil {
			return nil, err
		}
		lines = append(lines, &stripe.SubscriptionItemsParams{Price: &price, Quantity: &want.quantity})
	}
	return lines, nil
}

// splitLines separates the lines that already bill the wanted item at that interval from those that do not.
func splitLines(lines []subscriptionLine, want itemQuantity, interval catalog.Interval) (kept, stale []subscriptionLine) {
	for _, line := range lines {
		if want.hasPrice(line.stripeItem.Price) && intervalOf(line.stripeItem.Price) == interval {
			kept = append(kept, line)
		} else {
			stale = append(stale, line)
		}
	}
	return kept, stale
}

// emptyInsteadOfDeleting returns the update's edits with every deletion replaced by a quantity of zero,
// because a pending update cannot delete a line. If the interval changes, such a line also moves to its
// item's price for the new one.
//
// It reports false if that cannot be done. A second plan would still count with a quantity of zero, and a
// subscription cannot have one price twice.
func (c *Client) emptyInsteadOfDeleting(ctx context.Context, update subscriptionUpdate) (edits []*stripe.SubscriptionItemsParams, possible bool, err error) {
	edits = slices.Clone(update.edits)
	for _, line := range update.sub.lines {
		i := slices.IndexFunc(edits, func(edit *stripe.SubscriptionItemsParams) bool {
			return edit.Deleted != nil && *edit.ID == line.stripeItem.ID
		})
		if i < 0 {
			continue
		}
		if line.kind == kindPlan {
			return nil, false, nil
		}
		edits[i] = &stripe.SubscriptionItemsParams{ID: &line.stripeItem.ID, Quantity: new(int64(0))}
		if intervalOf(line.stripeItem.Price) == update.interval {
			continue
		}
		if _, sold := line.price.Amounts[update.interval]; !sold || len(update.sub.linesWithKey(line.lineKey)) > 1 {
			return nil, false, nil
		}
		price, err := c.getPriceID(ctx, line.catalogItem, update.interval)
		if err != nil {
			return nil, false, err
		}
		edits[i].Price = &price
	}
	return edits, true, nil
}

// buildIncreaseEdits returns the edits that raise an item to the wanted quantity. If the
// subscription already has lines for the item, they keep their prices. Otherwise a line is added at
// the current price.
func (c *Client) buildIncreaseEdits(ctx context.Context, sub runningSubscription, want itemQuantity) ([]*stripe.SubscriptionItemsParams, error) {
	if lines := sub.linesWithKey(want.lineKey); len(lines) > 0 {
		return distributeQuantity(lines, want.quantity), nil
	}
	return c.buildLineEdits(ctx, nil, want, sub.items.Interval)
}

// distributeQuantity returns the edits that make the lines' quantities add up to total. An increase
// goes to the last line, and a decrease is taken from the last line first.
func distributeQuantity(lines []subscriptionLine, total int64) []*stripe.SubscriptionItemsParams {
	var edits []*stripe.SubscriptionItemsParams
	for i, line := range lines {
		share := total
		if i < len(lines)-1 {
			share = min(total, line.stripeItem.Quantity)
		}
		if share != line.stripeItem.Quantity {
			edits = append(edits, line.buildQuantityEdit(share))
		}
		total -= share
	}
	return edits
}

// buildQuantityEdit returns the edit that sets the line's quantity, or deletes the line if quantity
// is zero.
func (line subscriptionLine) buildQuantityEdit(quantity int64) *stripe.SubscriptionItemsParams {
	if quantity == 0 {
		return &stripe.SubscriptionItemsParams{ID: &line.stripeItem.ID, Deleted: new(true)}
	}
	return &stripe.SubscriptionItemsParams{ID: &line.stripeItem.ID, Quantity: &quantity}
}
