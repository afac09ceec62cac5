// Package child runs servers that do not outlive this process, however it ends.
//
// Each server shares a process group with a watchdog, a shell that blocks on a pipe from us and
// signals the group when the pipe closes. Should the watchdog die with us, Reap ends the orphan.
// The group also keeps the terminal's Ctrl-C from the servers, so that they stop in our order.
package child

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"time"
)

const (
	// patience bounds a start or a recovery. It is generous, for a loaded machine replaying a log.
	patience     = 2 * time.Minute
	stopPatience = 20 * time.Second
	pollInterval = 25 * time.Millisecond
)

// ErrExited means that a process failed or ended before it was ready.
var ErrExited = errors.New("exited")

// Command says what to run.
type Command struct {
	Path string
	Args []string
	// Env is the whole environment, so that the user's own PG* or TEMPORAL_* settings stay out.
	Env []string
	// User is who runs it, or nil for the current user.
	User *syscall.Credential
	// Files are inherited as descriptors 3 and up.
	Files []*os.File
	// Abort is the signal that ends the process and all of its own children at once.
	Abort syscall.Signal
	// Record, if set, is the file by which Reap finds the process.
	Record string
	// Log, if set, receives the output.
	Log io.Writer
}

// Process is a started command.
type Process struct {
	cmd    *exec.Cmd
	abort  syscall.Signal
	output *tail
	done   chan struct{}
	// exit and cleanup are set before done closes.
	exit, cleanup error
}

// Start starts the command.
func Start(c Command) (*Process, error) {
	group, dismiss, err := startWatchdog(c.Abort)
	if err != nil {
		return nil, fmt.Errorf("start a watchdog: %w", err)
	}
	p := &Process{abort: c.Abort, output: &tail{log: c.Log}, done: make(chan struct{})}
	p.cmd = &exec.Cmd{
		Path:        c.Path,
		Args:        append([]string{c.Path}, c.Args...),
		Env:         append([]string{"PATH=" + os.Getenv("PATH")}, c.Env...),
		Dir:         "/",
		Stdout:      p.output,
		Stderr:      p.output,
		ExtraFiles:  c.Files,
		SysProcAttr: &syscall.SysProcAttr{Setpgid: true, Pgid: group, Credential: c.User},
		WaitDelay:   time.Second,
	}
	if err := startRecorded(p.cmd, c.Record); err != nil {
		return nil, errors.Join(err, dismiss())
	}
	go func() {
		defer close(p.done)
		p.exit = p.cmd.Wait()
		p.cleanup = dismiss()
	}()
	return p, nil
}

// startWatchdog starts the leader of a new process group. It signals its own group and not a
// number, so it cannot hit a stranger that was given a recycled pid.
func startWatchdog(abort syscall.Signal) (group int, dismiss func() error, err error) {
	const script = `trap '' HUP INT QUIT TERM; read -r line; kill -"$1" 0`
	cmd := &exec.Cmd{
		Path:        "/bin/sh",
		Args:        []string{"sh", "-c", script, "seatshare-watchdog", strconv.Itoa(int(abort))},
		SysProcAttr: &syscall.SysProcAttr{Setpgid: true},
	}
	lifeline, err := cmd.StdinPipe()
	if err != nil {
		return 0, nil, err
	}
	if err := cmd.Start(); err != nil {
		return 0, nil, err
	}
	return cmd.Process.Pid, func() error {
		closed, waited := lifeline.Close(), cmd.Wait()
		if _, signalled := errors.AsType[*exec.ExitError](waited); signalled {
			return closed
		}
		return errors.Join(closed, waited)
	}, nil
}

// Run runs the command to its end.
func Run(ctx context.Context, c Command) error {
	p, err := Start(c)
	if err != nil {
		return err
	}
	select {
	case <-ctx.Done():
		return errors.Join(ctx.Err(), p.Stop(p.abort))
	case <-p.done:
	}
	if p.exit != nil {
		return p.exited()
	}
	return p.cleanup
}

// Await polls until ready returns nil. If the process exits or time runs out first, it leaves
// nothing running and returns an error that quotes the last output.
func (p *Process) Await(ctx context.Context, ready func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	var err error
	for {
		latest := ready(ctx)
		if latest == nil {
			return nil
		}
		if err == nil || ctx.Err() == nil {
			err = latest // The attempt that the deadline cuts short says nothing of the cause.
		}
		select {
		case <-p.done:
			return p.exited()
		case <-ctx.Done():
			err = fmt.Errorf("%s is not ready: %w: %w\n%s", p.name(), ctx.Err(), err, p.Output())
			return errors.Join(err, p.Stop(p.abort))
		case <-time.After(pollInterval):
		}
	}
}

// Output returns the last few kilobytes that the process printed.
func (p *Process) Output() string { return p.output.String() }

// PID returns the id that the system knows the process by.
func (p *Process) PID() int { return p.cmd.Process.Pid }

// Stop sends the signal and waits for the process to end, killing it if it takes too long.
// It does nothing if the process has ended.
func (p *Process) Stop(signal syscall.Signal) error {
	if err := p.cmd.Process.Signal(signal); err != nil && !errors.Is(err, os.ErrProcessDone) {
		return fmt.Errorf("stop %s: %w", p.name(), err)
	}
	select {
	case <-p.done:
		return p.cleanup
	case <-time.After(stopPatience):
		return p.Kill()
	}
}

// Kill sends SIGKILL to the process and its children, as a crash of their machine would end them.
func (p *Process) Kill() error {
	// While it is stopped it starts no children and reaps none, so their pids stay theirs.
	err := p.cmd.Process.Signal(syscall.SIGSTOP)
	if errors.Is(err, os.ErrProcessDone) {
		<-p.done
		return p.cleanup
	}
	if err != nil {
		return fmt.Errorf("kill %s: %w", p.name(), err)
	}
	pids, err := children(p.cmd.Process.Pid)
	for _, pid := range pids {
		err = errors.Join(err, send(pid, syscall.SIGKILL))
	}
	if killed := p.cmd.Process.Kill(); killed != nil && !errors.Is(killed, os.ErrProcessDone) {
		return errors.Join(err, killed)
	}
	<-p.done
	return errors.Join(err, p.cleanup)
}

func (p *Process) name() string { return filepath.Base(p.cmd.Path) }

func (p *Process) exited() error {
	return fmt.Errorf("%s %w (%s):\n%s", p.name(), ErrExited, p.cmd.ProcessState, p.Output())
}

// send signals a process that may have ended.
func send(pid int, signal syscall.Signal) error {
	if err := syscall.Kill(pid, signal); err != nil && !errors.Is(err, syscall.ESRCH) {
		return fmt.Errorf("signal process %d: %w", pid, err)
	}
	return nil
}
