package domain

import (
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
)

// ServiceCounts holds, for each service, the number of a group's members who have it.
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

// Slots returns how many members can have a service.
func (s *Snapshot) Slots(service string) catalog.Limit { return s.Terms().SlotLimit(service) }

// AssignServices checks the actor's choice of services for a member, and returns them in the catalog's
// order. Only a service that the member does not have yet needs a free slot: as with seats, a downgrade
// takes nothing away.
func (s *Snapshot) AssignServices(member *Member, wanted []string, counts ServiceCounts) ([]string, error) {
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
		if err := s.CheckSlot(member, key, counts); err != nil {
			return nil, err
		}
	}
	return services, nil
}

// CheckSlot refuses if the member does not have the service and no slot is free for it.
func (s *Snapshot) CheckSlot(member *Member, service string, counts ServiceCounts) error {
	slots := s.Slots(service)
	if slices.Contains(member.Services, service) || slots.Allows(counts[service]+1) {
		return nil
	}
	if terms := s.Terms(); !terms.GivesAccess {
		return terms.refuseNoAccess(s.Program)
	}
	refusal := &Error{
		Code: NoFreeSlot, Program: s.Program.Key, Field: "services", Service: service, Used: new(counts[service]), Limit: slots.Count(),
	}
	switch {
	case slots == 0:
		return refusal.Because(ReasonNotInPlan)
	case !slots.Allows(counts[service]):
		return refusal.Because(ReasonOverLimit)
	}
	return refusal
}
