package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// snapshotColumns are those of a snapshotRow, for the user $1 at the instant $2.
var snapshotColumns = groupColumns + `, ` + subscriptionColumns + `,
	coalesce((SELECT role FROM members WHERE group_id = g.id AND user_id = $1), '') AS role,
	tally_at(g.id, g.tally, $2) AS open`

type snapshotRow struct {
	Group        domain.Group        `gorm:"embedded;embeddedPrefix:g_"`
	Subscription domain.Subscription `gorm:"embedded;embeddedPrefix:s_"`
	Role         string
	Open         domain.InvitationCounts `gorm:"serializer:json"`
}

func (s *Store) snapshotOf(row *snapshotRow, actor domain.Actor, now time.Time) (*domain.Snapshot, error) {
	program, err := s.program(row.Group.Program)
	if err != nil {
		return nil, err
	}
	return &domain.Snapshot{
		Program: program, Group: row.Group, Subscription: row.Subscription, OpenInvitations: row.Open,
		Actor: actor, Role: row.Role, Now: now,
	}, nil
}

var snapshotQuery = `SELECT ` + snapshotColumns + ` FROM groups g JOIN subscriptions s ON s.id = g.subscription_id WHERE g.id = $3`

// GetSnapshot reads a group as the actor finds it, in one query. It checks no permission.
func (s *Store) GetSnapshot(ctx context.Context, groupID string, actor domain.Actor) (*domain.Snapshot, error) {
	now := s.Now()
	row, err := one[snapshotRow](s.verbatim(ctx, snapshotQuery, actor.UserID, now, groupID))
	if err != nil {
		return nil, err
	}
	return s.snapshotOf(row, actor, now)
}

// LockGroups locks the subscriptions that those groups belong to.
func (s *Store) LockGroups(ctx context.Context, groupIDs ...string) error {
	return s.db(ctx).Exec(`
		SELECT FROM subscriptions WHERE id IN (SELECT subscription_id FROM groups WHERE id IN ?)
		ORDER BY id FOR NO KEY UPDATE`, groupIDs).Error
}

// LockSnapshot is Snapshot under the subscription's lock. It takes two statements because only one
// that starts after the wait sees what the lock's last holder wrote.
func (s *Store) LockSnapshot(ctx context.Context, groupID string, actor domain.Actor) (*domain.Snapshot, error) {
	if err := s.LockGroups(ctx, groupID); err != nil {
		return nil, err
	}
	return s.GetSnapshot(ctx, groupID, actor)
}

// ListedGroup is a group with the role that the listing's user has in it.
type ListedGroup struct {
	domain.Group
	Role string
}

// ListGroups lists open groups, oldest first. A user id or a program that is not empty narrows the list.
func (s *Store) ListGroups(ctx context.Context, userID, program string, page Page) ([]ListedGroup, string, error) {
	query := s.db(ctx).Table("groups").Select("groups.*").Where("closed_at IS NULL")
	if userID != "" {
		query = query.Select("groups.*, role").Joins("JOIN members ON group_id = groups.id AND user_id = ?", userID)
	}
	if program != "" {
		query = query.Where("program = ?", program)
	}
	return keyset[ListedGroup]{
		timeColumn: "created_at", idColumn: "id",
		of: func(g *ListedGroup) (time.Time, string) { return g.CreatedAt, g.ID },
	}.read(query, page)
}

// RenameGroup gives a group another name, if the actor manages it.
func (s *Store) RenameGroup(ctx context.Context, req domain.Request, groupID, name string) error {
	return s.Tx(ctx, func(tx *Store) error {
		snap, err := tx.LockSnapshot(ctx, groupID, req.Actor)
		if err != nil {
			return err
		}
		if err := snap.RequireManager(); err != nil || snap.Group.Name == name {
			return err
		}
		if err := tx.db(ctx).Model(&snap.Group).Update("name", name).Error; err != nil {
			return err
		}
		return tx.AppendEvent(ctx, req.Actor, snap.Group.Scope(), domain.EventGroupUpdated, domain.EventData{"changed": []string{"name"}})
	})
}

// CloseGroup marks a group closed and takes everyone out of it.
func (s *Store) CloseGroup(ctx context.Context, group *domain.Group) error {
	if err := s.db(ctx).Where("group_id = ?", group.ID).Delete(&domain.Member{}).Error; err != nil {
		return err
	}
	return s.db(ctx).Model(group).Update("closed_at", s.Now()).Error
}
