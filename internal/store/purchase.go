package store

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
)

// GetPurchase returns a purchase.
func (s *Store) GetPurchase(ctx context.Context, id string) (*domain.Purchase, error) {
	return one[domain.Purchase](s.db(ctx).Where("id = ?", id))
}

// CreatePurchase writes a purchase, and has its subscription's workflow charge it.
func (s *Store) CreatePurchase(ctx context.Context, snap *domain.Snapshot, p *domain.Purchase) error {
	if err := s.db(ctx).Create(p).Error; err != nil {
		return err
	}
	if err := s.AppendEvent(ctx, snap.Actor, snap.Group.Scope(), domain.EventPurchaseCreated, p.EventData()); err != nil {
		return err
	}
	return s.EnqueueSubscriptionWake(ctx, snap.Group.Scope())
}

// SavePurchase writes a purchase that was read under its subscription's lock.
func (s *Store) SavePurchase(ctx context.Context, p *domain.Purchase) error {
	return s.db(ctx).Select("*").Updates(p).Error
}

// AbandonPurchase marks a purchase, if it is open, to end unpaid, and has its subscription's
// workflow void the invoice. The caller holds the subscription's lock.
func (s *Store) AbandonPurchase(ctx context.Context, scope domain.Scope, id string, why domain.UnpaidReason) error {
	p, err := s.GetPurchase(ctx, id)
	if err != nil || !p.Status.Open() {
		return err
	}
	p.Abandon(why)
	if err := s.SavePurchase(ctx, p); err != nil {
		return err
	}
	return s.EnqueueSubscriptionWake(ctx, scope)
}
