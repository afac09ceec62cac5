package main

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/seatshare/seatshare/internal/app"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/telemetry"
)

// version is set by the Makefile.
var version string

type commands struct {
	Dev     devCommand     `cmd:"" help:"Run everything on loopback, with no accounts and no Docker."`
	Demo    demoCommand    `cmd:"" help:"Play the main job against a running sandbox."`
	Serve   serveCommand   `cmd:"" help:"Run the API and a worker against real services."`
	API     apiCommand     `cmd:"" help:"Run only the API."`
	Worker  workerCommand  `cmd:"" help:"Run only a worker."`
	Migrate migrateCommand `cmd:"" help:"Bring the database's schema up to date."`
	Doctor  doctorCommand  `cmd:"" help:"Check each setting and connection, and say how to mend what fails."`
	Catalog catalogCommand `cmd:"" help:"Start a catalog, check one, or create its prices in Stripe."`
	Stripe  stripeCommand  `cmd:"" help:"Check how a Stripe account behaves, with a test key."`

	Reconcile reconcileCommand `cmd:"" help:"Compare every subscription with Stripe, and repair what differs."`
	Explain   explainCommand   `cmd:"" help:"Say why someone has or lacks access, from an address or an id."`

	LogLevel  *slog.Level      `placeholder:"LEVEL" help:"debug, info, warn or error. The default is info, and warn under dev."`
	LogFormat telemetry.Format `default:"json" enum:"json,text" help:"json or text."`
	Version   kong.VersionFlag `env:"-" help:"Print the version."`
}

func main() {
	stopSignals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	// Under nohup SIGHUP is ignored, and it must stay so.
	if !signal.Ignored(syscall.SIGHUP) {
		stopSignals = append(stopSignals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), stopSignals...)
	// The first signal restores the default handling, so that a second one ends the process at once.
	context.AfterFunc(ctx, stop)

	if len(os.Args) == 1 {
		os.Args = append(os.Args, "--help")
	}
	var cli commands
	command := kong.Parse(&cli, append(parserOptions(), kong.BindTo(ctx, (*context.Context)(nil)))...)
	level := slog.LevelInfo
	if command.Command() == "dev" {
		level = slog.LevelWarn // At the info level, the request logs would bury the URLs that dev prints.
	}
	log := telemetry.NewLogger(os.Stderr, cli.LogFormat, *cmp.Or(cli.LogLevel, &level))
	slog.SetDefault(log)
	if err := command.Run(log); err != nil {
		fmt.Fprintln(os.Stderr, "seatshare:", err)
		os.Exit(1)
	}
}

func parserOptions() []kong.Option {
	return []kong.Option{
		kong.Name("seatshare"),
		kong.Description("Subscriptions that one person pays for and others share."),
		kong.DefaultEnvars("SEATSHARE"),
		kong.Vars{"version": "seatshare " + buildVersion(), "templates": strings.Join(catalog.TemplateNames, ", ")},
		app.LimitDefaults(),
	}
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}
