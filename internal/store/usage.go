package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// ListUsage returns what a user has used of each of a program's meters in the current month.
func (s *Store) ListUsage(ctx context.Context, p *catalog.Program, userID string) ([]domain.Usage, error) {
	access, err := s.GetAccess(ctx, p, userID)
	if err != nil {
		return nil, err
	}
	month := domain.MonthOf(s.Now())
	used, err := s.CountByKey(ctx, "list usage",
		`SELECT meter AS key, used AS n FROM usage WHERE user_id = ? AND program = ? AND month = ?`, userID, p.Key, month)
	if err != nil {
		return nil, err
	}
	usage := make([]domain.Usage, len(p.Meters))
	for i, meter := range p.Meters {
		usage[i] = access.Usage(meter.Key, month, used[meter.Key])
	}
	return usage, nil
}

// AddUsage adds an amount to a user's count for a meter and a month, and returns the new count. The
// count stays locked until the transaction ends.
func (s *Store) AddUsage(ctx context.Context, program, userID, meter string, month time.Time, amount int) (used int, err error) {
	err = s.DB(ctx).Raw(`
		INSERT INTO usage (user_id, program, month, meter, used) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT (user_id, program, month, meter) DO UPDATE SET used = usage.used + excluded.used
		RETURNING used`, userID, program, month, meter, amount).Scan(&used).Error
	return used, wrap("add usage", err)
}
