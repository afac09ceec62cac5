package bench_test

import (
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"
)

const clients = 16

// series collects the timings of one kind of work, over several rounds.
type series struct {
	mu      sync.Mutex
	took    []time.Duration
	elapsed time.Duration
}

// time does the work once.
func (s *series) time(work func() error) error {
	start := time.Now()
	err := work()
	took := time.Since(start)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.took = append(s.took, took)
	return err
}

// load has every client repeat the work for that long, and finish what it has begun.
func (s *series) load(b *testing.B, length time.Duration, work func() error) {
	b.Helper()
	var group errgroup.Group
	start := time.Now()
	for range clients {
		group.Go(func() (err error) {
			for err == nil && time.Since(start) < length {
				err = s.time(work)
			}
			return err
		})
	}
	require.NoError(b, group.Wait())
	s.elapsed += time.Since(start)
}

func (s *series) rate() float64 { return float64(len(s.took)) / s.elapsed.Seconds() }

// percentile is by nearest rank.
func (s *series) percentile(p int) time.Duration {
	slices.Sort(s.took)
	return s.took[(len(s.took)*p+99)/100-1]
}

// alternate loads each kind of work in turn, in short rounds, so that whatever else the machine is
// doing falls on all of them alike. A first round warms the caches and is not counted.
func alternate(b *testing.B, rounds int, length time.Duration, works map[*series]func() error) {
	b.Helper()
	for _, work := range works {
		new(series).load(b, length, work)
	}
	for range rounds {
		for s, work := range works { // in another order each time
			s.load(b, length, work)
		}
	}
}
