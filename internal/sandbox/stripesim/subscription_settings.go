package stripesim

import (
	"cmp"
	"reflect"
)

// settingsParams are the parameters that creating and updating a subscription share, and that create no
// charge by themselves. A pending update can carry none of them.
type settingsParams struct {
	CancelAt                   *unixTime            `form:"cancel_at"`
	CancelAtPeriodEnd          *bool                `form:"cancel_at_period_end"`
	Metadata                   metadata             `form:"metadata"`
	PendingInvoiceItemInterval *invoiceItemInterval `form:"pending_invoice_item_interval"`
	DefaultPaymentMethod       *nullString          `form:"default_payment_method"`
	PaymentSettings            *paymentSettings     `form:"payment_settings"`
	AutomaticTax               *toggle              `form:"automatic_tax"`
	Coupon                     *nullString          `form:"coupon"`
	TrialSettings              trialSettings        `form:"trial_settings"`
	collectionParams
}

func (p settingsParams) isEmpty() bool { return reflect.ValueOf(p).IsZero() }

// invoiceItemInterval is both the parameter and the field. Stripe also takes days and weeks, and a count.
type invoiceItemInterval struct {
	Interval string `form:"interval,month,year" json:"interval"`
}

func (i invoiceItemInterval) after(t unixTime) unixTime { return recurring{i.Interval, 1}.after(t, 1) }

type paymentSettings struct {
	SaveDefaultPaymentMethod string `form:"save_default_payment_method,off,on_subscription" json:"save_default_payment_method"`
}

// applySettings checks the settings and applies them to sub. It may have changed sub when it returns an
// error, so sub must be unsaved or a copy.
func (s *Simulator) applySettings(sub *subscription, p settingsParams, now unixTime) error {
	c := s.customerOf(sub)
	sub.Metadata = sub.Metadata.merge(p.Metadata)
	setIfGiven(&sub.DefaultPaymentMethod, p.DefaultPaymentMethod)
	setIfGiven(&sub.PaymentSettings, p.PaymentSettings)
	setIfGiven(&sub.AutomaticTax, p.AutomaticTax)
	sub.TrialSettings = cmp.Or(p.TrialSettings, sub.TrialSettings)
	switch every := p.PendingInvoiceItemInterval; {
	case every == nil:
	case every.Interval == "":
		sub.PendingInvoiceItemInterval, sub.NextPendingInvoiceItemInvoice = nil, 0
	default:
		sub.PendingInvoiceItemInterval, sub.NextPendingInvoiceItemInvoice = every, every.after(now)
	}
	if p.AutomaticTax.isOn() && !c.hasTaxLocation() {
		return taxLocationInvalid()
	}
	return cmp.Or(
		s.checkAttached(c, "default_payment_method", sub.DefaultPaymentMethod),
		sub.applyCancellation(p.CancelAt, p.CancelAtPeriodEnd, now),
		sub.applyCollection(p.collectionParams),
		s.applyCoupon(sub, p.Coupon, now),
	)
}
