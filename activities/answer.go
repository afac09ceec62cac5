package activities

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/transactions"
)

// AcceptInvitation checks the seats again and makes the actor a member. If the pool has no room, the
// invitation stays open and the inviter is notified, once for each round.
func (a *Activities) AcceptInvitation(ctx context.Context, in InvitationRequest) (InvitationOutcome, error) {
	var committedRefusal *domain.Error
	result, err := a.runAnswerStep(ctx, in, domain.Accepted, func(tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, invitee domain.Invitee) error {
		refusal := snap.CheckAccept(inv, invitee)
		if inv.NeedsRefusalNotice(refusal) {
			// Returning this refusal would roll back the mail to the inviter, so the transaction commits
			// and the refusal is added to the result afterwards.
			committedRefusal = domain.AsRefusal(snap.RefusalForInvitee(inv, refusal))
			// A repeat of the request must get the same refusal.
			if err := tx.SetIdempotentResult(ctx, in.Op, committedRefusal); err != nil {
				return err
			}
			return recordRefusedAcceptance(ctx, tx, snap, inv, refusal)
		}
		if refusal != nil {
			return snap.RefusalForInvitee(inv, refusal)
		}
		return admitInvitee(ctx, tx, snap, inv, invitee)
	})
	if committedRefusal != nil {
		result.Refusal = committedRefusal
	}
	return result, err
}

// recordRefusedAcceptance notifies the inviter that the invitee found no seat.
func recordRefusedAcceptance(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, refusal error) error {
	inv.RefusalNotified = true
	if err := tx.SaveInvitation(ctx, snap, inv, domain.EventInvitationRefused); err != nil {
		return err
	}
	return notifyInviter(ctx, tx, snap, inv, domain.NoticeAcceptanceRefused, refusal)
}

// admitInvitee closes the invitation as accepted and adds the user to the group.
func admitInvitee(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, invitee domain.Invitee) error {
	inv.AnsweredBy = invitee.User.ID
	if err := endInvitation(ctx, tx, snap, inv, domain.Accepted); err != nil {
		return err
	}
	member := domain.NewMember(snap.Program, inv.GroupID, invitee.User.ID, inv.Role, snap.Now)
	member.InvitationID = inv.ID
	if err := tx.AddMember(ctx, snap.Actor, &snap.Group, member); err != nil {
		return err
	}
	return finishAdmission(ctx, tx, snap, invitee, inv.Role)
}

// finishAdmission updates the bill for a new member, and tells the owner. It revokes any other invitation of
// theirs, which would go on holding a seat.
func finishAdmission(ctx context.Context, tx *store.Store, snap *domain.Snapshot, invitee domain.Invitee, role string) error {
	if invitee.Mailed != nil {
		if err := transactions.RevokeAndWake(ctx, tx, snap, *invitee.Mailed); err != nil {
			return err
		}
	}
	if err := notifyOwner(ctx, tx, snap.Group.Scope(), snap.Group.OwnerID, snap.JoinNotice(role)); err != nil {
		return err
	}
	return transactions.SyncBilledMembers(ctx, tx, snap)
}

// DeclineInvitation closes an invitation as declined by the actor.
func (a *Activities) DeclineInvitation(ctx context.Context, in InvitationRequest) (InvitationOutcome, error) {
	return a.runAnswerStep(ctx, in, domain.Declined, func(tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, invitee domain.Invitee) error {
		if err := snap.CheckDecline(inv, invitee); err != nil {
			return err
		}
		inv.AnsweredBy = invitee.User.ID
		if err := endInvitation(ctx, tx, snap, inv, domain.Declined); err != nil {
			return err
		}
		return notifyOwner(ctx, tx, snap.Group.Scope(), snap.Group.OwnerID, snap.DeclineNotice(inv))
	})
}

// runAnswerStep runs the step that accepts or declines an invitation, at most once for the request.
// It holds the locks on the invitee, the owner and the subscription.
func (a *Activities) runAnswerStep(ctx context.Context, in InvitationRequest, answer domain.InvitationStatus,
	step func(*store.Store, *domain.Snapshot, *domain.Invitation, domain.Invitee) error,
) (InvitationOutcome, error) {
	var inv *domain.Invitation
	earlierRefusal, err := store.Idempotently(ctx, a.Store, in.Op, func(tx *store.Store) (_ *domain.Error, err error) {
		if err := tx.LockInviteeAndOwner(ctx, in.InvitationID, in.Actor.UserID); err != nil {
			return nil, err
		}
		var snap *domain.Snapshot
		if inv, snap, err = tx.LockInvitation(ctx, in.InvitationID, in.Actor); err != nil {
			return nil, err
		}
		if snap.AnsweredAlready(inv, answer) {
			return nil, nil // Giving the same answer again changes nothing.
		}
		invitee, err := tx.GetInviteeOf(ctx, snap, inv)
		if err != nil {
			return nil, err
		}
		return nil, step(tx, snap, inv, invitee)
	})
	if earlierRefusal != nil {
		err = earlierRefusal
	}
	return toInvitationOutcome(inv, err)
}
