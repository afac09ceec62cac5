package e2e_test

import (
	"fmt"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/sandbox"
	"github.com/seatshare/seatshare/internal/sandbox/child/childtest"
)

func TestDevRecoversFromAKillAndLeavesNothingAfterCtrlC(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	demo := func() {
		out, ok := harness.Run(t, harness.BareEnv(), "demo", "--data", dir)
		require.True(t, ok, out)
		assert.Contains(t, out, "reaches Bob: has_access false")
	}

	dev, info := harness.Dev(t, dir, nil, harness.Binary(t), "dev", "--data", dir)
	demo()
	out, ok := harness.Run(t, harness.BareEnv(), "dev", "--data", dir, "--port", "0")
	assert.False(t, ok)
	assert.Contains(t, out, "in use by another seatshare")
	require.NoError(t, dev.Stop(syscall.SIGKILL))

	key := info.AdminKey
	dev, info = harness.Dev(t, dir, nil, harness.Binary(t), "dev", "--data", dir)
	admin := harness.Shared(t).Bearer(key).At(info.APIURL)
	group := admin.Get("/v1/groups").OK().Has(JSON{"data.#": 1}).Text("data.0.id")
	assert.NotEmpty(t, admin.Get("/sandbox/mail").Get("data").Array())
	customer := admin.Get("/v1/groups/" + group + "/subscription").Text("stripe_customer_id")
	admin.Post("/sandbox/customers/"+customer+"/card", JSON{"outcome": "ok"}).OK()
	out, ok = harness.Run(t, harness.BareEnv(), "explain", "--data", dir, customer)
	assert.True(t, ok, out)
	assert.Contains(t, out, info.TemporalUIURL+"/namespaces/default/workflows?query=")
	demo()

	require.NoError(t, dev.Stop(syscall.SIGINT))
	assert.NoFileExists(t, filepath.Join(dir, "dev.json"))
	addresses := []string{info.TemporalAddress, info.SMTPAddress}
	for _, raw := range []string{info.APIURL, info.DatabaseURL, info.TemporalUIURL, info.StripeURL} {
		u, err := url.Parse(raw)
		require.NoError(t, err)
		addresses = append(addresses, net.JoinHostPort(u.Hostname(), u.Port()))
	}
	for _, address := range addresses {
		childtest.WaitUntilPortClosed(t, address)
	}
}

func TestAServerNamesTheSecretThatItLacks(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	for _, c := range [][2]string{
		{"serve", "STRIPE_WEBHOOK_SECRET"},
		{"serve", "SEATSHARE_SECRETS"},
		{"api", "SEATSHARE_ADMIN_KEYS"},
		{"worker", "STRIPE_SECRET_KEY"},
		{"migrate", "DATABASE_URL"},
	} {
		env := slices.DeleteFunc(s.Env(), func(setting string) bool { return strings.HasPrefix(setting, c[1]+"=") })
		for _, env := range [][]string{env, append(slices.Clone(env), c[1]+"=")} {
			out, ok := harness.Run(t, env, c[0])
			assert.False(t, ok, c)
			assert.Contains(t, out, c[1]+" is not set")
		}
	}
}

func TestTheRealAPIHasNoSandbox(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	s.Admin().Get("/sandbox/mail").OK()
	assert.Equal(t, "not_found", s.Admin().At(s.Spawn("api").URL).Get("/sandbox/mail").Code())
}

func TestSeveralMigrationsAtOnceApplyEachFileOnce(t *testing.T) {
	t.Parallel()
	env := append(harness.Shared(t).Env(), "DATABASE_URL="+harness.EmptyDatabase(t))
	out, ok := harness.Run(t, env, "api")
	assert.False(t, ok)
	assert.Contains(t, out, "seatshare migrate")

	var all sync.WaitGroup
	outputs := make([]string, 4)
	for i := range outputs {
		all.Go(func() { outputs[i], _ = harness.Run(t, env, "migrate") })
	}
	all.Wait()

	together := strings.Join(outputs, "")
	assert.Equal(t, 4, strings.Count(together, "is up to date"), together)
	assert.Equal(t, 1, strings.Count(together, "Applied 00001"), together)
}

func TestCatalogCheckNamesTheLineAndTheCause(t *testing.T) {
	t.Parallel()
	path, sound := filepath.Join(t.TempDir(), "catalog.yaml"), string(catalog.DefaultYAML())
	check := func(text string) (string, bool) {
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
		return harness.Run(t, harness.BareEnv(), "catalog", "check", path)
	}
	out, ok := check("\uFEFF" + strings.ReplaceAll(sound, "\n", "\r\n"))
	assert.True(t, ok, out)

	out, ok = check(strings.Replace(sound, "trial_days", "trail_days", 1))
	before, _, _ := strings.Cut(sound, "trial_days")
	assert.False(t, ok)
	assert.Contains(t, out, fmt.Sprintf("line %d", strings.Count(before, "\n")+1))
	assert.Contains(t, out, "trial_days")
}

func TestCatalogInitWritesANewFileOnly(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "catalog.yaml")
	run := func(succeeds bool, want string, args ...string) {
		out, ok := harness.Run(t, harness.BareEnv(), append([]string{"catalog"}, args...)...)
		assert.Equal(t, succeeds, ok, out)
		assert.Contains(t, out, want)
	}
	run(false, "use one of team, prepaid-seats, tiers, trial-first, household, shared-storage", "init", "--template", "gym", path)
	run(true, "Wrote "+path, "init", "--template", "team", path)
	run(false, "file exists", "init", "--template", "tiers", path)
	run(true, "team: free, pro", "check", path)
}

func TestTheDemoPlaysEveryTemplate(t *testing.T) {
	t.Parallel()
	merged := "currency: usd\nprograms:\n"
	for _, name := range catalog.TemplateNames {
		out, ok := harness.Run(t, harness.BareEnv(), "catalog", "init", "--template", name)
		require.True(t, ok, out)
		_, program, _ := strings.Cut(out, "\nprograms:\n")
		merged += program
	}
	var dir string
	s := harness.New(t, harness.Catalog(t, merged), func(o *sandbox.Options) { dir = o.Dir })
	harness.StayInOneMonth(t)
	for program, story := range map[string][]string{
		"":               {"It starts on the default plan", `"sso":true`, "bill is $16/month", `reaches Bob: has_access true, plan "free"`},
		"prepaid_seats":  {"add_ons {member: 2}", "trial of 7 days", "bill is $10/month", "reaches Bob: has_access false"},
		"tiers":          {"bill is $30/month", `Ann's "1 of 1,000`, "Nobody is removed"},
		"trial_first":    {"trial of 30 days", "bill is $49/month", "no card yet", "reaches Bob: has_access false"},
		"household":      {"bill is $20/month", "reaches Bob: has_access false"},
		"shared_storage": {"bill is $3/month", `Ann's "1 of 200`, "Nobody is removed"},
	} {
		out, ok := harness.Run(t, harness.BareEnv(), "demo", "--data", dir, "--program", program)
		assert.True(t, ok, out)
		for _, line := range story {
			assert.Contains(t, out, line)
		}
	}

	for _, program := range s.App.Catalog.Programs {
		s.Anonymous().Post("/sandbox/programs/"+program.Key+"/enter", nil).OK()
	}
	assert.Equal(t, 3, strings.Count(s.Anonymous().Get("/sandbox").OK().Body, `success">Free<`))
}
