package catalog

import (
	"slices"
	"strings"
	"unicode"
)

// seatPrice is the price of one kind of seat that a plan sells.
type seatPrice struct {
	*Price
	// what names the kind in a problem.
	what string
}

func listSeatPrices(plan *Plan) (seats []seatPrice) {
	for _, addOn := range plan.AddOns {
		seats = append(seats, seatPrice{&addOn.Price, "an add-on"})
	}
	if plan.PerMember != nil {
		seats = append(seats, seatPrice{&plan.PerMember.Price, "per_member"})
	}
	return seats
}

// checkPrices reports whether the prices of a plan and of its seats are valid. They must all have the same
// intervals, because Stripe bills all the items of a subscription at one interval.
func (r *report) checkPrices(plan *Plan) bool {
	seats := listSeatPrices(plan)
	ok := r.checkIntervals(&plan.Price) && !r.invalid[&plan.AddOns] && !r.invalid[&plan.PerMember]
	for _, seat := range seats {
		if len(seat.Amounts) == 0 {
			r.reject(&seat.Amounts, "%s needs prices, such as {month: 800}", seat.what)
		}
		ok = r.checkIntervals(seat.Price) && ok
	}
	if !ok {
		return false // A price that has been reported cannot be compared with the others.
	}
	for _, seat := range seats {
		switch got, want := seat.Intervals(), plan.Intervals(); {
		case slices.Equal(got, want):
			continue
		case plan.SellsOnlySeats():
			r.add(&seat.Amounts, "%s needs prices for the same intervals as the other seats of plan %q: %v, not %v", seat.what, plan.Key, want, got)
		default:
			r.add(&seat.Amounts, "%s needs prices for the same intervals as plan %q: %v, not %v", seat.what, plan.Key, want, got)
		}
		ok = false
	}
	return ok
}

// checkIntervals reports whether every interval of a price is known, and has an amount that could be decoded.
func (r *report) checkIntervals(price *Price) bool {
	for interval := range price.Amounts {
		location := mapEntry{&price.Amounts, string(interval)}
		if interval != Month && interval != Year {
			r.addAt(r.lines[location], "%s", DescribeUnknown("interval", string(interval), []string{string(Month), string(Year)}))
			r.invalid[location] = true
		}
		if r.invalid[location] {
			r.invalid[&price.Amounts] = true
		}
	}
	return !r.invalid[&price.Amounts]
}

// checkOwnStripePrices checks that it is clear what a plan's stripe_prices bill. On a plan without a price
// of its own, they bill its one kind of seat.
func (r *report) checkOwnStripePrices(plan *Plan) {
	if len(plan.StripePrices) == 0 || len(plan.Amounts) > 0 {
		return
	}
	switch kinds := len(listSeatPrices(plan)); {
	case kinds == 0:
		r.add(&plan.StripePrices, "plan %q lists stripe_prices, so it needs prices too", plan.Key)
	case kinds > 1:
		r.add(&plan.StripePrices, "plan %q has no prices of its own and sells %d kinds of seat: list each of its stripe_prices under the add-on or per_member that it bills", plan.Key, kinds)
	}
}

// checkNeverFree refuses a plan that can cost nothing where a lower bill waits for the period's end. Stripe
// starts a new period when a subscription stops being free, so taking the change back would bill the payer twice.
func (r *report) checkNeverFree(p *Program, plan *Plan) {
	if !slices.ContainsFunc(plan.Intervals(), func(interval Interval) bool { return canCostNothing(p, plan, interval) }) {
		return
	}
	const cause = "plan %q can cost 0, which %s rules out because Stripe starts a new period when a subscription stops being free: " +
		"for a free plan, use default: true and no prices"
	switch m := plan.PerMember; {
	case m != nil && m.OnDecrease == DecreaseNextPeriod:
		r.add(&m.OnDecrease, cause, plan.Key, "on_decrease: next_period")
	case p.Downgrades == DowngradeAtPeriodEnd:
		r.add(&plan.Amounts, cause, plan.Key, "downgrades: period_end")
	}
}

// canCostNothing reports whether the smallest subscription to a plan is free. A plan that sells only seats
// always bills at least one.
func canCostNothing(p *Program, plan *Plan, interval Interval) bool {
	if plan.Amounts[interval] > 0 {
		return false
	}
	if m := plan.PerMember; m != nil {
		owner := p.Role(Owner)
		billsOwner := owner != nil && owner.Pool == m.Pool && m.Included == 0
		return m.Amounts[interval] == 0 || !plan.SellsOnlySeats() && m.Minimum == 0 && !billsOwner
	}
	return !plan.SellsOnlySeats() || slices.ContainsFunc(plan.AddOns, func(a *AddOn) bool { return a.Amounts[interval] == 0 })
}

// checkStripePrices checks that each id under stripe_prices looks like a price id and is listed
// only once in the catalog, so that a price on a subscription matches only one item.
func (r *report) checkStripePrices(c *Catalog) {
	firstLine := map[string]int{}
	check := func(price *Price) {
		for i, id := range price.StripePrices {
			location := &price.StripePrices[i]
			switch first, seen := firstLine[id]; {
			case strings.HasPrefix(id, "prod_"), strings.ContainsFunc(id, unicode.IsSpace):
				r.add(location, "%q is not the id of a Stripe price, which looks like price_1Abc", id)
			case seen:
				r.add(location, "Stripe price %q is already listed on line %d", id, first)
			default:
				firstLine[id] = r.lines[location]
			}
		}
	}
	for _, program := range c.Programs {
		for _, plan := range program.Plans {
			check(&plan.Price)
			for _, seat := range listSeatPrices(plan) {
				check(seat.Price)
			}
		}
	}
}
