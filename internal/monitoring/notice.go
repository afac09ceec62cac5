package monitoring

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
)

// The mail of this feature. None of it holds the details of an alert.
const (
	// NoticeAlert goes to the member whom an alert is about.
	NoticeAlert domain.NoticeKind = "alert"
	// NoticeMemberAlert goes to the owner, about another member.
	NoticeMemberAlert domain.NoticeKind = "member_alert"
	// NoticeAttentionNeeded and NoticeSafe inform a supervised member of their Safety.
	NoticeAttentionNeeded domain.NoticeKind = "attention_needed"
	NoticeSafe            domain.NoticeKind = "safe"
)

// NoticeDetails is what this feature adds to a mail. The zero value leaves a mail as it is.
type NoticeDetails struct {
	Severity Severity
	// Summary is empty if it cannot be decrypted. The mail then goes out without it.
	Summary string
	// Obsolete means that the mail must not be sent. While it waited in the outbox, the member left
	// the group or moved on from it, became supervised, or their Safety changed again.
	Obsolete bool
}

// GetNoticeDetails reads what a notice needs at the time of sending. It returns the zero value for a
// notice that does not belong to this feature.
func (m *Monitor) GetNoticeDetails(ctx context.Context, snap *domain.Snapshot, notice *domain.Notice) (NoticeDetails, error) {
	if endsWithMovingOn(notice.Kind) {
		movedOn, err := m.findMovedOn(ctx, notice.Facts.UserID, notice.GroupID)
		if err != nil {
			return NoticeDetails{}, err
		}
		if movedOn {
			return NoticeDetails{Obsolete: true}, nil
		}
	}
	if notice.Kind == NoticeAlert {
		member, err := m.db.FindMember(ctx, notice.GroupID, notice.Facts.UserID)
		if err != nil {
			return NoticeDetails{}, err
		}
		if member != nil && domain.Supervised(snap.Program, member.Role) {
			return NoticeDetails{Obsolete: true}, nil // A supervised member is never mailed a summary.
		}
	}
	switch {
	case notice.Kind == NoticeAlert || notice.Kind == NoticeMemberAlert:
		alert, err := m.findAlertSummary(ctx, notice.GroupID, notice.Facts.RecordID)
		if err != nil {
			return NoticeDetails{}, err
		}
		if alert == nil {
			return NoticeDetails{Obsolete: true}, nil
		}
		return NoticeDetails{Severity: alert.Severity, Summary: alert.Summary}, nil

	case (notice.Kind == NoticeSafe || notice.Kind == NoticeAttentionNeeded) && Enabled(snap.Program):
		profiles, err := m.ListRiskProfiles(ctx, snap, notice.Facts.UserID)
		if err != nil {
			return NoticeDetails{}, err
		}
		risk, isMember := profiles[notice.Facts.UserID]
		return NoticeDetails{Obsolete: !isMember || risk.Safety(snap.Program.Features.Monitoring).noticeKind() != notice.Kind}, nil
	}
	return NoticeDetails{}, nil
}

// endsWithMovingOn reports whether a kind of mail is dropped once its member has moved on from the
// group. The owner may hear no more about them, and the group can no longer tell that they are safe. A
// warning to the member is still sent, because no other group would send it.
func endsWithMovingOn(kind domain.NoticeKind) bool {
	return kind == NoticeMemberAlert || kind == NoticeSafe
}

// findMovedOn reads a user's monitored groups, and reports whether they have moved on from one.
func (m *Monitor) findMovedOn(ctx context.Context, userID, groupID string) (bool, error) {
	groupIDs, err := m.listMonitoredGroupIDs(ctx, userID)
	if err != nil {
		return false, err
	}
	candidates, err := m.listCandidates(ctx, userID, groupIDs)
	return hasMovedOn(candidates, groupID), err
}
