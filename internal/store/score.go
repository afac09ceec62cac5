package store

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
)

// Profiles reads what monitoring knows of those members, by user id. It checks no permission.
func (s *Store) Profiles(ctx context.Context, snap *domain.Snapshot, userIDs ...string) (map[string]domain.Profile, error) {
	rows, err := all[struct {
		UserID string
		domain.Profile
	}](s.db(ctx).Raw(`
		SELECT m.user_id, p.score, coalesce(p.disabled_types, '[]') AS disabled_types, recent.*
		FROM members m LEFT JOIN profiles p USING (group_id, user_id), LATERAL (
			SELECT count(*) AS recent_alerts, count(*) FILTER (WHERE severity = ?) > 0 AS recent_critical
			FROM alerts a WHERE a.group_id = m.group_id AND a.user_id = m.user_id AND a.created_at > ?) recent
		WHERE m.group_id = ? AND m.user_id IN ?`,
		domain.SeverityCritical, domain.RecentSince(snap.Program, snap.Now), snap.Group.ID, userIDs))
	profiles := make(map[string]domain.Profile, len(rows))
	for _, row := range rows {
		profiles[row.UserID] = row.Profile
	}
	return profiles, err
}

// GroupScores reads the score that the host reports for a group, and its highest member's.
func (s *Store) GroupScores(ctx context.Context, groupID string) (scores domain.GroupScores, err error) {
	err = s.db(ctx).Raw(`
		SELECT (SELECT score FROM group_scores WHERE group_id = ?) AS reported,
			(SELECT max(score) FROM profiles WHERE group_id = ?) AS highest`, groupID, groupID).Scan(&scores).Error
	return scores, err
}

// SetGroupScore stores the score that the host reports for a group. Nil withdraws it.
func (s *Store) SetGroupScore(ctx context.Context, actor domain.Actor, groupID string, score *int) error {
	if err := domain.CheckScore(score); err != nil {
		return err
	}
	return s.Tx(ctx, func(tx *Store) error {
		snap, err := tx.LockSnapshot(ctx, groupID, actor)
		if err != nil {
			return err
		}
		if err := snap.RequireMonitoring(); err != nil {
			return err
		}
		return tx.db(ctx).Exec(`
			INSERT INTO group_scores (group_id, owner_id, score) VALUES (?, ?, ?)
			ON CONFLICT (group_id) DO UPDATE SET score = excluded.score`, groupID, snap.Group.OwnerID, score).Error
	})
}

// SetScore stores the score that the host reports for a user. Nil withdraws it.
func (s *Store) SetScore(ctx context.Context, userID string, score *int) error {
	if err := domain.CheckScore(score); err != nil {
		return err
	}
	return s.Tx(ctx, func(tx *Store) error {
		filing, err := tx.lockFiling(ctx, userID)
		if err != nil {
			return err
		}
		told := false
		for _, m := range filing {
			err := tx.db(ctx).Exec(`
				INSERT INTO profiles (group_id, user_id, score) VALUES (?, ?, ?)
				ON CONFLICT (group_id, user_id) DO UPDATE SET score = excluded.score`, m.Group.ID, userID, score).Error
			if kind := m.ScoreNotice(score); err == nil && kind != "" && !told {
				told, err = true, tx.EnqueueNotice(ctx, m.Group.Scope(), kind, domain.NoticeFacts{UserID: userID}, userID)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// lockFiling locks a user and their monitored groups, and returns those that a report about them goes to.
func (s *Store) lockFiling(ctx context.Context, userID string) ([]domain.Monitored, error) {
	var programs []string
	for _, p := range s.catalog.Programs {
		if p.Features.Monitoring != nil {
			programs = append(programs, p.Key)
		}
	}
	if err := s.LockUsers(ctx, userID); err != nil {
		return nil, err
	}
	groupIDs, err := all[string](s.db(ctx).Raw(`
		SELECT id FROM groups JOIN members ON group_id = id WHERE user_id = ? AND program IN ? ORDER BY joined_at`, userID, programs))
	if err != nil {
		return nil, err
	}
	if err := s.LockGroups(ctx, groupIDs...); err != nil {
		return nil, err
	}
	var memberships []domain.Monitored
	for _, id := range groupIDs {
		snap, err := s.GetSnapshot(ctx, id, domain.Actor{UserID: userID})
		if err != nil {
			return nil, err
		}
		profiles, err := s.Profiles(ctx, snap, userID)
		if err != nil {
			return nil, err
		}
		if profile, stayed := profiles[userID]; stayed {
			memberships = append(memberships, domain.Monitored{Program: snap.Program, Group: snap.Group, Role: snap.Role, Profile: profile})
		}
	}
	return domain.Filing(memberships)
}
