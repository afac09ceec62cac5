package store

import (
	"context"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
)

// OpenBulk takes on a list of people to invite, once, and wakes the workflow that goes through it.
// Its id is req.ID("blk").
func (s *Store) OpenBulk(ctx context.Context, req domain.Request, groupID string, list domain.BulkParams, limits domain.Limits) (string, error) {
	list.Rows = slices.Clone(list.Rows)
	for i := range list.Rows {
		row := &list.Rows[i]
		address, err := emailaddr.ParseRequired("email", row.Email, limits.AddressLength)
		if err != nil {
			row.Refuse(domain.AsRefusal(err))
			continue
		}
		row.Email, row.EmailKey = address.Email, address.Key
	}
	return Idempotently(ctx, s, req.Op, func(tx *Store) (string, error) {
		snap, err := tx.LockSnapshot(ctx, groupID, req.Actor)
		if err != nil {
			return "", err
		}
		owner, err := tx.GetOtherMemberships(ctx, snap.Program, snap.Group.OwnerID)
		if err != nil {
			return "", err
		}
		rows, err := snap.CheckBulk(list, owner, limits)
		if err != nil {
			return "", err
		}
		bulk := domain.Bulk{ID: req.ID("blk"), GroupID: groupID, Actor: req.Actor, File: list.File, CreatedAt: snap.Now}
		for i := range rows {
			rows[i].BulkID = bulk.ID
		}
		if err := tx.db(ctx).Create(&bulk).Error; err != nil {
			return "", err
		}
		const rowsPerStatement = 1000 // Postgres takes 65,535 parameters
		if err := tx.db(ctx).CreateInBatches(rows, rowsPerStatement).Error; err != nil {
			return "", err
		}
		return bulk.ID, tx.EnqueueWake(ctx, domain.KindBulk, bulk.ID, snap.Group.Scope())
	})
}

// GetBulk returns a list, without its rows.
func (s *Store) GetBulk(ctx context.Context, id string) (*domain.Bulk, error) {
	return one[domain.Bulk](s.db(ctx).Where("id = ?", id))
}

// ListBulkRows returns all of a list's rows, in order.
func (s *Store) ListBulkRows(ctx context.Context, id string) ([]domain.BulkRow, error) {
	return all[domain.BulkRow](s.db(ctx).Where("bulk_id = ?", id).Order("number"))
}

// ListWaitingBulkRows returns a list's next rows that are undecided.
func (s *Store) ListWaitingBulkRows(ctx context.Context, id string, limit int) ([]domain.BulkRow, error) {
	return all[domain.BulkRow](s.db(ctx).Where("bulk_id = ? AND status = 'waiting'", id).Order("number").Limit(limit))
}

// CountBulkRows counts a list's rows, and those that are decided.
func (s *Store) CountBulkRows(ctx context.Context, id string) (done, total int, err error) {
	err = s.db(ctx).Raw(`SELECT count(*) FILTER (WHERE status <> 'waiting'), count(*) FROM bulk_rows WHERE bulk_id = ?`, id).
		Row().Scan(&done, &total)
	return done, total, err
}

// SaveBulkRow writes what came of a row that was read under its subscription's lock.
func (s *Store) SaveBulkRow(ctx context.Context, row *domain.BulkRow) error {
	return s.db(ctx).Select("status", "invitation_id", "queued", "refusal").Updates(row).Error
}

// DequeueBulkRows wakes a list's queued invitations, in order, until that many are on their first try at
// being mailed. It counts those that stay queued.
func (s *Store) DequeueBulkRows(ctx context.Context, id string, atOnce int) (queued int, err error) {
	err = s.Tx(ctx, func(tx *Store) error {
		wakes, err := all[domain.Wake](tx.db(ctx).Raw(`
			WITH next AS (
				SELECT number FROM bulk_rows WHERE bulk_id = @bulk AND queued ORDER BY number
				LIMIT greatest(0, @room - (
					SELECT count(*) FROM bulk_rows JOIN invitations i ON i.id = invitation_id
					WHERE bulk_id = @bulk AND NOT queued AND i.status = 'pending_send' AND NOT delivery_delayed)))
			UPDATE bulk_rows r SET queued = false FROM next, bulks b JOIN groups g ON g.id = b.group_id
			WHERE r.bulk_id = @bulk AND b.id = r.bulk_id AND r.number = next.number AND r.queued
			RETURNING invitation_id AS subject_id, g.program, b.group_id, g.subscription_id`, map[string]any{"bulk": id, "room": atOnce}))
		if err != nil {
			return err
		}
		for _, wake := range wakes {
			if err := tx.EnqueueWake(ctx, domain.KindInvitation, wake.SubjectID, wake.Scope); err != nil {
				return err
			}
		}
		return tx.db(ctx).Raw(`SELECT count(*) FROM bulk_rows WHERE bulk_id = ? AND queued`, id).Scan(&queued).Error
	})
	return queued, err
}

func (s *Store) forgetBulks(ctx context.Context, before time.Time) error {
	return s.db(ctx).Exec(`DELETE FROM bulks WHERE created_at < ?`, before).Error
}
