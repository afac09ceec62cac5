package monitoring

import (
	"log/slog"

	"github.com/seatshare/seatshare/internal/auth"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// Monitor reads and writes scores, alerts and watchlists.
//
// SetWatchlist and SetAlertPreferences check the actor's permission inside their transaction. Every
// other method leaves that to the caller: only an admin key may report scores and alerts, and a read
// must first pass one of the checks in visibility.go.
type Monitor struct {
	db *store.Store
	// keyring encrypts the text of alerts and watchlists.
	keyring *auth.Keyring
	// log is told of the stored values that cannot be decrypted.
	log *slog.Logger
}

// New returns a Monitor that works on the given database.
func New(db *store.Store, keyring *auth.Keyring, log *slog.Logger) *Monitor {
	return &Monitor{db: db, keyring: keyring, log: log}
}

// inTx returns a Monitor that works inside the transaction.
func (m *Monitor) inTx(tx *store.Store) *Monitor { return New(tx, m.keyring, m.log) }

// The events of this feature.
const (
	EventAlertReported    domain.EventType = "alert.reported"
	EventWatchlistUpdated domain.EventType = "member.watchlist_updated"
)

// The reasons for the refusals of this feature.
const (
	reasonNoMonitoring domain.Reason = "no_monitoring"
	reasonNotMonitored domain.Reason = "not_monitored"
	reasonSupervised   domain.Reason = "supervised"
	reasonPrivate      domain.Reason = "private"
	reasonAlertType    domain.Reason = "alert_type"
	reasonBytes        domain.Reason = "bytes"
)

// Enabled reports whether a program has monitoring.
func Enabled(p *catalog.Program) bool { return p.Features.Monitoring != nil }

// RequireEnabled returns the refusal not_found if a program has no monitoring.
func RequireEnabled(p *catalog.Program) error {
	if !Enabled(p) {
		return &domain.Error{Code: domain.NotFound, Reason: reasonNoMonitoring, Program: p.Key}
	}
	return nil
}
