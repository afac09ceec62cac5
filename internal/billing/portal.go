package billing

import (
	"context"
	"fmt"

	"github.com/stripe/stripe-go/v76"
)

// CreatePortalURL returns a short-lived link to Stripe's billing portal.
func (c *Client) CreatePortalURL(ctx context.Context, a CustomerRef, returnURL, locale string) (string, error) {
	configuration, err := c.portalID(ctx)
	if err != nil {
		return "", err
	}
	session, err := c.api.BillingPortalSessions.New(&stripe.BillingPortalSessionParams{
		Params:        within(ctx),
		Customer:      &a.CustomerID,
		Configuration: &configuration,
		ReturnURL:     unlessEmpty(returnURL),
		Locale:        pageLocale(locale),
	})
	if err != nil {
		return "", c.forgetIfRejected(failed("create portal session", err))
	}
	return session.URL, nil
}

func (c *Client) portalID(ctx context.Context) (string, error) {
	c.mu.Lock()
	id := c.portal
	c.mu.Unlock()
	if id != "" {
		return id, nil
	}

	configuration, err := c.findPortal(ctx)
	if err != nil {
		return "", err
	}
	if configuration == nil {
		return "", fmt.Errorf("%w: the billing portal has no configuration; run `seatshare catalog sync`", errSetup)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.portal = configuration.ID
	return configuration.ID, nil
}

// findPortal returns our portal configuration, or nil. The host's own are left alone.
func (c *Client) findPortal(ctx context.Context) (*stripe.BillingPortalConfiguration, error) {
	params := &stripe.BillingPortalConfigurationListParams{ListParams: paged(ctx), Active: new(true)}
	all, err := collect[stripe.BillingPortalConfiguration]("list portal configurations", c.api.BillingPortalConfigurations.List(params).Iter)
	for _, configuration := range all {
		if configuration.Metadata[metaPortal] != "" {
			return configuration, nil
		}
	}
	return nil, err
}

func (c *Client) createPortal(ctx context.Context) error {
	_, err := c.api.BillingPortalConfigurations.New(&stripe.BillingPortalConfigurationParams{
		Params:          within(ctx),
		Metadata:        map[string]string{metaPortal: "true"},
		BusinessProfile: &stripe.BillingPortalConfigurationBusinessProfileParams{Headline: new("Billing")},
		// Plan switching stays off: the portal can neither swap seat prices nor check the members.
		Features: &stripe.BillingPortalConfigurationFeaturesParams{
			InvoiceHistory:      &stripe.BillingPortalConfigurationFeaturesInvoiceHistoryParams{Enabled: new(true)},
			PaymentMethodUpdate: &stripe.BillingPortalConfigurationFeaturesPaymentMethodUpdateParams{Enabled: new(true)},
			SubscriptionCancel: &stripe.BillingPortalConfigurationFeaturesSubscriptionCancelParams{
				Enabled: new(true),
				Mode:    new("at_period_end"),
			},
		},
	})
	return failed("create portal configuration", err)
}

func (c *Client) stopPlanSwitching(ctx context.Context, id string) error {
	_, err := c.api.BillingPortalConfigurations.Update(id, &stripe.BillingPortalConfigurationParams{
		Params: within(ctx),
		Features: &stripe.BillingPortalConfigurationFeaturesParams{
			SubscriptionUpdate: &stripe.BillingPortalConfigurationFeaturesSubscriptionUpdateParams{Enabled: new(false)},
		},
	})
	return failed("update portal configuration", err)
}
