package transactions

import (
	"context"
	"slices"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
	"github.com/seatshare/seatshare/internal/store"
)

// CreateBulk stores a list of people to invite, and wakes the workflow that invites them. It returns
// the id of the bulk invitation. A repeat of the request returns the same id.
func CreateBulk(ctx context.Context, db *store.Store, req domain.Request, groupID string, params domain.BulkParams, limits domain.Limits) (string, error) {
	params.Rows = parseAddresses(params.Rows, limits)
	return store.Idempotently(ctx, db, req.Op, func(tx *store.Store) (string, error) {
		snap, err := tx.LockSnapshot(ctx, groupID, req.Actor)
		if err != nil {
			return "", err
		}
		owner, err := tx.GetOtherMemberships(ctx, snap.Program, snap.Group.OwnerID)
		if err != nil {
			return "", err
		}
		rows, err := snap.CheckBulk(params, owner, limits)
		if err != nil {
			return "", err
		}
		bulk := domain.Bulk{ID: req.ID("blk"), GroupID: groupID, Actor: req.Actor, File: params.File, CreatedAt: snap.Now}
		if err := tx.InsertBulk(ctx, bulk, rows); err != nil {
			return "", err
		}
		return bulk.ID, tx.EnqueueWake(ctx, domain.KindBulk, bulk.ID, snap.Group.Scope())
	})
}

// parseAddresses returns a copy of the rows in which each has either its parsed address or a
// refusal. A row without an address is refused, so that it never becomes a link invitation.
func parseAddresses(rows []domain.BulkRow, limits domain.Limits) []domain.BulkRow {
	rows = slices.Clone(rows)
	for i := range rows {
		row := &rows[i]
		address, err := emailaddr.ParseRequired("email", row.Email, limits.AddressLength)
		if err != nil {
			row.Refuse(domain.AsRefusal(err))
			continue
		}
		row.Email, row.EmailKey = address.Email, address.Key
	}
	return rows
}
