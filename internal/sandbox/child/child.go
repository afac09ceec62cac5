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
	// startTimeout limits the wait for a server to become ready, or for an orphan to end. It is
	// generous, because a server may have to replay its log on a busy machine.
	startTimeout = 2 * time.Minute
	// stopTimeout is how long Stop waits before it kills the process.
	stopTimeout  = 20 * time.Second
	pollInterval = 25 * time.Millisecond
)

// ErrExited means that a process failed or ended before it was ready.
var ErrExited = errors.New("exited")

// Command describes a program to run.
type Command struct {
	Path string
	Args []string
	// Env is the process's whole environment, apart from PATH. Nothing else is inherited, so that the
	// user's own PG* or TEMPORAL_* variables do not affect the server.
	Env []string
	// User is the account that the process runs as, or nil for the current user.
	User *syscall.Credential
	// Files are inherited as descriptors 3 and up.
	Files []*os.File
	// Abort is the signal that ends the process and all of its own children at once.
	Abort syscall.Signal
	// PIDFile, if set, is the file in which Start records the process, so that KillOrphan can find it
	// after a crash. The file must not exist yet.
	PIDFile string
	// Log, if set, receives the process's standard output and standard error.
	Log io.Writer
}

// Process is a started command.
type Process struct {
	cmd    *exec.Cmd
	abort  syscall.Signal
	output *tailBuffer
	done   chan struct{}
	// exitErr is the result of waiting for the process, and cleanupErr is the result of stopping its
	// watchdog. Both are set before done is closed.
	exitErr, cleanupErr error
}

// Start starts the command and its watchdog. It does not wait for the process to be ready.
func Start(c Command) (*Process, error) {
	group, stopWatchdog, err := startWatchdog(c.Abort)
	if err != nil {
		return nil, fmt.Errorf("start a watchdog: %w", err)
	}
	p := &Process{abort: c.Abort, output: &tailBuffer{log: c.Log}, done: make(chan struct{})}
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
	if err := startWithPIDFile(p.cmd, c.PIDFile); err != nil {
		return nil, errors.Join(err, stopWatchdog())
	}
	go func() {
		defer close(p.done)
		p.exitErr = p.cmd.Wait()
		p.cleanupErr = stopWatchdog()
	}()
	return p, nil
}

// startWatchdog starts a watchdog as the leader of a new process group. It returns the group's id, and
// a function that makes the watchdog send abort to the group and waits for it to exit. The watchdog
// signals its own group and not a pid, so it cannot hit an unrelated process that has reused one.
func startWatchdog(abort syscall.Signal) (group int, stopWatchdog func() error, err error) {
	const script = `trap '' HUP INT QUIT TERM; read -r line; kill -"$1" 0`
	cmd := &exec.Cmd{
		Path:        "/bin/sh",
		Args:        []string{"sh", "-c", script, "seatshare-watchdog", strconv.Itoa(int(abort))},
		SysProcAttr: &syscall.SysProcAttr{Setpgid: true},
	}
	pipe, err := cmd.StdinPipe()
	if err != nil {
		return 0, nil, err
	}
	if err := cmd.Start(); err != nil {
		return 0, nil, err
	}
	return cmd.Process.Pid, func() error {
		closeErr, waitErr := pipe.Close(), cmd.Wait()
		if _, signalled := errors.AsType[*exec.ExitError](waitErr); signalled {
			return closeErr
		}
		return errors.Join(closeErr, waitErr)
	}, nil
}

// Run runs the command and waits for it to end. If the command fails, the error wraps ErrExited and
// quotes its last output. If ctx ends first, Run aborts the process.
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
	if p.exitErr != nil {
		return p.exitError()
	}
	return p.cleanupErr
}

// WaitReady polls until ready returns nil. If the process exits first, the error wraps ErrExited. If ctx
// ends or startTimeout passes first, WaitReady aborts the process. Either way nothing is left running, and
// the error quotes the process's last output.
func (p *Process) WaitReady(ctx context.Context, ready func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	var cause error
	for {
		err := ready(ctx)
		if err == nil {
			return nil
		}
		// An attempt that the deadline cut short does not show why the process is not ready, so its
		// error is reported only if there was no earlier attempt.
		isFirst, wasCutShort := cause == nil, ctx.Err() != nil
		if isFirst || !wasCutShort {
			cause = err
		}
		select {
		case <-p.done:
			return p.exitError()
		case <-ctx.Done():
			err = fmt.Errorf("%s is not ready: %w: %w\n%s", p.name(), ctx.Err(), cause, p.Output())
			return errors.Join(err, p.Stop(p.abort))
		case <-time.After(pollInterval):
		}
	}
}

// Output returns the last few kilobytes that the process printed.
func (p *Process) Output() string { return p.output.String() }

// PID returns the operating system's id of the process.
func (p *Process) PID() int { return p.cmd.Process.Pid }

// Stop sends the signal and waits for the process to end, killing it if it takes too long.
// It does nothing if the process has ended.
func (p *Process) Stop(signal syscall.Signal) error {
	if err := p.cmd.Process.Signal(signal); err != nil && !errors.Is(err, os.ErrProcessDone) {
		return fmt.Errorf("stop %s: %w", p.name(), err)
	}
	select {
	case <-p.done:
		return p.cleanupErr
	case <-time.After(stopTimeout):
		return p.Kill()
	}
}

// Kill sends SIGKILL to the process and its children, as a crash of their machine would end them.
func (p *Process) Kill() error {
	// The process is suspended first. It can then neither start children nor reap them, so the list of
	// its children stays complete and none of their pids can be reused.
	err := p.cmd.Process.Signal(syscall.SIGSTOP)
	if errors.Is(err, os.ErrProcessDone) {
		<-p.done
		return p.cleanupErr
	}
	if err != nil {
		return fmt.Errorf("kill %s: %w", p.name(), err)
	}
	pids, err := listChildren(p.cmd.Process.Pid)
	for _, pid := range pids {
		err = errors.Join(err, sendSignal(pid, syscall.SIGKILL))
	}
	if killErr := p.cmd.Process.Kill(); killErr != nil && !errors.Is(killErr, os.ErrProcessDone) {
		return errors.Join(err, killErr)
	}
	<-p.done
	return errors.Join(err, p.cleanupErr)
}

func (p *Process) name() string { return filepath.Base(p.cmd.Path) }

func (p *Process) exitError() error {
	return fmt.Errorf("%s %w (%s):\n%s", p.name(), ErrExited, p.cmd.ProcessState, p.Output())
}

// sendSignal sends a signal to a process. It is not an error if the process has already ended.
func sendSignal(pid int, signal syscall.Signal) error {
	if err := syscall.Kill(pid, signal); err != nil && !errors.Is(err, syscall.ESRCH) {
		return fmt.Errorf("signal process %d: %w", pid, err)
	}
	return nil
}
