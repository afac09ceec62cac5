package api

import (
	"cmp"
	"context"
	"net/http"
	"time"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
)

// Purchase is one purchase of add-on seats.
type Purchase struct {
	ID           string                `json:"id"`
	GroupID      string                `json:"group_id"`
	InvitationID *string               `json:"invitation_id" doc:"The invitation that waits for the seat."`
	Role         string                `json:"role"`
	Quantity     int                   `json:"quantity"`
	Status       domain.PurchaseStatus `json:"status" enum:"processing,requires_action,paid,failed,canceled"`
	Reason       *string               `json:"reason" doc:"Why it ends unpaid: declined, canceled, expired, no_payment_method, daily_limit, customer_unknown, refused (by Stripe, because of the billing setup), or that of an unsupported_subscription refusal." example:"declined"`
	PaymentURL   *string               `json:"payment_url" doc:"Stripe's page, while the status is requires_action."`
	ExpiresAt    time.Time             `json:"expires_at" doc:"When it is cancelled if still unpaid."`
	CreatedAt    time.Time             `json:"created_at"`
	Notice       *string               `json:"notice" doc:"Says that a cancellation is scheduled, which a purchase does not lift." example:"The subscription is still set to end on March 15, 2030."`
}

// SeatCount is a quantity of the add-on for one role.
type SeatCount struct {
	Role     string `json:"role" example:"personal_advisor"`
	Quantity *int   `json:"quantity,omitempty" doc:"The default is 1."`
}

func (n SeatCount) toDomain() domain.SeatCount {
	return domain.SeatCount{Role: n.Role, Quantity: *cmp.Or(n.Quantity, new(1))}
}

// NewPurchase asks for add-ons.
type NewPurchase struct {
	SeatCount
	Quote string `json:"quote,omitempty" doc:"From a quote, to be charged its amount to the cent."`
}

// PurchasePath names a purchase.
type PurchasePath struct {
	PurchaseID string `path:"id"`
}

func (s *Server) purchaseRoutes() {
	handle(s, route{
		pattern: "POST /v1/groups/{id}/seat-purchases", id: "buySeats", status: http.StatusCreated,
		summary: "Buy add-ons, charging the saved card now",
		refuses: billingCodes.with(domain.UpgradeRequired, domain.GroupLimitReached, domain.TrialActive, domain.PaymentFailed),
	}, s.buySeats)
	handle(s, route{pattern: "GET /v1/seat-purchases/{id}", id: "getPurchase", summary: "Read a purchase"}, s.getPurchase)
	handle(s, route{pattern: "POST /v1/seat-purchases/{id}/cancel", id: "cancelPurchase", summary: "Cancel a purchase, unless it is paid"}, s.cancelPurchase)
	handle(s, route{
		pattern: "POST /v1/groups/{id}/seat-releases", id: "releaseSeats", summary: "Give add-ons back, for a credit",
		refuses: billingCodes.with(domain.SeatsInUse, domain.SeatsChanged, domain.PaymentFailed),
	}, s.releaseSeats)
}

func (s *Server) purchaseView(c *call, p *domain.Purchase) *Purchase {
	return &Purchase{
		ID: p.ID, GroupID: p.GroupID, InvitationID: orNull(p.InvitationID), Role: p.Role, Quantity: p.Quantity, Status: p.Status,
		Reason: orNull(string(p.UnpaidReason)), PaymentURL: orNull(p.PaymentURL), ExpiresAt: p.ExpiresAt.UTC(), CreatedAt: p.CreatedAt.UTC(),
		Notice: s.endingNotice(c, c.group),
	}
}

func (s *Server) buySeats(ctx context.Context, c *call, in *groupInput[NewPurchase]) (*Purchase, error) {
	account, err := s.getAccountToBill(ctx, c)
	if err != nil {
		return nil, err
	}
	buy := activities.Buy{Request: c.Request, SeatCount: in.Body.toDomain(), GroupID: in.GroupID}
	if _, err = c.group.CheckPurchase(account, buy.SeatCount, s.Limits); err == nil {
		buy.ProrationDate, err = s.parseProrationDate(c.group, buy.SeatCount, in.Body.Quote)
	}
	if err := s.refuseUnlessRepeat(ctx, c, err); err != nil {
		return nil, err
	}
	if err := s.Workflows.Buy(ctx, c.group.Group.Scope(), buy); err != nil {
		return nil, err
	}
	p, err := s.awaitCharge(ctx, buy.PurchaseID())
	if err != nil {
		return nil, err
	}
	return s.purchaseView(c, p), nil
}

// getManagedPurchase returns a purchase, if the caller manages its group.
func (s *Server) getManagedPurchase(ctx context.Context, c *call, id string) (*domain.Purchase, error) {
	p, err := s.Store.GetPurchase(ctx, id)
	if err != nil {
		return nil, err
	}
	if c.group, err = s.Store.GetSnapshot(ctx, p.GroupID, c.Actor); err != nil {
		return nil, err
	}
	return p, c.group.RequireManagerOrBilling()
}

func (s *Server) getPurchase(ctx context.Context, c *call, in *PurchasePath) (*Purchase, error) {
	p, err := s.getManagedPurchase(ctx, c, in.PurchaseID)
	if err != nil {
		return nil, err
	}
	return s.purchaseView(c, p), nil
}

func (s *Server) cancelPurchase(ctx context.Context, c *call, in *PurchasePath) (*Purchase, error) {
	p, err := s.getManagedPurchase(ctx, c, in.PurchaseID)
	if err != nil {
		return nil, err
	}
	if !p.Status.Open() {
		return s.purchaseView(c, p), nil // A purchase that is paid or has ended stays as it is.
	}
	if err := s.Workflows.CancelPurchase(ctx, c.group.Group.Scope(), c.Request, p.ID); err != nil {
		return nil, err
	}
	p, err = s.awaitPurchaseEnd(ctx, p.ID)
	if err != nil {
		return nil, err
	}
	return s.purchaseView(c, p), nil
}

func (s *Server) releaseSeats(ctx context.Context, c *call, in *groupInput[SeatCount]) (*Subscription, error) {
	return s.changeSubscription(ctx, c, activities.Change{Release: new(in.Body.toDomain())})
}

// awaitCharge waits until the first attempt to charge for a purchase has a result. If the purchase has
// failed, it returns the refusal that says why.
func (s *Server) awaitCharge(ctx context.Context, id string) (*domain.Purchase, error) {
	p, err := s.awaitPurchase(ctx, id, func(status domain.PurchaseStatus) bool { return status != domain.PurchaseProcessing })
	if err != nil {
		return nil, err
	}
	return p, p.Refusal()
}

// awaitPurchaseEnd waits until a purchase is paid or can no longer be paid.
func (s *Server) awaitPurchaseEnd(ctx context.Context, id string) (*domain.Purchase, error) {
	return s.awaitPurchase(ctx, id, func(status domain.PurchaseStatus) bool { return !status.Open() })
}

func (s *Server) awaitPurchase(ctx context.Context, id string, reached func(domain.PurchaseStatus) bool) (p *domain.Purchase, err error) {
	err = poll(ctx, s.Workflows.Wait, func() (bool, error) {
		if p, err = s.Store.GetPurchase(ctx, id); err != nil {
			return false, err
		}
		return reached(p.Status), nil
	})
	return p, err
}
