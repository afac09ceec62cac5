package store

import (
	"context"
	"slices"
	"strings"

	"gorm.io/gorm/clause"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// Founding describes a new group.
type Founding struct {
	Program *catalog.Program
	Name    string
	OwnerID string
	// Users are created or updated first. Roles, by user id, makes members of them.
	Users []domain.User
	Roles map[string]string
	// CustomerID and Reading bring in a payer whom the host already bills.
	CustomerID string
	Reading    domain.StripeState
}

// CreateGroup creates a group and returns its id.
func (s *Store) CreateGroup(ctx context.Context, req domain.Request, f Founding) (string, error) {
	return Idempotently(ctx, s, req.Op, func(tx *Store) (string, error) {
		account, err := tx.lockFounder(ctx, f)
		if err != nil {
			return "", err
		}
		if f.CustomerID != "" {
			account.Subscription.ApplyStripeState(f.Program, f.Reading, account.Now) // its plan may cover more groups
		}
		if err := account.CheckNewGroup(); err != nil {
			return "", err
		}
		group := domain.Group{
			ID: req.ID("grp"), Program: f.Program.Key, Name: f.Name, OwnerID: f.OwnerID,
			SubscriptionID: account.Subscription.ID, CreatedAt: account.Now,
		}
		if err := tx.db(ctx).Create(&group).Error; err != nil {
			return "", err
		}
		err = tx.AppendEvent(ctx, req.Actor, group.Scope(), domain.EventGroupCreated, domain.EventData{"owner_id": f.OwnerID})
		if err != nil {
			return "", err
		}
		owner := domain.NewMember(f.Program, group.ID, f.OwnerID, catalog.Owner, account.Now)
		if err := tx.db(ctx).Create(&owner).Error; err != nil {
			return "", err
		}
		if f.CustomerID == "" && len(f.Roles) == 0 && !domain.BillsPerMember(f.Program) {
			return group.ID, nil
		}
		return group.ID, tx.bringIn(ctx, req, &group, f)
	})
}

// lockFounder stores the users and returns the owner's account, which it creates for a first group.
func (s *Store) lockFounder(ctx context.Context, f Founding) (*domain.BillingAccount, error) {
	slices.SortFunc(f.Users, func(a, b domain.User) int { return strings.Compare(a.ID, b.ID) })
	for _, user := range f.Users {
		if err := s.SaveUser(ctx, user); err != nil {
			return nil, err
		}
	}
	if _, err := s.LockUser(ctx, f.OwnerID); err != nil {
		if domain.HasCode(err, domain.NotFound) {
			return nil, domain.Refuse(domain.Unauthenticated) // the token has outlived its user
		}
		return nil, err
	}
	fresh := domain.NewSubscription(f.Program.Key, f.OwnerID, s.Now())
	if err := s.db(ctx).Clauses(clause.OnConflict{DoNothing: true}).Create(&fresh).Error; err != nil {
		return nil, err
	}
	return s.account(ctx, s.db(ctx).Clauses(rowLock).Where(ownedBy, f.OwnerID, f.Program.Key))
}

// bringIn adds the members and the Stripe subscription that a group comes with.
func (s *Store) bringIn(ctx context.Context, req domain.Request, group *domain.Group, f Founding) error {
	for _, user := range f.Users {
		if role, ok := f.Roles[user.ID]; ok {
			if err := s.bringInMember(ctx, req, group, domain.NewMember(f.Program, group.ID, user.ID, role, group.CreatedAt)); err != nil {
				return err
			}
		}
	}
	account, err := s.GetAccount(ctx, group.SubscriptionID)
	if err != nil {
		return err
	}
	if f.CustomerID != "" {
		if err := s.adopt(ctx, req, account, f); err != nil {
			return err
		}
	}
	if len(f.Roles) > 0 {
		if err := account.CheckImportedMembers(group.ID); err != nil {
			return err
		}
	}
	if !account.Subscription.Status.Running() {
		return nil
	}
	return s.EnqueueSubscriptionWake(ctx, group.Scope())
}

func (s *Store) bringInMember(ctx context.Context, req domain.Request, group *domain.Group, member domain.Member) error {
	program, err := s.program(group.Program)
	if err != nil {
		return err
	}
	who, err := s.GetInvitee(ctx, program, group, member.UserID)
	if err != nil {
		return err
	}
	if err := who.CheckPairing(program); err != nil {
		return err
	}
	return s.AddMember(ctx, req.Actor, group, member)
}

func (s *Store) adopt(ctx context.Context, req domain.Request, account *domain.BillingAccount, f Founding) error {
	sub := &account.Subscription
	// A deleted payer's row gives its customer up. Nothing that locks such a row waits for another.
	err := s.db(ctx).Exec(`
		UPDATE subscriptions SET stripe_customer_id = '', readings = readings + 1
		WHERE stripe_customer_id = ? AND stripe_customer_id <> '' AND program = ? AND owner_id = '' AND NOT closing`,
		f.CustomerID, sub.Program).Error
	if err != nil {
		return err
	}
	holders, err := s.ListSubscriptionsByCustomer(ctx, f.CustomerID)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(holders, func(other domain.Subscription) bool { return other.Program == sub.Program && other.ID != sub.ID }) {
		return domain.Invalid("stripe_customer_id", domain.ReasonCustomerTaken)
	}
	if err := account.Adopt(f.CustomerID, f.Reading, req); err != nil {
		return err
	}
	if err := s.SaveSubscription(ctx, sub); err != nil {
		return err
	}
	return s.AppendAccountEvent(ctx, req.Actor, account, domain.EventSubscriptionUpdated, sub.Terms(account.Now).EventData())
}
