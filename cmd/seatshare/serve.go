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

// server is what serve, api and worker have in common. They take the same settings, so that one
// environment does for all three.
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
	return (*server)(c).run(ctx, log, app.Halves{API: true, Worker: true})
}

func (c *apiCommand) Run(ctx context.Context, log *slog.Logger) error {
	return (*server)(c).run(ctx, log, app.Halves{API: true})
}

func (c *workerCommand) Run(ctx context.Context, log *slog.Logger) error {
	return (*server)(c).run(ctx, log, app.Halves{Worker: true})
}

func (s *server) run(ctx context.Context, log *slog.Logger, halves app.Halves) (err error) {
	if err := s.Settings.Check(halves); err != nil {
		return fmt.Errorf("cannot start:\n%w", err)
	}
	a, err := app.Open(s.Settings, log)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, a.Close()) }()
	if err := a.Attach(ctx); err != nil {
		return err
	}

	parts, err := s.parts(ctx, a, halves)
	if err != nil {
		return err
	}
	log.InfoContext(ctx, "started", "version", buildVersion(), "api", halves.API, "worker", halves.Worker)
	defer context.AfterFunc(ctx, func() { log.Info("stopping once the work under way is done") })()
	if err := runInTurn(ctx, parts); err != nil {
		return err
	}
	log.Info("stopped")
	return nil
}

// part runs until its context ends.
type part func(context.Context) error

// parts come in the order in which they stop: the API's last requests need the worker, and the
// probes answer to the end.
func (s *server) parts(ctx context.Context, a *app.App, halves app.Halves) (parts []part, err error) {
	if halves.API {
		handler, err := a.Handler(ctx)
		if err != nil {
			return nil, err
		}
		parts = append(parts, serving(a.Log, "SEATSHARE_LISTEN", s.Listen, handler))
	}
	if halves.Worker {
		steps, err := a.Activities()
		if err != nil {
			return nil, err
		}
		parts = append(parts, func(ctx context.Context) error { return a.Work(ctx, steps) })
	}
	if s.MetricsListen != "" {
		parts = append(parts, serving(a.Log, "SEATSHARE_METRICS_LISTEN", s.MetricsListen, a.Monitor(ctx, halves)))
	}
	return parts, nil
}

func serving(log *slog.Logger, variable, address string, handler http.Handler) part {
	return func(ctx context.Context) error {
		listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
		if err != nil {
			return fmt.Errorf("%s: %w", variable, err)
		}
		log.InfoContext(ctx, "serving", "setting", variable, "address", listener.Addr().String())
		return app.Serve(ctx, listener, handler)
	}
}

// runInTurn runs the parts until ctx ends or one fails, and then stops each once those before it have.
func runInTurn(ctx context.Context, parts []part) error {
	group, turn := errgroup.WithContext(ctx)
	for _, run := range parts {
		own := turn
		next, stopNext := context.WithCancel(context.WithoutCancel(ctx))
		group.Go(func() error {
			defer stopNext()
			return run(own)
		})
		turn = next
	}
	return group.Wait()
}
