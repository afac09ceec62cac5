package activities

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// SubscriptionState is what a subscription's workflow needs to know after a read of Stripe.
type SubscriptionState struct {
	Plan   string        `json:"plan,omitempty"`
	Status domain.Status `json:"status"`
	// Next is the write that must be made to Stripe next, if any.
	Next       domain.StripeWrite `json:"next,omitempty"`
	Duplicates []string           `json:"duplicates,omitempty"`
	// LookAgainIn is the time until the subscription must be read again without a webhook, such as at
	// the end of a trial or while a Checkout is open. It is zero if there is no need.
	LookAgainIn time.Duration `json:"look_again_in,omitempty"`
	// Changes says what the read found to have happened, for operators.
	Changes []string `json:"changes,omitempty"`
}

var errStaleState = errors.New("the subscription changed while Stripe was being read")

// ReadStripe reads a subscription from Stripe and stores it. The same transaction appends the events,
// queues the mail to the owner and the members, and updates the open purchase.
func (a *Activities) ReadStripe(ctx context.Context, subscriptionID string) (state SubscriptionState, err error) {
	before, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil {
		return state, err
	}
	stripeState, err := a.readStripeState(ctx, before)
	if err != nil {
		return state, err
	}
	err = a.Store.Tx(ctx, func(tx *store.Store) error {
		account, err := tx.LockAccount(ctx, subscriptionID)
		if err != nil {
			return err
		}
		if account.Subscription.Revision != before.Subscription.Revision {
			return errStaleState
		}
		stored := account.Subscription
		if err := a.applyStripeState(ctx, tx, account, stripeState); err != nil {
			return err
		}
		if err := updatePurchase(ctx, tx, account, stripeState); err != nil {
			return err
		}
		terms := account.Terms()
		state = SubscriptionState{Plan: terms.Plan, Status: terms.Status, Next: account.NextWrite(stripeState), Duplicates: stripeState.Duplicates}
		state.Changes = account.Subscription.DescribeChanges(account.Program, &stored, account.Now)
		if next := account.NextCheckAt(); next != nil {
			state.LookAgainIn = next.Sub(account.Now)
		}
		return nil
	})
	return state, err
}

func (a *Activities) readStripeState(ctx context.Context, account *domain.BillingAccount) (domain.StripeState, error) {
	if account.Subscription.StripeCustomerID == "" {
		return domain.StripeState{BillingState: domain.BillingState{Status: domain.StatusNone}}, nil
	}
	if account.Subscription.Closing || account.Subscription.ExpireCheckouts {
		// Open Checkouts are expired before the read. Otherwise one could be paid after it, and its
		// subscription would outlive the closing.
		if err := a.Billing.ExpireCheckouts(ctx, billing.CustomerOf(account)); err != nil {
			return domain.StripeState{}, err
		}
	}
	state, err := a.Billing.ReadState(ctx, billing.CustomerOf(account))
	if domain.HasCode(err, domain.CustomerUnknown) {
		// Asking again would not help, and the work that needs no Stripe, such as ending a grant, must go on.
		return domain.StripeState{CustomerUnknown: true}, nil
	}
	return state, err
}

// applyStripeState stores Stripe's state and notifies everyone whom it concerns. The members' access is derived
// from this one row, so it changes for all of them when the transaction commits.
func (a *Activities) applyStripeState(ctx context.Context, tx *store.Store, account *domain.BillingAccount, stripeState domain.StripeState) error {
	sub := &account.Subscription
	before := *sub
	sub.ApplyStripeState(account.Program, stripeState, account.Now)
	if before.Change.EndedWithout(sub, account.Now) {
		if err := failChange(ctx, tx, account, before.Change, domain.Refuse(domain.SubscriptionExpired)); err != nil {
			return err
		}
	}
	notifications := sub.TakeNotifications(account.Program, account.Now)
	reminder, reminderFacts := account.TakeTrialReminder()
	excesses, duplicates, restrictions := account.TakeExcesses(), sub.TakeHostDuplicates(stripeState), sub.TakeRestrictions()
	if err := tx.SaveSubscription(ctx, sub); err != nil {
		return err
	}

	if notifications.Changed || !before.Equal(sub.BillingState) {
		if err := tx.AppendAccountEvent(ctx, domain.System, account, domain.EventSubscriptionUpdated, account.Terms().EventData()); err != nil {
			return err
		}
	}
	if err := a.reportToOperator(ctx, tx, account, &before, duplicates, restrictions); err != nil {
		return err
	}
	if err := notifyOwnerAndMembers(ctx, tx, account, notifications); err != nil {
		return err
	}
	if reminder != "" && len(account.Groups) > 0 {
		if err := remindOfTrialEnd(ctx, tx, account, reminder, reminderFacts); err != nil {
			return err
		}
	}
	return reportExcesses(ctx, tx, excesses)
}

