package telemetry

import (
	"cmp"
	"context"
	"log/slog"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// requestIDHeader carries a request's id. A client or a proxy may set it on the request, and
// Observe always sets it on the response.
const requestIDHeader = "X-Request-Id"

var requestIDPattern = regexp.MustCompile(`^[\w.:=-]{1,128}$`)

// statusClientClosedRequest is logged and counted in place of a server error when the client has
// already disconnected.
const statusClientClosedRequest = 499

type requestInfo struct {
	id     string
	mu     sync.Mutex
	fields map[string]string
}

type requestKey struct{}

func requestFromContext(ctx context.Context) *requestInfo {
	r, _ := ctx.Value(requestKey{}).(*requestInfo)
	return r
}

// AddLogField adds a field to the line that Observe logs for the request in ctx. The value must be
// an id that Seatshare made or a fixed key such as an error code, and never a user's text.
func AddLogField(ctx context.Context, name, value string) {
	if r := requestFromContext(ctx); r != nil {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.fields[name] = value
	}
}

// Observe is middleware that gives each request an id, logs one line for it and records it in the
// metrics. The log and the metrics identify the route by the Request.Pattern that the handler sets,
// and never by the URL, which may contain a token.
func Observe(next http.Handler, log *slog.Logger, metrics *Metrics) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		info := &requestInfo{id: r.Header.Get(requestIDHeader), fields: map[string]string{}}
		if !requestIDPattern.MatchString(info.id) {
			info.id = domain.NewID("req")
		}
		w.Header().Set(requestIDHeader, info.id)
		ctx := context.WithValue(r.Context(), requestKey{}, info)
		r = r.WithContext(ctx)
		response, started := &statusWriter{ResponseWriter: w}, time.Now()

		// If the handler panics, the deferred function records this status.
		status := http.StatusInternalServerError
		defer func() {
			route, elapsed := cmp.Or(r.Pattern, "unknown"), time.Since(started)
			metrics.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
			metrics.durations.WithLabelValues(route).Observe(elapsed.Seconds())
			info.log(ctx, log, route, status, elapsed)
		}()
		next.ServeHTTP(response, r)
		status = cmp.Or(response.status, http.StatusOK)
		clientGone := ctx.Err() != nil
		if clientGone && status >= http.StatusInternalServerError {
			status = statusClientClosedRequest
		}
	})
}

func (r *requestInfo) log(ctx context.Context, log *slog.Logger, route string, status int, elapsed time.Duration) {
	level := slog.LevelInfo
	if status >= http.StatusInternalServerError {
		level = slog.LevelWarn
	} else if route == "GET /healthz" || route == "GET /readyz" {
		level = slog.LevelDebug
	}
	if !log.Enabled(ctx, level) {
		return
	}
	attrs := []slog.Attr{slog.String("route", route), slog.Int("status", status), slog.Float64("ms", float64(elapsed.Microseconds())/1000)}
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, name := range slices.Sorted(maps.Keys(r.fields)) {
		attrs = append(attrs, slog.String(name, r.fields[name]))
	}
	log.LogAttrs(ctx, level, "request", attrs...)
}

type statusWriter struct {
	http.ResponseWriter
	status int
}

func (w *statusWriter) WriteHeader(status int) {
	w.status = cmp.Or(w.status, status)
	w.ResponseWriter.WriteHeader(status)
}

// Unwrap lets http.ResponseController reach the underlying writer.
func (w *statusWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
