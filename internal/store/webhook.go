package store

import (
	"context"
	"strconv"
	"time"

	"gorm.io/gorm"

	"github.com/seatshare/seatshare/internal/domain"
)

// RegisterEndpoint makes an endpoint known. A new one is owed the events from now on; one that was
// known goes on where it stopped. Its workflow is woken if it has work left.
func (s *Store) RegisterEndpoint(ctx context.Context, endpointID string) error {
	if err := s.placeAllEvents(ctx); err != nil {
		return err
	}
	err := s.db(ctx).Exec(`
		INSERT INTO webhook_cursors (endpoint_id, position) SELECT ?, coalesce(max(position), 0) FROM events
		ON CONFLICT DO NOTHING`, endpointID).Error
	if err != nil {
		return err
	}
	if next, err := s.FindNextDeliveryTime(ctx, endpointID); next == nil {
		return err
	}
	return s.wakeEndpoint(ctx, endpointID)
}

// EnqueueDeliveries queues for an endpoint the events beyond its cursor, and wakes its workflow. While
// there are none, it only reads.
func (s *Store) EnqueueDeliveries(ctx context.Context, endpointID string) error {
	if err := s.placeAllEvents(ctx); err != nil {
		return err
	}
	return s.Tx(ctx, func(tx *Store) error {
		const batch = 5000
		span, err := maybe[struct{ After, Through int64 }](tx.db(ctx).Raw(`
			SELECT position AS after, least(last, position + ?) AS through
			FROM webhook_cursors, (SELECT max(position) AS last FROM events) trail
			WHERE endpoint_id = ? AND position < last
			FOR UPDATE OF webhook_cursors SKIP LOCKED`, batch, endpointID))
		if span == nil {
			return err
		}
		if _, err := tx.queue(ctx, endpointID, gorm.Expr("position > ? AND position <= ?", span.After, span.Through), "false"); err != nil {
			return err
		}
		return tx.db(ctx).Exec(`UPDATE webhook_cursors SET position = ? WHERE endpoint_id = ?`, span.Through, endpointID).Error
	})
}

// ReplayEvent queues one event for an endpoint again, whatever came of it before.
func (s *Store) ReplayEvent(ctx context.Context, req domain.Request, endpointID, eventID string) (queued int64, err error) {
	return s.replay(ctx, req, func(tx *Store) (int64, error) {
		queued, err := tx.queue(ctx, endpointID, gorm.Expr("id = ?", eventID), "true")
		if err == nil && queued == 0 {
			return 0, domain.Refuse(domain.NotFound)
		}
		return queued, err
	})
}

// ReplaySince queues for an endpoint every event from that time on that it has not taken.
func (s *Store) ReplaySince(ctx context.Context, req domain.Request, endpointID string, since time.Time) (queued int64, err error) {
	return s.replay(ctx, req, func(tx *Store) (int64, error) {
		return tx.queue(ctx, endpointID, gorm.Expr("created_at >= ?", since), "webhooks.status <> 'delivered'")
	})
}

func (s *Store) replay(ctx context.Context, req domain.Request, queue func(tx *Store) (int64, error)) (int64, error) {
	if err := s.placeAllEvents(ctx); err != nil {
		return 0, err
	}
	return Idempotently(ctx, s, req.Op, queue)
}

// queue makes those events due at an endpoint now. One that was queued before starts afresh if the
// condition again holds.
func (s *Store) queue(ctx context.Context, endpointID string, events any, again string) (int64, error) {
	now := s.Now()
	queued := s.db(ctx).Exec(`
		INSERT INTO webhooks (endpoint_id, position, status, next_attempt_at, queued_at)
		SELECT ?, position, 'pending', ?, ? FROM events WHERE position IS NOT NULL AND ? ORDER BY position
		ON CONFLICT (endpoint_id, position) DO UPDATE
		SET status = 'pending', attempts = 0, next_attempt_at = excluded.next_attempt_at, queued_at = excluded.queued_at
		WHERE `+again, endpointID, now, now, events)
	if queued.Error != nil || queued.RowsAffected == 0 {
		return 0, queued.Error
	}
	return queued.RowsAffected, s.wakeEndpoint(ctx, endpointID)
}

