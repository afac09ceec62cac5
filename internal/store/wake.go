package store

import (
	"context"
	"errors"
	"slices"
	"strings"

	"gorm.io/gorm/clause"

	"github.com/seatshare/seatshare/internal/domain"
)

// wakeRow is an entry in the workflow outbox.
type wakeRow struct {
	ID       int64               `gorm:"column:id;primaryKey"`
	Kind     domain.WorkflowKind `gorm:"column:subject"`
	EntityID string              `gorm:"column:subject_id"`
	Scope    scopeRow            `gorm:"embedded"`
	Cause    string              `gorm:"column:cause"`
}

func (wakeRow) TableName() string { return "wakes" }

func (r wakeRow) toDomain() domain.Wake {
	return domain.Wake{ID: r.ID, Kind: r.Kind, EntityID: r.EntityID, Scope: domain.Scope(r.Scope), Cause: r.Cause}
}

// EnqueueWake adds a wake to the workflow outbox. Once the transaction has committed, a worker
// relays it to the workflow of the entity with that id, which then reads its row again.
func (s *Store) EnqueueWake(ctx context.Context, kind domain.WorkflowKind, id string, scope domain.Scope) error {
	return s.insertWake(ctx, wakeRow{Kind: kind, EntityID: id, Scope: scopeRow(scope)})
}

// EnqueueSubscriptionWake enqueues a wake for the workflow of the scope's subscription. Its cause names the events
// that the transaction has appended for that subscription.
func (s *Store) EnqueueSubscriptionWake(ctx context.Context, scope domain.Scope) error {
	cause := "Seatshare asked for a fresh read"
	if s.tx != nil && len(s.tx.eventTypes[scope.SubscriptionID]) > 0 {
		cause = "After " + strings.Join(s.tx.eventTypes[scope.SubscriptionID], ", ")
	}
	return s.insertWake(ctx, wakeRow{Kind: domain.KindSubscription, EntityID: scope.SubscriptionID, Scope: scopeRow(scope), Cause: cause})
}

// rememberEventType keeps an event's type until the transaction ends. Outside one it does nothing.
func (s *Store) rememberEventType(subscriptionID string, kind domain.EventType) {
	if s.tx != nil && !slices.Contains(s.tx.eventTypes[subscriptionID], string(kind)) {
		s.tx.eventTypes[subscriptionID] = append(s.tx.eventTypes[subscriptionID], string(kind))
	}
}

func (s *Store) insertWake(ctx context.Context, row wakeRow) error {
	if err := s.DB(ctx).Create(&row).Error; err != nil {
		return wrap("enqueue a wake", err)
	}
	if s.tx == nil {
		s.signalRelay()
	} else {
		s.tx.hasWakes = true // Tx signals the relay after the commit.
	}
	return nil
}

// WakeEnqueued returns a channel that receives after this process has committed a wake. The relay
// has to poll for the wakes of other processes.
func (s *Store) WakeEnqueued() <-chan struct{} { return s.wakeEnqueued }

func (s *Store) signalRelay() {
	select {
	case s.wakeEnqueued <- struct{}{}:
	default:
	}
}

// RelayWakes passes a batch of the oldest wakes to deliver, skipping those that another process is
// relaying. The wakes whose ids deliver returns are deleted, even if it also returns an error, and
// the others stay in the outbox. RelayWakes returns the size of the batch.
func (s *Store) RelayWakes(ctx context.Context, deliver func([]domain.Wake) ([]int64, error)) (taken int, err error) {
	const batchSize = 32
	var deliveryErr error
	err = s.Tx(ctx, func(tx *Store) error {
		skipLocked := clause.Locking{Strength: "UPDATE", Options: "SKIP LOCKED"}
		wakes, err := list[wakeRow]("lock wakes", tx.DB(ctx).Clauses(skipLocked).Order("id").Limit(batchSize))
		if err != nil {
			return err
		}
		taken = len(wakes)
		if taken == 0 {
			return nil
		}
		var delivered []int64
		delivered, deliveryErr = deliver(wakes)
		if len(delivered) == 0 {
			return nil
		}
		return tx.Exec(ctx, "delete delivered wakes", `DELETE FROM wakes WHERE id IN ?`, delivered)
	})
	return taken, errors.Join(err, deliveryErr)
}
