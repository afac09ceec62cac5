package api

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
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
	OnDefaultPlan    bool              `json:"on_default_plan" doc:"The plan in force is the program's free one, because neither Stripe nor a grant gives access."`
	NeedsCard        bool              `json:"needs_card" doc:"Stripe has no payment method for the next invoice, as in a trial without a card or after a transfer. The billing portal takes one."`
	PendingChange    *PendingChange    `json:"pending_change" doc:"The downgrade that takes effect at the renewal. Choosing the current plan takes it back."`
	Grant            *ActiveGrant      `json:"grant" doc:"The grant, while it lasts."`
	GroupCount       *int              `json:"group_count" doc:"How many open groups share it. Null for anyone but the owner and an admin key." example:"1"`
	ExtraSeats       int               `json:"extra_seats" doc:"The grant's."`
	HadTrial         bool              `json:"had_trial" doc:"The payer has had their one trial, so Checkout gives none."`
	OpenPurchaseID   *string           `json:"open_purchase_id" doc:"The seat purchase that waits for its payment. No other can be made meanwhile." example:"pur_q6r7s2t3u4v5w6x7y2z3a4b5c6"`
	StripeCustomerID *string           `json:"stripe_customer_id"`
	CustomerUnknown  bool              `json:"customer_unknown" doc:"Stripe does not know that customer, so nothing can be billed until an operator detaches it."`
	AwaitingPayment  bool              `json:"awaiting_payment" doc:"A Checkout, a plan change or an overdue invoice was opened in the last day, and Seatshare is watching for its payment."`
	DuplicateIDs     []string          `json:"duplicate_ids" nullable:"false" doc:"Further Stripe subscriptions that bill the payer in this program." example:"[]"`
	UnpaidChange     *UnpaidChange     `json:"unpaid_change" doc:"The change of plan that waits for 3-D Secure. It applies once it is paid, and any other change to the bill withdraws it."`
	Restrictions     []Restriction     `json:"restrictions" nullable:"false" doc:"What keeps some billing actions from working on a subscription that was set up in Stripe."`
	Notice           *string           `json:"notice" doc:"Says that a cancellation is scheduled, which a change of plan or seats does not lift." example:"The subscription is still set to end on March 15, 2030."`
}

// ActiveGrant is a grant that has not ended.
type ActiveGrant struct {
	_        struct{}   `nullable:"true"`
	Plan     string     `json:"plan" example:"pro"`
	PlanName *string    `json:"plan_name" example:"Pro"`
	EndsAt   *time.Time `json:"ends_at" doc:"Null if it has no end."`
}

// PendingChange is a downgrade that waits for the end of the period which was paid for.
type PendingChange struct {
	_           struct{}          `nullable:"true"`
	Plan        string            `json:"plan" example:"pro"`
	PlanName    *string           `json:"plan_name" example:"Pro"`
	Interval    *catalog.Interval `json:"interval" example:"month"`
	EffectiveAt *time.Time        `json:"effective_at"`
}

// UnpaidChange is a change of plan whose payment the payer has yet to confirm with their bank.
type UnpaidChange struct {
	_          struct{}          `nullable:"true"`
	Plan       string            `json:"plan" example:"premium"`
	PlanName   *string           `json:"plan_name" example:"Premium"`
	Interval   *catalog.Interval `json:"interval" example:"year"`
	PaymentURL *string           `json:"payment_url" doc:"Stripe's page. Null for a manager who may not change the plan." example:"https://invoice.stripe.com/i/example"`
}

// Restriction is something about a subscription that keeps some billing actions from working on it.
type Restriction struct {
	Reason string `json:"reason" doc:"schedule, paused_collection, invoiced, bank_debit, currency, interval, plan_quantity or mixed_plans. More may be added." example:"invoiced"`
	Detail string `json:"detail" doc:"In the caller's language, and fit to show." example:"This subscription is paid by invoice, so seats cannot be bought here."`
}

// AddOn is a number of seats bought for a role.
type AddOn struct {
	Role     string `json:"role"`
	Quantity int    `json:"quantity"`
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
		refuses: billingCodes.with(domain.SeatsInUse, domain.SeatsChanged, domain.PaymentFailed),
	}, s.changePlan)
	renewalCodes := codes{domain.SubscriptionRequired, domain.SubscriptionExpired, domain.TrialExpired, domain.CustomerUnknown, domain.UnsupportedSubscription}
	handle(s, route{
		pattern: "POST /v1/groups/{id}/subscription/cancel", id: "cancelSubscription", refuses: renewalCodes,
		summary: "Cancel the subscription at the end of its period",
	}, s.cancelSubscription)
	handle(s, route{
		pattern: "POST /v1/groups/{id}/subscription/resume", id: "resumeSubscription", refuses: renewalCodes,
		summary: "Take back a scheduled cancellation",
	}, s.resumeSubscription)
}

