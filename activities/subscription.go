package activities

import (
	"context"
	"errors"
	"fmt"
	"slices"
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
	// the end of a trial or a grant. It is zero if there is no need.
	LookAgainIn time.Duration `json:"look_again_in,omitempty"`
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
		if err := a.applyStripeState(ctx, tx, account, stripeState); err != nil {
			return err
		}
		if err := updatePurchase(ctx, tx, account, stripeState); err != nil {
			return err
		}
		terms := account.Subscription.Terms(account.Now)
		state = SubscriptionState{Plan: terms.Plan, Status: terms.Status, Next: account.NextWrite(stripeState), Duplicates: stripeState.Duplicates}
		if next := account.Subscription.NextCheckAt(account.Now); next != nil {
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
	if account.Subscription.Closing {
		// Open Checkouts are expired before the read. Otherwise one could be paid after it, and its
		// subscription would outlive the closing.
		if err := a.Billing.ExpireCheckouts(ctx, billing.CustomerOf(account)); err != nil {
			return domain.StripeState{}, err
		}
	}
	return a.Billing.ReadState(ctx, billing.CustomerOf(account))
}

// applyStripeState stores Stripe's state and notifies everyone whom it concerns. The members' access is derived
// from this one row, so it changes for all of them when the transaction commits.
func (a *Activities) applyStripeState(ctx context.Context, tx *store.Store, account *domain.BillingAccount, stripeState domain.StripeState) error {
	sub := &account.Subscription
	before, change := sub.BillingState, sub.Change
	sub.ApplyStripeState(account.Program, stripeState, account.Now)
	if change.EndedWithout(sub, account.Now) {
		if err := failChange(ctx, tx, account, change, domain.Refuse(domain.SubscriptionExpired)); err != nil {
			return err
		}
	}
	notifications := sub.TakeNotifications(account.Program, account.Now)
	if err := tx.SaveSubscription(ctx, sub); err != nil {
		return err
	}

	terms := sub.Terms(account.Now)
	if notifications.Changed || !before.Equal(sub.BillingState) {
		if err := tx.AppendAccountEvent(ctx, domain.System, account, domain.EventSubscriptionUpdated, terms.EventData()); err != nil {
			return err
		}
	}
	if len(sub.UnknownPrices) > 0 && !slices.Equal(before.UnknownPrices, sub.UnknownPrices) {
		a.Log.ErrorContext(ctx, "a subscription has prices that are not in the catalog; list them under stripe_prices",
			"subscription", sub.ID, "program", sub.Program, "prices", sub.UnknownPrices)
		if err := tx.AppendAccountEvent(ctx, domain.System, account, domain.EventUnknownPrice, domain.EventData{"prices": sub.UnknownPrices}); err != nil {
			return err
		}
	}
	if terms.GivesAccess && (notifications.AccessChanged || !before.Items.Equal(sub.Items)) {
		for _, over := range account.PoolsOverLimit(terms) {
			data := domain.EventData{"pool": over.Pool, "used": over.Used, "limit": over.Limit}
			if err := tx.AppendEvent(ctx, domain.System, over.Group.Scope(), domain.EventGroupOverLimit, data); err != nil {
				return err
			}
		}
	}
	return notifyOwnerAndMembers(ctx, tx, account, notifications)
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
	key := fmt.Sprintf("%s/members/%d/%d", subscriptionID, account.Subscription.Revision, change.BilledMembers)
	return a.Billing.ApplyChange(ctx, key, billing.CustomerOf(account), change)
}
