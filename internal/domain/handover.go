package domain

// EventHandoverFailed says that Stripe refused a part of a Handover for good, or does not know the customer. The
// operator must check that the former owner's payment method and details are gone.
const EventHandoverFailed EventType = "subscription.handover_failed"

// Handover is what must be done in Stripe after a transfer. It is stored as JSON.
type Handover struct {
	// TransferID tells this handover from that of a later transfer.
	TransferID string `json:"transfer_id,omitempty"`
	// KeepPaymentMethod is true if the former owner chose to leave their card on the subscription.
	KeepPaymentMethod bool `json:"keep_payment_method"`
	// Vacated is true if the subscription has kept its owner and lost its last group. Its customer stays as it is.
	Vacated bool `json:"vacated,omitempty"`
}

// RequireHandedOver refuses a billing action while Stripe may still have the former owner's card and address.
func (s *SubscriptionSummary) RequireHandedOver() error {
	if s.Handover != nil {
		return Refuse(Unavailable)
	}
	return nil
}

// FinishHandover records that Stripe has been told of a transfer, and reports whether that was still to record.
//
// A vacated subscription is now asked to end with its period. That waits until its Checkouts have been expired, so
// that it also applies to a subscription which one of them started at the last moment.
func (s *Subscription) FinishHandover(done Handover) bool {
	if s.Handover == nil || *s.Handover != done {
		return false
	}
	s.Handover = nil
	s.Revision++
	if !s.Status.Unpaid() {
		s.PaymentOpenedAt = nil
	}
	s.Vacated = done.Vacated
	if done.Vacated && s.Change == nil {
		request := Request{Op: done.TransferID + "/cancel"}
		s.Change = &RequestedChange{Change: Change{Items: s.Items}, Renewal: &Renewal{Cancel: true}, Request: request}
	}
	return true
}
