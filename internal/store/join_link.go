package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

type joinLinkRow struct {
	ID      string `gorm:"column:id;primaryKey"`
	GroupID string `gorm:"column:group_id"`
	Role    string `gorm:"column:role"`
	// An empty CreatedBy is stored as null, because the column is a foreign key.
	CreatedBy       string     `gorm:"column:created_by;default:null"`
	Domains         []string   `gorm:"column:domains;serializer:json"`
	MaxUses         *int       `gorm:"column:max_uses"`
	Uses            int        `gorm:"column:uses"`
	RefusalNotified bool       `gorm:"column:refusal_notified"`
	ExpiresAt       *time.Time `gorm:"column:expires_at"`
	RevokedAt       *time.Time `gorm:"column:revoked_at"`
	CreatedAt       time.Time  `gorm:"column:created_at"`
	AdmittedActor   bool       `gorm:"column:admitted_actor;->"`
}

func (joinLinkRow) TableName() string { return "join_links" }

func (r joinLinkRow) toDomain() domain.JoinLink { return domain.JoinLink(r) }

// GetJoinLink returns a join link.
func (s *Store) GetJoinLink(ctx context.Context, id string) (*domain.JoinLink, error) {
	return get[joinLinkRow]("get a join link", s.DB(ctx).Where("id = ?", id))
}

var joinLinkQuery = `
	SELECT ` + selectList(&joinLinkRow{}, "l") + `, ` + snapshotColumns + `
	FROM (
		SELECT *, EXISTS (SELECT FROM members WHERE group_id = j.group_id AND user_id = $1 AND join_link_id = j.id) AS admitted_actor
		FROM join_links j WHERE id = $3
	) l JOIN groups g ON g.id = l.group_id JOIN subscriptions s ON s.id = g.subscription_id`

// GetJoinLinkWithSnapshot returns a join link as the actor finds it, and the snapshot of its group, in one
// query.
func (s *Store) GetJoinLinkWithSnapshot(ctx context.Context, id string, actor domain.Actor) (*domain.JoinLink, *domain.Snapshot, error) {
	type linkWithSnapshotRow struct {
		Link     joinLinkRow `gorm:"embedded;embeddedPrefix:l_"`
		Snapshot snapshotRow `gorm:"embedded"`
	}
	now := s.Now()
	row, err := GetRow[linkWithSnapshotRow]("get a join link with its group", s.rawQuery(ctx, joinLinkQuery, actor.UserID, now, id))
	if err != nil {
		return nil, nil, err
	}
	snap, err := s.toSnapshot(&row.Snapshot, actor, now)
	return new(row.Link.toDomain()), snap, err
}

// LockJoinLinkForUse takes the locks of an acceptance, which are those on the actor, the group's owner and
// the subscription. It then reads the link and the group's snapshot.
func (s *Store) LockJoinLinkForUse(ctx context.Context, id string, actor domain.Actor) (*domain.JoinLink, *domain.Snapshot, error) {
	link, err := s.GetJoinLink(ctx, id)
	if err != nil {
		return nil, nil, err
	}
	if err := s.LockUserAndOwner(ctx, link.GroupID, actor.UserID); err != nil {
		return nil, nil, err
	}
	if err := s.LockGroups(ctx, link.GroupID); err != nil {
		return nil, nil, err
	}
	return s.GetJoinLinkWithSnapshot(ctx, id, actor)
}

// ListJoinLinks lists a group's join links, newest first.
func (s *Store) ListJoinLinks(ctx context.Context, groupID string, page Page) ([]domain.JoinLink, string, error) {
	rows, next, err := Keyset[joinLinkRow]{
		TimeColumn: "created_at", IDColumn: "id", NewestFirst: true,
		Key: func(r *joinLinkRow) (time.Time, string) { return r.CreatedAt, r.ID },
	}.List("list join links", s.DB(ctx).Where("group_id = ?", groupID), page)
	return convert(rows), next, err
}

// ListLiveJoinLinks lists a group's join links that are not revoked, expired or used up. It filters by
// their creator unless createdBy is empty.
func (s *Store) ListLiveJoinLinks(ctx context.Context, groupID, createdBy string) ([]domain.JoinLink, error) {
	query := s.DB(ctx).Order("created_at, id").
		Where("group_id = ? AND revoked_at IS NULL AND coalesce(expires_at > ?, true) AND coalesce(uses < max_uses, true)", groupID, s.Now())
	if createdBy != "" {
		query = query.Where("created_by = ?", createdBy)
	}
	return list[joinLinkRow]("list live join links", query)
}

// InsertJoinLink writes a new join link and appends the event join_link.created. Like every write to a
// link, it needs the subscription's lock.
func (s *Store) InsertJoinLink(ctx context.Context, snap *domain.Snapshot, link *domain.JoinLink) error {
	if err := s.DB(ctx).Create(new(joinLinkRow(*link))).Error; err != nil {
		return wrap("insert a join link", err)
	}
	return s.AppendEvent(ctx, snap.Actor, snap.Group.Scope(), domain.EventJoinLinkCreated, link.EventData())
}

// SaveJoinLink writes whether a link is revoked and whether its creator was notified of a refusal, and
// appends the event that says what happened to it.
func (s *Store) SaveJoinLink(ctx context.Context, snap *domain.Snapshot, link *domain.JoinLink, event domain.EventType) error {
	if err := s.DB(ctx).Select("revoked_at", "refusal_notified").Updates(new(joinLinkRow(*link))).Error; err != nil {
		return wrap("save a join link", err)
	}
	return s.AppendEvent(ctx, snap.Actor, snap.Group.Scope(), event, link.EventData())
}

// DeleteJoinLinkNotice takes any mail about a join link out of the outbox.
func (s *Store) DeleteJoinLinkNotice(ctx context.Context, link *domain.JoinLink) error {
	return s.Exec(ctx, "delete a join link's notice", `DELETE FROM notices WHERE group_id = ? AND kind = ? AND facts ->> 'alert_id' = ?`,
		link.GroupID, domain.NoticeJoinLinkRefused, link.ID)
}

// AddMemberThroughLink is like AddMember, for someone who uses a join link. It counts the use, and names the
// link in the event.
func (s *Store) AddMemberThroughLink(ctx context.Context, snap *domain.Snapshot, m domain.Member, linkID string) error {
	if err := s.insertMember(ctx, m); err != nil {
		return err
	}
	err := s.Exec(ctx, "record the use of a join link", `
		WITH counted AS (UPDATE join_links SET uses = uses + 1 WHERE id = ?)
		UPDATE members SET join_link_id = ? WHERE group_id = ? AND user_id = ?`, linkID, linkID, m.GroupID, m.UserID)
	if err != nil {
		return err
	}
	data := m.EventData()
	data["join_link_id"] = linkID
	return s.AppendEvent(ctx, snap.Actor, snap.Group.Scope(), domain.EventMemberJoined, data)
}
