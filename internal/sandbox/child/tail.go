package child

import (
	"io"
	"strings"
	"sync"
)

const tailSize = 8 << 10

// tail keeps the end of a process's output for error messages, and passes all of it to a log.
type tail struct {
	mu   sync.Mutex
	last []byte
	log  io.Writer
}

func (t *tail) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.last = append(t.last, p...)
	t.last = t.last[max(0, len(t.last)-tailSize):]
	if t.log != nil {
		if _, err := t.log.Write(p); err != nil {
			t.log = nil // A broken log must not break the server's pipe.
		}
	}
	return len(p), nil
}

func (t *tail) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return strings.TrimSpace(string(t.last))
}
