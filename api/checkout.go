package api

import (
	"context"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/transactions"
)

// NewCheckout asks for Stripe's payment page.
type NewCheckout struct {
	Plan     string           `json:"plan" example:"pro"`
	Interval catalog.Interval `json:"interval,omitempty" doc:"month or year. The default is the plan's shortest."`
	AddOns   *AddOnCounts     `json:"add_ons,omitempty" doc:"The seats to buy with the plan, by role. The default is those that the members need." example:"{\"member\":10}"`
	Return
}

// AddOnCounts holds a number of add-ons for each role.
type AddOnCounts = map[string]int

// Return says where Stripe's page sends the payer afterwards.
type Return struct {
	ReturnTo string `json:"return_to,omitempty" doc:"A URL on an allowed origin. The default is the hosted subscription page."`
}

// Checkout is Stripe's payment page.
type Checkout struct {
	URL string `json:"url" example:"https://checkout.stripe.com/c/pay/example"`
}

// Portal is Stripe's billing portal.
type Portal struct {
	URL        string `json:"url" example:"https://billing.stripe.com/p/session/example"`
	HasMembers bool   `json:"has_members" doc:"Others would lose access by a cancellation, so warn first."`
}

// precheckCheckout returns the refusal of a Checkout, if there is one. If the refusal rests on Stripe's last
// state, it has Stripe read again first, in case a webhook was lost or the Stripe key has been corrected.
func (s *Server) precheckCheckout(ctx context.Context, c *call, choice domain.PlanChoice) error {
	account, err := s.Store.GetAccount(ctx, c.group.Subscription.ID)
	if err != nil {
		return err
	}
	_, _, err = c.group.CheckCheckout(account, choice, s.Limits)
	if mayBeStale := domain.HasCode(err, domain.AlreadySubscribed) || domain.HasCode(err, domain.CustomerUnknown); !mayBeStale {
		return err
	}
	if err := s.readStripeNow(ctx, account); err != nil {
		return err
	}
	snap, account, err := s.Store.GetGroupAccount(ctx, c.group.Group.ID, c.Actor)
	if err != nil {
		return err
	}
	_, _, err = snap.CheckCheckout(account, choice, s.Limits)
	return err
}

func (s *Server) checkout(ctx context.Context, c *call, in *groupInput[NewCheckout]) (*Checkout, error) {
	choice := domain.PlanChoice{Plan: in.Body.Plan, Interval: in.Body.Interval, AddOns: in.Body.AddOns}
	if err := s.precheckCheckout(ctx, c, choice); err != nil {
		return nil, err
	}
	returnURL, err := s.ReturnURL(in.Body.ReturnTo, subscriptionPage(in.GroupID))
	if err != nil {
		return nil, err
	}
	sealed, err := s.Workflows.Checkout(ctx, c.group.Group.Scope(), activities.Checkout{
		Request: c.Request, GroupID: in.GroupID, Choice: choice, Locale: c.language,
		SealedReturnURL: s.Keyring.Seal(activities.SealedURL, []byte(returnURL)),
	})
	if err != nil {
		return nil, err
	}
	url, err := s.Keyring.Open(activities.SealedURL, sealed)
	return &Checkout{URL: string(url)}, err
}

// openPortal calls Stripe without a workflow. Creating a portal link changes nothing, so there is
// nothing that a crash could lose.
func (s *Server) openPortal(ctx context.Context, c *call, in *groupInput[*Return]) (*Portal, error) {
	ownerMemberships, err := s.Store.GetOtherMemberships(ctx, c.group.Program, c.group.Group.OwnerID)
	if err != nil {
		return nil, err
	}
	if err := c.group.CheckPortal(ownerMemberships); err != nil {
		return nil, err
	}
	if in.Body == nil {
		in.Body = &Return{}
	}
	returnURL, err := s.ReturnURL(in.Body.ReturnTo, subscriptionPage(in.GroupID))
	if err != nil {
		return nil, err
	}
	account, err := s.Store.GetAccount(ctx, c.group.Subscription.ID)
	if err != nil {
		return nil, err
	}
	portal := &Portal{}
	for _, group := range account.Groups {
		portal.HasMembers = portal.HasMembers || group.Size() > 1
	}
	if portal.URL, err = s.Billing.CreatePortalURL(ctx, billing.CustomerOf(account), returnURL, c.language); err != nil {
		return nil, err
	}
	if !account.Subscription.Status.Unpaid() {
		return portal, nil
	}
	return portal, s.Store.Tx(ctx, func(tx *store.Store) error { return transactions.WatchForPayment(ctx, tx, account.Subscription.ID) })
}
