package domain

// Handover is what must be done in Stripe after a subscription has passed to a new owner. It is stored as JSON.
type Handover struct {
	// KeepPaymentMethod is true if the former owner chose to leave their card on the subscription.
	KeepPaymentMethod bool `json:"keep_payment_method"`
}

// RequireHandedOver refuses a billing action while Stripe may still have the former owner's card and address.
func (s *SubscriptionSummary) RequireHandedOver() error {
	if s.Handover != nil {
		return Refuse(Unavailable)
	}
	return nil
}
