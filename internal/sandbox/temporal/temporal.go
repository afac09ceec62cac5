// Package temporal runs the Temporal CLI's development server on loopback, for `seatshare dev` and for tests.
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
	// Dir holds the workflows, for one server at a time. If it is empty they live in memory.
	Dir string
	// Port and UIPort are preferred ports. Free ones are used if they are taken or 0.
	Port, UIPort int
	// UI serves the web UI.
	UI bool
	// SearchAttributes are registered as keywords in the default namespace.
	SearchAttributes []string
	// Config overrides the server's dynamic configuration, each entry as KEY=JSON.
	Config []string
	// Progress, if set, is told when the CLI has to be built, which takes minutes.
	Progress io.Writer
}

// Server is a running Temporal. Its methods are safe for concurrent use.
type Server struct {
	// Address is the host and port for clients.
	Address string
	// UIURL is empty without Options.UI.
	UIURL string

	options      Options
	program      string
	port, uiPort int
	stopWatching context.CancelFunc

	mu      sync.Mutex
	lock    *host.Lock
	process *child.Process
	stopped bool
}

// Start returns once the default namespace and the search attributes work, after recovering from
// any earlier crash. The context bounds only the start.
func Start(ctx context.Context, options Options) (*Server, error) {
	watching, stopWatching := context.WithCancel(context.WithoutCancel(ctx))
	s := &Server{options: options, stopWatching: stopWatching}
	if err := s.start(ctx); err != nil {
		return nil, fmt.Errorf("start Temporal: %w", errors.Join(err, s.Stop()))
	}
	if options.Dir != "" { // a server in memory would lose its workflows
		go watch(watching, s.Address, 2*time.Second, s.Restart)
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
	if s.program, err = findOrBuild(ctx, s.options.Progress); err != nil {
		return err
	}
	// An orphan must let go of the preferred ports before they are tried.
	if err := s.reap(ctx); err != nil {
		return err
	}
	// Another program can take a port between our look and the server's bind.
	for _, preferred := range [][2]int{{s.options.Port, s.options.UIPort}, {}, {}} {
		if err := s.pickPorts(ctx, preferred[0], preferred[1]); err != nil {
			return err
		}
		if err = s.launch(ctx); !errors.Is(err, child.ErrExited) {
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
	if err := s.reap(ctx); err != nil {
		return err
	}
	// The UI, HTTP and metrics listeners all follow --ip.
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
		Path: s.program, Args: args, Abort: syscall.SIGKILL, Record: s.record(),
	})
	if err != nil {
		return err
	}
	s.process = process
	if err := process.Await(ctx, s.ready); err != nil || s.options.Dir == "" {
		return err
	}
	return os.RemoveAll(filepath.Join(s.options.Dir, unfinishedFile))
}

// discardUnfinishedDatabase starts afresh after an interrupted first start, because the CLI takes
// any file for a whole schema. A marker lies beside the database until it has been ready once.
func (s *Server) discardUnfinishedDatabase() error {
	database, marker := filepath.Join(s.options.Dir, databaseFile), filepath.Join(s.options.Dir, unfinishedFile)
	_, noDatabase := os.Stat(database)
	_, noMarker := os.Stat(marker)
	if !errors.Is(noDatabase, os.ErrNotExist) && noMarker != nil {
		return nil
	}
	return errors.Join(os.WriteFile(marker, nil, 0o600),
		os.RemoveAll(database), os.RemoveAll(database+"-wal"), os.RemoveAll(database+"-shm"))
}

func (s *Server) record() string {
	if s.options.Dir == "" {
		return ""
	}
	return filepath.Join(s.options.Dir, "process")
}

func (s *Server) reap(ctx context.Context) error {
	if s.options.Dir == "" {
		return nil
	}
	return child.Reap(ctx, s.record(), syscall.SIGKILL)
}

// Stop shuts the server down for good and frees its folder. Stopping twice does nothing.
func (s *Server) Stop() error {
	s.stopWatching()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stopped = true
	var err error
	if s.process != nil {
		// A graceful stop spends seconds on open polls, and saves nothing that SQLite has not committed.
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

// Restart brings a killed or running server up again on the same ports. Only a server with a Dir
// keeps its workflows.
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
