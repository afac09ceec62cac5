package upgrade_test

import (
	"net/http"
	"os/exec"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

// The first release's own binary fills a database and starts workflows. It is stopped while they wait, and
// today's binary migrates the database and finishes them.
func TestWorkflowsInFlightGoOnAfterAnUpgrade(t *testing.T) {
	t.Parallel()
	old := harness.BuildCommit(t, harness.FirstRelease)
	// The stack lends its Temporal, inbox and Stripe. Its own database stays unused.
	s := harness.New(t, harness.NoWorker)
	database := "DATABASE_URL=" + harness.EmptyDatabase(t)
	serve := func(binary string) harness.Process {
		migrate := exec.CommandContext(t.Context(), binary, "migrate")
		migrate.Env = append(s.Env(), database)
		output, err := migrate.CombinedOutput()
		require.NoError(t, err, "%s", output)
		return s.SpawnBinary(binary, "serve", database)
	}
	server := serve(old)
	admin := func() harness.Client { return s.Admin().At(server.URL) }
	profile := func(name string) JSON { return JSON{"id": name, "email": name + "@example.com"} }
	as := func(name string) harness.Client {
		return s.Bearer(admin().Post("/v1/user-tokens", JSON{"user": profile(name)}).OK().Text("token")).At(server.URL)
	}
	subscribe := func(program, plan string) (path, customer string) {
		path = "/v1/groups/" + as("ann").Post("/v1/groups", JSON{"program": program}).OK().Text("id")
		as("ann").Post(path+"/checkout", JSON{"plan": plan}).OK()
		customer = admin().Get(path + "/subscription").Text("stripe_customer_id")
		require.NoError(t, s.Stripe.PayCheckout(customer))
		admin().Post("/v1/reconciliations", nil).OK() // Stripe's webhooks go to the stack, and not to this server.
		admin().Await(path+"/subscription", JSON{"has_access": true})
		return path, customer
	}
	invite := func(group, name, role, status string) harness.Reply {
		created := as("ann").Post(group+"/invitations", JSON{"email": name + "@example.com", "role": role, "buy_seat": true}).OK()
		return admin().Await("/v1/invitations/"+created.Text("id"), JSON{"status": status})
	}
	accept := func(name string, invitation harness.Reply) {
		as(name).Post("/v1/join/"+invitation.Text("token")+"/accept", nil).OK()
	}
	runOf := func(invitation harness.Reply) string {
		run, err := s.App.Workflows.Temporal.DescribeWorkflow(t.Context(), "invitation/"+invitation.Text("id"), "")
		require.NoError(t, err)
		return run.WorkflowExecution.RunID
	}

	organization, _ := subscribe("organization", "pro")
	accept("bob", invite(organization, "bob", "member", "pending"))
	waitsForAnswer := invite(organization, "cy", "member", "pending")
	firstRun := runOf(waitsForAnswer)
	advisors, customer := subscribe("advisor_seats", "base")
	require.NoError(t, s.Stripe.SetCard(customer, "needs_3ds"))
	waitsForPayment := invite(advisors, "dee", "personal_advisor", "awaiting_payment")
	admin().Await("/v1/seat-purchases/"+waitsForPayment.Text("purchase_id"), JSON{"status": "requires_action"})
	require.NoError(t, s.Inbox.SetFault("down"))
	waitsForMail := invite(organization, "eve", "member", "pending_send")
	admin().Await("/v1/invitations/"+waitsForMail.Text("id"), JSON{"delivery_delayed": true})

	require.NoError(t, server.Stop(syscall.SIGTERM))
	require.NoError(t, s.Inbox.SetFault("up"))
	require.NoError(t, s.Stripe.PayInvoice(customer))
	server = serve(harness.Binary(t))

	accept("cy", waitsForAnswer)
	assert.Equal(t, firstRun, runOf(waitsForAnswer))
	s.AwaitMail("eve@example.com", 1)
	admin().Post(advisors+"/subscription/refresh", nil)
	accept("dee", admin().Await("/v1/invitations/"+waitsForPayment.Text("id"), JSON{"status": "pending"}))
	admin().Get(advisors + "/seats").Has(JSON{"used": 1, "limit": 1})

	// The old rows work with roles and transfers, and an owner's groups still share one subscription.
	as("ann").Do("PATCH "+organization+"/members/cy", JSON{"role": "admin"}).OK()
	second := as("ann").Post("/v1/groups", JSON{"program": "organization"}).OK().Text("id")
	admin().Get("/v1/groups/" + second + "/subscription").Has(JSON{"plan": "pro", "status": "active"})
	bobsOwn := as("bob").Post("/v1/groups", JSON{"program": "organization"}).OK().Text("id")
	admin().Do("PUT /v1/groups/"+bobsOwn+"/grant", JSON{"plan": "premium"}).OK()
	admin().Post(organization+"/transfer", JSON{"user_id": "bob"}).Is(http.StatusCreated)
	as("cy").Get(organization + "/seats").Has(JSON{"used": 3, "pending": 1, "limit": nil})
}
