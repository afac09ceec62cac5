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
	// reconcilePage also bounds the repairs under way, so that payers' own requests to Stripe do not
	// queue behind many of them.
	reconcilePage = 50
	// repairPatience is how long a repair is waited for. It goes on after that, but is reported.
	repairPatience = 30 * time.Second
)

// Sweep is a place in one of a reconciliation's passes.
type Sweep struct {
	ReconciliationID string `json:"reconciliation_id"`
	// Subject is set in the passes that restart workflows.
	Subject domain.Subject `json:"subject,omitempty"`
	Cursor  string         `json:"cursor,omitempty"`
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
	wakes, err := a.Store.Unfinished(ctx, in.Subject, in.Cursor, reconcilePage)
	if err != nil {
		return out, err
	}
	if len(wakes) == reconcilePage {
		out.Next = wakes[reconcilePage-1].SubjectID
	}
	out.Restarted, err = a.restart(ctx, wakes)
	return out, err
}

func (a *Activities) restart(ctx context.Context, wakes []domain.Wake) (restarted int, err error) {
	for _, wake := range wakes {
		var status enums.WorkflowExecutionStatus
		if run, err := activity.GetClient(ctx).DescribeWorkflow(ctx, wake.Subject.WorkflowID(wake.SubjectID), ""); err == nil {
			status = run.Status
		} else if !errors.As(err, new(*serviceerror.NotFound)) {
			return 0, fmt.Errorf("look for a workflow: %w", err)
		}
		if status == enums.WORKFLOW_EXECUTION_STATUS_RUNNING {
			continue
		}
		if err := a.Store.Wake(ctx, wake.Subject, wake.SubjectID, wake.Scope); err != nil {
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
	page, next, err := a.Billing.List(ctx, in.Cursor)
	if err != nil {
		return out, err
	}
	customerIDs := make([]string, len(page))
	for i, listed := range page {
		customerIDs[i] = listed.CustomerID
	}
	subs, err := a.Store.SubscriptionsOf(ctx, customerIDs...)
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
			if listed.Billing.Status.Running() {
				out.Unclaimed.Add(listed.Billing.StripeSubscriptionID)
			}
		} else if relevant, differs := subs[i].Sighting(listed.Billing); relevant {
			sightings[subs[i].ID] = sightings[subs[i].ID] || differs || listed.CustomerDeleted
		}
	}
	return out, a.Store.RecordSightings(ctx, in.ReconciliationID, sightings)
}

// CompareSubscriptions finds those of a page of our subscriptions that are behind, and restarts the
// workflows of the others if they have a deadline to keep.
func (a *Activities) CompareSubscriptions(ctx context.Context, in Sweep) (out Swept, err error) {
	ids, err := a.Store.SubscriptionIDs(ctx, in.Cursor, reconcilePage)
	if err != nil {
		return out, err
	}
	confirmed, err := a.Store.Confirmed(ctx, in.ReconciliationID, ids)
	if err != nil {
		return out, err
	}
	accounts, err := a.Store.Accounts(ctx, ids)
	if err != nil {
		return out, err
	}
	if out.Compared = len(ids); len(ids) == reconcilePage {
		out.Next = ids[reconcilePage-1]
	}

	var waiting []domain.Wake
	for _, account := range accounts {
		sub := &account.Subscription
		reading, err := a.readUnlessConfirmed(ctx, account, slices.Contains(confirmed, sub.ID))
		switch {
		case billing.Permanent(err):
			// Stripe remembers even a deleted customer, so this is more likely the key of another
			// account than a payer who has gone. Nobody is cut off for that.
			a.Log.ErrorContext(ctx, "Stripe does not know a subscription's customer", "subscription", sub.ID, "error", err)
			out.UnknownCustomers.Add(sub.ID)
		case err != nil:
			return out, err
		case account.Behind(reading):
			out.Behind = append(out.Behind, sub.ID)
		case sub.NextLook(account.Now) != nil:
			waiting = append(waiting, domain.Wake{Subject: domain.SubjectSubscription, SubjectID: sub.ID, Scope: account.Scope()})
		}
		if len(reading.UnknownPrices) > 0 && reading.Status.Running() {
			out.UnknownPrices.Add(sub.ID)
		}
	}
	out.Restarted, err = a.restart(ctx, waiting)
	return out, err
}

func (a *Activities) readUnlessConfirmed(ctx context.Context, account *domain.Account, confirmed bool) (domain.Reading, error) {
	// The list says nothing of the invoice that a purchase waits for.
	if stored := (domain.Reading{Billing: account.Subscription.Billing}); confirmed && account.Purchase == nil && !account.Behind(stored) {
		return stored, nil
	}
	return a.Billing.Read(ctx, billing.AccountOf(account))
}

// RepairSubscriptions wakes the subscriptions' own workflows, their only writers, and waits until
// each is equal to Stripe.
func (a *Activities) RepairSubscriptions(ctx context.Context, ids []string) (out domain.Findings, err error) {
	accounts, err := a.Store.Accounts(ctx, ids)
	if err != nil {
		return out, err
	}
	readings := map[string]int64{}
	for _, account := range accounts {
		readings[account.Subscription.ID] = account.Subscription.Readings
		if err := a.Store.WakeSubscription(ctx, account.Scope()); err != nil {
			return out, err
		}
	}
	behind := slices.Clone(ids)
	for deadline := time.Now().Add(repairPatience); len(behind) > 0 && time.Now().Before(deadline); {
		select {
		case <-ctx.Done():
			return out, ctx.Err()
		case <-time.After(200 * time.Millisecond):
		}
		if behind, err = a.stillBehind(ctx, behind, readings); err != nil {
			return out, err
		}
	}
	out.Repaired = len(ids) - len(behind)
	out.Unrepaired.Add(behind...)
	return out, nil
}

// stillBehind asks Stripe only about subscriptions that have stored a reading since it last did.
func (a *Activities) stillBehind(ctx context.Context, ids []string, readings map[string]int64) (behind []string, err error) {
	accounts, err := a.Store.Accounts(ctx, ids)
	for _, account := range accounts {
		sub := &account.Subscription
		if sub.Readings != readings[sub.ID] {
			readings[sub.ID] = sub.Readings
			reading, err := a.Billing.Read(ctx, billing.AccountOf(account))
			if err != nil {
				return nil, err
			}
			if !account.Behind(reading) {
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
	return a.Store.ForgetSightings(ctx, reconciliationID)
}
