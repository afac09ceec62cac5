//go:build chaos

package chaos_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestFullRun(t *testing.T) {
	for _, seed := range []uint64{1, 2, 3} {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			keep(t, trial{seed: seed, groups: 40, operations: 5000, kills: 50}.run(t, harness.Binary(t)))
		})
	}
}

// The mutants are built from overlaid copies of the source, so the product has no switch that does this.
func TestTheCheckerCatchesMutants(t *testing.T) {
	for _, m := range []struct{ name, folder, old, new, breaks string }{
		// KEY SHARE is a lock that no other holder of it waits for.
		{"without the lock", "internal/store", "NO KEY UPDATE", "KEY SHARE", withinLimits},
		{"without the idempotency key", "api", "GetHeader(idempotencyHeader)", `GetHeader("Unheard-Of")`, chargedOnce},
	} {
		t.Run(m.name, func(t *testing.T) {
			breaches := trial{seed: 1, groups: 20, operations: 800}.run(t, mutate(t, m.folder, m.old, m.new))
			for promise, cases := range breaches {
				t.Logf("%s: %d breaches, such as %s", promise, len(cases), cases[0])
			}
			require.Contains(t, breaches, m.breaks)
		})
	}
}

// mutate builds seatshare with a text replaced throughout one folder.
func mutate(t *testing.T, folder, old, replacement string) (binary string) {
	root, err := filepath.Abs("../..")
	require.NoError(t, err)
	files, err := filepath.Glob(filepath.Join(root, folder, "*.go"))
	require.NoError(t, err)
	dir, replaced := t.TempDir(), map[string]string{}
	write := func(name, content string) string {
		path := filepath.Join(dir, name)
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		return path
	}
	for _, file := range files {
		source, err := os.ReadFile(file)
		require.NoError(t, err)
		if strings.Contains(string(source), old) {
			replaced[file] = write(filepath.Base(file), strings.ReplaceAll(string(source), old, replacement))
		}
	}
	require.NotEmpty(t, replaced, "%s no longer has %q", folder, old)

	overlay, err := json.Marshal(map[string]any{"Replace": replaced})
	require.NoError(t, err)
	binary = filepath.Join(dir, "seatshare")
	build := exec.CommandContext(t.Context(), "go", "build", "-overlay", write("overlay.json", string(overlay)), "-o", binary, "./cmd/seatshare")
	build.Dir = root
	output, err := build.CombinedOutput()
	require.NoError(t, err, "%s", output)
	return binary
}
