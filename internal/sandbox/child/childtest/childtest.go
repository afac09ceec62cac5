package childtest

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"log"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const dirVariable = "SEATSHARE_TEST_OWNER_DIR"

var keptAlive []any

// KeepAlive holds a reference to the server, so that the garbage collector does not close its files.
func KeepAlive(server any) { keptAlive = append(keptAlive, server) }

// Main is called from TestMain, and normally runs the tests. In the copy of the test binary that Start
// runs, it calls serve, prints the server's address and waits to be killed.
func Main(m *testing.M, serve func(ctx context.Context, dir string) (address string, err error)) {
	dir := os.Getenv(dirVariable)
	if dir == "" {
		os.Exit(m.Run())
	}
	address, err := serve(context.Background(), dir)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(address)
	if _, err := io.Copy(io.Discard, os.Stdin); err != nil {
		log.Fatal(err)
	}
}

// Parent is a copy of the test binary that has started a server.
type Parent struct {
	// Address is what Main's serve returned.
	Address string
	cmd     *exec.Cmd
}

// Start runs a copy of the test binary, and returns once its server is ready with its data in dir.
func Start(t *testing.T, dir string) *Parent {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	return start(t, exec.CommandContext(t.Context(), self), dir)
}

// StartUnprivileged is like Start, but runs the copy as the user nobody and in a new folder. The given
// programs are copied into that folder, beside the test binary. It skips the test unless this process
// is root.
func StartUnprivileged(t *testing.T, programs ...string) *Parent {
	t.Helper()
	if os.Geteuid() != 0 {
		t.Skip("the other tests already run as an unprivileged user")
	}
	nobody, err := user.Lookup("nobody")
	require.NoError(t, err)
	id, err := strconv.Atoi(nobody.Uid)
	require.NoError(t, err)
	home := t.TempDir()
	require.NoError(t, os.Chmod(filepath.Dir(home), 0o755))
	require.NoError(t, os.Chown(home, id, id))
	self, err := os.Executable()
	require.NoError(t, err)
	for _, program := range append(programs, self) {
		require.NoError(t, exec.CommandContext(t.Context(), "install", "-m", "755", program, home).Run())
	}
	cmd := exec.CommandContext(t.Context(), filepath.Join(home, filepath.Base(self)))
	cmd.Dir = home
	cmd.Env = []string{"HOME=" + home, "PATH=" + os.Getenv("PATH")}
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: uint32(id), Gid: uint32(id)}}
	return start(t, cmd, "data")
}

func start(t *testing.T, cmd *exec.Cmd, dir string) *Parent {
	t.Helper()
	cmd.Env = append(cmd.Environ(), dirVariable+"="+dir)
	cmd.Stderr = t.Output()
	_, err := cmd.StdinPipe()
	require.NoError(t, err)
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	t.Cleanup(func() {
		if cmd.ProcessState == nil {
			assert.Error(t, cmd.Wait(), "the end of the test kills the owner")
		}
	})
	line, err := bufio.NewReader(stdout).ReadString('\n')
	require.NoError(t, err)
	return &Parent{Address: strings.TrimSpace(line), cmd: cmd}
}

// Kill sends SIGKILL to the parent process only, and not to the server that it started.
func (p *Parent) Kill(t *testing.T) {
	t.Helper()
	require.NoError(t, p.cmd.Process.Kill())
	require.ErrorContains(t, p.cmd.Wait(), "killed")
}

// WaitUntilPortClosed waits until nothing listens on the address.
func WaitUntilPortClosed(t *testing.T, address string) {
	t.Helper()
	require.EventuallyWithT(t, func(c *assert.CollectT) {
		conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", address)
		if err == nil {
			require.NoError(c, conn.Close())
		}
		require.ErrorIs(c, err, syscall.ECONNREFUSED)
	}, time.Minute, 20*time.Millisecond)
}
