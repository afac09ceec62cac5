package transactions

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
	"github.com/seatshare/seatshare/internal/store"
)

// EraseAddress revokes the open invitations to an address, and erases it from invitations and bulk
// invitations. It refuses an address that a user has, because only deleting the user erases that.
func EraseAddress(ctx context.Context, db *store.Store, req domain.Request, address emailaddr.Address) (store.ErasedAddress, error) {
	return store.Idempotently(ctx, db, req.Op, func(tx *store.Store) (erased store.ErasedAddress, err error) {
		groupIDs, err := tx.ListGroupIDsInviting(ctx, address.Key)
		if err != nil {
			return erased, err
		}
		if err := tx.LockGroups(ctx, groupIDs...); err != nil {
			return erased, err
		}
		hasUser, err := tx.AddressHasUser(ctx, address.Key)
		if err != nil {
			return erased, err
		}
		if hasUser {
			return erased, domain.Invalid("email", domain.ReasonUserAddress)
		}
		for _, id := range groupIDs {
			if err := RevokeOpenInvitations(ctx, tx, req.Actor, id, address.Key); err != nil {
				return erased, err
			}
		}
		if erased, err = tx.EraseAddress(ctx, address.Email, address.Key); err != nil {
			return erased, err
		}
		data := domain.EventData{"invitations": erased.Invitations, "bulk_rows": erased.BulkRows}
		return erased, tx.AppendEvent(ctx, req.Actor, domain.Scope{}, domain.EventAddressErased, data)
	})
}
