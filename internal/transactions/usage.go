package transactions

import (
	"context"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// Consumption is an amount of a meter that a user uses up, or gives back if it is negative.
type Consumption struct {
	Actor  domain.Actor
	UserID string
	// Program may be nil if GroupID is set. Without GroupID, the group that gives the user their access counts.
	Program *catalog.Program
	GroupID string
	Meter   string
	Amount  int
}

// Consume adds an amount to a meter's current count, in full or not at all. If op is not empty, a repeat with the
// same op adds nothing and returns the first result.
func Consume(ctx context.Context, db *store.Store, op string, in Consumption) (domain.Usage, error) {
	return store.Idempotently(ctx, db, op, func(tx *store.Store) (domain.Usage, error) {
		if err := tx.LockUserAgainstDeletion(ctx, in.UserID); err != nil {
			return domain.Usage{}, err
		}
		access, err := tx.GetAccessIn(ctx, in.Program, in.UserID, in.GroupID)
		if err != nil {
			return domain.Usage{}, err
		}
		if err := access.RequireMemberOf(in.GroupID); err != nil {
			return domain.Usage{}, err
		}
		if err := access.CheckConsume(in.Meter, in.Amount); err != nil {
			return domain.Usage{}, err
		}
		meter := access.Program.Meter(in.Meter)
		count, err := tx.AddUsage(ctx, access, in.UserID, meter, in.Amount)
		if err != nil {
			return domain.Usage{}, err
		}
		return access.Usage(meter, count, in.Actor), nil
	})
}
