package monitoring

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// ListRiskProfiles returns the risk profiles of members of the snapshot's group, by user id. A user
// who is not a member has no entry. The count of recent alerts leaves out those that the actor cannot list.
func (m *Monitor) ListRiskProfiles(ctx context.Context, snap *domain.Snapshot, userIDs ...string) (map[string]RiskProfile, error) {
	type riskRow struct {
		UserID         string   `gorm:"column:user_id"`
		Score          *int     `gorm:"column:score"`
		RecentAlerts   int      `gorm:"column:recent_alerts"`
		RecentCritical bool     `gorm:"column:recent_critical"`
		DisabledTypes  []string `gorm:"column:disabled_types;serializer:json"`
	}
	since, err := m.findSupervisionEnd(ctx, snap)
	if err != nil {
		return nil, err
	}
	rows, err := store.ListRows[riskRow]("list risk profiles", m.db.DB(ctx).Raw(`
		SELECT m.user_id, p.score, coalesce(p.disabled_types, '[]') AS disabled_types, recent.*
		FROM members m LEFT JOIN profiles p USING (group_id, user_id), LATERAL (
			SELECT count(*) FILTER (WHERE a.user_id = ? OR a.created_at > ?) AS recent_alerts,
				count(*) FILTER (WHERE severity = ?) > 0 AS recent_critical
			FROM alerts a WHERE a.group_id = m.group_id AND a.user_id = m.user_id AND a.created_at > ?) recent
		WHERE m.group_id = ? AND m.user_id IN ?`,
		snap.Actor.UserID, since, SeverityCritical, recentSince(snap.Program, snap.Now), snap.Group.ID, userIDs))
	if err != nil {
		return nil, err
	}
	profiles := make(map[string]RiskProfile, len(rows))
	for _, r := range rows {
		profiles[r.UserID] = RiskProfile{Score: r.Score, RecentAlerts: r.RecentAlerts, RecentCritical: r.RecentCritical, DisabledTypes: r.DisabledTypes}
	}
	return profiles, nil
}

// GetGroupScores returns the score that the host reports for a group, and the highest of its members.
func (m *Monitor) GetGroupScores(ctx context.Context, groupID string) (GroupScores, error) {
	type scoresRow struct {
		Reported *int `gorm:"column:reported"`
		Highest  *int `gorm:"column:highest"`
	}
	row, err := store.GetRow[scoresRow]("get a group's scores", m.db.DB(ctx).Raw(`
		SELECT (SELECT score FROM group_scores WHERE group_id = ?) AS reported,
			(SELECT max(score) FROM profiles WHERE group_id = ?) AS highest`, groupID, groupID))
	if err != nil {
		return GroupScores{}, err
	}
	return GroupScores(*row), nil
}

func (m *Monitor) saveScore(ctx context.Context, groupID, userID string, score *int) error {
	return m.db.Exec(ctx, "save a member's score", `
		INSERT INTO profiles (group_id, user_id, score) VALUES (?, ?, ?)
		ON CONFLICT (group_id, user_id) DO UPDATE SET score = excluded.score`, groupID, userID, score)
}

func (m *Monitor) saveGroupScore(ctx context.Context, group *domain.Group, score *int) error {
	return m.db.Exec(ctx, "save a group's score", `
		INSERT INTO group_scores (group_id, owner_id, score) VALUES (?, ?, ?)
		ON CONFLICT (group_id) DO UPDATE SET score = excluded.score`, group.ID, group.OwnerID, score)
}
