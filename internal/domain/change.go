package domain

import "time"

// Proration says when the prorated cost of a Change is billed.
type Proration string

// The ways to bill a change.
const (
	OnNextInvoice Proration = "next_invoice"
	AtOnce        Proration = "at_once"
	NotProrated   Proration = "none"
)

// Change replaces the items of a running subscription.
type Change struct {
	Items
	// Next, if set, is what the renewal will bill instead. The step from Items to Next earns no credit.
	Next      *Items    `json:"next,omitempty"`
	Proration Proration `json:"proration"`
	EndTrial  bool      `json:"end_trial"`
	// MembersOnly is true if only BilledMembers is meant to change.
	MembersOnly bool `json:"members_only,omitempty"`
	// KeepSeats is true if the seats of members who have left stay paid for until the renewal.
	KeepSeats bool `json:"keep_seats,omitempty"`
	// From, if set, holds the items that the change was decided on.
	From *Items `json:"from,omitempty"`
}

// Against adapts the change to the state that Stripe has at the moment of the write, which may differ
// from the state that the change was decided on.
//
// Stripe credits a reduction even if the period has not been paid for. While a payment is overdue,
// members who leave therefore earn no credit, and any other prorated change is refused.
func (c Change) Against(current BillingState) (Change, error) {
	switch staysOnPlan := c.From != nil && c.samePlan(*c.From) && c.samePlan(current.Items); {
	case c.MembersOnly:
		c = c.membersOf(current)
	case staysOnPlan && c.From.BilledMembers != current.BilledMembers:
		// A renewal, or a write for the members, has come in between.
		c = c.withPaidMembers(current.BilledMembers)
	case staysOnPlan && c.KeepSeats && current.keepsFreedSeats(true):
		// The change may have been decided in a trial that has been paid for since.
		c = c.keepingSeats(current.BilledMembers)
	}
	if c.isOvertaken(current.Items) {
		return Change{}, Refuse(SeatsChanged).Because(ReasonSubscription)
	}
	if err := current.CheckRestrictions(c); err != nil {
		return Change{}, err
	}
	switch {
	case current.Has(RestrictionPausedCollection):
		c.Proration = NotProrated // The time that passes is not being paid for.
	case !current.Status.Unpaid() || c.Proration == NotProrated || c.Equal(current.Items):
	case !c.MembersOnly:
		return Change{}, Refuse(SubscriptionPastDue)
	case c.BilledMembers < current.BilledMembers:
		c.Proration = NotProrated
	}
	return c, nil
}

// membersOf returns a change of members as it applies to the current state, whose plan, add-ons and pending
// downgrade it leaves as they are. If the members were counted for another plan, it changes nothing, and the
// next read of Stripe has them counted again.
func (c Change) membersOf(current BillingState) Change {
	if c.Plan != "" && current.Plan != c.Plan {
		c.Items, c.Next = current.Items, current.Next
		return c
	}
	// forPlan returns the items with the number of members that the change has for their plan.
	forPlan := func(items Items, otherwise int) Items {
		items.BilledMembers = otherwise
		if c.Next != nil && c.Next.Plan == items.Plan {
			items.BilledMembers = c.Next.BilledMembers
		}
		return items
	}
	adapted := c
	adapted.Items, adapted.Next = forPlan(current.Items, c.BilledMembers), nil
	if downgrade := current.Downgrade(); downgrade != nil {
		adapted.Next = new(forPlan(*downgrade, downgrade.BilledMembers))
	}
	if current.keepsFreedSeats(c.KeepSeats) {
		return adapted.keepingSeats(current.BilledMembers)
	}
	return adapted
}

// samePlan reports whether both have the same plan and interval.
func (i Items) samePlan(other Items) bool {
	return i.Plan == other.Plan && i.Interval == other.Interval
}

