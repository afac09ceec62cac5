package transactions

import (
	"context"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// Consume adds an amount to a user's count for the current month, in full or not at all. If op is
// not empty, a repeat with the same op adds nothing and returns the first result.
//
// The amount is added first, which locks the count, and is rolled back if the count is then over the
// limit. Concurrent requests therefore cannot exceed the limit together.
func Consume(ctx context.Context, db *store.Store, op string, p *catalog.Program, userID, meter string, amount int) (domain.Usage, error) {
	return store.Idempotently(ctx, db, op, func(tx *store.Store) (domain.Usage, error) {
		if err := tx.LockUserAgainstDeletion(ctx, userID); err != nil {
			return domain.Usage{}, err
		}
		access, err := tx.GetAccess(ctx, p, userID)
		if err != nil {
			return domain.Usage{}, err
		}
		if err := access.CheckConsume(p, meter, amount); err != nil {
			return domain.Usage{}, err
		}
		month := domain.MonthOf(tx.Now())
		used, err := tx.AddUsage(ctx, p.Key, userID, meter, month, amount)
		if err != nil {
			return domain.Usage{}, err
		}
		usage := access.Usage(meter, month, used)
		return usage, usage.CheckWithinLimit(p, amount)
	})
}
