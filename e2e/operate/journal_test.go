package operate_test

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/history/v1"
	"go.temporal.io/sdk/log"
	sdk "go.temporal.io/sdk/worker"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/worker"
	"github.com/seatshare/seatshare/workflows"
)

// historyOf returns the history of a workflow's latest run.
func historyOf(t *testing.T, s *harness.Stack, id string) *history.History {
	t.Helper()
	run := &history.History{}
	for events := s.App.Workflows.Temporal.GetWorkflowHistory(t.Context(), id, "", false, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT); events.HasNext(); {
		event, err := events.Next()
		require.NoError(t, err)
		run.Events = append(run.Events, event)
	}
	return run
}

// summariesOf lists the summaries in the history of a workflow's latest run.
func summariesOf(t *testing.T, s *harness.Stack, id string) (summaries []string) {
	t.Helper()
	for _, event := range historyOf(t, s, id).GetEvents() {
		var summary string
		if json.Unmarshal(event.GetUserMetadata().GetSummary().GetData(), &summary) == nil {
			summaries = append(summaries, summary)
		}
	}
	return summaries
}

func TestASubscriptionsHistorySaysWhatHappenedAndWhyItWasRead(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization").Subscribe("pro")
	id := "subscription/" + g.Owner.Get(g.Path+"/subscription").Text("id")
	var told []string
	await := func(start string) {
		t.Helper()
		told = append(told, start)
		harness.Eventually(t, func() string {
			summaries := summariesOf(t, s, id)
			if !slices.ContainsFunc(summaries, func(summary string) bool { return strings.HasPrefix(summary, start) }) {
				return fmt.Sprintf("none of %q starts with %q", summaries, start)
			}
			return ""
		})
	}

	await("Subscribed to pro. Access began")
	g.Owner.Post(g.Path+"/plan-changes", JSON{"plan": "premium"}).OK()
	await("Upgraded from pro to premium")
	g.InStripe("card", JSON{"outcome": "declined"})
	g.InStripe("advance", JSON{"days": 32})
	g.Owner.Await(g.Path+"/subscription", JSON{"status": "past_due"})
	await("Payment failed")
	g.InStripe("card", JSON{"outcome": "ok"})
	g.InStripe("pay-invoice", nil)
	await("Payment recovered")
	g.Owner.Post(g.Path+"/subscription/cancel", JSON{}).OK()
	await("Cancellation scheduled for 20")
	g.Owner.Post(g.Path+"/subscription/resume", nil).OK()
	await("Resumed")
	g.InStripe("cancel", JSON{"at": "now"})
	await("Cancelled. Access ended")
	g.Grant("pro", 0)
	await("Granted pro. Access began")

	summaries := summariesOf(t, s, id)
	assert.Contains(t, summaries, "Before a Checkout")
	assert.True(t, slices.ContainsFunc(summaries, func(summary string) bool { return strings.HasPrefix(summary, "Stripe sent ") }), summaries)
	awaitStory(t, s, fmt.Sprintf("WorkflowId = %q", id), "After subscription.grant_set")
	details := runs(t, s, fmt.Sprintf("WorkflowId = %q", id))[0].details
	for _, entry := range told {
		assert.Equal(t, 1, strings.Count(details, " UTC: "+entry), "%s in %s", entry, details)
	}

	// A worker that takes the run over must arrive at the same markers.
	replayer, err := sdk.NewWorkflowReplayerWithOptions(sdk.WorkflowReplayerOptions{DisableDeadlockDetection: true})
	require.NoError(t, err)
	worker.RegisterWorkflows(replayer, &workflows.Workflows{MaxRetryInterval: s.App.Settings.MaxRetryInterval})
	require.NoError(t, replayer.ReplayWorkflowHistory(log.NewStructuredLogger(slog.New(slog.DiscardHandler)), historyOf(t, s, id)))
}
