package billing

import (
	"context"
	"slices"

	"github.com/stripe/stripe-go/v76"
)

// ListMissingEvents returns the event types in WebhookEvents that no enabled webhook endpoint sends to
// url.
func (c *Client) ListMissingEvents(ctx context.Context, url string) ([]string, error) {
	list := c.api.WebhookEndpoints.List(&stripe.WebhookEndpointListParams{ListParams: listParams(ctx)})
	endpoints, err := listAll[stripe.WebhookEndpoint]("list webhook endpoints", list.Iter)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(slices.Clone(WebhookEvents), func(event string) bool {
		return slices.ContainsFunc(endpoints, func(e *stripe.WebhookEndpoint) bool {
			return e.URL == url && e.Status == "enabled" && (slices.Contains(e.EnabledEvents, event) || slices.Contains(e.EnabledEvents, "*"))
		})
	}), nil
}
