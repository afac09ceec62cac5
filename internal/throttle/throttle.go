package throttle

import (
	"hash/maphash"
	"sync"
	"time"
)

// generationSize is the number of callers in each of a Limiter's two maps. A caller is forgotten,
// and so gets a full bucket again, only after at least that many other callers have made requests.
// It bounds the limiter's memory to about 10 MB.
const generationSize = 100_000

// Limiter keeps a token bucket for each caller. It is safe for concurrent use.
//
// Each bucket is stored as a single value: the time at which it will be full again.
type Limiter struct {
	// interval is the time that it takes to refill one token, and capacity the time that it takes
	// to refill an empty bucket.
	interval, capacity time.Duration
	seed               maphash.Seed

	mu sync.Mutex
	// current and previous hold the buckets by the hash of the caller. When current is full, it
	// replaces previous, and the callers that were only in previous are forgotten.
	current, previous map[uint64]time.Time
}

// New returns a limiter that lets each caller make burst requests at once, and perSecond requests a
// second after that.
func New(burst int, perSecond float64) *Limiter {
	interval := time.Duration(float64(time.Second) / perSecond)
	return &Limiter{interval: interval, capacity: time.Duration(burst) * interval, seed: maphash.MakeSeed(), current: map[uint64]time.Time{}}
}

// Take returns 0 and takes a token if the caller may make a request now. Otherwise it returns how
// long the caller must wait. A refused request takes no token, so further attempts do not lengthen
// the wait.
func (l *Limiter) Take(caller string, now time.Time) (wait time.Duration) {
	key := maphash.String(l.seed, caller)
	l.mu.Lock()
	defer l.mu.Unlock()

	fullAt, known := l.current[key]
	if !known {
		fullAt = l.previous[key]
		if len(l.current) >= generationSize {
			l.previous, l.current = l.current, map[uint64]time.Time{}
		}
	}
	if fullAt.Before(now) {
		fullAt = now
	}
	wait = max(0, fullAt.Sub(now)+l.interval-l.capacity)
	if wait == 0 {
		fullAt = fullAt.Add(l.interval)
	}
	l.current[key] = fullAt
	return wait
}
