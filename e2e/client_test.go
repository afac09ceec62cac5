package e2e_test

import (
	"context"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

// runIn runs a program in a folder, and returns its standard output.
func runIn(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	var out, errs harness.Buffer
	command := exec.CommandContext(ctx, program, args...)
	command.Dir, command.Env, command.Stdout, command.Stderr, command.WaitDelay = dir, harness.BareEnv(), &out, &errs, time.Second
	require.NoError(t, command.Run(), "%s\n%s%s", program, out.Tail(), errs.Tail())
	return out.String()
}

func TestGeneratedTypeScriptClientRunsTheMainJob(t *testing.T) {
	t.Parallel()
	modules, err := filepath.Abs("../node_modules")
	require.NoError(t, err)
	if _, err := os.Stat(filepath.Join(modules, "openapi-typescript")); err != nil {
		require.Empty(t, os.Getenv("CI"), "CI must test the TypeScript client: run npm ci")
		t.Skip("the TypeScript client needs Node.js and its packages: run npm ci")
	}
	s, dir := harness.Shared(t), t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("client")))
	require.NoError(t, os.Symlink(modules, filepath.Join(dir, "node_modules")))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "package.json"), []byte(`{"type": "module"}`), 0o600))

	runIn(t, dir, "node_modules/.bin/openapi-typescript", s.APIURL+"/openapi.json", "-o", "schema.ts")
	runIn(t, dir, "node_modules/.bin/tsc", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2023", "--types", "node", "job.ts")
	assert.Equal(t, "done\n", runIn(t, dir, "node", "job.js", s.APIURL, s.AdminKey))
}

func TestOnlyListedOriginsMayCallFromABrowser(t *testing.T) {
	t.Parallel()
	const portal, allowOrigin = "https://portal.example.com", "Access-Control-Allow-Origin"
	s := harness.New(t, harness.NoWorker, func(o *sandbox.Options) { o.Settings.AllowedOrigins = []string{"https://Portal.example.com/"} })
	from := func(origin string) harness.Client { return s.Anonymous().With("Origin", origin) }

	preflight := from(portal).With("Access-Control-Request-Method", "PATCH").Do("OPTIONS /v1/groups/grp_1", nil).Is(http.StatusNoContent).Header
	assert.Equal(t, portal, preflight.Get(allowOrigin))
	assert.Contains(t, preflight.Get("Access-Control-Allow-Methods"), "PATCH")
	assert.Contains(t, preflight.Get("Access-Control-Allow-Headers"), "Authorization")
	assert.Empty(t, preflight.Get("Access-Control-Allow-Credentials"))

	refusal := from(portal).Get("/v1/groups").Is(http.StatusUnauthorized).Header
	assert.Equal(t, portal, refusal.Get(allowOrigin), "a page can read a refusal too")
	assert.Contains(t, refusal.Values("Vary"), "Origin")

	for _, origin := range []string{"http://portal.example.com", portal + ".example.org", portal + ":444", "null"} {
		assert.Empty(t, from(origin).Do("OPTIONS /v1/groups", nil).Header.Get(allowOrigin), origin)
	}
	assert.Empty(t, from(portal).Get("/portal").Header.Get(allowOrigin))
}
