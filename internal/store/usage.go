package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// countRow is a row of usage_counts, or a row of usage in the same shape.
type countRow struct {
	Program              string        `gorm:"column:program"`
	GroupID              string        `gorm:"column:group_id"`
	UserID               string        `gorm:"column:user_id"`
	Meter                string        `gorm:"column:meter"`
	Reset                catalog.Reset `gorm:"column:reset"`
	Used                 int           `gorm:"column:used"`
	ResetsAt             *time.Time    `gorm:"column:resets_at"`
	SubscriptionID       string        `gorm:"column:subscription_id"`
	StripeSubscriptionID string        `gorm:"column:stripe_subscription_id"`
	Stage                domain.Stage  `gorm:"column:stage"`
}

const countColumns = `program, group_id, coalesce(user_id, '') AS user_id, meter, reset, used, resets_at, subscription_id, stripe_subscription_id, stage`

func (r countRow) key() domain.CountKey {
	return domain.CountKey{Program: r.Program, GroupID: r.GroupID, UserID: r.UserID, Meter: r.Meter, Reset: r.Reset}
}

func (r countRow) toDomain() domain.Count {
	return domain.Count{Used: r.Used, ResetsAt: r.ResetsAt, SubscriptionID: r.SubscriptionID, StripeSubscriptionID: r.StripeSubscriptionID, Stage: r.Stage}
}

// ListUsage returns what a user with this access has used of each of the program's meters, as the actor may see it.
func (s *Store) ListUsage(ctx context.Context, access domain.Access, userID string, actor domain.Actor) ([]domain.Usage, error) {
	now, groupID := s.Now(), ""
	if access.Via != nil {
		groupID = access.Via.Group.ID
	}
	month := domain.MonthOf(now)
	rows, err := ListRows[countRow]("list usage", s.rawQuery(ctx, `
		SELECT `+countColumns+` FROM usage_counts WHERE group_id IN ($1, '') AND coalesce(user_id, '') IN ($2, '') AND program = $3
		UNION ALL
		SELECT program, '', user_id, meter, $4, used, $5, '', '', 0 FROM usage WHERE user_id = $2 AND program = $3 AND month = $6`,
		groupID, userID, access.Program.Key, catalog.ResetMonthly, month.AddDate(0, 1, 0), month))
	if err != nil {
		return nil, err
	}
	stored := make(map[domain.CountKey]domain.Count, len(rows))
	for _, row := range rows {
		stored[row.key()] = row.toDomain()
	}
	usage := make([]domain.Usage, len(access.Program.Meters))
	for i, meter := range access.Program.Meters {
		usage[i] = access.Usage(meter, access.CurrentCount(meter, stored[access.CountKey(meter, userID)], now), actor)
	}
	return usage, nil
}

// AddUsage adds an amount to the count that a user with this access has for a meter, and returns the new count. It
// refuses with usage_limit_reached, after which the transaction must be rolled back. The count stays locked until the
// transaction ends, so concurrent requests cannot pass the limit together.
func (s *Store) AddUsage(ctx context.Context, access domain.Access, userID string, meter *catalog.Meter, amount int) (domain.Count, error) {
	key := access.CountKey(meter, userID)
	if key.GroupID == "" && key.Reset == catalog.ResetMonthly {
		before, err := s.addMonthlyUsage(ctx, key, amount)
		if err != nil {
			return domain.Count{}, err
		}
		return access.AddUsage(meter, before, amount)
	}
	stored, err := s.lockCount(ctx, key)
	if err != nil {
		return domain.Count{}, err
	}
	count, err := access.AddUsage(meter, access.CurrentCount(meter, *stored, s.Now()), amount)
	if err != nil {
		return domain.Count{}, err
	}
	return count, s.Exec(ctx, "save a count", `
		UPDATE usage_counts SET used = ?, resets_at = ?, subscription_id = ?, stripe_subscription_id = ?, stage = ?
		WHERE (group_id, coalesce(user_id, ''), program, meter, reset) = (?, ?, ?, ?, ?)`,
		count.Used, count.ResetsAt, count.SubscriptionID, count.StripeSubscriptionID, count.Stage,
		key.GroupID, key.UserID, key.Program, key.Meter, key.Reset)
}

// addMonthlyUsage adds an amount to a person's count for the calendar month, and returns the count from before.
func (s *Store) addMonthlyUsage(ctx context.Context, key domain.CountKey, amount int) (domain.Count, error) {
	month := domain.MonthOf(s.Now())
	var used int
	err := s.DB(ctx).Raw(`
		INSERT INTO usage (user_id, program, month, meter, used) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT (user_id, program, month, meter) DO UPDATE SET used = usage.used + excluded.used
		RETURNING used`, key.UserID, key.Program, month, key.Meter, amount).Scan(&used).Error
	return domain.Count{Used: used - amount, ResetsAt: new(month.AddDate(0, 1, 0))}, wrap("add usage", err)
}

// lockCount locks and reads a count, and inserts the zero Count if there is none yet.
func (s *Store) lockCount(ctx context.Context, key domain.CountKey) (*domain.Count, error) {
	return get[countRow]("lock a count", s.rawQuery(ctx, `
		INSERT INTO usage_counts (group_id, user_id, program, meter, reset) VALUES ($1, nullif($2, ''), $3, $4, $5)
		ON CONFLICT (group_id, coalesce(user_id, ''), program, meter, reset) DO UPDATE SET used = usage_counts.used
		RETURNING `+countColumns, key.GroupID, key.UserID, key.Program, key.Meter, key.Reset))
}
