package harness

import (
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/sandbox/inbox"
)

// patience is generous, for a loaded machine. A test that passes does not wait it out.
const patience = time.Minute

// Eventually polls, in the test's goroutine, until missing returns "". What it returns otherwise says
// what is still wrong.
func Eventually(t testing.TB, missing func() string) {
	t.Helper()
	deadline := time.Now().Add(patience)
	for pause := 10 * time.Millisecond; ; pause = min(pause*3/2, 200*time.Millisecond) {
		wrong := missing()
		if wrong == "" {
			return
		}
		require.False(t, time.Now().After(deadline), "waited in vain: %s", wrong)
		time.Sleep(pause)
	}
}

// Await reads a path until its answer has those values.
func (c Client) Await(path string, want JSON) (reply Reply) {
	c.t.Helper()
	Eventually(c.t, func() string {
		reply = c.Get(path)
		if wrong := reply.mismatch(want); wrong != "" {
			return wrong + " in " + reply.String()
		}
		return ""
	})
	return reply
}

// AwaitMail waits until an address has at least n mails, and returns them all, oldest first.
func (s *Stack) AwaitMail(to string, n int) (mails []inbox.Message) {
	s.t.Helper()
	Eventually(s.t, func() string {
		if mails = s.Inbox.ListMessages(to); len(mails) < n {
			return fmt.Sprintf("%s has %d mails, not %d", to, len(mails), n)
		}
		return ""
	})
	return mails
}

// Race sends n requests at the same instant, and counts the replies by Code.
func Race(n int, send func(i int) Reply) (codes map[string]int, replies []Reply) {
	var done sync.WaitGroup
	start := make(chan struct{})
	codes, replies = map[string]int{}, make([]Reply, n)
	for i := range n {
		done.Go(func() {
			<-start
			replies[i] = send(i)
		})
	}
	close(start)
	done.Wait()
	for _, reply := range replies {
		codes[reply.Code()]++
	}
	return codes, replies
}
