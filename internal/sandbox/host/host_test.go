package host_test

import (
	"context"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/sandbox/host"
)

func TestListenTakesThePreferredPortOnlyWhileItIsFree(t *testing.T) {
	t.Parallel()
	port, err := host.FreePort(t.Context(), 0)
	require.NoError(t, err)
	first, err := host.Listen(t.Context(), port)
	require.NoError(t, err)
	second, err := host.Listen(t.Context(), port)
	require.NoError(t, err)

	assert.Equal(t, host.Address(port), first.Addr().String())
	assert.NotEqual(t, first.Addr().String(), second.Addr().String())
	assert.Contains(t, second.Addr().String(), "127.0.0.1:")
	require.NoError(t, first.Close())
	require.NoError(t, second.Close())
}

func TestLockedFolderNamesItsHolder(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "new", "data")
	lock, err := host.LockDir(dir)
	require.NoError(t, err)

	_, err = host.LockDir(dir)
	require.EqualError(t, err, dir+" is in use by another seatshare: stop process "+strconv.Itoa(os.Getpid())+", or choose another folder")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = host.WaitAndLockDir(ended, dir)
	require.ErrorIs(t, err, context.Canceled)

	require.NoError(t, lock.Release())
	require.NoError(t, lock.Release())
	lock, err = host.LockDir(dir)
	require.NoError(t, err)
	require.NoError(t, lock.Release())
}
