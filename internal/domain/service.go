package domain

import (
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
)

// ServiceCounts counts the members of a group who have each service.
type ServiceCounts map[string]int

// ServicesFor lists the keys of the services that a role may have.
func ServicesFor(p *catalog.Program, role string) []string {
	keys := []string{}
	for _, service := range p.Services {
		if slices.Contains(service.Roles, role) {
			keys = append(keys, service.Key)
		}
	}
	return keys
}

// Slots is how many members can have a service. Without a live plan, one that any plan counts has no
// slots. While a plan change is on its way to Stripe, the lower of both limits holds.
func (s *Snapshot) Slots(service string) catalog.Limit {
	terms := s.Terms()
	plan := s.Program.Plan(terms.Plan)
	if plan == nil || !terms.GivesAccess {
		if slices.ContainsFunc(s.Program.Plans, func(p *catalog.Plan) bool { return p.SlotsFor(service) != catalog.Unlimited }) {
			return 0
		}
		return catalog.Unlimited
	}
	return s.Subscription.capByPendingChange(terms, plan.SlotsFor(service), func(next Items) catalog.Limit {
		if plan := s.Program.Plan(next.Plan); plan != nil {
			return plan.SlotsFor(service)
		}
		return catalog.Unlimited
	})
}

// AssignServices returns the services that a member has once the actor gives them those, in catalog
// order. Only a service that is new to them needs a free slot: as with seats, a downgrade takes
// nothing away.
func (s *Snapshot) AssignServices(member *Member, wanted []string, holders ServiceCounts) ([]string, error) {
	if err := s.RequireOwner(); err != nil {
		return nil, err
	}
	if member == nil {
		return nil, Refuse(NotFound)
	}
	allowed := ServicesFor(s.Program, member.Role)
	if slices.ContainsFunc(wanted, func(key string) bool { return !slices.Contains(allowed, key) }) {
		return nil, NotOneOf("services", allowed)
	}
	services := slices.DeleteFunc(allowed, func(key string) bool { return !slices.Contains(wanted, key) })
	for _, key := range services {
		if err := s.CheckSlot(member, key, holders); err != nil {
			return nil, err
		}
	}
	return services, nil
}

// CheckSlot reports why there is no room for a member among those who have a service.
func (s *Snapshot) CheckSlot(member *Member, service string, holders ServiceCounts) error {
	slots := s.Slots(service)
	if slices.Contains(member.Services, service) || slots.Allows(holders[service]+1) {
		return nil
	}
	if terms := s.Terms(); !terms.GivesAccess {
		return terms.refuseNoAccess(s.Program)
	}
	refusal := &Error{
		Code: NoFreeSlot, Program: s.Program.Key, Field: "services", Service: service, Used: new(holders[service]), Limit: slots.Count(),
	}
	if slots == 0 {
		return refusal.Because(ReasonNotInPlan)
	}
	return refusal
}
