package stripesim

import (
	"cmp"
	"crypto/rand"
)

type customer struct {
	header
	Email            nullString `json:"email"`
	Name             nullString `json:"name"`
	PreferredLocales []string   `json:"preferred_locales"`
	Metadata         metadata   `json:"metadata"`
	// Balance is added to the next invoice. A credit is negative.
	Balance             int64      `json:"balance"`
	Deleted             bool       `json:"deleted,omitempty"`
	Address             *address   `json:"address"`
	Phone               nullString `json:"phone"`
	Shipping            *shipping  `json:"shipping"`
	DefaultSource       nullString `json:"default_source"`
	InvoicePrefix       string     `json:"invoice_prefix"`
	NextInvoiceSequence int        `json:"next_invoice_sequence"`
	InvoiceSettings     struct {
		DefaultPaymentMethod nullString `json:"default_payment_method"`
	} `json:"invoice_settings"`
	TestClock nullString `json:"test_clock"`
	Private   struct {
		// Outcome is the outcome of charges that was last chosen for the customer.
		Outcome string `json:",omitempty"`
		// Card is the outcome of the one card that each customer has in an older state file.
		Card string `json:",omitempty"`
		// Ahead is how many seconds the customer's clock is ahead of real time.
		Ahead unixTime
		// Frozen is the time of the customer's test clock, if they have one.
		Frozen unixTime `json:",omitempty"`
		TaxIDs []*taxID `json:",omitempty"`
	} `json:"_private"`
}

type address struct {
	Line1      nullString `form:"line1" json:"line1"`
	Line2      nullString `form:"line2" json:"line2"`
	City       nullString `form:"city" json:"city"`
	State      nullString `form:"state" json:"state"`
	PostalCode nullString `form:"postal_code" json:"postal_code"`
	Country    nullString `form:"country" json:"country"`
}

type shipping struct {
	Name    nullString `form:"name" json:"name"`
	Address address    `form:"address" json:"address"`
}

func (c *customer) setAddress(a address) {
	c.Address = &a
	if a == (address{}) {
		c.Address = nil
	}
}

func (c *customer) fillDefaults() {
	c.InvoicePrefix, c.NextInvoiceSequence = cmp.Or(c.InvoicePrefix, rand.Text()[:8]), max(c.NextInvoiceSequence, 1)
}

func (c *customer) chosenOutcome() string { return cmp.Or(c.Private.Outcome, cardOK) }

func (c *customer) id() nullString { return nullString(c.ID) }

func (c *customer) now() unixTime { return cmp.Or(c.Private.Frozen, realTime()+c.Private.Ahead) }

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
	Email            *nullString   `form:"email"`
	Name             *nullString   `form:"name"`
	PreferredLocales []string      `form:"preferred_locales"`
	Metadata         metadata      `form:"metadata"`
	Address          *address      `form:"address"`
	Phone            *nullString   `form:"phone"`
	Shipping         *shipping     `form:"shipping"`
	Source           nullString    `form:"source"`
	Balance          *signedAmount `form:"balance"`
	InvoiceSettings  struct {
		DefaultPaymentMethod *nullString `form:"default_payment_method"`
	} `form:"invoice_settings"`
}

// signedAmount is a parameter that may be negative, unlike other integers.
type signedAmount int64

type newCustomerParams struct {
	customerParams
	PaymentMethod nullString `form:"payment_method"`
	TestClock     nullString `form:"test_clock"`
}

func (s *Simulator) createCustomer(p newCustomerParams) (any, error) {
	c := &customer{header: newHeader("customer", "cus", realTime())}
	c.fillDefaults()
	if p.PaymentMethod != "" && !isTestMethod(p.PaymentMethod) {
		return nil, resourceMissing("payment_method", p.PaymentMethod)
	}
	if err := s.joinTestClock(c, p.TestClock); err != nil {
		return nil, err
	}
	if _, err := s.updateCustomer(c, p.customerParams); err != nil {
		return nil, err
	}
	// A payment method that is also the default has just been attached.
	if byDefault := p.InvoiceSettings.DefaultPaymentMethod; p.PaymentMethod != "" && (byDefault == nil || *byDefault != p.PaymentMethod) {
		s.attachTestMethod(c, p.PaymentMethod)
	}
	return c, nil
}

func (s *Simulator) updateCustomer(c *customer, p customerParams) (any, error) {
	if c.Deleted {
		return nil, resourceMissing("id", c.ID)
	}
	setIfGiven(&c.Balance, (*int64)(p.Balance))
	if id := p.InvoiceSettings.DefaultPaymentMethod; id != nil {
		if err := s.setDefaultPaymentMethod(c, *id); err != nil {
			return nil, err
		}
	}
	if p.Address != nil {
		c.setAddress(*p.Address)
	}
	if p.Shipping != nil {
		c.Shipping = p.Shipping
		if *p.Shipping == (shipping{}) {
			c.Shipping = nil
		}
	}
	if p.Source != "" {
		if err := s.replaceSource(c, p.Source); err != nil {
			return nil, err
		}
	}
	setIfGiven(&c.Phone, p.Phone)
	setIfGiven(&c.Email, p.Email)
	setIfGiven(&c.Name, p.Name)
	if p.PreferredLocales != nil {
		c.PreferredLocales = p.PreferredLocales
	}
	c.Metadata = c.Metadata.merge(p.Metadata)
	s.db.save(c)
	return c, nil
}

// setDefaultPaymentMethod takes the id of one of the customer's payment methods, the name of a test payment
// method to attach, or an empty id for none. The caller must save the customer.
func (s *Simulator) setDefaultPaymentMethod(c *customer, id nullString) error {
	if isTestMethod(id) {
		id = nullString(s.attachTestMethod(c, id).ID)
	}
	if err := s.checkAttached(c, "invoice_settings[default_payment_method]", id); err != nil {
		return err
	}
	c.InvoiceSettings.DefaultPaymentMethod = id
	if id != "" {
		c.Private.Outcome = findObject[*paymentMethod](s.db, id).Outcome
	}
	return nil
}

func (s *Simulator) retrieveCustomer(c *customer, _ noParams) (any, error) {
	if c.Deleted {
		return deleted(c), nil
	}
	return c, nil
}

type customerFilter struct {
	listParams
	Email     *nullString `form:"email"`
	TestClock nullString  `form:"test_clock"`
}

func (s *Simulator) listCustomers(f customerFilter) (any, error) {
	return listNewestFirst(s.db, "", f.listParams, func(c *customer) bool {
		return !c.Deleted && matches(f.Email, c.Email) && c.TestClock == f.TestClock
	})
}

func (s *Simulator) deleteCustomer(c *customer, _ noParams) (any, error) {
	if c.Deleted {
		return nil, resourceMissing("id", c.ID)
	}
	s.markDeleted(c)
	return deleted(c), nil
}

// markDeleted also cancels the customer's subscriptions and expires their Checkout Sessions.
func (s *Simulator) markDeleted(c *customer) {
	for _, sub := range listObjects[*subscription](s.db, c.id()) {
		if sub.isRunning() {
			s.cancelNow(sub, c.now())
		}
	}
	for _, session := range listObjects[*checkoutSession](s.db, c.id()) {
		if session.isOpen() {
			s.expireSession(session)
		}
	}
	c.Deleted = true
	s.saveAndEmit("customer.deleted", c)
}
