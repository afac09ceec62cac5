//go:build chaos

package chaos_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestFullRun(t *testing.T) {
	for _, seed := range []uint64{1, 2, 3} {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			trial{seed: seed, payers: 40, operations: 5000, kills: 50, stories: allStories}.run(t, harness.Binary(t)).requireClean(t)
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
			tr := trial{seed: 1, payers: 20, operations: 1000, stories: []story{client.loseTheReplyToAPurchase}}
			tr.run(t, mutate(t, m.folder, m.old, m.new)).requireBroken(t, m.breaks)
		})
	}
}

// Version 0.1.0 broke each of the rules across features, so the checker must find all five in it.
func TestTheCheckerCatchesTheFirstRelease(t *testing.T) {
	const release = "6c454354b3d2f30dbd9cf0e861b1f592723fcc22"
	short.run(t, buildCommit(t, release)).requireBroken(t, payingGivesMore, noUnpaidCredit, limitsRechecked, endedStaysEnded, hiddenStaysHidden)
}

func (f findings) requireBroken(t *testing.T, promises ...string) {
	for promise, cases := range f.breaches {
		t.Logf("%s: %d breaches, such as %s", promise, len(cases), cases[0])
	}
	require.Subset(t, slices.Collect(maps.Keys(f.breaches)), promises)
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