// withPaidMembers returns the change with the members that are paid for now. Its own count would bring back seats
// that nobody pays for, or drop some that are paid for and have them charged again.
func (c Change) withPaidMembers(paid int) Change {
	c.BilledMembers = paid
	if !c.IsDowngrade() && c.AtRenewal().BilledMembers >= paid {
		c.Next = nil
	}
	return c
}

// changesNothing reports whether the subscription is already as the change would leave it.
func (c Change) changesNothing(current BillingState) bool {
	return c.Equal(current.Items) && sameItems(c.Next, current.Next) && !c.EndTrial
}

// isOvertaken reports whether something else has changed the plan, the interval or the add-ons since the
// change was decided on. Making it all the same would undo that, and what was paid for it.
func (c Change) isOvertaken(current Items) bool {
	if c.From == nil || c.Equal(current) {
		return false
	}
	current.BilledMembers = c.From.BilledMembers
	return !current.Equal(*c.From)
}

// OnlyAdds reports whether the change keeps everything that is billed now, and so cannot earn a credit.
func (c Change) OnlyAdds(current Items) bool {
	return c.samePlan(current) && c.BilledMembers >= current.BilledMembers && !current.addsAddOns(c.Items)
}

// AfterWriteOff adapts a change that does more than add to a period whose invoice was written off, and so was
// never paid. Only an upgrade that is billed at once is still prorated.
func (c Change) AfterWriteOff(current Items) Change {
	if c.Interval != current.Interval || c.Proration == OnNextInvoice {
		c.Proration = NotProrated
	}
	return c
}

// RequestedChange is a Change that someone asked for. It is stored on the subscription until Stripe has
// made or refused it.
type RequestedChange struct {
	Change
	// Renewal is set if the request is to cancel or to resume. The Change then leaves the items as they are.
	Renewal *Renewal `json:"renewal,omitempty"`
	// Release is set if the request is to release add-ons.
	Release *SeatCount `json:"release,omitempty"`
	Request Request    `json:"request"`
	// Settled is true once Stripe has made or refused the change. The next ApplyStripeState then
	// removes the change.
	Settled bool `json:"applied"`
}

// EndedWithout reports whether the subscription has ended without the change having been made.
// Stripe's last state must already be applied to s. Only that state can tell, because an attempt whose
// response was lost may have made the change.
func (c *RequestedChange) EndedWithout(s *Subscription, now time.Time) bool {
	if c == nil || c.Settled || s.Status.Running() {
		return false
	}
	if c.Renewal != nil {
		return !c.Renewal.Cancel // A subscription that has ended is as good as cancelled.
	}
	return !c.Equal(s.Items) || !sameItems(c.Next, s.Next) || (c.EndTrial && s.billedStanding(now).TrialLapsed)
}

// UnpaidChange is a change of plan that Stripe holds back until the payer has confirmed its payment with
// their bank. It gives nothing and blocks nothing meanwhile. It is stored as JSON.
type UnpaidChange struct {
	Items
	// Op is the operation id of the request for the change.
	Op       string    `json:"op"`
	OpenedAt time.Time `json:"opened_at"`
	// InvoiceID and PaymentURL are empty until Stripe has been read again.
	InvoiceID  string `json:"invoice_id"`
	PaymentURL string `json:"payment_url"`
	// Withdrawn is true if the invoice must be voided, because someone who may have its URL has lost their rights.
	Withdrawn bool `json:"withdrawn,omitempty"`
}

// updatedBy returns the change with the invoice that Stripe's state shows. It returns nil once that
// invoice has been paid or voided.
func (u *UnpaidChange) updatedBy(state StripeState) *UnpaidChange {
	if u == nil || state.CustomerUnknown {
		return u
	}
	if state.Pending == nil || (u.InvoiceID != "" && u.InvoiceID != state.Pending.InvoiceID) {
		return nil
	}
	updated := *u
	updated.InvoiceID, updated.PaymentURL = state.Pending.InvoiceID, state.Pending.URL
	return &updated
}
