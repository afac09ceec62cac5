package activities

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/sdk/activity"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
)

const (
	// reconcilePageSize also bounds the repairs under way, so that payers' own requests to Stripe do not
	// queue behind many of them.
	reconcilePageSize = 50
	// repairTimeout is how long a repair is waited for. It goes on after that, but is reported.
	repairTimeout = 30 * time.Second
)

// Sweep is a place in one of a reconciliation's passes.
type Sweep struct {
	ReconciliationID string `json:"reconciliation_id"`
	// Subject is set in the passes that restart workflows.
	Subject domain.WorkflowKind `json:"subject,omitempty"`
	Cursor  string              `json:"cursor,omitempty"`
}

// Swept is what one page of a pass came to.
type Swept struct {
	domain.Findings
	// Behind are the subscriptions to repair.
	Behind []string `json:"behind,omitempty"`
	// Next is empty after the last page.
	Next string `json:"next,omitempty"`
}

// RestartStranded restarts, of a page of unfinished rows, those whose workflow is gone.
func (a *Activities) RestartStranded(ctx context.Context, in Sweep) (out Swept, err error) {
	wakes, err := a.Store.ListUnfinished(ctx, in.Subject, in.Cursor, reconcilePageSize)
	if err != nil {
		return out, err
	}
	if len(wakes) == reconcilePageSize {
		out.Next = wakes[reconcilePageSize-1].EntityID
	}
	out.Restarted, err = a.restartMissing(ctx, wakes)
	return out, err
}

func (a *Activities) restartMissing(ctx context.Context, wakes []domain.Wake) (restarted int, err error) {
	for _, wake := range wakes {
		var status enums.WorkflowExecutionStatus
		if run, err := activity.GetClient(ctx).DescribeWorkflow(ctx, wake.Kind.WorkflowID(wake.EntityID), ""); err == nil {
			status = run.Status
		} else if !errors.As(err, new(*serviceerror.NotFound)) {
			return 0, fmt.Errorf("look for a workflow: %w", err)
		}
		if status == enums.WORKFLOW_EXECUTION_STATUS_RUNNING {
			continue
		}
		if err := a.Store.EnqueueWake(ctx, wake.Kind, wake.EntityID, wake.Scope); err != nil {
			return 0, err
		}
		if status != enums.WORKFLOW_EXECUTION_STATUS_COMPLETED { // which it has most likely done just now
			restarted++
		}
	}
	return restarted, nil
}

// ListStripe notes how a page of Stripe's subscriptions compares with ours. That spares
// CompareSubscriptions a request for each one that is equal.
func (a *Activities) ListStripe(ctx context.Context, in Sweep) (out Swept, err error) {
	page, next, err := a.Billing.ListSubscriptions(ctx, in.Cursor)
	if err != nil {
		return out, err
	}
	customerIDs := make([]string, len(page))
	for i, listed := range page {
		customerIDs[i] = listed.CustomerID
	}
	subs, err := a.Store.ListSubscriptionsByCustomer(ctx, customerIDs...)
	if err != nil {
		return out, err
	}
	out.Listed, out.Next = len(page), next
	sightings := map[string]bool{}
	for _, listed := range page {
		i := slices.IndexFunc(subs, func(s domain.Subscription) bool {
			return s.StripeCustomerID == listed.CustomerID && s.Program == listed.Program
		})
		if i < 0 {
			if listed.State.Status.Running() {
				out.Unclaimed.Add(listed.State.StripeSubscriptionID)
			}
		} else if relevant, differs := subs[i].CompareListed(listed.State); relevant {
			sightings[subs[i].ID] = sightings[subs[i].ID] || differs || listed.CustomerDeleted
		}
	}
	return out, a.Store.SaveComparisons(ctx, in.ReconciliationID, sightings)
}

