package transactions

import (
	"context"
	"slices"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// ChangeRole gives a member another role, and does nothing if they have it already. It takes the same lock as
// an acceptance, so the two cannot both get a pool's last seat.
func ChangeRole(ctx context.Context, db *store.Store, actor domain.Actor, groupID, userID, role string) error {
	return db.Tx(ctx, func(tx *store.Store) error {
		member, snap, err := tx.LockMember(ctx, groupID, userID, actor)
		if err != nil {
			return err
		}
		if err := snap.CheckRoleChange(member, role); err != nil {
			return err
		}
		if member.Role == role {
			return nil
		}
		if err := saveRole(ctx, tx, snap, member, role); err != nil {
			return err
		}
		if err := endLostRights(ctx, tx, snap, userID, domain.RoleChange{Program: snap.Program, From: member.Role, To: role}); err != nil {
			return err
		}
		if err := SyncBilledMembers(ctx, tx, snap); err != nil {
			return err
		}
		if userID == actor.UserID {
			return nil
		}
		return tx.EnqueueNotice(ctx, snap.Group.Scope(), domain.NoticeRoleChanged, domain.NoticeFacts{Role: role}, userID)
	})
}

// saveRole stores a member's new role and the services that go with it, and appends an event for each change.
func saveRole(ctx context.Context, tx *store.Store, snap *domain.Snapshot, member *domain.Member, role string) error {
	changed := member.WithRole(snap.Program, role)
	if err := tx.SaveRole(ctx, &changed); err != nil {
		return err
	}
	data := changed.EventData()
	data["previous_role"] = member.Role
	if err := tx.AppendEvent(ctx, snap.Actor, snap.Group.Scope(), domain.EventRoleChanged, data); err != nil {
		return err
	}
	if slices.Equal(changed.Services, member.Services) {
		return nil
	}
	data = domain.EventData{"user_id": member.UserID, "services": changed.Services}
	return tx.AppendEvent(ctx, snap.Actor, snap.Group.Scope(), domain.EventServicesChanged, data)
}

// endLostRights withdraws what a member has set in motion and could not start in their new role.
func endLostRights(ctx context.Context, tx *store.Store, snap *domain.Snapshot, userID string, change domain.RoleChange) error {
	if err := WithdrawPaymentsAfter(ctx, tx, snap, change); err != nil {
		return err
	}
	if change.EndsBuying() {
		if err := cancelOpenPurchase(ctx, tx, snap, userID); err != nil {
			return err
		}
	}
	switch {
	case change.EndsManaging():
		return EndAuthority(ctx, tx, snap, userID)
	case change.EndsBilling():
		return endBillingInvitations(ctx, tx, snap, userID)
	}
	return nil
}

// cancelOpenPurchase marks a purchase that the user has made to end unpaid, if it is still open. A purchase for
// an invitation is left to share the fate of the invitation.
func cancelOpenPurchase(ctx context.Context, tx *store.Store, snap *domain.Snapshot, userID string) error {
	purchase, err := tx.FindOpenPurchaseBy(ctx, &snap.Group, userID)
	if err != nil {
		return err
	}
	if purchase == nil {
		return nil
	}
	return AbandonPurchase(ctx, tx, snap.Group.Scope(), purchase.ID, domain.UnpaidCanceled)
}

// endBillingInvitations revokes a user's open invitations to roles with billing rights. Those that have expired
// pass to the owner, because after a resend the reminder would mail the link to the inviter. The waiting rows of
// bulk invitations need nothing: each is decided under the rights that its sender has by then.
func endBillingInvitations(ctx context.Context, tx *store.Store, snap *domain.Snapshot, userID string) error {
	sent, err := tx.ListOpenInvitationsSentBy(ctx, snap.Group.ID, userID)
	if err != nil {
		return err
	}
	roles := domain.BillingRoles(snap.Program)
	sent = slices.DeleteFunc(sent, func(inv domain.Invitation) bool { return !slices.Contains(roles, inv.Role) })
	if err := RevokeAndWake(ctx, tx, snap, sent...); err != nil {
		return err
	}
	return tx.ReassignInvitationsToRoles(ctx, &snap.Group, userID, roles)
}
