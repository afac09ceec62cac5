package workflows

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/temporal"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
)

// LongestWait is how long a caller waits for the result of a Checkout or of a change to a subscription.
// These take longer than other requests, because they call Stripe.
const LongestWait = 25 * time.Second

// Client starts workflows and sends them messages. Its methods return a refusal as a *domain.Error.
type Client struct {
	Temporal  client.Client
	Namespace string
	TaskQueue string
	// Wait is how long a caller waits for any result that LongestWait does not cover. After that the
	// outcome is unknown, and the request is safe to repeat with the same op.
	Wait time.Duration
}

// Invite creates an invitation and returns its id. In a program that allows one invitation at a time,
// that may be the id of the invitation that is already open.
func (c *Client) Invite(ctx context.Context, scope domain.Scope, in activities.Invite) (string, error) {
	var outcome activities.InvitationOutcome
	err := c.update(ctx, c.Wait, target{domain.KindInvitation, in.InvitationID(), scope}, InviteUpdate, in, &outcome)
	return cmp.Or(outcome.ExistingID, in.InvitationID()), err
}

// UpdateInvitation accepts, declines, revokes or resends an invitation. The name is that of the Update,
// such as AcceptUpdate.
func (c *Client) UpdateInvitation(ctx context.Context, scope domain.Scope, name string, in activities.InvitationRequest) error {
	return c.update(ctx, c.Wait, target{domain.KindInvitation, in.InvitationID, scope}, name, in, &activities.Outcome{})
}

// Checkout opens a Checkout and returns its sealed URL.
func (c *Client) Checkout(ctx context.Context, scope domain.Scope, in activities.Checkout) (string, error) {
	var outcome activities.CheckoutOutcome
	err := c.update(ctx, LongestWait, target{domain.KindSubscription, scope.SubscriptionID, scope}, CheckoutUpdate, in, &outcome)
	return outcome.SealedURL, err
}

// Change changes the plan or releases seats. It returns once Stripe has made or refused the change.
func (c *Client) Change(ctx context.Context, scope domain.Scope, in activities.Change) error {
	return c.update(ctx, LongestWait, target{domain.KindSubscription, scope.SubscriptionID, scope}, ChangeUpdate, in, &activities.Outcome{})
}

// Buy creates a purchase. It returns before the charge is made, and the purchase's row then shows the
// result.
func (c *Client) Buy(ctx context.Context, scope domain.Scope, in activities.Buy) error {
	return c.update(ctx, c.Wait, target{domain.KindPurchase, in.PurchaseID(), scope}, BuyUpdate, in, &activities.Outcome{})
}

// CancelPurchase asks for a purchase to end unpaid. It returns before Stripe has voided the invoice.
func (c *Client) CancelPurchase(ctx context.Context, scope domain.Scope, req domain.Request, id string) error {
	return c.update(ctx, c.Wait, target{domain.KindPurchase, id, scope}, CancelUpdate, req, &activities.Outcome{})
}

// Depart starts a Departure workflow and waits for its result.
func (c *Client) Depart(ctx context.Context, scope domain.Scope, way Way, in activities.Departure) error {
	options := c.startOptions("departure/"+in.ID("dep"), "Departure ("+string(way)+")", scope)
	options.StaticDetails = "One transaction. The bill and the mail follow in the Subscription and Notice workflows."
	return c.runToEnd(ctx, options, DepartureWorkflow, way, in)
}

// runToEnd starts a short workflow whose result is an Outcome, waits for it, and returns its refusal.
func (c *Client) runToEnd(ctx context.Context, options client.StartWorkflowOptions, name string, args ...any) error {
	ctx, cancel := context.WithTimeout(failFast(ctx), c.Wait)
	defer cancel()
	running, err := c.Temporal.ExecuteWorkflow(ctx, options, name, args...)
	if err != nil {
		return fmt.Errorf("start the workflow %s: %w", name, err)
	}
	var outcome activities.Outcome
	if err := running.Get(ctx, &outcome); err != nil {
		return fmt.Errorf("wait for the workflow %s: %w", name, err)
	}
	return outcome.Err()
}

// Wake makes sure that a workflow is running, and sends it a wake signal if it takes one. It returns
// once Temporal has stored the request.
func (c *Client) Wake(ctx context.Context, wake domain.Wake) error {
	ctx, cancel := context.WithTimeout(failFast(ctx), c.Wait)
	defer cancel()
	t := target{wake.Kind, wake.EntityID, wake.Scope}
	def, options := c.startOptionsFor(t)
	if wake.Cause != "" {
		options.StaticSummary = clipSummary(options.StaticSummary + ": " + wake.Cause)
	}
	var err error
	if def.takesWakes {
		cause := cmp.Or(wake.Cause, "A change in Postgres")
		_, err = c.Temporal.SignalWithStartWorkflow(ctx, options.ID, WakeSignal, cause, options, def.name, t.id)
	} else {
		_, err = c.Temporal.ExecuteWorkflow(ctx, options, def.name, t.id)
	}
	if err != nil {
		return fmt.Errorf("wake %s: %w", options.ID, err)
	}
	return nil
}

