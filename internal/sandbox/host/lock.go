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

// ErrInUse means that a running process holds the folder.
var ErrInUse = errors.New("in use by another seatshare")

// Lock is the sole use of a folder. The kernel releases it when its process ends, so it is never stale.
type Lock struct{ file *os.File }

// LockDir creates the folder if need be and claims it, or fails with ErrInUse.
func LockDir(dir string) (*Lock, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	path := filepath.Join(dir, ".lock")
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	if err := claim(file); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &Lock{file}, nil
}

// AwaitDir is LockDir, but waits for its turn.
func AwaitDir(ctx context.Context, dir string) (*Lock, error) {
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

func claim(file *os.File) error {
	err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
	if errors.Is(err, syscall.EWOULDBLOCK) {
		holder := "it"
		if pid, err := os.ReadFile(file.Name()); err == nil && len(pid) > 0 {
			holder = "process " + string(pid)
		}
		return fmt.Errorf("%s is %w: stop %s, or choose another folder", filepath.Dir(file.Name()), ErrInUse, holder)
	}
	if err != nil {
		return fmt.Errorf("lock %s: %w", file.Name(), err)
	}
	return os.WriteFile(file.Name(), []byte(strconv.Itoa(os.Getpid())), 0o600)
}

// Release gives the folder up. It does nothing on a nil or released lock.
func (l *Lock) Release() error {
	if l == nil || l.file == nil {
		return nil
	}
	file := l.file
	l.file = nil
	// Closing is not enough: a child that is between fork and exec shares the descriptor.
	return errors.Join(syscall.Flock(int(file.Fd()), syscall.LOCK_UN), file.Close())
}
