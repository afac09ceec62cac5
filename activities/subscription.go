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
	Next       domain.Step `json:"next,omitempty"`
	Duplicates []string    `json:"duplicates,omitempty"`
	// LookAgainIn is how long until a trial, a grace period, a grant or the subscription ends, or zero.
	LookAgainIn time.Duration `json:"look_again_in,omitempty"`
}

var errOvertaken = errors.New("the subscription changed while Stripe was being read")

// ReadStripe reads a subscription from Stripe and stores it, in one transaction with what follows
// from it: the events, the notices to the owner and the members, and the end of a purchase.
func (a *Activities) ReadStripe(ctx context.Context, subscriptionID string) (state SubscriptionState, err error) {
	before, err := a.Store.Account(ctx, subscriptionID)
	if err != nil {
		return state, err
	}
	reading, err := a.read(ctx, before)
	if err != nil {
		return state, err
	}
	err = a.Store.Tx(ctx, func(tx *store.Store) error {
		account, err := tx.LockAccount(ctx, subscriptionID)
		if err != nil {
			return err
		}
		if account.Subscription.Readings != before.Subscription.Readings {
			return errOvertaken
		}
		if err := a.cascade(ctx, tx, account, reading); err != nil {
			return err
		}
		if err := settlePurchase(ctx, tx, account, reading); err != nil {
			return err
		}
		terms := account.Subscription.Terms(account.Now)
		state = SubscriptionState{Plan: terms.Plan, Status: terms.Status, Next: account.NextStep(reading), Duplicates: reading.Duplicates}
		if next := account.Subscription.NextLook(account.Now); next != nil {
			state.LookAgainIn = next.Sub(account.Now)
		}
		return nil
	})
	return state, err
}

func (a *Activities) read(ctx context.Context, account *domain.Account) (domain.Reading, error) {
	if account.Subscription.StripeCustomerID == "" {
		return domain.Reading{Billing: domain.Billing{Status: domain.StatusNone}}, nil
	}
	if account.Subscription.Closing {
		// First, or a Checkout could be paid between this reading and the end of the closing.
		if err := a.Billing.ExpireCheckouts(ctx, billing.AccountOf(account)); err != nil {
			return domain.Reading{}, err
		}
	}
	return a.Billing.Read(ctx, billing.AccountOf(account))
}

// cascade stores a reading and tells everyone whom it concerns. Members' access is a join on this
// one row, so it changes for all of them at the commit.
func (a *Activities) cascade(ctx context.Context, tx *store.Store, account *domain.Account, reading domain.Reading) error {
	sub := &account.Subscription
	was, change := sub.Billing, sub.Change
	sub.Observe(account.Program, reading, account.Now)
	if change.Missed(sub, account.Now) {
		if err := failChange(ctx, tx, account, change, domain.Refuse(domain.SubscriptionExpired)); err != nil {
			return err
		}
	}
	news := sub.Announce(account.Program, account.Now)
	if err := tx.SaveSubscription(ctx, sub); err != nil {
		return err
	}

	terms := sub.Terms(account.Now)
	if news.Changed || !was.Equal(sub.Billing) {
		if err := tx.EmitToGroups(ctx, domain.System, account, domain.EventSubscriptionUpdated, terms.Data()); err != nil {
			return err
		}
	}
	if len(sub.UnknownPrices) > 0 && !slices.Equal(was.UnknownPrices, sub.UnknownPrices) {
		a.Log.ErrorContext(ctx, "a subscription has prices that are not in the catalog; list them under stripe_prices",
			"subscription", sub.ID, "program", sub.Program, "prices", sub.UnknownPrices)
		if err := tx.EmitToGroups(ctx, domain.System, account, domain.EventUnknownPrice, domain.Data{"prices": sub.UnknownPrices}); err != nil {
			return err
		}
	}
	if terms.Live && (news.AccessChanged || !was.Order.Equal(sub.Order)) {
		for _, over := range account.Overflows(terms) {
			data := domain.Data{"pool": over.Pool, "used": over.Used, "limit": over.Limit}
			if err := tx.Emit(ctx, domain.System, over.Group.Scope(), domain.EventGroupOverLimit, data); err != nil {
				return err
			}
		}
	}
	return tell(ctx, tx, account, news)
}

func tell(ctx context.Context, tx *store.Store, account *domain.Account, news domain.News) error {
	if len(account.Groups) == 0 {
		return nil
	}
	if news.Owner != "" {
		if err := tx.Notify(ctx, account.Groups[0].Scope(), news.Owner, news.ForOwner, account.Subscription.OwnerID); err != nil {
			return err
		}
	}
	if !news.AccessChanged {
		return nil
	}
	announced := account.Subscription.Announced
	data := domain.Data{"has_access": announced.Live, "plan": announced.Plan}
	if err := tx.EmitToGroups(ctx, domain.System, account, domain.EventAccessChanged, data); err != nil || news.Members == "" {
		return err
	}
	for _, group := range account.Groups {
		members, err := tx.Dependents(ctx, group.ID)
		if err != nil {
			return err
		}
		if err := tx.Notify(ctx, group.Scope(), news.Members, news.ForMembers, members...); err != nil {
			return err
		}
	}
	return nil
}

// CancelInStripe cancels a subscription whose last group is closed, invoicing what is pending.
func (a *Activities) CancelInStripe(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.Account(ctx, subscriptionID)
	if err != nil {
		return err
	}
	return a.Billing.Cancel(ctx, account.Subscription.StripeSubscriptionID, false)
}

// Duplicate is a second Stripe subscription for the same thing.
type Duplicate struct {
	SubscriptionID       string `json:"subscription_id"`
	StripeSubscriptionID string `json:"stripe_subscription_id"`
}

// CancelDuplicate cancels a second subscription and credits its unused time.
func (a *Activities) CancelDuplicate(ctx context.Context, d Duplicate) error {
	if err := a.Billing.Cancel(ctx, d.StripeSubscriptionID, true); err != nil {
		return err
	}
	return a.once(ctx, domain.Request{Op: "duplicate/" + d.StripeSubscriptionID}, func(tx *store.Store) error {
		account, err := tx.Account(ctx, d.SubscriptionID)
		if err != nil {
			return err
		}
		return tx.EmitToGroups(ctx, domain.System, account, domain.EventDuplicateCanceled, domain.Data{"stripe_subscription_id": d.StripeSubscriptionID})
	})
}

// FollowMembers sets the per-member quantity in Stripe to the members that there are now.
func (a *Activities) FollowMembers(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.Account(ctx, subscriptionID)
	if err != nil {
		return err
	}
	change := account.Following()
	key := fmt.Sprintf("%s/members/%d/%d", subscriptionID, account.Subscription.Readings, change.BilledMembers)
	return a.Billing.Apply(ctx, key, billing.AccountOf(account), change)
}
