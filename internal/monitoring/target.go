package monitoring

import (
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// Target is a user in one group that has monitoring, where an alert or a score about them can be
// stored.
type Target struct {
	Program *catalog.Program
	Group   domain.Group
	Role    string
	// Live is true if the group's plan gives its members access, and HadPlan if it does or once did.
	Live, HadPlan bool
	Risk          RiskProfile
	// FormerRoles are the roles that the user has had in the group before this one.
	FormerRoles []domain.FormerRole
}

func (t Target) supervised() bool { return domain.Supervised(t.Program, t.Role) }

// alwaysSupervised reports whether the user joined the group in a supervised role, and has had no other kind.
func (t Target) alwaysSupervised() bool {
	return t.supervised() && !slices.ContainsFunc(t.FormerRoles, func(f domain.FormerRole) bool { return !domain.Supervised(t.Program, f.Role) })
}

// superseded reports whether the user has moved on from this group. Its plan is not live, while another of
// their monitored groups has a live plan, or is their own and has had one. Such a group learns nothing new
// about them.
func (t Target) superseded(all []Target) bool {
	return !t.Live && slices.ContainsFunc(all, func(other Target) bool {
		return other.Live || (other.HadPlan && other.Role == catalog.Owner && t.Role != catalog.Owner)
	})
}

// AlertTargets selects, from all of a user's monitored groups, those in which an alert or a score about
// them is stored. It returns the refusal not_found if the user has none.
//
// The groups that the user has moved on from are left out first. A user who is supervised in any of the
// others is a target only where they are supervised. Otherwise a child could create a group of their
// own and read the details there. This does not hold for an adult whom an owner has made a child, or that
// owner could take their alerts away from their other groups without asking them.
func AlertTargets(candidates []Target) ([]Target, error) {
	if len(candidates) == 0 {
		return nil, domain.Refuse(domain.NotFound).Because(reasonNotMonitored)
	}
	targets := slices.DeleteFunc(slices.Clone(candidates), func(t Target) bool { return t.superseded(candidates) })
	if slices.ContainsFunc(targets, Target.alwaysSupervised) {
		return slices.DeleteFunc(targets, func(t Target) bool { return !t.supervised() }), nil
	}
	return targets, nil
}

// supervisorInsteadOf returns the group that gets the reports about a user in place of the given one, because
// they are supervised there. It returns nil if there is none.
func supervisorInsteadOf(candidates []Target, groupID string) *Target {
	targets, err := AlertTargets(candidates)
	if err != nil {
		return nil // The user has left their last group.
	}
	if !targets[0].supervised() || slices.ContainsFunc(targets, func(t Target) bool { return t.Group.ID == groupID }) {
		return nil
	}
	return &targets[0]
}

// hasMovedOn reports whether a group is one of a user's monitored groups that they have moved on from.
func hasMovedOn(candidates []Target, groupID string) bool {
	return slices.ContainsFunc(candidates, func(t Target) bool { return t.Group.ID == groupID && t.superseded(candidates) })
}
