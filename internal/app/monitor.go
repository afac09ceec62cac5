package app

import (
	"context"
	"fmt"
	"net/http"
	"time"
)

// Monitor returns what is served on the operator's port: the metrics, and probes that a process
// without an API has too. Once running ends, the process is no longer ready.
func (a *App) Monitor(running context.Context, h Halves) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", a.Metrics.Handler())
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { _, _ = fmt.Fprintln(w, "ok") })
	mux.HandleFunc("GET /readyz", func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithTimeout(r.Context(), 2*time.Second)
		defer cancel()
		switch {
		case running.Err() != nil:
			http.Error(w, "stopping", http.StatusServiceUnavailable)
		case a.Store.Ping(ctx) != nil:
			http.Error(w, "Postgres cannot be reached", http.StatusServiceUnavailable)
		case !h.API && a.Workflows.Ping(ctx) != nil: // an API still serves reads
			http.Error(w, "Temporal cannot be reached", http.StatusServiceUnavailable)
		default:
			_, _ = fmt.Fprintln(w, "ok")
		}
	})
	return mux
}
