package catalog

import (
	"cmp"
	"maps"
	"slices"
)

// checkEntitlements checks that every plan gives each of the program's entitlements a value, and that all
// give it the same kind of value.
func (r *report) checkEntitlements(p *Program) {
	if len(p.Entitlements) == 0 {
		r.collectEntitlements(p)
	}
	checkEntries(r, "entitlement", p.Entitlements)
	for _, plan := range p.Plans {
		checkReferences(r, &plan.Entitlements, "entitlement", Keys(p.Entitlements))
	}
	for _, entitlement := range p.Entitlements {
		if keyPattern.MatchString(entitlement.Key) {
			r.checkValues(p, entitlement.Key)
		}
	}
}

// collectEntitlements fills p.Entitlements with the keys that the plans use, in the file's order. It leaves
// out a key that looks like a misspelling of one that its plan lacks, so that it is reported as unknown.
func (r *report) collectEntitlements(p *Program) {
	for _, plan := range p.Plans {
		location := func(key string) mapEntry { return mapEntry{&plan.Entitlements, key} }
		lacking := slices.DeleteFunc(Keys(p.Entitlements), func(key string) bool { return r.isSet(location(key)) })
		inFileOrder := func(a, b string) int { return cmp.Compare(r.order[location(a)], r.order[location(b)]) }
		for _, key := range slices.SortedFunc(maps.Keys(plan.Entitlements), inFileOrder) {
			if find(p.Entitlements, key) != nil || findClosest(key, lacking) != "" {
				continue
			}
			entitlement := &Entitlement{Entry{Key: key}}
			r.lines[&entitlement.Key] = r.lines[location(key)]
			p.Entitlements = append(p.Entitlements, entitlement)
		}
	}
}

// checkValues checks the value that each plan gives one entitlement. The first plan decides its kind.
func (r *report) checkValues(p *Program, key string) {
	var first *Plan
	for _, plan := range p.Plans {
		location := mapEntry{&plan.Entitlements, key}
		switch value, ok := plan.Entitlements[key]; {
		case !ok:
			r.add(location, `plan %q needs a value for entitlement %q: true, false, a number or "unlimited"`, plan.Key, key)
		case r.invalid[location]:
		case first == nil:
			first = plan
		case value.IsBool != first.Entitlements[key].IsBool:
			r.add(location, "entitlement %q must be %s on plan %q, as it is on plan %q", key, first.Entitlements[key].kind(), plan.Key, first.Key)
		}
	}
}

// kind describes the values that are of the same kind as v.
func (v Value) kind() string {
	if v.IsBool {
		return "true or false"
	}
	return `a number or "unlimited"`
}
