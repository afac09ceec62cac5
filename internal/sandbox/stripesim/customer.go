package stripesim

// These are the outcomes that a charge to a card can have.
const (
	cardOK       = "ok"
	cardDeclined = "declined"
	cardNeeds3DS = "needs_3ds"
)

// testCards maps each of Stripe's test payment methods that the simulator accepts to its outcome.
var testCards = map[string]string{
	"pm_card_visa":                   cardOK,
	"pm_card_chargeCustomerFail":     cardDeclined,
	"pm_card_authenticationRequired": cardNeeds3DS,
}

type customer struct {
	header
	Email            nullString `json:"email"`
	Name             nullString `json:"name"`
	PreferredLocales []string   `json:"preferred_locales"`
	Metadata         metadata   `json:"metadata"`
	// Balance is added to the next invoice. A credit is negative.
	Balance int64 `json:"balance"`
	Deleted bool  `json:"deleted,omitempty"`
	Private struct {
		// Card is the outcome of a charge to the customer's card.
		Card string
		// Ahead is how many seconds the customer's clock is ahead of real time.
		Ahead unixTime
	} `json:"_private"`
}

func (c *customer) id() nullString { return nullString(c.ID) }

func (c *customer) now() unixTime { return realTime() + c.Private.Ahead }

// newChildHeader returns the header for a new object that belongs to the customer.
func (c *customer) newChildHeader(kind, prefix string, now unixTime) header {
	h := newHeader(kind, prefix, now)
	h.Customer = c.id()
	return h
}

func (s *Simulator) customerOf(o object) *customer {
	return findObject[*customer](s.db, o.head().Customer)
}

// getCustomer returns the customer that a request's customer parameter names. The error is
// parameter_missing if id is empty, and resource_missing if the customer is unknown or deleted.
func (s *Simulator) getCustomer(id nullString) (*customer, error) {
	c, err := getObject[*customer](s.db, "customer", id)
	if err != nil {
		return nil, err
	}
	if c.Deleted {
		return nil, resourceMissing("customer", id)
	}
	return c, nil
}

type customerParams struct {
	Email            *nullString `form:"email"`
	Name             *nullString `form:"name"`
	PreferredLocales []string    `form:"preferred_locales"`
	Metadata         metadata    `form:"metadata"`
	InvoiceSettings  struct {
		DefaultPaymentMethod string `form:"default_payment_method"`
	} `form:"invoice_settings"`
}

func (s *Simulator) createCustomer(p customerParams) (any, error) {
	c := &customer{header: newHeader("customer", "cus", realTime())}
	c.Private.Card = cardOK
	return s.updateCustomer(c, p)
}

func (s *Simulator) updateCustomer(c *customer, p customerParams) (any, error) {
	if c.Deleted {
		return nil, resourceMissing("id", c.ID)
	}
	if err := s.setDefaultCard(c, p.InvoiceSettings.DefaultPaymentMethod); err != nil {
		return nil, err
	}
	setIfGiven(&c.Email, p.Email)
	setIfGiven(&c.Name, p.Name)
	if p.PreferredLocales != nil {
		c.PreferredLocales = p.PreferredLocales
	}
	c.Metadata = c.Metadata.merge(p.Metadata)
	s.db.save(c)
	return c, nil
}

func (s *Simulator) retrieveCustomer(c *customer, _ noParams) (any, error) {
	if c.Deleted {
		return map[string]any{"id": c.ID, "object": c.Object, "deleted": true}, nil
	}
	return c, nil
}

type customerFilter struct {
	listParams
	Email *nullString `form:"email"`
}

func (s *Simulator) listCustomers(f customerFilter) (any, error) {
	return listNewestFirst(s.db, "", f.listParams, func(c *customer) bool { return !c.Deleted && matches(f.Email, c.Email) })
}

func (s *Simulator) deleteCustomer(c *customer, _ noParams) (any, error) {
	if c.Deleted {
		return nil, resourceMissing("id", c.ID)
	}
	for _, sub := range listObjects[*subscription](s.db, c.id()) {
		if sub.isRunning() {
			s.endSubscription(sub, cancelParams{}, c.now())
		}
	}
	for _, session := range listObjects[*checkoutSession](s.db, c.id()) {
		if session.isOpen() {
			s.expireSession(session)
		}
	}
	c.Deleted = true
	s.saveAndEmit("customer.deleted", c)
	return s.retrieveCustomer(c, noParams{})
}

type paymentMethod struct {
	header
	Type    string `json:"type"`
	Outcome string `json:"_private"`
}

type attachParams struct {
	Customer nullString `form:"customer"`
}

func (s *Simulator) attachPaymentMethod(testCard string, p attachParams) (any, error) {
	c, err := s.getCustomer(p.Customer)
	if err != nil {
		return nil, err
	}
	outcome, known := testCards[testCard]
	if !known {
		return nil, resourceMissing("id", testCard)
	}
	method := &paymentMethod{c.newChildHeader("payment_method", "pm", c.now()), "card", outcome}
	s.db.save(method)
	return method, nil
}

// setDefaultCard makes a payment method the customer's card. id names one of testCards or a payment
// method that is attached to the customer. An empty id changes nothing, and any other is
// resource_missing. The caller must save the customer.
func (s *Simulator) setDefaultCard(c *customer, id string) error {
	switch method := findObject[*paymentMethod](s.db, id); {
	case id == "":
	case testCards[id] != "":
		c.Private.Card = testCards[id]
	case method != nil && method.Customer == c.id():
		c.Private.Card = method.Outcome
	default:
		return resourceMissing("invoice_settings[default_payment_method]", id)
	}
	return nil
}
