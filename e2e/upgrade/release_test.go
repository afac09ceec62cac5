package upgrade_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

const (
	repository  = "../.."
	openAPIFile = "openapi.json"
	catalogFile = "catalog.yaml"
)

// inventories list the names that users depend on, one to a line. A release keeps each list in the
// file of that name. Later versions may add lines, but must still produce every released one.
var inventories = map[string]func(*testing.T) []string{
	"catalog-keys.txt": listDefaultCatalogKeys,
	"commands.txt":     listCommands,
	"event-types.txt":  listEventTypes,
	"go-api.txt":       listGoAPI,
	"message-ids.txt":  listMessageIDs,
	"metrics.txt":      listMetrics,
	"migrations.txt":   listMigrations,
}

func TestReleasedNamesStillExist(t *testing.T) {
	t.Parallel()
	for file, list := range inventories {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			today := list(t)
			for _, release := range releases(t) {
				path := filepath.Join(release, file)
				for _, line := range missingLines(readFile(t, path), today) {
					t.Errorf("%s: this was released, and is now gone or changed: %s", path, line)
				}
			}
		})
	}
}

func TestOnlyLostLinesAreMissing(t *testing.T) {
	t.Parallel()
	assert.Equal(t, []string{"renamed"}, missingLines("kept\nrenamed\n", []string{"added", "kept", "renamed again"}))
}

func TestReleasedCatalogsStillLoad(t *testing.T) {
	t.Parallel()
	for _, release := range releases(t) {
		path := filepath.Join(release, catalogFile)
		runSeatshare(t, "catalog", "check", path) // The command also checks the catalog's wording.
		assert.Empty(t, missingLines(readFile(t, filepath.Join(release, "catalog-keys.txt")), listCatalogKeys(t, path)), path)
	}
}

// releases returns the folders of testdata that are named for a version.
func releases(t *testing.T) []string { return recorded(t, "[0-9]*") }

// missingLines returns the lines of a released inventory that are not among today's.
func missingLines(released string, today []string) (missing []string) {
	for line := range strings.Lines(released) {
		if line = strings.TrimSpace(line); !slices.Contains(today, line) {
			missing = append(missing, line)
		}
	}
	return missing
}

// runSeatshare runs a command that must succeed, and returns what it printed.
func runSeatshare(t *testing.T, args ...string) string {
	t.Helper()
	output, ok := harness.Run(t, harness.BareEnv(), args...)
	require.True(t, ok, "seatshare %s:\n%s", strings.Join(args, " "), output)
	return output
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(content)
}
