package activities

import (
	"context"
	"fmt"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/transactions"
)

// InvitationState is the part of an invitation's row that its workflow needs. It is zero if there is no
// row.
type InvitationState struct {
	Revision  int                     `json:"revision,omitempty"`
	Status    domain.InvitationStatus `json:"status,omitempty"`
	Round     int                     `json:"round,omitempty"`
	RemindAt  *time.Time              `json:"remind_at,omitempty"`
	ExpiresAt *time.Time              `json:"expires_at,omitempty"`
	// PurchaseID is only shown to operators.
	PurchaseID string `json:"purchase_id,omitempty"`
}

// InvitationOutcome is the result of a request about an invitation.
type InvitationOutcome struct {
	Outcome
	// State is zero if the activity rolled back or recognized a repeated request, and so has no row to
	// report.
	State InvitationState `json:"state,omitzero"`
	// ExistingID is set if an invitation that is already open is returned instead of a new one.
	ExistingID string `json:"existing_id,omitempty"`
}

func stateOf(inv *domain.Invitation) InvitationState {
	if inv == nil {
		return InvitationState{}
	}
	return InvitationState{
		Revision: inv.Revision, Status: inv.Status, Round: inv.Round, RemindAt: inv.RemindAt, ExpiresAt: inv.ExpiresAt, PurchaseID: inv.PurchaseID,
	}
}

// toInvitationOutcome builds the result of a transaction on an invitation. After an error the
// transaction has rolled back, so the state in memory is left out.
func toInvitationOutcome(inv *domain.Invitation, err error) (InvitationOutcome, error) {
	if err != nil {
		inv = nil
	}
	o, err := toOutcome(err)
	return InvitationOutcome{Outcome: o, State: stateOf(inv)}, err
}

// LoadInvitation reads an invitation's row.
func (a *Activities) LoadInvitation(ctx context.Context, id string) (InvitationState, error) {
	inv, err := a.Store.GetInvitation(ctx, id)
	if domain.HasCode(err, domain.NotFound) {
		return InvitationState{}, nil
	}
	return stateOf(inv), err
}

// Invite is a request for a new invitation.
type Invite struct {
	domain.Request
	GroupID string `json:"group_id"`
	Role    string `json:"role"`
	// SealedEmail is the sealed address of the invitee. It is empty for a link invitation.
	SealedEmail  string `json:"sealed_email,omitempty"`
	Locale       string `json:"locale,omitempty"`
	SeatsVersion *int64 `json:"seats_version,omitempty"`
	BuySeat      bool   `json:"buy_seat,omitempty"`
}

// InvitationID is the id of the invitation that the request creates.
func (in Invite) InvitationID() string { return in.ID("inv") }

// ReserveSeat checks the seats and creates an invitation. If a seat must be bought first, it also
// creates the purchase.
func (a *Activities) ReserveSeat(ctx context.Context, in Invite) (InvitationOutcome, error) {
	params := domain.InviteParams{Role: in.Role, SeatsVersion: in.SeatsVersion, BuySeat: in.BuySeat}
	if in.SealedEmail != "" {
		email, err := a.Keyring.Open(SealedAddress, in.SealedEmail)
		if err != nil {
			return InvitationOutcome{}, fmt.Errorf("open the sealed address: %w", err)
		}
		address, err := emailaddr.Parse("email", string(email), a.Limits.AddressLength)
		if err != nil {
			return toInvitationOutcome(nil, err)
		}
		params.Email, params.EmailKey = address.Email, address.Key
	}

	var inv *domain.Invitation
	existingID, err := store.Idempotently(ctx, a.Store, in.Op, func(tx *store.Store) (existingID string, err error) {
		snap, err := tx.LockSnapshot(ctx, in.GroupID, in.Actor)
		if err != nil {
			return "", err
		}
		inv, existingID, err = a.reserve(ctx, tx, snap, in, params)
		return existingID, err
	})
	result, err := toInvitationOutcome(inv, err)
	result.ExistingID = existingID
	return result, err
}

