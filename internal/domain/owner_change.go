package domain

import (
	"cmp"
	"maps"

	"github.com/seatshare/seatshare/internal/catalog"
)

// OwnerChange holds what decides whether a transfer can be carried out now.
type OwnerChange struct {
	*Snapshot
	Transfer *Transfer
	// Recipient is nil if they are not a member.
	Recipient *Member
	// From pays for the group now, and To will afterwards. They are the same if the subscription goes with the group.
	From, To *BillingAccount
	// OwnedGroups counts the groups that the recipient owns in the program.
	OwnedGroups int
	// SharedCustomer is true if the Stripe customer also pays for a subscription in another program.
	SharedCustomer bool
	// ReplaceGroup allows closing the recipient's own group, if their plan has no room for both.
	ReplaceGroup bool
}

// MovesGroup reports whether the group moves to another subscription.
func (c *OwnerChange) MovesGroup() bool { return !c.From.Subscription.PerGroup }

// vacates reports whether the former owner's subscription is left with no group.
func (c *OwnerChange) vacates() bool { return c.MovesGroup() && len(c.From.Groups) == 1 }

// Check refuses if the group cannot pass to the recipient. Otherwise it returns the id of the recipient's own
// group if that must be closed to make room, and "" if not.
func (c *OwnerChange) Check() (replacedGroupID string, err error) {
	if err := c.checkParties(c.Transfer, c.Recipient); err != nil {
		return "", err
	}
	if err := c.checkRelease(); err != nil {
		if !c.Actor.Admin && !PlanShownTo(c.Program, c.Role) {
			return "", c.refuse(Forbidden).Because(ReasonAskOwner)
		}
		return "", err
	}
	if !c.MovesGroup() {
		return "", cmp.Or(CheckOwnedGroups(c.Program, c.OwnedGroups), c.checkFormerOwnerSeat(c.Transfer, c.Recipient))
	}
	if err := c.checkAccess(); err != nil {
		return "", err
	}
	if replacedGroupID, err = c.checkGroupLimit(); err != nil {
		return "", err
	}
	return replacedGroupID, c.checkSeats()
}

// checkRelease refuses if the present subscription cannot let go of the group or of its payer. A charge that may
// be on its way to Stripe must arrive first, or it would reach the former owner's card after the transfer.
func (c *OwnerChange) checkRelease() error {
	sub, purchase := &c.From.Subscription, c.From.Purchase
	switch {
	case sub.Change != nil:
		return Refuse(Unavailable)
	case !c.MovesGroup() && c.SharedCustomer:
		return Refuse(UnsupportedSubscription).Because(ReasonSharedCustomer)
	case !c.MovesGroup() && purchase != nil && purchase.InvoiceID == "":
		return c.refuse(PurchaseInProgress)
	case c.MovesGroup() && purchase != nil && (purchase.GroupID == c.Group.ID || c.vacates()):
		return c.refuse(PurchaseInProgress)
	case c.vacates() && sub.EndsAt == nil:
		return sub.CheckRenewalRestrictions()
	}
	return nil
}

// checkAccess refuses if the members would lose their access, or fall to the default plan, by the move.
func (c *OwnerChange) checkAccess() error {
	if sub := &c.To.Subscription; sub.Closing || sub.Handover != nil {
		return Refuse(Unavailable) // The subscription is about to end, and its terms do not show that yet.
	}
	before, after := c.Terms(), c.To.Terms()
	if !before.GivesAccess || after.GivesAccess && (before.OnDefaultPlan || !after.OnDefaultPlan) {
		return nil
	}
	if err := c.requireMovable(); err != nil {
		return err
	}
	return c.refuse(cmp.Or(after.Billed.refusalCode(), SubscriptionRequired)).Because(ReasonTransfer)
}

// requireMovable refuses to move a group that has a paid or granted plan, if a person may be in only one group.
// No member can then have a subscription of their own to hold it.
func (s *Snapshot) requireMovable() error {
	if terms := s.Terms(); terms.GivesAccess && !terms.OnDefaultPlan && !s.Program.MaxGroupsPerUser.Allows(2) {
		return s.refuse(SubscriptionRequired).Because(ReasonOneGroup)
	}
	return nil
}

// checkGroupLimit refuses if the recipient's subscription does not cover one more group. Someone whose plan
// covers one group can only have subscribed through a group of their own, and closing that would cancel the
// subscription. It can be replaced instead, if nobody else is in it.
func (c *OwnerChange) checkGroupLimit() (replacedGroupID string, err error) {
	refusal, own := AsRefusal(c.To.CheckNewGroup()), c.To.Groups
	switch {
	case refusal == nil:
		return "", nil
	case len(own) != 1 || own[0].Size() > 1:
		return "", refusal.Because(ReasonTransfer)
	case !c.ReplaceGroup:
		return "", refusal.Because(ReasonReplaceGroup)
	case c.To.Purchase != nil:
		return "", c.refuse(PurchaseInProgress)
	}
	return own[0].ID, nil
}

