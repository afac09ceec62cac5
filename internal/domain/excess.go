package domain

import (
	"fmt"
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
)

// LimitKind says what a limit counts.
type LimitKind string

// The kinds of limit. Events hold these values, except the last two, which only quotes report.
const (
	LimitSeats       LimitKind = "seats"
	LimitGroups      LimitKind = "groups"
	LimitSlots       LimitKind = "slots"
	LimitUsage       LimitKind = "usage"
	LimitInvitations LimitKind = "invitations"
)

// Excess is a limit that a group is over. What is over a limit is kept, but cannot grow.
type Excess struct {
	Group *Group
	Kind  LimitKind
	// Pool is set for a limit on seats or invitations, Service for a limit on slots, and Meter for a limit on usage.
	Pool, Service, Meter string
	// Used counts the members in the pool, the members with the service, the payer's groups, or the usage.
	// For invitations it counts the members and the open invitations together.
	Used  int
	Limit catalog.Limit
}

// poolsOver lists the pools that have more members than the allowance has seats.
func (a *BillingAccount) poolsOver(allowance Allowance) (list []Excess) {
	for i := range a.Groups {
		for _, pool := range a.Program.Pools {
			used, limit := countInPool(a.Program, pool.Key, a.Groups[i].Headcount), allowance.Seats(pool.Key)
			if !limit.Allows(used) {
				list = append(list, Excess{Group: &a.Groups[i], Kind: LimitSeats, Pool: pool.Key, Used: used, Limit: limit})
			}
		}
	}
	return list
}

// groupsOver lists the groups that the allowance does not cover, which are the newest.
func (a *BillingAccount) groupsOver(allowance Allowance) (list []Excess) {
	for i := range a.Groups {
		if limit := allowance.Groups(); !limit.Allows(i + 1) {
			list = append(list, Excess{Group: &a.Groups[i], Kind: LimitGroups, Used: len(a.Groups), Limit: limit})
		}
	}
	return list
}

// servicesOver lists the services that more members have than the allowance has slots.
func (a *BillingAccount) servicesOver(allowance Allowance) (list []Excess) {
	for i := range a.Groups {
		for _, service := range a.Program.Services {
			used, limit := a.ServiceCounts[a.Groups[i].ID][service.Key], allowance.Slots(service.Key)
			if !limit.Allows(used) {
				list = append(list, Excess{Group: &a.Groups[i], Kind: LimitSlots, Service: service.Key, Used: used, Limit: limit})
			}
		}
	}
	return list
}

func (a *BillingAccount) excessesOver(allowance Allowance) []Excess {
	return slices.Concat(a.groupsOver(allowance), a.poolsOver(allowance), a.servicesOver(allowance))
}

// ExcessesAfter lists what would be over the limits of the plan that a quote leads to. usage holds the counts in
// the snapshot's group. Only the owner learns about the other groups that share the subscription.
func (s *Snapshot) ExcessesAfter(a *BillingAccount, subject QuoteSubject, usage []Usage) []Excess {
	if !subject.LeadsToPlan() {
		return nil
	}
	allowance := a.lastingAllowance(subject.Change.AtRenewal())
	list := slices.DeleteFunc(a.excessesOver(allowance), func(e Excess) bool { return e.Group.ID != s.Group.ID && !s.Owns() })
	for _, pool := range a.Program.Pools {
		limit, members := allowance.Seats(pool.Key), countInPool(a.Program, pool.Key, s.Group.Headcount)
		used := members + countInPool(a.Program, pool.Key, s.OpenInvitations.All)
		if shrinks := s.Terms().Allowance.Seats(pool.Key).Exceeds(limit); shrinks && limit.Allows(members) && !limit.Allows(used) {
			list = append(list, Excess{Group: &s.Group, Kind: LimitInvitations, Pool: pool.Key, Used: used, Limit: limit})
		}
	}
	waits := subject.Kind == QuoteCancellation || subject.Change.IsDowngrade()
	for _, u := range usage {
		if waits && a.Program.Meter(u.Meter).Reset != catalog.ResetNever {
			continue // Today's count says little about that of the period in which the plan starts.
		}
		if limit := allowance.Meter(u.Meter); !limit.Allows(u.Used) {
			list = append(list, Excess{Group: &s.Group, Kind: LimitUsage, Meter: u.Meter, Used: u.Used, Limit: limit})
		}
	}
	return list
}

// TakeExcesses checks every limit, returns the excesses that have not been reported yet, and records
// them as reported. Because it compares states, it does not matter how the terms changed: in Stripe,
// by a grant, with time or in the catalog. Without access there is no limit to be over.
func (a *BillingAccount) TakeExcesses() (fresh []Excess) {
	var all []Excess
	if terms := a.Terms(); terms.GivesAccess {
		all = a.excessesOver(terms.Allowance)
	}
	reported := &a.Subscription.Reported
	before := reported.Excesses
	reported.Excesses = nil
	for _, excess := range all {
		// The key leaves out Used, so that an excess is not reported again as it shrinks.
		key := fmt.Sprintf("%s/%s/%s/%d", excess.Group.ID, excess.Kind, excess.Pool+excess.Service, excess.Limit)
		reported.Excesses = append(reported.Excesses, key)
		if !slices.Contains(before, key) {
			fresh = append(fresh, excess)
		}
	}
	return fresh
}

// ExcessesToMail returns the excesses that the owner gets a mail about. One mail speaks for all the
// groups that the plan does not cover, and for whatever else those groups are over.
func ExcessesToMail(excesses []Excess) (list []Excess) {
	uncovered := map[string]bool{}
	for _, excess := range excesses {
		if excess.Kind == LimitGroups && len(uncovered) == 0 || excess.Kind != LimitGroups && !uncovered[excess.Group.ID] {
			list = append(list, excess)
		}
		if excess.Kind == LimitGroups {
			uncovered[excess.Group.ID] = true
		}
	}
	return list
}

// Refusal describes the excess as the refusal that it causes.
func (e Excess) Refusal() *Error {
	code := map[LimitKind]Code{LimitSeats: SeatLimitReached, LimitGroups: GroupLimitReached, LimitSlots: NoFreeSlot}[e.Kind]
	return &Error{Code: code, Reason: ReasonOverLimit, Program: e.Group.Program, Service: e.Service, Used: &e.Used, Limit: e.Limit.Count()}
}

// EventData describes the excess in an event.
func (e Excess) EventData() EventData {
	return EventData{"kind": e.Kind, "pool": e.Pool, "service": e.Service, "used": e.Used, "limit": e.Limit}
}
