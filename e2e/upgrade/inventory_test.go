package upgrade_test

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/migrations"
)

// listDefaultCatalogKeys lists what the built-in catalog must keep, because a server refuses to start
// if its catalog lacks a program, plan or role that is in use.
func listDefaultCatalogKeys(t *testing.T) []string { return listCatalogKeys(t, "") }

func listCatalogKeys(t *testing.T, path string) (lines []string) {
	loaded, err := catalog.Load(path)
	require.NoError(t, err)
	for _, program := range loaded.Programs {
		for kind, keys := range map[string][]string{
			"plan": catalog.Keys(program.Plans), "role": catalog.Keys(program.Roles), "pool": catalog.Keys(program.Pools),
			"meter": catalog.Keys(program.Meters), "service": catalog.Keys(program.Services),
		} {
			for _, key := range keys {
				lines = append(lines, program.Key+" "+kind+" "+key)
			}
		}
	}
	return lines
}

var (
	commandInHelp  = regexp.MustCompile(`(?m)^  ([a-z][a-z-]*(?: [a-z][a-z-]*)*)(?: [-<\[].*)?$`)
	flagInHelp     = regexp.MustCompile(`^ +(?:-\w, )?(--[a-z0-9-]+)`)
	variableInHelp = regexp.MustCompile(`\$[A-Z][A-Z0-9_]+`)
)

// listCommands lists each command, its flags and their environment variables, as --help shows them.
func listCommands(t *testing.T) (lines []string) {
	env := append(harness.BareEnv(), "COLUMNS=1000") // At this width, each flag's help fits on one line.
	for _, command := range captures(commandInHelp, runSeatshare(t, "--help")) {
		help, ok := harness.Run(t, env, append(strings.Fields(command), "--help")...)
		require.True(t, ok, help)
		lines = append(lines, command)
		for line := range strings.Lines(help) {
			for _, flag := range captures(flagInHelp, line) {
				lines = append(lines, command+" "+flag)
				for _, variable := range variableInHelp.FindAllString(line, -1) {
					lines = append(lines, command+" "+flag+" "+variable)
				}
			}
		}
	}
	return lines
}

var eventTypeConstant = regexp.MustCompile(`\bEventType\s*=\s*"([^"]+)"`)

// listEventTypes lists the values of the EventType constants in every internal package, and the types
// that are made from a status. The OpenAPI document does not enumerate them.
func listEventTypes(t *testing.T) (lines []string) {
	require.NoError(t, filepath.WalkDir(filepath.Join(repository, "internal"), func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			lines = append(lines, captures(eventTypeConstant, readFile(t, path))...)
		}
		return err
	}))
	for _, eventType := range []domain.EventType{
		domain.Accepted.Event(), domain.Declined.Event(), domain.Revoked.Event(), domain.Expired.Event(), domain.Failed.Event(),
		domain.PurchaseRequiresAction.Event(), domain.PurchasePaid.Event(), domain.PurchaseFailed.Event(), domain.PurchaseCanceled.Event(),
	} {
		lines = append(lines, string(eventType))
	}
	return lines
}

// listMessageIDs lists the ids by which a catalog's wording replaces built-in messages. It reads the
// English files; the locale package's tests check that the other languages have the same ids.
func listMessageIDs(t *testing.T) []string {
	paths, err := filepath.Glob(filepath.Join(repository, "internal/locale/messages/en/*.yaml"))
	require.NoError(t, err)
	messages := map[string]any{}
	for _, path := range paths {
		require.NoError(t, yaml.Unmarshal([]byte(readFile(t, path)), &messages))
	}
	return slices.Collect(maps.Keys(messages))
}

var (
	metricSample = regexp.MustCompile(`(?m)^(seatshare_\w+)(\{.*\})? `)
	// Alerts select a backlog by its kind, so that label keeps its value. Other values depend on the traffic.
	metricLabel = regexp.MustCompile(`[{,](kind="\w+"|\w+)`)
)

// listMetrics lists Seatshare's own metrics and their labels, as a running server reports them.
func listMetrics(t *testing.T) (lines []string) {
	s := harness.New(t, harness.NoWorker)
	server := s.Spawn("serve", "SEATSHARE_METRICS_LISTEN=127.0.0.1:0")
	s.Admin().At(server.URL).Get("/v1/programs").OK() // The HTTP metrics appear after the first request.
	monitor := s.Anonymous().At(server.Serving(t, "SEATSHARE_METRICS_LISTEN"))
	var scrape string
	harness.Eventually(t, func() string {
		if scrape = monitor.Get("/metrics").OK().Body; strings.Contains(scrape, "seatshare_database_up 0") {
			return "the database did not answer in time, so the backlog is not reported"
		}
		return ""
	})
	for _, sample := range metricSample.FindAllStringSubmatch(scrape, -1) {
		name, labels := sample[1], sample[2]
		lines = append(lines, name)
		for _, label := range captures(metricLabel, labels) {
			lines = append(lines, name+" "+label)
		}
	}
	return lines
}

// listMigrations lists each migration with its checksum, so that editing a released one changes its line.
func listMigrations(t *testing.T) (lines []string) {
	names, err := fs.Glob(migrations.Files, "*.sql")
	require.NoError(t, err)
	for _, name := range names {
		content, err := migrations.Files.ReadFile(name)
		require.NoError(t, err)
		lines = append(lines, fmt.Sprintf("%s sha256:%x", name, sha256.Sum256(content)))
	}
	return lines
}

// captures returns the first group of each match of the pattern.
func captures(pattern *regexp.Regexp, text string) (groups []string) {
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		groups = append(groups, match[1])
	}
	return groups
}
