package store_test

import (
	"reflect"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/transactions"
)

// The mapping between a subscription and its row is written by hand, so the compiler does not notice
// a field that it leaves out.
func TestEveryFieldOfASubscriptionIsSavedAndRead(t *testing.T) {
	t.Parallel()
	ctx, db := t.Context(), open(t, nil)
	groupID, err := transactions.CreateGroup(ctx, db, domain.Request{Op: "create"}, transactions.NewGroup{
		Program: builtIn(t).Program("family"), OwnerID: "ann", Users: []domain.User{{ID: "ann"}},
	})
	require.NoError(t, err)
	_, account, err := db.GetGroupAccount(ctx, groupID, domain.System)
	require.NoError(t, err)

	day := func(n int) *time.Time { return new(time.Date(2030, 1, n, 0, 0, 0, 0, time.UTC)) }
	items := domain.Items{Plan: "guard", Interval: catalog.Year, AddOns: map[string]int{"adult": 2}, BilledMembers: 3}
	want := domain.Subscription{
		SubscriptionSummary: domain.SubscriptionSummary{
			ID: account.Subscription.ID, Program: "family", OwnerID: "ann", StripeCustomerID: "cus_1", CustomerUnknown: true,
			BillingState: domain.BillingState{
				StripeSubscriptionID: "sub_1", Status: domain.StatusPastDue, Items: items, Next: &items, UnknownPrices: []string{"price_1"},
				StartedAt: day(1), CurrentPeriodEnd: day(2), EndsAt: day(3), TrialEndsAt: day(4),
				Restrictions: []domain.Restriction{domain.RestrictionSchedule, domain.RestrictionInvoiced}, NeedsCard: true, AddOnPrices: map[string]int64{"family": 2500},
			},
			HadTrial: true, GraceEndsAt: day(5), Closing: true, Handover: &domain.Handover{KeepPaymentMethod: true},
			Grant:        &domain.Grant{Plan: "fortress"},
			Change:       &domain.RequestedChange{Change: domain.Change{Items: items}},
			UnpaidChange: &domain.UnpaidChange{Items: items, InvoiceID: "in_1"},
		},
		Notified: domain.NotifiedState{Plan: "guard"}, Reported: domain.Reported{Duplicates: []string{"sub_2"}},
		PaymentOpenedAt: day(7), MemberWritesSpentUntil: day(8),
		PerGroup: true, Vacated: true, ExpireCheckouts: true, TrialOwnerID: "ann", Revision: 7, CreatedAt: *day(6),
	}
	for _, field := range reflect.VisibleFields(reflect.TypeOf(want)) {
		require.False(t, reflect.ValueOf(want).FieldByIndex(field.Index).IsZero(), "give %s a value in this test", field.Name)
	}

	require.NoError(t, db.SaveSubscription(ctx, &want))
	snap, account, err := db.GetGroupAccount(ctx, groupID, domain.System)
	require.NoError(t, err)
	assert.Equal(t, want, *inUTC(&account.Subscription))
	assert.Equal(t, want.SubscriptionSummary, inUTC(&domain.Subscription{SubscriptionSummary: snap.Subscription}).SubscriptionSummary)
}

// inUTC converts the times that Postgres returns in the local zone.
func inUTC(s *domain.Subscription) *domain.Subscription {
	for _, at := range []*time.Time{s.StartedAt, s.CurrentPeriodEnd, s.EndsAt, s.TrialEndsAt, s.GraceEndsAt, s.PaymentOpenedAt, s.MemberWritesSpentUntil, &s.CreatedAt} {
		if at != nil {
			*at = at.UTC()
		}
	}
	return s
}
