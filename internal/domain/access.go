package domain

import (
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Source says whose subscription gives a user access.
type Source string

// The sources.
const (
	SourceOwn       Source = "own"
	SourceInherited Source = "inherited"
	SourceNone      Source = "none"
)

// Membership is a member together with their group and what pays for it.
type Membership struct {
	Member       Member
	Group        Group
	Subscription SubscriptionSummary
	OwnerName    string
}

// Access is what a user may use now. It is derived on every read and never stored.
type Access struct {
	Source Source
	// Via is the membership that gives access or, without any, the one that came nearest. It is nil
	// for a user in no group.
	Via   *Membership
	Terms Terms
	// Plan is nil without access.
	Plan *catalog.Plan
}

// HasAccess reports whether the user has access.
func (a Access) HasAccess() bool { return a.Source != SourceNone }

// AccessOf picks among a user's memberships in a program, given oldest first. Of the live ones their
// own subscription wins, else the plan listed last in the catalog.
func AccessOf(p *catalog.Program, memberships []Membership, now time.Time) Access {
	best, bestScore := Access{Source: SourceNone}, []int(nil)
	for i := range memberships {
		m := &memberships[i]
		terms := m.Subscription.Terms(now)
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

// SummarizeMemberships sums up a user's memberships in a program.
func SummarizeMemberships(p *catalog.Program, memberships []Membership, now time.Time) OtherMemberships {
	return OtherMemberships{
		Paired:         slices.ContainsFunc(memberships, func(m Membership) bool { return m.Group.Size() > 1 }),
		InheritsAccess: AccessOf(p, memberships, now).Source == SourceInherited,
	}
}

// NoticeApplies reports whether a notice about a group is true for the user who has this access. Someone
// with another source of access is not told that they gained or lost it.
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
