package operate_test

import (
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.temporal.io/api/workflowservice/v1"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

// It follows docs/operations.md. The new namespace also lacks the search attributes, as a new installation's does.
func TestABackupOfPostgresAloneRestoresEverything(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("pg_dump"); err != nil {
		t.Skip("pg_dump is not on PATH")
	}
	run := func(name string, args ...string) {
		out, err := exec.CommandContext(t.Context(), name, args...).CombinedOutput()
		require.NoError(t, err, "%s", out)
	}
	s := harness.New(t, harness.NoWorker)
	_, err := s.App.Workflows.Temporal.WorkflowService().RegisterNamespace(t.Context(), &workflowservice.RegisterNamespaceRequest{
		Namespace: s.App.Workflows.TaskQueue, WorkflowExecutionRetentionPeriod: durationpb.New(24 * time.Hour),
	})
	require.NoError(t, err)

	stop := s.Work()
	s.Fault(sandbox.Faults{Mail: "down"})
	g, lapsed := s.Group("organization").Subscribe("pro"), s.Group("organization").Subscribe("pro")
	bob := s.User("Bob")
	invitation := g.Invite("member", bob.Email).OK()
	stop()
	dump, restored := filepath.Join(t.TempDir(), "seatshare.dump"), harness.EmptyDatabase(t)
	run("pg_dump", "--format=custom", "--file="+dump, s.DatabaseURL)
	lapsed.InStripe("cancel", JSON{"at": "now"})
	s.Fault(sandbox.Faults{Mail: "up"})

	run("pg_restore", "--no-owner", "--dbname="+restored, dump)
	env := []string{"DATABASE_URL=" + restored, "TEMPORAL_NAMESPACE=" + s.App.Workflows.TaskQueue}
	url := s.Spawn("serve", env...).URL
	lapsed.Owner.At(url).Get(lapsed.Path + "/subscription").Has(JSON{"status": "active"})
	harness.Eventually(t, func() string { // Temporal takes a moment to learn of the attributes
		if out, ok := harness.Run(t, append(s.Env(), env...), "reconcile"); !ok {
			return out
		}
		return ""
	})
	lapsed.Owner.At(url).Get(lapsed.Path + "/subscription").Has(JSON{"status": "canceled"})
	require.Contains(t, s.AwaitMail(bob.Email, 1)[0].Text, invitation.Text("url"))
	bob.At(url).Post("/v1/join/"+invitation.Text("token")+"/accept", nil).OK()
}
