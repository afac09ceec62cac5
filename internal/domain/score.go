package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Safety sums up a member's score and alerts. It is all that a supervised member is told.
type Safety string

// The two states.
const (
	Safe            Safety = "safe"
	AttentionNeeded Safety = "attention_needed"
)

// Notice is the mail that tells a supervised member of this status.
func (s Safety) Notice() NoticeKind {
	if s == Safe {
		return NoticeSafe
	}
	return NoticeAttentionNeeded
}

// Profile is what monitoring knows of one member.
type Profile struct {
	// Score is nil until the host reports one.
	Score          *int
	RecentAlerts   int
	RecentCritical bool
	// DisabledTypes are the types of alert that the member is not mailed about, unless critical.
	DisabledTypes []string `gorm:"serializer:json"`
}

// Safety needs attention from the program's score, or after a recent critical alert.
func (p Profile) Safety(m *catalog.Monitoring) Safety {
	if p.RecentCritical || (p.Score != nil && *p.Score >= m.AttentionScore) {
		return AttentionNeeded
	}
	return Safe
}

// RecentSince is the time after which an alert is recent in a program that has monitoring.
func RecentSince(p *catalog.Program, now time.Time) time.Time {
	return now.Add(-p.Days(p.Features.Monitoring.AlertDays))
}

// CheckScore refuses a score outside 0 to 100. Nil withdraws a score.
func CheckScore(score *int) error {
	if score == nil {
		return nil
	}
	return CheckRange("score", *score, 0, 100)
}

// ScoreNotice is the mail that a new score owes the member, or empty. A supervised member hears when
// it changes their safety.
func (m Monitored) ScoreNotice(score *int) NoticeKind {
	policy, next := m.Program.Features.Monitoring, m.Profile
	next.Score = score
	if !m.supervised() || next.Safety(policy) == m.Profile.Safety(policy) {
		return ""
	}
	return next.Safety(policy).Notice()
}

// GroupScores are the two candidates for a group's score. Either may be nil.
type GroupScores struct {
	Reported, Highest *int
}

// GroupScore is the score that the host reports, else the highest member's. It is nil for an actor who
// does not see everyone's.
func (s *Snapshot) GroupScore(scores GroupScores) *int {
	switch {
	case s.Supervised() || s.VisibleMembers() != nil:
		return nil
	case scores.Reported != nil:
		return scores.Reported
	}
	return scores.Highest
}
