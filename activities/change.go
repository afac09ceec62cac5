package activities

import (
	"cmp"
	"context"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// Change asks for another plan, or to release add-ons.
type Change struct {
	domain.Request
	GroupID string             `json:"group_id"`
	Plan    *domain.PlanChoice `json:"plan,omitempty"`
	Release *domain.SeatCount  `json:"release,omitempty"`
}

// Check decides on the change.
func (in Change) Check(snap *domain.Snapshot, account *domain.BillingAccount) (domain.Change, error) {
	if in.Release != nil {
		return snap.CheckRelease(account, *in.Release)
	}
	return snap.CheckPlanChange(account, *in.Plan)
}

// RequestChange decides on a change and writes it on the subscription. From then on the seats that
// it gives up are not handed out, and no crash loses it.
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
			return domain.Refuse(domain.Unavailable) // Stripe has yet to answer an earlier one
		}
		sub.Change = &domain.RequestedChange{Change: change, Request: in.Request}
		if err := tx.SaveSubscription(ctx, sub); err != nil {
			return err
		}
		if err := tx.AppendEvent(ctx, in.Actor, snap.Group.Scope(), domain.EventChangeRequested, domain.EventData{"change": change}); err != nil {
			return err
		}
		return tx.EnqueueSubscriptionWake(ctx, snap.Group.Scope())
	}))
}

// ApplyChange makes the requested change in Stripe, and records Stripe's answer.
func (a *Activities) ApplyChange(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil || account.Subscription.Change == nil || account.Subscription.Closing {
		return err // nobody pays for a change to what they have closed
	}
	change := account.Subscription.Change
	refusal, err := a.classifyStripeError(ctx, subscriptionID, a.Billing.ApplyChange(ctx, change.Request.Op+"/change", billing.CustomerOf(account), change.Change))
	if err != nil || (refusal != nil && refusal.Code == domain.SubscriptionExpired) {
		return err // of a subscription that has ended, the next reading tells whether an earlier try came first
	}
	return a.Store.Tx(ctx, func(tx *store.Store) error {
		account, err := tx.LockAccount(ctx, subscriptionID)
		if err != nil {
			return err
		}
		sub := &account.Subscription
		if sub.Change == nil || sub.Change.Request.Op != change.Request.Op || sub.Change.Applied {
			return nil
		}
		sub.Change.Applied = true
		sub.Version++ // a reading begun before the change must not clear it
		if err := tx.SaveSubscription(ctx, sub); err != nil || refusal == nil {
			return err
		}
		return failChange(ctx, tx, account, change, refusal)
	})
}

// failChange puts a refusal on the request's receipt, where ChangeOutcome finds it.
func failChange(ctx context.Context, tx *store.Store, account *domain.BillingAccount, change *domain.RequestedChange, refusal *domain.Error) error {
	if err := tx.AppendAccountEvent(ctx, change.Request.Actor, account, domain.EventChangeFailed, domain.EventData{"code": refusal.Code}); err != nil {
		return err
	}
	return tx.SetIdempotentResult(ctx, change.Request.Op, Outcome{Refusal: refusal})
}

// ChangeOutcome says how a requested change ended.
func (a *Activities) ChangeOutcome(ctx context.Context, in Change) (Outcome, error) {
	return in.Outcome(ctx, a.Store)
}

// Outcome says how the change ended, once it has been recorded. One that is still on its way is unavailable.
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

// classifyStripeError tells Stripe's final no from a fault that is worth retrying.
func (a *Activities) classifyStripeError(ctx context.Context, subscriptionID string, err error) (*domain.Error, error) {
	if refusal := domain.AsRefusal(err); refusal != nil {
		return refusal, nil
	}
	if err != nil && billing.IsPermanent(err) {
		a.Log.ErrorContext(ctx, "Stripe refused a change", "subscription", subscriptionID, "error", err)
		return cmp.Or(billing.AsSetupRefusal(err), domain.Refuse(domain.PaymentFailed).Because(domain.ReasonRefused)), nil
	}
	return nil, err
}
