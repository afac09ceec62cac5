package monitoring

import (
	"cmp"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// Safety summarizes a member's score and alerts. It is all that a supervised member gets to see.
type Safety string

// The two values of Safety.
const (
	Safe            Safety = "safe"
	AttentionNeeded Safety = "attention_needed"
)

// noticeKind returns the mail that informs a supervised member of this status.
func (s Safety) noticeKind() domain.NoticeKind {
	if s == Safe {
		return NoticeSafe
	}
	return NoticeAttentionNeeded
}

// RiskProfile is a member's score, recent alerts and alert preferences in one group.
type RiskProfile struct {
	// Score is nil until the host reports one.
	Score          *int
	RecentAlerts   int
	RecentCritical bool
	// DisabledTypes are the types of alert that the member is mailed about only if they are critical.
	DisabledTypes []string
}

// Safety returns AttentionNeeded if the score has reached the program's threshold or there was a
// recent critical alert.
func (p RiskProfile) Safety(policy *catalog.Monitoring) Safety {
	if p.RecentCritical || (p.Score != nil && *p.Score >= policy.AttentionScore) {
		return AttentionNeeded
	}
	return Safe
}

// recentSince returns the time after which an alert counts as recent. The program must have monitoring.
func recentSince(p *catalog.Program, now time.Time) time.Time {
	return now.Add(-p.Days(p.Features.Monitoring.AlertDays))
}

// CheckScore refuses a score outside 0 to 100. A nil score is valid, and withdraws the stored one.
func CheckScore(score *int) error {
	if score == nil {
		return nil
	}
	return domain.CheckRange("score", *score, 0, 100)
}

// ScoreNotice returns the mail to send to the member about a new score, or "" for none. Only a
// supervised member gets one, and only if the score changes their Safety.
func (t Target) ScoreNotice(score *int) domain.NoticeKind {
	policy, next := t.Program.Features.Monitoring, t.Risk
	next.Score = score
	if !t.supervised() || next.Safety(policy) == t.Risk.Safety(policy) {
		return ""
	}
	return next.Safety(policy).noticeKind()
}

// GroupScores are the two candidates for a group's score. Either may be nil.
type GroupScores struct {
	// Reported is the score that the host reports for the whole group.
	Reported *int
	// Highest is the highest score of any member.
	Highest *int
}

// VisibleTo returns the group's score: the reported one if there is one, else the highest. It returns
// nil if the snapshot's actor may not see the scores of all the members.
func (g GroupScores) VisibleTo(snap *domain.Snapshot) *int {
	if snap.Supervised() || snap.VisibleMembers() != nil {
		return nil
	}
	return cmp.Or(g.Reported, g.Highest)
}
