package activities

import (
	"context"
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/transactions"
)

// lockOwnerChange locks the owner and the recipient, and then the subscriptions of both, and reads what decides a
// transfer between them. A recipient who needs a subscription of their own and has none is given an empty one.
func lockOwnerChange(ctx context.Context, tx *store.Store, in TransferRequest, recipientID string) (*domain.OwnerChange, error) {
	if err := tx.LockUserAndOwner(ctx, in.GroupID, recipientID); err != nil {
		return nil, err
	}
	// While its owner is locked, the group cannot move to another subscription.
	snap, err := tx.GetSnapshot(ctx, in.GroupID, in.Actor)
	if err != nil {
		return nil, err
	}
	toID := snap.Subscription.ID
	if snap.Program.SubscriptionPer != catalog.PerGroup {
		if err := tx.EnsureSubscription(ctx, new(domain.NewSubscription(snap.Program, recipientID, snap.Now))); err != nil {
			return nil, err
		}
		own, err := tx.GetAccountByOwner(ctx, recipientID, snap.Program.Key)
		if err != nil {
			return nil, err
		}
		toID = own.Subscription.ID
	}
	if err := tx.LockSubscriptions(ctx, snap.Subscription.ID, toID); err != nil {
		return nil, err
	}

	c := &domain.OwnerChange{ReplaceGroup: in.ReplaceGroup}
	if c.Snapshot, c.From, err = tx.GetGroupAccount(ctx, in.GroupID, in.Actor); err != nil {
		return nil, err
	}
	if c.Recipient, err = tx.FindMember(ctx, in.GroupID, recipientID); err != nil {
		return nil, err
	}
	if c.MovesGroup() {
		c.To, err = tx.GetAccount(ctx, toID)
		return c, err
	}
	owned, err := tx.ListOwnedSubscriptionIDs(ctx, recipientID, c.Program.Key)
	if err != nil {
		return nil, err
	}
	paidFor, err := tx.ListSubscriptionsByCustomer(ctx, c.Subscription.StripeCustomerID)
	c.To, c.OwnedGroups = c.From, len(owned)
	c.SharedCustomer = slices.ContainsFunc(paidFor, func(other domain.Subscription) bool { return other.ID != toID && other.OwnerID != "" })
	return c, err
}

// changeOwner carries out a transfer, or returns its refusal.
func changeOwner(ctx context.Context, tx *store.Store, c *domain.OwnerChange, t *domain.Transfer) error {
	c.Transfer = t
	replacedGroupID, err := c.Check()
	if err != nil {
		return err
	}
	if err := swapOwner(ctx, tx, c); err != nil {
		return err
	}
	after, err := tx.GetSnapshot(ctx, t.GroupID, c.Actor)
	if err != nil {
		return err
	}
	data := t.EventData()
	data["from_subscription_id"] = c.From.Subscription.ID
	if err := tx.AppendEvent(ctx, c.Actor, after.Group.Scope(), domain.EventOwnerChanged, data); err != nil {
		return err
	}
	if err := transactions.EndAuthority(ctx, tx, after, t.FromUserID); err != nil {
		return err
	}
	if err := releaseSubscription(ctx, tx, c); err != nil {
		return err
	}
	if replacedGroupID != "" {
		// The subscription has the transferred group by now, so closing this one does not cancel it.
		replaced, err := tx.GetSnapshot(ctx, replacedGroupID, c.Actor)
		if err != nil {
			return err
		}
		if err := closeGroup(ctx, tx, replaced); err != nil {
			return err
		}
	}
	return announceOwner(ctx, tx, c, after.Group)
}

// swapOwner writes the new roles of both, and the group's owner and subscription.
func swapOwner(ctx context.Context, tx *store.Store, c *domain.OwnerChange) error {
	former, err := tx.FindMember(ctx, c.Group.ID, c.Group.OwnerID)
	if err != nil {
		return err
	}
	// A unique index allows a group one owner, so the former one steps down first.
	if err := tx.SaveRole(ctx, new(former.WithRole(c.Program, c.Transfer.Role))); err != nil {
		return err
	}
	if err := tx.SaveRole(ctx, new(c.Recipient.WithRole(c.Program, catalog.Owner))); err != nil {
		return err
	}
	return tx.SetGroupOwner(ctx, c.Group.ID, c.Recipient.UserID, c.To.Subscription.ID)
}

// releaseSubscription stores what the transfer means for the subscription that has paid so far, and wakes its
// workflow to tell Stripe.
func releaseSubscription(ctx context.Context, tx *store.Store, c *domain.OwnerChange) error {
	sub := &c.From.Subscription
	hadGrant := sub.Grant != nil
	c.ReleaseSubscription()
	if err := tx.SaveSubscription(ctx, sub); err != nil {
		return err
	}
	if hadGrant && sub.Grant == nil {
		if err := tx.AppendEvent(ctx, c.Actor, sub.Scope(), domain.EventGrantRemoved, domain.EventData{}); err != nil {
			return err
		}
	}
	if c.MovesGroup() {
		return tx.EnqueueSubscriptionWake(ctx, sub.Scope())
	}
	if purchase := c.From.Purchase; purchase != nil {
		if err := transactions.AbandonPurchase(ctx, tx, c.Group.Scope(), purchase.ID, domain.UnpaidCanceled); err != nil {
			return err
		}
	}
	if err := tx.ForgetFormerProfiles(ctx, sub.ID); err != nil {
		return err
	}
	return tx.EnqueueSubscriptionWake(ctx, c.Group.Scope())
}

// announceOwner queues the mail to both owners. If the group has moved, it also tells the members of a change of
// access, and wakes the new subscription's workflow, which bills for them and checks every limit again.
func announceOwner(ctx context.Context, tx *store.Store, c *domain.OwnerChange, group domain.Group) error {
	t, scope := c.Transfer, group.Scope()
	if err := tx.ReaddressNotices(ctx, group.ID, t.FromUserID, t.ToUserID, ownerNoticesWithAlerts(c.Program)); err != nil {
		return err
	}
	if err := tx.EnqueueNotice(ctx, scope, domain.NoticeOwnershipReceived, c.NewOwnerNotice(), t.ToUserID); err != nil {
		return err
	}
	kind, facts := c.FormerOwnerNotice()
	if err := tx.EnqueueNotice(ctx, scope, kind, facts, t.FromUserID); err != nil {
		return err
	}
	if !c.MovesGroup() {
		return nil
	}
	// A limit of the former subscription no longer concerns the group.
	if err := tx.DeleteNotices(ctx, group.ID, t.FromUserID, domain.NoticeOverLimit); err != nil {
		return err
	}
	account, notifications := c.MemberNotifications(group)
	if err := notifyOwnerAndMembers(ctx, tx, account, notifications); err != nil {
		return err
	}
	return tx.EnqueueSubscriptionWake(ctx, scope)
}
