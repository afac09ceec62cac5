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
	seats := Seats{Program: p.Key, GroupID: s.Group.ID, Pool: p.Pools[0].Key, Plan: terms.Plan, Granted: terms.onlyGranted()}
	if role != nil {
		seats.Pool = role.Pool
	}
	seats.count(p, s.Group.Headcount, s.OpenInvitations)
	seats.Limit = terms.SeatLimit(seats.Pool)
	if limit := terms.GroupLimit(); terms.GivesAccess && !limit.Allows(s.OlderGroups+1) {
		seats.GroupLimit = int(limit)
	}
	if grant := terms.Allowance.billing(Items{}); terms.Granted.GivesAccess && grant.Groups().Allows(s.OlderGroups+1) {
		seats.grantedSeats = grant.Seats(seats.Pool)
	}
	if terms.Billed.Downgrade() == nil {
		seats.Offers, seats.SaleRefusal = s.offers(seats, terms.Allowance.billed, role)
	}
	seats.sold = len(addOnsFor(p, p.Plan(terms.Allowance.billed.Plan), seats.Pool))+len(addOnsFor(p, p.Plan(terms.Plan), seats.Pool)) > 0

	standing := terms.Standing
	if terms.OnDefaultPlan {
		standing.Status = StatusActive // The default plan's seats are open whatever became of the subscription.
	}
	if terms.Billed.GivesAccess && !seats.grantedSeats.Allows(seats.Taken()+1) {
		standing = terms.Billed // The next seat is one that is paid for, so the state of the bill decides.
	}
	if standing.Status == StatusTrialing || standing.TrialLapsed {
		seats.Trial, seats.TrialEndsAt = true, standing.TrialEndsAt
	}
	seats.State, seats.Level = seats.state(p, standing)
	seats.Action, seats.UpgradeTo = s.nextStep(seats, terms)
	if seats.NearlyFull() && seats.Action != ActionUpgrade {
		seats.Action = "" // Any other step can wait until the last seat is taken.
	}
	seats.KeepsPlan = terms.Billed.Downgrade() != nil && seats.UpgradeTo == terms.Billed.Plan
	return seats
}

// count counts the pool's members and open invitations.
func (s *Seats) count(p *catalog.Program, headcount map[string]int, open InvitationCounts) {
	s.Used = countInPool(p, s.Pool, headcount)
	s.Pending = countInPool(p, s.Pool, open.All)
	s.Bought = countInPool(p, s.Pool, open.Bought)
	s.Held = s.Bought
	if p.Invitations.HoldSeat {
		s.Held = s.Pending - countInPool(p, s.Pool, open.Unpaid)
	}
}

// offers lists the add-ons for a pool that the billed plan still sells to this payer. The add-on for the preferred
// role, if one is given, comes first. If the state of the subscription stops the sale of all, it returns the refusal.
func (s *Snapshot) offers(seats Seats, billed Items, preferred *catalog.Role) (list []Offer, refusal *Error) {
	for _, addOn := range addOnsFor(s.Program, s.Program.Plan(billed.Plan), seats.Pool) {
		bought := billed.AddOns[addOn.Role]
		if !addOn.Max.Allows(bought + 1) {
			continue
		}
		if err := s.Subscription.checkSaleOf(addOn.Role); err != nil {
			refusal = AsRefusal(err)
			continue
		}
		interval := addOn.IntervalFor(billed.Interval)
		offer := Offer{Role: addOn.Role, UnitAmount: addOn.Amounts[interval], Interval: interval, Quantity: 1}
		if own, ok := s.Subscription.AddOnPrices[addOn.Role]; ok && bought > 0 {
			offer.UnitAmount = own
		}
		if !seats.Limit.Allows(seats.Taken()) {
			offer.Quantity = atMost(bought+seats.Taken()+1-int(seats.Limit), addOn.Max) - bought
		}
		at := len(list)
		if preferred != nil && addOn.Role == preferred.Key {
			at = 0
		}
		list = slices.Insert(list, at, offer)
	}
	if len(list) > 0 {
		return list, nil
	}
	return nil, refusal
}

// checkSaleOf refuses if something other than its status keeps the subscription from getting one more of a role's
// add-on.
func (s *SubscriptionSummary) checkSaleOf(role string) error {
	billed := s.BillingState
	if s.Change != nil && s.Change.IsDowngrade() {
		billed.Next = s.Change.Next
	}
	return cmp.Or(
		s.RequireKnownCustomer(), s.RequireHandedOver(), billed.RequireNoDowngrade(),
		s.CheckRestrictions(s.WithAddOnsBought(role, s.AddOns[role]+1)),
	)
}

// addOnsFor lists the add-ons that a plan has for a pool. A nil plan has none.
func addOnsFor(p *catalog.Program, plan *catalog.Plan, pool string) []*catalog.AddOn {
	if plan == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(plan.AddOns), func(a *catalog.AddOn) bool { return p.Role(a.Role).Pool != pool })
}

