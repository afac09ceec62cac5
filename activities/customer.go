package activities

import (
	"context"

	"github.com/seatshare/seatshare/internal/billing"
)

// UpdateCustomer gives the Stripe customer the owner's current address, name and language, except where
// they have set their own in Stripe.
func (a *Activities) UpdateCustomer(ctx context.Context, subscriptionID string) error {
	// The former profiles are read before the current one. A change in between then leaves a row behind,
	// and is sent by the next run of this activity.
	former, ids, err := a.Store.ListFormerProfiles(ctx, subscriptionID)
	if err != nil {
		return err
	}
	account, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil {
		return err
	}
	owner, err := a.userOrZero(ctx, account.Subscription.OwnerID)
	if err != nil {
		return err
	}
	err = a.Billing.UpdateCustomer(ctx, billing.CustomerOf(account), former, *owner)
	if billing.IsPermanent(err) {
		// An address that Stripe will never take must not hold up the subscription's other work.
		a.Log.WarnContext(ctx, "Stripe refused a payer's new profile", "subscription", subscriptionID, "error", err)
	} else if err != nil {
		return err
	}
	return a.Store.DeleteFormerProfiles(ctx, ids)
}
