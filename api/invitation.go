package api

import (
	"cmp"
	"context"
	"net/http"
	"time"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/workflows"
)

// Invitation is an offer of a role in a group, as its managers see it.
type Invitation struct {
	ID              string                  `json:"id"`
	GroupID         string                  `json:"group_id"`
	Role            string                  `json:"role"`
	Email           *string                 `json:"email" doc:"Null for a link."`
	Locale          *string                 `json:"locale"`
	InviterID       *string                 `json:"inviter_id"`
	Status          domain.InvitationStatus `json:"status" enum:"awaiting_payment,pending_send,pending,accepted,declined,revoked,expired,failed" example:"pending"`
	DeliveryDelayed bool                    `json:"delivery_delayed" doc:"The mail server is failing, and is being retried. The link works." example:"false"`
	URL             *string                 `json:"url" doc:"Null, like token, until a seat that is bought for it is paid. Also null if the role has billing rights and the caller does not." example:"https://seats.example.com/join/TOKEN"`
	Token           *string                 `json:"token" example:"TOKEN"`
	Existing        bool                    `json:"existing" doc:"The open invitation was returned in place of a new one." example:"false"`
	PurchaseID      *string                 `json:"purchase_id"`
	PaymentURL      *string                 `json:"payment_url" doc:"Stripe's page, while the payment waits for 3-D Secure."`
	Notice          *string                 `json:"notice" doc:"Set only in the response that buys a seat. It says that a cancellation is scheduled, which the purchase does not lift." example:"The subscription is still set to end on March 15, 2030."`
	SentAt          *time.Time              `json:"sent_at"`
	ExpiresAt       *time.Time              `json:"expires_at"`
	CreatedAt       time.Time               `json:"created_at"`
}

// NewInvitation asks for an invitation.
type NewInvitation struct {
	Role         string `json:"role" example:"member"`
	Email        string `json:"email,omitempty" doc:"Leave it out for a single-use link, where the program has links." example:"bob@example.com"`
	Locale       string `json:"locale,omitempty" doc:"The mail's language. The default is the invitee's if known, else the inviter's."`
	SeatsVersion *int64 `json:"seats_version,omitempty" doc:"The version of the seats that the form showed."`
	BuySeat      bool   `json:"buy_seat,omitempty" doc:"If the pool is full, buy one add-on and send once it is paid."`
}

// InvitationPath names an invitation.
type InvitationPath struct {
	InvitationID string `path:"id"`
}

func (s *Server) invitationRoutes() {
	handle(s, route{
		pattern: "POST /v1/groups/{id}/invitations", id: "invite", status: http.StatusCreated, summary: "Invite someone, by mail or by link",
		otherStatuses: map[int]string{http.StatusOK: "The open invitation, where there is one at a time"},
		refuses:       inviteCodes.with(domain.NotSubscriptionOwner, domain.SeatsChanged, domain.TrialActive, domain.PurchaseInProgress, domain.PaymentFailed),
	}, s.invite)
	handle(s, route{pattern: "GET /v1/groups/{id}/invitations", id: "listInvitations", summary: "List invitations, newest first"}, s.listInvitations)
	handle(s, route{pattern: "GET /v1/invitations/{id}", id: "getInvitation", summary: "Read an invitation"}, s.getInvitation)
	handle(s, route{
		pattern: "POST /v1/invitations/{id}/resend", id: "resendInvitation", summary: "Send again, and start the days again",
		refuses: inviteCodes.with(domain.InvitationClosed),
	}, s.resend)
	handle(s, route{
		pattern: "POST /v1/invitations/{id}/revoke", id: "revokeInvitation", summary: "Withdraw an invitation",
		refuses: codes{domain.InvitationClosed},
	}, s.revoke)
}

func (s *Server) invitationView(ctx context.Context, snap *domain.Snapshot, inv *domain.Invitation) (*Invitation, error) {
	view := &Invitation{
		ID: inv.ID, GroupID: inv.GroupID, Role: inv.Role, Email: orNull(inv.Email), Locale: orNull(inv.Locale),
		InviterID: orNull(inv.InviterID), Status: inv.StatusAt(s.Store.Now()), DeliveryDelayed: inv.DeliveryDelayed,
		PurchaseID: orNull(inv.PurchaseID), SentAt: utc(inv.SentAt), ExpiresAt: utc(inv.ExpiresAt), CreatedAt: inv.CreatedAt.UTC(),
	}
	if !inv.Unpaid() && snap.SeesLinkOf(inv) {
		token := s.Keyring.LinkToken(inv.ID)
		view.Token, view.URL = &token, new(domain.JoinURL(s.PublicURL, token))
	}
	if inv.Status == domain.AwaitingPayment {
		purchase, err := s.Store.GetPurchase(ctx, inv.PurchaseID)
		if err != nil {
			return nil, err
		}
		view.PaymentURL = orNull(purchase.PaymentURL)
	}
	return view, nil
}

func (s *Server) readInvitation(ctx context.Context, snap *domain.Snapshot, id string) (*Invitation, error) {
	inv, err := s.Store.GetInvitation(ctx, id)
	if err != nil {
		return nil, err
	}
	return s.invitationView(ctx, snap, inv)
}

