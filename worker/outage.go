package worker

import (
	"context"
	"log/slog"
)

// outageLog lets a polling loop log one warning for each outage, instead of one for each attempt.
type outageLog struct {
	log     *slog.Logger
	warning string
	failing bool
}

// report takes the result of an attempt. An error that is caused by shutting down is not logged.
func (o *outageLog) report(ctx context.Context, err error) {
	if err == nil {
		o.failing = false
		return
	}
	if !o.failing && ctx.Err() == nil {
		o.log.WarnContext(ctx, o.warning, "error", err)
	}
	o.failing = true
}
