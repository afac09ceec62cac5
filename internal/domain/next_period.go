package domain

import "github.com/seatshare/seatshare/internal/catalog"

// This file holds the rules for reductions that wait for the end of the period: a downgrade in a program with
// `downgrades: period_end`, and the seats that members free on a plan with `on_decrease: next_period`. Neither
// earns a credit, and what was paid for can be used until the renewal.

// Below reports whether the items are a reduction of the paid ones that can wait for the renewal: a lower
// plan, or fewer members on the same one.
func (i Items) Below(p *catalog.Program, paid Items) bool {
	if i.Interval != paid.Interval || p.Plan(i.Plan) == nil {
		return false
	}
	if i.Plan == paid.Plan {
		return i.BilledMembers < paid.BilledMembers
	}
	return p.Rank(p.Plan(i.Plan)) < p.Rank(p.Plan(paid.Plan))
}

// Downgrade returns what the renewal will bill if that is a lower plan, and otherwise nil.
func (b BillingState) Downgrade() *Items {
	if b.Next == nil || b.Next.Plan == b.Plan || !b.Status.Running() {
		return nil
	}
	return b.Next
}

// AtRenewal returns what the renewal will bill once the change is made.
func (c Change) AtRenewal() Items { return orElse(c.Next, c.Items) }

// IsDowngrade reports whether the change leaves a lower plan waiting for the renewal.
func (c Change) IsDowngrade() bool { return c.AtRenewal().Plan != c.Plan }

// defersChangeTo reports whether a change to the items waits for the renewal. It does not in a trial, where
// nothing has been paid, nor with a change of interval, which Stripe always bills at once.
func (b BillingState) defersChangeTo(p *catalog.Program, items Items) bool {
	if p.Downgrades != catalog.DowngradeAtPeriodEnd || b.Status != StatusActive || items.Plan == b.Plan || !items.Below(p, b.Items) {
		return false
	}
	for role := range b.AddOns {
		if p.Plan(b.Plan).AddOn(role) == nil {
			return false // An add-on that another plan left behind could not be put back.
		}
	}
	return true
}

// neverCredits reports whether the plan gives no credit for a member who leaves.
func neverCredits(p *catalog.Program, planKey string) bool {
	plan := p.Plan(planKey)
	return plan != nil && plan.PerMember != nil && plan.PerMember.OnDecrease == catalog.DecreaseNextPeriod
}

// keepsFreedSeats reports whether a seat that a member frees now stays paid for until the renewal. That is so
// if it is asked for, and whenever another reduction waits for the renewal already.
func (b BillingState) keepsFreedSeats(asked bool) bool {
	return b.Status != StatusTrialing && (asked || b.Next != nil)
}

// keepingSeats returns the change with no fewer billed members than are paid for. If it asked for fewer, that
// waits for the renewal.
func (c Change) keepingSeats(paid int) Change {
	if c.BilledMembers < paid {
		c.Next = new(c.AtRenewal())
		c.BilledMembers = paid
	}
	return c
}

// keepingNext returns a change of add-ons that leaves the members whom the renewal bills as they are.
func (b BillingState) keepingNext(c Change) Change {
	if b.Next != nil {
		c.BilledMembers = b.Next.BilledMembers
	}
	return c.keepingSeats(b.BilledMembers)
}

// RequireNoDowngrade refuses to buy or release add-ons while a downgrade is pending. They would be billed at
// the lower plan's prices, for time on the higher one.
func (b BillingState) RequireNoDowngrade() error {
	if b.Downgrade() != nil {
		return Refuse(UnsupportedSubscription).Because(ReasonPendingChange)
	}
	return nil
}

func sameItems(a, b *Items) bool { return a == b || (a != nil && b != nil && a.Equal(*b)) }

// CountUpdates returns how many updates in Stripe a change of members takes. If it bills more of them while a
// reduction waits, the lines are raised to what was paid for, changed, and lowered again.
func (c Change) CountUpdates(current BillingState) int {
	if current.Next != nil && c.BilledMembers > current.BilledMembers {
		return 3
	}
	return 1
}
