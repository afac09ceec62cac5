// Package throttle limits how often each caller may ask.
package throttle

import (
	"hash/maphash"
	"sync"
	"time"
)

// generation is how many other callers must come before one can be forgotten, and so start afresh.
// It bounds the memory, to about 10 MB.
const generation = 100_000

// Limiter is a token bucket for each caller. It is safe for concurrent use.
//
// A bucket is kept as one value, the time at which it will be full again.
type Limiter struct {
	// interval is the time that one request costs, and depth the time that a full bucket holds.
	interval, depth time.Duration
	seed            maphash.Seed

	mu            sync.Mutex
	recent, older map[uint64]time.Time
}

// New returns a limiter that lets a caller make burst requests at once, and perSecond from then on.
func New(burst int, perSecond float64) *Limiter {
	interval := time.Duration(float64(time.Second) / perSecond)
	return &Limiter{interval: interval, depth: time.Duration(burst) * interval, seed: maphash.MakeSeed(), recent: map[uint64]time.Time{}}
}

// Take counts a request and returns 0, or returns how long the caller must wait. A request that is
// turned away costs nothing, so that wait holds however often they try meanwhile.
func (l *Limiter) Take(caller string, now time.Time) (wait time.Duration) {
	key := maphash.String(l.seed, caller)
	l.mu.Lock()
	defer l.mu.Unlock()

	full, known := l.recent[key]
	if !known {
		if full = l.older[key]; len(l.recent) >= generation {
			l.older, l.recent = l.recent, map[uint64]time.Time{}
		}
	}
	if full.Before(now) {
		full = now
	}
	if wait = max(0, full.Sub(now)+l.interval-l.depth); wait == 0 {
		full = full.Add(l.interval)
	}
	l.recent[key] = full
	return wait
}
