package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// ListUsersByEmail lists the users who have an address, oldest first.
func (s *Store) ListUsersByEmail(ctx context.Context, emailKey string, page Page) (users []domain.User, next string, err error) {
	type datedRow struct {
		User      userRow   `gorm:"embedded"`
		CreatedAt time.Time `gorm:"column:created_at"`
	}
	rows, next, err := Keyset[datedRow]{
		TimeColumn: "created_at", IDColumn: "id",
		Key: func(r *datedRow) (time.Time, string) { return r.CreatedAt, r.User.ID },
	}.List("list users by address", s.DB(ctx).Table("users").Where("email_key = ?", emailKey), page)
	for _, row := range rows {
		users = append(users, row.User.toDomain())
	}
	return users, next, err
}

// ListLatestMemberships lists a user's latest memberships in all programs, newest first.
func (s *Store) ListLatestMemberships(ctx context.Context, userID string, limit int) ([]domain.Membership, error) {
	return list[membershipRow]("list a user's memberships", s.rawQuery(ctx, selectMemberships+` ORDER BY m.joined_at DESC LIMIT $2`, userID, limit))
}

// FormerGroup is a group that a user is no longer in.
type FormerGroup struct {
	GroupID string    `gorm:"column:id"`
	Program string    `gorm:"column:program"`
	EndedAt time.Time `gorm:"column:ended_at"`
	// Closed is true if the membership ended because the group was closed.
	Closed bool `gorm:"column:closed"`
}

// ListFormerGroups lists the groups that a user has departed from, newest first. It leaves out what a deleted user with
// the same id did. Earlier releases recorded no departures on closing a group, so it also looks for the closed groups
// that the user owned or had accepted an invitation to.
func (s *Store) ListFormerGroups(ctx context.Context, userID string, limit int) ([]FormerGroup, error) {
	return ListRows[FormerGroup]("list a user's former groups", s.rawQuery(ctx, `
		SELECT g.id, g.program, coalesce(d.departed_at, g.closed_at) AS ended_at,
			g.closed_at IS NOT NULL AND coalesce(d.departed_at = g.closed_at, true) AS closed
		FROM groups g LEFT JOIN departures d ON d.group_id = g.id AND d.user_id = $1
		WHERE g.id IN (
				SELECT group_id FROM departures WHERE user_id = $1
				UNION SELECT group_id FROM invitations WHERE answered_by = $1 AND answered_by <> '' AND status = 'accepted'
				UNION SELECT owned.id FROM groups owned JOIN subscriptions s ON s.id = subscription_id WHERE s.owner_id = $1 AND s.owner_id <> '')
			AND NOT EXISTS (SELECT FROM members WHERE group_id = g.id AND user_id = $1)
			AND coalesce(d.departed_at, g.closed_at) > (SELECT created_at FROM users WHERE id = $1)
		ORDER BY ended_at DESC LIMIT $2`, userID, limit))
}

// InvitationLookup selects invitations of any group. An empty field selects all.
type InvitationLookup struct {
	ID, GroupID, EmailKey string
	// User selects the invitations that are to the user's address, or that they have answered or tried.
	User *domain.User
}

// InvitationInGroup is an invitation together with its group, which may be closed.
type InvitationInGroup struct {
	domain.Invitation
	Group domain.Group
}

type invitationInGroupRow struct {
	Invitation invitationRow `gorm:"embedded;embeddedPrefix:i_"`
	Group      groupRow      `gorm:"embedded;embeddedPrefix:g_"`
}

func (r invitationInGroupRow) toDomain() InvitationInGroup {
	return InvitationInGroup{Invitation: r.Invitation.toDomain(), Group: r.Group.toDomain()}
}

// LookUpInvitations lists invitations in any status, newest first.
func (s *Store) LookUpInvitations(ctx context.Context, by InvitationLookup, page Page) ([]InvitationInGroup, string, error) {
	query := s.DB(ctx).Table("invitations i").Select(invitationColumns + ", " + groupColumns).Joins("JOIN groups g ON g.id = i.group_id")
	if by.ID != "" {
		query = query.Where("i.id = ?", by.ID)
	}
	if by.GroupID != "" {
		query = query.Where("i.group_id = ?", by.GroupID)
	}
	if by.EmailKey != "" {
		query = query.Where("i.email_key = ?", by.EmailKey)
	}
	if by.User != nil {
		query = query.Where(`i.id IN (
			SELECT id FROM invitations WHERE email_key = ? AND email_key <> ''
			UNION SELECT id FROM invitations WHERE answered_by = ? AND answered_by <> ''
			UNION SELECT link_id FROM wrong_recipients WHERE user_id = ?)`, by.User.EmailKey, by.User.ID, by.User.ID)
	}
	rows, next, err := Keyset[invitationInGroupRow]{
		TimeColumn: "i.created_at", IDColumn: "i.id", NewestFirst: true,
		Key: func(r *invitationInGroupRow) (time.Time, string) { return r.Invitation.CreatedAt, r.Invitation.ID },
	}.List("look up invitations", query, page)
	return convert(rows), next, err
}