// target identifies the workflow of one entity, such as an invitation.
type target struct {
	kind  domain.WorkflowKind
	id    string
	scope domain.Scope
}

// definition describes one kind of workflow. Each takes the id of its entity as its only argument.
type definition struct {
	name string
	// takesWakes is true if the workflow receives WakeSignal. A wake for any other workflow only starts
	// it.
	takesWakes bool
	// description is shown in the Temporal UI.
	description string
}

var definitions = map[domain.WorkflowKind]definition{
	domain.KindInvitation:   {InvitationWorkflow, true, "Checks the seats, mails the link, reminds once and expires, unless it is answered or revoked first."},
	domain.KindSubscription: {SubscriptionWorkflow, true, "Reads Stripe whenever it is woken, and makes every Stripe write for the subscription. It ends when idle."},
	domain.KindPurchase:     {SeatPurchaseWorkflow, true, "Waits for add-ons to be paid. The subscription's workflow makes the charge."},
	domain.KindTransfer:     {TransferWorkflow, true, "Waits for a member to accept the group, and expires unless it is answered or withdrawn first."},
	domain.KindNotice:       {NoticeWorkflow, false, "Mails one notice to each of its recipients."},
	domain.KindBulk:         {BulkWorkflow, false, "Decides on each row of a list. Every invitation then has its own workflow."},
	domain.KindEndpoint:     {WebhooksWorkflow, true, "Sends events to one of the host's endpoints. It ends when idle."},
}

func (c *Client) startOptionsFor(t target) (definition, client.StartWorkflowOptions) {
	def := definitions[t.kind]
	options := c.startOptions(t.kind.WorkflowID(t.id), def.name, t.scope)
	options.StaticDetails = def.description
	return def, options
}

func (c *Client) startOptions(id, summary string, scope domain.Scope) client.StartWorkflowOptions {
	var attributes []temporal.SearchAttributeUpdate
	for key, value := range map[temporal.SearchAttributeKeyKeyword]string{
		ProgramAttribute: scope.Program, GroupAttribute: scope.GroupID, SubscriptionAttribute: scope.SubscriptionID,
	} {
		if value != "" {
			attributes = append(attributes, key.ValueSet(value))
		}
	}
	if scope.Program != "" {
		summary += " in the " + scope.Program + " program"
	}
	return client.StartWorkflowOptions{
		ID: id, TaskQueue: c.TaskQueue, StaticSummary: summary, TypedSearchAttributes: temporal.NewSearchAttributes(attributes...),
		WorkflowIDConflictPolicy: enums.WORKFLOW_ID_CONFLICT_POLICY_USE_EXISTING,
	}
}

// update sends an Update, starts the workflow if it is not running, and waits for the result.
//
// Every attempt has an Update id of its own: Temporal would answer a repeated id with a stored failure
// for ever. The idempotency record in the database is what gives a repeated request one effect.
func (c *Client) update(ctx context.Context, timeout time.Duration, t target, name string, in any, outcome interface{ Err() error }) error {
	ctx, cancel := context.WithTimeout(failFast(ctx), timeout)
	defer cancel()
	def, options := c.startOptionsFor(t)
	for woken := false; ; {
		handle, err := c.Temporal.UpdateWithStartWorkflow(ctx, client.UpdateWithStartWorkflowOptions{
			StartWorkflowOperation: c.Temporal.NewWithStartWorkflowOperation(options, def.name, t.id),
			UpdateOptions:          client.UpdateWorkflowOptions{UpdateName: name, Args: []any{in}, WaitForStage: client.WorkflowUpdateStageCompleted},
		})
		if err == nil {
			err = handle.Get(ctx, outcome)
		}
		if err == nil {
			return outcome.Err()
		}
		// A run that has taken all the Updates that Temporal allows hears of no further one, so it would
		// sleep on. A wake makes it continue as new.
		mayBeFull := errors.As(err, new(*serviceerror.FailedPrecondition))
		if mayBeFull && !woken {
			woken = c.Wake(ctx, domain.Wake{Kind: t.kind, EntityID: t.id, Scope: t.scope, Cause: "Temporal did not take an Update"}) == nil
		}
		canRetry := isTransient(err) || (mayBeFull && woken)
		if !canRetry || ctx.Err() != nil {
			return fmt.Errorf("update %s of %s: %w", name, options.ID, err)
		}
		select {
		case <-ctx.Done():
		case <-time.After(20 * time.Millisecond):
		}
	}
}

// isTransient reports whether an Update failed for a reason that an immediate retry can mend. The run
// had too many Updates in flight, or was ending as this one arrived, or it tried to end while another
// event was arriving, which makes Temporal drop the workflow task together with its Update.
func isTransient(err error) bool {
	var (
		busy    *serviceerror.ResourceExhausted
		ended   *serviceerror.NotFound
		dropped *serviceerror.WorkflowNotReady
		aborted *temporal.ApplicationError
	)
	return errors.As(err, &busy) || errors.As(err, &ended) || errors.As(err, &dropped) ||
		(errors.As(err, &aborted) && (aborted.Type() == "AcceptedUpdateCompletedWorkflow" || aborted.Type() == runIsEnding))
}