// state returns the first state that fits the pool, and the level at which to show it.
func (s Seats) state(p *catalog.Program, standing Standing) (SeatState, Level) {
	switch blocked := standing.blockedState(); {
	case blocked == SeatsSubscriptionRequired:
		return blocked, LevelInfo
	case s.Limit == 0 && !s.sold:
		return SeatsUpgradeRequired, LevelInfo
	case blocked != "":
		return blocked, LevelError
	case s.GroupLimit > 0 || !s.Limit.Allows(s.Used):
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

// nextStep returns the step to offer for a pool's state, and the plan if that step is an upgrade. It
// offers only what the payer can really do: a plan that is granted and not billed has no seats to buy
// and no trial to end.
func (s *Snapshot) nextStep(seats Seats, terms Terms) (action Action, upgradeTo string) {
	p := s.Program
	switch {
	case seats.State == SeatsSubscriptionRequired:
		return ActionSubscribe, ""
	case seats.State == SeatsExpired && seats.Trial && p.Plan(terms.Plan) != nil && p.Plan(terms.Plan).ForSale():
		return ActionRenew, terms.Plan
	case seats.State == SeatsExpired:
		return ActionRenew, ""
	case seats.CanInvite() && !seats.NearlyFull():
		return "", ""
	case seats.State == SeatsPastDue, (terms.Granted.GivesAccess || terms.OnDefaultPlan) && terms.Billed.Status.Unpaid():
		return ActionUpdatePayment, ""
	case seats.GroupLimit > 0:
		// More seats would not help a group that the plan does not cover.
	case seats.SaleRefusal != nil:
		return "", "" // The refusal names what has to happen before a seat can be bought.
	case len(seats.Offers) > 0 && seats.Trial:
		return ActionEndTrial, ""
	case len(seats.Offers) > 0:
		return ActionBuySeat, ""
	}
	switch plan := s.planToOffer(seats, terms); {
	case plan == nil:
		return "", ""
	case seats.Granted && p.Rank(plan) <= p.Rank(p.Plan(terms.Plan)):
		return ActionSubscribe, ""
	default:
		return ActionUpgrade, plan.Key
	}
}

// planToOffer returns the lowest plan that has a seat for one more person, with add-ons if need be. Failing that, it
// returns the lowest one that is larger at all, and nil if there is none. It passes over a plan that would be refused
// because it cannot hold the group's members, unless the pool has no seats at all.
func (s *Snapshot) planToOffer(seats Seats, terms Terms) (larger *catalog.Plan) {
	p := s.Program
	account := &BillingAccount{Program: p, Subscription: Subscription{SubscriptionSummary: s.Subscription}, Groups: []Group{s.Group}, Now: s.Now}
	// While a downgrade is pending, the upgrade may be to the plan that is being given up.
	lowest := orElse(terms.Billed.Downgrade(), terms.Allowance.billed)
	for _, plan := range p.Plans[p.Rank(p.Plan(lowest.Plan))+1:] {
		upgraded := terms.Allowance.billing(Items{Plan: plan.Key})
		moreSeats := upgraded.Seats(seats.Pool).Exceeds(seats.Limit) || len(addOnsFor(p, plan, seats.Pool)) > 0
		helps := upgraded.Groups().Allows(s.OlderGroups+1) && (moreSeats || seats.GroupLimit > 0)
		if !plan.ForSale() || !helps {
			continue
		}
		items, holdsMembers := account.itemsOn(plan)
		for _, addOn := range addOnsFor(p, plan, seats.Pool) {
			items = items.withAddOns(addOn.Role, atMost(seats.Taken()+1, addOn.Max))
		}
		if holdsMembers && terms.Allowance.billing(items).Seats(seats.Pool).Allows(seats.Taken()+1) {
			return plan
		}
		if larger == nil && (holdsMembers || seats.State == SeatsUpgradeRequired) {
			larger = plan
		}
	}
	return larger
}

// CanInvite reports whether the pool has room for one more invitation.
func (s Seats) CanInvite() bool { return s.CheckRoom() == nil }

// CheckRoom refuses if the pool has no seat for one more invitation.
func (s Seats) CheckRoom() error { return s.checkRoom(s.Taken()) }

// CheckRoomFor refuses if the pool has no seat for the invitee of an open invitation.
//
// It counts only the members and the seats that were bought for other invitations. Ordinary held seats
// are not counted. They outnumber the free seats only after a downgrade, and counting them then would
// make the open invitations block one another for good.
func (s Seats) CheckRoomFor(inv *Invitation) error {
	if inv.SeatBought {
		return s.checkRoom(s.Used)
	}
	return s.checkRoom(s.Used + s.Bought)
}

// checkRoom refuses if the pool cannot admit one more person while that many seats are taken.
func (s Seats) checkRoom(taken int) error {
	if s.grantedSeats.Allows(taken + 1) {
		return nil
	}
	if err := s.requireOpen(); err != nil {
		return err
	}
	if !s.Limit.Allows(taken + 1) {
		return s.refuse(SeatLimitReached)
	}
	return nil
}

// requireOpen refuses if the subscription closes the pool, however many seats are free. It does so if it
// is in bad standing or does not cover the group.
func (s Seats) requireOpen() error {
	if code := s.State.refusalCode(s.Trial); code != "" {
		return s.refuse(code)
	}
	if s.GroupLimit > 0 {
		return &Error{Code: GroupLimitReached, Reason: ReasonOverLimit, Program: s.Program, Limit: new(s.GroupLimit), Seats: &s}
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
// subscription closes the pool, which takes precedence.
func (s Seats) requireFresh(version *int64) error {
	if version != nil && *version != s.Version() && !s.Limit.Allows(s.Used+s.Pending+1) {
		return cmp.Or(s.requireOpen(), error(s.refuse(SeatsChanged)))
	}
	return nil
}

func (s Seats) refuse(code Code) *Error {
	return &Error{Code: code, Program: s.Program, Used: new(s.Used), Limit: s.Limit.Count(), Seats: &s}
}
