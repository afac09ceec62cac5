package activities

import (
	"context"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/transactions"
)

// Departure is a request to remove a user from a group, to close a group or to delete a user. Each of
// these is one transaction, which also queues the update of the bill and the mail.
type Departure struct {
	domain.Request
	GroupID string `json:"group_id,omitempty"`
	UserID  string `json:"user_id,omitempty"`
}

// RemoveMember takes a user out of a group. If the user is the actor, that counts as leaving, and they
// get no mail.
func (a *Activities) RemoveMember(ctx context.Context, in Departure) (Outcome, error) {
	return toOutcome(a.idempotently(ctx, in.Request, func(tx *store.Store) error {
		member, snap, err := tx.LockMember(ctx, in.GroupID, in.UserID, in.Actor)
		if err != nil {
			return err
		}
		if err := snap.CheckRemove(in.UserID, member); err != nil {
			return err
		}
		if in.UserID == in.Actor.UserID {
			return leave(ctx, tx, snap, member)
		}
		if err := removeMember(ctx, tx, snap, member, domain.EventMemberRemoved); err != nil {
			return err
		}
		return tx.EnqueueNotice(ctx, snap.Group.Scope(), domain.NoticeRemoved, domain.NoticeFacts{}, in.UserID)
	}))
}

// leave takes the actor out of the group.
func leave(ctx context.Context, tx *store.Store, snap *domain.Snapshot, member *domain.Member) error {
	if err := removeMember(ctx, tx, snap, member, domain.EventMemberLeft); err != nil {
		return err
	}
	return notifyOwner(ctx, tx, snap.Group.Scope(), snap.Group.OwnerID, snap.LeaveNotice(member))
}

// removeMember takes a member out of the group, ends any authority that they had, and updates the bill.
func removeMember(ctx context.Context, tx *store.Store, snap *domain.Snapshot, member *domain.Member, event domain.EventType) error {
	if err := tx.DeleteMember(ctx, snap.Actor, &snap.Group, member, event); err != nil {
		return err
	}
	if err := transactions.WithdrawPaymentsAfter(ctx, tx, snap, domain.RoleChange{Program: snap.Program, From: member.Role}); err != nil {
		return err
	}
	if err := withdrawOfferOnDeparture(ctx, tx, snap, member.UserID); err != nil {
		return err
	}
	if err := transactions.EndAuthority(ctx, tx, snap, member.UserID); err != nil {
		return err
	}
	return transactions.SyncBilledMembers(ctx, tx, snap)
}

// Unlink ends the pairing of the group's owner with the member UserID, and revokes the open invitations
// of both.
func (a *Activities) Unlink(ctx context.Context, in Departure) (Outcome, error) {
	return toOutcome(a.idempotently(ctx, in.Request, func(tx *store.Store) error {
		snap, groupIDs, err := lockPairing(ctx, tx, in)
		if err != nil {
			return err
		}
		member, err := tx.FindMember(ctx, in.GroupID, in.UserID)
		if err != nil {
			return err
		}
		if err := snap.CheckUnlink(member); err != nil {
			return err
		}
		if err := removeMember(ctx, tx, snap, member, domain.EventMemberUnlinked); err != nil {
			return err
		}
		for _, id := range groupIDs {
			if err := transactions.RevokeOpenInvitations(ctx, tx, in.Actor, id, ""); err != nil {
				return err
			}
		}
		if err := notifyUnlinked(ctx, tx, snap, snap.Group.OwnerID, in.UserID); err != nil {
			return err
		}
		return notifyUnlinked(ctx, tx, snap, in.UserID, snap.Group.OwnerID)
	}))
}

// notifyUnlinked queues the mail that explains to one side of an ended pairing what access they have
// now.
func notifyUnlinked(ctx context.Context, tx *store.Store, snap *domain.Snapshot, userID, otherID string) error {
	access, err := tx.GetAccess(ctx, snap.Program, userID)
	if err != nil {
		return err
	}
	kind := domain.UnlinkNotice(userID == snap.Group.OwnerID, access)
	return tx.EnqueueNotice(ctx, snap.Group.Scope(), kind, domain.NoticeFacts{UserID: otherID}, userID)
}

// lockPairing locks the group and any group that the member owns in the same program. It returns the
// group's snapshot and the ids of all those groups.
func lockPairing(ctx context.Context, tx *store.Store, in Departure) (*domain.Snapshot, []string, error) {
	if err := tx.LockUsers(ctx, in.UserID); err != nil {
		return nil, nil, err
	}
	snap, err := tx.GetSnapshot(ctx, in.GroupID, in.Actor)
	if err != nil {
		return nil, nil, err
	}
	memberships, err := tx.ListMemberships(ctx, snap.Program, in.UserID)
	if err != nil {
		return nil, nil, err
	}
	groupIDs := []string{in.GroupID}
	for _, m := range memberships {
		if m.Member.Role == catalog.Owner {
			groupIDs = append(groupIDs, m.Group.ID)
		}
	}
	if err := tx.LockGroups(ctx, groupIDs...); err != nil {
		return nil, nil, err
	}
	snap, err = tx.GetSnapshot(ctx, in.GroupID, in.Actor)
	return snap, groupIDs, err
}

