package activities

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// TransferRequest is a request to offer a group, or to accept or end an offer.
type TransferRequest struct {
	domain.Request
	GroupID    string `json:"group_id"`
	TransferID string `json:"transfer_id"`
	// Choice is set only for a new transfer.
	Choice       domain.TransferChoice `json:"choice,omitzero"`
	ReplaceGroup bool                  `json:"replace_group,omitempty"`
}

// Check returns the transfer that the request asks for, or its refusal. It also returns the group's latest one.
func (in TransferRequest) Check(ctx context.Context, db *store.Store, snap *domain.Snapshot) (t, latest *domain.Transfer, err error) {
	recipient, err := db.FindMember(ctx, in.GroupID, in.Choice.UserID)
	if err != nil {
		return nil, nil, err
	}
	if latest, err = db.FindLatestTransfer(ctx, in.GroupID); err != nil {
		return nil, nil, err
	}
	t, err = snap.NewTransfer(in.TransferID, in.Choice, recipient, latest)
	return t, latest, err
}

// TransferState is what a transfer's workflow needs to know. It is zero if there is no such transfer.
type TransferState struct {
	Status    domain.TransferStatus `json:"status,omitempty"`
	ExpiresAt time.Time             `json:"expires_at,omitzero"`
}

// LoadTransfer reads a transfer.
func (a *Activities) LoadTransfer(ctx context.Context, id string) (TransferState, error) {
	t, err := a.Store.FindTransfer(ctx, id)
	if t == nil {
		return TransferState{}, err
	}
	return TransferState{Status: t.Status, ExpiresAt: t.ExpiresAt}, nil
}

// OfferTransfer offers a group to a member. For an admin key it transfers the group at once.
func (a *Activities) OfferTransfer(ctx context.Context, in TransferRequest) (Outcome, error) {
	return toOutcome(a.idempotently(ctx, in.Request, func(tx *store.Store) error {
		if in.Actor.Admin {
			return transferAtOnce(ctx, tx, in)
		}
		snap, err := tx.LockSnapshot(ctx, in.GroupID, in.Actor)
		if err != nil {
			return err
		}
		t, err := createTransfer(ctx, tx, snap, in, domain.TransferOffered)
		if err != nil {
			return err
		}
		if err := tx.AppendEvent(ctx, in.Actor, snap.Group.Scope(), t.Status.Event(), t.EventData()); err != nil {
			return err
		}
		facts := domain.NoticeFacts{UserID: t.FromUserID, Role: t.Role, Date: &t.ExpiresAt}
		return tx.EnqueueNotice(ctx, snap.Group.Scope(), domain.NoticeTransferOffered, facts, t.ToUserID)
	}))
}

func transferAtOnce(ctx context.Context, tx *store.Store, in TransferRequest) error {
	change, err := lockOwnerChange(ctx, tx, in, in.Choice.UserID)
	if err != nil {
		return err
	}
	t, err := createTransfer(ctx, tx, change.Snapshot, in, domain.TransferAccepted)
	if err != nil {
		return err
	}
	return changeOwner(ctx, tx, change, t)
}

// createTransfer checks a request and stores its transfer. It first ends an earlier offer that is past its expiry,
// or that an admin key overrides.
func createTransfer(ctx context.Context, tx *store.Store, snap *domain.Snapshot, in TransferRequest, status domain.TransferStatus) (*domain.Transfer, error) {
	t, latest, err := in.Check(ctx, tx, snap)
	if err != nil {
		return nil, err
	}
	if err := endOffer(ctx, tx, snap, latest, domain.TransferWithdrawn, domain.CauseOwnerChanged); err != nil {
		return nil, err
	}
	t.Status = status
	return t, tx.InsertTransfer(ctx, t)
}

// AcceptTransfer makes the actor the group's owner. If that is refused, the offer stays open.
func (a *Activities) AcceptTransfer(ctx context.Context, in TransferRequest) (Outcome, error) {
	return toOutcome(a.idempotently(ctx, in.Request, func(tx *store.Store) error {
		change, err := lockOwnerChange(ctx, tx, in, in.Actor.UserID)
		if err != nil {
			return err
		}
		t, err := tx.FindTransfer(ctx, in.TransferID)
		if err != nil {
			return err
		}
		if change.AcceptedAlready(t) {
			return nil
		}
		if err := change.RequireRecipient(t); err != nil {
			return err
		}
		if err := closeOffer(ctx, tx, in.Actor, change.Group.Scope(), t, domain.TransferAccepted, ""); err != nil {
			return err
		}
		return changeOwner(ctx, tx, change, t)
	}))
}

