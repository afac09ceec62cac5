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

	"github.com/seatshare/seatshare/internal/catalog"
)

// Config says where the database is.
type Config struct {
	URL     string
	Catalog *catalog.Catalog
	// MaxConnections defaults to 20.
	MaxConnections int
	// Now defaults to time.Now.
	Now func() time.Time
}

// Store is a connection pool to the database. The Store that Tx passes to its function runs everything
// in that one transaction.
type Store struct {
	orm          *gorm.DB
	pool         *sql.DB
	catalog      *catalog.Catalog
	clock        func() time.Time
	wakeEnqueued chan struct{}
	// tx is nil outside a transaction.
	tx *txState
}

// txState is what a Store remembers about its transaction.
type txState struct {
	hasWakes bool
	// eventTypes lists the types of the events that have been appended, by subscription id.
	eventTypes map[string][]string
}

// Open prepares a pool of connections. It does not wait for the database to be up.
func Open(cfg Config) (*Store, error) {
	connection, err := pgx.ParseConfig(cfg.URL)
	if err != nil {
		// The parser's error is not passed on, because it may quote the password.
		return nil, errors.New("the database URL is not a valid Postgres connection string")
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
		Logger:                 logger.Discard, // Statements contain addresses, which must stay out of logs.
		NamingStrategy:         explicitNames{},
		SkipDefaultTransaction: true,
		DisableAutomaticPing:   true,
	})
	if err != nil {
		return nil, fmt.Errorf("open the database: %w", err)
	}
	return &Store{orm: orm, pool: pool, catalog: cfg.Catalog, clock: cfg.Now, wakeEnqueued: make(chan struct{}, 1)}, nil
}

// Close closes the pool.
func (s *Store) Close() error { return s.pool.Close() }

// Catalog returns the catalog that stored programs are looked up in.
func (s *Store) Catalog() *catalog.Catalog { return s.catalog }

// Pool returns the connection pool, so that its statistics can be read.
func (s *Store) Pool() *sql.DB { return s.pool }

// Ping checks that the database responds.
func (s *Store) Ping(ctx context.Context) error { return s.pool.PingContext(ctx) }

// Now returns the current time, truncated to the microseconds that Postgres stores.
func (s *Store) Now() time.Time { return s.clock().UTC().Truncate(time.Microsecond) }

// Tx runs fn in a transaction, which commits unless fn returns an error. That error is returned as
// it is.
func (s *Store) Tx(ctx context.Context, fn func(tx *Store) error) error {
	tx := *s
	tx.tx = &txState{eventTypes: map[string][]string{}}
	var fnErr error
	err := s.DB(ctx).Transaction(func(orm *gorm.DB) error {
		tx.orm = orm
		fnErr = fn(&tx)
		return fnErr
	})
	if fnErr != nil {
		return fnErr
	}
	if err != nil {
		return wrap("begin or commit a transaction", err)
	}
	if tx.tx.hasWakes {
		s.signalRelay()
	}
	return nil
}

// program looks up the program that a stored row names. It is a fault if the catalog lacks it.
func (s *Store) program(key string) (*catalog.Program, error) {
	if p := s.catalog.Program(key); p != nil {
		return p, nil
	}
	return nil, fmt.Errorf("program %q is in the database but not in the catalog", key)
}
