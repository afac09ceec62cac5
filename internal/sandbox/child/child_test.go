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

func shell(script, pidFile string) Command {
	return Command{Path: "/bin/sh", Args: []string{"-c", script}, Abort: syscall.SIGKILL, PIDFile: pidFile}
}

func startSleeper(t *testing.T, pidFile string) *Process {
	t.Helper()
	p, err := Start(shell("exec sleep 600", pidFile))
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, p.Kill()) })
	return p
}

func TestKillOrphanEndsAProcessThatLostItsWatchdog(t *testing.T) {
	t.Parallel()
	pidFile := filepath.Join(t.TempDir(), "process")
	p := startSleeper(t, pidFile)
	require.NoError(t, syscall.Kill(p.cmd.SysProcAttr.Pgid, syscall.SIGKILL))

	require.NoError(t, KillOrphan(t.Context(), pidFile, syscall.SIGKILL))
	<-p.done
	require.ErrorContains(t, p.exitErr, "killed")
	assert.NoFileExists(t, pidFile)
}

func TestKillOrphanSparesAnUnrelatedProcessWithTheRecordedPid(t *testing.T) {
	t.Parallel()
	unrelated := startSleeper(t, "")
	pidFile := filepath.Join(t.TempDir(), "process")
	require.NoError(t, os.WriteFile(pidFile, fmt.Appendln(nil, unrelated.cmd.Process.Pid, unrelated.cmd.SysProcAttr.Pgid), 0o600))

	require.NoError(t, KillOrphan(t.Context(), pidFile, syscall.SIGKILL))
	require.NoError(t, unrelated.Stop(syscall.SIGTERM))
	assert.ErrorContains(t, unrelated.exitErr, "terminated")
}

func TestEarlyExitIsReportedWithItsOutput(t *testing.T) {
	t.Parallel()
	p, err := Start(shell("echo no room >&2; exit 3", ""))
	require.NoError(t, err)

	err = p.WaitReady(t.Context(), func(context.Context) error { return errors.New("not yet") })
	require.ErrorIs(t, err, ErrExited)
	assert.EqualError(t, err, "sh exited (exit status 3):\nno room")
}

func TestGivingUpLeavesNothingRunning(t *testing.T) {
	t.Parallel()
	p := startSleeper(t, "")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()

	require.ErrorIs(t, p.WaitReady(ctx, context.Context.Err), context.Canceled)
	assert.ErrorIs(t, p.cmd.Process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
