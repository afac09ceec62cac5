package store

import (
	"context"
	"errors"
	"fmt"

	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/migrations"
)

func (s *Store) migrator() (*goose.Provider, error) {
	const everySecond, forTenMinutes = 1, 600
	locker, err := lock.NewPostgresSessionLocker(lock.WithLockTimeout(everySecond, forTenMinutes))
	if err != nil {
		return nil, err
	}
	return goose.NewProvider(goose.DialectPostgres, s.pool, migrations.Files, goose.WithSessionLocker(locker))
}

// Migrate applies the migrations that are missing and returns their file names. When several
// processes call it at once, they take turns.
func (s *Store) Migrate(ctx context.Context) ([]string, error) {
	migrator, err := s.migrator()
	if err != nil {
		return nil, err
	}
	results, err := migrator.Up(ctx)
	if err != nil {
		return nil, fmt.Errorf("migrate: %w", err)
	}
	applied := make([]string, len(results))
	for i, result := range results {
		applied[i] = result.Source.Path
	}
	return applied, nil
}

// CheckSchema returns an error if the database lacks a migration.
func (s *Store) CheckSchema(ctx context.Context) error {
	pending, err := s.hasPendingMigrations(ctx)
	if err != nil {
		return fmt.Errorf("read the schema's version: %w", err)
	}
	if pending {
		return errors.New("the database's schema is out of date: run `seatshare migrate`")
	}
	return nil
}

func (s *Store) hasPendingMigrations(ctx context.Context) (bool, error) {
	// goose is not asked about an empty database. It would create its table there without taking
	// the migration lock.
	var empty bool
	if err := s.DB(ctx).Raw(`SELECT to_regclass(?) IS NULL`, goose.DefaultTablename).Scan(&empty).Error; err != nil {
		return false, err
	}
	if empty {
		return true, nil
	}
	migrator, err := s.migrator()
	if err != nil {
		return false, err
	}
	return migrator.HasPending(ctx)
}

// CheckCatalog returns an error for each way in which the catalog contradicts what the database uses: a
// program, plan or role that it lacks, a change of subscription_per, and a billed plan that it makes the
// default. Running with any of them would cut payers off or miscount seats.
func (s *Store) CheckCatalog(ctx context.Context) error {
	used, err := ListRows[catalogUse]("list the catalog's keys that are in use", s.DB(ctx).Raw(`
		WITH running AS NOT MATERIALIZED (SELECT * FROM subscriptions WHERE status NOT IN ('none', 'canceled'))
		SELECT program, 'role' AS kind, heads.key FROM groups, jsonb_each_text(headcount) heads
			WHERE closed_at IS NULL AND heads.value <> '0'
		UNION SELECT program, 'role', role FROM invitations JOIN groups ON groups.id = group_id WHERE is_open
		UNION SELECT program, kind, key FROM running, unnest(ARRAY[plan, next_items ->> 'plan']) key, unnest(ARRAY['plan', 'billed']) kind
			WHERE key <> ''
		UNION SELECT program, 'plan', "grant" ->> 'plan' FROM subscriptions WHERE "grant" IS NOT NULL
		UNION SELECT program, 'subscription_per', CASE WHEN per_group THEN 'group' ELSE 'owner' END FROM subscriptions
			WHERE id IN (SELECT id FROM running UNION ALL SELECT subscription_id FROM groups WHERE closed_at IS NULL)
		ORDER BY 1, 2, 3`))
	if err != nil {
		return err
	}
	var conflicts []error
	for _, use := range used {
		conflicts = append(conflicts, use.check(s.catalog.Program(use.Program)))
	}
	return errors.Join(conflicts...)
}

// catalogUse is something of a program that stored rows depend on.
type catalogUse struct {
	Program string `gorm:"column:program"`
	Kind    string `gorm:"column:kind"`
	Key     string `gorm:"column:key"`
}

// check returns an error if the program, which is nil if the catalog lacks it, does not allow the use.
func (u catalogUse) check(p *catalog.Program) error {
	switch {
	case p == nil && u.Kind == "role" && u.Key == catalog.Owner:
		return fmt.Errorf("the catalog lacks program %q, which has groups", u.Program)
	case p == nil:
		return nil
	case u.Kind == "subscription_per" && u.Key != string(p.SubscriptionPer):
		return fmt.Errorf("the catalog sets subscription_per: %s for program %q, which is in use with subscription_per: %s; "+
			"keep that, and add a program with a new key", p.SubscriptionPer, u.Program, u.Key)
	case u.Kind == "role" && p.Role(u.Key) == nil, u.Kind == "plan" && p.Plan(u.Key) == nil:
		return fmt.Errorf("the catalog lacks %s %q of program %q, which is in use", u.Kind, u.Key, u.Program)
	case u.Kind == "billed" && p.DefaultPlan() != nil && p.DefaultPlan().Key == u.Key:
		return fmt.Errorf("the catalog makes plan %q the default of program %q, but Stripe still bills it; "+
			"keep its prices, and add a default plan with a new key", u.Key, u.Program)
	}
	return nil
}
