package host

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"syscall"
	"time"
)

// ErrInUse means that a running process holds the lock on the folder.
var ErrInUse = errors.New("in use by another seatshare")

// Lock is an exclusive lock on a folder. The kernel releases it when its process ends, so it is never
// stale.
type Lock struct{ file *os.File }

// LockDir locks the folder, which it creates if it is missing. If the folder is already locked, the
// error wraps ErrInUse and names the process that holds the lock.
func LockDir(dir string) (*Lock, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	path := filepath.Join(dir, ".lock")
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	if err := lockFile(file); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &Lock{file}, nil
}

// WaitAndLockDir is like LockDir, but if the folder is locked it waits until it is free or ctx ends.
func WaitAndLockDir(ctx context.Context, dir string) (*Lock, error) {
	for {
		lock, err := LockDir(dir)
		if !errors.Is(err, ErrInUse) {
			return lock, err
		}
		select {
		case <-ctx.Done():
			return nil, errors.Join(ctx.Err(), err)
		case <-time.After(100 * time.Millisecond):
		}
	}
}

// lockFile locks the file without waiting, and writes this process's id into it.
func lockFile(file *os.File) error {
	err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
	if errors.Is(err, syscall.EWOULDBLOCK) {
		return fmt.Errorf("%s is %w: stop %s, or choose another folder", filepath.Dir(file.Name()), ErrInUse, describeHolder(file))
	}
	if err != nil {
		return fmt.Errorf("lock %s: %w", file.Name(), err)
	}
	return os.WriteFile(file.Name(), []byte(strconv.Itoa(os.Getpid())), 0o600)
}

// describeHolder names the process that holds the lock file, for an error message. It returns "it"
// if the process id is not known.
func describeHolder(file *os.File) string {
	pid, err := os.ReadFile(file.Name())
	if err != nil {
		return "it"
	}
	if len(pid) == 0 {
		return "it" // The holder has not written its id yet.
	}
	return "process " + string(pid)
}

// Release unlocks the folder. It does nothing if the lock is nil or already released.
func (l *Lock) Release() error {
	if l == nil || l.file == nil {
		return nil
	}
	file := l.file
	l.file = nil
	// Closing the file would not always release the lock, because a child process that is between fork
	// and exec shares the descriptor.
	return errors.Join(syscall.Flock(int(file.Fd()), syscall.LOCK_UN), file.Close())
}
