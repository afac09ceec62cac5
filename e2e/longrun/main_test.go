// Package longrun_test sends workflows more Updates and signals than Temporal lets one run take. Its
// Temporal servers have low limits, so that a few dozen requests reach them.
package longrun_test

import (
	"fmt"
	"log/slog"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/history/v1"
	"go.temporal.io/sdk/log"
	sdk "go.temporal.io/sdk/worker"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/sandbox"
	"github.com/seatshare/seatshare/internal/sandbox/temporal"
	"github.com/seatshare/seatshare/worker"
	"github.com/seatshare/seatshare/workflows"
)

type JSON = harness.JSON

func TestMain(m *testing.M) { harness.Main(m) }

// updateLimit replaces Temporal's limit of 2,000 Updates in one run.
const updateLimit = 24

// fewUpdates also has Temporal suggest continuing as new after a third of the limit.
var fewUpdates = []string{fmt.Sprint("history.maxTotalUpdates=", updateLimit), "history.maxTotalUpdates.suggestContinueAsNewThreshold=0.33"}

// temporalWith starts a Temporal server with the given limits, and returns the option that uses it.
func temporalWith(t *testing.T, limits ...string) harness.Option {
	t.Helper()
	server, err := temporal.Start(t.Context(), temporal.Options{SearchAttributes: workflows.SearchAttributes(), Config: limits})
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, server.Stop()) })
	return func(o *sandbox.Options) { o.Settings.TemporalAddress = server.Address }
}

func requestBy(user harness.User) domain.Request {
	return domain.Request{Op: domain.NewID("op"), Actor: domain.Actor{UserID: user.ID}}
}

// flood has several senders call send at the same time, until they have sent more than one run can
// take. Every call must get the given refusal, or succeed if that is empty.
func flood(t *testing.T, senders int, want domain.Code, send func() error) {
	t.Helper()
	var sending sync.WaitGroup
	for range senders {
		sending.Go(func() {
			for range updateLimit/senders + 1 {
				err := send()
				if asWanted := domain.HasCode(err, want) || (err == nil && want == ""); !asWanted {
					t.Errorf("want the refusal %q, got %v", want, err)
					return
				}
			}
		})
	}
	sending.Wait()
}

// replayContinuedRuns waits until a workflow has continued as new, and replays the runs that it has
// left behind, as a worker does that no longer has them in memory. None may have reached the limit.
func replayContinuedRuns(t *testing.T, s *harness.Stack, workflowID string) {
	t.Helper()
	client := s.App.Workflows
	previousRun := func(runID string) string {
		started, err := client.Temporal.GetWorkflowHistory(t.Context(), workflowID, runID, false, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT).Next()
		require.NoError(t, err)
		return started.GetWorkflowExecutionStartedEventAttributes().GetContinuedExecutionRunId()
	}
	require.False(t, t.Failed())
	harness.Eventually(t, func() string {
		if previousRun("") == "" {
			return workflowID + " has not continued as new"
		}
		return ""
	})
	replayer, err := sdk.NewWorkflowReplayerWithOptions(sdk.WorkflowReplayerOptions{DisableDeadlockDetection: true})
	require.NoError(t, err)
	worker.RegisterWorkflows(replayer, &workflows.Workflows{MaxRetryInterval: time.Second})
	for runID := previousRun(""); runID != ""; runID = previousRun(runID) {
		run, updates := &history.History{}, 0
		for events := client.Temporal.GetWorkflowHistory(t.Context(), workflowID, runID, false, 0); events.HasNext(); {
			event, err := events.Next()
			require.NoError(t, err)
			run.Events = append(run.Events, event)
			if event.GetEventType() == enums.EVENT_TYPE_WORKFLOW_EXECUTION_UPDATE_ACCEPTED {
				updates++
			}
		}
		assert.Less(t, updates, updateLimit)
		require.NoError(t, replayer.ReplayWorkflowHistory(log.NewStructuredLogger(slog.New(slog.DiscardHandler)), run))
	}
}
