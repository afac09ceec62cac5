package api

import (
	"context"
	"net/http"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/transactions"
)

// SubscriptionPath names a subscription.
type SubscriptionPath struct {
	SubscriptionID string `path:"id" doc:"Seatshare's id of the subscription, as events and reconciliations give it."`
}

func (s *Server) customerRoutes() {
	handle(s, route{
		pattern: "DELETE /v1/subscriptions/{id}/customer", id: "detachCustomer", audience: adminOnly, status: http.StatusNoContent,
		summary: "Forget a Stripe customer who is billed nothing, so that the next Checkout creates a new one",
		refuses: codes{domain.AlreadySubscribed},
	}, s.detachCustomer)
}

func (s *Server) detachCustomer(ctx context.Context, c *call, in *SubscriptionPath) (*none, error) {
	account, err := s.Store.GetAccount(ctx, in.SubscriptionID)
	if err != nil {
		return nil, err
	}
	customerID := account.Subscription.StripeCustomerID
	if customerID == "" {
		return nil, nil // There is no customer to detach.
	}
	if err := s.releaseCustomer(ctx, account); err != nil && !domain.HasCode(err, domain.CustomerUnknown) {
		return nil, err
	}
	revision, err := transactions.DetachCustomer(ctx, s.Store, c.Actor, in.SubscriptionID, customerID)
	if err != nil {
		return nil, err
	}
	return nil, s.awaitRead(ctx, in.SubscriptionID, revision)
}

// releaseCustomer prepares for an account to lose its Stripe customer. It refuses if Stripe still bills
// that customer in the program. It expires their open Checkouts, because nothing would notice if one of
// them were paid later.
func (s *Server) releaseCustomer(ctx context.Context, account *domain.BillingAccount) error {
	ref := billing.CustomerOf(account)
	if err := s.Billing.ExpireCheckouts(ctx, ref); err != nil {
		return err
	}
	state, err := s.Billing.ReadState(ctx, ref)
	if err != nil {
		return err
	}
	return account.CheckDetach(state)
}
