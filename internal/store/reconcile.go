package store

import (
	"context"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// SaveComparisons notes, by subscription id, whether Stripe's list differs. A difference once noted stands.
func (s *Store) SaveComparisons(ctx context.Context, reconciliationID string, differs map[string]bool) error {
	var (
		ids      []string
		verdicts []bool
	)
	for id, verdict := range differs {
		ids, verdicts = append(ids, id), append(verdicts, verdict)
	}
	// Not through gorm, which would spread the arrays into lists.
	_, err := s.pool.ExecContext(ctx, `
		INSERT INTO sightings SELECT $1, *, $4 FROM unnest($2::text[], $3::boolean[])
		ON CONFLICT (reconciliation_id, subscription_id) DO UPDATE SET differs = sightings.differs OR excluded.differs`,
		reconciliationID, ids, verdicts, s.Now())
	return err
}

// ListConfirmed returns those of the subscriptions that Stripe's list showed as we have them.
func (s *Store) ListConfirmed(ctx context.Context, reconciliationID string, subscriptionIDs []string) ([]string, error) {
	return all[string](s.db(ctx).Raw(`
		SELECT subscription_id FROM sightings WHERE reconciliation_id = ? AND subscription_id IN ? AND NOT differs`,
		reconciliationID, subscriptionIDs))
}

// DeleteComparisons drops a reconciliation's notes, and those of any that never came to its end.
func (s *Store) DeleteComparisons(ctx context.Context, reconciliationID string) error {
	const abandonedAfter = 3 * 24 * time.Hour
	return s.db(ctx).Exec(`DELETE FROM sightings WHERE reconciliation_id = ? OR created_at < ?`,
		reconciliationID, s.Now().Add(-abandonedAfter)).Error
}

// ListSubscriptionIDs lists, in order and after that id, the subscriptions of the catalog's programs.
func (s *Store) ListSubscriptionIDs(ctx context.Context, after string, limit int) ([]string, error) {
	return all[string](s.db(ctx).Raw(`SELECT id FROM subscriptions WHERE id > ? AND program IN ? ORDER BY id LIMIT ?`,
		after, catalog.Keys(s.catalog.Programs), limit))
}

// ListAccounts is Account for many subscriptions, in three queries.
func (s *Store) ListAccounts(ctx context.Context, subscriptionIDs []string) ([]*domain.BillingAccount, error) {
	subs, err := all[domain.Subscription](s.db(ctx).Where("id IN ?", subscriptionIDs).Order("id"))
	if err != nil {
		return nil, err
	}
	groups, err := all[domain.Group](s.db(ctx).Where("subscription_id IN ? AND closed_at IS NULL", subscriptionIDs).Order("created_at, id"))
	if err != nil {
		return nil, err
	}
	purchases, err := all[domain.Purchase](s.db(ctx).Where("subscription_id IN ? AND is_open", subscriptionIDs))
	if err != nil {
		return nil, err
	}
	accounts := make([]*domain.BillingAccount, len(subs))
	for i, sub := range subs {
		a := &domain.BillingAccount{Subscription: sub, Now: s.Now()}
		if a.Program, err = s.program(sub.Program); err != nil {
			return nil, err
		}
		a.Groups = slices.DeleteFunc(slices.Clone(groups), func(g domain.Group) bool { return g.SubscriptionID != sub.ID })
		if at := slices.IndexFunc(purchases, func(p domain.Purchase) bool { return p.SubscriptionID == sub.ID }); at >= 0 {
			a.Purchase = &purchases[at]
		}
		accounts[i] = a
	}
	return accounts, nil
}

// unfinished selects, for each subject, the rows that a workflow should be working on.
var unfinished = map[domain.WorkflowKind]string{
	domain.KindInvitation: `SELECT id, group_id FROM invitations i WHERE is_open AND NOT EXISTS (SELECT FROM bulk_rows WHERE queued AND invitation_id = i.id)`,
	domain.KindBulk:       `SELECT id, group_id FROM bulks WHERE id IN (SELECT bulk_id FROM bulk_rows WHERE queued OR status = 'waiting')`,
	domain.KindPurchase:   `SELECT id, group_id FROM purchases WHERE is_open`,
	domain.KindNotice:     `SELECT id, group_id FROM notices`,
	domain.KindEndpoint:   `SELECT DISTINCT endpoint_id AS id, '' AS group_id FROM webhooks WHERE status = 'pending'`,
}

// ListUnfinished lists, in order and after that id, the wakes that would set a subject's unfinished rows
// going. It leaves out those that have a wake on its way.
func (s *Store) ListUnfinished(ctx context.Context, subject domain.WorkflowKind, after string, limit int) ([]domain.Wake, error) {
	return all[domain.Wake](s.db(ctx).Raw(`
		SELECT ?::text AS subject, r.id AS subject_id, g.program, g.id AS group_id, g.subscription_id
		FROM (`+unfinished[subject]+`) r LEFT JOIN groups g ON g.id = r.group_id
		WHERE r.id > ? AND NOT EXISTS (SELECT FROM wakes WHERE subject_id = r.id)
		ORDER BY r.id LIMIT ?`, subject, after, limit))
}
