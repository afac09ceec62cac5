package stripesim

import "net/http"

const (
	intentNeedsMethod = "requires_payment_method"
	intentNeedsAction = "requires_action"
	intentSucceeded   = "succeeded"

	// noCard stands for a card's outcome where an invoice is left for the customer to pay.
	noCard = ""

	// A renewal is tried once a week, and is unpaid when the last try fails.
	retryEvery = 7 * day
	maxTries   = 4
)

type paymentIntent struct {
	header
	Status         string `json:"status"`
	Amount         int64  `json:"amount"`
	AmountReceived int64  `json:"amount_received"`
	Currency       string `json:"currency"`
	Invoice        ref    `json:"invoice"`
}

func (s *Simulator) moveIntent(in *invoice, status string) {
	if intent := get[*paymentIntent](s.db, in.PaymentIntent); intent != nil {
		intent.Status, intent.AmountReceived = status, in.AmountPaid
		s.db.save(intent)
	}
}

// checkCharge refuses a request that must succeed if the customer's card would fail.
func checkCharge(c *customer, lines []line, behavior string) error {
	if charge, _ := due(c, lines); charge > 0 && c.Private.Card != cardOK && behavior == errorIfIncomplete {
		return cardError(c.Private.Card, "subscription_payment_intent_requires_action")
	}
	return nil
}

func cardError(card, actionCode string) *apiError {
	err := &apiError{status: http.StatusPaymentRequired, Type: "card_error", Code: "card_declined", Message: "Your card was declined."}
	if card == cardNeeds3DS {
		err.Code, err.Message = actionCode, "This payment needs the customer to authenticate it."
	}
	return err
}

// attempt charges an open invoice to a card with that outcome.
func (s *Simulator) attempt(in *invoice, card string, now stamp) {
	sub := get[*subscription](s.db, in.Subscription)
	if in.AmountDue == 0 || card == cardOK {
		s.settle(sub, in)
		return
	}
	if card != noCard {
		s.fail(in, card)
	}
	if sub.waitsFor(in) || sub.Status != statusActive && sub.Status != statusPastDue {
		return
	}
	s.db.save(in)
	if in.AttemptCount >= maxTries {
		in.NextPaymentAttempt = 0
		s.move(sub, statusUnpaid)
		return
	}
	in.NextPaymentAttempt = now + retryEvery
	s.move(sub, statusPastDue)
}

func (s *Simulator) fail(in *invoice, card string) {
	in.AttemptCount++
	if card == cardNeeds3DS {
		s.moveIntent(in, intentNeedsAction)
		s.announce("invoice.payment_action_required", in)
	} else {
		s.moveIntent(in, intentNeedsMethod)
	}
	s.announce("invoice.payment_failed", in)
}

func (s *Simulator) settle(sub *subscription, in *invoice) {
	in.AttemptCount++
	in.Status, in.Paid, in.AmountPaid, in.AmountRemaining, in.NextPaymentAttempt = invoicePaid, true, in.AmountDue, 0, 0
	s.moveIntent(in, intentSucceeded)
	s.announce("invoice.paid", in)
	if sub.waitsFor(in) {
		s.apply(sub, sub.PendingUpdate.SubscriptionItems, sub.PendingUpdate.BillingCycleAnchor)
		sub.PendingUpdate = nil
		s.announce("customer.subscription.pending_update_applied", sub)
		s.announce("customer.subscription.updated", sub)
	}
	s.reinstate(sub)
}

// reinstate makes a subscription active once it has no invoice overdue.
func (s *Simulator) reinstate(sub *subscription) {
	for _, in := range all[*invoice](s.db, sub.Customer) {
		if in.open() && in.Subscription == ref(sub.ID) && !sub.waitsFor(in) {
			return
		}
	}
	if sub.alive() && sub.Status != statusTrialing {
		s.move(sub, statusActive)
	}
}

func (s *Simulator) move(sub *subscription, status string) {
	if sub.Status != status {
		sub.Status = status
		s.announce("customer.subscription.updated", sub)
	}
}

func (s *Simulator) payInvoice(in *invoice, _ none) (any, error) {
	if !in.open() {
		return nil, invalid("", "You can only pay an open invoice. This one is %s.", in.Status)
	}
	c := s.ownerOf(in)
	if card := c.Private.Card; card != cardOK {
		s.fail(in, card)
		return nil, cardError(card, "invoice_payment_intent_requires_action")
	}
	s.attempt(in, cardOK, c.now())
	return in, nil
}