// remindOfTrialEnd tells the owner, and the host, that a trial is about to end.
func remindOfTrialEnd(ctx context.Context, tx *store.Store, account *domain.BillingAccount, kind domain.NoticeKind, facts domain.NoticeFacts) error {
	data := domain.EventData{"plan": facts.Plan, "trial_ends_at": facts.Date, "needs_card": facts.NeedsCard}
	if err := tx.AppendAccountEvent(ctx, domain.System, account, domain.EventTrialEnding, data); err != nil {
		return err
	}
	return tx.EnqueueNotice(ctx, account.Scope(), kind, facts, account.Subscription.OwnerID)
}

// notifyOwnerAndMembers queues the billing mail to the owner. If access has changed, it also appends
// the event and queues the mail to the members.
func notifyOwnerAndMembers(ctx context.Context, tx *store.Store, account *domain.BillingAccount, notifications domain.Notifications) error {
	if len(account.Groups) == 0 {
		return nil
	}
	if notifications.Owner != "" {
		if err := tx.EnqueueNotice(ctx, account.Groups[0].Scope(), notifications.Owner, notifications.ForOwner, account.Subscription.OwnerID); err != nil {
			return err
		}
	}
	if !notifications.AccessChanged {
		return nil
	}
	notified := account.Subscription.Notified
	data := domain.EventData{"has_access": notified.GivesAccess, "plan": notified.Plan}
	if err := tx.AppendAccountEvent(ctx, domain.System, account, domain.EventAccessChanged, data); err != nil {
		return err
	}
	if notifications.Members == "" {
		return nil
	}
	for _, group := range account.Groups {
		members, err := tx.ListNonOwnerIDs(ctx, group.ID)
		if err != nil {
			return err
		}
		if err := tx.EnqueueNotice(ctx, group.Scope(), notifications.Members, notifications.ForMembers, members...); err != nil {
			return err
		}
	}
	return nil
}

// CancelInStripe cancels a subscription whose last group is closed, and invoices its pending charges.
func (a *Activities) CancelInStripe(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil {
		return err
	}
	return a.Billing.CancelSubscription(ctx, account.Subscription.StripeSubscriptionID, false)
}

// Duplicate identifies a second Stripe subscription that pays for the same groups as the first.
type Duplicate struct {
	SubscriptionID       string `json:"subscription_id"`
	StripeSubscriptionID string `json:"stripe_subscription_id"`
}

// CancelDuplicate cancels a second Stripe subscription and credits its unused time.
func (a *Activities) CancelDuplicate(ctx context.Context, d Duplicate) error {
	if err := a.Billing.CancelSubscription(ctx, d.StripeSubscriptionID, true); err != nil {
		return err
	}
	return a.idempotently(ctx, domain.Request{Op: "duplicate/" + d.StripeSubscriptionID}, func(tx *store.Store) error {
		account, err := tx.GetAccount(ctx, d.SubscriptionID)
		if err != nil {
			return err
		}
		return tx.AppendAccountEvent(ctx, domain.System, account, domain.EventDuplicateCanceled, domain.EventData{"stripe_subscription_id": d.StripeSubscriptionID})
	})
}

// FollowMembers sets the quantity of the per-member price in Stripe to the current number of billed
// members.
func (a *Activities) FollowMembers(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil {
		return err
	}
	change := account.MemberQuantityChange()
	updates := change.CountUpdates(account.Subscription.BillingState)
	key := fmt.Sprintf("%s/members/%d/%d", subscriptionID, account.Subscription.Revision, change.BilledMembers)
	if err := a.Billing.ApplyChange(ctx, key, billing.CustomerOf(account), change); err != nil {
		return err
	}
	return a.Store.Tx(ctx, func(tx *store.Store) error {
		account, err := tx.LockAccount(ctx, subscriptionID)
		if err != nil {
			return err
		}
		account.Subscription.RecordMemberWrite(account.Now, updates)
		return tx.SaveSubscription(ctx, &account.Subscription)
	})
}
