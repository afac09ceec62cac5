package api

import (
	"context"
	"time"
)

// poll waits for a workflow's work to show in the database. Running out of patience is no error.
func poll(ctx context.Context, patience time.Duration, done func() (bool, error)) error {
	for deadline := time.Now().Add(patience); ; {
		if done, err := done(); done || err != nil || time.Now().After(deadline) {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(40 * time.Millisecond):
		}
	}
}
