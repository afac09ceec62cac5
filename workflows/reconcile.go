package workflows

import (
	"context"
	"fmt"
	"time"

	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
)

// ReconcileWorkflow is the name that Reconcile is registered under.
const ReconcileWorkflow = "Reconcile"

// progressMemo holds a run's Progress. Unlike a query, a memo can be read while no worker runs.
const progressMemo = "progress"

// Progress is how far a reconciliation has come. A run starts with the zero value.
type Progress struct {
	domain.Findings
	Pass   int    `json:"pass"`
	Cursor string `json:"cursor,omitempty"`
}

// pass is one paged walk of a reconciliation.
type pass struct {
	summary string
	page    func(context.Context, activities.Sweep) (activities.Swept, error)
	kind    domain.WorkflowKind
}

// Those that need no Stripe come first, so that its outage does not hold them up.
func passes() []pass {
	return []pass{
		{"Restarting stranded invitations", act.RestartStranded, domain.KindInvitation},
		{"Restarting stranded notices", act.RestartStranded, domain.KindNotice},
		{"Restarting stranded purchases", act.RestartStranded, domain.KindPurchase},
		{"Restarting stranded bulk invitations", act.RestartStranded, domain.KindBulk},
		{"Restarting stranded webhooks", act.RestartStranded, domain.KindEndpoint},
		{"Listing Stripe's subscriptions", act.ListStripe, ""},
		{"Comparing and repairing", act.CompareSubscriptions, ""},
	}
}

// Doing says what the run is busy with.
func (p Progress) Doing() string {
	if all := passes(); p.Pass < len(all) {
		return all[p.Pass].summary
	}
	return "Done"
}

func (p Progress) String() string {
	return fmt.Sprintf("%s: listed %d, compared %d, repaired %d, restarted %d", p.Doing(), p.Listed, p.Compared, p.Repaired, p.Restarted)
}

// Reconcile restarts the workflows that are gone, compares every subscription with Stripe, and has
// those that differ repaired.
func (w *Workflows) Reconcile(ctx workflow.Context, p Progress) (domain.Findings, error) {
	info := workflow.GetInfo(ctx)
	if info.ContinuedExecutionRunID == "" {
		if err := w.runReconcileStep(ctx, "Drop what is past its keeping time", act.Prune).Get(ctx, nil); err != nil {
			return p.Findings, err
		}
		if err := w.runReconcileStep(ctx, "Encrypt again what an older secret sealed", act.Reseal).Get(ctx, nil); err != nil {
			return p.Findings, err
		}
	}
	for p.Pass < len(passes()) {
		if workflow.GetInfo(ctx).GetContinueAsNewSuggested() {
			return p.Findings, workflow.NewContinueAsNewError(ctx, ReconcileWorkflow, p)
		}
		if err := w.reconcilePage(ctx, info.FirstRunID, &p); err != nil {
			return p.Findings, err
		}
		workflow.SetCurrentDetails(ctx, p.String())
		if err := workflow.UpsertMemo(ctx, map[string]any{progressMemo: p}); err != nil {
			return p.Findings, err
		}
	}
	return p.Findings, w.runReconcileStep(ctx, "Drop the notes", act.ForgetSightings, info.FirstRunID).Get(ctx, nil)
}

func (w *Workflows) reconcilePage(ctx workflow.Context, id string, p *Progress) error {
	pass := passes()[p.Pass]
	var page activities.Swept
	if err := w.runReconcileStep(ctx, pass.summary, pass.page, activities.Sweep{ReconciliationID: id, Subject: pass.kind, Cursor: p.Cursor}).Get(ctx, &page); err != nil {
		return err
	}
	var repairs domain.Findings
	if len(page.Behind) > 0 {
		if err := w.runReconcileStep(ctx, "Repair those that differ", act.RepairSubscriptions, page.Behind).Get(ctx, &repairs); err != nil {
			return err
		}
	}
	p.Add(page.Findings)
	p.Add(repairs)
	if p.Cursor = page.Next; p.Cursor == "" {
		p.Pass++
	}
	return nil
}

// runReconcileStep runs a step of a reconciliation. It outlasts a rate limit or a short outage; a long one fails
// the run, where the operator sees it, and the next run starts afresh.
func (w *Workflows) runReconcileStep(ctx workflow.Context, summary string, step any, in ...any) workflow.Future {
	policy := w.unlimitedRetries().policy()
	policy.MaximumAttempts = 10
	ctx = workflow.WithActivityOptions(ctx, workflow.ActivityOptions{
		StartToCloseTimeout: 10 * time.Minute, HeartbeatTimeout: heartbeatTimeout, RetryPolicy: policy, Summary: summary,
	})
	return workflow.ExecuteActivity(ctx, step, in...)
}
