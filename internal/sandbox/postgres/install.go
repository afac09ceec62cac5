package postgres

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	embeddedpostgres "github.com/fergusstrange/embedded-postgres/v2"
)

// downloadableVersions are the releases that can be fetched, the preferred one first.
var downloadableVersions = []embeddedpostgres.PostgresVersion{
	embeddedpostgres.V17, embeddedpostgres.V18, embeddedpostgres.V16, embeddedpostgres.V15,
}

var majorVersion = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// findOrDownload returns a PostgreSQL installation of the given major version, because existing data
// can only be read by the version that wrote it. If major is empty, any version will do. It downloads
// one only if none is installed.
func findOrDownload(ctx context.Context, major string) (*embeddedpostgres.Installation, error) {
	for _, dir := range listInstallations() {
		out, err := exec.CommandContext(ctx, filepath.Join(dir, "bin", "postgres"), "--version").Output()
		if err != nil {
			continue // This folder holds no working server.
		}
		found := majorVersion.FindSubmatch(out)
		if found != nil && (major == "" || major == string(found[1])) {
			return &embeddedpostgres.Installation{Dir: dir}, nil
		}
	}
	i := slices.IndexFunc(downloadableVersions, func(v embeddedpostgres.PostgresVersion) bool {
		return major == "" || strings.HasPrefix(string(v), major+".")
	})
	if i < 0 {
		return nil, fmt.Errorf("the data was written by PostgreSQL %s: install that version, or use another folder", major)
	}
	var provider embeddedpostgres.DownloadProvider
	if os.Geteuid() == 0 {
		// The account that runs the server cannot reach root's own cache.
		provider.CacheDir = "/var/cache/seatshare-postgres"
	}
	request := embeddedpostgres.BinaryRequest{Version: downloadableVersions[i], GOOS: runtime.GOOS, GOARCH: runtime.GOARCH}
	installation, err := provider.Acquire(ctx, request)
	if err != nil {
		return nil, fmt.Errorf("PostgreSQL is not installed and version %s could not be downloaded; "+
			"install it (apt-get install postgresql, or brew install postgresql) or set DATABASE_URL: %w", downloadableVersions[i], err)
	}
	if provider.CacheDir != "" {
		// The provider creates its cache and each entry for root only, but the server's account must
		// read them.
		if err := errors.Join(os.Chmod(provider.CacheDir, 0o755), os.Chmod(filepath.Dir(installation.Dir), 0o755)); err != nil {
			return nil, errors.Join(err, installation.Release())
		}
	}
	return installation, nil
}

// listInstallations returns the folders in which PostgreSQL may be installed: first the one whose
// initdb is on PATH, then those of each known packager, newest version first.
func listInstallations() []string {
	var dirs []string
	if path, err := exec.LookPath("initdb"); err == nil {
		if path, err := filepath.EvalSymlinks(path); err == nil {
			dirs = append(dirs, filepath.Dir(filepath.Dir(path)))
		}
	}
	for _, pattern := range []string{
		"/usr/lib/postgresql/[1-9][0-9]",
		"/usr/pgsql-[1-9][0-9]",
		"/opt/homebrew/opt/postgresql*",
		"/usr/local/opt/postgresql*",
		"/Applications/Postgres.app/Contents/Versions/[1-9][0-9]",
	} {
		if matches, err := filepath.Glob(pattern); err == nil {
			slices.Reverse(matches)
			dirs = append(dirs, matches...)
		}
	}
	return dirs
}
