package telemetry

import (
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"go.temporal.io/sdk/client"
)

// temporalLabels are the SDK's tags that are kept. Prometheus wants one set for a name, and reads an
// empty label as an absent one.
var temporalLabels = [...]string{"operation", "status_code", "workflow_type", "activity_type", "worker_type", "poller_type", "failure_reason"}

const temporalHelp = "See the Temporal SDK's metrics reference."

// Temporal returns the handler by which the SDK's metrics join these, under their usual names.
func (m *Metrics) Temporal() client.MetricsHandler { return temporalMetrics{metrics: m} }

type temporalMetrics struct {
	metrics *Metrics
	values  [len(temporalLabels)]string
}

func (t temporalMetrics) WithTags(tags map[string]string) client.MetricsHandler {
	for i, label := range temporalLabels {
		if value, ok := tags[label]; ok {
			t.values[i] = value
		}
	}
	return t
}

func (t temporalMetrics) Counter(name string) client.MetricsCounter {
	return counter{registered(t.metrics, name+"_total", func(name string) *prometheus.CounterVec {
		return prometheus.NewCounterVec(prometheus.CounterOpts{Name: name, Help: temporalHelp}, temporalLabels[:])
	}).WithLabelValues(t.values[:]...)}
}

func (t temporalMetrics) Gauge(name string) client.MetricsGauge {
	return gauge{registered(t.metrics, name, func(name string) *prometheus.GaugeVec {
		return prometheus.NewGaugeVec(prometheus.GaugeOpts{Name: name, Help: temporalHelp}, temporalLabels[:])
	}).WithLabelValues(t.values[:]...)}
}

func (t temporalMetrics) Timer(name string) client.MetricsTimer {
	return timer{registered(t.metrics, name+"_seconds", func(name string) *prometheus.HistogramVec {
		return prometheus.NewHistogramVec(prometheus.HistogramOpts{Name: name, Help: temporalHelp, Buckets: buckets}, temporalLabels[:])
	}).WithLabelValues(t.values[:]...)}
}

func registered[C prometheus.Collector](m *Metrics, name string, create func(name string) C) C {
	collector, known := m.temporal.Load(name)
	if !known {
		if collector, known = m.temporal.LoadOrStore(name, create(name)); !known {
			m.registry.MustRegister(collector.(C))
		}
	}
	return collector.(C)
}

type (
	counter struct{ to prometheus.Counter }
	gauge   struct{ to prometheus.Gauge }
	timer   struct{ to prometheus.Observer }
)

func (c counter) Inc(n int64)          { c.to.Add(float64(n)) }
func (g gauge) Update(value float64)   { g.to.Set(value) }
func (t timer) Record(d time.Duration) { t.to.Observe(d.Seconds()) }