// CompareSubscriptions finds those of a page of our subscriptions that are behind, and restarts the
// workflows of the others if they have a deadline to keep.
func (a *Activities) CompareSubscriptions(ctx context.Context, in Sweep) (out Swept, err error) {
	ids, err := a.Store.ListSubscriptionIDs(ctx, in.Cursor, reconcilePageSize)
	if err != nil {
		return out, err
	}
	confirmed, err := a.Store.ListConfirmed(ctx, in.ReconciliationID, ids)
	if err != nil {
		return out, err
	}
	accounts, err := a.Store.ListAccounts(ctx, ids)
	if err != nil {
		return out, err
	}
	if out.Compared = len(ids); len(ids) == reconcilePageSize {
		out.Next = ids[reconcilePageSize-1]
	}

	var waiting []domain.Wake
	for _, account := range accounts {
		sub := &account.Subscription
		reading, err := a.readUnlessConfirmed(ctx, account, slices.Contains(confirmed, sub.ID))
		switch {
		case billing.IsPermanent(err):
			// Stripe remembers even a deleted customer, so this is more likely the key of another
			// account than a payer who has gone. Nobody is cut off for that.
			a.Log.ErrorContext(ctx, "Stripe does not know a subscription's customer", "subscription", sub.ID, "error", err)
			out.UnknownCustomers.Add(sub.ID)
		case err != nil:
			return out, err
		case account.NeedsSync(reading):
			out.Behind = append(out.Behind, sub.ID)
		case sub.NextCheckAt(account.Now) != nil:
			waiting = append(waiting, domain.Wake{Kind: domain.KindSubscription, EntityID: sub.ID, Scope: account.Scope()})
		}
		if len(reading.UnknownPrices) > 0 && reading.Status.Running() {
			out.UnknownPrices.Add(sub.ID)
		}
	}
	out.Restarted, err = a.restartMissing(ctx, waiting)
	return out, err
}

func (a *Activities) readUnlessConfirmed(ctx context.Context, account *domain.BillingAccount, confirmed bool) (domain.StripeState, error) {
	// The list says nothing of the invoice that a purchase waits for.
	if stored := (domain.StripeState{BillingState: account.Subscription.BillingState}); confirmed && account.Purchase == nil && !account.NeedsSync(stored) {
		return stored, nil
	}
	return a.Billing.ReadState(ctx, billing.CustomerOf(account))
}

// RepairSubscriptions wakes the subscriptions' own workflows, their only writers, and waits until
// each is equal to Stripe.
func (a *Activities) RepairSubscriptions(ctx context.Context, ids []string) (out domain.Findings, err error) {
	accounts, err := a.Store.ListAccounts(ctx, ids)
	if err != nil {
		return out, err
	}
	readings := map[string]int64{}
	for _, account := range accounts {
		readings[account.Subscription.ID] = account.Subscription.Version
		if err := a.Store.EnqueueSubscriptionWake(ctx, account.Scope()); err != nil {
			return out, err
		}
	}
	behind := slices.Clone(ids)
	for deadline := time.Now().Add(repairTimeout); len(behind) > 0 && time.Now().Before(deadline); {
		select {
		case <-ctx.Done():
			return out, ctx.Err()
		case <-time.After(200 * time.Millisecond):
		}
		if behind, err = a.listOutOfSync(ctx, behind, readings); err != nil {
			return out, err
		}
	}
	out.Repaired = len(ids) - len(behind)
	out.Unrepaired.Add(behind...)
	return out, nil
}

// listOutOfSync asks Stripe only about subscriptions that have stored a reading since it last did.
func (a *Activities) listOutOfSync(ctx context.Context, ids []string, readings map[string]int64) (behind []string, err error) {
	accounts, err := a.Store.ListAccounts(ctx, ids)
	for _, account := range accounts {
		sub := &account.Subscription
		if sub.Version != readings[sub.ID] {
			readings[sub.ID] = sub.Version
			reading, err := a.Billing.ReadState(ctx, billing.CustomerOf(account))
			if err != nil {
				return nil, err
			}
			if !account.NeedsSync(reading) {
				continue
			}
		}
		behind = append(behind, sub.ID)
	}
	return behind, err
}

// Prune drops what is past its keeping time.
func (a *Activities) Prune(ctx context.Context) error { return a.Store.Prune(ctx) }

// ForgetSightings drops a reconciliation's notes.
func (a *Activities) ForgetSightings(ctx context.Context, reconciliationID string) error {
	return a.Store.DeleteComparisons(ctx, reconciliationID)
}
