package stripesim

import "net/url"

type checkoutSession struct {
	header
	Mode          string   `json:"mode"`
	Status        string   `json:"status"`
	PaymentStatus string   `json:"payment_status"`
	URL           ref      `json:"url"`
	SuccessURL    string   `json:"success_url"`
	CancelURL     ref      `json:"cancel_url"`
	Locale        ref      `json:"locale"`
	Currency      string   `json:"currency"`
	AmountTotal   int64    `json:"amount_total"`
	ExpiresAt     stamp    `json:"expires_at"`
	Subscription  ref      `json:"subscription"`
	Metadata      metadata `json:"metadata"`
	Private       struct {
		Items []item
		subscriptionData
	} `json:"_private"`
}

func (cs *checkoutSession) open() bool { return cs.Status == "open" }

type subscriptionData struct {
	TrialPeriodDays int64    `form:"trial_period_days"`
	Metadata        metadata `form:"metadata"`
}

type checkoutParams struct {
	Mode               string   `form:"mode,subscription"`
	Customer           ref      `form:"customer"`
	SuccessURL         string   `form:"success_url"`
	CancelURL          ref      `form:"cancel_url"`
	Locale             ref      `form:"locale"`
	PaymentMethodTypes []string `form:"payment_method_types,card"`
	Metadata           metadata `form:"metadata"`
	LineItems          []struct {
		Price    ref   `form:"price"`
		Quantity int64 `form:"quantity"`
	} `form:"line_items"`
	SubscriptionData subscriptionData `form:"subscription_data"`
}

func (p checkoutParams) check() error {
	switch {
	case p.Mode == "":
		return required("mode")
	case p.SuccessURL == "":
		return required("success_url")
	case p.SubscriptionData.TrialPeriodDays > maxTrialDays:
		return invalid("subscription_data[trial_period_days]", "A trial lasts at most %d days.", maxTrialDays)
	}
	if err := checkURL("success_url", p.SuccessURL); err != nil {
		return err
	}
	return checkURL("cancel_url", string(p.CancelURL))
}

func checkURL(param, raw string) error {
	if u, err := url.Parse(raw); raw != "" && (err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https") {
		return invalid(param, "Not a valid URL").coded("url_invalid")
	}
	return nil
}

func (s *Simulator) createCheckout(p checkoutParams) (any, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	c, err := s.payer(p.Customer)
	if err != nil {
		return nil, err
	}
	var edits []itemParams
	for _, l := range p.LineItems {
		if l.Quantity < 1 {
			return nil, invalid("line_items", "Each quantity must be at least 1.")
		}
		edits = append(edits, itemParams{Price: l.Price, Quantity: &l.Quantity})
	}
	items, err := s.edited(nil, edits)
	if err != nil {
		return nil, err
	}
	now := c.now()
	cs := &checkoutSession{
		header: c.owns("checkout.session", "cs_test", now), Mode: p.Mode, Status: "open", PaymentStatus: "unpaid",
		SuccessURL: p.SuccessURL, CancelURL: p.CancelURL, Locale: p.Locale,
		ExpiresAt: now + day, Metadata: p.Metadata.with(nil),
	}
	cs.Private.Items, cs.Private.subscriptionData = items, p.SubscriptionData
	sub, lines := s.draftFrom(cs, now)
	cs.URL, cs.Currency, cs.AmountTotal = ref(s.cfg.URL+"/checkout/"+cs.ID), sub.Currency, total(lines)
	s.db.save(cs)
	return cs, nil
}

func (s *Simulator) draftFrom(cs *checkoutSession, now stamp) (*subscription, []line) {
	return s.draftSubscription(s.ownerOf(cs), cs.Private.Items, now+stamp(cs.Private.TrialPeriodDays)*day, now)
}

// complete makes the session's subscription, with its first invoice paid.
func (s *Simulator) complete(cs *checkoutSession, now stamp) {
	sub, lines := s.draftFrom(cs, now)
	sub.Metadata = cs.Private.Metadata.with(nil)
	s.start(sub, lines, cardOK, now)
	cs.Status, cs.PaymentStatus, cs.URL, cs.Subscription = "complete", "paid", "", ref(sub.ID)
	s.announce("checkout.session.completed", cs)
}

func (s *Simulator) expire(cs *checkoutSession) {
	cs.Status, cs.URL = "expired", ""
	s.announce("checkout.session.expired", cs)
}

func (s *Simulator) expireCheckout(cs *checkoutSession, _ none) (any, error) {
	if !cs.open() {
		return nil, invalid("", "Only an open Checkout Session can be expired. This one is %s.", cs.Status)
	}
	s.expire(cs)
	return cs, nil
}

type checkoutFilter struct {
	paging
	Customer ref     `form:"customer"`
	Status   *string `form:"status,open,complete,expired"`
}

func (s *Simulator) listCheckouts(f checkoutFilter) (any, error) {
	return newest(s.db, f.Customer, f.paging, func(cs *checkoutSession) bool { return matches(f.Status, cs.Status) })
}
