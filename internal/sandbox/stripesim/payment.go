package stripesim

import "net/http"

const (
	intentRequiresPaymentMethod = "requires_payment_method"
	intentRequiresAction        = "requires_action"
	intentSucceeded             = "succeeded"

	// noCard is passed in place of a card's outcome when no charge is attempted, and the invoice is
	// left open for the customer to pay.
	noCard = ""

	// A failed payment is attempted again once a week. When the last attempt fails, the subscription
	// becomes unpaid.
	paymentRetryInterval = 7 * day
	maxPaymentAttempts   = 4
)

type paymentIntent struct {
	header
	Status         string     `json:"status"`
	Amount         int64      `json:"amount"`
	AmountReceived int64      `json:"amount_received"`
	Currency       string     `json:"currency"`
	Invoice        nullString `json:"invoice"`
}

func (s *Simulator) setIntentStatus(in *invoice, status string) {
	if intent := findObject[*paymentIntent](s.db, in.PaymentIntent); intent != nil {
		intent.Status, intent.AmountReceived = status, in.AmountPaid
		s.db.save(intent)
	}
}

// checkCharge returns a card error if the payment behavior is error_if_incomplete, the lines leave an
// amount to charge, and the customer's card would fail.
func checkCharge(c *customer, lines []lineItem, behavior string) error {
	if charge, _ := amountDue(c, lines); charge > 0 && c.Private.Card != cardOK && behavior == errorIfIncomplete {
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

// attemptPayment attempts to pay an open invoice with a card that has the given outcome. If the
// payment fails, an active or past_due subscription becomes past_due and a retry is scheduled, or it
// becomes unpaid after the last attempt. The invoice of a pending update is not retried, and does not
// change the status.
func (s *Simulator) attemptPayment(in *invoice, card string, now unixTime) {
	sub := findObject[*subscription](s.db, in.Subscription)
	if in.AmountDue == 0 || card == cardOK {
		s.markPaid(sub, in)
		return
	}
	if card != noCard {
		s.recordFailedPayment(in, card)
	}
	if sub.hasPendingUpdateFor(in) || sub.Status != statusActive && sub.Status != statusPastDue {
		return
	}
	s.db.save(in)
	if in.AttemptCount >= maxPaymentAttempts {
		in.NextPaymentAttempt = 0
		s.setStatus(sub, statusUnpaid)
		return
	}
	in.NextPaymentAttempt = now + paymentRetryInterval
	s.setStatus(sub, statusPastDue)
}

func (s *Simulator) recordFailedPayment(in *invoice, card string) {
	in.AttemptCount++
	if card == cardNeeds3DS {
		s.setIntentStatus(in, intentRequiresAction)
		s.saveAndEmit("invoice.payment_action_required", in)
	} else {
		s.setIntentStatus(in, intentRequiresPaymentMethod)
	}
	s.saveAndEmit("invoice.payment_failed", in)
}

// markPaid marks the invoice as paid, and applies the pending update that was waiting for it, if any.
func (s *Simulator) markPaid(sub *subscription, in *invoice) {
	in.AttemptCount++
	in.Status, in.Paid, in.AmountPaid, in.AmountRemaining, in.NextPaymentAttempt = invoicePaid, true, in.AmountDue, 0, 0
	s.setIntentStatus(in, intentSucceeded)
	s.saveAndEmit("invoice.paid", in)
	if sub.hasPendingUpdateFor(in) {
		s.applyUpdate(sub, sub.PendingUpdate.SubscriptionItems, sub.PendingUpdate.BillingCycleAnchor)
		sub.PendingUpdate = nil
		s.saveAndEmit("customer.subscription.pending_update_applied", sub)
		s.saveAndEmit("customer.subscription.updated", sub)
	}
	s.activateIfPaidUp(sub)
}

// activateIfPaidUp makes a subscription active if it has no open invoice, apart from that of a pending
// update. It leaves a subscription unchanged that is trialing or has ended.
func (s *Simulator) activateIfPaidUp(sub *subscription) {
	for _, in := range listObjects[*invoice](s.db, sub.Customer) {
		if in.isOpen() && in.Subscription == nullString(sub.ID) && !sub.hasPendingUpdateFor(in) {
			return
		}
	}
	if sub.isRunning() && sub.Status != statusTrialing {
		s.setStatus(sub, statusActive)
	}
}

func (s *Simulator) setStatus(sub *subscription, status string) {
	if sub.Status != status {
		sub.Status = status
		s.saveAndEmit("customer.subscription.updated", sub)
	}
}

func (s *Simulator) payInvoice(in *invoice, _ noParams) (any, error) {
	if !in.isOpen() {
		return nil, invalidRequest("", "You can only pay an open invoice. This one is %s.", in.Status)
	}
	c := s.customerOf(in)
	if card := c.Private.Card; card != cardOK {
		s.recordFailedPayment(in, card)
		return nil, cardError(card, "invoice_payment_intent_requires_action")
	}
	s.attemptPayment(in, cardOK, c.now())
	return in, nil
}
