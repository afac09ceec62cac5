package monitoring

import "github.com/seatshare/seatshare/internal/domain"

// Visibility says which of a member's monitoring data an actor may see.
type Visibility struct {
	// Status covers the member's Safety: "safe" or "attention needed".
	Status bool
	// Alerts covers the score, and the count and summaries of alerts.
	Alerts bool
	// Preferences covers which types of alert the member is mailed about.
	Preferences bool
	// Private covers the details of alerts and the watchlist. Only the member has it, and an admin
	// key does not.
	Private bool

	// viewer is set if the actor looks at another member. See findSupervisionEnd.
	viewer *domain.Snapshot
}

// VisibilityOf returns what the snapshot's actor may see of a member. In a program without monitoring
// that is nothing. It returns the refusal not_found if the member is nil or hidden from the actor.
func VisibilityOf(snap *domain.Snapshot, member *domain.Member) (Visibility, error) {
	if err := snap.RequireVisible(member); err != nil {
		return Visibility{}, err
	}
	if !Enabled(snap.Program) {
		return Visibility{}, nil
	}
	self := member.UserID == snap.Actor.UserID
	if snap.Supervised() {
		return Visibility{Status: self}, nil
	}
	visibility := Visibility{
		Status:      true,
		Alerts:      true,
		Preferences: (self || snap.Owns()) && !domain.Supervised(snap.Program, member.Role),
		Private:     self,
	}
	if !self {
		visibility.viewer = snap
	}
	return visibility, nil
}

// CheckAlerts refuses an actor who may not list a member's alerts. Otherwise it returns how much of
// them the actor may see.
func CheckAlerts(snap *domain.Snapshot, member *domain.Member) (Visibility, error) {
	return requireVisibility(snap, member, func(v Visibility) bool { return v.Alerts })
}

// CheckWatchlist refuses an actor who may not read or change a member's watchlist.
func CheckWatchlist(snap *domain.Snapshot, member *domain.Member) error {
	_, err := requireVisibility(snap, member, func(v Visibility) bool { return v.Private })
	return err
}

// CheckPreferences refuses an actor who may not read a member's alert preferences.
func CheckPreferences(snap *domain.Snapshot, member *domain.Member) error {
	_, err := requireVisibility(snap, member, func(v Visibility) bool { return v.Preferences })
	return err
}

// checkSetPreferences refuses an actor who may not change a member's alert preferences. The member
// and an admin key may change them, while the owner may only read them.
func checkSetPreferences(snap *domain.Snapshot, member *domain.Member) error {
	_, err := requireVisibility(snap, member, func(v Visibility) bool { return v.Private || (v.Preferences && snap.Actor.Admin) })
	return err
}

// requireVisibility returns the actor's visibility of a member, or the refusal forbidden if that
// visibility is not sufficient.
func requireVisibility(snap *domain.Snapshot, member *domain.Member, sufficient func(Visibility) bool) (Visibility, error) {
	visibility, err := VisibilityOf(snap, member)
	if err != nil {
		return Visibility{}, err
	}
	if sufficient(visibility) {
		return visibility, nil
	}
	reason := reasonPrivate
	if snap.Supervised() || domain.Supervised(snap.Program, member.Role) {
		reason = reasonSupervised
	}
	return Visibility{}, &domain.Error{Code: domain.Forbidden, Reason: reason, Program: snap.Program.Key}
}
