package store

import (
	"context"
	"maps"
	"slices"

	"gorm.io/gorm"

	"github.com/seatshare/seatshare/internal/domain"
)

// GetAccount returns a subscription with its open groups and its open purchase.
func (s *Store) GetAccount(ctx context.Context, subscriptionID string) (*domain.BillingAccount, error) {
	return s.loadAccount(ctx, s.DB(ctx).Where("id = ?", subscriptionID))
}

// LockAccount locks a subscription and returns its account.
func (s *Store) LockAccount(ctx context.Context, subscriptionID string) (*domain.BillingAccount, error) {
	return s.loadAccount(ctx, s.DB(ctx).Clauses(rowLock).Where("id = ?", subscriptionID))
}

const ownedBy = "owner_id = ? AND owner_id <> '' AND program = ?"

// GetAccountByOwner returns the account of the user's subscription in a program.
func (s *Store) GetAccountByOwner(ctx context.Context, ownerID, program string) (*domain.BillingAccount, error) {
	return s.loadAccount(ctx, s.DB(ctx).Where(ownedBy, ownerID, program))
}

// LockAccountByOwner locks the user's subscription in a program and returns its account.
func (s *Store) LockAccountByOwner(ctx context.Context, ownerID, program string) (*domain.BillingAccount, error) {
	return s.loadAccount(ctx, s.DB(ctx).Clauses(rowLock).Where(ownedBy, ownerID, program))
}

// GetGroupAccount returns a group's snapshot and the account that pays for the group.
func (s *Store) GetGroupAccount(ctx context.Context, groupID string, actor domain.Actor) (*domain.Snapshot, *domain.BillingAccount, error) {
	snap, err := s.GetSnapshot(ctx, groupID, actor)
	if err != nil {
		return nil, nil, err
	}
	account, err := s.GetAccount(ctx, snap.Subscription.ID)
	return snap, account, err
}

// LockGroupAccount locks the group's subscription, and then reads what GetGroupAccount does.
func (s *Store) LockGroupAccount(ctx context.Context, groupID string, actor domain.Actor) (*domain.Snapshot, *domain.BillingAccount, error) {
	if err := s.LockGroups(ctx, groupID); err != nil {
		return nil, nil, err
	}
	return s.GetGroupAccount(ctx, groupID, actor)
}

// loadAccount returns the account of the one subscription that the query selects.
func (s *Store) loadAccount(ctx context.Context, query *gorm.DB) (*domain.BillingAccount, error) {
	sub, err := get[subscriptionRow]("get a subscription", query)
	if err != nil {
		return nil, err
	}
	accounts, err := s.toAccounts(ctx, []domain.Subscription{*sub})
	if err != nil {
		return nil, err
	}
	return accounts[0], nil
}

// ListAccounts returns the accounts of many subscriptions, ordered by id, in three queries.
func (s *Store) ListAccounts(ctx context.Context, subscriptionIDs []string) ([]*domain.BillingAccount, error) {
	subs, err := list[subscriptionRow]("list subscriptions", s.DB(ctx).Where("id IN ?", subscriptionIDs).Order("id"))
	if err != nil {
		return nil, err
	}
	return s.toAccounts(ctx, subs)
}

// toAccounts reads the open groups and the open purchase of each subscription.
func (s *Store) toAccounts(ctx context.Context, subs []domain.Subscription) ([]*domain.BillingAccount, error) {
	accounts, byID := make([]*domain.BillingAccount, len(subs)), make(map[string]*domain.BillingAccount, len(subs))
	for i, sub := range subs {
		program, err := s.program(sub.Program)
		if err != nil {
			return nil, err
		}
		accounts[i] = &domain.BillingAccount{Program: program, Subscription: sub, Now: s.Now()}
		byID[sub.ID] = accounts[i]
	}
	ids := slices.Collect(maps.Keys(byID))

	groups, err := list[groupRow]("list the groups of subscriptions", s.DB(ctx).Where("subscription_id IN ? AND closed_at IS NULL", ids).Order("created_at, id"))
	if err != nil {
		return nil, err
	}
	for _, group := range groups {
		account := byID[group.SubscriptionID]
		account.Groups = append(account.Groups, group)
	}

	purchases, err := list[purchaseRow]("list open purchases", s.DB(ctx).Where("subscription_id IN ? AND is_open", ids))
	if err != nil {
		return nil, err
	}
	for _, purchase := range purchases {
		byID[purchase.SubscriptionID].Purchase = &purchase
	}
	return accounts, nil
}
