package store

import (
	"context"
	"strconv"

	"github.com/seatshare/seatshare/internal/domain"
)

// AppendEvent appends an event to the audit trail. Call it in the transaction that makes the change.
func (s *Store) AppendEvent(ctx context.Context, actor domain.Actor, scope domain.Scope, kind domain.EventType, data domain.EventData) error {
	return s.db(ctx).Create(&domain.Event{
		ID: domain.NewID("evt"), Type: kind, Actor: actor.String(), Scope: scope, Data: data, CreatedAt: s.Now(),
	}).Error
}

// AppendAccountEvent appends a subscription's event for each of its groups, or for itself if it has none.
func (s *Store) AppendAccountEvent(ctx context.Context, actor domain.Actor, a *domain.BillingAccount, kind domain.EventType, data domain.EventData) error {
	if len(a.Groups) == 0 {
		return s.AppendEvent(ctx, actor, a.Subscription.Scope(), kind, data)
	}
	for i := range a.Groups {
		if err := s.AppendEvent(ctx, actor, a.Groups[i].Scope(), kind, data); err != nil {
			return err
		}
	}
	return nil
}

// placeEvents gives the committed events that lack one their position in the trail, and reports
// whether more wait. Positions are given out by one transaction at a time, so no event ever appears
// behind a cursor.
func (s *Store) placeEvents(ctx context.Context) (more bool, err error) {
	const batch = 5000
	err = s.Tx(ctx, func(tx *Store) error {
		if err := tx.db(ctx).Exec(`SELECT pg_advisory_xact_lock(hashtext('seatshare.events'))`).Error; err != nil {
			return err
		}
		placed := tx.db(ctx).Exec(`
			UPDATE events SET position = (SELECT coalesce(max(position), 0) FROM events) + next.n
			FROM (SELECT serial, row_number() OVER (ORDER BY serial) AS n FROM events WHERE position IS NULL ORDER BY serial LIMIT ?) next
			WHERE events.serial = next.serial`, batch)
		more = placed.RowsAffected == batch
		return placed.Error
	})
	return more, err
}

// placeAllEvents places every event that has committed, and takes no lock if there is none.
func (s *Store) placeAllEvents(ctx context.Context) error {
	var more bool
	err := s.db(ctx).Raw(`SELECT EXISTS (SELECT FROM events WHERE position IS NULL)`).Scan(&more).Error
	for more && err == nil {
		more, err = s.placeEvents(ctx)
	}
	return err
}

// ListEvents lists the audit trail, oldest first: one group's, or all of it for an empty id.
func (s *Store) ListEvents(ctx context.Context, groupID string, page Page) (events []domain.Event, next string, err error) {
	var after uint64
	if page.Cursor != "" {
		if after, err = strconv.ParseUint(page.Cursor, 10, 63); err != nil {
			return nil, "", domain.Invalid("cursor", domain.ReasonCursor)
		}
	}
	if err := s.placeAllEvents(ctx); err != nil {
		return nil, "", err
	}
	query := s.db(ctx).Where("position > ?", after).Order("position").Limit(page.Limit + 1)
	if groupID != "" {
		query = query.Where("group_id = ?", groupID)
	}
	if events, err = all[domain.Event](query); err != nil || len(events) <= page.Limit {
		return events, "", err
	}
	return events[:page.Limit], events[page.Limit-1].Cursor(), nil
}
