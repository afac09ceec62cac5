package postgres_test

import (
	"context"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/sandbox/child/childtest"
	"github.com/seatshare/seatshare/internal/sandbox/host"
	"github.com/seatshare/seatshare/internal/sandbox/postgres"
)

func TestMain(m *testing.M) {
	childtest.Main(m, func(ctx context.Context, dir string) (string, error) {
		server, err := postgres.Start(ctx, postgres.Options{Dir: dir, NoFsync: true})
		if err != nil {
			return "", err
		}
		childtest.KeepAlive(server)
		return server.URL("postgres"), nil
	})
}

func start(t *testing.T, dir string, port int) *postgres.Server {
	t.Helper()
	server, err := postgres.Start(t.Context(), postgres.Options{Dir: dir, Port: port, NoFsync: true})
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, server.Stop()) })
	return server
}

// query returns the one value that the last statement selects.
func query(t *testing.T, url, sql string) string {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), url)
	require.NoError(t, err)
	results, err := conn.PgConn().Exec(t.Context(), sql).ReadAll()
	require.NoError(t, err)
	require.NoError(t, conn.Close(t.Context()))
	return string(results[len(results)-1].Rows[0][0])
}

func address(t *testing.T, url string) string {
	t.Helper()
	config, err := pgx.ParseConfig(url)
	require.NoError(t, err)
	return host.Address(int(config.Port))
}

const (
	write = "CREATE TABLE notes (note text); INSERT INTO notes VALUES ('kept') RETURNING note"
	read  = "SELECT note FROM notes"
)

func TestServesFromAPrivateFolderBesideATakenPort(t *testing.T) {
	t.Parallel()
	taken, err := host.Listen(t.Context(), 0)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, taken.Close()) })
	private := t.TempDir()
	require.NoError(t, os.Chmod(private, 0o700))
	dir := filepath.Join(private, "l'été à deux")
	server := start(t, dir, taken.Addr().(*net.TCPAddr).Port)

	const name = `odd "name"`
	require.NoError(t, server.CreateDatabase(t.Context(), name))
	require.NoError(t, server.CreateDatabase(t.Context(), name))
	assert.Equal(t, name+" 300 127.0.0.1 é", query(t, server.URL(name),
		"SELECT concat_ws(' ', current_database(), current_setting('max_connections'), current_setting('listen_addresses'), lower('É'))"))

	info, err := os.Stat(private)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o700), info.Mode().Perm())

	_, err = pgx.Connect(t.Context(), "postgres://postgres:guess@"+address(t, server.URL(name))+"/postgres")
	require.ErrorContains(t, err, "password authentication failed")
	_, err = postgres.Start(t.Context(), postgres.Options{Dir: dir})
	require.ErrorIs(t, err, host.ErrInUse)
}

func TestRestartAfterKillKeepsPortAndData(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	server := start(t, dir, 0)
	url := server.URL("postgres")
	query(t, url, write)
	open, err := pgx.Connect(t.Context(), url)
	require.NoError(t, err)

	require.NoError(t, server.Kill())
	require.Error(t, open.Ping(t.Context()))
	// The stale pid file now names an unrelated running process, as it can after a reboot.
	pidFile := filepath.Join(dir, "cluster", "data", "postmaster.pid")
	require.NoError(t, os.WriteFile(pidFile, []byte(strconv.Itoa(os.Getpid())+"\n"), 0o600))
	require.NoError(t, server.Restart(t.Context()))
	assert.Equal(t, "kept", query(t, url, read))

	require.NoError(t, server.Stop())
	childtest.WaitUntilPortClosed(t, address(t, url))
	require.ErrorIs(t, server.Restart(t.Context()), os.ErrClosed)
}

func TestDataOutlivesAKilledParent(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	parent := childtest.Start(t, dir)
	query(t, parent.Address, write)

	parent.Kill(t)
	childtest.WaitUntilPortClosed(t, address(t, parent.Address))
	assert.Equal(t, "kept", query(t, start(t, dir, 0).URL("postgres"), read))
}

func TestRunsAsAnUnprivilegedUser(t *testing.T) {
	t.Parallel()
	parent := childtest.StartUnprivileged(t)
	assert.Equal(t, "kept", query(t, parent.Address, write))
	parent.Kill(t)
	childtest.WaitUntilPortClosed(t, address(t, parent.Address))
}

func TestDataOfAMissingVersionIsNamedAndLeftAlone(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	version := filepath.Join(dir, "cluster", "data", "PG_VERSION")
	require.NoError(t, os.MkdirAll(filepath.Dir(version), 0o700))
	require.NoError(t, os.WriteFile(version, []byte("8.4\n"), 0o600))

	_, err := postgres.Start(t.Context(), postgres.Options{Dir: dir})
	require.ErrorContains(t, err, "written by PostgreSQL 8.4")
	assert.FileExists(t, version)
}