func (s *Store) wakeEndpoint(ctx context.Context, id string) error {
	return s.EnqueueWake(ctx, domain.KindEndpoint, id, domain.Scope{})
}

// ListDueDeliveries returns those of an endpoint's webhooks that have been due the longest.
func (s *Store) ListDueDeliveries(ctx context.Context, endpointID string, limit int) ([]domain.Webhook, error) {
	return s.webhooks(ctx, s.db(ctx).Where("endpoint_id = ? AND status = 'pending' AND next_attempt_at <= ?", endpointID, s.Now()).
		Order("next_attempt_at, position").Limit(limit))
}

// FindNextDeliveryTime returns when an endpoint's next webhook is due, or nil if none is pending.
func (s *Store) FindNextDeliveryTime(ctx context.Context, endpointID string) (next *time.Time, err error) {
	err = s.db(ctx).Raw(`SELECT min(next_attempt_at) FROM webhooks WHERE endpoint_id = ? AND status = 'pending'`, endpointID).Row().Scan(&next)
	return next, err
}

// SaveAttempt writes a webhook's last attempt, unless the webhook was replayed or ended meanwhile.
func (s *Store) SaveAttempt(ctx context.Context, w *domain.Webhook) error {
	return s.db(ctx).Model(&domain.Webhook{}).
		Where("endpoint_id = ? AND position = ? AND queued_at = ? AND status = 'pending'", w.EndpointID, w.Position, w.QueuedAt).
		Select("status", "attempts", "response_status", "failure", "last_attempt_at", "next_attempt_at").Updates(w).Error
}

// ListDeliveries lists an endpoint's webhooks, newest event first. A status that is not empty narrows the list.
func (s *Store) ListDeliveries(ctx context.Context, endpointID string, status domain.WebhookStatus, page Page) ([]domain.Webhook, string, error) {
	query := s.db(ctx).Where(&domain.Webhook{EndpointID: endpointID, Status: status})
	if page.Cursor != "" {
		before, err := strconv.ParseUint(page.Cursor, 10, 63)
		if err != nil {
			return nil, "", domain.Invalid("cursor", domain.ReasonCursor)
		}
		query = query.Where("position < ?", before)
	}
	webhooks, err := s.webhooks(ctx, query.Order("position DESC").Limit(page.Limit+1))
	if err != nil || len(webhooks) <= page.Limit {
		return webhooks, "", err
	}
	return webhooks[:page.Limit], webhooks[page.Limit-1].Event.Cursor(), nil
}

// CountUndelivered counts an endpoint's webhooks that it has not taken.
func (s *Store) CountUndelivered(ctx context.Context, endpointID string) (pending, failed int, err error) {
	err = s.db(ctx).Raw(`SELECT
		(SELECT count(*) FROM webhooks WHERE endpoint_id = ? AND status = 'pending'),
		(SELECT count(*) FROM webhooks WHERE endpoint_id = ? AND status = 'failed')`, endpointID, endpointID).Row().Scan(&pending, &failed)
	return pending, failed, err
}

// webhooks runs a query, and gives each webhook its event.
func (s *Store) webhooks(ctx context.Context, query *gorm.DB) ([]domain.Webhook, error) {
	webhooks, err := all[domain.Webhook](query)
	if err != nil || len(webhooks) == 0 {
		return nil, err
	}
	positions, at := make([]int64, len(webhooks)), map[int64]*domain.Webhook{}
	for i := range webhooks {
		positions[i], at[webhooks[i].Position] = webhooks[i].Position, &webhooks[i]
	}
	events, err := all[domain.Event](s.db(ctx).Where("position IN ?", positions))
	for _, event := range events {
		at[event.Position].Event = event
	}
	return webhooks, err
}

func (s *Store) forgetWebhooks(ctx context.Context, before time.Time) error {
	return s.db(ctx).Exec(`DELETE FROM webhooks WHERE status <> 'pending' AND queued_at < ?`, before).Error
}
