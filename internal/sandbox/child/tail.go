package child

import (
	"io"
	"strings"
	"sync"
)

const tailSize = 8 << 10

// tailBuffer keeps the end of a process's output for error messages, and passes all of it to a log.
type tailBuffer struct {
	mu   sync.Mutex
	last []byte
	log  io.Writer
}

func (t *tailBuffer) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.last = append(t.last, p...)
	t.last = t.last[max(0, len(t.last)-tailSize):]
	if t.log != nil {
		if _, err := t.log.Write(p); err != nil {
			// A log that fails is dropped, because returning its error would break the server's output
			// pipe.
			t.log = nil
		}
	}
	return len(p), nil
}

func (t *tailBuffer) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return strings.TrimSpace(string(t.last))
}
