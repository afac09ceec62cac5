package temporal

import (
	"context"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/client"
	sdk "go.temporal.io/sdk/temporal"
	"golang.org/x/sync/errgroup"

	"github.com/seatshare/seatshare/internal/sandbox/child/childtest"
	"github.com/seatshare/seatshare/internal/sandbox/host"
)

var attributes = []string{"GroupId"}

func TestMain(m *testing.M) {
	childtest.Main(m, func(ctx context.Context, dir string) (string, error) {
		server, err := Start(ctx, Options{Dir: dir, SearchAttributes: attributes})
		if err != nil {
			return "", err
		}
		childtest.KeepAlive(server)
		return server.Address, nil
	})
}

func start(t *testing.T, options Options) *Server {
	t.Helper()
	server, err := Start(t.Context(), options)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, server.Stop()) })
	return server
}

func dial(t *testing.T, address string) client.Client {
	t.Helper()
	c, err := client.DialContext(t.Context(), client.Options{HostPort: address, Logger: slog.New(slog.DiscardHandler)})
	require.NoError(t, err)
	t.Cleanup(c.Close)
	return c
}

// startRun starts the workflow "kept" with a search attribute, and returns its run id.
func startRun(t *testing.T, address string) string {
	t.Helper()
	run, err := dial(t, address).ExecuteWorkflow(t.Context(), client.StartWorkflowOptions{
		ID:                    "kept",
		TaskQueue:             "idle",
		TypedSearchAttributes: sdk.NewSearchAttributes(sdk.NewSearchAttributeKeyKeyword(attributes[0]).ValueSet("g1")),
	}, "Wait")
	require.NoError(t, err)
	return run.GetRunID()
}

func currentRun(t *testing.T, address string) string {
	t.Helper()
	description, err := dial(t, address).DescribeWorkflow(t.Context(), "kept", "")
	require.NoError(t, err)
	return description.WorkflowExecution.RunID
}

func TestSecondServerMovesToFreePorts(t *testing.T) {
	t.Parallel()
	first := start(t, Options{UI: true})
	second := start(t, Options{UI: true, Port: first.port, UIPort: first.uiPort, SearchAttributes: attributes})
	assert.NotEqual(t, first.Address, second.Address)
	assert.NotEqual(t, first.UIURL, second.UIURL)
	startRun(t, second.Address)
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, second.UIURL+"/api/v1/namespaces/default/workflows/kept", http.NoBody)
	require.NoError(t, err)
	response, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	require.NoError(t, response.Body.Close())
	assert.Equal(t, http.StatusOK, response.StatusCode)
}

func TestWorkflowsOutliveAKilledParentAndAKilledServer(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	parent := childtest.Start(t, dir)
	run := startRun(t, parent.Address)
	_, err := Start(t.Context(), Options{Dir: dir})
	require.ErrorIs(t, err, host.ErrInUse)

	parent.Kill(t)
	childtest.WaitUntilPortClosed(t, parent.Address)
	server := start(t, Options{Dir: dir, SearchAttributes: []string{"GroupId", "AddedLater"}})
	assert.Equal(t, run, currentRun(t, server.Address))

	require.NoError(t, server.Kill())
	childtest.WaitUntilPortClosed(t, server.Address)
	require.NoError(t, server.Restart(t.Context()))
	assert.Equal(t, run, currentRun(t, server.Address))
}

func TestInterruptedFirstStartIsBegunAgain(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, unfinishedFile), nil, 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(dir, databaseFile), []byte("half a schema"), 0o600))

	server := start(t, Options{Dir: dir, SearchAttributes: attributes})
	assert.Equal(t, startRun(t, server.Address), currentRun(t, server.Address))
}

func TestRunsAsAnUnprivilegedUserFromBesideTheBinary(t *testing.T) {
	t.Parallel()
	program, err := findOrBuild(t.Context(), t.Output())
	require.NoError(t, err)
	parent := childtest.StartUnprivileged(t, program)
	assert.Equal(t, startRun(t, parent.Address), currentRun(t, parent.Address))
	parent.Kill(t)
	childtest.WaitUntilPortClosed(t, parent.Address)
}

func TestMissingProgramIsBuiltOnceForAllWhoAsk(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_CACHE_HOME", home)
	t.Setenv("PATH", home)
	_, err := findOrBuild(t.Context(), nil)
	require.ErrorContains(t, err, "install the Temporal CLI")

	// A script stands in for the go tool, because the real build takes minutes.
	const goTool = "#!/bin/sh\necho \"$@\" >>\"$HOME/calls\"\n/bin/cp \"$0\" \"$GOBIN/temporal\"\n"
	require.NoError(t, os.WriteFile(filepath.Join(home, "go"), []byte(goTool), 0o700))
	var group errgroup.Group
	var progress [4]strings.Builder
	for i := range progress {
		group.Go(func() error {
			path, err := findOrBuild(t.Context(), &progress[i])
			assert.FileExists(t, path)
			return err
		})
	}
	require.NoError(t, group.Wait())
	calls, err := os.ReadFile(filepath.Join(home, "calls"))
	require.NoError(t, err)
	assert.Equal(t, "install "+cliPackage+"\n", string(calls))
	assert.Contains(t, progress[0].String()+progress[1].String()+progress[2].String()+progress[3].String(), "To skip it")
}
