package harness

import (
	"regexp"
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

var routineRequest = regexp.MustCompile(`.* level=INFO msg=request .*\n`)

// Tail returns the last few kilobytes, without the requests that polling fills a log with.
func (b *Buffer) Tail() string {
	text := routineRequest.ReplaceAllString(b.String(), "")
	return text[max(0, len(text)-6000):]
}
