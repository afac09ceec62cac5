package billing

import (
	"context"
	"fmt"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// priceID returns the price that the item sells at today. It refuses one that differs from the
// catalog, so that nobody is charged an amount other than the one that they were shown.
func (c *Client) priceID(ctx context.Context, it item, interval catalog.Interval) (string, error) {
	if _, sold := it.price.Amounts[interval]; !sold {
		return "", domain.NotOneOf("interval", it.price.Intervals())
	}
	key := it.lookupKey(interval)
	c.mu.Lock()
	id, cached := c.prices[key]
	c.mu.Unlock()
	if cached {
		return id, nil
	}

	prices, err := c.lookUp(ctx, it)
	if err != nil {
		return "", err
	}
	if !c.upToDate(prices[key], it, interval) {
		return "", fmt.Errorf("%w: price %s is missing or has another amount; run `seatshare catalog sync`", errSetup, key)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.prices[key] = prices[key].ID
	return prices[key].ID, nil
}

func (c *Client) upToDate(price *stripe.Price, it item, interval catalog.Interval) bool {
	return price != nil && price.UnitAmount == it.price.Amounts[interval] &&
		string(price.Currency) == c.catalog.Currency && intervalOf(price) == interval
}

// lookUp returns the item's active prices by lookup key.
func (c *Client) lookUp(ctx context.Context, it item) (map[string]*stripe.Price, error) {
	params := &stripe.PriceListParams{ListParams: paged(ctx), Active: new(true)}
	for _, interval := range it.price.Intervals() {
		params.LookupKeys = append(params.LookupKeys, new(it.lookupKey(interval)))
	}
	prices, err := collect[stripe.Price]("list prices", c.api.Prices.List(params).Iter)
	found := map[string]*stripe.Price{}
	for _, price := range prices {
		found[price.LookupKey] = price
	}
	return found, err
}

// forgetIfRejected empties the caches when Stripe rejects a request, since the cause may be a price
// or a portal configuration that has been archived since it was read. It returns err.
func (c *Client) forgetIfRejected(err error) error {
	if replyOf(err).rejected() {
		c.mu.Lock()
		defer c.mu.Unlock()
		clear(c.prices)
		c.portal = ""
	}
	return err
}