// reserve creates an invitation while the caller holds the subscription's lock. It returns either the
// new invitation or the id of an open one that is returned instead.
func (a *Activities) reserve(ctx context.Context, tx *store.Store, snap *domain.Snapshot, in Invite, params domain.InviteParams) (*domain.Invitation, string, error) {
	facts, err := tx.GetInviteFacts(ctx, snap, params.EmailKey)
	if err != nil {
		return nil, "", err
	}
	decision, err := snap.CheckInvite(params, facts, a.Limits)
	if err != nil {
		return nil, "", err
	}
	if decision.ExistingID != "" {
		return nil, decision.ExistingID, nil
	}
	inv := &domain.Invitation{
		ID: in.InvitationID(), GroupID: snap.Group.ID, Role: params.Role, InviterID: snap.InviterID(), Locale: in.Locale,
		Email: params.Email, EmailKey: params.EmailKey, CreatedAt: snap.Now,
	}
	if err := expireOverdueDuplicate(ctx, tx, snap, inv); err != nil {
		return nil, "", err
	}
	if !decision.BuySeat {
		inv.StartRound(snap.Program, snap.Now)
	} else if err := createSeatPurchase(ctx, tx, snap, inv, in.ID("pur")); err != nil {
		return nil, "", err
	}
	return inv, "", tx.SaveInvitation(ctx, snap, inv, domain.EventInvitationCreated)
}

// createSeatPurchase creates the purchase of one seat for a new invitation, and makes the invitation
// wait for it.
func createSeatPurchase(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, purchaseID string) error {
	purchase := snap.NewPurchase(purchaseID, inv.Role, 1)
	purchase.InvitationID = inv.ID
	inv.Status, inv.PurchaseID = domain.AwaitingPayment, purchase.ID
	if err := createPurchase(ctx, tx, snap, &purchase); err != nil {
		return err
	}
	return tx.EnqueueWake(ctx, domain.KindPurchase, purchase.ID, snap.Group.Scope())
}

// expireOverdueDuplicate expires an earlier invitation to the same address that is past its expiry but
// whose timer has not fired yet. The database allows an address only one open invitation to a group.
func expireOverdueDuplicate(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation) error {
	if inv.EmailKey == "" {
		return nil
	}
	open, err := tx.ListOpenInvitations(ctx, inv.GroupID, inv.EmailKey)
	if err != nil {
		return err
	}
	if len(open) == 0 || open[0].ID == inv.ID {
		return nil
	}
	return expireInvitation(ctx, tx, snap, &open[0])
}

// InvitationRequest is a request about an invitation that exists.
type InvitationRequest struct {
	domain.Request
	InvitationID string `json:"invitation_id"`
}

// ResendInvitation starts a new round of an invitation. It is mailed again, and its days until the
// reminder and the expiry start again.
func (a *Activities) ResendInvitation(ctx context.Context, in InvitationRequest) (InvitationOutcome, error) {
	return a.runManagerStep(ctx, in, func(tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation) error {
		facts, err := tx.GetInviteFacts(ctx, snap, inv.EmailKey)
		if err != nil {
			return err
		}
		if err := snap.CheckResend(inv, facts, a.Limits); err != nil {
			return err
		}
		if err := expireOverdueDuplicate(ctx, tx, snap, inv); err != nil {
			return err
		}
		inv.Resend(snap.Program, snap.Now)
		inv.ResentBy = snap.Actor.UserID
		if err := tx.SaveInvitation(ctx, snap, inv, domain.EventInvitationResent); err != nil {
			return err
		}
		// If the worker crashes after this commit, the workflow never sees the result. The wake keeps
		// it from sleeping on until its old timer fires.
		return tx.EnqueueWake(ctx, domain.KindInvitation, inv.ID, snap.Group.Scope())
	})
}

// RevokeInvitation withdraws an invitation. If it is waiting for a payment, the purchase is cancelled.
func (a *Activities) RevokeInvitation(ctx context.Context, in InvitationRequest) (InvitationOutcome, error) {
	return a.runManagerStep(ctx, in, func(tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation) error {
		if err := snap.CheckRevoke(inv); err != nil {
			return err
		}
		return transactions.RevokeInvitation(ctx, tx, snap, inv)
	})
}

type invitationStep func(tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation) error

// runManagerStep runs the step that resends or revokes an invitation, under the subscription's lock and
// at most once for the request.
func (a *Activities) runManagerStep(ctx context.Context, in InvitationRequest, step invitationStep) (InvitationOutcome, error) {
	var inv *domain.Invitation
	err := a.idempotently(ctx, in.Request, func(tx *store.Store) (err error) {
		var snap *domain.Snapshot
		if inv, snap, err = tx.LockInvitation(ctx, in.InvitationID, in.Actor); err != nil {
			return err
		}
		return step(tx, snap, inv)
	})
	return toInvitationOutcome(inv, err)
}

func endInvitation(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, status domain.InvitationStatus) error {
	inv.End(status)
	return tx.SaveInvitation(ctx, snap, inv, status.Event())
}

func notifyInviter(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, kind domain.NoticeKind, refusal error) error {
	facts := domain.NoticeFacts{InvitationID: inv.ID, Refusal: domain.AsRefusal(refusal)}
	return tx.EnqueueNotice(ctx, snap.Group.Scope(), kind, facts, inv.InviterID)
}
