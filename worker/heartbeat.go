package worker

import (
	"context"
	"time"

	"go.temporal.io/sdk/activity"
	"go.temporal.io/sdk/interceptor"
)

// heartbeats is an interceptor that sends heartbeats for every running activity that has a heartbeat
// timeout. Temporal can then tell a slow call from a dead worker, with no code in the activities.
type heartbeats struct {
	interceptor.WorkerInterceptorBase
}

func (*heartbeats) InterceptActivity(_ context.Context, next interceptor.ActivityInboundInterceptor) interceptor.ActivityInboundInterceptor {
	return &heartbeat{interceptor.ActivityInboundInterceptorBase{Next: next}}
}

type heartbeat struct {
	interceptor.ActivityInboundInterceptorBase
}

func (h *heartbeat) ExecuteActivity(ctx context.Context, in *interceptor.ExecuteActivityInput) (any, error) {
	if timeout := activity.GetInfo(ctx).HeartbeatTimeout; timeout > 0 {
		done := make(chan struct{})
		defer close(done)
		go func() {
			for tick := time.Tick(timeout / 4); ; {
				select {
				case <-done:
					return
				case <-tick:
					activity.RecordHeartbeat(ctx)
				}
			}
		}()
	}
	return h.Next.ExecuteActivity(ctx, in)
}
