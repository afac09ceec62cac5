package stripesim

import (
	"cmp"
	"net/url"
	"slices"
	"strings"
)

// paymentMethodTypes are the values that Checkout's payment_method_types takes.
var paymentMethodTypes = strings.Fields(`acss_debit affirm afterpay_clearpay alipay au_becs_debit bacs_debit bancontact blik
	boleto card cashapp customer_balance eps fpx giropay grabpay ideal klarna konbini link oxxo p24 paynow paypal pix
	promptpay revolut_pay sepa_debit sofort swish us_bank_account wechat_pay zip`)

// checkoutAddress is the address that the simulated customer enters in a Checkout that asks for one.
var checkoutAddress = address{Line1: "1 Sandbox Street", City: "Seattle", State: "WA", PostalCode: "98101", Country: "US"}

type checkoutSession struct {
	header
	Mode                string       `json:"mode"`
	Status              string       `json:"status"`
	PaymentStatus       string       `json:"payment_status"`
	URL                 nullString   `json:"url"`
	SuccessURL          string       `json:"success_url"`
	CancelURL           nullString   `json:"cancel_url"`
	Locale              nullString   `json:"locale"`
	Currency            string       `json:"currency"`
	AmountTotal         int64        `json:"amount_total"`
	ExpiresAt           unixTime     `json:"expires_at"`
	Subscription        nullString   `json:"subscription"`
	Metadata            metadata     `json:"metadata"`
	AmountSubtotal      int64        `json:"amount_subtotal"`
	TotalDetails        totalDetails `json:"total_details"`
	AutomaticTax        automaticTax `json:"automatic_tax"`
	TaxIDCollection     toggle       `json:"tax_id_collection"`
	AllowPromotionCodes bool         `json:"allow_promotion_codes"`
	PaymentMethodTypes  []string     `json:"payment_method_types"`
	// PaymentMethodCollection is "if_required" if the session asks for no card while nothing is due.
	PaymentMethodCollection string `json:"payment_method_collection"`
	Private                 struct {
		Items []subscriptionItem
		// PromotionCode is the id of the promotion code that the customer has entered.
		PromotionCode nullString `json:",omitempty"`
		subscriptionData
	} `json:"_private"`
}

type totalDetails struct {
	AmountDiscount int64 `json:"amount_discount"`
	AmountShipping int64 `json:"amount_shipping"`
	AmountTax      int64 `json:"amount_tax"`
}

func (cs *checkoutSession) setTotals(in *invoice) {
	cs.Currency, cs.AmountSubtotal, cs.AmountTotal, cs.AutomaticTax = in.Currency, in.Subtotal, in.Total, in.AutomaticTax
	cs.TotalDetails = totalDetails{AmountDiscount: sumDiscounts(in.TotalDiscountAmounts), AmountTax: sumTaxes(in.TotalTaxAmounts)}
}

func (cs *checkoutSession) isOpen() bool { return cs.Status == "open" }

// collectsCard reports whether completing the session takes a card.
func (cs *checkoutSession) collectsCard() bool {
	return cs.PaymentMethodCollection != "if_required" || cs.AmountTotal > 0
}

type subscriptionData struct {
	TrialSettings   trialSettings `form:"trial_settings"`
	TrialPeriodDays int64         `form:"trial_period_days"`
	Metadata        metadata      `form:"metadata"`
}

type checkoutParams struct {
	Mode               string     `form:"mode,subscription"`
	Customer           nullString `form:"customer"`
	SuccessURL         string     `form:"success_url"`
	CancelURL          nullString `form:"cancel_url"`
	Locale             nullString `form:"locale"`
	PaymentMethodTypes []string   `form:"payment_method_types"`
	Metadata           metadata   `form:"metadata"`
	LineItems          []struct {
		Price    nullString `form:"price"`
		Quantity int64      `form:"quantity"`
	} `form:"line_items"`
	SubscriptionData    subscriptionData `form:"subscription_data"`
	AutomaticTax        *toggle          `form:"automatic_tax"`
	TaxIDCollection     *toggle          `form:"tax_id_collection"`
	AllowPromotionCodes bool             `form:"allow_promotion_codes"`
	ManagedPayments     *toggle          `form:"managed_payments"`
	CustomerUpdate      struct {
		Address string `form:"address,auto,never"`
		Name    string `form:"name,auto,never"`
	} `form:"customer_update"`
	PaymentMethodCollection string `form:"payment_method_collection,always,if_required"`
}

