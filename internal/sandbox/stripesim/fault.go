package stripesim

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
)

const (
	faultUp        = "up"
	faultDown      = "down"
	faultLoseReply = "lose_reply"

	webhooksNormal    = "normal"
	webhooksDrop      = "drop"
	webhooksDuplicate = "duplicate"
	webhooksShuffle   = "shuffle"
)

// faults are not stored: a restart mends them.
type faults struct {
	api      string
	webhooks string
	next     mishap
}

// mishap is what befalls one write.
type mishap struct {
	status      int
	afterActing bool
	loseReply   bool
	hold        func(context.Context)
}

func (f *faults) take() mishap {
	next := f.next
	f.next = mishap{}
	if f.api == faultLoseReply {
		f.api, next.loseReply = faultUp, true
	}
	return next
}

// SetFault sets how the API behaves: up; down, which answers 503; or lose_reply, which acts on the
// next write, breaks off its reply, and is then up again. Pages and controls always work.
func (s *Simulator) SetFault(mode string) error {
	return s.setMode(&s.faults.api, mode, faultUp, faultDown, faultLoseReply)
}

// SetWebhooks sets how events are delivered: normal, drop, duplicate or shuffle.
func (s *Simulator) SetWebhooks(mode string) error {
	return s.setMode(&s.faults.webhooks, mode, webhooksNormal, webhooksDrop, webhooksDuplicate, webhooksShuffle)
}

// Faults returns the modes of SetFault and SetWebhooks that are in force.
func (s *Simulator) Faults() (api, webhooks string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.faults.api, s.faults.webhooks
}

func (s *Simulator) setMode(setting *string, mode string, allowed ...string) error {
	if err := oneOf("mode", mode, allowed...); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	*setting = mode
	return nil
}

func oneOf(name, value string, allowed ...string) error {
	if !slices.Contains(allowed, value) {
		return fmt.Errorf("%w: %s must be one of %s", ErrInvalid, name, strings.Join(allowed, ", "))
	}
	return nil
}

// FailNext answers the next write with that status, before or after acting on it. As in Stripe, a
// 5xx is then replayed under its idempotency key, while a 429 never acts and leaves the key unused.
func (s *Simulator) FailNext(status int, afterActing bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.faults.next.status, s.faults.next.afterActing = status, afterActing
}

// HoldNextReply lets the next write take effect, closes acted, and withholds the reply until release
// is called or the caller hangs up. Other requests are served meanwhile.
func (s *Simulator) HoldNextReply() (acted <-chan struct{}, release func()) {
	done, released := make(chan struct{}), make(chan struct{})
	s.mu.Lock()
	defer s.mu.Unlock()
	s.faults.next.hold = func(request context.Context) {
		close(done)
		select {
		case <-released:
		case <-request.Done():
		case <-s.running.Done():
		}
	}
	return done, sync.OnceFunc(func() { close(released) })
}
