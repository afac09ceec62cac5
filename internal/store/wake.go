package store

import (
	"context"
	"errors"

	"gorm.io/gorm/clause"

	"github.com/seatshare/seatshare/internal/domain"
)

// EnqueueWake has a workflow look at its row again, once the transaction has committed.
func (s *Store) EnqueueWake(ctx context.Context, subject domain.WorkflowKind, id string, scope domain.Scope) error {
	return s.wake(ctx, domain.Wake{Subject: subject, SubjectID: id, Scope: scope})
}

func (s *Store) wake(ctx context.Context, wake domain.Wake) error {
	if err := s.db(ctx).Create(&wake).Error; err != nil {
		return err
	}
	if s.woke == nil {
		s.nudgeRelay()
	} else {
		*s.woke = true
	}
	return nil
}

// EnqueueSubscriptionWake wakes the workflow of the scope's subscription.
func (s *Store) EnqueueSubscriptionWake(ctx context.Context, scope domain.Scope) error {
	return s.EnqueueWake(ctx, domain.KindSubscription, scope.SubscriptionID, scope)
}

// WakeEnqueued receives after this process has committed a wake. Other processes' wakes are found by polling.
func (s *Store) WakeEnqueued() <-chan struct{} { return s.woken }

func (s *Store) nudgeRelay() {
	select {
	case s.woken <- struct{}{}:
	default:
	}
}

// RelayWakes hands the oldest wakes that no other process is busy with to deliver, which returns the
// ids of those that it delivered. They are deleted; the others stay. It reports how many it took.
func (s *Store) RelayWakes(ctx context.Context, deliver func([]domain.Wake) ([]int64, error)) (taken int, err error) {
	const batch = 32
	var undelivered error
	err = s.Tx(ctx, func(tx *Store) error {
		wakes, err := all[domain.Wake](tx.db(ctx).Clauses(clause.Locking{Strength: "UPDATE", Options: "SKIP LOCKED"}).Order("id").Limit(batch))
		if taken = len(wakes); err != nil || taken == 0 {
			return err
		}
		var delivered []int64
		if delivered, undelivered = deliver(wakes); len(delivered) == 0 {
			return nil
		}
		return tx.db(ctx).Delete(&domain.Wake{}, delivered).Error
	})
	return taken, errors.Join(err, undelivered)
}
