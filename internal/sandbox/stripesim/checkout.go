package stripesim

import "net/url"

type checkoutSession struct {
	header
	Mode          string     `json:"mode"`
	Status        string     `json:"status"`
	PaymentStatus string     `json:"payment_status"`
	URL           nullString `json:"url"`
	SuccessURL    string     `json:"success_url"`
	CancelURL     nullString `json:"cancel_url"`
	Locale        nullString `json:"locale"`
	Currency      string     `json:"currency"`
	AmountTotal   int64      `json:"amount_total"`
	ExpiresAt     unixTime   `json:"expires_at"`
	Subscription  nullString `json:"subscription"`
	Metadata      metadata   `json:"metadata"`
	Private       struct {
		Items []subscriptionItem
		subscriptionData
	} `json:"_private"`
}

func (cs *checkoutSession) isOpen() bool { return cs.Status == "open" }

type subscriptionData struct {
	TrialPeriodDays int64    `form:"trial_period_days"`
	Metadata        metadata `form:"metadata"`
}

type checkoutParams struct {
	Mode               string     `form:"mode,subscription"`
	Customer           nullString `form:"customer"`
	SuccessURL         string     `form:"success_url"`
	CancelURL          nullString `form:"cancel_url"`
	Locale             nullString `form:"locale"`
	PaymentMethodTypes []string   `form:"payment_method_types,card"`
	Metadata           metadata   `form:"metadata"`
	LineItems          []struct {
		Price    nullString `form:"price"`
		Quantity int64      `form:"quantity"`
	} `form:"line_items"`
	SubscriptionData subscriptionData `form:"subscription_data"`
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
	if err := checkURL("success_url", p.SuccessURL); err != nil {
		return err
	}
	return checkURL("cancel_url", string(p.CancelURL))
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
	if err := p.check(); err != nil {
		return nil, err
	}
	c, err := s.getCustomer(p.Customer)
	if err != nil {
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
		ExpiresAt: now + day, Metadata: p.Metadata.merge(nil),
	}
	cs.Private.Items, cs.Private.subscriptionData = items, p.SubscriptionData
	sub, lines := s.draftFromSession(cs, now)
	cs.URL, cs.Currency, cs.AmountTotal = nullString(s.cfg.URL+"/checkout/"+cs.ID), sub.Currency, sumLines(lines)
	s.db.save(cs)
	return cs, nil
}

// draftFromSession returns the unsaved subscription that completing the session would create, and the
// lines of its first invoice.
func (s *Simulator) draftFromSession(cs *checkoutSession, now unixTime) (*subscription, []lineItem) {
	return s.draftSubscription(s.customerOf(cs), cs.Private.Items, now+unixTime(cs.Private.TrialPeriodDays)*day, now)
}

// completeSession creates the session's subscription, pays its first invoice and marks the session
// complete.
func (s *Simulator) completeSession(cs *checkoutSession, now unixTime) {
	sub, lines := s.draftFromSession(cs, now)
	sub.Metadata = cs.Private.Metadata.merge(nil)
	s.startSubscription(sub, lines, cardOK, now)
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
