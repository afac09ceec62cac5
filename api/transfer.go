package api

import (
	"context"
	"net/http"
	"time"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/workflows"
)

// Transfer is an offer of a group to one of its members.
type Transfer struct {
	ID                string                `json:"id" example:"trf_g2h3i4j5k6l7m2n3o4p5q6r7s2"`
	GroupID           string                `json:"group_id"`
	Status            domain.TransferStatus `json:"status" enum:"offered,accepted,declined,withdrawn,expired"`
	FromUserID        string                `json:"from_user_id" doc:"The owner who gives the group up." example:"user_42"`
	FromName          *string               `json:"from_name" example:"Ann"`
	UserID            string                `json:"user_id" doc:"The member who becomes the owner, and so the payer."`
	Name              *string               `json:"name" example:"Bob"`
	Role              string                `json:"role" doc:"The former owner's role afterwards."`
	RoleName          *string               `json:"role_name"`
	KeepPaymentMethod bool                  `json:"keep_payment_method" doc:"True if the former owner's payment method goes on paying." example:"false"`
	ExpiresAt         *time.Time            `json:"expires_at" doc:"Set while the offer is open."`
	CreatedAt         time.Time             `json:"created_at"`
}

// NewTransfer asks for a group to pass to one of its members.
type NewTransfer struct {
	UserID            string `json:"user_id" doc:"A member whose role is not supervised."`
	Role              string `json:"role,omitempty" doc:"The former owner's role afterwards. The default is one that neither manages nor has billing rights."`
	KeepPaymentMethod bool   `json:"keep_payment_method,omitempty" doc:"Leaves the owner's payment method and billing details on the subscription. Only with subscription_per: group." example:"false"`
	ReplaceGroup      bool   `json:"replace_group,omitempty" doc:"As in an acceptance. Only with an admin key." example:"false"`
}

// TransferAcceptance accepts the offer of a group.
type TransferAcceptance struct {
	TransferID   string `json:"transfer_id,omitempty" doc:"The offer that the user has seen. Any other is then not accepted." example:"trf_g2h3i4j5k6l7m2n3o4p5q6r7s2"`
	ReplaceGroup bool   `json:"replace_group,omitempty" doc:"If the new owner's plan covers only the group that they have, and they are alone in it, closes that group. Their subscription goes on." example:"false"`
}

// TransferQuote is the price of the subscription that would pay for the group after the transfer. With
// subscription_per: owner that is the recipient's own, with the groups that it has already.
type TransferQuote struct {
	Recurring
	Currency string  `json:"currency" example:"usd"`
	Plan     *string `json:"plan" doc:"The plan that Stripe bills, or null if it bills nothing." example:"pro"`
	PlanName *string `json:"plan_name" example:"Pro"`
	Overdue  bool    `json:"overdue" doc:"The subscription has an unpaid invoice, which is the new owner's to settle." example:"false"`

	OverdueAmount  *int64     `json:"overdue_amount" doc:"What is left to pay of that invoice. Null if there is none." example:"7900"`
	OverdueDisplay *string    `json:"overdue_display" example:"$79"`
	EndsAt         *time.Time `json:"ends_at" doc:"The scheduled cancellation, which a transfer does not lift." example:"2030-03-15T09:00:00Z"`
	TrialEndsAt    *time.Time `json:"trial_ends_at" doc:"Set while the subscription is in a trial." example:"2030-03-15T09:00:00Z"`
	NeedsCard      bool       `json:"needs_card" doc:"The subscription has no payment method, even before the transfer." example:"false"`
}

func (s *Server) transferRoutes() {
	ownerChangeCodes := codes{
		domain.GroupLimitReached, domain.SeatLimitReached, domain.SeatsInUse, domain.SubscriptionRequired, domain.SubscriptionExpired,
		domain.TrialExpired, domain.SubscriptionPastDue, domain.UpgradeRequired, domain.PurchaseInProgress, domain.UnsupportedSubscription,
	}
	handle(s, route{
		pattern: "POST /v1/groups/{id}/transfer", id: "transferGroup", status: http.StatusCreated,
		summary: "Offer the group to a member, or transfer it at once with an admin key", refuses: ownerChangeCodes.with(domain.TransferPending),
	}, s.transferGroup)
	handle(s, route{pattern: "GET /v1/groups/{id}/transfer", id: "getTransfer", summary: "Read the open offer of the group"}, s.getTransfer)
	handle(s, route{
		pattern: "GET /v1/groups/{id}/transfer/quote", id: "quoteTransfer", audience: userOnly,
		summary: "Ask Stripe what the recipient of the offer would pay in each period", refuses: codes{domain.OfferExpired, domain.CustomerUnknown},
	}, s.quoteTransfer)
	handle(s, route{
		pattern: "POST /v1/groups/{id}/transfer/accept", id: "acceptTransfer", audience: userOnly,
		summary: "Accept the offer, and become the owner and the payer", refuses: ownerChangeCodes.with(domain.OfferExpired),
	}, s.acceptTransfer)
	handle(s, route{
		pattern: "DELETE /v1/groups/{id}/transfer", id: "endTransfer", status: http.StatusNoContent, summary: "Withdraw or decline the offer",
	}, s.endTransfer)
}

