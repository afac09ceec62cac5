package domain

import (
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Source says whose subscription gives a user access.
type Source string

// The sources of access.
const (
	SourceOwn       Source = "own"
	SourceInherited Source = "inherited"
	SourceNone      Source = "none"
)

// Membership is a member together with their group and the group's subscription.
type Membership struct {
	Member       Member
	Group        Group
	Subscription SubscriptionSummary
	OwnerName    string
	// UserDeletedAt is when a user with the member's id was last deleted. It is zero if none ever was.
	UserDeletedAt time.Time
}

// Access is what a user may use now. It is derived on every read and never stored.
type Access struct {
	Source Source
	// Via is the membership that gives access. If none does, it is the one whose subscription best
	// explains why, and it is nil for a user who is in no group.
	Via   *Membership
	Terms Terms
	// Plan is nil if the user has no access.
	Plan *catalog.Plan
}

// HasAccess reports whether the user has access.
func (a Access) HasAccess() bool { return a.Source != SourceNone }

// AccessOf derives a user's access from their memberships in a program, which are given oldest first.
// Among the memberships that give access, the user's own subscription wins, and otherwise the plan that
// is listed last in the catalog.
func AccessOf(p *catalog.Program, memberships []Membership, now time.Time) Access {
	best, bestScore := Access{Source: SourceNone}, []int(nil)
	for i := range memberships {
		m := &memberships[i]
		terms := m.Subscription.Terms(p, now)
		// Scores are compared element by element, so the first criterion counts most.
		score := []int{
			boolToInt(terms.GivesAccess), boolToInt(terms.Status != StatusNone), boolToInt(m.Member.Role == catalog.Owner), p.Rank(p.Plan(terms.Plan)),
		}
		if slices.Compare(score, bestScore) > 0 {
			best.Via, best.Terms, bestScore = m, terms, score
		}
	}
	if best.Terms.GivesAccess {
		best.Plan, best.Source = p.Plan(best.Terms.Plan), SourceInherited
		if best.Via.Member.Role == catalog.Owner {
			best.Source = SourceOwn
		}
	}
	return best
}

// SummarizeMemberships derives OtherMemberships from a user's memberships in a program.
func SummarizeMemberships(p *catalog.Program, memberships []Membership, now time.Time) OtherMemberships {
	return OtherMemberships{
		Paired:         slices.ContainsFunc(memberships, func(m Membership) bool { return m.Group.Size() > 1 }),
		InheritsAccess: AccessOf(p, memberships, now).Source == SourceInherited,
	}
}

// NoticeApplies reports whether a notice about a group is true for a user who has this access. Someone
// whose access comes from another group is not notified that they gained or lost it.
func (a Access) NoticeApplies(kind NoticeKind, groupID string) bool {
	if kind == NoticeAccessLost {
		return !a.HasAccess()
	}
	if kind == NoticeAccessGained || kind == NoticeAccessChanged {
		return a.HasAccess() && a.Via.Group.ID == groupID
	}
	return true
}

func boolToInt(b bool) int {
	if b {
		return 1
	}
	return 0
}
