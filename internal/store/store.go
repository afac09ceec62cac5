// Package store keeps Seatshare's state in Postgres.
//
// Every decision about seats, members or billing is one transaction that holds the lock on the
// subscription's row. Locks are taken in one order, so transactions never wait in a circle:
//
//  1. the request's receipt
//  2. users, by id
//  3. subscriptions, by id
//
// Groups, members, invitations and purchases are written only under their subscription's lock.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"gorm.io/driver/postgres"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"

	"github.com/seatshare/seatshare/internal/auth"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// Config says where the database is.
type Config struct {
	URL     string
	Catalog *catalog.Catalog
	// Keyring encrypts alerts and watchlists. A store that touches neither needs none.
	Keyring *auth.Keyring
	// MaxConnections defaults to 20.
	MaxConnections int
	// Now defaults to time.Now.
	Now func() time.Time
}

// Store is the database or, inside Tx, one transaction on it.
type Store struct {
	orm     *gorm.DB
	pool    *sql.DB
	catalog *catalog.Catalog
	keyring *auth.Keyring
	clock   func() time.Time
	woken   chan struct{}
	// woke is nil outside a transaction. Inside, it says whether a wake has been written.
	woke *bool
}

// Open prepares a pool of connections. It does not wait for the database to be up.
func Open(cfg Config) (*Store, error) {
	connection, err := pgx.ParseConfig(cfg.URL)
	if err != nil {
		return nil, errors.New("the database URL is not a valid Postgres connection string") // err may quote the password
	}
	if connection.ConnectTimeout == 0 {
		connection.ConnectTimeout = 5 * time.Second
	}
	if cfg.MaxConnections == 0 {
		cfg.MaxConnections = 20
	}
	if cfg.Now == nil {
		cfg.Now = time.Now
	}
	pool := stdlib.OpenDB(*connection)
	pool.SetMaxOpenConns(cfg.MaxConnections)
	pool.SetMaxIdleConns(cfg.MaxConnections)
	pool.SetConnMaxLifetime(time.Hour)

	orm, err := gorm.Open(postgres.New(postgres.Config{Conn: pool}), &gorm.Config{
		Logger:                 logger.Discard, // statements carry addresses
		SkipDefaultTransaction: true,
		DisableAutomaticPing:   true,
	})
	if err != nil {
		return nil, fmt.Errorf("open the database: %w", err)
	}
	return &Store{orm: orm, pool: pool, catalog: cfg.Catalog, keyring: cfg.Keyring, clock: cfg.Now, woken: make(chan struct{}, 1)}, nil
}

// Close closes the pool.
func (s *Store) Close() error { return s.pool.Close() }

// Pool is the pool of connections, for its statistics.
func (s *Store) Pool() *sql.DB { return s.pool }

// Ping checks that the database answers.
func (s *Store) Ping(ctx context.Context) error { return s.pool.PingContext(ctx) }

// Now is the time, as exact as Postgres keeps it.
func (s *Store) Now() time.Time { return s.clock().UTC().Truncate(time.Microsecond) }

// Tx runs fn in a transaction, which commits unless fn returns an error.
func (s *Store) Tx(ctx context.Context, fn func(tx *Store) error) error {
	tx := *s
	tx.woke = new(false)
	err := s.db(ctx).Transaction(func(orm *gorm.DB) error {
		tx.orm = orm
		return fn(&tx)
	})
	if err == nil && *tx.woke {
		s.nudgeRelay()
	}
	return err
}

func (s *Store) db(ctx context.Context) *gorm.DB { return s.orm.WithContext(ctx) }

// program looks up the program of a stored row.
func (s *Store) program(key string) (*catalog.Program, error) {
	if p := s.catalog.Program(key); p != nil {
		return p, nil
	}
	return nil, fmt.Errorf("program %q is in the database but not in the catalog", key)
}

// one runs a query for a single row. No row is the refusal not_found.
func one[T any](query *gorm.DB) (*T, error) {
	row, err := maybe[T](query)
	if err == nil && row == nil {
		return nil, domain.Refuse(domain.NotFound)
	}
	return row, err
}

// maybe runs a query for a single row. No row is nil.
func maybe[T any](query *gorm.DB) (*T, error) {
	var row T
	if result := query.Find(&row); result.Error != nil || result.RowsAffected == 0 {
		return nil, result.Error
	}
	return &row, nil
}

// all runs a query for any number of rows.
func all[T any](query *gorm.DB) ([]T, error) {
	var rows []T
	err := query.Find(&rows).Error
	return rows, err
}

// counts runs a query whose rows are a key and a number n.
func (s *Store) counts(ctx context.Context, query string, args ...any) (map[string]int, error) {
	rows, err := all[struct {
		Key string
		N   int
	}](s.db(ctx).Raw(query, args...))
	counts := make(map[string]int, len(rows))
	for _, row := range rows {
		counts[row.Key] = row.N
	}
	return counts, err
}