// CloseGroup removes everyone from a group and closes it. The subscription is cancelled unless another
// group uses it.
func (a *Activities) CloseGroup(ctx context.Context, in Departure) (Outcome, error) {
	return toOutcome(a.idempotently(ctx, in.Request, func(tx *store.Store) error {
		snap, err := tx.LockSnapshot(ctx, in.GroupID, in.Actor)
		if err != nil {
			return err
		}
		if err := snap.RequireOwner(); err != nil {
			return err
		}
		return closeGroup(ctx, tx, snap)
	}))
}

func closeGroup(ctx context.Context, tx *store.Store, snap *domain.Snapshot) error {
	scope := snap.Group.Scope()
	members, err := tx.ListNonOwnerIDs(ctx, snap.Group.ID)
	if err != nil {
		return err
	}
	if err := tx.EnqueueNotice(ctx, scope, domain.NoticeGroupClosed, domain.NoticeFacts{}, members...); err != nil {
		return err
	}
	if err := transactions.RevokeOpenInvitations(ctx, tx, snap.Actor, snap.Group.ID, ""); err != nil {
		return err
	}
	if err := withdrawOfferOnDeparture(ctx, tx, snap, snap.Group.OwnerID); err != nil {
		return err
	}
	if err := tx.CloseGroup(ctx, snap.Group.ID); err != nil {
		return err
	}
	if err := tx.AppendEvent(ctx, snap.Actor, scope, domain.EventGroupClosed, domain.EventData{"user_ids": append(members, snap.Group.OwnerID)}); err != nil {
		return err
	}

	account, err := tx.GetAccount(ctx, snap.Subscription.ID)
	if err != nil {
		return err
	}
	if len(account.Groups) > 0 {
		return transactions.SyncBilledMembers(ctx, tx, snap)
	}
	if account.Purchase != nil {
		if err := transactions.AbandonPurchase(ctx, tx, scope, account.Purchase.ID, domain.UnpaidCanceled); err != nil {
			return err
		}
	}
	account.Subscription.Close()
	if err := tx.SaveSubscription(ctx, &account.Subscription); err != nil {
		return err
	}
	return tx.EnqueueSubscriptionWake(ctx, scope)
}

// DeleteUser ends a user's memberships, closes the groups that they own and erases their personal data.
func (a *Activities) DeleteUser(ctx context.Context, in Departure) (Outcome, error) {
	return toOutcome(a.idempotently(ctx, in.Request, func(tx *store.Store) error {
		user, err := tx.LockUser(ctx, in.UserID)
		if err != nil {
			return err
		}
		groupIDs, err := tx.ListInvolvedGroupIDs(ctx, user)
		if err != nil {
			return err
		}
		if err := tx.LockGroups(ctx, groupIDs...); err != nil {
			return err
		}
		for _, id := range groupIDs {
			if err := removeUserFromGroup(ctx, tx, in.Actor, id, user); err != nil {
				return err
			}
		}
		if err := tx.EraseUser(ctx, user); err != nil {
			return err
		}
		return tx.AppendEvent(ctx, in.Actor, domain.Scope{}, domain.EventUserDeleted, domain.EventData{"user_id": user.ID})
	}))
}

// removeUserFromGroup revokes a user's open invitations to a group and ends their membership. If they
// own the group, it is closed.
func removeUserFromGroup(ctx context.Context, tx *store.Store, actor domain.Actor, groupID string, user *domain.User) error {
	if user.EmailKey != "" {
		if err := transactions.RevokeOpenInvitations(ctx, tx, actor, groupID, user.EmailKey); err != nil {
			return err
		}
	}
	member, err := tx.FindMember(ctx, groupID, user.ID)
	if err != nil {
		return err
	}
	if member == nil {
		return nil
	}
	snap, err := tx.GetSnapshot(ctx, groupID, actor)
	if err != nil {
		return err
	}
	if member.Role == catalog.Owner {
		return closeGroup(ctx, tx, snap)
	}
	if err := removeMember(ctx, tx, snap, member, domain.EventMemberRemoved); err != nil {
		return err
	}
	return notifyOwner(ctx, tx, snap.Group.Scope(), snap.Group.OwnerID, snap.DeletionNotice(member))
}
