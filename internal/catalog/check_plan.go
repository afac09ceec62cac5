package catalog

import (
	"slices"
	"strings"
	"unicode"
)

// maxTrialDays is the longest trial that Stripe allows.
const maxTrialDays = 730

func (r *report) checkPlan(p *Program, plan *Plan) {
	r.checkIntervals(&plan.Price)
	if plan.Groups == 0 {
		r.add(&plan.Groups, "groups must be at least 1")
	}
	r.checkRange("trial_days", &plan.TrialDays, 0, maxTrialDays)
	if !plan.ForSale() && !r.invalid[&plan.Amounts] {
		if plan.TrialDays > 0 {
			r.add(&plan.TrialDays, "plan %q has no prices, so it is given by grant only and cannot have a trial", plan.Key)
		}
		if len(plan.StripePrices) > 0 {
			r.add(&plan.StripePrices, "plan %q lists stripe_prices, so it needs prices too", plan.Key)
		}
	}
	r.checkSeats(p, plan)
	r.checkAddOns(p, plan)
	r.checkPerMember(p, plan)
	r.checkLimitsAndSlots(p, plan)
}

func (r *report) checkSeats(p *Program, plan *Plan) {
	if !r.checkReferences(&plan.Seats, "pool", Keys(p.Pools)) {
		return
	}
	owner := p.Role(Owner)
	if owner == nil {
		return
	}
	sold := plan.SellsOnlySeats() && slices.ContainsFunc(plan.AddOns, func(a *AddOn) bool { return p.Role(a.Role) != nil && p.Role(a.Role).Pool == owner.Pool })
	if p.Pool(owner.Pool) != nil && plan.Seats[owner.Pool] == 0 && !sold {
		r.add(mapEntry{&plan.Seats, owner.Pool}, "plan %q needs at least 1 seat in pool %q, for the owner", plan.Key, owner.Pool)
	}
	if !p.Features.OnePairingPerPerson {
		return
	}
	people := 0
	if owner.Pool == "" {
		people = 1
	}
	for _, seats := range plan.Seats {
		people += int(seats)
		if seats == Unlimited || people > 2 {
			r.add(&plan.Seats, "one_link_per_person allows 2 people, the owner included, and plan %q seats more", plan.Key)
			break
		}
	}
	if len(plan.AddOns) > 0 || plan.Groups.Exceeds(1) {
		r.add(plan, "one_link_per_person rules out add-ons and several groups, which plan %q has", plan.Key)
	}
}

func (r *report) checkAddOns(p *Program, plan *Plan) {
	if len(plan.AddOns) > 0 && plan.Groups.Exceeds(1) {
		r.add(&plan.AddOns, "plan %q covers several groups, so it cannot sell add-ons: one payment would seat someone in each", plan.Key)
	}
	for _, addOn := range plan.AddOns {
		r.checkExtraPrice("an add-on", &addOn.Price, plan)
		if !r.checkReference(&addOn.Role, "role", addOn.Role, Keys(p.Roles)) {
			continue
		}
		switch pool := p.Role(addOn.Role).Pool; {
		case addOn.Role == Owner:
			r.add(&addOn.Role, "an add-on is for a role that can be invited, which the owner cannot")
		case plan.AddOn(addOn.Role) != addOn:
			r.add(&addOn.Role, "plan %q already has an add-on for role %q", plan.Key, addOn.Role)
		case pool == "":
			r.add(&addOn.Role, "role %q takes no seat, so an add-on for it would buy nothing", addOn.Role)
		case plan.Seats[pool] == Unlimited:
			r.add(&addOn.Role, "pool %q is unlimited on plan %q, so an add-on would buy nothing", pool, plan.Key)
		case plan.PerMember != nil && plan.PerMember.Pool == pool:
			r.add(&addOn.Role, "pool %q is billed per member, so an add-on would charge twice for one seat", pool)
		}
	}
}

func (r *report) checkPerMember(p *Program, plan *Plan) {
	m := plan.PerMember
	if m == nil {
		return
	}
	r.checkExtraPrice("per_member", &m.Price, plan)
	if !r.checkReference(&m.Pool, "pool", m.Pool, Keys(p.Pools)) || r.invalid[&plan.Seats] || r.invalid[mapEntry{&plan.Seats, m.Pool}] {
		return
	}
	if seats := plan.Seats[m.Pool]; !plan.Groups.Exceeds(1) && !seats.Exceeds(Limit(m.Included)) {
		r.add(&m.Included, "per_member includes %d of the %d seats in pool %q, so it would bill nobody", m.Included, seats, m.Pool)
	}
}

// checkExtraPrice checks the price of an add-on or a per-member charge. It must have the same
// intervals as the plan, because Stripe bills all the items of a subscription at one interval.
func (r *report) checkExtraPrice(what string, price *Price, plan *Plan) {
	switch {
	case !r.checkIntervals(price), r.invalid[&plan.Amounts]:
		// One of the two prices has already been reported, so they cannot be compared.
	case !plan.ForSale():
		r.add(&price.Amounts, "plan %q has no prices, so it is given by grant only and %s cannot be billed", plan.Key, what)
	case !slices.Equal(price.Intervals(), plan.Intervals()):
		r.add(&price.Amounts, "%s needs prices for the same intervals as plan %q: %v, not %v", what, plan.Key, plan.Intervals(), price.Intervals())
	}
}

func (r *report) checkIntervals(price *Price) bool {
	for interval := range price.Amounts {
		if interval != Month && interval != Year {
			r.addAt(r.lines[mapEntry{&price.Amounts, string(interval)}], "%s", DescribeUnknown("interval", string(interval), []string{string(Month), string(Year)}))
			r.invalid[&price.Amounts] = true
		}
	}
	return !r.invalid[&price.Amounts]
}

func (r *report) checkLimitsAndSlots(p *Program, plan *Plan) {
	if r.checkReferences(&plan.Limits, "meter", Keys(p.Meters)) {
		for _, meter := range p.Meters {
			if _, ok := plan.Limits[meter.Key]; !ok {
				r.add(&plan.Limits, `plan %q needs a limit for meter %q: a number or "unlimited"`, plan.Key, meter.Key)
			}
		}
	}
	r.checkReferences(&plan.Slots, "service", Keys(p.Services))
	for _, service := range p.Services {
		if _, ok := plan.Slots[service.Key]; ok && service.Default {
			r.add(mapEntry{&plan.Slots, service.Key}, "service %q is given by default, so it cannot have slots", service.Key)
		}
	}
}

// checkReferences reports whether every key of limits is one of the known names. It records a
// problem for each key that is not, and then marks the map as invalid.
func (r *report) checkReferences(limits *map[string]Limit, what string, known []string) bool {
	ok := true
	for key := range *limits {
		ok = r.checkReference(mapEntry{limits, key}, what, key, known) && ok
	}
	if !ok {
		r.invalid[limits] = true
	}
	return ok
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
			for _, addOn := range plan.AddOns {
				check(&addOn.Price)
			}
			if plan.PerMember != nil {
				check(&plan.PerMember.Price)
			}
		}
	}
}
