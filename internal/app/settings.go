package app

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"github.com/seatshare/seatshare/internal/weburl"
	"github.com/seatshare/seatshare/workflows"
)

// Settings are the flags of the commands. Each has a matching SEATSHARE_* variable, and a list is
// separated by commas.
type Settings struct {
	Database    `embed:"" group:"Database"`
	Temporal    `embed:"" group:"Temporal"`
	Stripe      `embed:"" group:"Stripe"`
	CatalogFile `embed:"" group:"Product"`
	Site        `embed:"" group:"Product"`
	Mail        `embed:"" group:"Mail"`
	Keys        `embed:"" group:"Keys and sign-in"`
	Webhooks    `embed:"" group:"Outgoing webhooks"`
	Rate        `embed:"" group:"Limits"`
	Limits      Limits `embed:"" group:"Limits"`
}

// Database says where Postgres is.
type Database struct {
	DatabaseURL         string `env:"SEATSHARE_DATABASE_URL,DATABASE_URL" placeholder:"URL" help:"Postgres connection string."`
	DatabaseConnections int    `default:"20" help:"Most connections that one process opens."`
}

// Temporal says where Temporal is.
type Temporal struct {
	TemporalAddress   string         `env:"SEATSHARE_TEMPORAL_ADDRESS,TEMPORAL_ADDRESS" placeholder:"HOST:PORT" help:"Temporal's frontend. The default is localhost:7233."`
	TemporalNamespace string         `env:"SEATSHARE_TEMPORAL_NAMESPACE,TEMPORAL_NAMESPACE" default:"default" help:"Temporal namespace."`
	TemporalTaskQueue string         `env:"SEATSHARE_TEMPORAL_TASK_QUEUE,TEMPORAL_TASK_QUEUE" default:"seatshare" help:"Task queue. One database has one."`
	WriteWait         time.Duration  `default:"10s" help:"How long a write waits for its workflow, and a purchase then for Stripe."`
	MaxRetryInterval  time.Duration  `default:"5m" help:"Longest wait between two tries during an outage."`
	TemporalAccess    TemporalAccess `embed:""`
}

// Stripe says which account bills.
type Stripe struct {
	StripeSecretKey      string   `env:"SEATSHARE_STRIPE_SECRET_KEY,STRIPE_SECRET_KEY" placeholder:"KEY" help:"Stripe secret or restricted key."`
	StripeWebhookSecrets []string `name:"stripe-webhook-secret" env:"SEATSHARE_STRIPE_WEBHOOK_SECRET,STRIPE_WEBHOOK_SECRET" placeholder:"SECRET" help:"Signing secrets of the Stripe endpoint."`
	StripeURL            string   `placeholder:"URL" help:"Base of Stripe's API, for a stand-in or a proxy."`
}

// CatalogFile names the catalog.
type CatalogFile struct {
	Catalog string `placeholder:"FILE" help:"The catalog. The default is the five built-in programs."`
}

// Site is how Seatshare and its host appear to users.
type Site struct {
	PublicURL      string   `placeholder:"URL" help:"Where users reach Seatshare; links in mail start with it."`
	AppURL         string   `placeholder:"URL" help:"The host's app, where mail sends users."`
	SignInURL      string   `placeholder:"URL" help:"The host's sign-in page, where the hosted pages send a signed-out visitor with return_to."`
	SignUpURL      string   `placeholder:"URL" help:"The host's sign-up page, offered to a signed-out invitee."`
	AllowedOrigins []string `placeholder:"ORIGIN" help:"The host's origins, which may call from a browser and be returned to."`
	BrandName      string   `placeholder:"NAME" help:"The host's name, on pages and in mail."`
	BrandLogoURL   string   `placeholder:"URL" help:"The host's logo."`
	BrandColor     string   `placeholder:"#RRGGBB" help:"The host's colour."`
}

