// Package sandbox runs all of Seatshare on loopback, with no account and no Docker: Postgres,
// Temporal, an SMTP inbox, a Stripe simulator, the API and a worker. It serves `seatshare dev` and
// the end-to-end tests. The product cannot tell it from the real services.
package sandbox

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/seatshare/seatshare/internal/app"
	"github.com/seatshare/seatshare/internal/sandbox/host"
	"github.com/seatshare/seatshare/internal/sandbox/inbox"
	"github.com/seatshare/seatshare/internal/sandbox/postgres"
	"github.com/seatshare/seatshare/internal/sandbox/stripesim"
	"github.com/seatshare/seatshare/internal/sandbox/temporal"
)

// Options describe a sandbox.
type Options struct {
	// Settings that name a service or a secret are used as they are. The sandbox provides the rest.
	Settings app.Settings
	// Dir keeps the data, through a restart or a crash.
	Dir string
	// Port is the API's, or 0 for any. With a port, the other parts try their usual ones too.
	Port int
	// Day is how long a catalog day lasts. The default is a day.
	Day time.Duration
	// NoWorker leaves the work to other processes.
	NoWorker bool
	Log      *slog.Logger
	// Progress, if set, is told of steps that take long.
	Progress io.Writer
}

// Sandbox is a running stack.
type Sandbox struct {
	Info
	App *app.App
	// Each of these is nil where the settings name a real service.
	Postgres *postgres.Server
	Temporal *temporal.Server
	Inbox    *inbox.Inbox
	Stripe   *stripesim.Simulator

	options Options
	failed  chan error
	// undo stops the parts, and is run from its end.
	undo []func() error
}

// Start returns once everything answers. The context bounds only the start.
func Start(ctx context.Context, options Options) (_ *Sandbox, err error) {
	s := &Sandbox{options: options, failed: make(chan error, 1)}
	defer func() {
		if err != nil {
			err = errors.Join(err, s.Close())
		}
	}()
	if _, _, err := options.Settings.Load(); err != nil {
		return nil, err // before anything slow
	}
	lock, err := host.LockDir(options.Dir)
	if err != nil {
		return nil, err
	}
	s.undo = append(s.undo, lock.Release)
	if err := os.Remove(s.path(infoFile)); err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", host.Address(options.Port))
	if err != nil {
		return nil, fmt.Errorf("%w; choose another port with --port", err)
	}
	s.undo = append(s.undo, func() error { _ = listener.Close(); return nil }) // serving closes it, if it comes to that
	s.APIURL = "http://" + listener.Addr().String()

	for _, step := range []func(context.Context) error{s.provideSecrets, s.provideStripe, s.provideServers, s.provideMail, s.openApp} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	if err := s.run(listener); err != nil {
		return nil, err
	}
	return s, s.publish()
}

func (s *Sandbox) openApp(ctx context.Context) (err error) {
	const retryWithin = 5 * time.Second // so that the end of an outage shows quickly
	settings := &s.options.Settings
	settings.PublicURL = cmp.Or(settings.PublicURL, s.APIURL)
	settings.SignInURL = cmp.Or(settings.SignInURL, s.APIURL+signInPath)
	settings.MaxRetryInterval = min(settings.MaxRetryInterval, retryWithin)
	settings.MaxWebhookWait = min(settings.MaxWebhookWait, retryWithin)
	if err := settings.Check(app.Halves{API: true, Worker: true}); err != nil {
		return err
	}
	if s.App, err = app.Open(*settings, s.options.Log); err != nil {
		return err
	}
	s.undo = append(s.undo, s.App.Close)
	s.App.SandboxURL = s.APIURL + homePath
	s.App.Catalog.SetDay(cmp.Or(s.options.Day, 24*time.Hour))

	var group errgroup.Group
	group.Go(func() error {
		_, err := s.App.Billing.SyncCatalog(ctx, false)
		return err
	})
	group.Go(func() error {
		if _, err := s.App.Store.Migrate(ctx); err != nil {
			return err
		}
		return s.App.Attach(ctx)
	})
	return group.Wait()
}

// run starts the worker and then the API, so that the API is the first to stop.
func (s *Sandbox) run(listener net.Listener) error {
	steps, err := s.App.Activities()
	if err != nil {
		return err
	}
	if !s.options.NoWorker {
		s.background(func(ctx context.Context) error { return s.App.Work(ctx, steps) })
	}
	ctx, cancel := context.WithCancel(context.Background())
	s.undo = append(s.undo, func() error { cancel(); return nil })
	product, err := s.App.Handler(ctx)
	if err != nil {
		return err
	}
	s.serve(listener, s.routes(product))
	return nil
}

func (s *Sandbox) serve(listener net.Listener, handler http.Handler) {
	s.background(func(ctx context.Context) error { return app.Serve(ctx, listener, handler) })
}

// background runs a part until the sandbox is closed.
func (s *Sandbox) background(part func(context.Context) error) {
	ctx, stop := context.WithCancel(context.Background())
	done := make(chan error, 1)
	go func() {
		err := part(ctx)
		if ctx.Err() == nil {
			select {
			case s.failed <- err:
			default:
			}
			err = nil
		}
		done <- err
	}()
	s.undo = append(s.undo, func() error {
		stop()
		return <-done
	})
}

// Failed receives the error of a part that has stopped by itself.
func (s *Sandbox) Failed() <-chan error { return s.failed }

// Close stops everything. The data stays.
func (s *Sandbox) Close() (err error) {
	for _, stop := range slices.Backward(s.undo) {
		err = errors.Join(err, stop())
	}
	s.undo = nil
	return err
}

func (s *Sandbox) path(name string) string { return filepath.Join(s.options.Dir, name) }
