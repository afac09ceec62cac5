package store

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
)

// formerProfileRow is a payer's profile as it was before a change. A trigger on users inserts it.
type formerProfileRow struct {
	ID     int64  `gorm:"column:id"`
	Email  string `gorm:"column:email"`
	Name   string `gorm:"column:name"`
	Locale string `gorm:"column:locale"`
}

// ListFormerProfiles lists the profiles that a subscription's owner has had since Stripe was last told
// of a change. It also returns their ids, for DeleteFormerProfiles.
func (s *Store) ListFormerProfiles(ctx context.Context, subscriptionID string) (profiles []domain.User, ids []int64, err error) {
	rows, err := ListRows[formerProfileRow]("list former profiles", s.DB(ctx).Table("former_profiles").Where("subscription_id = ?", subscriptionID))
	for _, row := range rows {
		profiles, ids = append(profiles, domain.User{Email: row.Email, Name: row.Name, Locale: row.Locale}), append(ids, row.ID)
	}
	return profiles, ids, err
}

// DeleteFormerProfiles deletes the former profiles that Stripe no longer holds.
func (s *Store) DeleteFormerProfiles(ctx context.Context, ids []int64) error {
	return s.Exec(ctx, "delete former profiles", `DELETE FROM former_profiles WHERE id IN ?`, ids)
}

// ForgetFormerProfiles deletes all the former profiles of a subscription, when it passes to another owner.
func (s *Store) ForgetFormerProfiles(ctx context.Context, subscriptionID string) error {
	return s.Exec(ctx, "forget former profiles", `DELETE FROM former_profiles WHERE subscription_id = ?`, subscriptionID)
}