// EndTransfer declines an offer if the actor is its recipient, and withdraws it otherwise.
func (a *Activities) EndTransfer(ctx context.Context, in TransferRequest) (Outcome, error) {
	return toOutcome(a.idempotently(ctx, in.Request, func(tx *store.Store) error {
		t, snap, err := lockTransfer(ctx, tx, in.GroupID, in.TransferID, in.Actor)
		if err != nil {
			return err
		}
		if err := snap.RequireOffer(t); err != nil {
			return err
		}
		return endOffer(ctx, tx, snap, t, t.EndedBy(in.Actor), "")
	}))
}

// ExpireTransfer ends an offer whose time is up.
func (a *Activities) ExpireTransfer(ctx context.Context, id string) error {
	unlocked, err := a.Store.FindTransfer(ctx, id)
	if unlocked == nil {
		return err
	}
	return a.Store.Tx(ctx, func(tx *store.Store) error {
		t, snap, err := lockTransfer(ctx, tx, unlocked.GroupID, id, domain.System)
		if err != nil {
			return err
		}
		if t.OpenAt(snap.Now) {
			return nil // This worker's clock is behind Temporal's, and the workflow asks again.
		}
		return endOffer(ctx, tx, snap, t, domain.TransferExpired, "")
	})
}

// lockTransfer locks the group's subscription, and then reads the snapshot and the transfer, which may be nil.
func lockTransfer(ctx context.Context, tx *store.Store, groupID, id string, actor domain.Actor) (*domain.Transfer, *domain.Snapshot, error) {
	snap, err := tx.LockSnapshot(ctx, groupID, actor)
	if err != nil {
		return nil, nil, err
	}
	t, err := tx.FindTransfer(ctx, id)
	return t, snap, err
}

// withdrawOfferOnDeparture withdraws the group's open offer if the user who departs is one of its two sides. An
// owner departs only by closing the group.
func withdrawOfferOnDeparture(ctx context.Context, tx *store.Store, snap *domain.Snapshot, userID string) error {
	t, err := tx.FindLatestTransfer(ctx, snap.Group.ID)
	if t == nil {
		return err
	}
	switch userID {
	case t.ToUserID:
		return endOffer(ctx, tx, snap, t, domain.TransferWithdrawn, domain.CauseRecipientDeparted)
	case t.FromUserID:
		return endOffer(ctx, tx, snap, t, domain.TransferWithdrawn, domain.CauseGroupClosed)
	}
	return nil
}

// endOffer ends an offer without a transfer, and tells the other side. One that is past its expiry ends as expired,
// whatever the status asked for. It does nothing for a transfer that is nil or has ended.
func endOffer(ctx context.Context, tx *store.Store, snap *domain.Snapshot, t *domain.Transfer, status domain.TransferStatus, cause domain.TransferCause) error {
	if t == nil || t.Status != domain.TransferOffered {
		return nil
	}
	actor, scope := snap.Actor, snap.Group.Scope()
	if !t.OpenAt(snap.Now) {
		actor, status, cause = domain.System, domain.TransferExpired, ""
	}
	if err := closeOffer(ctx, tx, actor, scope, t, status, cause); err != nil {
		return err
	}
	if cause != "" {
		// The offer ends outside its own workflow, which would sleep until the expiry.
		if err := tx.EnqueueWake(ctx, domain.KindTransfer, t.ID, scope); err != nil {
			return err
		}
	}
	kind, to, about := t.EndNotice(actor, cause)
	if kind == "" {
		return nil
	}
	return tx.EnqueueNotice(ctx, scope, kind, domain.NoticeFacts{UserID: about}, to)
}

// closeOffer stores an offer's last status with its event. The mail that makes the offer is dropped if it is
// still queued.
func closeOffer(ctx context.Context, tx *store.Store, actor domain.Actor, scope domain.Scope, t *domain.Transfer,
	status domain.TransferStatus, cause domain.TransferCause,
) error {
	t.Status = status
	if err := tx.SaveTransferStatus(ctx, t); err != nil {
		return err
	}
	data := t.EventData()
	if cause != "" {
		data["cause"] = cause
	}
	if err := tx.AppendEvent(ctx, actor, scope, status.Event(), data); err != nil {
		return err
	}
	return tx.DeleteNotices(ctx, t.GroupID, t.ToUserID, domain.NoticeTransferOffered)
}