// Mail says how mail is sent.
type Mail struct {
	SMTPURL  string `name:"smtp-url" placeholder:"URL" help:"Mail server: smtp://user:password@host:587, smtps://… or smtp+insecure://…"`
	MailFrom string `placeholder:"ADDRESS" help:"Sender of all mail."`
}

// Keys say who may call, and what protects links and stored data.
type Keys struct {
	Secrets       []string      `placeholder:"SECRET" help:"Sign links and tokens and encrypt data. The first is used; the others are still read."`
	AdminKeys     []string      `placeholder:"KEY" help:"Bearer keys of the host's backend and of operators."`
	TokenLifetime time.Duration `default:"1h" help:"How long an issued user token lasts."`
	JWTSecrets    []string      `name:"jwt-secrets" placeholder:"SECRET" help:"Shared secrets of the host's JWTs."`
	JWKSURL       string        `name:"jwks-url" placeholder:"URL" help:"Public keys of the host's JWTs."`
	JWTIssuer     string        `name:"jwt-issuer" placeholder:"ISSUER" help:"The iss that the host's JWTs must have."`
	JWTAudience   string        `name:"jwt-audience" placeholder:"AUDIENCE" help:"The aud that the host's JWTs must have."`
}

// Webhooks say where events are sent.
type Webhooks struct {
	WebhookEndpoints string        `placeholder:"'URL SECRET…'" help:"URLs that are sent every event, each followed by its whsec_ secrets."`
	MaxWebhookWait   time.Duration `default:"1h" help:"Longest wait between two attempts at a webhook."`
}

// Rate says how often one user, or one address that is not signed in, may call one process.
type Rate struct {
	RateBurst      int      `default:"100" help:"Requests that a caller may make at once. 0 turns the limit off."`
	RatePerSecond  float64  `default:"20" help:"Requests a second that a caller may go on making."`
	TrustedProxies []string `placeholder:"NETWORK" help:"Addresses or networks of your proxies, whose X-Forwarded-For is believed."`
}

// Limits are domain.Limits as flags.
type Limits struct {
	BodyBytes         int `name:"max-body-bytes" default:"1048576" help:"Size of a request or webhook body."`
	NameLength        int `name:"max-name-length" default:"200" help:"Characters in a name."`
	AddressLength     int `name:"max-address-length" default:"254" help:"Characters in an address."`
	PageSize          int `name:"max-page-size" default:"100" help:"Items on a page of a list."`
	BulkRows          int `name:"max-bulk-rows" default:"1000" help:"Rows in a bulk invitation, and members brought in with a group."`
	InvitationsPerDay int `name:"max-invitations-per-day" default:"2000" help:"Invitations of one group in 24 hours."`
	ResendsPerDay     int `name:"max-resends-per-day" default:"5" help:"Resends of one invitation in 24 hours."`
	SeatsPerPurchase  int `name:"max-seats-per-purchase" default:"1000" help:"Seats in one purchase."`
}

// DefaultSettings returns the settings of a command that is given no flag and no variable.
func DefaultSettings() (s Settings) {
	for _, flag := range kong.Must(&s).Model.Flags {
		flag.Tag.Envs = nil
		if err := flag.Reset(); err != nil {
			panic(err) // the defaults are ours, so this fails in every test or in none
		}
	}
	return s
}

// tidy drops the spaces that people put after commas, and that files put after secrets. A secret
// with one would be another secret, and what it had signed would fail.
func (s *Settings) tidy() {
	s.PublicURL = strings.TrimRight(s.PublicURL, "/")
	for _, list := range []*[]string{&s.Secrets, &s.AdminKeys, &s.JWTSecrets, &s.StripeWebhookSecrets, &s.TrustedProxies} {
		*list = slices.Clone(*list)
		for i, item := range *list {
			(*list)[i] = strings.TrimSpace(item)
		}
	}
}

// Halves are the parts of Seatshare that a process runs.
type Halves struct{ API, Worker bool }

