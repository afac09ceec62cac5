package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"

	"golang.org/x/sync/errgroup"

	"github.com/seatshare/seatshare/internal/app"
)

// server holds the flags of the serve, api and worker commands. All three take the same settings, so
// that they can share one environment.
type server struct {
	Listen        string       `default:":8080" help:"Address of the API and the hosted pages."`
	MetricsListen string       `placeholder:"ADDRESS" help:"Address of /metrics, /healthz and /readyz for operators, such as :9090. The default is none."`
	Settings      app.Settings `embed:""`
}

type (
	serveCommand  server
	apiCommand    server
	workerCommand server
)

func (c *serveCommand) Run(ctx context.Context, log *slog.Logger) error {
	return (*server)(c).run(ctx, log, app.Components{API: true, Worker: true})
}

func (c *apiCommand) Run(ctx context.Context, log *slog.Logger) error {
	return (*server)(c).run(ctx, log, app.Components{API: true})
}

func (c *workerCommand) Run(ctx context.Context, log *slog.Logger) error {
	return (*server)(c).run(ctx, log, app.Components{Worker: true})
}

func (s *server) run(ctx context.Context, log *slog.Logger, components app.Components) (err error) {
	if err := s.Settings.Check(components); err != nil {
		return fmt.Errorf("cannot start:\n%w", err)
	}
	a, err := app.Open(s.Settings, log)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, a.Close()) }()
	if err := a.Prepare(ctx); err != nil {
		return err
	}

	funcs, err := s.runFuncs(ctx, a, components)
	if err != nil {
		return err
	}
	log.InfoContext(ctx, "started", "version", buildVersion(), "api", components.API, "worker", components.Worker)
	defer context.AfterFunc(ctx, func() { log.Info("stopping once the work under way is done") })()
	if err := runWithOrderedShutdown(ctx, funcs); err != nil {
		return err
	}
	log.Info("stopped")
	return nil
}

// runFunc runs an HTTP server or the worker until its context ends.
type runFunc func(context.Context) error

// runFuncs returns the servers and the worker in the order in which they must stop. The API stops
// before the worker, because its last requests need the worker. The operator's port stops last, so that
// the probes respond until the end.
func (s *server) runFuncs(ctx context.Context, a *app.App, components app.Components) (funcs []runFunc, err error) {
	if components.API {
		handler, err := a.Handler(ctx)
		if err != nil {
			return nil, err
		}
		funcs = append(funcs, httpRunFunc(a.Log, "SEATSHARE_LISTEN", s.Listen, handler))
	}
	if components.Worker {
		activities, err := a.Activities()
		if err != nil {
			return nil, err
		}
		funcs = append(funcs, func(ctx context.Context) error { return a.RunWorker(ctx, activities) })
	}
	if s.MetricsListen != "" {
		funcs = append(funcs, httpRunFunc(a.Log, "SEATSHARE_METRICS_LISTEN", s.MetricsListen, a.OperatorHandler(ctx, components)))
	}
	return funcs, nil
}

// httpRunFunc returns a runFunc that serves handler on address. variable is the name of the setting
// that gave the address, for the log and for errors.
func httpRunFunc(log *slog.Logger, variable, address string, handler http.Handler) runFunc {
	return func(ctx context.Context) error {
		listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
		if err != nil {
			return fmt.Errorf("%s: %w", variable, err)
		}
		log.InfoContext(ctx, "serving", "setting", variable, "address", listener.Addr().String())
		return app.Serve(ctx, listener, handler)
	}
}

// runWithOrderedShutdown runs all funcs concurrently until ctx ends or one of them fails. It then stops
// them in order: each one's context is cancelled when the one before it has returned. It returns the
// first error.
func runWithOrderedShutdown(ctx context.Context, funcs []runFunc) error {
	group, nextCtx := errgroup.WithContext(ctx)
	for _, run := range funcs {
		runCtx := nextCtx
		var stopNext context.CancelFunc
		nextCtx, stopNext = context.WithCancel(context.WithoutCancel(ctx))
		group.Go(func() error {
			defer stopNext()
			return run(runCtx)
		})
	}
	return group.Wait()
}
