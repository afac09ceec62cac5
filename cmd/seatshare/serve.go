package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"

	"golang.org/x/sync/errgroup"

	"github.com/seatshare/seatshare/internal/app"
)

// server is what serve, api and worker have in common. They take the same settings, so that one
// environment does for all three.
type server struct {
	Listen   string       `default:":8080" help:"Address of the API and the hosted pages."`
	Settings app.Settings `embed:""`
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
	if err := a.CheckDatabase(ctx); err != nil {
		return err
	}

	// The worker outlasts the API, whose last requests need it.
	working, stopWorking := context.WithCancel(context.WithoutCancel(ctx))
	defer stopWorking()
	group, ctx := errgroup.WithContext(ctx)
	if halves.Worker {
		steps, err := a.Activities()
		if err != nil {
			return err
		}
		group.Go(func() error { return a.Work(working, steps) })
	}
	group.Go(func() error {
		defer stopWorking()
		if halves.API {
			return s.serveAPI(ctx, a)
		}
		<-ctx.Done()
		return nil
	})
	return group.Wait()
}

func (s *server) serveAPI(ctx context.Context, a *app.App) error {
	handler, err := a.Handler(ctx)
	if err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", s.Listen)
	if err != nil {
		return err
	}
	a.Log.InfoContext(ctx, "serving", "address", listener.Addr().String(), "version", buildVersion())
	return app.Serve(ctx, listener, handler)
}