// Check names every setting that those halves need and lack, or cannot use.
func (s *Settings) Check(h Halves) error {
	const makeOne = "; make one with `openssl rand -hex 32`"
	l := s.Limits
	problems := []error{
		s.Database.Check(),
		s.Stripe.Check(),
		need(len(s.Secrets) > 0, "SEATSHARE_SECRETS", makeOne),
		need(s.PublicURL != "", "SEATSHARE_PUBLIC_URL", ""),
		checkURL("SEATSHARE_PUBLIC_URL", s.PublicURL),
		checkURL("SEATSHARE_APP_URL", s.AppURL),
		checkURL("SEATSHARE_SIGN_IN_URL", s.SignInURL),
		checkURL("SEATSHARE_SIGN_UP_URL", s.SignUpURL),
		checkURL("SEATSHARE_BRAND_LOGO_URL", s.BrandLogoURL),
		positive("every SEATSHARE_MAX_* setting", min(l.BodyBytes, l.NameLength, l.AddressLength, l.PageSize, l.BulkRows,
			l.InvitationsPerDay, l.ResendsPerDay, l.SeatsPerPurchase, int(s.MaxRetryInterval), int(s.MaxWebhookWait))),
		positive("SEATSHARE_TOKEN_LIFETIME", int(s.TokenLifetime)),
	}
	if s.WriteWait <= 0 || s.WriteWait > workflows.LongestWait {
		problems = append(problems, fmt.Errorf("SEATSHARE_WRITE_WAIT must be more than 0, and at most %s", workflows.LongestWait))
	}
	if h.API {
		problems = append(problems,
			need(len(s.AdminKeys) > 0, "SEATSHARE_ADMIN_KEYS", makeOne),
			need(len(s.StripeWebhookSecrets) > 0, "STRIPE_WEBHOOK_SECRET", ""))
		const shortestKey = 16
		if slices.ContainsFunc(s.AdminKeys, func(key string) bool { return len(key) < shortestKey }) {
			problems = append(problems, fmt.Errorf("SEATSHARE_ADMIN_KEYS holds a key of fewer than %d characters%s", shortestKey, makeOne))
		}
		for _, origin := range s.AllowedOrigins {
			problems = append(problems, checkURL("SEATSHARE_ALLOWED_ORIGINS", strings.TrimSpace(origin)))
		}
	}
	if h.Worker {
		problems = append(problems, need(s.SMTPURL != "", "SEATSHARE_SMTP_URL", ""), need(s.MailFrom != "", "SEATSHARE_MAIL_FROM", ""))
	}
	return errors.Join(problems...)
}

// Check names what is missing.
func (d *Database) Check() error {
	return errors.Join(need(d.DatabaseURL != "", "DATABASE_URL", ""), positive("SEATSHARE_DATABASE_CONNECTIONS", d.DatabaseConnections))
}

// Check names what is missing.
func (s *Stripe) Check() error {
	return errors.Join(need(s.StripeSecretKey != "", "STRIPE_SECRET_KEY", ""), checkURL("SEATSHARE_STRIPE_URL", s.StripeURL))
}

// origins are the allowed ones and the app's own, as browsers spell them.
func (s *Site) origins() []string {
	var origins []string
	for _, raw := range append([]string{s.AppURL}, s.AllowedOrigins...) {
		if origin := weburl.Origin(strings.TrimSpace(raw)); origin != "" {
			origins = append(origins, origin)
		}
	}
	return origins
}

func need(set bool, variable, hint string) error {
	if set {
		return nil
	}
	return fmt.Errorf("%s is not set%s", variable, hint)
}

func positive(variable string, n int) error {
	if n > 0 {
		return nil
	}
	return fmt.Errorf("%s must be more than 0", variable)
}

func checkURL(variable, raw string) error {
	if raw != "" && weburl.Origin(raw) == "" {
		return fmt.Errorf("%s must be a full URL, such as https://example.com", variable)
	}
	return nil
}
