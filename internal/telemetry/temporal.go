package telemetry

import (
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"go.temporal.io/sdk/client"
)

// temporalLabels are the Temporal SDK's tags that become Prometheus labels. Other tags are dropped.
// Every metric gets all of these labels, because Prometheus requires a fixed set of labels for each
// metric name and treats an empty label as absent.
var temporalLabels = [...]string{"operation", "status_code", "workflow_type", "activity_type", "worker_type", "poller_type", "failure_reason"}

const temporalHelp = "See the Temporal SDK's metrics reference."

// Temporal returns a handler that records the Temporal SDK's metrics in m, under their usual names.
func (m *Metrics) Temporal() client.MetricsHandler { return temporalMetrics{metrics: m} }

type temporalMetrics struct {
	metrics     *Metrics
	labelValues [len(temporalLabels)]string
}

func (t temporalMetrics) WithTags(tags map[string]string) client.MetricsHandler {
	for i, label := range temporalLabels {
		if value, ok := tags[label]; ok {
			t.labelValues[i] = value
		}
	}
	return t
}

func (t temporalMetrics) Counter(name string) client.MetricsCounter {
	return counter{getOrRegister(t.metrics, name+"_total", func(name string) *prometheus.CounterVec {
		return prometheus.NewCounterVec(prometheus.CounterOpts{Name: name, Help: temporalHelp}, temporalLabels[:])
	}).WithLabelValues(t.labelValues[:]...)}
}

func (t temporalMetrics) Gauge(name string) client.MetricsGauge {
	return gauge{getOrRegister(t.metrics, name, func(name string) *prometheus.GaugeVec {
		return prometheus.NewGaugeVec(prometheus.GaugeOpts{Name: name, Help: temporalHelp}, temporalLabels[:])
	}).WithLabelValues(t.labelValues[:]...)}
}

func (t temporalMetrics) Timer(name string) client.MetricsTimer {
	return timer{getOrRegister(t.metrics, name+"_seconds", func(name string) *prometheus.HistogramVec {
		return prometheus.NewHistogramVec(prometheus.HistogramOpts{Name: name, Help: temporalHelp, Buckets: durationBuckets}, temporalLabels[:])
	}).WithLabelValues(t.labelValues[:]...)}
}

// getOrRegister returns the collector with that name, which it creates and registers on first use.
func getOrRegister[C prometheus.Collector](m *Metrics, name string, create func(name string) C) C {
	if collector, ok := m.temporal.Load(name); ok {
		return collector.(C)
	}
	collector, loaded := m.temporal.LoadOrStore(name, create(name))
	if !loaded {
		m.registry.MustRegister(collector.(C))
	}
	return collector.(C)
}

type (
	counter struct{ metric prometheus.Counter }
	gauge   struct{ metric prometheus.Gauge }
	timer   struct{ metric prometheus.Observer }
)

func (c counter) Inc(n int64)          { c.metric.Add(float64(n)) }
func (g gauge) Update(value float64)   { g.metric.Set(value) }
func (t timer) Record(d time.Duration) { t.metric.Observe(d.Seconds()) }
