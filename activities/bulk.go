package activities

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
	"github.com/seatshare/seatshare/internal/store"
)

const (
	// rowsPerBatch limits how long a bulk invitation holds the subscription's lock at a time.
	rowsPerBatch = 50
	// maxConcurrentMails limits how many invitations of one list make their first attempt at mail at
	// once.
	maxConcurrentMails = 8
)

// BulkProgress says how many rows of a bulk invitation have been decided.
type BulkProgress struct {
	Done  int `json:"done"`
	Total int `json:"total"`
}

// InviteRows invites or refuses the next batch of rows of a bulk invitation. Each invitation is
// committed together with the result of its row.
func (a *Activities) InviteRows(ctx context.Context, id string) (progress BulkProgress, err error) {
	bulk, err := a.Store.GetBulk(ctx, id)
	if domain.HasCode(err, domain.NotFound) {
		// The list was erased when the group's owner was deleted.
		return progress, nil
	}
	if err != nil {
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

// inviteRow creates the invitation for one row. If it returns a refusal, it has written nothing.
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

// StartInvitations wakes the workflows of as many of a list's queued invitations as may send mail at
// once. It returns how many are still queued.
func (a *Activities) StartInvitations(ctx context.Context, id string) (queued int, err error) {
	return a.Store.DequeueBulkRows(ctx, id, maxConcurrentMails)
}
