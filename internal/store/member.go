package store

import (
	"context"
	"time"

	"gorm.io/gorm"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

type memberRow struct {
	GroupID      string    `gorm:"column:group_id;primaryKey"`
	UserID       string    `gorm:"column:user_id;primaryKey"`
	Role         string    `gorm:"column:role"`
	Services     []string  `gorm:"column:services;serializer:json"`
	InvitationID string    `gorm:"column:invitation_id"`
	JoinedAt     time.Time `gorm:"column:joined_at"`
}

func (memberRow) TableName() string { return "members" }

func (r memberRow) toDomain() domain.Member { return domain.Member(r) }

// FindMember returns a member, or nil if the user is not in the group.
func (s *Store) FindMember(ctx context.Context, groupID, userID string) (*domain.Member, error) {
	return find[memberRow]("find a member", s.DB(ctx).Where("group_id = ? AND user_id = ?", groupID, userID))
}

// LockMember locks the group's subscription, and then reads the group's snapshot and one member. The
// member is nil if the user is not in the group.
func (s *Store) LockMember(ctx context.Context, groupID, userID string, actor domain.Actor) (*domain.Member, *domain.Snapshot, error) {
	snap, err := s.LockSnapshot(ctx, groupID, actor)
	if err != nil {
		return nil, nil, err
	}
	member, err := s.FindMember(ctx, groupID, userID)
	return member, snap, err
}

// MemberWithUser is a member together with their name and address.
type MemberWithUser struct {
	Member domain.Member
	User   domain.User
}

type memberWithUserRow struct {
	Member memberRow `gorm:"embedded;embeddedPrefix:m_"`
	User   userRow   `gorm:"embedded;embeddedPrefix:u_"`
}

func (r memberWithUserRow) toDomain() MemberWithUser {
	return MemberWithUser{Member: r.Member.toDomain(), User: r.User.toDomain()}
}

var membersByAge = Keyset[memberWithUserRow]{
	TimeColumn: "m.joined_at", IDColumn: "m.user_id",
	Key: func(r *memberWithUserRow) (time.Time, string) { return r.Member.JoinedAt, r.Member.UserID },
}

// queryMembers selects a group's members with their users. It filters by userIDs unless that is nil.
func (s *Store) queryMembers(ctx context.Context, groupID string, userIDs []string) *gorm.DB {
	// Every member has a user. The join is an outer one so that Postgres drops it from a count that does not need it.
	query := s.DB(ctx).Table("members m").Select(memberColumns+", "+userColumns).
		Joins("LEFT JOIN users u ON u.id = m.user_id").Where("m.group_id = ?", groupID)
	if userIDs != nil {
		query = query.Where("m.user_id IN ?", userIDs)
	}
	return query
}

// ListMembers lists a group's members in the order in which they joined. It filters by userIDs
// unless that is nil.
func (s *Store) ListMembers(ctx context.Context, groupID string, userIDs []string, page Page) ([]MemberWithUser, string, error) {
	rows, next, err := membersByAge.List("list members", s.queryMembers(ctx, groupID, userIDs), page)
	return convert(rows), next, err
}

// MemberFilter narrows a list of members. An empty field does not narrow it.
type MemberFilter struct {
	// Text is a part of a name or an address.
	Text string
	Role string
}

// SearchMembers lists and counts the members whom the snapshot's actor may see, in the order in which they joined.
// It searches only the addresses that the actor may see.
func (s *Store) SearchMembers(ctx context.Context, snap *domain.Snapshot, filter MemberFilter, page Page) ([]MemberWithUser, Window, error) {
	query := s.queryMembers(ctx, snap.Group.ID, snap.VisibleMembers())
	if filter.Role != "" {
		query = query.Where("m.role = ?", filter.Role)
	}
	if filter.Text != "" {
		inAddress := containsText("email", filter.Text)
		if userIDs := snap.VisibleAddresses(); userIDs != nil {
			inAddress = gorm.Expr("(id IN ? AND ?)", userIDs, inAddress)
		}
		// With a condition on the joined table, Postgres may search the users of all groups first.
		query = query.Where("(SELECT ? OR ? FROM users WHERE id = m.user_id)", containsText("name", filter.Text), inAddress)
	}
	rows, window, err := membersByAge.ListBothWays("search members", query, page)
	return convert(rows), window, err
}

// ListNonOwnerIDs lists the user ids of a group's members other than its owner.
func (s *Store) ListNonOwnerIDs(ctx context.Context, groupID string) ([]string, error) {
	return ListRows[string]("list member ids", s.DB(ctx).Raw(`SELECT user_id FROM members WHERE group_id = ? AND role <> ?`, groupID, catalog.Owner))
}

// AddMember inserts a member and appends the event member.joined.
func (s *Store) AddMember(ctx context.Context, actor domain.Actor, group *domain.Group, m domain.Member) error {
	if err := s.insertMember(ctx, m); err != nil {
		return err
	}
	return s.AppendEvent(ctx, actor, group.Scope(), domain.EventMemberJoined, m.EventData())
}

func (s *Store) insertMember(ctx context.Context, m domain.Member) error {
	return wrap("insert a member", s.DB(ctx).Create(new(memberRow(m))).Error)
}

// DeleteMember deletes a member, records when they departed, and appends the event that says how they left.
func (s *Store) DeleteMember(ctx context.Context, actor domain.Actor, group *domain.Group, m *domain.Member, event domain.EventType) error {
	if err := s.Exec(ctx, "delete a member", `DELETE FROM members WHERE group_id = ? AND user_id = ?`, m.GroupID, m.UserID); err != nil {
		return err
	}
	if err := s.recordDeparture(ctx, m.GroupID, m.UserID); err != nil {
		return err
	}
	return s.AppendEvent(ctx, actor, group.Scope(), event, m.EventData())
}

// CountServices counts, for each service, the members of a group who have it.
func (s *Store) CountServices(ctx context.Context, groupID string) (domain.ServiceCounts, error) {
	return s.CountByKey(ctx, "count services", `
		SELECT key, count(*) AS n FROM members, jsonb_array_elements_text(services) AS key
		WHERE group_id = ? GROUP BY key`, groupID)
}

// SaveServices writes a member's services. The caller holds the subscription's lock.
func (s *Store) SaveServices(ctx context.Context, m *domain.Member) error {
	return wrap("save a member's services", s.DB(ctx).Select("services").Updates(new(memberRow(*m))).Error)
}
