package stripesim

import "cmp"

// These are the outcomes that a charge can have.
const (
	cardOK       = "ok"
	cardDeclined = "declined"
	cardNeeds3DS = "needs_3ds"
	// cardMissing is the outcome when the customer has no payment method to charge.
	cardMissing = "missing"
)

const (
	testVisa = "pm_card_visa"
	// testRefusedCard is declined as soon as it is attached.
	testRefusedCard = "pm_card_chargeDeclined"
)

type paymentMethod struct {
	header
	Type          string       `json:"type"`
	Card          *cardDetails `json:"card,omitempty"`
	USBankAccount *bankDetails `json:"us_bank_account,omitempty"`
	SEPADebit     *bankDetails `json:"sepa_debit,omitempty"`
	// Outcome is the outcome of every charge to the payment method.
	Outcome string `json:"_private"`
}

type cardDetails struct {
	Brand    string `json:"brand"`
	Last4    string `json:"last4"`
	ExpMonth int    `json:"exp_month"`
	ExpYear  int    `json:"exp_year"`
}

type bankDetails struct {
	Last4 string `json:"last4"`
}

func (m *paymentMethod) isBankDebit() bool { return m.USBankAccount != nil || m.SEPADebit != nil }

// testMethods holds those of Stripe's test payment methods that can be attached to a customer.
var testMethods = map[string]paymentMethod{
	testVisa:                         testCard("visa", "4242", cardOK),
	"pm_card_mastercard":             testCard("mastercard", "4444", cardOK),
	"pm_card_chargeCustomerFail":     testCard("visa", "0341", cardDeclined),
	"pm_card_authenticationRequired": testCard("visa", "3184", cardNeeds3DS),
	"pm_usBankAccount_success":       {Type: "us_bank_account", USBankAccount: &bankDetails{"6789"}, Outcome: cardOK},
	"pm_sepaDebit_success":           {Type: "sepa_debit", SEPADebit: &bankDetails{"3201"}, Outcome: cardOK},
}

func testCard(brand, last4, outcome string) paymentMethod {
	return paymentMethod{Type: "card", Card: &cardDetails{brand, last4, 12, realTime().time().Year() + 1}, Outcome: outcome}
}

func isTestMethod(id nullString) bool { return testMethods[string(id)].Type != "" }

// attachTestMethod gives the customer a new payment method that is a copy of one of testMethods.
func (s *Simulator) attachTestMethod(c *customer, name nullString) *paymentMethod {
	method := testMethods[string(name)]
	method.header = c.newChildHeader("payment_method", "pm", c.now())
	s.db.save(&method)
	return &method
}

// attachChosenCard gives the customer a new card, with the outcome that was last chosen for them.
func (s *Simulator) attachChosenCard(c *customer) nullString {
	method := s.attachTestMethod(c, testVisa)
	method.Outcome = c.chosenOutcome()
	return nullString(method.ID)
}

// chooseOutcome sets the outcome of charges to all the customer's payment methods, and to the card that
// their next Checkout saves.
func (s *Simulator) chooseOutcome(c *customer, outcome string) {
	c.Private.Outcome = outcome
	s.db.save(c)
	for _, method := range listObjects[*paymentMethod](s.db, c.id()) {
		method.Outcome = outcome
		s.db.save(method)
	}
}

// setCard is chooseOutcome, and also gives the customer a default card if they have none.
func (s *Simulator) setCard(c *customer, outcome string) {
	s.chooseOutcome(c, outcome)
	if c.InvoiceSettings.DefaultPaymentMethod == "" {
		c.InvoiceSettings.DefaultPaymentMethod = s.attachChosenCard(c)
	}
}

// checkAttached returns resource_missing unless id is empty or names a payment method of the customer.
func (s *Simulator) checkAttached(c *customer, param string, id nullString) error {
	if method := findObject[*paymentMethod](s.db, id); id != "" && (method == nil || method.Customer != c.id()) {
		return invalidRequest(param, "The customer does not have a payment method with the ID %s. Attach it first.", id).withCode("resource_missing")
	}
	return nil
}

// paymentMethodOf returns the subscription's own payment method, or else its customer's default or source, or nil.
func (s *Simulator) paymentMethodOf(sub *subscription) *paymentMethod {
	c := s.customerOf(sub)
	return findObject[*paymentMethod](s.db, cmp.Or(sub.DefaultPaymentMethod, c.InvoiceSettings.DefaultPaymentMethod, c.DefaultSource))
}

// outcomeOf returns the outcome that a charge for the subscription would have.
func (s *Simulator) outcomeOf(sub *subscription) string {
	if method := s.paymentMethodOf(sub); method != nil {
		return method.Outcome
	}
	return cardMissing
}

type attachParams struct {
	Customer nullString `form:"customer"`
}

func (s *Simulator) attachPaymentMethod(id string, p attachParams) (any, error) {
	c, err := s.getCustomer(p.Customer)
	if err != nil {
		return nil, err
	}
	switch method := findObject[*paymentMethod](s.db, id); {
	case id == testRefusedCard:
		return nil, chargeError(cardDeclined, "")
	case isTestMethod(nullString(id)):
		return s.attachTestMethod(c, nullString(id)), nil
	case method == nil:
		return nil, resourceMissing("id", id)
	case method.Customer != c.id():
		return nil, invalidRequest("", "A payment method that was detached, or that belongs to another customer, cannot be attached.")
	default:
		return method, nil
	}
}

// detachPaymentMethod also removes the payment method from wherever it is the default.
func (s *Simulator) detachPaymentMethod(method *paymentMethod, _ noParams) (any, error) {
	c, id := s.customerOf(method), nullString(method.ID)
	if c == nil {
		return nil, invalidRequest("", "The payment method is not attached to a customer.")
	}
	if c.InvoiceSettings.DefaultPaymentMethod == id {
		c.InvoiceSettings.DefaultPaymentMethod = ""
		s.db.save(c)
	}
	if c.DefaultSource == id {
		c.DefaultSource = ""
		s.db.save(c)
	}
	for _, sub := range listObjects[*subscription](s.db, c.id()) {
		if sub.DefaultPaymentMethod == id {
			sub.DefaultPaymentMethod = ""
			s.saveAndEmit("customer.subscription.updated", sub)
		}
	}
	// The store indexes an object by its customer, so the object is stored afresh without one.
	s.db.remove(method)
	method.Customer = ""
	s.db.save(method)
	return method, nil
}

type paymentMethodFilter struct {
	listParams
	Customer nullString `form:"customer"`
	Type     *string    `form:"type"`
}

func (s *Simulator) listPaymentMethods(f paymentMethodFilter) (any, error) {
	return listNewestFirst(s.db, f.Customer, f.listParams, func(m *paymentMethod) bool {
		return f.Customer != "" && matches(f.Type, m.Type)
	})
}