// checkSeats refuses if the recipient's subscription has too few seats for the members in their new roles. As
// after a downgrade, open invitations are checked when they are accepted.
func (c *OwnerChange) checkSeats() error {
	headcount := maps.Clone(c.Group.Headcount)
	headcount[c.Recipient.Role]--
	headcount[c.Transfer.Role]++
	terms := c.To.Terms()
	for _, pool := range c.Program.Pools {
		used, limit := countInPool(c.Program, pool.Key, headcount), terms.SeatLimit(pool.Key)
		if !terms.GivesAccess || limit.Allows(used) {
			continue
		}
		if terms.OnDefaultPlan && used <= countInPool(c.Program, pool.Key, c.Group.Headcount) {
			continue // The group is over this same limit already, and falling back to it removed nobody.
		}
		refusal := &Error{Code: SeatsInUse, Reason: ReasonTransfer, Program: c.Program.Key, Limit: limit.Count()}
		if c.Actor.Admin || membersShownTo(c.Program, c.Role) {
			refusal.Used = &used
		}
		return refusal
	}
	moved := *c.Snapshot
	moved.Subscription, moved.OlderGroups = c.To.Subscription.SubscriptionSummary, 0
	return moved.checkFormerOwnerSeat(c.Transfer, c.Recipient)
}

// checkFormerOwnerSeat refuses if the swap of roles makes a pool grow that cannot admit anyone. The owner's seat
// passes to the recipient, so that happens when the former owner's new pool is not the one that the recipient leaves.
func (s *Snapshot) checkFormerOwnerSeat(t *Transfer, recipient *Member) error {
	role := s.Program.Role(t.Role)
	if role.Pool == "" || role.Pool == s.Program.Role(recipient.Role).Pool {
		return nil
	}
	seats := s.Seats(role)
	refusal := AsRefusal(seats.CheckRoom())
	if refusal == nil {
		return nil
	}
	if !s.Terms().GivesAccess && seats.Limit.Allows(seats.Taken()+1) {
		return nil // The new owner may be the one who will subscribe again.
	}
	if !s.Manages() {
		refusal = s.refuse(SeatLimitReached) // The state of the pool is for managers to see.
	}
	return refusal.Because(ReasonFormerOwner)
}

// ReleaseSubscription updates the subscription that has paid for the group until now. It either passes to the new
// owner, or is left with the former owner's other groups, or with none. Then it ends, and its grant does at once.
func (c *OwnerChange) ReleaseSubscription() {
	sub := &c.From.Subscription
	switch {
	case !c.MovesGroup():
		// The card of an earlier owner may still be waiting to be detached.
		keep := c.Transfer.KeepPaymentMethod && (sub.Handover == nil || sub.Handover.KeepPaymentMethod)
		sub.OwnerID, sub.Handover = c.Transfer.ToUserID, &Handover{TransferID: c.Transfer.ID, KeepPaymentMethod: keep}
	case c.vacates():
		sub.Grant, sub.Handover = nil, &Handover{TransferID: c.Transfer.ID, Vacated: true}
	}
}

// NewOwnerNotice returns the facts of the new owner's mail, once ReleaseSubscription has been called.
func (c *OwnerChange) NewOwnerNotice() NoticeFacts {
	terms := c.To.Terms()
	facts := NoticeFacts{UserID: c.Transfer.FromUserID, Date: terms.ScheduledEnd()}
	if terms.GivesAccess {
		facts.Plan = terms.Plan
	}
	losesCard := !c.MovesGroup() && !c.To.Subscription.Handover.KeepPaymentMethod && !terms.Billed.Has(RestrictionInvoiced)
	facts.NeedsCard = terms.Billed.Status.Running() && (losesCard || terms.Billed.NeedsCard)
	return facts
}

// FormerOwnerNotice returns the former owner's mail, once ReleaseSubscription has been called.
func (c *OwnerChange) FormerOwnerNotice() (NoticeKind, NoticeFacts) {
	facts, billed := NoticeFacts{UserID: c.Transfer.ToUserID, Role: c.Transfer.Role}, c.From.Terms().Billed
	switch {
	case !c.MovesGroup() && c.From.Subscription.Handover.KeepPaymentMethod && c.From.Subscription.StripeCustomerID != "" && !billed.NeedsCard:
		return NoticeOwnershipPassedCardKept, facts
	case c.vacates() && billed.Status.Running():
		facts.Date = earliest(billed.EndsAt, billed.CurrentPeriodEnd)
	}
	return NoticeOwnershipPassed, facts
}

// MemberNotifications returns the account as it concerns a group that has moved to it, and what the members must
// be told of the difference from the terms that they last heard of.
func (c *OwnerChange) MemberNotifications(moved Group) (*BillingAccount, Notifications) {
	account := *c.To
	account.Groups, account.Subscription.Notified = []Group{moved}, c.From.Subscription.Notified
	n := account.Subscription.TakeNotifications(c.Program, c.Now)
	n.Owner = "" // The new owner's own subscription has not changed.
	return &account, n
}

// OwnerNotices lists the kinds of mail that go to whoever owns a group, so that those still queued follow a
// transfer. Mail about a subscription follows it only if the subscription does.
func OwnerNotices(p *catalog.Program) []NoticeKind {
	kinds := []NoticeKind{NoticeSupervisedLeft}
	if p.SubscriptionPer != catalog.PerGroup {
		return kinds
	}
	return append(kinds, NoticeSubscriptionStarted, NoticePlanChanged, NoticePaymentFailed, NoticePaymentRecovered,
		NoticeSubscriptionSuspended, NoticeSubscriptionEnding, NoticeSubscriptionEnded, NoticeOverLimit,
		NoticeDowngradeScheduled, NoticeTrialEnding, NoticeGrantedTrialEnding)
}
