package store

import (
	"context"

	"gorm.io/gorm"

	"github.com/seatshare/seatshare/internal/domain"
)

// GetAccount returns a subscription with its open groups and purchase.
func (s *Store) GetAccount(ctx context.Context, subscriptionID string) (*domain.BillingAccount, error) {
	return s.account(ctx, s.db(ctx).Where("id = ?", subscriptionID))
}

// LockAccount is Account under the subscription's lock.
func (s *Store) LockAccount(ctx context.Context, subscriptionID string) (*domain.BillingAccount, error) {
	return s.account(ctx, s.db(ctx).Clauses(rowLock).Where("id = ?", subscriptionID))
}

// GetAccountByOwner is Account for a payer in a program.
func (s *Store) GetAccountByOwner(ctx context.Context, ownerID, program string) (*domain.BillingAccount, error) {
	return s.account(ctx, s.db(ctx).Where(ownedBy, ownerID, program))
}

const ownedBy = "owner_id = ? AND owner_id <> '' AND program = ?"

// GetGroupAccount returns a group as the actor finds it, and the account that it belongs to.
func (s *Store) GetGroupAccount(ctx context.Context, groupID string, actor domain.Actor) (*domain.Snapshot, *domain.BillingAccount, error) {
	snap, err := s.GetSnapshot(ctx, groupID, actor)
	if err != nil {
		return nil, nil, err
	}
	account, err := s.GetAccount(ctx, snap.Subscription.ID)
	return snap, account, err
}

// LockGroupAccount is AccountOf under the subscription's lock.
func (s *Store) LockGroupAccount(ctx context.Context, groupID string, actor domain.Actor) (*domain.Snapshot, *domain.BillingAccount, error) {
	if err := s.LockGroups(ctx, groupID); err != nil {
		return nil, nil, err
	}
	return s.GetGroupAccount(ctx, groupID, actor)
}

func (s *Store) account(ctx context.Context, query *gorm.DB) (*domain.BillingAccount, error) {
	sub, err := one[domain.Subscription](query)
	if err != nil {
		return nil, err
	}
	a := &domain.BillingAccount{Subscription: *sub, Now: s.Now()}
	if a.Program, err = s.program(sub.Program); err != nil {
		return nil, err
	}
	a.Groups, err = all[domain.Group](s.db(ctx).Where("subscription_id = ? AND closed_at IS NULL", sub.ID).Order("created_at, id"))
	if err != nil {
		return nil, err
	}
	a.Purchase, err = maybe[domain.Purchase](s.db(ctx).Where("subscription_id = ? AND is_open", sub.ID))
	return a, err
}

// SaveSubscription writes a subscription that was read under its lock.
func (s *Store) SaveSubscription(ctx context.Context, sub *domain.Subscription) error {
	return s.db(ctx).Select("*").Updates(sub).Error
}

// ListSubscriptionsByCustomer lists the subscriptions that Stripe customers pay for: each one a program at most.
func (s *Store) ListSubscriptionsByCustomer(ctx context.Context, customerIDs ...string) ([]domain.Subscription, error) {
	return all[domain.Subscription](s.db(ctx).Where("stripe_customer_id IN ? AND stripe_customer_id <> ''", customerIDs))
}

// GetSubscriptionScope is where a subscription belongs, down to its oldest open group, by which operators look for it.
func (s *Store) GetSubscriptionScope(ctx context.Context, sub *domain.Subscription) (domain.Scope, error) {
	scope := sub.Scope()
	err := s.db(ctx).Raw(`SELECT id FROM groups WHERE subscription_id = ? AND closed_at IS NULL ORDER BY created_at, id LIMIT 1`, sub.ID).
		Scan(&scope.GroupID).Error
	return scope, err
}

// SetGrant gives a group's subscription a grant, or takes it away if grant is nil.
func (s *Store) SetGrant(ctx context.Context, req domain.Request, groupID string, grant *domain.Grant) error {
	return s.Tx(ctx, func(tx *Store) error {
		snap, account, err := tx.LockGroupAccount(ctx, groupID, req.Actor)
		if err != nil {
			return err
		}
		if err := snap.RequireMember(); err != nil {
			return err
		}
		sub := &account.Subscription
		event, data := domain.EventGrantRemoved, domain.EventData{}
		switch {
		case grant != nil:
			if err := grant.Validate(snap.Program); err != nil {
				return err
			}
			event, data = domain.EventGrantSet, domain.EventData{"grant": grant}
		case sub.Grant == nil:
			return nil
		}
		sub.Grant = grant
		if err := tx.SaveSubscription(ctx, sub); err != nil {
			return err
		}
		if err := tx.AppendEvent(ctx, req.Actor, snap.Group.Scope(), event, data); err != nil {
			return err
		}
		return tx.EnqueueSubscriptionWake(ctx, snap.Group.Scope())
	})
}
