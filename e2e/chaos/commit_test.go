package chaos_test

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// buildCommit builds seatshare as it was at a commit, which must be in this clone's history.
func buildCommit(t *testing.T, revision string) (binary string) {
	run := func(dir, name string, args ...string) {
		command := exec.CommandContext(t.Context(), name, args...)
		command.Dir = dir
		output, err := command.CombinedOutput()
		require.NoError(t, err, "%s", output)
	}
	source := t.TempDir()
	run("../..", "git", "archive", "--output", filepath.Join(source, "source.tar"), revision)
	run(source, "tar", "-xf", "source.tar")
	run(source, "go", "build", "-o", "seatshare", "./cmd/seatshare")
	return filepath.Join(source, "seatshare")
}
