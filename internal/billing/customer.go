package billing

import (
	"context"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/domain"
)

// CreateCustomer makes the Stripe customer who pays for one of our subscriptions, and returns its id.
func (c *Client) CreateCustomer(ctx context.Context, key, subscriptionID string, owner domain.User) (string, error) {
	var id string
	err := underLiveKey(key, func(liveKey string) (err error) {
		if liveKey != key && owner.Email != "" {
			if id, err = c.findCustomer(ctx, subscriptionID, owner.Email); id != "" || err != nil {
				return err
			}
		}
		params := &stripe.CustomerParams{
			Params:   keyed(ctx, liveKey),
			Email:    unlessEmpty(owner.Email),
			Name:     unlessEmpty(owner.Name),
			Metadata: map[string]string{metaSubscription: subscriptionID},
		}
		if locale := pageLocale(owner.Locale); locale != nil {
			params.PreferredLocales = []*string{locale}
		}
		customer, err := c.api.Customers.New(params)
		if err != nil {
			return failed("create customer", err)
		}
		id = customer.ID
		return nil
	})
	return id, err
}

// findCustomer lists by address because search, which could use the metadata, lags behind writes.
func (c *Client) findCustomer(ctx context.Context, subscriptionID, email string) (string, error) {
	params := &stripe.CustomerListParams{ListParams: paged(ctx), Email: &email}
	customers, err := collect[stripe.Customer]("list customers", c.api.Customers.List(params).Iter)
	for _, customer := range customers {
		if customer.Metadata[metaSubscription] == subscriptionID {
			return customer.ID, nil
		}
	}
	return "", err
}

func (c *Client) customerDeleted(ctx context.Context, id string) (bool, error) {
	customer, err := c.api.Customers.Get(id, &stripe.CustomerParams{Params: within(ctx)})
	switch err := failed("read customer", err); {
	case replyOf(err).missing():
		return false, domain.Invalid("stripe_customer_id", domain.ReasonUnknownCustomer)
	case err != nil:
		return false, err
	}
	return customer.Deleted, nil
}

func unlessEmpty(s string) *string {
	if s == "" {
		return nil
	}
	return &s
}
