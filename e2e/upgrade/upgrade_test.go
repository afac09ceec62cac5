// Package upgrade_test runs today's code on what earlier versions left behind: their workflows'
// histories, their database and their links. It also checks that today's code still offers everything
// that a release offered: its API, its catalog and the names that users depend on.
//
// Each folder of testdata is one version. `make record` rewrites the folder named current.
// `make freeze` adds the folder of a release, which is never edited afterwards. The folder long-runs
// holds runs that release 0.1.0 kept going after Temporal had suggested continuing as new, both as that
// release left them and after a later worker had continued them. It is not edited either.
package upgrade_test

import (
	"compress/gzip"
	"encoding/json"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/log"
	sdk "go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
	"github.com/seatshare/seatshare/worker"
	"github.com/seatshare/seatshare/workflows"
)

type JSON = harness.JSON

func TestMain(m *testing.M) { harness.Main(m) }

const (
	secret     = "the secret of every recorded database"
	dumpFile   = "database.sql.gz"
	heldFile   = "held.json"
	watchedFor = "bob@example.org"
)

// held is what users and the host still hold from the recorded version.
type held struct {
	Link           string `json:"link"`
	Invitee        JSON   `json:"invitee"`
	Member         JSON   `json:"member"`
	Family         string `json:"family"`
	StripeCustomer string `json:"stripe_customer"`
}

func newReplayer(t *testing.T) sdk.WorkflowReplayer {
	t.Helper()
	replayer, err := sdk.NewWorkflowReplayerWithOptions(sdk.WorkflowReplayerOptions{DisableDeadlockDetection: true}) // a loaded machine stalls
	require.NoError(t, err)
	return replayer
}

func TestRecordedHistoriesReplay(t *testing.T) {
	t.Parallel()
	replayer := newReplayer(t)
	worker.RegisterWorkflows(replayer, &workflows.Workflows{MaxRetryInterval: time.Second})
	for _, file := range recorded(t, "*/histories/*.json.gz") {
		assert.NoError(t, replay(t, replayer, file), "%s: gate the change with workflow.GetVersion or, before a release, run make record", file)
	}
}

func TestReplayNoticesAnUngatedChange(t *testing.T) {
	t.Parallel()
	replayer := newReplayer(t)
	replayer.RegisterWorkflowWithOptions(func(ctx workflow.Context, id string) error {
		if err := workflow.Sleep(ctx, time.Second); err != nil {
			return err
		}
		return new(workflows.Workflows).Notice(ctx, id)
	}, workflow.RegisterOptions{Name: workflows.NoticeWorkflow})
	assert.ErrorContains(t, replay(t, replayer, recorded(t, "*/histories/Notice-*")[0]), "TMPRL1100")
}

func replay(t *testing.T, replayer sdk.WorkflowReplayer, file string) error {
	history, err := client.HistoryFromJSON(strings.NewReader(unzip(t, file)), client.HistoryJSONOptions{})
	require.NoError(t, err)
	return replayer.ReplayWorkflowHistory(log.NewStructuredLogger(slog.New(slog.DiscardHandler)), history)
}

func TestARecordedDatabaseMigratesAndItsLinkStillAdmits(t *testing.T) {
	t.Parallel()
	for _, dump := range recorded(t, "*/"+dumpFile) {
		t.Run(filepath.Base(filepath.Dir(dump)), func(t *testing.T) {
			var old held
			text, err := os.ReadFile(filepath.Join(filepath.Dir(dump), heldFile))
			require.NoError(t, err)
			require.NoError(t, json.Unmarshal(text, &old))

			s := harness.New(t, withSecret, func(o *sandbox.Options) {
				conn, err := pgx.Connect(t.Context(), o.Settings.DatabaseURL)
				require.NoError(t, err)
				_, err = conn.Exec(t.Context(), unzip(t, dump))
				require.NoError(t, err)
				require.NoError(t, conn.Close(t.Context()))
			})

			member := s.SignIn(old.Member)
			member.Get(harness.AccessPath("family")).Has(JSON{"has_access": true, "source": "inherited", "plan": "guard"})
			member.Get(old.Family + "/members/me/watchlist").Has(JSON{"items.0.value": watchedFor})
			s.Admin().Get(old.Family + "/subscription").Has(JSON{"status": "active", "stripe_customer_id": old.StripeCustomer})
			s.Admin().Get(old.Family + "/events").Has(JSON{"data.0.type": "group.created"})

			group := s.Anonymous().Get("/v1/join/" + old.Link).Has(JSON{"status": "pending"}).Text("group_id")
			s.SignIn(old.Invitee).Post("/v1/join/"+old.Link+"/accept", nil).Has(JSON{"access.has_access": true})
			s.Admin().Get("/v1/groups/" + group + "/seats").Has(JSON{"used": 2, "pending": 0, "limit": 5})
		})
	}
}

func withSecret(o *sandbox.Options) { o.Settings.Secrets = []string{secret} }

func recorded(t *testing.T, pattern string) []string {
	files, err := filepath.Glob(filepath.Join("testdata", pattern))
	require.NoError(t, err)
	require.NotEmpty(t, files)
	return files
}

func unzip(t *testing.T, path string) string {
	file, err := os.Open(path)
	require.NoError(t, err)
	defer file.Close() //nolint:errcheck // It is only read.
	reader, err := gzip.NewReader(file)
	require.NoError(t, err)
	text, err := io.ReadAll(reader)
	require.NoError(t, err)
	return string(text)
}
