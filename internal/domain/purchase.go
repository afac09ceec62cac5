package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// PurchaseStatus is the status of a purchase.
type PurchaseStatus string

// The statuses. The first two are open.
const (
	PurchaseProcessing     PurchaseStatus = "processing"
	PurchaseRequiresAction PurchaseStatus = "requires_action"
	PurchasePaid           PurchaseStatus = "paid"
	PurchaseFailed         PurchaseStatus = "failed"
	PurchaseCanceled       PurchaseStatus = "canceled"
)

// Open reports whether a purchase in this status may still be paid.
func (s PurchaseStatus) Open() bool { return s == PurchaseProcessing || s == PurchaseRequiresAction }

// purchaseLifetime is how long Stripe keeps a pending update.
const purchaseLifetime = 23 * time.Hour

// Purchase is one purchase of add-on seats.
type Purchase struct {
	ID             string
	SubscriptionID string
	GroupID        string
	// InvitationID is the invitation that waits for the seat, if any.
	InvitationID string
	Role         string
	Quantity     int
	// TargetQuantity is the quantity that the add-on will have once the purchase is paid. It is set
	// from a fresh read of Stripe before the first attempt, so every attempt asks for the same absolute
	// number.
	TargetQuantity int
	ProrationDate  *time.Time
	Status         PurchaseStatus
	// UnpaidReason is set as soon as the purchase is to end unpaid. The purchase stays open until
	// Stripe confirms that it can no longer be paid.
	UnpaidReason UnpaidReason
	InvoiceID    string
	PaymentURL   string
	ExpiresAt    time.Time
	CreatedAt    time.Time
}

// NewPurchase returns a purchase that has yet to be charged.
func (s *Snapshot) NewPurchase(id, role string, quantity int) Purchase {
	return Purchase{
		ID: id, SubscriptionID: s.Subscription.ID, GroupID: s.Group.ID, Role: role, Quantity: quantity,
		Status: PurchaseProcessing, ExpiresAt: s.Now.Add(purchaseLifetime), CreatedAt: s.Now,
	}
}

// ApplyStripeState updates the purchase from Stripe's state. Stripe responds with 200 even when the
// card is declined, so the purchase counts as paid only when the subscription's items include it.
func (p *Purchase) ApplyStripeState(state StripeState) {
	if state.CustomerUnknown {
		// A purchase that may have been sent stays open, because it may be paid in the right Stripe account.
		if p.TargetQuantity == 0 {
			p.Status, p.UnpaidReason = PurchaseFailed, UnpaidCustomerUnknown
		}
		return
	}
	if p.TargetQuantity > 0 && state.AddOns[p.Role] >= p.TargetQuantity {
		p.Status, p.UnpaidReason, p.PaymentURL = PurchasePaid, "", ""
		return
	}
	if pending := state.Pending; p.TargetQuantity > 0 && pending != nil && pending.AddOns[p.Role] == p.TargetQuantity {
		p.InvoiceID = pending.InvoiceID
		if pending.Declined {
			p.Abandon(UnpaidDeclined)
		}
		if p.UnpaidReason == "" {
			p.Status, p.PaymentURL = PurchaseRequiresAction, pending.URL
		}
		return
	}

	// From here on, Stripe has no pending payment for this purchase. If it had one before, that has
	// expired or was voided.
	if p.InvoiceID != "" {
		p.Abandon(UnpaidExpired)
	}
	if state.Status != StatusActive {
		p.Abandon(UnpaidCanceled)
	}
	switch {
	case p.UnpaidReason == UnpaidCanceled || p.UnpaidReason == UnpaidExpired:
		p.Status, p.PaymentURL = PurchaseCanceled, ""
	case p.UnpaidReason != "":
		p.Status, p.PaymentURL = PurchaseFailed, ""
	case p.TargetQuantity == 0:
		p.TargetQuantity = state.AddOns[p.Role] + p.Quantity
	}
}

// Abandon marks the purchase to end unpaid. If it is marked already, the first reason is kept.
func (p *Purchase) Abandon(reason UnpaidReason) {
	if p.UnpaidReason == "" {
		p.UnpaidReason = reason
	}
}

// Refusal returns the refusal for a purchase that has failed, and nil for any other.
func (p *Purchase) Refusal() error {
	if p.Status != PurchaseFailed {
		return nil
	}
	return p.UnpaidReason.Refusal()
}

// SeatCount is a quantity of the add-on for one role, to buy or to release.
type SeatCount struct {
	Role     string `json:"role"`
	Quantity int    `json:"quantity"`
}

