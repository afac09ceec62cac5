package e2e_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

// guideStep matches a block of commands, and the block of their output if one follows.
var guideStep = regexp.MustCompile("(?s)```sh\n(.*?)```\n(?:```text\n(.*?)```)?")

func TestIntegrationGuideRunsAsWritten(t *testing.T) {
	t.Parallel()
	runGuide(t, "../docs/integration.md")
}

func TestTeamGuideRunsAsWritten(t *testing.T) {
	t.Parallel()
	runGuide(t, "../docs/teams.md")
}

func runGuide(t *testing.T, file string) {
	page, err := os.ReadFile(file)
	require.NoError(t, err)
	steps, dir := guideStep.FindAllStringSubmatch(string(page), -1), t.TempDir()
	require.Greater(t, len(steps), 1)

	// The first step is the sandbox, which has a terminal to itself.
	first := strings.Replace(steps[0][1], "seatshare dev", "exec seatshare dev", 1)
	path := filepath.Dir(harness.Binary(t)) + string(os.PathListSeparator) + os.Getenv("PATH")
	harness.Dev(t, filepath.Join(dir, ".dev"), []string{"PATH=" + path}, "/bin/sh", "-c", `cd "$0" && `+first, dir)

	var script, want strings.Builder
	for _, step := range steps[1:] {
		script.WriteString(step[1] + "echo ---\n")
		want.WriteString(step[2] + "---\n")
	}
	assert.Equal(t, want.String(), runIn(t, dir, "bash", "-euo", "pipefail", "-c", script.String()))
}

func TestTheReadmesMainJobRunsAsWritten(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../README.md")
	require.NoError(t, err)
	_, section, _ := strings.Cut(string(page), "## The main job in curl")
	dir := t.TempDir()
	harness.New(t, func(o *sandbox.Options) { o.Dir = filepath.Join(dir, ".dev") })

	out := runIn(t, dir, "bash", "-euo", "pipefail", "-c", guideStep.FindStringSubmatch(section)[1])

	assert.Contains(t, out, `{"has_access":true,"plan":"pro","source":"inherited"}`)
}
