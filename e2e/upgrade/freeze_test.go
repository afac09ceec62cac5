//go:build record

package upgrade_test

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var releaseVersion = flag.String("release", "", "the version that TestFreezeARelease writes to testdata")

// TestFreezeARelease is run by `make freeze`. It copies the current recordings to a new folder, and adds
// the OpenAPI document, the default catalog and the inventories.
func TestFreezeARelease(t *testing.T) {
	require.Regexp(t, `^\d+\.\d+\.\d+$`, *releaseVersion, "name the release, as in `make freeze VERSION=0.2.0`")
	folder := filepath.Join("testdata", *releaseVersion)
	require.NoDirExists(t, folder, "a release is frozen only once")

	// Everything is gathered before anything is written, so that a failure leaves no partial release.
	files := map[string]string{openAPIFile: readFile(t, currentOpenAPI), catalogFile: runSeatshare(t, "catalog", "default")}
	for name, list := range inventories {
		lines := list(t)
		require.NotEmpty(t, lines, name)
		slices.Sort(lines)
		files[name] = strings.Join(slices.Compact(lines), "\n") + "\n"
	}

	require.NoError(t, os.CopyFS(folder, os.DirFS(current)))
	for name, content := range files {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o644))
	}
}
