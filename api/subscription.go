package api

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/transactions"
)

// Subscription is the payer's plan and billing state. Its status, interval and dates are Stripe's while
// Stripe bills the payer, and otherwise those of a grant if there is one.
type Subscription struct {
	ID               string            `json:"id" doc:"Outlives cancelling and subscribing again."`
	Plan             *string           `json:"plan" doc:"The plan in force. With a grant beside a paid plan, it is the higher of the two."`
	PlanName         *string           `json:"plan_name"`
	BilledPlan       *string           `json:"billed_plan" doc:"The plan that Stripe bills, which plan changes apply to. Null while Stripe bills nothing." example:"pro"`
	BilledPlanName   *string           `json:"billed_plan_name" example:"Pro"`
	Status           domain.Status     `json:"status" enum:"none,trialing,active,past_due,suspended,canceled"`
	HasAccess        bool              `json:"has_access"`
	Interval         *catalog.Interval `json:"interval"`
	StartedAt        *time.Time        `json:"started_at"`
	CurrentPeriodEnd *time.Time        `json:"current_period_end"`
	EndsAt           *time.Time        `json:"ends_at" doc:"The scheduled cancellation or, once cancelled, when it ended."`
	TrialEndsAt      *time.Time        `json:"trial_ends_at"`
	GraceEndsAt      *time.Time        `json:"grace_ends_at"`
	AddOns           []AddOn           `json:"add_ons" nullable:"false" doc:"Those that are paid."`
	Granted          bool              `json:"granted" doc:"The plan in force comes from a grant."`
	Grant            *ActiveGrant      `json:"grant" doc:"The grant, while it lasts."`
	ExtraSeats       int               `json:"extra_seats" doc:"The grant's."`
	HadTrial         bool              `json:"had_trial" doc:"The payer has had their one trial, so Checkout gives none."`
	OpenPurchaseID   *string           `json:"open_purchase_id" doc:"The seat purchase that waits for its payment. No other can be made meanwhile." example:"pur_q6r7s2t3u4v5w6x7y2z3a4b5c6"`
	StripeCustomerID *string           `json:"stripe_customer_id"`
	CustomerUnknown  bool              `json:"customer_unknown" doc:"Stripe does not know that customer, so nothing can be billed until an operator detaches it."`
	AwaitingPayment  bool              `json:"awaiting_payment" doc:"A Checkout or an overdue invoice was opened in the last day, and Seatshare is watching for its payment."`
	DuplicateIDs     []string          `json:"duplicate_ids" nullable:"false" doc:"Further Stripe subscriptions that bill the payer in this program." example:"[]"`
	Notice           *string           `json:"notice" doc:"Says that a cancellation is scheduled, which a change of plan or seats does not lift." example:"The subscription is still set to end on March 15, 2030."`
}

// ActiveGrant is a grant that has not ended.
type ActiveGrant struct {
	_        struct{}   `nullable:"true"`
	Plan     string     `json:"plan" example:"pro"`
	PlanName *string    `json:"plan_name" example:"Pro"`
	EndsAt   *time.Time `json:"ends_at" doc:"Null if it has no end."`
}

// AddOn is a number of seats bought for a role.
type AddOn struct {
	Role     string `json:"role"`
	Quantity int    `json:"quantity"`
}

// NewCheckout asks for Stripe's payment page.
type NewCheckout struct {
	Plan     string           `json:"plan" example:"pro"`
	Interval catalog.Interval `json:"interval,omitempty" doc:"month or year. The default is the plan's shortest."`
	Return
}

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

// PlanChange asks for another plan or interval, or for a trial to end now.
type PlanChange struct {
	Plan     string           `json:"plan,omitempty" doc:"The default is the current one." example:"premium"`
	Interval catalog.Interval `json:"interval,omitempty" doc:"month or year. The default is the current one."`
	EndTrial bool             `json:"end_trial,omitempty"`
}