func (s *Server) transferView(ctx context.Context, c *call, t *domain.Transfer) (*Transfer, error) {
	view := &Transfer{
		ID: t.ID, GroupID: t.GroupID, Status: t.StatusAt(c.group.Now), FromUserID: t.FromUserID, UserID: t.ToUserID, Role: t.Role,
		RoleName: roleName(s.translator(c, ""), c.group.Program, t.Role), KeepPaymentMethod: t.KeepPaymentMethod, CreatedAt: t.CreatedAt.UTC(),
	}
	if t.OpenAt(c.group.Now) {
		view.ExpiresAt = new(t.ExpiresAt.UTC())
	}
	for id, name := range map[string]**string{t.FromUserID: &view.FromName, t.ToUserID: &view.Name} {
		user, err := s.Store.FindUser(ctx, id)
		if err != nil {
			return nil, err
		}
		if user != nil {
			*name = orNull(user.Name)
		}
	}
	return view, nil
}

func (s *Server) transferGroup(ctx context.Context, c *call, in *groupInput[NewTransfer]) (*Transfer, error) {
	if err := s.refuseUnlessRepeat(ctx, c, c.group.RequireOwner()); err != nil {
		return nil, err
	}
	if in.Body.ReplaceGroup && !c.Actor.Admin {
		return nil, domain.Refuse(domain.Forbidden).Because(domain.ReasonAdminOnly)
	}
	if err := checkUserID("user_id", in.Body.UserID); err != nil {
		return nil, err
	}
	request := activities.TransferRequest{
		Request: c.Request, GroupID: in.GroupID, TransferID: c.ID("trf"), ReplaceGroup: in.Body.ReplaceGroup,
		Choice: domain.TransferChoice{UserID: in.Body.UserID, Role: in.Body.Role, KeepPaymentMethod: in.Body.KeepPaymentMethod},
	}
	_, _, err := request.Check(ctx, s.Store, c.group)
	if err := s.refuseUnlessRepeat(ctx, c, err); err != nil {
		return nil, err
	}
	return s.updateTransfer(ctx, c, workflows.OfferTransferUpdate, request)
}

// getOffer returns the group's open offer, if the caller may see it.
func (s *Server) getOffer(ctx context.Context, c *call) (*domain.Transfer, error) {
	t, err := s.Store.FindLatestTransfer(ctx, c.group.Group.ID)
	if err != nil {
		return nil, err
	}
	return t, c.group.RequireOffer(t)
}

func (s *Server) getTransfer(ctx context.Context, c *call, _ *GroupPath) (*Transfer, error) {
	t, err := s.getOffer(ctx, c)
	if err != nil {
		return nil, err
	}
	return s.transferView(ctx, c, t)
}

