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

// cliPackage is the version of the Temporal CLI that is built. The Makefile reads this constant too.
// Versions from v1.9 on cannot be built with `go install`, because their go.mod has a replace
// directive.
const cliPackage = "github.com/temporalio/cli/cmd/temporal@v1.5.1"

const installHint = "install the Temporal CLI (https://docs.temporal.io/cli) on PATH or beside seatshare"

// findOrBuild returns the path of the Temporal CLI. It looks beside this program, then on PATH, then
// in the user's cache folder. If it finds none, it builds the CLI into the cache folder.
func findOrBuild(ctx context.Context, progress io.Writer) (string, error) {
	if self, err := os.Executable(); err == nil {
		if path := filepath.Join(filepath.Dir(self), "temporal"); isExecutable(path) {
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
	if isExecutable(path) {
		return path, nil
	}
	if progress == nil {
		progress = io.Discard
	}
	return path, build(ctx, path, progress)
}

// build installs the CLI at path. A lock lets only one process build at a time, and the file appears
// at path only when it is complete.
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
	lock, err := host.WaitAndLockDir(ctx, staging)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, lock.Release()) }()
	if isExecutable(path) {
		return nil // Another process built it while this one waited for the lock.
	}
	cmd := exec.CommandContext(ctx, goTool, "install", cliPackage)
	cmd.Dir = staging
	cmd.Env = append(os.Environ(), "GOBIN="+staging, "CGO_ENABLED=0", "GOOS=", "GOARCH=")
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("go install %s failed; %s: %w\n%s", cliPackage, installHint, err, out)
	}
	return os.Rename(filepath.Join(staging, "temporal"), path)
}

func isExecutable(path string) bool {
	_, err := exec.LookPath(path)
	return err == nil
}
