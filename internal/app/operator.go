package app

import (
	"context"
	"fmt"
	"net/http"
	"time"
)

// OperatorHandler returns the handler of the operator's port. It serves the metrics and the health
// probes, so that a process without the API has probes too. The readiness probe fails once the running
// context has ended.
func (a *App) OperatorHandler(running context.Context, components Components) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", a.Metrics.Handler())
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { _, _ = fmt.Fprintln(w, "ok") })
	mux.HandleFunc("GET /readyz", func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithTimeout(r.Context(), 2*time.Second)
		defer cancel()
		if running.Err() != nil {
			http.Error(w, "stopping", http.StatusServiceUnavailable)
			return
		}
		if err := a.Store.Ping(ctx); err != nil {
			http.Error(w, "Postgres cannot be reached", http.StatusServiceUnavailable)
			return
		}
		// A process with the API stays ready while Temporal is down, because it can still serve reads.
		if !components.API {
			if err := a.Workflows.Ping(ctx); err != nil {
				http.Error(w, "Temporal cannot be reached", http.StatusServiceUnavailable)
				return
			}
		}
		_, _ = fmt.Fprintln(w, "ok")
	})
	return mux
}
