package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"github.com/seatshare/seatshare/internal/app"
	"github.com/seatshare/seatshare/internal/sandbox"
)

// sandboxFolder is the --data flag, which the dev and demo commands share.
type sandboxFolder struct {
	Data string `default:".dev" placeholder:"DIR" help:"The sandbox's folder. The default is .dev."`
}

type devCommand struct {
	Folder   sandboxFolder `embed:""`
	Port     int           `default:"8080" help:"Port of the API and the pages, or 0 for any."`
	Day      time.Duration `default:"24h" help:"How long a catalog day lasts. With 2s a reminder and an expiry can be watched."`
	Settings app.Settings  `embed:""`
}

func (c *devCommand) Run(ctx context.Context, log *slog.Logger) error {
	if c.Day <= 0 {
		return errors.New("--day must be more than 0")
	}
	fmt.Println("Starting the sandbox…")
	s, err := sandbox.Start(ctx, sandbox.Options{Settings: c.Settings, Dir: c.Folder.Data, Port: c.Port, Day: c.Day, Log: log, Progress: os.Stdout})
	if err != nil {
		return err
	}
	c.printWelcome(s)
	select {
	case <-ctx.Done():
	case err = <-s.Failed():
	}
	fmt.Println("Stopping. The data stays in", c.Folder.Data)
	return errors.Join(err, s.Close())
}

func (c *devCommand) printWelcome(s *sandbox.Sandbox) {
	fmt.Print("\nSeatshare is ready.\n\n")
	for _, line := range [][2]string{
		{"Sandbox", s.APIURL + "/sandbox"},
		{"API reference", s.APIURL + "/docs"},
		{"Temporal UI", s.TemporalUIURL},
		{"Admin key", s.AdminKey},
		{"For scripts", filepath.Join(c.Folder.Data, "dev.json")},
	} {
		if line[1] != "" {
			fmt.Printf("  %-14s %s\n", line[0], line[1])
		}
	}
	if s.Stripe == nil {
		fmt.Printf("\nStripe's test mode is in use. Forward its webhooks, and set STRIPE_WEBHOOK_SECRET to the secret that this prints:\n"+
			"  stripe listen --forward-to %s/webhooks/stripe\n", s.APIURL)
	}
	fmt.Print("\n`seatshare demo` plays the main job. Ctrl-C stops everything.\n\n")
}