func (s *Server) subscriptionRoutes() {
	handle(s, route{pattern: "GET /v1/groups/{id}/subscription", id: "getSubscription", summary: "Read the subscription"}, s.getSubscription)
	handle(s, route{
		pattern: "POST /v1/groups/{id}/subscription/refresh", id: "refreshSubscription",
		summary: "Read the subscription from Stripe now, as when the payer returns from there",
	}, s.refreshSubscription)
	handle(s, route{
		pattern: "POST /v1/groups/{id}/checkout", id: "checkout", summary: "Open a Stripe Checkout",
		refuses: codes{domain.AlreadySubscribed, domain.SeatsInUse, domain.CustomerUnknown},
	}, s.checkout)
	handle(s, route{
		pattern: "POST /v1/groups/{id}/billing-portal", id: "openBillingPortal", summary: "Open Stripe's billing portal",
		refuses: codes{domain.InheritedSubscription, domain.SubscriptionRequired, domain.CustomerUnknown},
	}, s.openPortal)
	handle(s, route{
		pattern: "POST /v1/groups/{id}/plan-changes", id: "changePlan", summary: "Change the plan or the interval, or end a trial",
		refuses: billingCodes.with(domain.SeatsInUse, domain.PaymentFailed),
	}, s.changePlan)
}

func (s *Server) subscriptionView(c *call, snap *domain.Snapshot) *Subscription {
	terms, t := snap.Terms(), s.translator(c, "")
	view := &Subscription{
		ID: snap.Subscription.ID, Plan: orNull(terms.Plan), PlanName: planName(t, snap.Program, terms.Plan), HasAccess: terms.GivesAccess,
		AddOns: []AddOn{}, Granted: terms.FromGrant, ExtraSeats: terms.Allowance.ExtraSeats(), HadTrial: snap.Subscription.HadTrial,
		StripeCustomerID: orNull(snap.Subscription.StripeCustomerID), CustomerUnknown: snap.Subscription.CustomerUnknown,
		Notice: s.endingNotice(c, snap),
	}
	shown := terms.Standing
	if terms.Billed.Status.Running() {
		shown, view.BilledPlan, view.BilledPlanName = terms.Billed, orNull(terms.Billed.Plan), planName(t, snap.Program, terms.Billed.Plan)
	}
	view.Status, view.Interval, view.StartedAt, view.CurrentPeriodEnd = shown.Status, orNull(shown.Interval), utc(shown.StartedAt), utc(shown.CurrentPeriodEnd)
	view.EndsAt, view.TrialEndsAt, view.GraceEndsAt = utc(shown.EndsAt), utc(shown.TrialEndsAt), utc(shown.GraceEndsAt)
	for _, role := range snap.Program.Roles {
		if quantity := shown.AddOns[role.Key]; quantity > 0 {
			view.AddOns = append(view.AddOns, AddOn{Role: role.Key, Quantity: quantity})
		}
	}
	if grant := snap.Subscription.Grant; terms.Granted.GivesAccess {
		view.Grant = &ActiveGrant{Plan: grant.Plan, PlanName: planName(t, snap.Program, grant.Plan), EndsAt: utc(grant.End())}
	}
	return view
}

// endingNotice returns the sentence that reminds the payer of a scheduled cancellation, or nil if there
// is none.
func (s *Server) endingNotice(c *call, snap *domain.Snapshot) *string {
	end := snap.Terms().ScheduledEnd()
	if end == nil {
		return nil
	}
	t := s.translator(c, snap.Program.Key)
	return new(t.T("subscription.still_ends", locale.Args{"Date": t.Date(*end)}))
}

// readSubscription reads the subscription again instead of using c.group, so that it includes the
// effect of this request.
func (s *Server) readSubscription(ctx context.Context, c *call) (*Subscription, error) {
	snap, account, err := s.Store.GetGroupAccount(ctx, c.group.Group.ID, c.Actor)
	if err != nil {
		return nil, err
	}
	view := s.subscriptionView(c, snap)
	view.AwaitingPayment = account.Subscription.AwaitsPayment(account.Now)
	view.DuplicateIDs = append([]string{}, account.Subscription.Reported.Duplicates...)
	if account.Purchase != nil {
		view.OpenPurchaseID = &account.Purchase.ID
	}
	return view, nil
}

