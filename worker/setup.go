package worker

import (
	"context"
	"log/slog"
	"time"

	"github.com/seatshare/seatshare/workflows"
)

// setUpNamespace adds the search attributes and the daily reconciliation to the namespace. It runs in
// the background, and other work does not wait for it.
func setUpNamespace(ctx context.Context, client *workflows.Client, log *slog.Logger) {
	// Temporal Cloud does not let a client add search attributes. There, this is retried until the
	// operator has added them.
	retryUntilDone(ctx, log.With("attributes", workflows.SearchAttributes()), client.RegisterSearchAttributes,
		"the search attributes could not be added; the namespace must have them as keywords")
	retryUntilDone(ctx, log, client.ScheduleReconciliation, "the daily reconciliation is not scheduled; trying on")
}

func retryUntilDone(ctx context.Context, log *slog.Logger, step func(context.Context) error, warning string) {
	for pause := time.Second; ; pause = min(2*pause, 10*time.Minute) {
		err := step(ctx)
		if err == nil || ctx.Err() != nil {
			return
		}
		log.WarnContext(ctx, warning, "error", err)
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
	}
}