// quoteTransfer prices the subscription that the recipient would pay for, which they cannot otherwise see.
func (s *Server) quoteTransfer(ctx context.Context, c *call, in *GroupPath) (*TransferQuote, error) {
	t, err := s.Store.FindLatestTransfer(ctx, in.GroupID)
	if err != nil {
		return nil, err
	}
	if err := c.group.RequireRecipient(t); err != nil {
		return nil, err
	}
	var payer *domain.BillingAccount
	if c.group.Program.SubscriptionPer == catalog.PerGroup {
		payer, err = s.Store.GetAccount(ctx, c.group.Subscription.ID)
	} else {
		payer, err = s.Store.GetAccountByOwner(ctx, t.ToUserID, c.group.Program.Key)
	}
	if err != nil && !domain.HasCode(err, domain.NotFound) {
		return nil, err
	}
	var ref billing.CustomerRef
	if payer != nil {
		ref = billing.CustomerOf(payer)
	}
	quote, err := s.Billing.Quote(ctx, ref, c.group.TransferQuote(t, payer))
	if err != nil {
		return nil, err
	}
	translator := s.translator(c, "").InCurrency(quote.Currency)
	view := &TransferQuote{Recurring: recurringView(translator, quote.Recurring), Currency: quote.Currency}
	if payer == nil || !payer.Subscription.Status.Running() {
		return view, nil
	}
	sub := &payer.Subscription
	view.Plan, view.PlanName, view.Overdue = orNull(sub.Plan), planName(translator, payer.Program, sub.Plan), sub.Status.Unpaid()
	view.EndsAt, view.NeedsCard = utc(sub.EndsAt), sub.NeedsCard
	if sub.Status == domain.StatusTrialing {
		view.TrialEndsAt = utc(sub.TrialEndsAt)
	}
	if !view.Overdue {
		return view, nil
	}
	bill, err := s.Billing.ReadBill(ctx, ref)
	if err != nil {
		return nil, err
	}
	if unpaid := bill.Unpaid; unpaid != nil && !unpaid.ForPendingChange {
		view.OverdueAmount, view.OverdueDisplay = &unpaid.TotalOwed, new(translator.Money(unpaid.TotalOwed))
	}
	return view, nil
}

func (s *Server) acceptTransfer(ctx context.Context, c *call, in *groupInput[*TransferAcceptance]) (*Transfer, error) {
	var body TransferAcceptance
	if in.Body != nil {
		body = *in.Body
	}
	t, err := s.Store.FindLatestTransfer(ctx, in.GroupID)
	if err != nil {
		return nil, err
	}
	if t == nil || body.TransferID != "" && body.TransferID != t.ID {
		return nil, domain.Refuse(domain.NotFound).Because(domain.ReasonNoOffer)
	}
	// The snapshot may be from just before another acceptance by the same user, so the transaction decides that case.
	if isRepeat := t.Status == domain.TransferAccepted && t.ToUserID == c.Actor.UserID; !isRepeat {
		if err := c.group.RequireRecipient(t); err != nil {
			return nil, err
		}
	}
	request := activities.TransferRequest{Request: c.Request, GroupID: in.GroupID, TransferID: t.ID, ReplaceGroup: body.ReplaceGroup}
	return s.updateTransfer(ctx, c, workflows.AcceptTransferUpdate, request)
}

func (s *Server) endTransfer(ctx context.Context, c *call, in *GroupPath) (*none, error) {
	t, err := s.getOffer(ctx, c)
	if err != nil {
		return nil, err
	}
	request := activities.TransferRequest{Request: c.Request, GroupID: in.GroupID, TransferID: t.ID}
	return nil, s.Workflows.UpdateTransfer(ctx, c.group.Group.Scope(), workflows.EndTransferUpdate, request)
}

// updateTransfer sends an Update and returns the transfer afterwards.
func (s *Server) updateTransfer(ctx context.Context, c *call, update string, request activities.TransferRequest) (*Transfer, error) {
	if err := s.Workflows.UpdateTransfer(ctx, c.group.Group.Scope(), update, request); err != nil {
		return nil, err
	}
	t, err := s.Store.FindTransfer(ctx, request.TransferID)
	if err != nil {
		return nil, err
	}
	if t == nil {
		return nil, domain.Refuse(domain.NotFound).Because(domain.ReasonNoOffer) // One of its two sides has been deleted.
	}
	if t.Status == domain.TransferAccepted {
		if err := s.awaitHandover(ctx, t.GroupID); err != nil {
			return nil, err
		}
	}
	return s.transferView(ctx, c, t)
}

// awaitHandover waits a little until Stripe has been told of a new owner and has been read again. The new owner's
// next step is often to add the card that the subscription then needs.
func (s *Server) awaitHandover(ctx context.Context, groupID string) error {
	const longestWait = 3 * time.Second
	var account *domain.BillingAccount
	err := poll(ctx, longestWait, func() (done bool, err error) {
		if _, account, err = s.Store.GetGroupAccount(ctx, groupID, domain.System); err != nil {
			return false, err
		}
		return account.Subscription.Handover == nil, nil
	})
	if err != nil {
		return err
	}
	if sub := &account.Subscription; sub.Handover != nil || !sub.PerGroup || !sub.Status.Running() {
		return nil
	}
	return s.readStripeNow(ctx, account)
}
