// Package stripesim is a stateful stand-in for Stripe, for the sandbox and for tests.
//
// It serves the part of API version 2023-10-16 that Seatshare and a host's dashboard use, sends
// signed webhooks, and has pages for Checkout, the billing portal and an invoice. It shares no code
// with internal/billing, or with stripe-go, so that neither can hide the other's mistake.
//
// It knows nothing of tax, discounts or schedules. Each customer has one card, which works until it
// is told otherwise, and an own clock, which runs with real time from wherever it was advanced to.
package stripesim

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strings"
	"sync"
	"time"
)

// Config describes one simulated Stripe account.
type Config struct {
	// Key is the only secret key that the API takes.
	Key           string
	WebhookSecret string
	// URL is where the simulator is served, for the links to its pages.
	URL string
	// WebhookURL is where events go. While it is empty, none is made.
	WebhookURL string
	// StateFile keeps the account across restarts and kills. Without one it is in memory only.
	StateFile string
}

// Simulator is an http.Handler, to be served at the root of Config.URL.
type Simulator struct {
	mux *http.ServeMux

	// running ends with Close, and bounds the work in background.
	running    context.Context
	stop       context.CancelFunc
	background sync.WaitGroup
	courier    *http.Client

	// mu makes each request, control and tick one transaction. It guards everything below.
	mu     sync.Mutex
	cfg    Config
	db     *store
	faults faults
}

// New starts a simulator, with the state that Config.StateFile holds. Close it when done.
func New(cfg Config) (*Simulator, error) {
	if cfg.Key == "" || cfg.WebhookSecret == "" {
		return nil, errors.New("the Stripe simulator needs a key and a webhook secret")
	}
	db, err := openStore(cfg.StateFile)
	if err != nil {
		return nil, fmt.Errorf("open the Stripe simulator's state: %w", err)
	}
	cfg.URL = strings.TrimSuffix(cfg.URL, "/")
	s := &Simulator{
		mux: http.NewServeMux(), courier: newCourier(),
		cfg: cfg, db: db, faults: faults{api: faultUp, webhooks: webhooksNormal},
	}
	s.running, s.stop = context.WithCancel(context.Background())
	s.routeAPI()
	s.routePages()

	s.mu.Lock()
	defer s.mu.Unlock()
	for _, e := range all[*event](db, "") {
		s.dispatch(e)
	}
	s.background.Go(s.keepTime)
	return s, nil
}

func (s *Simulator) ServeHTTP(w http.ResponseWriter, r *http.Request) { s.mux.ServeHTTP(w, r) }

// Close stops the clocks and the webhooks, and closes the state file.
func (s *Simulator) Close() error {
	s.mu.Lock()
	s.stop()
	s.mu.Unlock()
	s.background.Wait()
	s.courier.CloseIdleConnections()

	s.mu.Lock()
	defer s.mu.Unlock()
	return s.db.close()
}

// transact runs fn alone and makes what it saved durable. Nothing is rolled back, so fn checks all
// its input before it changes anything.
func (s *Simulator) transact(fn func() error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return errors.Join(fn(), s.db.commit())
}

// keepTime lets real time end trials, periods and Checkouts.
func (s *Simulator) keepTime() {
	for s.pause(time.Second) {
		err := s.transact(func() error {
			for _, c := range all[*customer](s.db, "") {
				s.catchUp(c)
			}
			return nil
		})
		if err != nil {
			slog.Error("the Stripe simulator cannot save its state", "error", err)
		}
	}
}

// pause waits, and reports whether the simulator still runs.
func (s *Simulator) pause(d time.Duration) bool {
	select {
	case <-time.After(d):
		return s.running.Err() == nil
	case <-s.running.Done():
		return false
	}
}