func (s *Server) invite(ctx context.Context, c *call, in *groupInput[NewInvitation]) (*Invitation, error) {
	request := activities.Invite{Request: c.Request, GroupID: in.GroupID, Role: in.Body.Role, SeatsVersion: in.Body.SeatsVersion, BuySeat: in.Body.BuySeat}
	if in.Body.BuySeat {
		if err := s.refreshRestrictions(ctx, c); err != nil {
			return nil, err
		}
	}
	decision, err := s.checkInvite(ctx, c, in.Body, &request)
	if err := s.refuseUnlessRepeat(ctx, c, err); err != nil {
		return nil, err
	}
	id := decision.ExistingID
	if id == "" {
		if id, err = s.Workflows.Invite(ctx, c.group.Group.Scope(), request); err != nil {
			return nil, err
		}
	}
	view, err := s.readInvitation(ctx, c.group, id)
	switch {
	case err != nil:
		return nil, err
	case id != request.InvitationID():
		view.Existing, c.status = true, http.StatusOK
	case view.PurchaseID != nil:
		if _, err := s.awaitCharge(ctx, *view.PurchaseID); err != nil {
			return nil, err
		}
		if view, err = s.readInvitation(ctx, c.group, id); err != nil {
			return nil, err
		}
		view.Notice = s.endingNotice(c, c.group)
	}
	return view, nil
}

// checkInvite checks an invitation before the workflow is called. It also fills in the request's sealed
// address and its locale.
func (s *Server) checkInvite(ctx context.Context, c *call, in NewInvitation, request *activities.Invite) (domain.InviteDecision, error) {
	params := domain.InviteParams{Role: in.Role, SeatsVersion: in.SeatsVersion, BuySeat: in.BuySeat}
	var badAddress, badLocale error
	if in.Email != "" {
		var address emailaddr.Address
		address, badAddress = emailaddr.Parse("email", in.Email, s.Limits.AddressLength)
		params.Email, params.EmailKey = address.Email, address.Key
		request.SealedEmail = s.Keyring.Seal(activities.SealedAddress, []byte(params.Email))
	}
	request.Locale, badLocale = domain.CleanLocale("locale", in.Locale)
	facts, err := s.Store.GetInviteFacts(ctx, c.group, params.EmailKey)
	if err != nil {
		return domain.InviteDecision{}, err
	}
	if err := c.group.RequireInviter(facts.OwnerMemberships); err != nil {
		return domain.InviteDecision{}, err
	}
	if err := cmp.Or(badAddress, badLocale); err != nil {
		return domain.InviteDecision{}, err
	}
	return c.group.CheckInvite(params, facts, s.Limits)
}

func (s *Server) listInvitations(ctx context.Context, c *call, in *struct {
	GroupPath
	Paging
	Status string `query:"status" enum:"open,outstanding,awaiting_payment,pending_send,pending,accepted,declined,revoked,expired,failed" doc:"outstanding is the open ones, and the expired and undelivered ones that are still worth resending."`
	Search string `query:"q" doc:"A part of the invited address. Case and accents are ignored."`
},
) (*ListInvitation, error) {
	if err := c.group.RequireManager(); err != nil {
		return nil, err
	}
	page, err := s.parsePage(in.Paging)
	if err != nil {
		return nil, err
	}
	text, err := s.parseSearch(in.Search)
	if err != nil {
		return nil, err
	}
	invitations, window, err := s.Store.SearchInvitations(ctx, c.group, store.InvitationFilter{Text: text, Status: in.Status}, page)
	if err != nil {
		return nil, err
	}
	list := new(ListInvitation(countedListOf([]Invitation{}, window)))
	for i := range invitations {
		view, err := s.invitationView(ctx, c.group, &invitations[i])
		if err != nil {
			return nil, err
		}
		list.Data = append(list.Data, *view)
	}
	return list, nil
}

func (s *Server) getInvitation(ctx context.Context, c *call, in *InvitationPath) (*Invitation, error) {
	inv, snap, err := s.Store.GetInvitationWithSnapshot(ctx, in.InvitationID, c.Actor)
	if err != nil {
		return nil, err
	}
	if err := snap.RequireManager(); err != nil {
		return nil, err
	}
	return s.invitationView(ctx, snap, inv)
}

func (s *Server) resend(ctx context.Context, c *call, in *InvitationPath) (*Invitation, error) {
	inv, snap, err := s.Store.GetInvitationWithSnapshot(ctx, in.InvitationID, c.Actor)
	if err != nil {
		return nil, err
	}
	facts, err := s.Store.GetInviteFacts(ctx, snap, inv.EmailKey)
	if err != nil {
		return nil, err
	}
	if err := s.refuseUnlessRepeat(ctx, c, snap.CheckResend(inv, facts, s.Limits)); err != nil {
		return nil, err
	}
	if err := s.updateInvitation(ctx, c, snap, inv, workflows.ResendUpdate); err != nil {
		return nil, err
	}
	return s.readInvitation(ctx, snap, inv.ID)
}

func (s *Server) revoke(ctx context.Context, c *call, in *InvitationPath) (*Invitation, error) {
	inv, snap, err := s.Store.GetInvitationWithSnapshot(ctx, in.InvitationID, c.Actor)
	if err != nil {
		return nil, err
	}
	if err := s.refuseUnlessRepeat(ctx, c, snap.CheckRevoke(inv)); err != nil {
		return nil, err
	}
	if err := s.updateInvitation(ctx, c, snap, inv, workflows.RevokeUpdate); err != nil {
		return nil, err
	}
	if inv.Status == domain.AwaitingPayment {
		if _, err := s.awaitPurchaseEnd(ctx, inv.PurchaseID); err != nil {
			return nil, err
		}
	}
	return s.readInvitation(ctx, snap, inv.ID)
}

func (s *Server) updateInvitation(ctx context.Context, c *call, snap *domain.Snapshot, inv *domain.Invitation, update string) error {
	return s.Workflows.UpdateInvitation(ctx, snap.Group.Scope(), update, activities.InvitationRequest{Request: c.Request, InvitationID: inv.ID})
}
