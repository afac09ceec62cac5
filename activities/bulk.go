package activities

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
	"github.com/seatshare/seatshare/internal/store"
)

const (
	// rowsPerBatch bounds how long a list keeps the subscription's lock from other requests.
	rowsPerBatch = 50
	// maxConcurrentMails bounds how many of a list's invitations are on their first try at a time.
	maxConcurrentMails = 8
)

// BulkProgress counts a list's rows.
type BulkProgress struct {
	Done  int `json:"done"`
	Total int `json:"total"`
}

// InviteRows decides on a list's next rows. Each invitation commits together with its row's result.
func (a *Activities) InviteRows(ctx context.Context, id string) (progress BulkProgress, err error) {
	bulk, err := a.Store.GetBulk(ctx, id)
	if domain.HasCode(err, domain.NotFound) {
		return progress, nil // erased with the group's owner
	} else if err != nil {
		return progress, err
	}
	err = a.Store.Tx(ctx, func(tx *store.Store) error {
		if err := tx.LockGroups(ctx, bulk.GroupID); err != nil {
			return err
		}
		rows, err := tx.ListWaitingBulkRows(ctx, id, rowsPerBatch)
		if err != nil {
			return err
		}
		for i := range rows {
			err := a.inviteRow(ctx, tx, bulk, &rows[i])
			if refusal := domain.AsRefusal(err); refusal != nil {
				rows[i].Refuse(refusal)
			} else if err != nil {
				return err
			}
			if err := tx.SaveBulkRow(ctx, &rows[i]); err != nil {
				return err
			}
		}
		progress.Done, progress.Total, err = tx.CountBulkRows(ctx, id)
		return err
	})
	return progress, err
}

// inviteRow writes nothing if it refuses.
func (a *Activities) inviteRow(ctx context.Context, tx *store.Store, bulk *domain.Bulk, row *domain.BulkRow) error {
	address, err := emailaddr.ParseRequired("email", row.Email, a.Limits.AddressLength)
	if err != nil {
		return err
	}
	snap, err := tx.GetSnapshot(ctx, bulk.GroupID, bulk.Actor)
	if err != nil {
		return err
	}
	in := Invite{Request: domain.Request{Op: domain.NewID("op")}, Locale: row.Locale}
	inv, existingID, err := a.reserve(ctx, tx, snap, in, domain.InviteParams{Role: row.Role, Email: address.Email, EmailKey: address.Key})
	if err != nil {
		return err
	}
	if existingID != "" {
		return domain.Refuse(domain.AlreadyInvited).Because(domain.ReasonOneAtATime)
	}
	row.Status, row.InvitationID, row.Queued = domain.RowInvited, inv.ID, true
	return nil
}

// StartInvitations wakes as many of a list's queued invitations as there is room for, and counts
// those that are left.
func (a *Activities) StartInvitations(ctx context.Context, id string) (queued int, err error) {
	return a.Store.DequeueBulkRows(ctx, id, maxConcurrentMails)
}
