package temporal

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"syscall"
	"time"

	"github.com/seatshare/seatshare/internal/sandbox/child"
	"github.com/seatshare/seatshare/internal/sandbox/host"
)

const (
	databaseFile   = "temporal.db"
	unfinishedFile = "unfinished"
)

// Options configures a server.
type Options struct {
	// Dir is the folder that holds the server's database. Only one server can use it at a time. If Dir
	// is empty, workflows are kept in memory only.
	Dir string
	// Port and UIPort are preferred ports. Free ones are used if they are taken or 0.
	Port, UIPort int
	// UI turns on Temporal's web UI.
	UI bool
	// SearchAttributes are registered as keywords in the default namespace.
	SearchAttributes []string
	// Config overrides the server's dynamic configuration, each entry as KEY=JSON.
	Config []string
	// Progress, if set, receives a message when the CLI has to be built, which takes minutes.
	Progress io.Writer
}

// Server is a running Temporal. Its methods are safe for concurrent use.
type Server struct {
	// Address is the host and port for clients.
	Address string
	// UIURL is the address of the web UI. It is empty unless Options.UI is set.
	UIURL string

	options      Options
	cliPath      string
	port, uiPort int
	stopWatching context.CancelFunc

	mu      sync.Mutex
	lock    *host.Lock
	process *child.Process
	stopped bool
}

// Start starts a server and returns once the default namespace and the search attributes can be used,
// after recovering from any earlier crash. Cancelling ctx aborts the start, but does not stop a
// running server. The error wraps host.ErrInUse if another server is using the folder.
func Start(ctx context.Context, options Options) (*Server, error) {
	watching, stopWatching := context.WithCancel(context.WithoutCancel(ctx))
	s := &Server{options: options, stopWatching: stopWatching}
	if err := s.start(ctx); err != nil {
		return nil, fmt.Errorf("start Temporal: %w", errors.Join(err, s.Stop()))
	}
	// A server without a folder is never restarted automatically, because it would lose its workflows.
	if options.Dir != "" {
		go restartWhenStuck(watching, s.Address, 2*time.Second, s.Restart)
	}
	return s, nil
}

func (s *Server) start(ctx context.Context) (err error) {
	if s.options.Dir != "" {
		if s.options.Dir, err = filepath.Abs(s.options.Dir); err != nil {
			return err
		}
		if s.lock, err = host.LockDir(s.options.Dir); err != nil {
			return err
		}
	}
	if s.cliPath, err = findOrBuild(ctx, s.options.Progress); err != nil {
		return err
	}
	// A server left by an earlier run may still hold the preferred ports, so it is killed first.
	if err := s.killOrphan(ctx); err != nil {
		return err
	}
	// Another program can take a port after FreePort returns and before the server binds it. A server
	// that exits is therefore started again on other ports, at most twice.
	for _, preferred := range [][2]int{{s.options.Port, s.options.UIPort}, {}, {}} {
		if err := s.pickPorts(ctx, preferred[0], preferred[1]); err != nil {
			return err
		}
		err = s.launch(ctx)
		if !errors.Is(err, child.ErrExited) {
			break
		}
	}
	return err
}

func (s *Server) pickPorts(ctx context.Context, port, uiPort int) (err error) {
	if s.port, err = host.FreePort(ctx, port); err != nil {
		return err
	}
	s.Address = host.Address(s.port)
	if s.options.UI {
		s.uiPort, err = host.FreePort(ctx, uiPort)
		s.UIURL = "http://" + host.Address(s.uiPort)
	}
	return err
}

func (s *Server) launch(ctx context.Context) error {
	if err := s.killOrphan(ctx); err != nil {
		return err
	}
	// The --ip flag also applies to the UI, HTTP and metrics listeners.
	args := []string{"server", "start-dev", "--ip", host.Loopback, "--port", strconv.Itoa(s.port)}
	if s.options.UI {
		args = append(args, "--ui-port", strconv.Itoa(s.uiPort))
	} else {
		args = append(args, "--headless")
	}
	if s.options.Dir != "" {
		if err := s.discardUnfinishedDatabase(); err != nil {
			return err
		}
		args = append(args, "--db-filename", filepath.Join(s.options.Dir, databaseFile), "--sqlite-pragma", "journal_mode=WAL")
	}
	for _, name := range s.options.SearchAttributes {
		args = append(args, "--search-attribute", name+"=Keyword")
	}
	for _, entry := range s.options.Config {
		args = append(args, "--dynamic-config-value", entry)
	}
	process, err := child.Start(child.Command{
		Path: s.cliPath, Args: args, Abort: syscall.SIGKILL, PIDFile: s.pidFile(),
	})
	if err != nil {
		return err
	}
	s.process = process
	if err := process.WaitReady(ctx, s.checkReady); err != nil {
		return err
	}
	if s.options.Dir == "" {
		return nil // A server in memory has no marker file to remove.
	}
	return os.RemoveAll(filepath.Join(s.options.Dir, unfinishedFile))
}

// discardUnfinishedDatabase deletes a database whose first start was interrupted, because the CLI
// assumes that any existing file holds a complete schema. Such a database is recognized by a marker
// file, which is written here before the database is created and removed once the server has been
// ready.
func (s *Server) discardUnfinishedDatabase() error {
	database, marker := filepath.Join(s.options.Dir, databaseFile), filepath.Join(s.options.Dir, unfinishedFile)
	_, err := os.Stat(database)
	isNew := errors.Is(err, os.ErrNotExist)
	_, err = os.Stat(marker)
	isUnfinished := err == nil
	if !isNew && !isUnfinished {
		return nil
	}
	return errors.Join(os.WriteFile(marker, nil, 0o600),
		os.RemoveAll(database), os.RemoveAll(database+"-wal"), os.RemoveAll(database+"-shm"))
}

func (s *Server) pidFile() string {
	if s.options.Dir == "" {
		return ""
	}
	return filepath.Join(s.options.Dir, "process")
}

func (s *Server) killOrphan(ctx context.Context) error {
	if s.options.Dir == "" {
		return nil
	}
	return child.KillOrphan(ctx, s.pidFile(), syscall.SIGKILL)
}

// Stop shuts the server down and unlocks its folder. The server cannot be restarted afterwards. A
// second call does nothing.
func (s *Server) Stop() error {
	s.stopWatching()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stopped = true
	var err error
	if s.process != nil {
		// The server is killed, because a graceful stop waits seconds for open long polls and saves
		// nothing that SQLite has not already committed.
		err = s.process.Kill()
	}
	return errors.Join(err, s.lock.Release())
}

// Kill crashes the server with SIGKILL. Follow it with Restart or Stop.
func (s *Server) Kill() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.process.Kill()
}

// Restart starts a killed or running server again on the same ports. Only a server with a Dir keeps
// its workflows. After Stop, it returns an error that wraps os.ErrClosed.
func (s *Server) Restart(ctx context.Context) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stopped {
		return fmt.Errorf("restart Temporal: %w", os.ErrClosed)
	}
	if err := s.process.Kill(); err != nil {
		return err
	}
	return s.launch(ctx)
}
