package transactions

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// CreateJoinLink stores a new join link, whose group, role and restrictions the caller has filled in, and
// returns its id. A repeat of the request returns the same id.
func CreateJoinLink(ctx context.Context, db *store.Store, req domain.Request, link domain.JoinLink) (string, error) {
	return store.Idempotently(ctx, db, req.Op, func(tx *store.Store) (string, error) {
		snap, err := tx.LockSnapshot(ctx, link.GroupID, req.Actor)
		if err != nil {
			return "", err
		}
		owner, err := tx.GetOtherMemberships(ctx, snap.Program, snap.Group.OwnerID)
		if err != nil {
			return "", err
		}
		live, err := tx.ListLiveJoinLinks(ctx, link.GroupID, "")
		if err != nil {
			return "", err
		}
		if err := snap.CheckNewJoinLink(&link, owner, len(live)); err != nil {
			return "", err
		}
		link.ID, link.CreatedBy, link.CreatedAt = req.ID(domain.JoinLinkPrefix), req.Actor.UserID, snap.Now
		return link.ID, tx.InsertJoinLink(ctx, snap, &link)
	})
}

// RevokeJoinLink withdraws one of a group's join links, and returns it. Those who have used it stay members.
func RevokeJoinLink(ctx context.Context, db *store.Store, actor domain.Actor, groupID, id string) (link *domain.JoinLink, err error) {
	err = db.Tx(ctx, func(tx *store.Store) error {
		snap, err := tx.LockSnapshot(ctx, groupID, actor)
		if err != nil {
			return err
		}
		if link, err = tx.GetJoinLink(ctx, id); err != nil {
			return err
		}
		if link.GroupID != groupID {
			return domain.Refuse(domain.NotFound)
		}
		if err := snap.CheckRevokeJoinLink(link); err != nil {
			return err
		}
		return revokeJoinLink(ctx, tx, snap, link)
	})
	return link, err
}

// revokeJoinLinks withdraws the live join links that a user made in a group, or all of them if createdBy is
// empty. The caller holds the subscription's lock.
func revokeJoinLinks(ctx context.Context, tx *store.Store, snap *domain.Snapshot, createdBy string) error {
	live, err := tx.ListLiveJoinLinks(ctx, snap.Group.ID, createdBy)
	if err != nil {
		return err
	}
	for i := range live {
		if err := revokeJoinLink(ctx, tx, snap, &live[i]); err != nil {
			return err
		}
	}
	return nil
}

// revokeJoinLink also drops any mail about the link that has not gone out. It would say that the link still
// works, perhaps to someone who no longer manages the group.
func revokeJoinLink(ctx context.Context, tx *store.Store, snap *domain.Snapshot, link *domain.JoinLink) error {
	link.RevokedAt = new(snap.Now)
	if err := tx.SaveJoinLink(ctx, snap, link, domain.EventJoinLinkRevoked); err != nil {
		return err
	}
	if !link.RefusalNotified {
		return nil
	}
	return tx.DeleteJoinLinkNotice(ctx, link)
}
