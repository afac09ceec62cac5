package e2e_test

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
	"github.com/seatshare/seatshare/internal/sandbox/child"
)

// guideStep matches a block of commands, and the block of their output if one follows.
var guideStep = regexp.MustCompile("(?s)```sh\n(.*?)```\n(?:```text\n(.*?)```)?")

func TestIntegrationGuideRunsAsWritten(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../docs/integration.md")
	require.NoError(t, err)
	steps, dir := guideStep.FindAllStringSubmatch(string(page), -1), t.TempDir()
	require.Greater(t, len(steps), 1)

	// The first step is the sandbox, which has a terminal to itself.
	path := filepath.Dir(harness.Binary(t)) + string(os.PathListSeparator) + os.Getenv("PATH")
	dev, err := child.Start(child.Command{
		Path: "/bin/sh", Args: []string{"-c", `cd "$0" && exec ` + steps[0][1], dir},
		Env: append(harness.BareEnv(), "PATH="+path, "SEATSHARE_PORT=0"), Abort: syscall.SIGKILL,
	})
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, dev.Stop(syscall.SIGTERM)) })
	require.NoError(t, dev.Await(t.Context(), func(context.Context) error {
		_, err := sandbox.ReadInfo(filepath.Join(dir, ".dev"))
		return err
	}))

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
