// Package operate_test treats Seatshare as its operator does: it installs, configures, watches and stops it.
package operate_test

import (
	"net"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox/host"
)

type JSON = harness.JSON

func TestMain(m *testing.M) { harness.Main(m) }

// listen opens a loopback port for the length of the test.
func listen(t *testing.T) net.Listener {
	t.Helper()
	listener, err := host.Listen(t.Context(), 0)
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() }) // its server may have closed it
	return listener
}

// hangingUp returns the address of a server that ends every connection at once.
func hangingUp(t *testing.T) string {
	t.Helper()
	listener := listen(t)
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			_ = conn.Close()
		}
	}()
	return listener.Addr().String()
}
