package operate_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

// It installs what is committed. An archive would do as well, but its -trimpath shares nothing with
// the build cache.
func TestInstalledFromACloneItRunsTheMainJob(t *testing.T) {
	t.Parallel()
	checkout, err := filepath.Abs("../..")
	require.NoError(t, err)
	if _, err := os.Stat(filepath.Join(checkout, ".git")); err != nil {
		t.Skip("this copy of the source is no git repository")
	}
	home := t.TempDir()
	run := func(env []string, name string, args ...string) string {
		command := exec.CommandContext(t.Context(), name, args...)
		command.Dir, command.Env = home, env
		out, err := command.CombinedOutput()
		require.NoError(t, err, "%s", out)
		return strings.TrimSpace(string(out))
	}
	run(nil, "git", "clone", "--quiet", "--depth=1", "file://"+checkout, "clone")
	version := run(nil, "git", "-C", "clone", "describe", "--tags", "--always")
	run(append(os.Environ(), "GOBIN="+filepath.Join(home, "bin"), "MAKEFLAGS="), "make", "-C", "clone", "install")
	require.NoError(t, os.RemoveAll(filepath.Join(home, "clone")))

	installed, data := filepath.Join(home, "bin", "seatshare"), filepath.Join(home, ".dev")
	assert.Equal(t, "seatshare "+version, run(harness.BareEnv(), installed, "--version"))
	harness.Dev(t, data, nil, installed, "dev", "--data", data)
	assert.Contains(t, run(harness.BareEnv(), installed, "demo"), "reaches Bob: has_access false")
}
