package store

import (
	"context"
	"strings"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

type purchaseRow struct {
	ID             string                `gorm:"column:id;primaryKey"`
	SubscriptionID string                `gorm:"column:subscription_id"`
	GroupID        string                `gorm:"column:group_id"`
	InvitationID   string                `gorm:"column:invitation_id"`
	Role           string                `gorm:"column:role"`
	Quantity       int                   `gorm:"column:quantity"`
	TargetQuantity int                   `gorm:"column:target"`
	ProrationDate  *time.Time            `gorm:"column:proration_date"`
	Status         domain.PurchaseStatus `gorm:"column:status"`
	UnpaidReason   domain.UnpaidReason   `gorm:"column:ending"`
	InvoiceID      string                `gorm:"column:invoice_id"`
	PaymentURL     string                `gorm:"column:payment_url"`
	ExpiresAt      time.Time             `gorm:"column:expires_at"`
	CreatedAt      time.Time             `gorm:"column:created_at"`
}

func (purchaseRow) TableName() string { return "purchases" }

func (r purchaseRow) toDomain() domain.Purchase { return domain.Purchase(r) }

// GetPurchase returns a purchase.
func (s *Store) GetPurchase(ctx context.Context, id string) (*domain.Purchase, error) {
	return get[purchaseRow]("get a purchase", s.DB(ctx).Where("id = ?", id))
}

// InsertPurchase writes a new purchase. The caller holds the subscription's lock.
func (s *Store) InsertPurchase(ctx context.Context, p *domain.Purchase) error {
	return wrap("insert a purchase", s.DB(ctx).Create(new(purchaseRow(*p))).Error)
}

// SavePurchase updates a purchase that was read under the subscription's lock.
func (s *Store) SavePurchase(ctx context.Context, p *domain.Purchase) error {
	return wrap("save a purchase", s.DB(ctx).Select("*").Updates(new(purchaseRow(*p))).Error)
}

// GetBuyer returns who made a purchase: a user, or else an admin key. Only the audit trail says so.
func (s *Store) GetBuyer(ctx context.Context, p *domain.Purchase) (domain.Actor, error) {
	var actor string
	// The conditions on the position let the search use the two partial indexes of events.
	err := s.DB(ctx).Raw(`
		SELECT actor FROM events WHERE type = ? AND data ->> 'purchase_id' = ?
		AND (position IS NULL OR (position IS NOT NULL AND group_id = ?)) LIMIT 1`, domain.EventPurchaseCreated, p.ID, p.GroupID).Scan(&actor).Error
	if err != nil {
		return domain.Actor{}, wrap("get a purchase's buyer", err)
	}
	if userID, ok := strings.CutPrefix(actor, "user:"); ok {
		return domain.Actor{UserID: userID}, nil
	}
	return domain.Actor{Admin: true}, nil
}
