package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
)

// demoChoice is the part of the catalog that the demo plays: the plan that the owner buys, and the role of the
// one person who joins.
type demoChoice struct {
	program api.Program
	plan    api.Plan
	role    api.Role
}

// choose looks up what the flags name, and picks the rest so that the story can be played to its end.
func (c *demoCommand) choose(programs []api.Program) (choice demoChoice, err error) {
	choice.program, err = pick("program", c.Program, programs, func(p api.Program) string { return p.Key },
		func(p api.Program) bool { return p.UnlinkWord == nil })
	if err != nil {
		return choice, err
	}
	invitable := slices.DeleteFunc(slices.Clone(choice.program.Roles), func(r api.Role) bool { return r.Key == catalog.Owner })
	choice.role, err = pick("role", c.Role, invitable, func(r api.Role) string { return r.Key },
		func(r api.Role) bool { return r.Pool != nil && !r.Manager && !r.Billing })
	if err != nil {
		return choice, err
	}
	forSale := slices.DeleteFunc(slices.Clone(choice.program.Plans), func(p api.Plan) bool { return !p.ForSale })
	if len(forSale) == 0 {
		return choice, fmt.Errorf("program %q sells no plan, so the demo has nothing to buy", choice.program.Key)
	}
	choice.plan, err = pick("plan for sale", c.Plan, forSale, func(p api.Plan) string { return p.Key }, func(p api.Plan) bool {
		with := demoChoice{choice.program, p, choice.role}
		return with.missingSeats() == 0 || with.addOnRole() != ""
	})
	return choice, err
}

// pick returns the entry with the wanted key. If none is wanted, it returns the first that suits, or else the
// first. The list must not be empty.
func pick[T any](what, wanted string, list []T, key func(T) string, suits func(T) bool) (T, error) {
	if wanted == "" {
		return list[max(0, slices.IndexFunc(list, suits))], nil
	}
	var known []string
	for _, entry := range list {
		if key(entry) == wanted {
			return entry, nil
		}
		known = append(known, key(entry))
	}
	return list[0], errors.New(catalog.DescribeUnknown(what, wanted, known))
}

func findFirst[T any](list []T, match func(T) bool) (found T, ok bool) {
	if i := slices.IndexFunc(list, match); i >= 0 {
		return list[i], true
	}
	return found, false
}

func (c demoChoice) poolOf(roleKey string) string {
	role, _ := findFirst(c.program.Roles, func(r api.Role) bool { return r.Key == roleKey })
	return orEmpty(role.Pool)
}

// headcount returns how many of the two people take a seat in the pool.
func (c demoChoice) headcount(pool string) (n int) {
	for _, role := range []string{catalog.Owner, c.role.Key} {
		if c.poolOf(role) == pool {
			n++
		}
	}
	return n
}

// missingSeats returns how many more seats the role's pool needs than the plan includes.
func (c demoChoice) missingSeats() int {
	if c.role.Pool == nil {
		return 0
	}
	switch seats, listed := c.plan.Seats[*c.role.Pool]; {
	case !listed:
		return c.headcount(*c.role.Pool)
	case seats == nil:
		return 0
	default:
		return max(0, c.headcount(*c.role.Pool)-*seats)
	}
}

// addOnRole returns the role of the plan's first add-on for the role's pool, or "" if it has none.
func (c demoChoice) addOnRole() string {
	addOn, _ := findFirst(c.plan.AddOns, func(a api.AddOnPrices) bool { return c.poolOf(a.Role) == orEmpty(c.role.Pool) })
	return addOn.Role
}

// billedMembers returns how many of the two people the plan's per-member price charges for.
func (c demoChoice) billedMembers() int {
	if per := c.plan.PerMember; per != nil {
		return max(0, c.headcount(per.Pool)-per.Included)
	}
	return 0
}
