package operate_test

import (
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/sdk/v1"
	"go.temporal.io/api/workflowservice/v1"
	"go.temporal.io/sdk/workflow"
	"google.golang.org/protobuf/proto"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/sandbox"
	"github.com/seatshare/seatshare/worker"
	"github.com/seatshare/seatshare/workflows"
)

// hush is in every name, address and detail that must stay out of Temporal and the log.
const hush = "hush0"

type kinds map[string]bool

func (k kinds) RegisterWorkflowWithOptions(_ any, options workflow.RegisterOptions) {
	k[options.Name] = true
}

// run is all that the Temporal UI can show of a workflow.
type run struct {
	id, kind, summary, details string
	// raw has the description and the history as they are stored, payloads included.
	raw string
	// unnamed lists the activities and timers that have no summary.
	unnamed []string
}

func runs(t *testing.T, s *harness.Stack, query string) (all []run) {
	t.Helper()
	ctx, temporal := t.Context(), s.App.Workflows.Temporal
	list, err := temporal.ListWorkflow(ctx, &workflowservice.ListWorkflowExecutionsRequest{Query: query})
	require.NoError(t, err)
	for _, info := range list.GetExecutions() {
		r, runID := run{id: info.GetExecution().GetWorkflowId(), kind: info.GetType().GetName()}, info.GetExecution().GetRunId()
		keep := func(message proto.Message, err error) {
			require.NoError(t, err)
			raw, err := proto.Marshal(message)
			require.NoError(t, err)
			r.raw += string(raw)
		}
		keep(temporal.WorkflowService().DescribeWorkflowExecution(ctx, &workflowservice.DescribeWorkflowExecutionRequest{
			Namespace: s.App.Workflows.Namespace, Execution: info.GetExecution(),
		}))
		for events := temporal.GetWorkflowHistory(ctx, r.id, runID, false, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT); events.HasNext(); {
			event, err := events.Next()
			keep(event, err)
			summary := string(event.GetUserMetadata().GetSummary().GetData())
			if event.GetEventId() == 1 {
				r.summary = summary
			} else if summary == "" && (event.GetActivityTaskScheduledEventAttributes() != nil || event.GetTimerStartedEventAttributes() != nil) {
				r.unnamed = append(r.unnamed, event.String())
			}
		}
		var metadata sdk.WorkflowMetadata
		answer, err := temporal.QueryWorkflow(ctx, r.id, runID, "__temporal_workflow_metadata")
		require.NoError(t, err)
		keep(&metadata, answer.Get(&metadata))
		r.details = metadata.GetCurrentDetails()
		all = append(all, r)
	}
	return all
}

// awaitStory waits until the workflows that a query finds show all those phrases between them.
func awaitStory(t *testing.T, s *harness.Stack, query string, phrases ...string) {
	t.Helper()
	harness.Eventually(t, func() string {
		var shown string
		for _, r := range runs(t, s, query) {
			shown += r.raw
		}
		if i := slices.IndexFunc(phrases, func(phrase string) bool { return !strings.Contains(shown, phrase) }); i >= 0 {
			return fmt.Sprintf("no workflow with %s shows %q", query, phrases[i])
		}
		return ""
	})
}

