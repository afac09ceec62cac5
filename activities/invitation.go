package activities

import (
	"context"
	"fmt"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
	"github.com/seatshare/seatshare/internal/store"
)

// InvitationState is what the workflow needs to know of an invitation's row. It is zero where there
// is no row.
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
	// State is zero if the step did not come to read the row.
	State InvitationState `json:"state,omitzero"`
	// ExistingID is the open invitation that stands in for a new one.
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

// toInvitationOutcome reports the row only if it was committed.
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

// Invite asks for a new invitation, whose id is Request.ID("inv").
type Invite struct {
	domain.Request
	GroupID string `json:"group_id"`
	Role    string `json:"role"`
	// SealedEmail is empty for a link.
	SealedEmail  string `json:"sealed_email,omitempty"`
	Locale       string `json:"locale,omitempty"`
	SeatsVersion *int64 `json:"seats_version,omitempty"`
	BuySeat      bool   `json:"buy_seat,omitempty"`
}

// InvitationID is the id of the invitation that the request creates.
func (in Invite) InvitationID() string { return in.ID("inv") }

// ReserveSeat decides on a new invitation and writes it, with the purchase that it waits for, if any.
func (a *Activities) ReserveSeat(ctx context.Context, in Invite) (InvitationOutcome, error) {
	proposal := domain.InviteParams{Role: in.Role, SeatsVersion: in.SeatsVersion, BuySeat: in.BuySeat}
	if in.SealedEmail != "" {
		email, err := a.Keyring.Open(SealedAddress, in.SealedEmail)
		if err != nil {
			return InvitationOutcome{}, fmt.Errorf("open the sealed address: %w", err)
		}
		address, err := emailaddr.Parse("email", string(email), a.Limits.AddressLength)
		if err != nil {
			return toInvitationOutcome(nil, err)
		}
		proposal.Email, proposal.EmailKey = address.Email, address.Key
	}

	var inv *domain.Invitation
	existingID, err := store.Idempotently(ctx, a.Store, in.Op, func(tx *store.Store) (existingID string, err error) {
		snap, err := tx.LockSnapshot(ctx, in.GroupID, in.Actor)
		if err != nil {
			return "", err
		}
		inv, existingID, err = a.reserve(ctx, tx, snap, in, proposal)
		return existingID, err
	})
	result, err := toInvitationOutcome(inv, err)
	result.ExistingID = existingID
	return result, err
}

// reserve decides under the lock. It returns the new invitation, or the id of one that stands in for it.
func (a *Activities) reserve(ctx context.Context, tx *store.Store, snap *domain.Snapshot, in Invite, proposal domain.InviteParams) (*domain.Invitation, string, error) {
	facts, err := tx.GetInviteFacts(ctx, snap, proposal.EmailKey)
	if err != nil {
		return nil, "", err
	}
	verdict, err := snap.CheckInvite(proposal, facts, a.Limits)
	if err != nil || verdict.ExistingID != "" {
		return nil, verdict.ExistingID, err
	}
	inv := &domain.Invitation{
		ID: in.InvitationID(), GroupID: snap.Group.ID, Role: proposal.Role, InviterID: snap.InviterID(), Locale: in.Locale,
		Email: proposal.Email, EmailKey: proposal.EmailKey, CreatedAt: snap.Now,
	}
	if err := expireOverdueDuplicate(ctx, tx, snap, inv); err != nil {
		return nil, "", err
	}
	if !verdict.BuySeat {
		inv.StartRound(snap.Program, snap.Now)
	} else if err := createSeatPurchase(ctx, tx, snap, inv, in.ID("pur")); err != nil {
		return nil, "", err
	}
	return inv, "", tx.SaveInvitation(ctx, snap, inv, domain.EventInvitationCreated)
}

func createSeatPurchase(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, purchaseID string) error {
	purchase := snap.NewPurchase(purchaseID, inv.Role, 1)
	purchase.InvitationID = inv.ID
	inv.Status, inv.PurchaseID = domain.AwaitingPayment, purchase.ID
	if err := createPurchase(ctx, tx, snap, &purchase); err != nil {
		return err
	}
	return tx.EnqueueWake(ctx, domain.KindPurchase, purchase.ID, snap.Group.Scope())
}

// expireOverdueDuplicate writes the expiry of an overdue invitation to the same address whose timer is
// late, since the database allows an address one open invitation.
func expireOverdueDuplicate(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation) error {
	if inv.EmailKey == "" {
		return nil
	}
	open, err := tx.ListOpenInvitations(ctx, inv.GroupID, inv.EmailKey)
	if err != nil || len(open) == 0 || open[0].ID == inv.ID {
		return err
	}
	return expireInvitation(ctx, tx, snap, &open[0])
}

// InvitationRequest is a request about an invitation that exists.
type InvitationRequest struct {
	domain.Request
	InvitationID string `json:"invitation_id"`
}

// ResendInvitation starts an invitation's days again, and has it mailed again.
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
		if err := tx.SaveInvitation(ctx, snap, inv, domain.EventInvitationResent); err != nil {
			return err
		}
		// A crash can lose the Update after this commit, and the run would sleep on until its next timer.
		return tx.EnqueueWake(ctx, domain.KindInvitation, inv.ID, snap.Group.Scope())
	})
}

// RevokeInvitation withdraws an invitation, and cancels the payment that it waits for.
func (a *Activities) RevokeInvitation(ctx context.Context, in InvitationRequest) (InvitationOutcome, error) {
	return a.runManagerStep(ctx, in, func(tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation) error {
		if err := snap.CheckRevoke(inv); err != nil {
			return err
		}
		return revokeInvitation(ctx, tx, snap, inv)
	})
}

type invitationStep func(tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation) error

// runManagerStep runs a manager's request once, under the lock.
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

func revokeInvitation(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation) error {
	if inv.Status == domain.AwaitingPayment {
		if err := abandonPurchase(ctx, tx, snap.Group.Scope(), inv.PurchaseID, domain.UnpaidCanceled); err != nil {
			return err
		}
	}
	return endInvitation(ctx, tx, snap, inv, domain.Revoked)
}

func endInvitation(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, status domain.InvitationStatus) error {
	inv.End(status)
	return tx.SaveInvitation(ctx, snap, inv, status.Event())
}

func notifyInviter(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, kind domain.NoticeKind, refusal error) error {
	facts := domain.NoticeFacts{InvitationID: inv.ID, Refusal: domain.AsRefusal(refusal)}
	return tx.EnqueueNotice(ctx, snap.Group.Scope(), kind, facts, inv.InviterID)
}
