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

// SubscriptionState is what a reading of Stripe left behind.
type SubscriptionState struct {
	Plan   string        `json:"plan,omitempty"`
	Status domain.Status `json:"status"`
	// Next is the write that Stripe is owed, if any.
	Next       domain.StripeWrite `json:"next,omitempty"`
	Duplicates []string           `json:"duplicates,omitempty"`
	// LookAgainIn is how long until a trial, a grace period, a grant or the subscription ends, or zero.
	LookAgainIn time.Duration `json:"look_again_in,omitempty"`
}

var errStaleState = errors.New("the subscription changed while Stripe was being read")

// ReadStripe reads a subscription from Stripe and stores it, in one transaction with what follows
// from it: the events, the notices to the owner and the members, and the end of a purchase.
func (a *Activities) ReadStripe(ctx context.Context, subscriptionID string) (state SubscriptionState, err error) {
	before, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil {
		return state, err
	}
	reading, err := a.readStripeState(ctx, before)
	if err != nil {
		return state, err
	}
	err = a.Store.Tx(ctx, func(tx *store.Store) error {
		account, err := tx.LockAccount(ctx, subscriptionID)
		if err != nil {
			return err
		}
		if account.Subscription.Version != before.Subscription.Version {
			return errStaleState
		}
		if err := a.cascade(ctx, tx, account, reading); err != nil {
			return err
		}
		if err := settlePurchase(ctx, tx, account, reading); err != nil {
			return err
		}
		terms := account.Subscription.Terms(account.Now)
		state = SubscriptionState{Plan: terms.Plan, Status: terms.Status, Next: account.NextWrite(reading), Duplicates: reading.Duplicates}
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
		// First, or a Checkout could be paid between this reading and the end of the closing.
		if err := a.Billing.ExpireCheckouts(ctx, billing.CustomerOf(account)); err != nil {
			return domain.StripeState{}, err
		}
	}
	return a.Billing.ReadState(ctx, billing.CustomerOf(account))
}

// cascade stores a reading and tells everyone whom it concerns. Members' access is a join on this
// one row, so it changes for all of them at the commit.
func (a *Activities) cascade(ctx context.Context, tx *store.Store, account *domain.BillingAccount, reading domain.StripeState) error {
	sub := &account.Subscription
	was, change := sub.BillingState, sub.Change
	sub.ApplyStripeState(account.Program, reading, account.Now)
	if change.EndedUnapplied(sub, account.Now) {
		if err := failChange(ctx, tx, account, change, domain.Refuse(domain.SubscriptionExpired)); err != nil {
			return err
		}
	}
	news := sub.TakeNotifications(account.Program, account.Now)
	if err := tx.SaveSubscription(ctx, sub); err != nil {
		return err
	}

	terms := sub.Terms(account.Now)
	if news.Changed || !was.Equal(sub.BillingState) {
		if err := tx.AppendAccountEvent(ctx, domain.System, account, domain.EventSubscriptionUpdated, terms.EventData()); err != nil {
			return err
		}
	}
	if len(sub.UnknownPrices) > 0 && !slices.Equal(was.UnknownPrices, sub.UnknownPrices) {
		a.Log.ErrorContext(ctx, "a subscription has prices that are not in the catalog; list them under stripe_prices",
			"subscription", sub.ID, "program", sub.Program, "prices", sub.UnknownPrices)
		if err := tx.AppendAccountEvent(ctx, domain.System, account, domain.EventUnknownPrice, domain.EventData{"prices": sub.UnknownPrices}); err != nil {
			return err
		}
	}
	if terms.GivesAccess && (news.AccessChanged || !was.Items.Equal(sub.Items)) {
		for _, over := range account.PoolsOverLimit(terms) {
			data := domain.EventData{"pool": over.Pool, "used": over.Used, "limit": over.Limit}
			if err := tx.AppendEvent(ctx, domain.System, over.Group.Scope(), domain.EventGroupOverLimit, data); err != nil {
				return err
			}
		}
	}
	return notifyOwnerAndMembers(ctx, tx, account, news)
}

func notifyOwnerAndMembers(ctx context.Context, tx *store.Store, account *domain.BillingAccount, news domain.Notifications) error {
	if len(account.Groups) == 0 {
		return nil
	}
	if news.Owner != "" {
		if err := tx.EnqueueNotice(ctx, account.Groups[0].Scope(), news.Owner, news.ForOwner, account.Subscription.OwnerID); err != nil {
			return err
		}
	}
	if !news.AccessChanged {
		return nil
	}
	announced := account.Subscription.Notified
	data := domain.EventData{"has_access": announced.GivesAccess, "plan": announced.Plan}
	if err := tx.AppendAccountEvent(ctx, domain.System, account, domain.EventAccessChanged, data); err != nil || news.Members == "" {
		return err
	}
	for _, group := range account.Groups {
		members, err := tx.ListNonOwnerIDs(ctx, group.ID)
		if err != nil {
			return err
		}
		if err := tx.EnqueueNotice(ctx, group.Scope(), news.Members, news.ForMembers, members...); err != nil {
			return err
		}
	}
	return nil
}

// CancelInStripe cancels a subscription whose last group is closed, invoicing what is pending.
func (a *Activities) CancelInStripe(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil {
		return err
	}
	return a.Billing.CancelSubscription(ctx, account.Subscription.StripeSubscriptionID, false)
}

// Duplicate is a second Stripe subscription for the same thing.
type Duplicate struct {
	SubscriptionID       string `json:"subscription_id"`
	StripeSubscriptionID string `json:"stripe_subscription_id"`
}

// CancelDuplicate cancels a second subscription and credits its unused time.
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

// FollowMembers sets the per-member quantity in Stripe to the members that there are now.
func (a *Activities) FollowMembers(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil {
		return err
	}
	change := account.MemberQuantityChange()
	key := fmt.Sprintf("%s/members/%d/%d", subscriptionID, account.Subscription.Version, change.BilledMembers)
	return a.Billing.ApplyChange(ctx, key, billing.CustomerOf(account), change)
}
