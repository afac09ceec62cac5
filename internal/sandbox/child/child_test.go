package child

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func shell(script, record string) Command {
	return Command{Path: "/bin/sh", Args: []string{"-c", script}, Abort: syscall.SIGKILL, Record: record}
}

func sleeper(t *testing.T, record string) *Process {
	t.Helper()
	p, err := Start(shell("exec sleep 600", record))
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, p.Kill()) })
	return p
}

func TestReapEndsAProcessThatLostItsWatchdog(t *testing.T) {
	t.Parallel()
	record := filepath.Join(t.TempDir(), "process")
	p := sleeper(t, record)
	require.NoError(t, syscall.Kill(p.cmd.SysProcAttr.Pgid, syscall.SIGKILL))

	require.NoError(t, Reap(t.Context(), record, syscall.SIGKILL))
	<-p.done
	require.ErrorContains(t, p.exit, "killed")
	assert.NoFileExists(t, record)
}

func TestReapSparesAStrangerWithTheRecordedPid(t *testing.T) {
	t.Parallel()
	stranger := sleeper(t, "")
	record := filepath.Join(t.TempDir(), "process")
	require.NoError(t, os.WriteFile(record, fmt.Appendln(nil, stranger.cmd.Process.Pid, stranger.cmd.SysProcAttr.Pgid), 0o600))

	require.NoError(t, Reap(t.Context(), record, syscall.SIGKILL))
	require.NoError(t, stranger.Stop(syscall.SIGTERM))
	assert.ErrorContains(t, stranger.exit, "terminated")
}

func TestEarlyExitIsReportedWithItsOutput(t *testing.T) {
	t.Parallel()
	p, err := Start(shell("echo no room >&2; exit 3", ""))
	require.NoError(t, err)

	err = p.Await(t.Context(), func(context.Context) error { return errors.New("not yet") })
	require.ErrorIs(t, err, ErrExited)
	assert.EqualError(t, err, "sh exited (exit status 3):\nno room")
}

func TestGivingUpLeavesNothingRunning(t *testing.T) {
	t.Parallel()
	p := sleeper(t, "")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()

	require.ErrorIs(t, p.Await(ctx, context.Context.Err), context.Canceled)
	assert.ErrorIs(t, p.cmd.Process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