func (s *Server) subscriptionView(c *call, snap *domain.Snapshot) *Subscription {
	terms, t := snap.Terms(), s.translator(c, "")
	view := &Subscription{
		ID: snap.Subscription.ID, Plan: orNull(terms.Plan), PlanName: planName(t, snap.Program, terms.Plan), HasAccess: terms.GivesAccess,
		AddOns: []AddOn{}, Granted: terms.FromGrant, ExtraSeats: terms.Allowance.ExtraSeats(),
		OnDefaultPlan: terms.OnDefaultPlan, NeedsCard: terms.Billed.NeedsCard && terms.Billed.Status.Running(),
		StripeCustomerID: orNull(snap.Subscription.StripeCustomerID), CustomerUnknown: snap.Subscription.CustomerUnknown,
		Restrictions: s.restrictionViews(c, snap), Notice: s.endingNotice(c, snap),
	}
	shown := terms.Standing
	if terms.Billed.Status.Running() {
		shown, view.BilledPlan, view.BilledPlanName = terms.Billed, orNull(terms.Billed.Plan), planName(t, snap.Program, terms.Billed.Plan)
	}
	if terms.OnDefaultPlan && !terms.Billed.Status.Running() {
		shown.EndsAt = terms.Billed.EndsAt
	}
	if next := terms.Billed.Downgrade(); next != nil {
		view.PendingChange = &PendingChange{
			Plan: next.Plan, PlanName: planName(t, snap.Program, next.Plan), Interval: orNull(next.Interval), EffectiveAt: utc(terms.Billed.CurrentPeriodEnd),
		}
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

func (s *Server) restrictionViews(c *call, snap *domain.Snapshot) []Restriction {
	views := []Restriction{}
	for _, r := range snap.Subscription.Restrictions {
		views = append(views, Restriction{Reason: string(r), Detail: s.translator(c, snap.Program.Key).Error(r.Refusal())})
	}
	return views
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
	view.HadTrial, view.AwaitingPayment = account.HadTrial(), account.Subscription.AwaitsPayment(account.Now)
	view.DuplicateIDs = append([]string{}, account.Subscription.Reported.Duplicates...)
	if snap.Owns() {
		view.GroupCount = new(len(account.Groups))
	}
	if account.Purchase != nil {
		view.OpenPurchaseID = &account.Purchase.ID
	}
	if unpaid := account.Subscription.UnpaidChange; unpaid != nil {
		view.UnpaidChange = &UnpaidChange{Plan: unpaid.Plan, PlanName: planName(s.translator(c, ""), snap.Program, unpaid.Plan), Interval: orNull(unpaid.Interval)}
		if snap.RequireBillingRights() == nil {
			view.UnpaidChange.PaymentURL = orNull(unpaid.PaymentURL)
		}
	}
	return view, nil
}

func (s *Server) getSubscription(ctx context.Context, c *call, _ *GroupPath) (*Subscription, error) {
	if err := c.group.RequireManagerOrBilling(); err != nil {
		return nil, err
	}
	return s.readSubscription(ctx, c)
}

func (s *Server) refreshSubscription(ctx context.Context, c *call, _ *GroupPath) (*Subscription, error) {
	if err := c.group.RequireManagerOrBilling(); err != nil {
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

// getAccountToBill returns the group's account for a billing action, after refreshRestrictions.
func (s *Server) getAccountToBill(ctx context.Context, c *call) (*domain.BillingAccount, error) {
	if err := s.refreshRestrictions(ctx, c); err != nil {
		return nil, err
	}
	return s.Store.GetAccount(ctx, c.group.Subscription.ID)
}

// refreshRestrictions has Stripe read again, and updates c.group, if the subscription has a restriction.
// The payer may have just lifted it in a way that sends no webhook, such as by saving a card.
func (s *Server) refreshRestrictions(ctx context.Context, c *call) error {
	if !c.group.Manages() && !c.group.HasBillingRights() {
		return nil
	}
	// The first read may have begun before the payer acted. The second cannot have.
	for reads := 0; reads < 2 && len(c.group.Subscription.Restrictions) > 0; reads++ {
		account, err := s.Store.GetAccount(ctx, c.group.Subscription.ID)
		if err != nil {
			return err
		}
		if err := s.readStripeNow(ctx, account); err != nil {
			return err
		}
		snap, err := s.Store.GetSnapshot(ctx, c.group.Group.ID, c.Actor)
		if err != nil {
			return err
		}
		c.group = snap
	}
	return nil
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
