package harness

import (
	"strings"
	"sync"
)

// Buffer collects output that is read while it is still being written.
type Buffer struct {
	mu   sync.Mutex
	text strings.Builder
}

func (b *Buffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.Write(p)
}

func (b *Buffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.String()
}

// Tail returns the last few kilobytes.
func (b *Buffer) Tail() string {
	text := b.String()
	return text[max(0, len(text)-6000):]
}
