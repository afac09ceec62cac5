package activities

import (
	"cmp"
	"context"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/transactions"
)

// Checkout is a request for a Stripe Checkout page.
type Checkout struct {
	domain.Request
	GroupID string            `json:"group_id"`
	Choice  domain.PlanChoice `json:"choice"`
	Locale  string            `json:"locale,omitempty"`
	// SealedReturnURL is the sealed URL to which Stripe sends the payer afterwards.
	SealedReturnURL string `json:"sealed_return_url"`
}

// CheckoutOutcome holds the URL of the Checkout page. It is sealed because anyone who has it can use
// the page.
type CheckoutOutcome struct {
	Outcome
	SealedURL string `json:"sealed_url,omitempty"`
}

// StartCheckout opens a Checkout, creating the Stripe customer if there is none.
func (a *Activities) StartCheckout(ctx context.Context, in Checkout) (CheckoutOutcome, error) {
	url, err := a.startCheckout(ctx, in)
	if refusal := billing.AsSetupRefusal(err); refusal != nil {
		a.Log.ErrorContext(ctx, "a Checkout cannot be opened", "group", in.GroupID, "error", err)
		err = refusal
	}
	if err != nil {
		o, err := toOutcome(err)
		return CheckoutOutcome{Outcome: o}, err
	}
	return CheckoutOutcome{SealedURL: a.Keyring.Seal(SealedURL, []byte(url))}, nil
}

func (a *Activities) startCheckout(ctx context.Context, in Checkout) (string, error) {
	returnURL, err := a.Keyring.Open(SealedURL, in.SealedReturnURL)
	if err != nil {
		return "", err
	}
	snap, account, err := a.Store.GetGroupAccount(ctx, in.GroupID, in.Actor)
	if err != nil {
		return "", err
	}
	items, trial, err := snap.CheckCheckout(account, in.Choice, a.Limits)
	if err != nil {
		return "", err
	}
	if err := a.ensureCustomer(ctx, in.Request, account); err != nil {
		return "", err
	}
	mayHaveOtherTrials := trial && account.Subscription.PerGroup
	if mayHaveOtherTrials {
		if err := transactions.OfferTrial(ctx, a.Store, account.Subscription.ID); err != nil {
			return "", err
		}
	}
	url, err := a.Billing.CreateCheckout(ctx, in.Op+"/checkout", billing.CustomerOf(account), billing.CheckoutParams{
		Items: items, Trial: trial, ReturnURL: string(returnURL), Locale: in.Locale,
	})
	if err != nil {
		return "", err
	}
	if mayHaveOtherTrials {
		if err := a.withdrawOtherTrials(ctx, account); err != nil {
			return "", err
		}
	}
	return url, a.idempotently(ctx, in.Request, func(tx *store.Store) error {
		if err := transactions.WatchForPayment(ctx, tx, account.Subscription.ID); err != nil {
			return err
		}
		data := domain.EventData{"plan": items.Plan, "interval": items.Interval, "add_ons": items.AddOns, "trial": trial}
		return tx.AppendEvent(ctx, in.Actor, snap.Group.Scope(), domain.EventCheckoutStarted, data)
	})
}

// withdrawOtherTrials expires the Checkouts that would start a trial for the owner's other groups, because a
// person gets one trial in a program. It runs after the account's own Checkout is created, so that of two
// concurrent requests at least one sees the other. If another trial has just started, the account's own
// Checkout is expired and the request is refused. Its repeat finds that trial, and sells the plan without one.
func (a *Activities) withdrawOtherTrials(ctx context.Context, account *domain.BillingAccount) error {
	ids, err := a.Store.ListTrialSubscriptionIDs(ctx, account.Subscription.OwnerID, account.Program.Key)
	if err != nil {
		return err
	}
	accounts, err := a.Store.ListAccounts(ctx, ids)
	if err != nil {
		return err
	}
	for _, other := range accounts {
		if other.Subscription.ID == account.Subscription.ID {
			continue
		}
		started := other.Subscription.HadTrial
		if !started {
			if started, err = a.Billing.ExpireTrialCheckouts(ctx, billing.CustomerOf(other)); err != nil {
				return err
			}
		}
		if started {
			return cmp.Or(a.Billing.ExpireCheckouts(ctx, billing.CustomerOf(account)), error(domain.Refuse(domain.Unavailable)))
		}
	}
	return nil
}

// ensureCustomer creates and stores the Stripe customer if the subscription has none. This happens
// before anything can be paid, so that the customer's first webhook can be matched to the subscription.
func (a *Activities) ensureCustomer(ctx context.Context, req domain.Request, account *domain.BillingAccount) error {
	sub := &account.Subscription
	if sub.StripeCustomerID != "" {
		return nil
	}
	owner, err := a.Store.GetUser(ctx, sub.OwnerID)
	if err != nil {
		return err
	}
	customerID, err := a.Billing.CreateCustomer(ctx, req.Op+"/customer", sub.ID, *owner)
	if err != nil {
		return err
	}
	return a.Store.Tx(ctx, func(tx *store.Store) error {
		locked, err := tx.LockAccount(ctx, sub.ID)
		if err != nil {
			return err
		}
		*sub = locked.Subscription
		if sub.StripeCustomerID != "" {
			return nil // Another request stored a customer first.
		}
		sub.StripeCustomerID = customerID
		return tx.SaveSubscription(ctx, sub)
	})
}