// CheckPurchase returns the change that buying add-ons would make.
func (s *Snapshot) CheckPurchase(a *BillingAccount, want SeatCount, limits Limits) (Change, error) {
	if err := s.RequireManagerOrBilling(); err != nil {
		return Change{}, err
	}
	if err := CheckRange("quantity", want.Quantity, 1, limits.SeatsPerPurchase); err != nil {
		return Change{}, err
	}
	if err := s.checkSale(want, a.Purchase != nil); err != nil {
		return Change{}, err
	}
	billed := s.Subscription.BillingState
	return billed.keepingNext(billed.WithAddOnsBought(want.Role, billed.AddOns[want.Role]+want.Quantity)), nil
}

// WithAddOnsBought returns the change that raises the quantity of a role's add-on to target, and charges
// for that at once.
func (i Items) WithAddOnsBought(role string, target int) Change {
	return Change{Items: i.withAddOns(role, target), Proration: AtOnce}
}

// checkSale refuses if the wanted add-ons cannot be bought now.
func (s *Snapshot) checkSale(want SeatCount, purchaseOpen bool) error {
	roleKey := want.Role
	role, err := addOnRole(s.Program, roleKey)
	if err != nil {
		return err
	}
	seats, terms := s.Seats(role), s.Terms()
	if err := seats.requireOpen(); err != nil {
		return err
	}
	plan := s.Program.Plan(terms.Billed.Plan)
	switch {
	case terms.onlyGranted():
		return s.refuseNotBilled()
	case terms.OnDefaultPlan:
		return s.requireBilled(purchaseOpen)
	case plan == nil:
		return seats.refuse(UpgradeRequired)
	case plan.AddOn(roleKey) == nil && terms.FromGrant:
		return s.refuse(UpgradeRequired) // Only the plan that is billed can sell add-ons.
	case plan.AddOn(roleKey) == nil:
		return NotOneOf("role", catalog.Keys(plan.AddOns))
	case terms.Billed.Status == StatusTrialing:
		return s.refuse(TrialActive)
	}
	if err := s.requireAddOnsChangeable(purchaseOpen); err != nil {
		return err
	}
	billed := s.Subscription.BillingState
	if most := plan.AddOn(roleKey).Max; !most.Allows(billed.AddOns[roleKey] + want.Quantity) {
		return &Error{Code: SeatLimitReached, Reason: ReasonMaxAddOns, Program: s.Program.Key, Used: new(billed.AddOns[roleKey]), Limit: most.Count()}
	}
	return billed.CheckRestrictions(billed.WithAddOnsBought(roleKey, billed.AddOns[roleKey]+1))
}

// requireAddOnsChangeable refuses if add-ons can be neither bought nor released now.
func (s *Snapshot) requireAddOnsChangeable(purchaseOpen bool) error {
	if err := s.requireBilled(purchaseOpen); err != nil {
		return err
	}
	billed := s.Subscription.BillingState
	if change := s.Subscription.Change; change != nil && change.IsDowngrade() {
		billed.Next = change.Next
	}
	return billed.RequireNoDowngrade()
}

// CheckRelease returns the change that releases add-ons. It refuses if their seats are in use.
func (s *Snapshot) CheckRelease(a *BillingAccount, want SeatCount) (Change, error) {
	if err := s.RequireManagerOrBilling(); err != nil {
		return Change{}, err
	}
	role, err := addOnRole(s.Program, want.Role)
	if err != nil {
		return Change{}, err
	}
	if err := s.requireAddOnsChangeable(a.Purchase != nil); err != nil {
		return Change{}, err
	}
	items := s.Subscription.Items
	if items.AddOns[role.Key] == 0 {
		return Change{}, Invalid("role", ReasonNoAddOn)
	}
	if err := CheckRange("quantity", want.Quantity, 1, items.AddOns[role.Key]); err != nil {
		return Change{}, err
	}
	if seats := s.Seats(role); !seats.Limit.Allows(seats.Taken() + want.Quantity) {
		return Change{}, seats.refuse(SeatsInUse).Because(ReasonRelease)
	}
	items = items.withAddOns(role.Key, items.AddOns[role.Key]-want.Quantity)
	for _, over := range a.poolsOver(s.Terms().Allowance.billing(items)) {
		if over.Pool == role.Pool {
			// The seats are in use in another of the subscription's groups.
			return Change{}, s.refuse(SeatsInUse).Because(ReasonRelease)
		}
	}
	if items.billNothing(s.Program.Plan(items.Plan)) {
		return Change{}, s.refuse(SeatsInUse).Because(ReasonLastSeat)
	}
	change := s.Subscription.keepingNext(Change{Items: items, Proration: OnNextInvoice})
	return change, s.Subscription.CheckRestrictions(change)
}

// addOnRole returns the role if any of the program's plans sells an add-on for it.
func addOnRole(p *catalog.Program, key string) (*catalog.Role, error) {
	var sold []string
	for _, role := range p.Roles {
		for _, plan := range p.Plans {
			if plan.AddOn(role.Key) == nil {
				continue
			}
			if role.Key == key {
				return role, nil
			}
			sold = append(sold, role.Key)
			break
		}
	}
	return nil, NotOneOf("role", sold)
}
