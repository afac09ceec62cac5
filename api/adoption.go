package api

import (
	"context"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/transactions"
)

// prepareAdoption reads from Stripe the customer that a new group adopts, and releases the owner's
// earlier customer if it replaces one.
func (s *Server) prepareAdoption(ctx context.Context, c *call, group *transactions.NewGroup) (err error) {
	group.StripeState, err = s.Billing.ReadState(ctx, billing.CustomerRef{Program: group.Program, CustomerID: group.CustomerID})
	if domain.HasCode(err, domain.CustomerUnknown) || group.StripeState.CustomerDeleted {
		return domain.Invalid("stripe_customer_id", domain.ReasonUnknownCustomer)
	}
	if err != nil {
		return err
	}
	account, err := s.Store.GetAccountByOwner(ctx, group.OwnerID, group.Program.Key)
	if domain.HasCode(err, domain.NotFound) {
		return nil
	}
	if err != nil {
		return err
	}
	if account.Subscription.StripeCustomerID == "" || account.Subscription.StripeCustomerID == group.CustomerID {
		return nil // No other customer is being replaced.
	}
	// Releasing the customer expires their Checkouts, which a refused request must not do.
	if err := transactions.CheckNewGroup(ctx, s.Store, c.Request, *group); err != nil {
		return err
	}
	return s.releaseCustomer(ctx, account)
}
