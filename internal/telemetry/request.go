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

// requestIDHeader names a request, in the request if its sender or a proxy has, and in the answer.
const requestIDHeader = "X-Request-Id"

var usableID = regexp.MustCompile(`^[\w.:=-]{1,128}$`)

// statusAbandoned stands for the answer to a caller who has hung up.
const statusAbandoned = 499

type request struct {
	id    string
	mu    sync.Mutex
	notes map[string]string
}

type requestKey struct{}

func requestOf(ctx context.Context) *request {
	r, _ := ctx.Value(requestKey{}).(*request)
	return r
}

// AddLogField adds a fact to the line that is logged for the request. It must be an id of ours, or a key.
func AddLogField(ctx context.Context, name, value string) {
	if r := requestOf(ctx); r != nil {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.notes[name] = value
	}
}

// Observe gives each request an id, a line in the log and a place in the metrics. These name the
// request by the Pattern that its handler has set, and never by its URL, which may hold a token.
func Observe(next http.Handler, log *slog.Logger, metrics *Metrics) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		observed := &request{id: r.Header.Get(requestIDHeader), notes: map[string]string{}}
		if !usableID.MatchString(observed.id) {
			observed.id = domain.NewID("req")
		}
		w.Header().Set(requestIDHeader, observed.id)
		ctx := context.WithValue(r.Context(), requestKey{}, observed)
		r = r.WithContext(ctx)
		answer, started := &statusWriter{ResponseWriter: w}, time.Now()

		status := http.StatusInternalServerError // unless the handler returns
		defer func() {
			route, took := cmp.Or(r.Pattern, "unknown"), time.Since(started)
			metrics.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
			metrics.durations.WithLabelValues(route).Observe(took.Seconds())
			observed.log(ctx, log, route, status, took)
		}()
		next.ServeHTTP(answer, r)
		if status = cmp.Or(answer.status, http.StatusOK); status >= http.StatusInternalServerError && ctx.Err() != nil {
			status = statusAbandoned
		}
	})
}

func (r *request) log(ctx context.Context, log *slog.Logger, route string, status int, took time.Duration) {
	level := slog.LevelInfo
	if status >= http.StatusInternalServerError {
		level = slog.LevelWarn
	} else if route == "GET /healthz" || route == "GET /readyz" {
		level = slog.LevelDebug
	}
	if !log.Enabled(ctx, level) {
		return
	}
	attrs := []slog.Attr{slog.String("route", route), slog.Int("status", status), slog.Float64("ms", float64(took.Microseconds())/1000)}
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, name := range slices.Sorted(maps.Keys(r.notes)) {
		attrs = append(attrs, slog.String(name, r.notes[name]))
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

// Unwrap serves http.ResponseController.
func (w *statusWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
