package child

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"syscall"
	"time"
)

// startWithPIDFile starts cmd and writes its pid and process group to a new file at path. The process
// inherits a lock on that file, so the lock is held exactly as long as the process or one of its
// children lives. If path is empty, no file is written.
func startWithPIDFile(cmd *exec.Cmd, path string) (err error) {
	if path == "" {
		return cmd.Start()
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	if err := tryLock(file); err != nil {
		return fmt.Errorf("lock %s: %w", path, err)
	}
	cmd.ExtraFiles = append(slices.Clip(cmd.ExtraFiles), file)
	if err := cmd.Start(); err != nil {
		return err
	}
	if _, err := fmt.Fprintln(file, cmd.Process.Pid, cmd.SysProcAttr.Pgid); err != nil {
		return errors.Join(err, cmd.Process.Kill(), cmd.Wait())
	}
	return nil
}

// KillOrphan sends abort to the process that the PID file at path records, waits until that process
// and its children have ended, and deletes the file. It does nothing if there is no such file. Call it
// before each Start with that PID file, and only while holding the lock on the file's folder.
//
// The pid is signalled only if the file is still locked and the pid is still in the recorded process
// group, because after a reboot the same pid can belong to an unrelated process.
func KillOrphan(ctx context.Context, path string, abort syscall.Signal) (err error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	var pid, group int
	// A crash can leave the file without a pid. Then nothing is signalled, and the loop only waits.
	_, scanErr := fmt.Fscan(file, &pid, &group)
	hasPID := scanErr == nil

	ctx, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	for {
		err := tryLock(file)
		if err == nil {
			return os.Remove(path)
		}
		if !errors.Is(err, syscall.EWOULDBLOCK) {
			return fmt.Errorf("lock %s: %w", path, err)
		}
		if hasPID && isInGroup(pid, group) {
			if err := errors.Join(sendSignal(pid, abort), sendSignal(pid, syscall.SIGCONT)); err != nil {
				return err
			}
		}
		select {
		case <-ctx.Done():
			return fmt.Errorf("a process of an earlier run still has %s open: %w", path, ctx.Err())
		case <-time.After(pollInterval):
		}
	}
}

// isInGroup reports whether the process exists and belongs to that process group.
func isInGroup(pid, group int) bool {
	actual, err := syscall.Getpgid(pid)
	if err != nil {
		return false
	}
	return actual == group
}

// tryLock locks the file without waiting. It returns syscall.EWOULDBLOCK if the file is already locked.
func tryLock(file *os.File) error {
	return syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
}
