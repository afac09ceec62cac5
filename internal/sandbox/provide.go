package sandbox

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"os"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/seatshare/seatshare/internal/app"
	"github.com/seatshare/seatshare/internal/sandbox/host"
	"github.com/seatshare/seatshare/internal/sandbox/inbox"
	"github.com/seatshare/seatshare/internal/sandbox/postgres"
	"github.com/seatshare/seatshare/internal/sandbox/stripesim"
	"github.com/seatshare/seatshare/internal/sandbox/temporal"
	"github.com/seatshare/seatshare/workflows"
)

// The ports that the parts try first. None is the real service's own, which a developer may be running.
const (
	postgresPort   = 54329
	temporalPort   = 17233
	temporalUIPort = 18233
	smtpPort       = 11025
	stripePort     = 12111
)

func (s *Sandbox) preferred(port int) int {
	if s.options.Port == 0 {
		return 0
	}
	return port
}

// secrets are made once for a folder, so that its links and keys go on working.
type secrets struct {
	Secret              string `json:"secret"`
	AdminKey            string `json:"admin_key"`
	StripeWebhookSecret string `json:"stripe_webhook_secret"`
}

func (s *Sandbox) provideSecrets(context.Context) error {
	random := func() string { return strings.ToLower(rand.Text()) }
	kept := secrets{Secret: random() + random(), AdminKey: "ssa_" + random(), StripeWebhookSecret: "whsec_" + random()}
	err := readJSON(s.path("secrets.json"), &kept)
	if errors.Is(err, os.ErrNotExist) {
		err = writeJSON(s.path("secrets.json"), kept)
	}
	settings := &s.options.Settings
	settings.Secrets = append(settings.Secrets, kept.Secret)
	settings.AdminKeys = append(settings.AdminKeys, kept.AdminKey)
	settings.StripeWebhookSecrets = append(settings.StripeWebhookSecrets, kept.StripeWebhookSecret)
	s.AdminKey, s.StripeWebhookSecret = settings.AdminKeys[0], settings.StripeWebhookSecrets[0]
	return err
}

func (s *Sandbox) provideStripe(ctx context.Context) error {
	settings := &s.options.Settings
	if key := settings.StripeSecretKey; key != "" {
		if !strings.Contains(key, "_test_") {
			return errors.New("STRIPE_SECRET_KEY is not a test key: unset it to use the simulator")
		}
		s.StripeURL, s.StripeKey = cmp.Or(settings.StripeURL, "https://api.stripe.com"), key
		return nil
	}
	listener, err := host.Listen(ctx, s.preferred(stripePort))
	if err != nil {
		return err
	}
	s.StripeURL, s.StripeKey = "http://"+listener.Addr().String(), "sk_test_sandbox"
	settings.StripeURL, settings.StripeSecretKey = s.StripeURL, s.StripeKey
	s.Stripe, err = stripesim.New(stripesim.Config{
		Key: s.StripeKey, WebhookSecret: s.StripeWebhookSecret, URL: s.StripeURL,
		WebhookURL: s.APIURL + "/webhooks/stripe", StateFile: s.path("stripe.jsonl"),
	})
	if err != nil {
		return errors.Join(err, listener.Close())
	}
	s.undo = append(s.undo, s.Stripe.Close)
	s.serve(listener, s.Stripe)
	return nil
}

// provideServers starts Postgres and Temporal side by side.
func (s *Sandbox) provideServers(ctx context.Context) error {
	settings := &s.options.Settings
	group, ctx := errgroup.WithContext(ctx)
	if settings.DatabaseURL == "" {
		group.Go(func() (err error) {
			const database = "seatshare"
			if s.Postgres, err = postgres.Start(ctx, postgres.Options{Dir: s.path("postgres"), Port: s.preferred(postgresPort)}); err != nil {
				return err
			}
			settings.DatabaseURL = s.Postgres.URL(database)
			return s.Postgres.CreateDatabase(ctx, database)
		})
	}
	if settings.TemporalAddress == "" {
		group.Go(func() (err error) {
			if s.Temporal, err = temporal.Start(ctx, temporal.Options{
				Dir: s.path("temporal"), Port: s.preferred(temporalPort), UIPort: s.preferred(temporalUIPort), UI: true,
				SearchAttributes: workflows.SearchAttributes(), Progress: s.options.Progress,
			}); err != nil {
				return err
			}
			settings.TemporalAddress, settings.TemporalNamespace, s.TemporalUIURL = s.Temporal.Address, "default", s.Temporal.UIURL
			settings.TemporalAccess = app.TemporalAccess{} // those are for another server
			return nil
		})
	}
	err := group.Wait()
	if s.Postgres != nil {
		s.undo = append(s.undo, s.Postgres.Stop)
	}
	if s.Temporal != nil {
		s.undo = append(s.undo, s.Temporal.Stop)
	}
	s.DatabaseURL, s.TemporalAddress = settings.DatabaseURL, settings.TemporalAddress
	return err
}

func (s *Sandbox) provideMail(ctx context.Context) error {
	settings := &s.options.Settings
	settings.MailFrom = cmp.Or(settings.MailFrom, "Seatshare <seatshare@example.com>")
	if settings.SMTPURL != "" {
		return nil
	}
	options := inbox.Options{File: s.path("mail.jsonl")}
	if port := s.preferred(smtpPort); port != 0 {
		free, err := host.FreePort(ctx, port)
		if err != nil {
			return err
		}
		options.Addr = host.Address(free)
	}
	var err error
	if s.Inbox, err = inbox.Start(options); err != nil {
		return err
	}
	s.undo = append(s.undo, s.Inbox.Close)
	s.SMTPAddress = s.Inbox.Address()
	settings.SMTPURL = "smtp://" + s.SMTPAddress
	return nil
}
