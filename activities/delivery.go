package activities

import (
	"context"
	"errors"
	"fmt"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/mail"
	"github.com/seatshare/seatshare/internal/store"
)

// Round names one sending of an invitation. A step for a round that is over does nothing.
type Round struct {
	InvitationID string `json:"invitation_id"`
	Round        int    `json:"round"`
}

// SendInvitation mails an invitation. The days to its reminder and expiry start when the mail server
// takes the message. A temporary failure is an error, so that it is retried.
func (a *Activities) SendInvitation(ctx context.Context, round Round) (InvitationState, error) {
	inv, snap, err := a.Store.GetInvitationWithSnapshot(ctx, round.InvitationID, domain.System)
	if err != nil || inv.Round != round.Round || inv.StatusAt(snap.Now) != domain.PendingSend {
		return stateOf(inv), err
	}
	asDelivered := *inv
	asDelivered.MarkDelivered(snap.Program, snap.Now)
	message, err := a.buildInviteeMessage(ctx, snap, &asDelivered, domain.NoticeInvitation)
	if err != nil {
		return InvitationState{}, err
	}
	message.ID = fmt.Sprintf("%s.%d", inv.ID, inv.Round)
	unsent := a.Mailer.Send(ctx, *message)

	state, err := a.runRoundStep(ctx, round, func(tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation) error {
		if inv.StatusAt(snap.Now) != domain.PendingSend {
			return nil // overdue, and its seat may have gone to another
		}
		return recordDelivery(ctx, tx, snap, inv, unsent)
	})
	if mail.IsRejected(unsent) {
		return state, err
	}
	return state, errors.Join(unsent, err)
}

func recordDelivery(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation, unsent error) error {
	switch {
	case unsent == nil:
		inv.MarkDelivered(snap.Program, snap.Now)
		return tx.SaveInvitation(ctx, snap, inv, domain.EventInvitationSent)
	case mail.IsRejected(unsent):
		if err := endInvitation(ctx, tx, snap, inv, domain.Failed); err != nil {
			return err
		}
		return notifyInviter(ctx, tx, snap, inv, domain.NoticeInvitationFailed, nil)
	case inv.DeliveryDelayed:
		return nil
	}
	inv.DeliveryDelayed = true
	if err := tx.SaveInvitation(ctx, snap, inv, domain.EventInvitationDelayed); err != nil || !inv.SeatBought {
		return err
	}
	return notifyInviter(ctx, tx, snap, inv, domain.NoticeMailDelayed, nil)
}

// RemindInvitee owes the round's one reminder, if the group could still admit. A link's reminder
// goes to the inviter.
func (a *Activities) RemindInvitee(ctx context.Context, round Round) (InvitationState, error) {
	return a.runRoundStep(ctx, round, func(tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation) error {
		if inv.RemindAt == nil {
			return nil
		}
		inv.RemindAt = nil
		owner, err := tx.GetOtherMemberships(ctx, snap.Program, snap.Group.OwnerID)
		if err != nil {
			return err
		}
		if !snap.ShouldRemind(inv, owner) {
			return tx.SaveInvitation(ctx, snap, inv, domain.EventReminderSkipped)
		}
		if err := tx.SaveInvitation(ctx, snap, inv, domain.EventInvitationReminded); err != nil {
			return err
		}
		if inv.Email == "" {
			return notifyInviter(ctx, tx, snap, inv, domain.NoticeLinkReminder, nil)
		}
		return tx.EnqueueNotice(ctx, snap.Group.Scope(), domain.NoticeReminder, domain.NoticeFacts{InvitationID: inv.ID}, domain.ToInvitee)
	})
}

// ExpireInvitation writes the expiry of an overdue invitation and tells the inviter.
func (a *Activities) ExpireInvitation(ctx context.Context, round Round) (InvitationState, error) {
	return a.runRoundStep(ctx, round, func(tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation) error {
		if inv.StatusAt(snap.Now) != domain.Expired {
			return nil
		}
		return expireInvitation(ctx, tx, snap, inv)
	})
}

func expireInvitation(ctx context.Context, tx *store.Store, snap *domain.Snapshot, inv *domain.Invitation) error {
	bySystem := *snap
	bySystem.Actor = domain.System
	if err := endInvitation(ctx, tx, &bySystem, inv, domain.Expired); err != nil {
		return err
	}
	return notifyInviter(ctx, tx, snap, inv, domain.NoticeInvitationExpired, nil)
}

// runRoundStep runs a step under the lock, if the invitation is still open and in that round.
func (a *Activities) runRoundStep(ctx context.Context, round Round, step invitationStep) (InvitationState, error) {
	var inv *domain.Invitation
	err := a.Store.Tx(ctx, func(tx *store.Store) (err error) {
		var snap *domain.Snapshot
		inv, snap, err = tx.LockInvitation(ctx, round.InvitationID, domain.System)
		if err != nil || inv.Round != round.Round || !inv.Status.Open() {
			return err
		}
		return step(tx, snap, inv)
	})
	return stateOf(inv), err
}