func (s *Server) getSubscription(ctx context.Context, c *call, _ *GroupPath) (*Subscription, error) {
	if err := c.group.RequireManager(); err != nil {
		return nil, err
	}
	return s.readSubscription(ctx, c)
}

func (s *Server) refreshSubscription(ctx context.Context, c *call, _ *GroupPath) (*Subscription, error) {
	if err := c.group.RequireManager(); err != nil {
		return nil, err
	}
	account, err := s.Store.GetAccount(ctx, c.group.Subscription.ID)
	if err != nil {
		return nil, err
	}
	if err := s.readStripeNow(ctx, account); err != nil {
		return nil, err
	}
	return s.readSubscription(ctx, c)
}

// readStripeNow wakes an account's workflow and waits until it has read Stripe.
func (s *Server) readStripeNow(ctx context.Context, account *domain.BillingAccount) error {
	if err := s.Store.EnqueueSubscriptionWake(ctx, account.Scope()); err != nil {
		return err
	}
	return s.awaitRead(ctx, account.Subscription.ID, account.Subscription.Revision)
}

// awaitRead waits until a subscription's workflow has read Stripe, which raises the given revision. It
// waits only briefly, because a payer's page should not hang during an outage.
func (s *Server) awaitRead(ctx context.Context, subscriptionID string, revision int64) error {
	const longestWait = 5 * time.Second
	return poll(ctx, min(s.Workflows.Wait, longestWait), func() (bool, error) {
		current, err := s.Store.GetSubscriptionRevision(ctx, subscriptionID)
		return current > revision, err
	})
}

// precheckCheckout returns the refusal of a Checkout, if there is one. If the refusal rests on Stripe's last
// state, it has Stripe read again first, in case a webhook was lost or the Stripe key has been corrected.
func (s *Server) precheckCheckout(ctx context.Context, c *call, choice domain.PlanChoice) error {
	account, err := s.Store.GetAccount(ctx, c.group.Subscription.ID)
	if err != nil {
		return err
	}
	_, _, err = c.group.CheckCheckout(account, choice)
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
	_, _, err = snap.CheckCheckout(account, choice)
	return err
}

func (s *Server) checkout(ctx context.Context, c *call, in *groupInput[NewCheckout]) (*Checkout, error) {
	choice := domain.PlanChoice{Plan: in.Body.Plan, Interval: in.Body.Interval}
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

func (s *Server) changePlan(ctx context.Context, c *call, in *groupInput[PlanChange]) (*Subscription, error) {
	return s.changeSubscription(ctx, c, activities.Change{Plan: new(domain.PlanChoice(in.Body))})
}

// changeSubscription changes the plan or releases seats, and returns once Stripe has made the change.
func (s *Server) changeSubscription(ctx context.Context, c *call, change activities.Change) (*Subscription, error) {
	change.Request, change.GroupID = c.Request, c.group.Group.ID
	account, err := s.Store.GetAccount(ctx, c.group.Subscription.ID)
	if err != nil {
		return nil, err
	}
	_, err = change.Check(c.group, account)
	if err := s.refuseUnlessRepeat(ctx, c, err); err != nil {
		return nil, err
	}
	if err := s.makeChange(ctx, c, change); err != nil {
		return nil, err
	}
	return s.readSubscription(ctx, c)
}

// makeChange sends a change to the workflow. A repeat of a change that has finished is answered from
// its idempotency record instead. In the workflow the repeat would wait behind the attempts that timed
// out, and on a busy system every repeat would time out too.
func (s *Server) makeChange(ctx context.Context, c *call, change activities.Change) error {
	recorded, err := s.Store.FindIdempotencyRecord(ctx, c.Op, nil)
	if err != nil {
		return err
	}
	if recorded {
		outcome, err := change.Outcome(ctx, s.Store)
		if err != nil {
			return err
		}
		if !domain.HasCode(outcome.Err(), domain.Unavailable) {
			return outcome.Err()
		}
	}
	return s.Workflows.Change(ctx, c.group.Group.Scope(), change)
}
