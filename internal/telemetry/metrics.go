package telemetry

import (
	"context"
	"database/sql"
	"net/http"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

// buckets reach from a read's millisecond to the longest wait for Stripe.
var buckets = []float64{.001, .0025, .005, .01, .025, .05, .1, .25, .5, 1, 2.5, 5, 10, 30, 90}

// Metrics are those of one process. Every label takes its values from the code, never from a request.
type Metrics struct {
	registry  *prometheus.Registry
	requests  *prometheus.CounterVec
	durations *prometheus.HistogramVec
	// temporal holds the SDK's metrics by name, each registered when it is first used.
	temporal sync.Map
}

// NewMetrics starts with those of the Go runtime and of HTTP.
func NewMetrics() *Metrics {
	m := &Metrics{
		registry: prometheus.NewRegistry(),
		requests: prometheus.NewCounterVec(prometheus.CounterOpts{
			Name: "seatshare_http_requests_total", Help: "Requests answered.",
		}, []string{"route", "status"}),
		durations: prometheus.NewHistogramVec(prometheus.HistogramOpts{
			Name: "seatshare_http_request_duration_seconds", Help: "Time to answer a request.", Buckets: buckets,
		}, []string{"route"}),
	}
	m.registry.MustRegister(m.requests, m.durations,
		collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return m
}

// Handler serves the metrics to Prometheus.
func (m *Metrics) Handler() http.Handler {
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{MaxRequestsInFlight: 4})
}

// WatchDatabase adds the pool's metrics, and the work that waits in the database, which backlog
// counts by kind at each scrape.
func (m *Metrics) WatchDatabase(pool *sql.DB, backlog func(context.Context) (map[string]int, error)) {
	up := prometheus.NewDesc("seatshare_database_up", "Whether Postgres answered this scrape.", nil, nil)
	waiting := prometheus.NewDesc("seatshare_backlog", "Work that is owed and not yet done.", []string{"kind"}, nil)
	m.registry.MustRegister(collectors.NewDBStatsCollector(pool, "seatshare"), unchecked(func(out chan<- prometheus.Metric) {
		ctx, cancel := context.WithTimeout(context.Background(), 3*time.Second)
		defer cancel()
		counts, err := backlog(ctx)
		if err != nil {
			out <- prometheus.MustNewConstMetric(up, prometheus.GaugeValue, 0)
			return
		}
		out <- prometheus.MustNewConstMetric(up, prometheus.GaugeValue, 1)
		for kind, n := range counts {
			out <- prometheus.MustNewConstMetric(waiting, prometheus.GaugeValue, float64(n), kind)
		}
	}))
}

// unchecked is a collector that, unlike prometheus.CollectorFunc, is not run when it is registered.
type unchecked func(chan<- prometheus.Metric)

func (unchecked) Describe(chan<- *prometheus.Desc)       {}
func (u unchecked) Collect(out chan<- prometheus.Metric) { u(out) }
