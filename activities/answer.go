package activities

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// AcceptInvitation checks the seats again and makes the actor a member. If the pool refuses, the
// invitation stays open and the inviter is told, once.
func (a *Activities) AcceptInvitation(ctx context.Context, in InvitationRequest) (InvitationOutcome, error) {
	var refused *domain.Error
	result, err := a.runAnswerStep(ctx, in, domain.Accepted, func(tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, who domain.Invitee) error {
		err := snap.CheckAccept(inv, who)
		if inv.NeedsRefusalNotice(err) {
			refused, inv.RefusalNotified = domain.AsRefusal(domain.RefusalForInvitee(err)), true
			if err := tx.SetIdempotentResult(ctx, in.Op, refused); err != nil { // this refusal commits, so a repeat must find it
				return err
			}
			if err := tx.SaveInvitation(ctx, snap, inv, domain.EventInvitationRefused); err != nil {
				return err
			}
			return notifyInviter(ctx, tx, snap, inv, domain.NoticeAcceptanceRefused, err)
		} else if err != nil {
			return domain.RefusalForInvitee(err)
		}

		inv.AnsweredBy = who.User.ID
		if err := endInvitation(ctx, tx, snap, inv, domain.Accepted); err != nil {
			return err
		}
		member := domain.NewMember(snap.Program, inv.GroupID, who.User.ID, inv.Role, snap.Now)
		member.InvitationID = inv.ID
		if err := tx.AddMember(ctx, in.Actor, &snap.Group, member); err != nil {
			return err
		}
		return syncBilledMembers(ctx, tx, snap)
	})
	if refused != nil {
		result.Refusal = refused
	}
	return result, err
}

// DeclineInvitation turns an invitation down.
func (a *Activities) DeclineInvitation(ctx context.Context, in InvitationRequest) (InvitationOutcome, error) {
	return a.runAnswerStep(ctx, in, domain.Declined, func(tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, who domain.Invitee) error {
		if err := snap.CheckDecline(inv, who); err != nil {
			return err
		}
		inv.AnsweredBy = who.User.ID
		return endInvitation(ctx, tx, snap, inv, domain.Declined)
	})
}

// runAnswerStep runs an invitee's step once, under the locks, unless they have given that answer already.
func (a *Activities) runAnswerStep(ctx context.Context, in InvitationRequest, answer domain.InvitationStatus,
	step func(*store.Store, *domain.Snapshot, *domain.Invitation, domain.Invitee) error,
) (InvitationOutcome, error) {
	var inv *domain.Invitation
	refusedBefore, err := store.Idempotently(ctx, a.Store, in.Op, func(tx *store.Store) (_ *domain.Error, err error) {
		if err := tx.LockInviteeAndOwner(ctx, in.InvitationID, in.Actor.UserID); err != nil {
			return nil, err
		}
		var snap *domain.Snapshot
		if inv, snap, err = tx.LockInvitation(ctx, in.InvitationID, in.Actor); err != nil || snap.AnsweredAlready(inv, answer) {
			return nil, err
		}
		who, err := tx.GetInvitee(ctx, snap.Program, &snap.Group, in.Actor.UserID)
		if err != nil {
			return nil, err
		}
		return nil, step(tx, snap, inv, who)
	})
	if refusedBefore != nil {
		err = refusedBefore
	}
	return toInvitationOutcome(inv, err)
}
