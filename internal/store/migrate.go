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

// CheckCatalog returns an error for each program, plan and role that the database uses and the catalog
// lacks. Running without them would cut payers off or miscount seats.
func (s *Store) CheckCatalog(ctx context.Context) error {
	type usedRow struct {
		Program string `gorm:"column:program"`
		Kind    string `gorm:"column:kind"`
		Key     string `gorm:"column:key"`
	}
	used, err := ListRows[usedRow]("list the catalog's keys that are in use", s.DB(ctx).Raw(`
		SELECT program, 'role' AS kind, heads.key FROM groups, jsonb_each_text(headcount) heads
			WHERE closed_at IS NULL AND heads.value <> '0'
		UNION SELECT program, 'role', role FROM invitations JOIN groups ON groups.id = group_id WHERE is_open
		UNION SELECT program, 'plan', plan FROM subscriptions WHERE plan <> '' AND status NOT IN ('none', 'canceled')
		UNION SELECT program, 'plan', "grant" ->> 'plan' FROM subscriptions WHERE "grant" IS NOT NULL
		ORDER BY 1, 2, 3`))
	if err != nil {
		return err
	}
	var missing []error
	for _, u := range used {
		p := s.catalog.Program(u.Program)
		switch {
		case p == nil && u.Key == catalog.Owner:
			missing = append(missing, fmt.Errorf("the catalog lacks program %q, which has groups", u.Program))
		case p != nil && (u.Kind == "role" && p.Role(u.Key) == nil || u.Kind == "plan" && p.Plan(u.Key) == nil):
			missing = append(missing, fmt.Errorf("the catalog lacks %s %q of program %q, which is in use", u.Kind, u.Key, u.Program))
		}
	}
	return errors.Join(missing...)
}
