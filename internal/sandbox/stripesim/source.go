package stripesim

// A source is a card from the API that came before payment methods. Stripe also serves it as a payment method
// with the same id, and the simulator stores it as one. A customer has at most one here, which is their default.

const testVisaToken = "tok_visa"

// replaceSource gives the customer a new default source, and deletes the former one. The caller must save the customer.
func (s *Simulator) replaceSource(c *customer, token nullString) error {
	if token != testVisaToken {
		return resourceMissing("source", token)
	}
	if former := findObject[*paymentMethod](s.db, c.DefaultSource); former != nil {
		s.db.remove(former)
	}
	card := testMethods[testVisa]
	card.header = c.newChildHeader("payment_method", "card", c.now())
	s.db.save(&card)
	c.DefaultSource = nullString(card.ID)
	return nil
}

func listSources(c *customer, _ listParams) (any, error) {
	if c.DefaultSource == "" {
		return listOf[any](nil), nil
	}
	return listOf([]any{map[string]any{"id": c.DefaultSource, "object": "card", "customer": c.ID}}), nil
}

func (s *Simulator) deleteSource(c *customer, id string) (any, error) {
	if id != string(c.DefaultSource) {
		return nil, resourceMissing("id", id)
	}
	_, err := s.detachPaymentMethod(findObject[*paymentMethod](s.db, id), noParams{})
	return map[string]any{"id": id, "object": "card", "deleted": true}, err
}
