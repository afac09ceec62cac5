package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// noticeRow is an entry in the mail outbox.
type noticeRow struct {
	ID         string             `gorm:"column:id;primaryKey"`
	Kind       domain.NoticeKind  `gorm:"column:kind"`
	GroupID    string             `gorm:"column:group_id"`
	Recipients []string           `gorm:"column:recipients;serializer:json"`
	Sent       int                `gorm:"column:sent"`
	Facts      domain.NoticeFacts `gorm:"column:facts;serializer:json"`
	CreatedAt  time.Time          `gorm:"column:created_at"`
}

func (noticeRow) TableName() string { return "notices" }

func (r noticeRow) toDomain() domain.Notice { return domain.Notice(r) }

// EnqueueNotice adds a mail to the mail outbox, with a wake for the workflow that sends it. Call it
// in the transaction that makes the change. Without recipients it does nothing.
func (s *Store) EnqueueNotice(ctx context.Context, scope domain.Scope, kind domain.NoticeKind, facts domain.NoticeFacts, recipients ...string) error {
	if len(recipients) == 0 {
		return nil
	}
	row := noticeRow{ID: domain.NewID("ntc"), Kind: kind, GroupID: scope.GroupID, Recipients: recipients, Facts: facts, CreatedAt: s.Now()}
	if err := s.DB(ctx).Create(&row).Error; err != nil {
		return wrap("enqueue a notice", err)
	}
	return s.insertWake(ctx, wakeRow{Kind: domain.KindNotice, EntityID: row.ID, Scope: scopeRow(scope), Cause: string(kind)})
}

// FindNotice returns a notice, or nil if it has been sent to all of its recipients.
func (s *Store) FindNotice(ctx context.Context, id string) (*domain.Notice, error) {
	return find[noticeRow]("find a notice", s.DB(ctx).Where("id = ?", id))
}

// AdvanceNotice records that the next recipient is done. After the last one it deletes the notice.
func (s *Store) AdvanceNotice(ctx context.Context, n *domain.Notice) error {
	n.Sent++
	if n.Sent >= len(n.Recipients) {
		return s.Exec(ctx, "delete a notice", `DELETE FROM notices WHERE id = ?`, n.ID)
	}
	return s.Exec(ctx, "advance a notice", `UPDATE notices SET sent = ? WHERE id = ?`, n.Sent, n.ID)
}

// DeleteNotices drops a group's queued notices of one kind that are for the user alone.
func (s *Store) DeleteNotices(ctx context.Context, groupID, userID string, kind domain.NoticeKind) error {
	return s.Exec(ctx, "delete notices", `DELETE FROM notices WHERE group_id = ? AND kind = ? AND recipients = jsonb_build_array(?::text)`,
		groupID, kind, userID)
}

// ReaddressNotices sends a group's queued notices of the given kinds that are for one user alone to another.
func (s *Store) ReaddressNotices(ctx context.Context, groupID, fromUserID, toUserID string, kinds []domain.NoticeKind) error {
	return s.Exec(ctx, "readdress notices", `
		UPDATE notices SET recipients = jsonb_build_array(?::text) WHERE group_id = ? AND kind IN ? AND recipients = jsonb_build_array(?::text)`,
		toUserID, groupID, kinds, fromUserID)
}