// One stack goes through every kind of workflow, and through faults that quote addresses.
func TestTemporalTellsTheStoryAndNothingPrivate(t *testing.T) {
	t.Parallel()
	endpoint := httptest.NewServer(http.NotFoundHandler())
	t.Cleanup(endpoint.Close)
	withJoinLinks := strings.Replace(string(catalog.DefaultYAML()), "  - key: advisor_seats\n", "  - key: advisor_seats\n    invitations: {join_links: true}\n", 1)
	s := harness.New(t, harness.Catalog(t, withJoinLinks), func(o *sandbox.Options) {
		o.Settings.WebhookEndpoints = endpoint.URL + "/?key=" + hush + " " + endpointSecret("any")
	})
	person := func(id string) harness.User {
		return s.SignIn(JSON{"id": id, "email": id + hush + "@example.com", "name": hush})
	}
	sql := func(statement string) {
		_, err := s.App.Store.Pool().ExecContext(t.Context(), statement)
		require.NoError(t, err)
	}

	ann, bob := person("ann"), person("bob")
	family := s.GroupOf(ann, "family").Grant("guard", 0)
	link := family.Invite("adult", "").OK()
	s.Anonymous().Get("/join/" + link.Text("token")).OK()
	bob.Accept(link).OK()
	s.Admin().Post("/v1/users/bob/alerts", JSON{"type": "breach", "severity": "critical", "summary": hush, "details": hush}).OK()
	s.AwaitMail(bob.Email, 1)
	s.Admin().Do("DELETE /v1/users/bob", nil).OK()

	g := s.GroupOf(ann, "advisor_seats").Subscribe("base")
	ofGroup := fmt.Sprintf("SeatshareGroup = %q", g.ID)
	ann.Do("PATCH "+g.Path, JSON{"name": hush}).OK()
	s.Admin().Await("/v1/reconciliations/"+s.Admin().Post("/v1/reconciliations", nil).OK().Text("id"), JSON{"status": "completed"})
	joinLink := ann.Post(g.Path+"/join-links", JSON{"role": "relative", "domains": []string{"example.com", hush + ".example"}}).OK()
	person("gus").Accept(joinLink).OK()
	ann.Post(g.Path+"/transfer", JSON{"user_id": "gus"}).OK()
	g.InStripe("card", JSON{"outcome": "needs_3ds"})
	unpaid := ann.Post(g.Path+"/invitations", JSON{"role": "external_consul", "email": "cat" + hush + "@example.com", "buy_seat": true}).OK()
	ann.With("Content-Type", "text/csv").Post(g.Path+"/invitations/bulk", []byte("email,role\ndan"+hush+"@example.com,relative\n"+hush+",relative")).OK()
	awaitStory(t, s, ofGroup, "Stripe sent checkout.session.completed", "the payer to confirm", "seat-purchase/"+unpaid.Text("purchase_id")+"`",
		"2 of 2 rows decided", "Waiting for an answer", "program: subscription_started")

	sql(`CREATE FUNCTION quote_address() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'cannot store %', NEW.email; END $$`)
	sql(`CREATE TRIGGER quote_address BEFORE INSERT ON users FOR EACH ROW EXECUTE FUNCTION quote_address()`)
	sql(`CREATE TRIGGER quote_address BEFORE UPDATE ON invitations FOR EACH ROW EXECUTE FUNCTION quote_address()`)
	fault := s.Admin().Post("/v1/user-tokens", JSON{"user": JSON{"id": "eve", "email": hush + "@example.com"}}).Is(http.StatusServiceUnavailable)
	assert.Contains(t, logOf(t, s, fault), "cannot store (address)")
	g.Invite("relative", "eve"+hush+"@example.com").OK()
	awaitStory(t, s, ofGroup, "cannot store (address)")
	sql(`CREATE OR REPLACE FUNCTION quote_address() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NEW; END $$`)

	s.Fault(sandbox.Faults{Mail: "down", Stripe: "down"})
	g.Invite("relative", "fay"+hush+"@example.com").OK()
	g.Grant("base", 1)
	awaitStory(t, s, ofGroup, "Waiting for the mail server", "the mail server answered 451", "The last try failed: stripe: ")

	registered, seen := kinds{}, kinds{}
	worker.RegisterWorkflows(registered, &workflows.Workflows{})
	shown := map[string]string{"the log": s.Log.String()}
	for _, r := range runs(t, s, fmt.Sprintf("TaskQueue = %q", s.App.Workflows.TaskQueue)) {
		seen[r.kind] = true
		shown[r.id] += r.raw
		assert.NotEmpty(t, r.summary, r.id)
		assert.NotEmpty(t, r.details, r.id)
		assert.Empty(t, r.unnamed, r.id)
	}
	assert.ElementsMatch(t, slices.Collect(maps.Keys(registered)), slices.Collect(maps.Keys(seen)))
	for where, text := range shown {
		for _, private := range []string{hush, "@example.com", link.Text("token"), joinLink.Text("token"), ann.Token, s.AdminKey, s.StripeKey, s.StripeURL, "(secret)"} {
			assert.False(t, strings.Contains(text, private), "%s holds %s", where, private) //nolint:testifylint // NotContains would print it all.
		}
		assert.NotRegexp(t, `inv_[a-z2-7]{26}_`, text, where)
	}
}
