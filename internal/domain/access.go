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

// ReasonOtherProgram refuses a request that names a group, and a program that is not the group's.
const ReasonOtherProgram Reason = "other_program"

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
	// Program is nil if the access was asked for by group alone, and the user is not in that group.
	Program *catalog.Program
	Source  Source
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
// Among the memberships that give access, a paid or granted plan wins over the default plan. After that the
// user's own subscription wins, and otherwise the plan that is listed last in the catalog. If each group has its
// own subscription, the plan counts for more than who owns it.
func AccessOf(p *catalog.Program, memberships []Membership, now time.Time) Access {
	best, bestScore := Access{Program: p, Source: SourceNone}, []int(nil)
	for i := range memberships {
		m := &memberships[i]
		terms := m.Subscription.Terms(p, now)
		subscribed := terms.Status != StatusNone && !terms.OnDefaultPlan
		owns, rank := boolToInt(m.Member.Role == catalog.Owner), p.Rank(p.Plan(terms.Plan))
		// Scores are compared element by element, so the first criterion counts most.
		score := []int{boolToInt(terms.GivesAccess), boolToInt(subscribed), owns, rank}
		if p.SubscriptionPer == catalog.PerGroup {
			score[2], score[3] = rank, owns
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

// AccessInGroup is like AccessOf, but counts only the user's membership of one group.
func AccessInGroup(p *catalog.Program, memberships []Membership, groupID string, now time.Time) Access {
	others := func(m Membership) bool { return m.Group.ID != groupID }
	return AccessOf(p, slices.DeleteFunc(slices.Clone(memberships), others), now)
}

// CheckProgram refuses a program that is not the one of the membership's group. A nil program, from a request
// that names none, fits any group.
func (m *Membership) CheckProgram(p *catalog.Program) error {
	if p == nil || p.Key == m.Group.Program {
		return nil
	}
	err := Invalid("program", ReasonOtherProgram)
	err.Allowed = []string{m.Group.Program}
	return err
}

// SummarizeMemberships derives OtherMemberships from a user's memberships in a program.
func SummarizeMemberships(p *catalog.Program, memberships []Membership, now time.Time) OtherMemberships {
	return OtherMemberships{
		Paired:         slices.ContainsFunc(memberships, func(m Membership) bool { return m.Group.Size() > 1 }),
		InheritsAccess: AccessOf(p, memberships, now).Source == SourceInherited,
	}
}

// NoticeApplies reports whether a notice about a group is true for a user with these memberships. Someone
// whose access comes from another group is not notified that they gained or lost it. That does not hold if each
// group has its own subscription, or if the other group gives only the default plan.
func NoticeApplies(p *catalog.Program, memberships []Membership, kind NoticeKind, groupID string, now time.Time) bool {
	if kind != NoticeAccessLost && kind != NoticeAccessGained && kind != NoticeAccessChanged {
		return true
	}
	access, inGroup := AccessOf(p, memberships, now), AccessInGroup(p, memberships, groupID, now)
	if inGroup.Via == nil {
		return false // The mail would tell a former member that they are still one.
	}
	if p.SubscriptionPer == catalog.PerGroup || access.Terms.OnDefaultPlan {
		access = inGroup
	}
	if kind == NoticeAccessLost {
		return !access.HasAccess()
	}
	return access.HasAccess() && access.Via.Group.ID == groupID
}

func boolToInt(b bool) int {
	if b {
		return 1
	}
	return 0
}
