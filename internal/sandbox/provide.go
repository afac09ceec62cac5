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

// These are the ports that the services try first. None is the default port of the real service,
// because a developer may be running that too.
const (
	postgresPort   = 54329
	temporalPort   = 17233
	temporalUIPort = 18233
	smtpPort       = 11025
	stripePort     = 12111
)

// preferredPort returns port, or 0 for any free port if the API itself was asked to use any port.
func (s *Sandbox) preferredPort(port int) int {
	if s.options.Port == 0 {
		return 0
	}
	return port
}

// secrets are generated once for each data folder and stored there, so that invitation links and keys
// still work after a restart.
type secrets struct {
	Secret              string `json:"secret"`
	AdminKey            string `json:"admin_key"`
	StripeWebhookSecret string `json:"stripe_webhook_secret"`
}

func (s *Sandbox) provideSecrets(context.Context) error {
	random := func() string { return strings.ToLower(rand.Text()) }
	stored := secrets{Secret: random() + random(), AdminKey: "ssa_" + random(), StripeWebhookSecret: "whsec_" + random()}
	err := readJSON(s.path("secrets.json"), &stored)
	if errors.Is(err, os.ErrNotExist) {
		err = writeJSON(s.path("secrets.json"), stored)
	}
	settings := &s.options.Settings
	settings.Secrets = append(settings.Secrets, stored.Secret)
	settings.AdminKeys = append(settings.AdminKeys, stored.AdminKey)
	settings.StripeWebhookSecrets = append(settings.StripeWebhookSecrets, stored.StripeWebhookSecret)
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
	listener, err := host.Listen(ctx, s.preferredPort(stripePort))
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
	s.cleanups = append(s.cleanups, s.Stripe.Close)
	s.serve(listener, s.Stripe)
	return nil
}

// provideServers starts Postgres and Temporal concurrently. It skips either one if the settings name a
// real server.
func (s *Sandbox) provideServers(ctx context.Context) error {
	settings := &s.options.Settings
	group, ctx := errgroup.WithContext(ctx)
	if settings.DatabaseURL == "" {
		group.Go(func() (err error) {
			const database = "seatshare"
			if s.Postgres, err = postgres.Start(ctx, postgres.Options{Dir: s.path("postgres"), Port: s.preferredPort(postgresPort)}); err != nil {
				return err
			}
			settings.DatabaseURL = s.Postgres.URL(database)
			return s.Postgres.CreateDatabase(ctx, database)
		})
	}
	if settings.TemporalAddress == "" {
		group.Go(func() (err error) {
			if s.Temporal, err = temporal.Start(ctx, temporal.Options{
				Dir: s.path("temporal"), Port: s.preferredPort(temporalPort), UIPort: s.preferredPort(temporalUIPort), UI: true,
				SearchAttributes: workflows.SearchAttributes(), Progress: s.options.Progress,
			}); err != nil {
				return err
			}
			settings.TemporalAddress, settings.TemporalNamespace, s.TemporalUIURL = s.Temporal.Address, "default", s.Temporal.UIURL
			// Any credentials in the settings are meant for another Temporal server.
			settings.TemporalAccess = app.TemporalAccess{}
			return nil
		})
	}
	err := group.Wait()
	if s.Postgres != nil {
		s.cleanups = append(s.cleanups, s.Postgres.Stop)
	}
	if s.Temporal != nil {
		s.cleanups = append(s.cleanups, s.Temporal.Stop)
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
	if port := s.preferredPort(smtpPort); port != 0 {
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
	s.cleanups = append(s.cleanups, s.Inbox.Close)
	s.SMTPAddress = s.Inbox.Address()
	settings.SMTPURL = "smtp://" + s.SMTPAddress
	return nil
}