func (p checkoutParams) check() error {
	switch {
	case p.Mode == "":
		return missingParam("mode")
	case p.SuccessURL == "":
		return missingParam("success_url")
	case p.SubscriptionData.TrialPeriodDays > maxTrialDays:
		return invalidRequest("subscription_data[trial_period_days]", "A trial lasts at most %d days.", maxTrialDays)
	}
	for _, kind := range p.PaymentMethodTypes {
		if !slices.Contains(paymentMethodTypes, kind) {
			return invalidRequest("payment_method_types", "Invalid payment_method_types: must be one of %s", strings.Join(paymentMethodTypes, ", "))
		}
	}
	if err := checkURL("success_url", p.SuccessURL); err != nil {
		return err
	}
	return checkURL("cancel_url", string(p.CancelURL))
}

// checkCustomerUpdate returns an error if Checkout would collect a detail that it may not save.
func (p checkoutParams) checkCustomerUpdate(c *customer) error {
	switch {
	case p.AutomaticTax.isOn() && !c.hasTaxLocation() && p.CustomerUpdate.Address != "auto":
		return invalidRequest("", "Automatic tax in Checkout needs a valid address on the customer. Add one, or set `customer_update[address]` to `auto`.").
			withCode("customer_tax_location_invalid")
	case p.TaxIDCollection.isOn() && p.CustomerUpdate.Name != "auto":
		return invalidRequest("", "Tax ID collection updates the customer's business name. Set `customer_update[name]` to `auto`.")
	}
	return nil
}

// checkURL returns url_invalid unless raw is empty or an absolute HTTP or HTTPS URL.
func checkURL(param, raw string) error {
	if raw == "" {
		return nil
	}
	invalidURL := invalidRequest(param, "Not a valid URL").withCode("url_invalid")
	u, err := url.Parse(raw)
	if err != nil {
		return invalidURL
	}
	if u.Host == "" || (u.Scheme != "http" && u.Scheme != "https") {
		return invalidURL
	}
	return nil
}

func (s *Simulator) createCheckout(p checkoutParams) (any, error) {
	if err := cmp.Or(p.check(), s.checkManagedPayments(p)); err != nil {
		return nil, err
	}
	c, err := s.getCustomer(p.Customer)
	if err != nil {
		return nil, err
	}
	if err := p.checkCustomerUpdate(c); err != nil {
		return nil, err
	}
	var edits []itemParams
	for _, l := range p.LineItems {
		if l.Quantity < 1 {
			return nil, invalidRequest("line_items", "Each quantity must be at least 1.")
		}
		edits = append(edits, itemParams{Price: l.Price, Quantity: &l.Quantity})
	}
	items, err := s.applyItemParams(nil, edits)
	if err != nil {
		return nil, err
	}
	now := c.now()
	cs := &checkoutSession{
		header: c.newChildHeader("checkout.session", "cs_test", now), Mode: p.Mode, Status: "open", PaymentStatus: "unpaid",
		SuccessURL: p.SuccessURL, CancelURL: p.CancelURL, Locale: p.Locale,
		ExpiresAt: now + day, Metadata: p.Metadata.merge(nil), AllowPromotionCodes: p.AllowPromotionCodes,
		AutomaticTax: automaticTax{Enabled: p.AutomaticTax.isOn()}, TaxIDCollection: toggle{p.TaxIDCollection.isOn()},
		PaymentMethodTypes: p.PaymentMethodTypes, PaymentMethodCollection: cmp.Or(p.PaymentMethodCollection, "always"),
	}
	if len(cs.PaymentMethodTypes) == 0 {
		cs.PaymentMethodTypes = []string{"card"}
	}
	cs.Private.Items, cs.Private.subscriptionData = items, p.SubscriptionData
	sub, lines := s.draftFromSession(cs, now)
	cs.URL = nullString(s.cfg.URL + "/checkout/" + cs.ID)
	cs.setTotals(s.draftInvoice(c, sub, lines, "", now))
	s.db.save(cs)
	return cs, nil
}

