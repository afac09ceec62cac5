package host

import (
	"context"
	"fmt"
	"net"
	"strconv"
)

// Loopback is the only address that the local stack listens on.
const Loopback = "127.0.0.1"

// Address returns the loopback address with that port.
func Address(port int) string { return net.JoinHostPort(Loopback, strconv.Itoa(port)) }

// Listen listens on the preferred loopback port, or on any free one if preferred is 0 or unavailable.
func Listen(ctx context.Context, preferred int) (net.Listener, error) {
	var config net.ListenConfig
	if listener, err := config.Listen(ctx, "tcp", Address(preferred)); err == nil {
		return listener, nil
	}
	listener, err := config.Listen(ctx, "tcp", Address(0))
	if err != nil {
		return nil, fmt.Errorf("find a free port: %w", err)
	}
	return listener, nil
}

// FreePort picks a port as Listen does, for a program that must bind it itself. Another program
// can take the port first, so be ready to pick again.
func FreePort(ctx context.Context, preferred int) (int, error) {
	listener, err := Listen(ctx, preferred)
	if err != nil {
		return 0, err
	}
	return listener.Addr().(*net.TCPAddr).Port, listener.Close()
}
