package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

type membershipRow struct {
	Member        memberRow              `gorm:"embedded;embeddedPrefix:m_"`
	Group         groupRow               `gorm:"embedded;embeddedPrefix:g_"`
	Subscription  subscriptionSummaryRow `gorm:"embedded;embeddedPrefix:s_"`
	OwnerName     string                 `gorm:"column:owner_name"`
	UserDeletedAt time.Time              `gorm:"column:user_deleted_at"`
}

func (r membershipRow) toDomain() domain.Membership {
	return domain.Membership{
		Member: r.Member.toDomain(), Group: r.Group.toDomain(), Subscription: r.Subscription.toDomain(), OwnerName: r.OwnerName,
		UserDeletedAt: r.UserDeletedAt,
	}
}

var selectMemberships = `
	SELECT ` + memberColumns + `, ` + groupColumns + `, ` + subscriptionSummaryColumns + `, coalesce(o.name, '') AS owner_name,
		` + deletedAtColumn + `
	FROM members m
	JOIN groups g ON g.id = m.group_id
	JOIN subscriptions s ON s.id = g.subscription_id
	LEFT JOIN users o ON o.id = g.owner_id
	WHERE m.user_id = $1`

var (
	membershipsQuery = selectMemberships + ` AND g.program = $2 ORDER BY m.joined_at`
	membershipQuery  = selectMemberships + ` AND m.group_id = $2`
)

// ListMemberships lists a user's memberships in a program, oldest first, in one query.
func (s *Store) ListMemberships(ctx context.Context, p *catalog.Program, userID string) ([]domain.Membership, error) {
	return list[membershipRow]("list memberships", s.rawQuery(ctx, membershipsQuery, userID, p.Key))
}

// GetAccess returns what a user may use in a program. A user who is in no group has no access,
// which is not an error.
func (s *Store) GetAccess(ctx context.Context, p *catalog.Program, userID string) (domain.Access, error) {
	memberships, err := s.ListMemberships(ctx, p, userID)
	return domain.AccessOf(p, memberships, s.Now()), err
}

// GetAccessIn returns what a user may use in one group, in one query. With an empty groupID it is GetAccess.
// Otherwise p may be nil, and a program that is not the group's is refused. A user who is not in the group gets
// the same answer whether or not it exists: no access, and no refusal.
func (s *Store) GetAccessIn(ctx context.Context, p *catalog.Program, userID, groupID string) (domain.Access, error) {
	if groupID == "" {
		return s.GetAccess(ctx, p, userID)
	}
	memberships, err := list[membershipRow]("find a membership", s.rawQuery(ctx, membershipQuery, userID, groupID))
	if err != nil {
		return domain.Access{}, err
	}
	if len(memberships) > 0 {
		if err := memberships[0].CheckProgram(p); err != nil {
			return domain.Access{}, err
		}
		if p, err = s.program(memberships[0].Group.Program); err != nil {
			return domain.Access{}, err
		}
	}
	return domain.AccessOf(p, memberships, s.Now()), nil
}

// GetOtherMemberships summarizes a user's memberships in a program. It returns the zero value
// without a query if none of the program's rules look at them.
func (s *Store) GetOtherMemberships(ctx context.Context, p *catalog.Program, userID string) (domain.OtherMemberships, error) {
	if !domain.NeedsOtherMemberships(p) {
		return domain.OtherMemberships{}, nil
	}
	memberships, err := s.ListMemberships(ctx, p, userID)
	return domain.SummarizeMemberships(p, memberships, s.Now()), err
}

// GetInvitee reads what the rules need to know about a user who wants to join a group. If the user
// was deleted after their token was issued, it returns the refusal unauthenticated.
func (s *Store) GetInvitee(ctx context.Context, p *catalog.Program, group *domain.Group, userID string) (domain.Invitee, error) {
	user, err := s.GetUser(ctx, userID)
	if domain.HasCode(err, domain.NotFound) {
		return domain.Invitee{}, domain.Refuse(domain.Unauthenticated)
	}
	if err != nil {
		return domain.Invitee{}, err
	}
	invitee := domain.Invitee{User: *user}
	if invitee.Memberships, err = s.GetOtherMemberships(ctx, p, userID); err != nil {
		return invitee, err
	}
	invitee.OwnerMemberships, err = s.GetOtherMemberships(ctx, p, group.OwnerID)
	return invitee, err
}

// GetInviteeOf is like GetInvitee, for the snapshot's actor who answers an invitation. It also reads their
// last departure from the group, how many other groups they are in and, for a link, the open invitation to
// their address.
func (s *Store) GetInviteeOf(ctx context.Context, snap *domain.Snapshot, inv *domain.Invitation) (domain.Invitee, error) {
	invitee, err := s.GetInvitee(ctx, snap.Program, &snap.Group, snap.Actor.UserID)
	if err != nil {
		return invitee, err
	}
	if invitee.DepartedAt, err = s.FindDepartureTime(ctx, inv.GroupID, invitee.User.ID); err != nil {
		return invitee, err
	}
	if invitee.OtherGroups, err = s.CountOtherGroups(ctx, snap.Program, invitee.User.ID, inv.GroupID); err != nil {
		return invitee, err
	}
	if inv.EmailKey != "" || invitee.User.EmailKey == "" {
		return invitee, nil // An address has at most one open invitation to a group.
	}
	mailed, err := s.ListOpenInvitations(ctx, inv.GroupID, invitee.User.EmailKey)
	if len(mailed) > 0 {
		invitee.Mailed = &mailed[0]
	}
	return invitee, err
}
