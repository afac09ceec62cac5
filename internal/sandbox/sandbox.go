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
	// Settings are the product's settings. Any service or secret that they name is used as it is, and
	// the sandbox provides the others.
	Settings app.Settings
	// Dir is the folder that holds all data. The data survives a restart or a crash.
	Dir string
	// Port is the API's port. If it is 0, the API and every service listen on any free port. Otherwise
	// the services try their usual sandbox ports first.
	Port int
	// Day is how long a day of the catalog lasts in real time. The default is 24 hours.
	Day time.Duration
	// NoWorker starts no Temporal worker, so that other processes can run the workflows.
	NoWorker bool
	Log      *slog.Logger
	// Progress, if set, receives a message before each step of the start that takes long.
	Progress io.Writer
}

// Sandbox is a running Seatshare together with the local services that it uses.
type Sandbox struct {
	Info
	App *app.App
	// Each of these services is nil if the settings name a real one to use in its place.
	Postgres *postgres.Server
	Temporal *temporal.Server
	Inbox    *inbox.Inbox
	Stripe   *stripesim.Simulator

	options Options
	failed  chan error
	// cleanups stop what has been started. Close runs them in reverse order.
	cleanups []func() error
}

// Start starts a sandbox and returns once every service is ready. Cancelling ctx aborts the start, but
// does not stop a running sandbox. The error wraps host.ErrInUse if another sandbox is using the
// folder.
func Start(ctx context.Context, options Options) (_ *Sandbox, err error) {
	s := &Sandbox{options: options, failed: make(chan error, 1)}
	defer func() {
		if err != nil {
			err = errors.Join(err, s.Close())
		}
	}()
	// Invalid settings are reported before anything slow is started.
	if _, _, err := options.Settings.Load(); err != nil {
		return nil, err
	}
	lock, err := host.LockDir(options.Dir)
	if err != nil {
		return nil, err
	}
	s.cleanups = append(s.cleanups, lock.Release)
	if err := os.Remove(s.path(infoFile)); err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", host.Address(options.Port))
	if err != nil {
		return nil, fmt.Errorf("%w; choose another port with --port", err)
	}
	// The HTTP server closes the listener itself. This cleanup is for a start that fails earlier.
	s.cleanups = append(s.cleanups, func() error { _ = listener.Close(); return nil })
	s.APIURL = "http://" + listener.Addr().String()

	for _, step := range []func(context.Context) error{s.provideSecrets, s.provideStripe, s.provideServers, s.provideMail, s.openApp} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	if err := s.startApp(listener); err != nil {
		return nil, err
	}
	return s, s.writeInfo()
}

func (s *Sandbox) openApp(ctx context.Context) (err error) {
	// Retries wait only briefly, so that the product recovers soon after a simulated outage ends.
	const maxRetryWait = 5 * time.Second
	settings := &s.options.Settings
	settings.PublicURL = cmp.Or(settings.PublicURL, s.APIURL)
	settings.SignInURL = cmp.Or(settings.SignInURL, s.APIURL+signInPath)
	settings.MaxRetryInterval = min(settings.MaxRetryInterval, maxRetryWait)
	settings.MaxWebhookWait = min(settings.MaxWebhookWait, maxRetryWait)
	if err := settings.Check(app.Components{API: true, Worker: true}); err != nil {
		return err
	}
	if s.App, err = app.Open(*settings, s.options.Log); err != nil {
		return err
	}
	s.cleanups = append(s.cleanups, s.App.Close)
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
		return s.App.Prepare(ctx)
	})
	return group.Wait()
}

// startApp starts the worker and then the API, so that the API is the first to stop.
func (s *Sandbox) startApp(listener net.Listener) error {
	activities, err := s.App.Activities()
	if err != nil {
		return err
	}
	if !s.options.NoWorker {
		s.runInBackground(func(ctx context.Context) error { return s.App.RunWorker(ctx, activities) })
	}
	ctx, cancel := context.WithCancel(context.Background())
	s.cleanups = append(s.cleanups, func() error { cancel(); return nil })
	product, err := s.App.Handler(ctx)
	if err != nil {
		return err
	}
	s.serve(listener, s.addControls(product))
	return nil
}

func (s *Sandbox) serve(listener net.Listener, handler http.Handler) {
	s.runInBackground(func(ctx context.Context) error { return app.Serve(ctx, listener, handler) })
}

// runInBackground calls run in a goroutine, and cancels its context when the sandbox is closed. If run
// returns before that, its error is sent to the Failed channel.
func (s *Sandbox) runInBackground(run func(context.Context) error) {
	ctx, stop := context.WithCancel(context.Background())
	done := make(chan error, 1)
	go func() {
		err := run(ctx)
		if ctx.Err() == nil {
			select {
			case s.failed <- err:
			default:
			}
			err = nil
		}
		done <- err
	}()
	s.cleanups = append(s.cleanups, func() error {
		stop()
		return <-done
	})
}

// Failed returns a channel that receives an error if the API, the worker or the Stripe simulator's
// server stops before Close is called.
func (s *Sandbox) Failed() <-chan error { return s.failed }

// Close stops the product and every service. The data in Options.Dir is kept.
func (s *Sandbox) Close() (err error) {
	for _, stop := range slices.Backward(s.cleanups) {
		err = errors.Join(err, stop())
	}
	s.cleanups = nil
	return err
}

func (s *Sandbox) path(name string) string { return filepath.Join(s.options.Dir, name) }
