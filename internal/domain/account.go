package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Account is a subscription with everything that it pays for, at one instant.
type Account struct {
	Program      *catalog.Program
	Subscription Subscription
	// Groups are the open ones, oldest first.
	Groups []Group
	// Purchase is the open one, or nil.
	Purchase *Purchase
	Now      time.Time
}

// BilledMembers is the quantity that a plan's per-member price should have.
func (a *Account) BilledMembers(planKey string) (n int) {
	plan := a.Program.Plan(planKey)
	if plan == nil || plan.PerMember == nil {
		return 0
	}
	for _, g := range a.Groups {
		n += max(0, inPool(a.Program, plan.PerMember.Pool, g.Headcount)-plan.PerMember.Included)
	}
	return n
}

// BillsPerMember reports whether joining or leaving can change a bill in the program.
func BillsPerMember(p *catalog.Program) bool {
	for _, plan := range p.Plans {
		if plan.PerMember != nil {
			return true
		}
	}
	return false
}

// Overflow is a pool with more members than seats.
type Overflow struct {
	Group *Group
	Pool  string
	Used  int
	Limit catalog.Limit
}

// Overflows lists the pools that those terms cannot hold.
func (a *Account) Overflows(terms Terms) []Overflow {
	var list []Overflow
	for i := range a.Groups {
		for _, pool := range a.Program.Pools {
			used, limit := inPool(a.Program, pool.Key, a.Groups[i].Headcount), terms.Limit(a.Program, pool.Key)
			if !limit.Holds(used) {
				list = append(list, Overflow{Group: &a.Groups[i], Pool: pool.Key, Used: used, Limit: limit})
			}
		}
	}
	return list
}

// Step is a write that Stripe is owed.
type Step string

// The steps. Each is safe to repeat, and each is followed by a new reading.
const (
	StepNone             Step = ""
	StepCancelDuplicates Step = "cancel_duplicates"
	StepVoidPayment      Step = "void_payment"
	StepCancel           Step = "cancel"
	StepCharge           Step = "charge"
	StepApplyChange      Step = "apply_change"
	StepFollowMembers    Step = "follow_members"
)

// NextStep says what must be written to Stripe next, given the reading that the account has just
// observed.
func (a *Account) NextStep(r Reading) Step {
	s := &a.Subscription
	switch {
	case len(r.Duplicates) > 0:
		return StepCancelDuplicates
	case a.Purchase != nil && a.Purchase.Ending != "":
		return StepVoidPayment
	case s.Status.Running() && (s.Closing || (len(a.Groups) == 0 && r.FromCheckout)):
		return StepCancel
	case len(a.Groups) == 0 && s.Status.Running():
		return StepNone // the host has subscribed a former payer itself, and may yet bring them in
	case s.Change != nil:
		return StepApplyChange
	case a.Purchase != nil && a.Purchase.InvoiceID == "":
		return StepCharge
	case a.Purchase != nil:
		return StepNone // any other write would discard the payment that Stripe is waiting for
	case s.Status.Running() && r.Plan != "" && a.billLagsMembers():
		return StepFollowMembers
	}
	return StepNone
}

// billLagsMembers reports that the per-member quantity must be set. If the only item that could be
// billing the members has an unknown price, adding ours beside it would charge for them twice.
func (a *Account) billLagsMembers() bool {
	s := &a.Subscription
	return s.BilledMembers != a.BilledMembers(s.Plan) && (s.BilledMembers > 0 || len(s.UnknownPrices) == 0)
}

// Following is the change that makes the bill follow the members and alters nothing else.
func (a *Account) Following() Change {
	order := a.Subscription.Order
	order.BilledMembers = a.BilledMembers(order.Plan)
	return Change{Order: order, Proration: OnNextInvoice}
}

// Scope is where the subscription belongs, down to its first group, by which operators look for it.
func (a *Account) Scope() Scope {
	if len(a.Groups) == 0 {
		return a.Subscription.Scope()
	}
	return a.Groups[0].Scope()
}
