package catalog

import (
	"slices"
	"strings"
)

// maxTrialDays is the longest trial that Stripe allows.
const maxTrialDays = 730

func (r *report) checkPlan(p *Program, plan *Plan) {
	r.checkNotZero("groups", &plan.Groups)
	if plan.Groups.Exceeds(1) && p.SubscriptionPer == PerGroup {
		r.reject(&plan.Groups, "plan %q cannot cover several groups: with subscription_per: group, set max_owned_groups instead", plan.Key)
		plan.Groups = 1 // The other checks then find nothing more to say about it.
	}
	r.checkSeats(p, plan)
	r.checkLimitsAndSlots(p, plan)
	if plan.Default && !r.checkDefaultPlan(p, plan) {
		return
	}
	r.checkAddOns(p, plan)
	r.checkPerMember(p, plan)
	pricesOK := r.checkPrices(plan)
	if pricesOK {
		r.checkOwnStripePrices(plan)
		r.checkNeverFree(p, plan)
	}
	if !r.checkRange("trial_days", &plan.TrialDays, 0, maxTrialDays) {
		return
	}
	if plan.TrialDays > 0 && pricesOK && !plan.ForSale() {
		r.add(&plan.TrialDays, "plan %q has no prices, so it is given by grant only and cannot have a trial", plan.Key)
	}
	if plan.TrialDays == 0 && !plan.TrialCardRequired {
		r.add(&plan.TrialCardRequired, "trial_card_required: false needs a trial, and plan %q has no trial_days", plan.Key)
	}
}

// checkDefaultPlan reports whether the plan is the program's only default plan, and has nothing to bill.
func (r *report) checkDefaultPlan(p *Program, plan *Plan) bool {
	if first := p.DefaultPlan(); first != plan {
		r.add(&plan.Default, "plan %q cannot be the default: plan %q already is, on line %d", plan.Key, first.Key, r.lines[&first.Default])
		return false
	}
	var names []string
	var locations []any
	for _, field := range []struct {
		name     string
		location any
		present  bool
	}{
		{"prices", &plan.Amounts, len(plan.Amounts) > 0},
		{"stripe_prices", &plan.StripePrices, len(plan.StripePrices) > 0},
		{"per_member", &plan.PerMember, plan.PerMember != nil},
		{"add_ons", &plan.AddOns, len(plan.AddOns) > 0},
		{"trial_days", &plan.TrialDays, plan.TrialDays > 0},
	} {
		if field.present {
			names, locations = append(names, field.name), append(locations, field.location)
		}
	}
	if len(names) > 0 {
		r.add(locations[0], "plan %q is the default, so it is free and cannot have %s", plan.Key, strings.Join(names, " or "))
	}
	return len(names) == 0
}

func (r *report) checkSeats(p *Program, plan *Plan) {
	if !checkReferences(r, &plan.Seats, "pool", Keys(p.Pools)) {
		return
	}
	owner := p.Role(Owner)
	if owner == nil {
		return
	}
	if p.Pool(owner.Pool) != nil && plan.Seats[owner.Pool] == 0 {
		r.checkOwnerBuysSeat(p, plan, owner.Pool)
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

// checkOwnerBuysSeat checks a plan that includes no seat in the owner's pool. Only a plan that has no price of
// its own may do so, if it sells that seat as an add-on.
func (r *report) checkOwnerBuysSeat(p *Program, plan *Plan, pool string) {
	location := mapEntry{&plan.Seats, pool}
	// An add-on whose role is unknown is reported elsewhere, and may have been meant for this pool.
	seatsOwner := func(a *AddOn) bool { return p.Role(a.Role) == nil || p.Role(a.Role).Pool == pool }
	switch {
	case len(plan.Amounts) > 0, len(plan.AddOns) == 0:
		r.reject(location, "plan %q needs at least 1 seat in pool %q, for the owner", plan.Key, pool)
	case !slices.ContainsFunc(plan.AddOns, seatsOwner):
		r.reject(location, "plan %q cannot seat the owner: it needs a seat in pool %q, or an add-on for a role of that pool", plan.Key, pool)
	}
}

func (r *report) checkAddOns(p *Program, plan *Plan) {
	if len(plan.AddOns) > 0 && plan.Groups.Exceeds(1) {
		r.add(&plan.AddOns, "plan %q covers several groups, so it cannot sell add-ons: one payment would seat someone in each", plan.Key)
	}
	for _, addOn := range plan.AddOns {
		r.checkNotZero("max", &addOn.Max)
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
	checkChoice(r, "on_decrease", &m.OnDecrease, DecreaseProrate, DecreaseNextPeriod)
	if !r.checkReference(&m.Pool, "pool", m.Pool, Keys(p.Pools)) || r.invalid[&plan.Seats] || r.invalid[mapEntry{&plan.Seats, m.Pool}] {
		return
	}
	seats := plan.Seats[m.Pool]
	if seats == Unlimited || plan.Groups == Unlimited {
		return
	}
	switch most := max(0, int(seats)-m.Included) * max(1, int(plan.Groups)); {
	case most == 0 && !plan.Groups.Exceeds(1):
		r.add(&m.Included, "per_member includes %d of the %d seats in pool %q, so it would bill nobody", m.Included, seats, m.Pool)
	case m.Minimum > most:
		r.add(&m.Minimum, "the minimum of %d is above the limit: plan %q has %d seats to bill in pool %q", m.Minimum, plan.Key, most, m.Pool)
	}
}

func (r *report) checkLimitsAndSlots(p *Program, plan *Plan) {
	if checkReferences(r, &plan.Limits, "meter", Keys(p.Meters)) {
		for _, meter := range p.Meters {
			if _, ok := plan.Limits[meter.Key]; !ok {
				r.add(&plan.Limits, `plan %q needs a limit for meter %q: a number or "unlimited"`, plan.Key, meter.Key)
			}
		}
	}
	checkReferences(r, &plan.Slots, "service", Keys(p.Services))
	for _, service := range p.Services {
		if _, ok := plan.Slots[service.Key]; ok && service.Default {
			r.add(mapEntry{&plan.Slots, service.Key}, "service %q is given by default, so it cannot have slots", service.Key)
		}
	}
}

// checkReferences reports whether every key of values is one of the known names. It records a
// problem for each key that is not, and then marks the map as invalid.
func checkReferences[V any](r *report, values *map[string]V, what string, known []string) bool {
	ok := true
	for key := range *values {
		ok = r.checkReference(mapEntry{values, key}, what, key, known) && ok
	}
	if !ok {
		r.invalid[values] = true
	}
	return ok
}
