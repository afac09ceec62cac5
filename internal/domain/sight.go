package domain

import (
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Sight is what an actor may see of one member, beyond their name and role.
type Sight struct {
	// Status is "safe" or "attention needed".
	Status bool
	// Alerts covers the score, and the count and summaries of alerts.
	Alerts   bool
	Services bool
	// Settings are the alert preferences.
	Settings bool
	// Private covers the details of alerts and the watchlist. Not even an admin key has it.
	Private bool
}

// SightOf decides what the actor sees of a member, who is nil for a user outside the group.
func (s *Snapshot) SightOf(member *Member) (Sight, error) {
	if err := s.RequireMember(); err != nil {
		return Sight{}, err
	}
	if only := s.VisibleMembers(); member == nil || (only != nil && !slices.Contains(only, member.UserID)) {
		return Sight{}, Refuse(NotFound)
	}
	self, monitored := member.UserID == s.Actor.UserID, s.Program.Features.Monitoring != nil
	if s.Supervised() {
		return Sight{Status: monitored && self}, nil
	}
	return Sight{
		Status:   monitored,
		Alerts:   monitored,
		Services: self || s.Owns(),
		Settings: monitored && (self || s.Owns()) && !supervised(s.Program, member.Role),
		Private:  monitored && self,
	}, nil
}

// Supervised reports whether the actor is told no more than whether they are safe.
func (s *Snapshot) Supervised() bool { return supervised(s.Program, s.Role) }

func supervised(p *catalog.Program, key string) bool {
	role := p.Role(key)
	return role != nil && role.Supervised
}

// RequireMonitoring reports why the group has no dashboard, scores or alerts for the actor.
func (s *Snapshot) RequireMonitoring() error {
	if err := s.RequireMember(); err != nil || s.Program.Features.Monitoring != nil {
		return err
	}
	return s.refuse(NotFound).Because(ReasonNoMonitoring)
}

// requireSight reports why the actor may not see or do something of a member's. allows picks it from a Sight.
func (s *Snapshot) requireSight(member *Member, allows func(Sight) bool) (Sight, error) {
	if err := s.RequireMonitoring(); err != nil {
		return Sight{}, err
	}
	sight, err := s.SightOf(member)
	switch {
	case err != nil || allows(sight):
		return sight, err
	case s.Supervised() || supervised(s.Program, member.Role):
		return Sight{}, s.refuse(Forbidden).Because(ReasonSupervised)
	}
	return Sight{}, s.refuse(Forbidden).Because(ReasonPrivate)
}

// CheckAlerts reports why the actor cannot list a member's alerts, or else how much of them they see.
func (s *Snapshot) CheckAlerts(member *Member) (Sight, error) {
	return s.requireSight(member, func(sight Sight) bool { return sight.Alerts })
}

// CheckWatchlist reports why the actor cannot read or change a member's watchlist.
func (s *Snapshot) CheckWatchlist(member *Member) error {
	_, err := s.requireSight(member, func(sight Sight) bool { return sight.Private })
	return err
}

// CheckPreferences reports why the actor cannot read a member's alert preferences.
func (s *Snapshot) CheckPreferences(member *Member) error {
	_, err := s.requireSight(member, func(sight Sight) bool { return sight.Settings })
	return err
}

// CheckSetPreferences reports why the actor cannot change them. The owner only looks.
func (s *Snapshot) CheckSetPreferences(member *Member) error {
	_, err := s.requireSight(member, func(sight Sight) bool { return sight.Private || (sight.Settings && s.Actor.Admin) })
	return err
}
