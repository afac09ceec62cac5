package chaos_test

import (
	"net/http"
	"strings"
	"time"

	"github.com/stripe/stripe-go/v76"
	stripeclient "github.com/stripe/stripe-go/v76/client"
)

func (c *cluster) newStripeClient() *stripeclient.API {
	return stripeclient.New(c.StripeKey, &stripe.Backends{API: stripe.GetBackendWithConfig(stripe.APIBackend, &stripe.BackendConfig{
		URL: &c.StripeURL, MaxNetworkRetries: new(int64(0)), LeveledLogger: &stripe.LeveledLogger{Level: stripe.LevelNull},
	})})
}

// edit fills in an update of a subscription. It must be safe to repeat.
type edit func(*stripe.Subscription, *stripe.SubscriptionParams) error

// inDashboard edits the payer's running subscription behind Seatshare's back, as someone in Stripe's
// dashboard would. It tries until Stripe confirms, and reports whether there was a subscription.
func (c client) inDashboard(kind string, g *group, fill edit) bool {
	for start := time.Now(); ; time.Sleep(250 * time.Millisecond) {
		found, err := c.editOnce(g, fill)
		if err == nil && found {
			c.tally.count(kind, answer{http: http.StatusOK})
		}
		if err == nil {
			return found
		}
		if time.Since(start) > patience {
			c.t.Errorf("%s: %v", kind, err)
			return false
		}
	}
}

func (c client) editOnce(g *group, fill edit) (found bool, err error) {
	list := c.stripeAPI.Subscriptions.List(&stripe.SubscriptionListParams{Customer: &g.customer})
	if !list.Next() {
		return false, list.Err()
	}
	// The edit earns no credit, so every credit in Stripe is Seatshare's doing.
	params := &stripe.SubscriptionParams{ProrationBehavior: new("none")}
	if err := fill(list.Subscription(), params); err != nil {
		return true, err
	}
	_, err = c.stripeAPI.Subscriptions.Update(list.Subscription().ID, params)
	return true, err
}

// editPlan leaves out the programs that sell seats. A purchase asks for an absolute quantity, so one
// that raced with an edit could not be held to its invoice.
func (c client) editPlan(g *group) bool {
	if g.sells || !g.payer.TryLock() {
		return false
	}
	defer g.payer.Unlock()
	return c.editPlanTo(g, pick(c.rng, g.choices...))
}

func (c client) editPlanTo(g *group, plan string) bool {
	// A change of Seatshare's that is under way may overwrite the edit, so the old plan stays possible.
	g.record(func() { g.possiblePlans = append(g.possiblePlans, plan) })
	return c.inDashboard("edit plan", g, func(sub *stripe.Subscription, params *stripe.SubscriptionParams) error {
		for _, item := range sub.Items.Data {
			current, _, _ := sold(item.Price)
			key := strings.Replace(item.Price.LookupKey, "-"+current+"-", "-"+plan+"-", 1)
			prices := c.stripeAPI.Prices.List(&stripe.PriceListParams{LookupKeys: []*string{&key}})
			if !prices.Next() {
				return prices.Err()
			}
			params.Items = append(params.Items, &stripe.SubscriptionItemsParams{ID: &item.ID, Price: &prices.Price().ID, Quantity: &item.Quantity})
		}
		return nil
	})
}

// editAddOns sets the quantity of each add-on. The caller makes sure that no purchase is under way.
func (c client) editAddOns(g *group, quantity int64) {
	c.inDashboard("edit add-ons", g, func(sub *stripe.Subscription, params *stripe.SubscriptionParams) error {
		for _, item := range sub.Items.Data {
			if _, kind, _ := sold(item.Price); kind == "add_on" {
				params.Items = append(params.Items, &stripe.SubscriptionItemsParams{ID: &item.ID, Quantity: &quantity})
			}
		}
		return nil
	})
}

// resume takes back a scheduled cancellation.
func (c client) resume(g *group) bool {
	return c.inDashboard("resume", g, func(_ *stripe.Subscription, params *stripe.SubscriptionParams) error {
		params.CancelAtPeriodEnd = new(false)
		return nil
	})
}

// touch changes nothing, and makes Stripe send another webhook about the subscription.
func (c client) touch(g *group) {
	c.inDashboard("touch", g, func(*stripe.Subscription, *stripe.SubscriptionParams) error { return nil })
}
