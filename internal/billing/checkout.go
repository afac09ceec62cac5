package billing

import (
	"context"
	"crypto/sha256"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"github.com/stripe/stripe-go/v76"
	"github.com/stripe/stripe-go/v76/form"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// CheckoutParams describes the Stripe Checkout session to create.
type CheckoutParams struct {
	Items domain.Items
	// Trial starts the subscription with the plan's trial, if the plan has one.
	Trial bool
	// ReturnURL is where Stripe sends the customer afterwards, whether they pay or go back.
	ReturnURL string
	Locale    string
}

// CreateCheckout returns the URL of a Checkout session. It reuses an open session with the same
// parameters and expires the subscription's other sessions, so that only one can be paid. It
// refuses with AlreadySubscribed if an earlier session has been paid in the meantime. key is the
// idempotency key.
func (c *Client) CreateCheckout(ctx context.Context, key string, ref CustomerRef, checkout CheckoutParams) (url string, err error) {
	params, err := c.buildSessionParams(ctx, ref, checkout)
	if err != nil {
		return "", err
	}
	err = withUsableKey(key, func(key string) error {
		session, paid, err := c.expireOpenSessions(ctx, ref, params.Metadata[metaFingerprint])
		if err != nil {
			return err
		}
		if paid {
			return domain.Refuse(domain.AlreadySubscribed)
		}
		if session == nil {
			if session, _, err = c.createSession(ctx, key, params); err != nil {
				return err
			}
		}
		url = session.URL
		return nil
	})
	return url, c.clearCachesIfRejected(err)
}

// createSession creates a Checkout session, and reports whether it had to opt out of Managed
// Payments. An account that has Managed Payments on by default refuses sessions in our API version.
// The parameter that opts out is not in that version's specification, so it is sent only after such
// a refusal. A retry is refused in the same way, and so reaches the same second idempotency key.
func (c *Client) createSession(ctx context.Context, key string, params *stripe.CheckoutSessionParams) (session *stripe.CheckoutSession, optedOut bool, err error) {
	const operation = "create Checkout session"
	params.Params = idempotentParams(ctx, key)
	session, err = c.api.CheckoutSessions.New(params)
	if err = sanitizeError(operation, err); !namesManagedPayments(asResponseError(err)) {
		return session, false, err
	}
	params.Params = idempotentParams(ctx, key+"/unmanaged")
	params.AddExtra("managed_payments[enabled]", "false")
	session, err = c.api.CheckoutSessions.New(params)
	return session, true, sanitizeError(operation+" without Managed Payments", err)
}

var managedPaymentsPattern = regexp.MustCompile(`(?i)managed[ _-]?payment`)

// namesManagedPayments reports whether Stripe has refused a request because of Managed Payments.
// That refusal has no code of its own, and comes in several wordings.
func namesManagedPayments(e responseError) bool {
	return e.status == http.StatusBadRequest && managedPaymentsPattern.MatchString(e.message+" "+e.param+" "+string(e.code))
}

func (c *Client) buildSessionParams(ctx context.Context, ref CustomerRef, checkout CheckoutParams) (*stripe.CheckoutSessionParams, error) {
	wanted, err := listItemQuantities(ref.Program, checkout.Items)
	if err != nil {
		return nil, err
	}
	params := &stripe.CheckoutSessionParams{
		Mode:       new(string(stripe.CheckoutSessionModeSubscription)),
		Customer:   &ref.CustomerID,
		SuccessURL: &checkout.ReturnURL,
		CancelURL:  &checkout.ReturnURL,
		Locale:     pageLocale(checkout.Locale),
		SubscriptionData: &stripe.CheckoutSessionSubscriptionDataParams{
			Metadata: map[string]string{metaSubscription: ref.SubscriptionID, metaProgram: ref.Program.Key},
		},
	}
	applyCheckoutSettings(params, c.catalog.Checkout)
	if checkout.Trial {
		applyTrial(params, ref.Program.Plan(checkout.Items.Plan))
	}
	lines, err := c.buildNewLines(ctx, wanted, checkout.Items.Interval)
	if err != nil {
		return nil, err
	}
	for _, line := range lines {
		params.LineItems = append(params.LineItems, &stripe.CheckoutSessionLineItemParams{Price: line.Price, Quantity: line.Quantity})
	}
	params.Metadata = map[string]string{metaSubscription: ref.SubscriptionID, metaFingerprint: fingerprint(params)}
	if params.SubscriptionData.TrialPeriodDays != nil {
		params.Metadata[metaTrial] = "true"
	}
	return params, nil
}

// applyTrial adds the plan's trial, if it has one, to a session's parameters.
func applyTrial(params *stripe.CheckoutSessionParams, plan *catalog.Plan) {
	if plan.TrialDays == 0 {
		return
	}
	params.SubscriptionData.TrialPeriodDays = new(int64(plan.TrialDays))
	if !plan.TrialCardRequired {
		params.PaymentMethodCollection = new(string(stripe.CheckoutSessionPaymentMethodCollectionIfRequired))
		params.SubscriptionData.TrialSettings = &stripe.CheckoutSessionSubscriptionDataTrialSettingsParams{
			EndBehavior: &stripe.CheckoutSessionSubscriptionDataTrialSettingsEndBehaviorParams{MissingPaymentMethod: new("cancel")},
		}
	}
}

// applyCheckoutSettings adds the catalog's settings to a session's parameters. A setting that is off
// adds nothing.
func applyCheckoutSettings(params *stripe.CheckoutSessionParams, settings catalog.Checkout) {
	params.PaymentMethodTypes = stripe.StringSlice(settings.PaymentMethodTypes)
	if settings.AllowPromotionCodes {
		params.AllowPromotionCodes = new(true)
	}
	// The customer exists already and has no address. Stripe refuses to calculate tax or to collect a
	// tax id unless Checkout may save the address, and for a tax id the business's name too.
	if settings.AutomaticTax {
		params.AutomaticTax = &stripe.CheckoutSessionAutomaticTaxParams{Enabled: new(true)}
		params.CustomerUpdate = &stripe.CheckoutSessionCustomerUpdateParams{Address: new("auto")}
	}
	if settings.TaxIDCollection {
		params.TaxIDCollection = &stripe.CheckoutSessionTaxIDCollectionParams{Enabled: new(true)}
		params.CustomerUpdate = &stripe.CheckoutSessionCustomerUpdateParams{Address: new("auto"), Name: new("auto")}
	}
}

// fingerprint hashes a session's parameters. Sessions with the same fingerprint are
// interchangeable.
func fingerprint(params *stripe.CheckoutSessionParams) string {
	var values form.Values
	form.AppendTo(&values, params)
	return fmt.Sprintf("%x", sha256.Sum256([]byte(values.ToValues().Encode())))
}

// pageLanguages are the languages that both Checkout and the billing portal support. Stripe rejects
// a request that names any other.
var pageLanguages = strings.Fields("bg cs da de el en es et fi fil fr hr hu id it ja ko lt lv ms mt nb nl pl pt ro ru sk sl sv th tr vi zh")

// pageLocale returns the language for Stripe's hosted pages, or nil to let the browser choose.
func pageLocale(locale string) *string {
	language, _, _ := strings.Cut(strings.ToLower(locale), "-")
	if !slices.Contains(pageLanguages, language) {
		return nil
	}
	return &language
}
