package store

import (
	"context"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// ListUsage lists what a user has used of each of a program's meters this month.
func (s *Store) ListUsage(ctx context.Context, p *catalog.Program, userID string) ([]domain.Usage, error) {
	access, err := s.GetAccess(ctx, p, userID)
	if err != nil {
		return nil, err
	}
	month := domain.MonthOf(s.Now())
	used, err := s.counts(ctx, `SELECT meter AS key, used AS n FROM usage WHERE user_id = ? AND program = ? AND month = ?`, userID, p.Key, month)
	list := make([]domain.Usage, len(p.Meters))
	for i, meter := range p.Meters {
		list[i] = access.Usage(meter.Key, month, used[meter.Key])
	}
	return list, err
}

// Consume adds to a user's count for this month, in full or not at all. The addition locks the count's
// row, and is rolled back if it passes the limit.
func (s *Store) Consume(ctx context.Context, op string, p *catalog.Program, userID, meter string, amount int) (domain.Usage, error) {
	return Idempotently(ctx, s, op, func(tx *Store) (usage domain.Usage, err error) {
		// This waits out a deletion of the user, and holds up nothing else.
		if err := tx.db(ctx).Exec(`SELECT FROM users WHERE id = ? FOR KEY SHARE`, userID).Error; err != nil {
			return usage, err
		}
		access, err := tx.GetAccess(ctx, p, userID)
		if err != nil {
			return usage, err
		}
		if err := access.CheckConsume(p, meter, amount); err != nil {
			return usage, err
		}
		usage = access.Usage(meter, domain.MonthOf(tx.Now()), 0)
		err = tx.db(ctx).Raw(`
			INSERT INTO usage (user_id, program, month, meter, used) VALUES (?, ?, ?, ?, ?)
			ON CONFLICT (user_id, program, month, meter) DO UPDATE SET used = usage.used + excluded.used
			RETURNING used`, userID, p.Key, usage.Month, meter, amount).Scan(&usage.Used).Error
		if err != nil {
			return usage, err
		}
		return usage, usage.CheckWithinLimit(p, amount)
	})
}
