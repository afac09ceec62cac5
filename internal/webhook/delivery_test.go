package webhook_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/webhook"
)

func TestWebhookIsTriedWithBackOffForThreeDays(t *testing.T) {
	t.Parallel()
	queued := time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	w := webhook.Delivery{Status: webhook.Pending, QueuedAt: queued, NextAttemptAt: &queued}
	var times []time.Duration
	for w.NextAttemptAt != nil {
		require.Equal(t, webhook.Pending, w.Status)
		require.Less(t, len(times), 100)
		times = append(times, w.NextAttemptAt.Sub(queued))
		w.Record(webhook.Attempt{Failure: "timeout"}, *w.NextAttemptAt, time.Hour)
	}
	assert.Equal(t, []time.Duration{0, time.Second, 3 * time.Second, 7 * time.Second}, times[:4])
	assert.Equal(t, time.Hour, times[50]-times[49])
	assert.Equal(t, 72*time.Hour, times[len(times)-1])
	assert.Equal(t, webhook.Failed, w.Status)
}
