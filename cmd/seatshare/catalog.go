package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/seatshare/seatshare/internal/app"
	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/locale"
)

type catalogCommand struct {
	Init    catalogInitCommand    `cmd:"" help:"Write a catalog for a common kind of pricing, to start your own from."`
	Check   catalogCheckCommand   `cmd:"" help:"Validate a catalog, naming the line and the cause of each fault."`
	Sync    catalogSyncCommand    `cmd:"" help:"Create the catalog's products, prices and portal settings in Stripe."`
	Default catalogDefaultCommand `cmd:"" help:"Print the built-in catalog, to start your own from."`
}

// catalogArgument lets a command take the catalog file as an argument, or from the --catalog setting
// that the servers use. The argument wins if both are given.
type catalogArgument struct {
	File    string          `arg:"" optional:"" help:"The catalog, in place of --catalog."`
	Setting app.CatalogFile `embed:""`
}

func (c *catalogArgument) load() (*catalog.Catalog, *locale.Bundle, error) {
	c.Setting.Catalog = cmp.Or(c.File, c.Setting.Catalog)
	return c.Setting.Load()
}

type catalogCheckCommand catalogArgument

func (c *catalogCheckCommand) Run() error {
	checked, _, err := (*catalogArgument)(c).load()
	if err != nil {
		return err
	}
	fmt.Printf("%s is valid.\n", cmp.Or(c.Setting.Catalog, "The built-in catalog"))
	for _, p := range checked.Programs {
		fmt.Printf("  %s: %s\n", p.Key, strings.Join(catalog.Keys(p.Plans), ", "))
	}
	if checked.Checkout.NeedsDefaultTaxBehavior() {
		fmt.Printf("Note: %s\n%s\n", app.NoTaxBehavior, app.NoTaxBehaviorAdvice)
	}
	return nil
}

type catalogSyncCommand struct {
	Source catalogArgument `embed:""`
	Stripe app.Stripe      `embed:""`
	DryRun bool            `help:"Say what would change, and change nothing."`
}

func (c *catalogSyncCommand) Run(ctx context.Context) error {
	synced, _, err := c.Source.load()
	if err != nil {
		return err
	}
	if err := c.Stripe.Check(); err != nil {
		return err
	}
	steps, err := c.Stripe.Client(synced).SyncCatalog(ctx, c.DryRun)
	// If the sync failed, the steps that it did take are printed before the error is returned.
	changes := 0
	for _, step := range steps {
		fmt.Printf("%-8s %-8s %s\n", step.Action, step.Object, step.Name)
		if step.Action != billing.SyncKeep {
			changes++
		}
	}
	if err != nil {
		return err
	}
	switch {
	case changes == 0:
		fmt.Println("Stripe already has the catalog.")
	case c.DryRun:
		fmt.Printf("Dry run: nothing was changed. Changes to make: %d.\n", changes)
	default:
		fmt.Printf("Stripe now has the catalog. Changes made: %d.\n", changes)
	}
	return nil
}

type catalogDefaultCommand struct{}

func (catalogDefaultCommand) Run() error {
	_, err := os.Stdout.Write(catalog.DefaultYAML())
	return err
}

type catalogInitCommand struct {
	File     string `arg:"" optional:"" help:"A new file to write. Without one, the catalog is printed."`
	Template string `default:"team" placeholder:"NAME" help:"One of ${templates}. The default is team."`
}

func (c *catalogInitCommand) Run() error {
	source, err := catalog.TemplateYAML(c.Template)
	if err != nil {
		return err
	}
	if c.File == "" {
		_, err = os.Stdout.Write(source)
		return err
	}
	file, err := os.OpenFile(c.File, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644) //nolint:gosec // A catalog holds no secret.
	if err != nil {
		return fmt.Errorf("create the catalog: %w", err)
	}
	_, err = file.Write(source)
	if err := errors.Join(err, file.Close()); err != nil {
		return fmt.Errorf("write the catalog: %w", err)
	}
	fmt.Printf("Wrote %s. To try it, run `seatshare dev --catalog %[1]s`, and then `seatshare demo`.\n", c.File)
	return nil
}
