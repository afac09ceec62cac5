package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// FindMember returns a member, or nil if the user is not in the group.
func (s *Store) FindMember(ctx context.Context, groupID, userID string) (*domain.Member, error) {
	return maybe[domain.Member](s.db(ctx).Where("group_id = ? AND user_id = ?", groupID, userID))
}

// MemberWithUser is a member together with their user.
type MemberWithUser struct {
	Member domain.Member `gorm:"embedded;embeddedPrefix:m_"`
	User   domain.User   `gorm:"embedded;embeddedPrefix:u_"`
}

// ListMembers lists a group's members in the order in which they joined. If only is not nil, it lists
// just those user ids.
func (s *Store) ListMembers(ctx context.Context, groupID string, only []string, page Page) ([]MemberWithUser, string, error) {
	query := s.db(ctx).Table("members m").Select(memberColumns+", "+userColumns).
		Joins("JOIN users u ON u.id = m.user_id").Where("m.group_id = ?", groupID)
	if only != nil {
		query = query.Where("m.user_id IN ?", only)
	}
	return keyset[MemberWithUser]{
		timeColumn: "m.joined_at", idColumn: "m.user_id",
		of: func(p *MemberWithUser) (time.Time, string) { return p.Member.JoinedAt, p.Member.UserID },
	}.read(query, page)
}

// ListNonOwnerIDs lists the user ids of a group's members other than its owner.
func (s *Store) ListNonOwnerIDs(ctx context.Context, groupID string) ([]string, error) {
	return all[string](s.db(ctx).Raw(`SELECT user_id FROM members WHERE group_id = ? AND role <> ?`, groupID, catalog.Owner))
}

// AddMember writes a member and the event of their joining.
func (s *Store) AddMember(ctx context.Context, actor domain.Actor, group *domain.Group, m domain.Member) error {
	if err := s.db(ctx).Create(&m).Error; err != nil {
		return err
	}
	return s.AppendEvent(ctx, actor, group.Scope(), domain.EventMemberJoined, domain.EventData{"user_id": m.UserID, "role": m.Role})
}

// RemoveMember deletes a member and writes the event that says how they went. The invitations that
// they made pass to the owner.
func (s *Store) RemoveMember(ctx context.Context, actor domain.Actor, group *domain.Group, m *domain.Member, how domain.EventType) error {
	if err := s.db(ctx).Delete(m).Error; err != nil {
		return err
	}
	err := s.db(ctx).Exec(`UPDATE invitations SET inviter_id = ? WHERE group_id = ? AND inviter_id = ?`, group.OwnerID, group.ID, m.UserID).Error
	if err != nil {
		return err
	}
	return s.AppendEvent(ctx, actor, group.Scope(), how, domain.EventData{"user_id": m.UserID, "role": m.Role})
}

// editMember runs edit under the subscription's lock. The member is nil if the user is not in the group.
func (s *Store) editMember(ctx context.Context, actor domain.Actor, groupID, userID string,
	edit func(*Store, *domain.Snapshot, *domain.Member) error,
) error {
	return s.Tx(ctx, func(tx *Store) error {
		snap, err := tx.LockSnapshot(ctx, groupID, actor)
		if err != nil {
			return err
		}
		member, err := tx.FindMember(ctx, groupID, userID)
		if err != nil {
			return err
		}
		return edit(tx, snap, member)
	})
}

var membershipsQuery = `
	SELECT ` + memberColumns + `, ` + groupColumns + `, ` + subscriptionColumns + `, coalesce(o.name, '') AS owner_name
	FROM members m
	JOIN groups g ON g.id = m.group_id
	JOIN subscriptions s ON s.id = g.subscription_id
	LEFT JOIN users o ON o.id = g.owner_id
	WHERE m.user_id = $1 AND g.program = $2
	ORDER BY m.joined_at`

// ListMemberships lists a user's memberships in a program, oldest first, in one query.
func (s *Store) ListMemberships(ctx context.Context, p *catalog.Program, userID string) ([]domain.Membership, error) {
	return all[domain.Membership](s.verbatim(ctx, membershipsQuery, userID, p.Key))
}

// GetAccess derives what a user may use in a program.
func (s *Store) GetAccess(ctx context.Context, p *catalog.Program, userID string) (domain.Access, error) {
	memberships, err := s.ListMemberships(ctx, p, userID)
	return domain.AccessOf(p, memberships, s.Now()), err
}

// GetOtherMemberships reads what a user has elsewhere in a program, if its rules ask.
func (s *Store) GetOtherMemberships(ctx context.Context, p *catalog.Program, userID string) (domain.OtherMemberships, error) {
	if !domain.NeedsOtherMemberships(p) {
		return domain.OtherMemberships{}, nil
	}
	memberships, err := s.ListMemberships(ctx, p, userID)
	return domain.SummarizeMemberships(p, memberships, s.Now()), err
}

// GetInvitee reads what the rules need to know of a user who would join a group.
func (s *Store) GetInvitee(ctx context.Context, p *catalog.Program, group *domain.Group, userID string) (who domain.Invitee, err error) {
	user, err := s.GetUser(ctx, userID)
	if domain.HasCode(err, domain.NotFound) {
		return who, domain.Refuse(domain.Unauthenticated) // the token has outlived its user
	} else if err != nil {
		return who, err
	}
	who.User = *user
	if who.Memberships, err = s.GetOtherMemberships(ctx, p, userID); err != nil {
		return who, err
	}
	who.OwnerMemberships, err = s.GetOtherMemberships(ctx, p, group.OwnerID)
	return who, err
}
