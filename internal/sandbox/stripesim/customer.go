package stripesim

// What a card does when it is charged.
const (
	cardOK       = "ok"
	cardDeclined = "declined"
	cardNeeds3DS = "needs_3ds"
)

// testCards are Stripe's test payment methods that the simulator takes.
var testCards = map[string]string{
	"pm_card_visa":                   cardOK,
	"pm_card_chargeCustomerFail":     cardDeclined,
	"pm_card_authenticationRequired": cardNeeds3DS,
}

type customer struct {
	header
	Email            ref      `json:"email"`
	Name             ref      `json:"name"`
	PreferredLocales []string `json:"preferred_locales"`
	Metadata         metadata `json:"metadata"`
	// Balance is added to the next invoice. A credit is negative.
	Balance int64 `json:"balance"`
	Deleted bool  `json:"deleted,omitempty"`
	Private struct {
		Card  string
		Ahead stamp
	} `json:"_private"`
}

func (c *customer) ref() ref { return ref(c.ID) }

func (c *customer) now() stamp { return realTime() + c.Private.Ahead }

// owns returns the header of a new object of the customer's.
func (c *customer) owns(kind, prefix string, now stamp) header {
	h := newHeader(kind, prefix, now)
	h.Customer = c.ref()
	return h
}

func (s *Simulator) ownerOf(o object) *customer { return get[*customer](s.db, o.head().Customer) }

// payer returns the customer that the customer parameter names, who must not be deleted.
func (s *Simulator) payer(id ref) (*customer, error) {
	c, err := find[*customer](s.db, "customer", id)
	if err == nil && c.Deleted {
		return nil, noSuch("customer", id)
	}
	return c, err
}

type customerParams struct {
	Email            *ref     `form:"email"`
	Name             *ref     `form:"name"`
	PreferredLocales []string `form:"preferred_locales"`
	Metadata         metadata `form:"metadata"`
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
		return nil, noSuch("id", c.ID)
	}
	if err := s.useCard(c, p.InvoiceSettings.DefaultPaymentMethod); err != nil {
		return nil, err
	}
	set(&c.Email, p.Email)
	set(&c.Name, p.Name)
	if p.PreferredLocales != nil {
		c.PreferredLocales = p.PreferredLocales
	}
	c.Metadata = c.Metadata.with(p.Metadata)
	s.db.save(c)
	return c, nil
}

func (s *Simulator) readCustomer(c *customer, _ none) (any, error) {
	if c.Deleted {
		return map[string]any{"id": c.ID, "object": c.Object, "deleted": true}, nil
	}
	return c, nil
}

type customerFilter struct {
	paging
	Email *ref `form:"email"`
}

func (s *Simulator) listCustomers(f customerFilter) (any, error) {
	return newest(s.db, "", f.paging, func(c *customer) bool { return !c.Deleted && matches(f.Email, c.Email) })
}

func (s *Simulator) deleteCustomer(c *customer, _ none) (any, error) {
	if c.Deleted {
		return nil, noSuch("id", c.ID)
	}
	for _, sub := range all[*subscription](s.db, c.ref()) {
		if sub.alive() {
			s.end(sub, cancelParams{}, c.now())
		}
	}
	for _, session := range all[*checkoutSession](s.db, c.ref()) {
		if session.open() {
			s.expire(session)
		}
	}
	c.Deleted = true
	s.announce("customer.deleted", c)
	return s.readCustomer(c, none{})
}

type paymentMethod struct {
	header
	Type    string `json:"type"`
	Outcome string `json:"_private"`
}

type attachParams struct {
	Customer ref `form:"customer"`
}

func (s *Simulator) attachPaymentMethod(testCard string, p attachParams) (any, error) {
	c, err := s.payer(p.Customer)
	if err != nil {
		return nil, err
	}
	outcome, known := testCards[testCard]
	if !known {
		return nil, noSuch("id", testCard)
	}
	method := &paymentMethod{c.owns("payment_method", "pm", c.now()), "card", outcome}
	s.db.save(method)
	return method, nil
}

// useCard makes a test card, or one attached earlier, the customer's card. The caller saves it.
func (s *Simulator) useCard(c *customer, id string) error {
	switch method := get[*paymentMethod](s.db, id); {
	case id == "":
	case testCards[id] != "":
		c.Private.Card = testCards[id]
	case method != nil && method.Customer == c.ref():
		c.Private.Card = method.Outcome
	default:
		return noSuch("invoice_settings[default_payment_method]", id)
	}
	return nil
}
