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

// startRecorded starts cmd and writes its pid and group to the record. The process inherits a lock
// on that file, so the lock is held exactly as long as it or one of its children lives.
func startRecorded(cmd *exec.Cmd, path string) (err error) {
	if path == "" {
		return cmd.Start()
	}
	record, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, record.Close()) }()
	if err := lock(record); err != nil {
		return fmt.Errorf("lock %s: %w", path, err)
	}
	cmd.ExtraFiles = append(slices.Clip(cmd.ExtraFiles), record)
	if err := cmd.Start(); err != nil {
		return err
	}
	if _, err := fmt.Fprintln(record, cmd.Process.Pid, cmd.SysProcAttr.Pgid); err != nil {
		return errors.Join(err, cmd.Process.Kill(), cmd.Wait())
	}
	return nil
}

// Reap ends whatever is left of the recorded process, waits until it is gone and deletes the record.
// Call it before each Start with that record, and only while holding the record's folder.
//
// A pid is signalled only if the record is still locked and the pid is still in the recorded group:
// after a reboot the number belongs to somebody else.
func Reap(ctx context.Context, path string, abort syscall.Signal) (err error) {
	record, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, record.Close()) }()
	var pid, group int
	_, unreadable := fmt.Fscan(record, &pid, &group)

	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for {
		err := lock(record)
		if err == nil {
			return os.Remove(path)
		}
		if !errors.Is(err, syscall.EWOULDBLOCK) {
			return fmt.Errorf("lock %s: %w", path, err)
		}
		if actual, err := syscall.Getpgid(pid); unreadable == nil && err == nil && actual == group {
			if err := errors.Join(send(pid, abort), send(pid, syscall.SIGCONT)); err != nil {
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

func lock(file *os.File) error { return syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) }
