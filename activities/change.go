package activities

import (
	"context"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// Change is a request to change the plan, to release add-ons, or to cancel or resume. Exactly one of Plan,
// Release and Renewal is set.
type Change struct {
	domain.Request
	GroupID string             `json:"group_id"`
	Plan    *domain.PlanChoice `json:"plan,omitempty"`
	Release *domain.SeatCount  `json:"release,omitempty"`
	Renewal *domain.Renewal    `json:"renewal,omitempty"`
}

// Check returns the change to make in Stripe, or the refusal of the request.
func (in Change) Check(snap *domain.Snapshot, account *domain.BillingAccount) (domain.Change, error) {
	switch {
	case in.Release != nil:
		return snap.CheckRelease(account, *in.Release)
	case in.Renewal != nil:
		return domain.Change{Items: account.Subscription.Items}, snap.CheckRenewal()
	}
	return snap.CheckPlanChange(account, *in.Plan)
}

// RequestChange checks a change and stores it on the subscription. From then on a crash cannot lose it,
// and the seats that it gives up can no longer be taken.
func (a *Activities) RequestChange(ctx context.Context, in Change) (Outcome, error) {
	return toOutcome(a.idempotently(ctx, in.Request, func(tx *store.Store) error {
		snap, account, err := tx.LockGroupAccount(ctx, in.GroupID, in.Actor)
		if err != nil {
			return err
		}
		change, err := in.Check(snap, account)
		if err != nil {
			return err
		}
		sub := &account.Subscription
		if sub.Change != nil {
			// An earlier change is still waiting for Stripe.
			return domain.Refuse(domain.Unavailable)
		}
		sub.Change = &domain.RequestedChange{Change: change, Renewal: in.Renewal, Release: in.Release, Request: in.Request}
		sub.Change.From = new(sub.Items)
		if err := tx.SaveSubscription(ctx, sub); err != nil {
			return err
		}
		event, data := domain.EventChangeRequested, domain.EventData{"change": change}
		if in.Renewal != nil {
			event, data = in.Renewal.Event(), in.Renewal.EventData()
		}
		if err := tx.AppendEvent(ctx, in.Actor, snap.Group.Scope(), event, data); err != nil {
			return err
		}
		return tx.EnqueueSubscriptionWake(ctx, snap.Group.Scope())
	}))
}

// sendChange asks Stripe for a requested change.
func (a *Activities) sendChange(ctx context.Context, ref billing.CustomerRef, change *domain.RequestedChange) error {
	key := change.Request.Op + "/change"
	switch renewal := change.Renewal; {
	case renewal == nil:
		return a.Billing.ApplyChange(ctx, key, ref, change.Change)
	case !renewal.Cancel:
		return a.Billing.Resume(ctx, key, ref)
	case renewal.SealedComment == "":
		return a.Billing.ScheduleCancellation(ctx, key, ref, renewal.Feedback)
	}
	comment, err := a.Keyring.Open(SealedComment, change.Renewal.SealedComment)
	if err != nil {
		// The secret that sealed the comment has been dropped. The cancellation matters more.
		a.Log.WarnContext(ctx, "a reason for cancelling cannot be read", "subscription", ref.SubscriptionID, "error", err)
	}
	return a.Billing.ScheduleCancellation(ctx, key, ref, string(comment))
}

// ApplyChange makes the subscription's requested change in Stripe, and records whether Stripe
// accepted or refused it.
func (a *Activities) ApplyChange(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil {
		return err
	}
	change := account.Subscription.Change
	if change == nil {
		return nil
	}
	if account.Subscription.Closing {
		return nil // The payer has closed their last group, and must not be charged for the change.
	}
	refusal, err := a.classifyStripeError(ctx, subscriptionID, a.sendChange(ctx, billing.CustomerOf(account), change))
	if err != nil {
		return err
	}
	if refusal != nil && refusal.Code == domain.SubscriptionExpired {
		// The subscription has ended in Stripe. An earlier attempt, whose response was lost, may have
		// made the change before that. Nothing is recorded here: the next ReadStripe sees the
		// subscription's last items, and fails the change if they do not include it.
		return nil
	}
	return a.Store.Tx(ctx, func(tx *store.Store) error {
		account, err := tx.LockAccount(ctx, subscriptionID)
		if err != nil {
			return err
		}
		sub := &account.Subscription
		if sub.Change == nil || sub.Change.Request.Op != change.Request.Op || sub.Change.Settled {
			return nil // Another attempt has recorded Stripe's response already.
		}
		sub.Change.Settled = true
		// The next state that is stored clears the change. A read of Stripe that began before the
		// change does not include it, and raising the revision makes that read start again.
		sub.Revision++
		if refusal != nil && refusal.Reason == domain.ReasonAuthentication {
			sub.UnpaidChange = &domain.UnpaidChange{Items: change.Items, Op: change.Request.Op, OpenedAt: account.Now}
		}
		if err := tx.SaveSubscription(ctx, sub); err != nil {
			return err
		}
		if refusal != nil {
			return failChange(ctx, tx, account, change, refusal)
		}
		return notifyOfRelease(ctx, tx, account, change)
	})
}

// failChange records that a change was refused. The refusal is stored in the request's idempotency
// record, where ChangeOutcome finds it.
func failChange(ctx context.Context, tx *store.Store, account *domain.BillingAccount, change *domain.RequestedChange, refusal *domain.Error) error {
	data := domain.EventData{"code": refusal.Code, "reason": refusal.Reason}
	if err := tx.AppendAccountEvent(ctx, change.Request.Actor, account, domain.EventChangeFailed, data); err != nil {
		return err
	}
	return tx.SetIdempotentResult(ctx, change.Request.Op, Outcome{Refusal: refusal})
}

// ChangeOutcome returns the result of a change that RequestChange has stored.
func (a *Activities) ChangeOutcome(ctx context.Context, in Change) (Outcome, error) {
	return in.Outcome(ctx, a.Store)
}

// Outcome returns the result of a change that RequestChange has stored. While the change is still
// waiting for Stripe, the result is the refusal unavailable.
func (in Change) Outcome(ctx context.Context, db *store.Store) (o Outcome, err error) {
	snap, err := db.GetSnapshot(ctx, in.GroupID, in.Actor)
	if err != nil {
		return o, err
	}
	if change := snap.Subscription.Change; change != nil && change.Request.Op == in.Op {
		return Outcome{Refusal: domain.Refuse(domain.Unavailable)}, nil
	}
	_, err = db.FindIdempotencyRecord(ctx, in.Op, &o)
	return o, err
}

// classifyStripeError returns a refusal if Stripe has rejected a request for good, and the error itself
// if the request is worth retrying. For a nil error both results are nil.
func (a *Activities) classifyStripeError(ctx context.Context, subscriptionID string, err error) (*domain.Error, error) {
	if refusal := domain.AsRefusal(err); refusal != nil {
		return refusal, nil
	}
	if billing.IsPermanent(err) {
		a.Log.ErrorContext(ctx, "Stripe refused a change", "subscription", subscriptionID, "error", err)
		return domain.RefuseBillingSetup(), nil
	}
	return nil, err
}
