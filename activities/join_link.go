package activities

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// JoinLinkUse is a request to join a group through one of its join links.
type JoinLinkUse struct {
	domain.Request
	JoinLinkID string `json:"join_link_id"`
}

// UseJoinLink checks the link and the seats, and makes the actor a member. The first time that the pool has
// no room, the link's creator is notified.
func (a *Activities) UseJoinLink(ctx context.Context, in JoinLinkUse) (Outcome, error) {
	// A refusal that is returned as the result commits the mail to the creator, and a repeat of the request
	// gets it again. One that is returned as the error rolls everything back.
	committedRefusal, err := store.Idempotently(ctx, a.Store, in.Op, func(tx *store.Store) (*domain.Error, error) {
		link, snap, err := tx.LockJoinLinkForUse(ctx, in.JoinLinkID, in.Actor)
		if err != nil {
			return nil, err
		}
		if link.AdmittedActor {
			return nil, nil // Using the link again changes nothing, and is not counted.
		}
		inv := snap.AsInvitation(link)
		invitee, err := tx.GetInviteeOf(ctx, snap, inv)
		if err != nil {
			return nil, err
		}
		refusal := snap.CheckJoinLinkUse(link, invitee)
		if inv.NeedsRefusalNotice(refusal) {
			return domain.AsRefusal(snap.RefusalForInvitee(inv, refusal)), recordRefusedUse(ctx, tx, snap, link, inv.InviterID, refusal)
		}
		if refusal != nil {
			return nil, snap.RefusalForInvitee(inv, refusal)
		}
		member := domain.NewMember(snap.Program, link.GroupID, invitee.User.ID, link.Role, snap.Now)
		if err := tx.AddMemberThroughLink(ctx, snap, member, link.ID); err != nil {
			return nil, err
		}
		return nil, finishAdmission(ctx, tx, snap, invitee, link.Role)
	})
	if err != nil {
		return toOutcome(err)
	}
	return Outcome{Refusal: committedRefusal}, nil
}

// recordRefusedUse notifies the recipient that someone who used the link found no seat.
func recordRefusedUse(ctx context.Context, tx *store.Store, snap *domain.Snapshot, link *domain.JoinLink, recipient string, refusal error) error {
	link.RefusalNotified = true
	if err := tx.SaveJoinLink(ctx, snap, link, domain.EventJoinLinkRefused); err != nil {
		return err
	}
	facts := domain.NoticeFacts{RecordID: link.ID, Role: link.Role, Refusal: domain.AsRefusal(refusal)}
	return tx.EnqueueNotice(ctx, snap.Group.Scope(), domain.NoticeJoinLinkRefused, facts, recipient)
}
