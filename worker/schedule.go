package worker

import (
	"context"
	"log/slog"
	"time"

	"github.com/seatshare/seatshare/workflows"
)

// ensureSchedule tries until the daily reconciliation is scheduled. Other work does not wait for it.
func ensureSchedule(ctx context.Context, client *workflows.Client, log *slog.Logger) {
	for pause := time.Second; ; pause = min(2*pause, time.Hour) {
		err := client.ScheduleReconciliation(ctx)
		if err == nil || ctx.Err() != nil {
			return
		}
		log.WarnContext(ctx, "the daily reconciliation is not scheduled; trying on", "error", err)
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
	}
}