// draftFromSession returns the unsaved subscription that completing the session would create, and the
// lines of its first invoice.
func (s *Simulator) draftFromSession(cs *checkoutSession, now unixTime) (*subscription, []lineItem) {
	sub, lines := s.draftSubscription(s.customerOf(cs), cs.Private.Items, now+unixTime(cs.Private.TrialPeriodDays)*day, now)
	sub.Metadata, sub.AutomaticTax.Enabled = cs.Private.Metadata.merge(nil), cs.AutomaticTax.Enabled
	sub.TrialSettings = cmp.Or(cs.Private.TrialSettings, sub.TrialSettings)
	if code := findObject[*promotionCode](s.db, cs.Private.PromotionCode); code != nil {
		sub.setDiscount(findObject[*coupon](s.db, code.Coupon), now)
		sub.Discount.PromotionCode = cs.Private.PromotionCode
	}
	return sub, lines
}

// enterAddress gives the customer an address if the session needs one for tax.
func (cs *checkoutSession) enterAddress(c *customer) {
	if cs.AutomaticTax.Enabled && !c.hasTaxLocation() {
		c.setAddress(checkoutAddress)
	}
}

// enterPromotionCode reports whether the session takes that code, and if so applies it.
func (s *Simulator) enterPromotionCode(cs *checkoutSession, text string) bool {
	code := s.findPromotionCode(text)
	if !cs.AllowPromotionCodes || code == nil {
		return false
	}
	co := findObject[*coupon](s.db, code.Coupon)
	covered := slices.ContainsFunc(cs.Private.Items, func(it subscriptionItem) bool { return co.covers(s.priceOf(it)) })
	if !covered || !co.takesCurrency(cs.Currency) {
		return false
	}
	cs.Private.PromotionCode = nullString(code.ID)
	c := s.customerOf(cs)
	sub, lines := s.draftFromSession(cs, c.now())
	cs.setTotals(s.draftInvoice(c, sub, lines, "", c.now()))
	s.db.save(cs)
	return true
}

// completeSession creates the session's subscription, pays its first invoice and marks the session
// complete. Any card is saved on the subscription, and does not become the customer's default.
func (s *Simulator) completeSession(cs *checkoutSession, now unixTime) {
	c := s.customerOf(cs)
	cs.enterAddress(c)
	s.db.save(c)
	sub, lines := s.draftFromSession(cs, now)
	if cs.collectsCard() {
		sub.DefaultPaymentMethod = s.attachChosenCard(c)
	}
	in := s.startSubscription(sub, lines, now)
	s.attemptPayment(in, cardOK, now)
	cs.setTotals(in)
	cs.Status, cs.PaymentStatus, cs.URL, cs.Subscription = "complete", "paid", "", nullString(sub.ID)
	s.saveAndEmit("checkout.session.completed", cs)
}

func (s *Simulator) expireSession(cs *checkoutSession) {
	cs.Status, cs.URL = "expired", ""
	s.saveAndEmit("checkout.session.expired", cs)
}

func (s *Simulator) expireCheckout(cs *checkoutSession, _ noParams) (any, error) {
	if !cs.isOpen() {
		return nil, invalidRequest("", "Only an open Checkout Session can be expired. This one is %s.", cs.Status)
	}
	s.expireSession(cs)
	return cs, nil
}

type checkoutFilter struct {
	listParams
	Customer nullString `form:"customer"`
	Status   *string    `form:"status,open,complete,expired"`
}

func (s *Simulator) listCheckouts(f checkoutFilter) (any, error) {
	return listNewestFirst(s.db, f.Customer, f.listParams, func(cs *checkoutSession) bool { return matches(f.Status, cs.Status) })
}
