package locale_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

func TestShippedProgramsHaveTheirExactLabels(t *testing.T) {
	t.Parallel()
	b := defaultBundle(t)
	type seats = domain.Seats
	offers := []domain.Offer{{Role: "personal_advisor", UnitAmount: 3000, Interval: catalog.Month}}
	trialEnd := time.Date(2027, time.March, 4, 0, 0, 0, 0, time.UTC)
	for program, cases := range map[string][]struct {
		seats                     seats
		headline, action, message string
	}{
		"organization": {
			{seats{State: "available", Used: 2, Held: 1, Limit: 5}, "3 of 5 members", "", "2 seats available."},
			{seats{State: "available", Level: "warning", Used: 4, Limit: 5, Action: "upgrade", UpgradeTo: "premium"}, "4 of 5 members", "Upgrade to Premium", "near the limit of 5 members. Upgrade to Premium for unlimited members."},
			{seats{State: "limit_reached", Used: 5, Limit: 5, Action: "upgrade", UpgradeTo: "premium"}, "5 of 5 members", "Upgrade to Premium", "Premium for unlimited members"},
			{seats{State: "unlimited", Limit: catalog.Unlimited}, "Unlimited members", "", "as many members"},
		},
		"advisor_portfolio": {
			{seats{State: "available", Used: 1, Limit: 3}, "Family Portfolio: 1/3 families", "", "2 seats"},
			{seats{State: "trial", Limit: 1, Trial: true, TrialEndsAt: &trialEnd}, "Family Portfolio: 0/1 families (Trial)", "", "ends on March 4, 2027"},
			{seats{State: "limit_reached", Used: 1, Limit: 1, Action: "buy_seat"}, "Family Portfolio: 1/1 families - Limit Reached", "Add Family Seats", "limit of 1 family is reached. You can buy more family seats."},
			{seats{State: "unlimited", Limit: catalog.Unlimited}, "Unlimited families", "", "as many families"},
			{seats{State: "upgrade_required", Action: "upgrade", UpgradeTo: "premium"}, "Upgrade Required", "Upgrade to Premium", "needs the Premium plan"},
			{seats{State: "expired", Action: "renew"}, "Subscription Expired", "Renew Subscription", "Renew it to manage and invite families"},
			{seats{State: "expired", Trial: true, Action: "renew", UpgradeTo: "premium"}, "Subscription Expired", "Upgrade to Premium", "trial has ended. Upgrade to Premium"},
		},
		"advisor_seats": {
			{seats{State: "available", Used: 2, Limit: 3}, "Available Advisor Seats: 1 of 3", "", "1 seat available."},
			{seats{State: "limit_reached", Used: 2, Limit: 2, Action: "buy_seat", Offers: offers}, "Active Advisors: 2 / Purchased Seats: 2", "Purchase Advisor Seat ($30/month)", "2 advisor seats and 2 active advisors. Buy one more"},
			{seats{State: "limit_reached", Action: "buy_seat", Offers: offers}, "Active Advisors: 0 / Purchased Seats: 0", "Purchase Advisor Seat ($30/month)", "You have no advisor seats yet. Buy a seat to invite your first advisor."},
			{seats{State: "over_limit", Used: 3, Limit: 1, Action: "buy_seat", Offers: offers}, "Active Advisors: 3 / Purchased Seats: 1", "Purchase Advisor Seat ($30/month)", "Buy more seats"},
			{seats{State: "limit_reached", Used: 1, Limit: 1, SaleRefusal: domain.RestrictionInvoiced.Refusal()}, "Active Advisors: 1 / Purchased Seats: 1", "", "paid by invoice"},
		},
	} {
		for _, tc := range cases {
			tc.seats.Program, tc.seats.Pool = program, catalog.Default().Program(program).Pools[0].Key
			got := b.For("en", "").Seats(tc.seats)
			assert.Equal(t, tc.headline, got.Headline)
			assert.Equal(t, tc.action, got.ActionLabel)
			assert.Contains(t, got.Message, tc.message)
			assert.NotRegexp(t, `seats\.|<no value>`, b.For("fr", "").Seats(tc.seats).Message)
		}
	}
	assert.Equal(t, "3 sur 5 membres", b.For("fr", "organization").Seats(seats{Pool: "members", State: "available", Used: 3, Limit: 5}).Headline)
	assert.Equal(t, "Purchase Advisor Seat ($50/month)", b.For("en", "advisor_seats").OfferLabel(domain.Offer{Role: "external_consul", UnitAmount: 5000, Interval: catalog.Month}))
}

func TestProgramWithoutWordingReadsInItsOwnNouns(t *testing.T) {
	t.Parallel()
	b, err := clubBundle(t, club)
	require.NoError(t, err)
	full := domain.Seats{
		Pool: "readers", State: domain.SeatsLimitReached, Used: 1, Limit: 1,
		Action: domain.ActionBuySeat, Offers: []domain.Offer{{Role: "reader", UnitAmount: 250, Interval: catalog.Year}},
	}
	assert.Equal(t, locale.SeatText{
		Headline:    "1 of 1 reader",
		Message:     "The plan’s limit of 1 reader is reached. Buy a seat to invite one more reader.",
		ActionLabel: "Buy a seat ($2.50/year)",
	}, b.For("en", "club").Seats(full))
	assert.Equal(t, "1 sur 1 lecteur", b.For("fr", "club").Seats(full).Headline)
}

func BenchmarkSeats(b *testing.B) {
	bundle := defaultBundle(b)
	seats := domain.Seats{Program: "organization", Pool: "members", State: domain.SeatsAvailable, Used: 3, Limit: 5}
	for b.Loop() {
		bundle.For("en", seats.Program).Seats(seats)
	}
}
