package worker

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/workflows"
)

// relay delivers the wakes in the workflow outbox to Temporal, at least once each. Any number of relays
// may run at the same time.
type relay struct {
	store  *store.Store
	client *workflows.Client
	log    *slog.Logger
}

func (r relay) run(ctx context.Context) {
	const pollInterval, retryInterval = 250 * time.Millisecond, time.Second
	outage := outageLog{log: r.log, warning: "workflows cannot be woken; trying on"}
	for ctx.Err() == nil {
		taken, err := r.store.RelayWakes(ctx, func(wakes []domain.Wake) ([]int64, error) { return r.deliver(ctx, wakes) })
		outage.report(ctx, err)
		pause := pollInterval
		if err != nil {
			pause = retryInterval
		} else if taken > 0 {
			continue
		}
		select {
		case <-ctx.Done():
		case <-r.store.WakeEnqueued():
		case <-time.After(pause):
		}
	}
}

// deliver sends one signal to each workflow that has a wake in the batch, and returns the ids of the
// wakes that this covered.
func (r relay) deliver(ctx context.Context, wakes []domain.Wake) (delivered []int64, err error) {
	byWorkflow := map[string][]domain.Wake{}
	for _, wake := range wakes {
		id := wake.Kind.WorkflowID(wake.EntityID)
		byWorkflow[id] = append(byWorkflow[id], wake)
	}
	var (
		group errgroup.Group
		mu    sync.Mutex
	)
	for _, same := range byWorkflow {
		group.Go(func() error {
			if err := r.client.Wake(ctx, same[0]); err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			for _, wake := range same {
				delivered = append(delivered, wake.ID)
			}
			return nil
		})
	}
	err = group.Wait()
	return delivered, err
}
