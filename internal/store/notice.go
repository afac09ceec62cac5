package store

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
)

// EnqueueNotice owes those users a mail about a group. Call it in the transaction that makes the change.
func (s *Store) EnqueueNotice(ctx context.Context, scope domain.Scope, kind domain.NoticeKind, facts domain.NoticeFacts, recipients ...string) error {
	if len(recipients) == 0 {
		return nil
	}
	notice := domain.Notice{
		ID: domain.NewID("ntc"), Kind: kind, GroupID: scope.GroupID, Recipients: recipients, Facts: facts, CreatedAt: s.Now(),
	}
	if err := s.db(ctx).Create(&notice).Error; err != nil {
		return err
	}
	return s.wake(ctx, domain.Wake{Subject: domain.KindNotice, SubjectID: notice.ID, Scope: scope, Cause: string(kind)})
}

// FindNotice returns a notice, or nil once it has gone out.
func (s *Store) FindNotice(ctx context.Context, id string) (*domain.Notice, error) {
	return maybe[domain.Notice](s.db(ctx).Where("id = ?", id))
}

// AdvanceNotice records that one more recipient has been dealt with, and drops the notice after the last.
func (s *Store) AdvanceNotice(ctx context.Context, n *domain.Notice) error {
	if n.Sent++; n.Sent >= len(n.Recipients) {
		return s.db(ctx).Delete(n).Error
	}
	return s.db(ctx).Model(n).Update("sent", n.Sent).Error
}

// SplitNotice gives the next recipient a notice of their own, so that the others need not wait for them.
func (s *Store) SplitNotice(ctx context.Context, scope domain.Scope, n *domain.Notice) error {
	return s.Tx(ctx, func(tx *Store) error {
		if err := tx.EnqueueNotice(ctx, scope, n.Kind, n.Facts, n.Recipients[n.Sent]); err != nil {
			return err
		}
		return tx.AdvanceNotice(ctx, n)
	})
}
