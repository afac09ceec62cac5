package domain

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Seats computes the status of the pool from which a role takes its seats. For a nil role it uses the
// program's main pool.
func (s *Snapshot) Seats(role *catalog.Role) Seats {
	p, terms := s.Program, s.Terms()
	seats := Seats{
		Program: p.Key, GroupID: s.Group.ID, Pool: p.Pools[0].Key, Plan: terms.Plan,
		Trial: terms.Status == StatusTrialing || terms.TrialLapsed,
	}
	if role != nil {
		seats.Pool = role.Pool
	}
	if seats.Trial {
		seats.TrialEndsAt = terms.TrialEndsAt
	}
	seats.Used = countInPool(p, seats.Pool, s.Group.Headcount)
	seats.Pending = countInPool(p, seats.Pool, s.OpenInvitations.All)
	seats.Bought = countInPool(p, seats.Pool, s.OpenInvitations.Bought)
	seats.Held = seats.Bought
	if p.Invitations.HoldSeat {
		seats.Held = seats.Pending - countInPool(p, seats.Pool, s.OpenInvitations.Unpaid)
	}
	seats.Limit = s.poolLimit(terms, seats.Pool)
	seats.Offers = offers(p, terms, seats.Pool, role)
	seats.State, seats.Level = seats.state(p, terms)
	seats.Action, seats.UpgradeTo = seats.action(p, terms)
	return seats
}

// poolLimit returns the size of a pool. A role without a pool takes no seat, so it has no limit.
func (s *Snapshot) poolLimit(terms Terms, pool string) catalog.Limit {
	if pool == "" {
		return catalog.Unlimited
	}
	return s.Subscription.capByPendingChange(terms, terms.Limit(s.Program, pool), func(next Items) catalog.Limit {
		return next.Limit(s.Program, pool)
	})
}

// offers lists the add-ons that the current plan sells for a pool. The add-on for the preferred role,
// if one is given, comes first.
func offers(p *catalog.Program, terms Terms, pool string, preferred *catalog.Role) []Offer {
	plan := p.Plan(terms.Plan)
	if plan == nil {
		return nil
	}
	var list []Offer
	for _, addOn := range addOnsFor(p, plan, pool) {
		interval := addOn.IntervalFor(terms.Interval)
		at := len(list)
		if preferred != nil && addOn.Role == preferred.Key {
			at = 0
		}
		list = slices.Insert(list, at, Offer{Role: addOn.Role, UnitAmount: addOn.Amounts[interval], Interval: interval})
	}
	return list
}

func addOnsFor(p *catalog.Program, plan *catalog.Plan, pool string) []*catalog.AddOn {
	return slices.DeleteFunc(slices.Clone(plan.AddOns), func(a *catalog.AddOn) bool { return p.Role(a.Role).Pool != pool })
}

// state returns the first state that fits the pool, and the level at which to show it.
func (s Seats) state(p *catalog.Program, terms Terms) (SeatState, Level) {
	switch blocked := terms.blockedState(); {
	case blocked == SeatsSubscriptionRequired:
		return blocked, LevelInfo
	case s.Limit == 0 && len(s.Offers) == 0:
		return SeatsUpgradeRequired, LevelInfo
	case blocked != "":
		return blocked, LevelError
	case !s.Limit.Allows(s.Used):
		return SeatsOverLimit, LevelError
	case !s.Limit.Allows(s.Taken() + 1):
		return SeatsLimitReached, LevelWarning
	case s.Trial:
		return SeatsTrial, LevelInfo
	case s.Limit == catalog.Unlimited:
		return SeatsUnlimited, LevelSuccess
	case p.Features.WarnAtPercent > 0 && *s.Percent() >= p.Features.WarnAtPercent:
		return SeatsAvailable, LevelWarning
	}
	return SeatsAvailable, LevelSuccess
}

// action returns the next step to offer for the pool's state. For an upgrade it also returns the first
// larger plan that has or sells more seats.
func (s Seats) action(p *catalog.Program, terms Terms) (action Action, upgradeTo string) {
	switch {
	case s.State == SeatsSubscriptionRequired:
		return ActionSubscribe, ""
	case s.State == SeatsExpired:
		return ActionRenew, ""
	case s.State == SeatsPastDue:
		return ActionUpdatePayment, ""
	case s.CanInvite():
		return "", ""
	case len(s.Offers) > 0 && s.Trial:
		return ActionEndTrial, ""
	case len(s.Offers) > 0:
		return ActionBuySeat, ""
	}
	for _, plan := range p.Plans[p.Rank(p.Plan(terms.Plan))+1:] {
		if plan.ForSale() && (plan.Seats[s.Pool].Exceeds(s.Limit) || len(addOnsFor(p, plan, s.Pool)) > 0) {
			return ActionUpgrade, plan.Key
		}
	}
	return "", ""
}

// CanInvite reports whether the pool has room for one more invitation.
func (s Seats) CanInvite() bool { return s.CheckRoom() == nil }

// CheckRoom refuses if the pool has no seat for one more invitation.
func (s Seats) CheckRoom() error {
	if err := s.requireGoodStanding(); err != nil {
		return err
	}
	if !s.Limit.Allows(s.Taken() + 1) {
		return s.refuse(SeatLimitReached)
	}
	return nil
}

// CheckRoomFor refuses if the pool has no seat for the invitee of an open invitation.
//
// It counts only the members and the seats that were bought for other invitations. Ordinary held seats
// are not counted. They outnumber the free seats only after a downgrade, and counting them then would
// make the open invitations block one another for good.
func (s Seats) CheckRoomFor(inv *Invitation) error {
	if err := s.requireGoodStanding(); err != nil {
		return err
	}
	taken := s.Used
	if !inv.SeatBought {
		taken += s.Bought
	}
	if !s.Limit.Allows(taken + 1) {
		return s.refuse(SeatLimitReached)
	}
	return nil
}

// requireGoodStanding refuses if the subscription closes the pool, however many seats are free.
func (s Seats) requireGoodStanding() error {
	if code := s.State.refusalCode(s.Trial); code != "" {
		return s.refuse(code)
	}
	return nil
}

// Version returns a number that changes whenever the pool's figures do. It is computed from the
// figures, so it also changes when an invitation passes its expiry before that has been stored.
func (s Seats) Version() int64 {
	return int64(crc32.ChecksumIEEE(fmt.Appendf(nil, "%d/%d/%d", s.Used, s.Pending, s.Limit))>>2) + 1
}

// requireFresh refuses an invitation from a stale form, so that only one of two managers who both saw
// the last free seat can offer it.
//
// A form is stale if the version that it sends is not the pool's current one. That matters only when
// members and open invitations already add up to the limit. The refusal is seats_changed, unless the
// subscription is in bad standing, which takes precedence.
func (s Seats) requireFresh(version *int64) error {
	if version != nil && *version != s.Version() && !s.Limit.Allows(s.Used+s.Pending+1) {
		return cmp.Or(s.requireGoodStanding(), error(s.refuse(SeatsChanged)))
	}
	return nil
}

func (s Seats) refuse(code Code) *Error {
	return &Error{Code: code, Program: s.Program, Used: new(s.Used), Limit: s.Limit.Count(), Seats: &s}
}
