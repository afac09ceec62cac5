package temporal

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/seatshare/seatshare/internal/sandbox/host"
)

// cliPackage is also read by the Makefile. From v1.9 on, a replace directive stops `go install`.
const cliPackage = "github.com/temporalio/cli/cmd/temporal@v1.5.1"

const installHint = "install the Temporal CLI (https://docs.temporal.io/cli) on PATH or beside seatshare"

// findOrBuild returns the path of the Temporal CLI: beside this program, on PATH, or in the user's
// cache, where it is built if it is nowhere.
func findOrBuild(ctx context.Context, progress io.Writer) (string, error) {
	if self, err := os.Executable(); err == nil {
		if path := filepath.Join(filepath.Dir(self), "temporal"); runnable(path) {
			return path, nil
		}
	}
	if path, err := exec.LookPath("temporal"); err == nil {
		return path, nil
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("%s: %w", installHint, err)
	}
	path := filepath.Join(cache, "seatshare", "bin", "temporal")
	if runnable(path) {
		return path, nil
	}
	if progress == nil {
		progress = io.Discard
	}
	return path, build(ctx, path, progress)
}

// build installs the CLI at path. Builders take turns, and the file appears only when it is whole.
func build(ctx context.Context, path string, progress io.Writer) (err error) {
	goTool, err := exec.LookPath("go")
	if err != nil {
		return fmt.Errorf("there is no temporal program, and no Go to build it with: %s", installHint)
	}
	if _, err := fmt.Fprintf(progress, "Building the Temporal CLI into %s. This happens once and takes about 5 minutes.\n"+
		"To skip it, %s.\n", filepath.Dir(path), installHint); err != nil {
		return err
	}
	staging := filepath.Join(filepath.Dir(path), ".temporal-build")
	lock, err := host.AwaitDir(ctx, staging)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, lock.Release()) }()
	if runnable(path) {
		return nil
	}
	cmd := exec.CommandContext(ctx, goTool, "install", cliPackage)
	cmd.Dir = staging
	cmd.Env = append(os.Environ(), "GOBIN="+staging, "CGO_ENABLED=0", "GOOS=", "GOARCH=")
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("go install %s failed; %s: %w\n%s", cliPackage, installHint, err, out)
	}
	return os.Rename(filepath.Join(staging, "temporal"), path)
}

func runnable(path string) bool {
	_, err := exec.LookPath(path)
	return err == nil
}
