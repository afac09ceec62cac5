package chaos_test

import (
	"context"
	_ "embed"
	"encoding/base64"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/stretchr/testify/require"
	stripeclient "github.com/stripe/stripe-go/v76/client"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/sandbox/child"
	"github.com/seatshare/seatshare/internal/sandbox/host"
)

// cluster is two APIs and two workers of one binary, on a Postgres and a Temporal of their own.
type cluster struct {
	*harness.Stack
	apis, workers [2]*node
	endpoint      endpoint
	// database and stripeAPI are the test's own connections.
	database  *pgxpool.Pool
	stripeAPI *stripeclient.API
}

// The host's own sign-in issues JWTs with these.
const (
	jwtSecret   = "a-shared-secret-of-thirty-two-characters"
	jwtIssuer   = "https://id.example.com"
	jwtAudience = "seatshare"
)

//go:embed testdata/team_programs.yaml
var teamPrograms string

func newCluster(t *testing.T, binary string, withTeams bool) *cluster {
	options := []harness.Option{harness.OwnPostgres, harness.OwnTemporal, harness.NoWorker}
	if withTeams {
		options = append(options, harness.Catalog(t, string(catalog.DefaultYAML())+teamPrograms))
	}
	c := &cluster{Stack: harness.New(t, options...)}
	var err error
	c.database, err = pgxpool.New(t.Context(), c.DatabaseURL)
	require.NoError(t, err)
	t.Cleanup(c.database.Close)
	c.stripeAPI = c.newStripeClient()
	c.slowAdmissions(t)
	hosts := httptest.NewServer(&c.endpoint)
	t.Cleanup(hosts.Close)
	env := append(c.Env(), "SEATSHARE_MAX_RETRY_INTERVAL=2s", "SEATSHARE_MAX_WEBHOOK_WAIT=2s", "SEATSHARE_WRITE_WAIT=10s",
		"SEATSHARE_JWT_SECRETS="+jwtSecret, "SEATSHARE_JWT_ISSUER="+jwtIssuer, "SEATSHARE_JWT_AUDIENCE="+jwtAudience,
		"SEATSHARE_WEBHOOK_ENDPOINTS="+hosts.URL+" whsec_"+base64.StdEncoding.EncodeToString(make([]byte, 32)))

	for i, name := range []string{"a", "b"} {
		c.apis[i], c.workers[i] = c.startNode(t, binary, "api", name, env), c.startNode(t, binary, "worker", name, env)
	}
	c.Stripe.SetWebhookURL(c.apis[0].url + "/webhooks/stripe")
	return c
}

// slowAdmissions has Postgres stall between a decision on a seat and its commit. That is where a
// race or a crash does harm, and it otherwise lasts a millisecond.
func (c *cluster) slowAdmissions(t *testing.T) {
	_, err := c.database.Exec(t.Context(), `
		CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(random() / 4); RETURN NEW; END';
		CREATE TRIGGER stall BEFORE INSERT ON members FOR EACH ROW EXECUTE FUNCTION stall()`)
	require.NoError(t, err)
}

// node is a process that comes back on the same port.
type node struct {
	*child.Process
	command child.Command
	url     string
	ready   func(context.Context) error
}

func (c *cluster) startNode(t *testing.T, binary, half, name string, env []string) *node {
	port, err := host.FreePort(t.Context(), 0)
	require.NoError(t, err)
	log, err := os.Create(filepath.Join(t.ArtifactDir(), half+"-"+name+".log"))
	require.NoError(t, err)
	n := &node{url: "http://" + host.Address(port), command: child.Command{
		Path: binary, Args: []string{half, "--listen", host.Address(port)}, Env: env, Abort: syscall.SIGKILL, Log: log,
	}}
	n.ready = func(context.Context) error {
		if half == "api" && c.Anonymous().At(n.url).Get("/healthz").Status != http.StatusOK {
			return errors.New("the API does not answer")
		}
		return nil
	}
	require.NoError(t, n.Restart(t.Context()))
	t.Cleanup(func() { require.NoError(t, errors.Join(n.Kill(), log.Close())) })
	return n
}

func (n *node) Restart(ctx context.Context) error {
	process, err := child.Start(n.command)
	if err != nil {
		return err
	}
	n.Process = process
	return n.WaitReady(ctx, n.ready)
}

// endpoint is where the host takes Seatshare's webhooks.
type endpoint struct {
	down  atomic.Bool
	taken sync.Map
}

func (e *endpoint) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if e.down.Load() {
		w.WriteHeader(http.StatusServiceUnavailable)
		return
	}
	e.taken.Store(r.Header.Get("Webhook-Id"), true)
}

func (e *endpoint) took(eventID string) bool {
	_, taken := e.taken.Load(eventID)
	return taken
}
