package api

import (
	"context"
	"time"
)

// poll calls done until it returns true, to wait for a workflow's work to show in the database.
// Reaching the timeout is not an error: the caller responds with the state as it is then.
func poll(ctx context.Context, timeout time.Duration, done func() (bool, error)) error {
	deadline := time.Now().Add(timeout)
	for {
		finished, err := done()
		if err != nil {
			return err
		}
		if finished || time.Now().After(deadline) {
			return nil
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(40 * time.Millisecond):
		}
	}
}
