package stripesim

// These say what becomes of a trial that ends without a payment method.
const (
	endWithInvoice = "create_invoice"
	endWithCancel  = "cancel"
	endWithPause   = "pause"
)

// trialSettings is both the parameter and the field.
type trialSettings struct {
	EndBehavior struct {
		MissingPaymentMethod string `form:"missing_payment_method,cancel,create_invoice,pause" json:"missing_payment_method"`
	} `form:"end_behavior" json:"end_behavior"`
}

// trialOutcome returns what the end of the subscription's trial would do as things stand. It is
// endWithInvoice for a subscription that has a payment method or is not in a trial.
func (s *Simulator) trialOutcome(sub *subscription) string {
	if sub.Status != statusTrialing || s.paymentMethodOf(sub) != nil {
		return endWithInvoice
	}
	return sub.TrialSettings.EndBehavior.MissingPaymentMethod
}

// endPeriod renews the subscription, unless its trial ends without a payment method and its settings say
// to cancel or pause it. Nothing is then invoiced.
func (s *Simulator) endPeriod(sub *subscription, now unixTime) {
	switch s.trialOutcome(sub) {
	case endWithCancel:
		s.endSubscription(sub, cancelParams{}, now)
	case endWithPause:
		s.discardPendingUpdate(sub, now)
		s.setStatus(sub, statusPaused)
		s.saveAndEmit("customer.subscription.paused", sub)
	default:
		s.renew(sub, now)
	}
}

// resumePaused starts a new period for each paused subscription of the customer, as the billing portal does
// once it has their card.
func (s *Simulator) resumePaused(c *customer) {
	now := c.now()
	for _, sub := range listObjects[*subscription](s.db, c.id()) {
		if sub.Status == statusPaused {
			sub.Status, sub.BillingCycleAnchor = statusActive, now
			s.saveAndEmit("customer.subscription.resumed", sub)
			s.renew(sub, now)
		}
	}
}

// checkHasNextInvoice returns invoice_upcoming_none if the subscription will not be invoiced until it has a
// payment method.
func (s *Simulator) checkHasNextInvoice(sub *subscription) error {
	if sub.Status != statusPaused && s.trialOutcome(sub) == endWithInvoice {
		return nil
	}
	err := noUpcomingInvoice()
	err.Message = "The subscription has no payment method, and its trial_settings say not to invoice it without one."
	return err
}
