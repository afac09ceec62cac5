package billing

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/stripe/stripe-go/v76"
	"github.com/stripe/stripe-go/v76/form"

	"github.com/seatshare/seatshare/internal/domain"
)

// timeToPay is how long an open session must still last to be offered again.
const timeToPay = time.Hour

// Checkout is a request for Stripe's payment page.
type Checkout struct {
	Order domain.Items
	// Trial begins with the plan's trial, if it has one.
	Trial bool
	// ReturnURL is where the page leads, whether the customer pays or goes back.
	ReturnURL string
	Locale    string
}

// CreateCheckout returns the URL of a payment page, which is the account's only one that can be paid.
// It refuses with AlreadySubscribed if an earlier page has been paid in the meantime.
func (c *Client) CreateCheckout(ctx context.Context, key string, a CustomerRef, co Checkout) (url string, err error) {
	params, err := c.sessionParams(ctx, a, co)
	if err != nil {
		return "", err
	}
	err = underLiveKey(key, func(key string) error {
		session, paid, err := c.closeSessions(ctx, a, params.Metadata[metaOrder])
		if err != nil {
			return err
		}
		if paid {
			return domain.Refuse(domain.AlreadySubscribed)
		}
		if session == nil {
			params.Params = keyed(ctx, key)
			if session, err = c.api.CheckoutSessions.New(params); err != nil {
				return failed("create Checkout session", err)
			}
		}
		url = session.URL
		return nil
	})
	return url, c.forgetIfRejected(err)
}

// ExpireCheckouts closes the account's open payment pages. Read afterwards to learn of one that
// was paid first.
func (c *Client) ExpireCheckouts(ctx context.Context, a CustomerRef) error {
	_, _, err := c.closeSessions(ctx, a, "")
	if replyOf(err).missing() {
		return nil // A deleted customer can pay for nothing.
	}
	return err
}

func (c *Client) sessionParams(ctx context.Context, a CustomerRef, co Checkout) (*stripe.CheckoutSessionParams, error) {
	wanted, err := portions(a.Program, co.Order)
	if err != nil {
		return nil, err
	}
	params := &stripe.CheckoutSessionParams{
		Mode:       new(string(stripe.CheckoutSessionModeSubscription)),
		Customer:   &a.CustomerID,
		SuccessURL: &co.ReturnURL,
		CancelURL:  &co.ReturnURL,
		Locale:     pageLocale(co.Locale),
		// Add-ons are bought with pending updates, which Stripe documents for cards and wallets only.
		PaymentMethodTypes: []*string{new("card")},
		SubscriptionData: &stripe.CheckoutSessionSubscriptionDataParams{
			Metadata: map[string]string{metaSubscription: a.SubscriptionID, metaProgram: a.Program.Key},
		},
	}
	if days := wanted[0].plan.TrialDays; co.Trial && days > 0 {
		params.SubscriptionData.TrialPeriodDays = new(int64(days))
	}
	for _, p := range wanted {
		price, err := c.priceID(ctx, p.item, co.Order.Interval)
		if err != nil {
			return nil, err
		}
		params.LineItems = append(params.LineItems, &stripe.CheckoutSessionLineItemParams{Price: &price, Quantity: &p.quantity})
	}
	params.Metadata = map[string]string{metaSubscription: a.SubscriptionID, metaOrder: fingerprint(params)}
	return params, nil
}

// fingerprint is the same for two sessions when either can stand in for the other.
func fingerprint(params *stripe.CheckoutSessionParams) string {
	var values form.Values
	form.AppendTo(&values, params)
	return fmt.Sprintf("%x", sha256.Sum256([]byte(values.ToValues().Encode())))
}

// closeSessions expires the account's open sessions, except one with the fingerprint keep, which it
// returns. It also reports whether a session has been paid for a subscription that has not ended.
func (c *Client) closeSessions(ctx context.Context, a CustomerRef, keep string) (kept *stripe.CheckoutSession, paid bool, err error) {
	if a.CustomerID == "" {
		return nil, false, nil
	}
	params := &stripe.CheckoutSessionListParams{ListParams: paged(ctx), Customer: &a.CustomerID}
	params.AddExpand("data.subscription")
	sessions, err := collect[stripe.CheckoutSession]("list Checkout sessions", c.api.CheckoutSessions.List(params).Iter)
	if err != nil {
		return nil, false, err
	}
	sessions = slices.DeleteFunc(sessions, func(s *stripe.CheckoutSession) bool { return !a.marked(s.Metadata) })
	paid = slices.ContainsFunc(sessions, func(s *stripe.CheckoutSession) bool {
		return s.Subscription != nil && !over(s.Subscription)
	})
	for _, s := range sessions {
		if s.Status != stripe.CheckoutSessionStatusOpen {
			continue
		}
		if !paid && kept == nil && s.Metadata[metaOrder] == keep && time.Until(time.Unix(s.ExpiresAt, 0)) > timeToPay {
			kept = s
			continue
		}
		tooLate, err := c.expire(ctx, s.ID)
		if err != nil {
			return nil, false, err
		}
		paid = paid || tooLate
	}
	return kept, paid, nil
}

// expire closes a session, or reports that it was paid first.
func (c *Client) expire(ctx context.Context, id string) (paid bool, err error) {
	_, err = c.api.CheckoutSessions.Expire(id, &stripe.CheckoutSessionExpireParams{Params: within(ctx)})
	refused := failed("expire Checkout session", err)
	if !replyOf(refused).rejected() {
		return false, refused
	}
	session, err := c.api.CheckoutSessions.Get(id, &stripe.CheckoutSessionParams{Params: within(ctx)})
	switch {
	case err != nil:
		return false, failed("read Checkout session", err)
	case session.Status == stripe.CheckoutSessionStatusOpen:
		return false, refused
	}
	return session.Status == stripe.CheckoutSessionStatusComplete, nil
}

// pageLanguages are those that both Checkout and the billing portal take. They refuse any other.
var pageLanguages = strings.Fields("bg cs da de el en es et fi fil fr hr hu id it ja ko lt lv ms mt nb nl pl pt ro ru sk sl sv th tr vi zh")

// pageLocale returns the language for Stripe's pages, or nil to leave it to the browser.
func pageLocale(locale string) *string {
	language, _, _ := strings.Cut(strings.ToLower(locale), "-")
	if !slices.Contains(pageLanguages, language) {
		return nil
	}
	return &language
}
