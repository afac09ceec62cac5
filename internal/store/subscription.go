package store

import (
	"context"
	"strings"
	"time"

	"gorm.io/gorm/clause"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// subscriptionSummaryRow holds the columns of subscriptions that are read together with a group. It
// has no table name, so it cannot be saved.
type subscriptionSummaryRow struct {
	ID                   string                  `gorm:"column:id;primaryKey"`
	Program              string                  `gorm:"column:program"`
	OwnerID              string                  `gorm:"column:owner_id"`
	StripeCustomerID     string                  `gorm:"column:stripe_customer_id"`
	CustomerUnknown      bool                    `gorm:"column:customer_unknown"`
	StripeSubscriptionID string                  `gorm:"column:stripe_subscription_id"`
	Status               domain.Status           `gorm:"column:status"`
	Items                itemsRow                `gorm:"embedded"`
	Next                 *domain.Items           `gorm:"column:next_items;serializer:json"`
	StartedAt            *time.Time              `gorm:"column:started_at"`
	CurrentPeriodEnd     *time.Time              `gorm:"column:current_period_end"`
	EndsAt               *time.Time              `gorm:"column:ends_at"`
	TrialEndsAt          *time.Time              `gorm:"column:trial_ends_at"`
	UnknownPrices        []string                `gorm:"column:unknown_prices;serializer:json"`
	Restrictions         string                  `gorm:"column:restrictions"`
	AddOnPrices          map[string]int64        `gorm:"column:add_on_prices;serializer:json"`
	NeedsCard            bool                    `gorm:"column:needs_card"`
	HadTrial             bool                    `gorm:"column:had_trial"`
	GraceEndsAt          *time.Time              `gorm:"column:grace_ends_at"`
	Grant                *domain.Grant           `gorm:"column:grant;serializer:json"`
	Change               *domain.RequestedChange `gorm:"column:change;serializer:json"`
	UnpaidChange         *domain.UnpaidChange    `gorm:"column:unpaid_change;serializer:json"`
	Handover             *domain.Handover        `gorm:"column:handover;serializer:json"`
	Closing              bool                    `gorm:"column:closing"`
}

type itemsRow struct {
	Plan          string           `gorm:"column:plan"`
	Interval      catalog.Interval `gorm:"column:interval"`
	AddOns        map[string]int   `gorm:"column:add_ons;serializer:json"`
	BilledMembers int              `gorm:"column:billed_members"`
}

func (r subscriptionSummaryRow) toDomain() domain.SubscriptionSummary {
	return domain.SubscriptionSummary{
		ID: r.ID, Program: r.Program, OwnerID: r.OwnerID, StripeCustomerID: r.StripeCustomerID, CustomerUnknown: r.CustomerUnknown,
		BillingState: domain.BillingState{
			StripeSubscriptionID: r.StripeSubscriptionID, Status: r.Status, Items: domain.Items(r.Items), Next: r.Next,
			StartedAt: r.StartedAt, CurrentPeriodEnd: r.CurrentPeriodEnd, EndsAt: r.EndsAt, TrialEndsAt: r.TrialEndsAt,
			UnknownPrices: r.UnknownPrices, Restrictions: splitRestrictions(r.Restrictions), NeedsCard: r.NeedsCard, AddOnPrices: r.AddOnPrices,
		},
		HadTrial: r.HadTrial, GraceEndsAt: r.GraceEndsAt, Grant: r.Grant, Change: r.Change, UnpaidChange: r.UnpaidChange,
		Handover: r.Handover, Closing: r.Closing,
	}
}

// splitRestrictions reads the column restrictions. It is plain text because every check of access reads
// it, and it is nearly always empty.
func splitRestrictions(column string) (restrictions []domain.Restriction) {
	for word := range strings.FieldsSeq(column) {
		restrictions = append(restrictions, domain.Restriction(word))
	}
	return restrictions
}

func joinRestrictions(restrictions []domain.Restriction) string {
	words := make([]string, len(restrictions))
	for i, r := range restrictions {
		words[i] = string(r)
	}
	return strings.Join(words, " ")
}

type subscriptionRow struct {
	Summary                subscriptionSummaryRow `gorm:"embedded"`
	PerGroup               bool                   `gorm:"column:per_group"`
	Vacated                bool                   `gorm:"column:vacated"`
	TrialOwnerID           string                 `gorm:"column:trial_owner_id"`
	Notified               domain.NotifiedState   `gorm:"column:announced;serializer:json"`
	Reported               domain.Reported        `gorm:"column:reported;serializer:json"`
	PaymentOpenedAt        *time.Time             `gorm:"column:payment_opened_at"`
	ExpireCheckouts        bool                   `gorm:"column:expire_checkouts"`
	MemberWritesSpentUntil *time.Time             `gorm:"column:member_writes_spent_until"`
	Revision               int64                  `gorm:"column:readings"`
	CreatedAt              time.Time              `gorm:"column:created_at"`
}

func (subscriptionRow) TableName() string { return "subscriptions" }

func (r subscriptionRow) toDomain() domain.Subscription {
	return domain.Subscription{
		SubscriptionSummary: r.Summary.toDomain(), Notified: r.Notified, Reported: r.Reported, PaymentOpenedAt: r.PaymentOpenedAt,
		MemberWritesSpentUntil: r.MemberWritesSpentUntil, Revision: r.Revision, CreatedAt: r.CreatedAt, PerGroup: r.PerGroup, TrialOwnerID: r.TrialOwnerID,
		ExpireCheckouts: r.ExpireCheckouts, Vacated: r.Vacated,
	}
}

func newSubscriptionRow(s *domain.Subscription) *subscriptionRow {
	return &subscriptionRow{
		Summary: subscriptionSummaryRow{
			ID: s.ID, Program: s.Program, OwnerID: s.OwnerID, StripeCustomerID: s.StripeCustomerID, CustomerUnknown: s.CustomerUnknown,
			StripeSubscriptionID: s.StripeSubscriptionID, Status: s.Status, Items: itemsRow(s.Items), Next: s.Next,
			StartedAt: s.StartedAt, CurrentPeriodEnd: s.CurrentPeriodEnd, EndsAt: s.EndsAt, TrialEndsAt: s.TrialEndsAt,
			UnknownPrices: s.UnknownPrices, Restrictions: joinRestrictions(s.Restrictions), NeedsCard: s.NeedsCard, AddOnPrices: s.AddOnPrices,
			HadTrial: s.HadTrial, GraceEndsAt: s.GraceEndsAt, Grant: s.Grant, Change: s.Change, UnpaidChange: s.UnpaidChange,
			Handover: s.Handover, Closing: s.Closing,
		},
		Notified: s.Notified, Reported: s.Reported, PaymentOpenedAt: s.PaymentOpenedAt,
		MemberWritesSpentUntil: s.MemberWritesSpentUntil, Revision: s.Revision, CreatedAt: s.CreatedAt, PerGroup: s.PerGroup, TrialOwnerID: s.TrialOwnerID,
		ExpireCheckouts: s.ExpireCheckouts, Vacated: s.Vacated,
	}
}

// EnsureSubscription inserts a subscription, unless its owner already has one that all of their groups in the
// program share.
func (s *Store) EnsureSubscription(ctx context.Context, sub *domain.Subscription) error {
	return wrap("insert a subscription", s.DB(ctx).Clauses(clause.OnConflict{DoNothing: true}).Create(newSubscriptionRow(sub)).Error)
}

// SaveSubscription updates every column of a subscription that was read under its lock.
func (s *Store) SaveSubscription(ctx context.Context, sub *domain.Subscription) error {
	return wrap("save a subscription", s.DB(ctx).Select("*").Updates(newSubscriptionRow(sub)).Error)
}

// GetSubscriptionRevision returns a subscription's current revision.
func (s *Store) GetSubscriptionRevision(ctx context.Context, id string) (revision int64, err error) {
	err = s.DB(ctx).Raw(`SELECT readings FROM subscriptions WHERE id = ?`, id).Scan(&revision).Error
	return revision, wrap("get a subscription's revision", err)
}

// ListSubscriptionsByCustomer lists the subscriptions that the Stripe customers pay for. A customer
// has at most one in each program.
func (s *Store) ListSubscriptionsByCustomer(ctx context.Context, customerIDs ...string) ([]domain.Subscription, error) {
	return list[subscriptionRow]("list subscriptions by customer", s.DB(ctx).Where("stripe_customer_id IN ? AND stripe_customer_id <> ''", customerIDs))
}

// DetachCustomerOfAbandoned removes a Stripe customer from a subscription that nobody can use again, so that
// another subscription in the program can have it. Either its owner has been deleted, or it was for one group
// and that is closed. A subscription that is still closing keeps its customer.
//
// This locks a second subscription, possibly out of the usual order. It cannot deadlock, because no
// transaction that locks an abandoned subscription goes on to wait for another one.
func (s *Store) DetachCustomerOfAbandoned(ctx context.Context, customerID, program string) error {
	return s.Exec(ctx, "detach an abandoned subscription's customer", `
		UPDATE subscriptions s SET stripe_customer_id = '', readings = readings + 1
		WHERE stripe_customer_id = ? AND stripe_customer_id <> '' AND program = ? AND NOT closing
			AND (owner_id = '' OR per_group AND NOT EXISTS (SELECT FROM groups WHERE subscription_id = s.id AND closed_at IS NULL))`,
		customerID, program)
}

// GetSubscriptionScope returns the subscription's scope with the id of its oldest open group, if it
// has one. Operators search for workflows by group.
func (s *Store) GetSubscriptionScope(ctx context.Context, sub *domain.Subscription) (domain.Scope, error) {
	scope := sub.Scope()
	err := s.DB(ctx).Raw(`SELECT id FROM groups WHERE subscription_id = ? AND closed_at IS NULL ORDER BY created_at, id LIMIT 1`, sub.ID).
		Scan(&scope.GroupID).Error
	return scope, wrap("get a subscription's oldest group", err)
}
