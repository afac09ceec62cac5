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
