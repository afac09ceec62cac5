package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// snapshotColumns selects a snapshotRow. The parameter $1 is the actor's user id, and $2 is the time.
var snapshotColumns = groupColumns + `, ` + subscriptionSummaryColumns + `,
	coalesce((SELECT role FROM members WHERE group_id = g.id AND user_id = $1), '') AS role,
	` + deletedAtColumn + `,
	tally_at(g.id, g.tally, $2) AS open,
	(SELECT count(*) FROM groups older WHERE older.subscription_id = g.subscription_id AND older.closed_at IS NULL
		AND (older.created_at, older.id) < (g.created_at, g.id)) AS older_groups`

type snapshotRow struct {
	Group           groupRow                `gorm:"embedded;embeddedPrefix:g_"`
	Subscription    subscriptionSummaryRow  `gorm:"embedded;embeddedPrefix:s_"`
	Role            string                  `gorm:"column:role"`
	OpenInvitations domain.InvitationCounts `gorm:"column:open;serializer:json"`
	ActorDeletedAt  time.Time               `gorm:"column:user_deleted_at"`
	OlderGroups     int                     `gorm:"column:older_groups"`
}

func (s *Store) toSnapshot(row *snapshotRow, actor domain.Actor, now time.Time) (*domain.Snapshot, error) {
	program, err := s.program(row.Group.Program)
	if err != nil {
		return nil, err
	}
	return &domain.Snapshot{
		Program: program, Group: row.Group.toDomain(), Subscription: row.Subscription.toDomain(),
		OpenInvitations: row.OpenInvitations, OlderGroups: row.OlderGroups, Actor: actor, Role: row.Role, Now: now,
		ActorDeletedAt: row.ActorDeletedAt,
	}, nil
}

var snapshotQuery = `SELECT ` + snapshotColumns + ` FROM groups g JOIN subscriptions s ON s.id = g.subscription_id WHERE g.id = $3`

// GetSnapshot reads a group, its subscription and the actor's role in it, in one query.
func (s *Store) GetSnapshot(ctx context.Context, groupID string, actor domain.Actor) (*domain.Snapshot, error) {
	now := s.Now()
	row, err := GetRow[snapshotRow]("get a group's snapshot", s.rawQuery(ctx, snapshotQuery, actor.UserID, now, groupID))
	if err != nil {
		return nil, err
	}
	return s.toSnapshot(row, actor, now)
}

// LockSnapshot locks the group's subscription and then reads the snapshot. These must be two
// statements: only a statement that starts after the wait sees what the lock's last holder wrote.
func (s *Store) LockSnapshot(ctx context.Context, groupID string, actor domain.Actor) (*domain.Snapshot, error) {
	if err := s.LockGroups(ctx, groupID); err != nil {
		return nil, err
	}
	return s.GetSnapshot(ctx, groupID, actor)
}
