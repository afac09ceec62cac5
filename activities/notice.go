package activities

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/mail"
)

const (
	noticePageSize = 50
	// noticeLifetime is how long a recipient whose mail server keeps deferring is tried.
	noticeLifetime = 7 * 24 * time.Hour
)

// NoticeProgress says how far a notice has gone out. It is zero for one that went out earlier.
type NoticeProgress struct {
	Kind       domain.NoticeKind `json:"kind,omitempty"`
	Sent       int               `json:"sent"`
	Recipients int               `json:"recipients"`
}

// SendNotice mails a notice to its next page of recipients, recording each as it goes.
func (a *Activities) SendNotice(ctx context.Context, id string) (NoticeProgress, error) {
	notice, err := a.Store.FindNotice(ctx, id)
	if notice == nil {
		return NoticeProgress{}, err
	}
	snap, err := a.Store.GetSnapshot(ctx, notice.GroupID, domain.System)
	if err != nil {
		return NoticeProgress{}, err
	}
	for _, recipient := range notice.Recipients[notice.Sent:min(notice.Sent+noticePageSize, len(notice.Recipients))] {
		switch err = a.sendTo(ctx, snap, notice, recipient); {
		case mail.IsRejected(err) || (err != nil && snap.Now.Sub(notice.CreatedAt) > noticeLifetime):
			a.Log.WarnContext(ctx, "a notice could not be delivered", "notice", notice.ID, "kind", notice.Kind, "error", err)
			err = a.Store.AdvanceNotice(ctx, notice)
		case mail.IsDeferred(err) && len(notice.Recipients) > 1:
			err = a.Store.SplitNotice(ctx, snap.Group.Scope(), notice)
		case err == nil:
			err = a.Store.AdvanceNotice(ctx, notice)
		}
		if err != nil {
			return NoticeProgress{}, err
		}
	}
	return NoticeProgress{Kind: notice.Kind, Sent: notice.Sent, Recipients: len(notice.Recipients)}, nil
}

func (a *Activities) sendTo(ctx context.Context, snap *domain.Snapshot, notice *domain.Notice, recipient string) error {
	letter, err := a.buildMessage(ctx, snap, notice, recipient)
	if err != nil || letter.To == "" {
		return err
	}
	letter.ID = fmt.Sprintf("%s.%d", notice.ID, notice.Sent)
	return a.Mailer.Send(ctx, letter)
}

// buildMessage words a notice for one recipient. It has no address if there is nothing to send any more.
func (a *Activities) buildMessage(ctx context.Context, snap *domain.Snapshot, notice *domain.Notice, recipient string) (mail.Message, error) {
	facts := notice.Facts
	var inv *domain.Invitation
	if facts.InvitationID != "" {
		var err error
		if inv, err = a.Store.GetInvitation(ctx, facts.InvitationID); err != nil || !inv.NoticeApplies(notice.Kind, snap.Now) {
			return mail.Message{}, err
		}
		if recipient == domain.ToInvitee {
			return a.buildInviteeMessage(ctx, snap, inv, notice.Kind)
		}
	}

	user, err := a.findUser(ctx, recipient)
	if err != nil {
		return mail.Message{}, err
	}
	person, err := a.findUser(ctx, cmp.Or(facts.UserID, snap.Group.OwnerID))
	if err != nil {
		return mail.Message{}, err
	}
	access, err := a.Store.GetAccess(ctx, snap.Program, recipient)
	if err != nil || !access.NoticeApplies(notice.Kind, notice.GroupID) {
		return mail.Message{}, err
	}
	letter := mail.Message{
		Kind: notice.Kind, Locale: user.Locale, To: user.Email, ToName: user.Name, Program: snap.Program,
		Group: snap.Group.Name, Person: person.Name, Plan: facts.Plan, Date: facts.Date, Refusal: facts.Refusal,
		Link: cmp.Or(a.AppURL, a.PublicURL+"/portal"),
	}
	if inv != nil {
		letter.Invitee, letter.Role, letter.Date = inv.Email, inv.Role, inv.ExpiresAt
	}
	if notice.Kind == domain.NoticeLinkReminder {
		letter.Link = a.joinURL(inv)
	}
	return a.withFindings(ctx, snap, notice, letter)
}

// withFindings completes a letter about an alert or a status. It withholds one about a member who has
// left, and one about a status that changed again while the mail was waiting.
func (a *Activities) withFindings(ctx context.Context, snap *domain.Snapshot, notice *domain.Notice, letter mail.Message) (mail.Message, error) {
	facts, policy := notice.Facts, snap.Program.Features.Monitoring
	switch {
	case facts.AlertID != "":
		alert, err := a.Store.AlertSummary(ctx, notice.GroupID, facts.AlertID)
		if alert == nil || err != nil {
			return mail.Message{}, err
		}
		letter.Severity, letter.Summary = string(alert.Severity), alert.Summary
	case policy != nil && (notice.Kind == domain.NoticeSafe || notice.Kind == domain.NoticeAttentionNeeded):
		profiles, err := a.Store.Profiles(ctx, snap, facts.UserID)
		if profile, stayed := profiles[facts.UserID]; !stayed || profile.Safety(policy).Notice() != notice.Kind {
			return mail.Message{}, err
		}
	}
	return letter, nil
}

func (a *Activities) buildInviteeMessage(ctx context.Context, snap *domain.Snapshot, inv *domain.Invitation, kind domain.NoticeKind) (mail.Message, error) {
	inviter, err := a.findUser(ctx, inv.InviterID)
	if err != nil {
		return mail.Message{}, err
	}
	locale := inv.Locale
	if locale == "" {
		if locale, err = a.Store.FindLocaleByEmail(ctx, inv.EmailKey); err != nil {
			return mail.Message{}, err
		}
	}
	return mail.Message{
		Kind: kind, Locale: cmp.Or(locale, inviter.Locale), To: inv.Email, Program: snap.Program, Group: snap.Group.Name,
		Person: inviter.Name, Role: inv.Role, Plan: snap.PlanFor(inv.Role), Link: a.joinURL(inv), Date: inv.ExpiresAt,
	}, nil
}

func (a *Activities) joinURL(inv *domain.Invitation) string {
	return domain.JoinURL(a.PublicURL, a.Keyring.LinkToken(inv.ID))
}

// findUser returns a zero user for one who has been deleted.
func (a *Activities) findUser(ctx context.Context, id string) (*domain.User, error) {
	user, err := a.Store.GetUser(ctx, id)
	if domain.HasCode(err, domain.NotFound) {
		return &domain.User{}, nil
	}
	return user, err
}
