package domain_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/domain"
)

func TestAccountIsBehindWhenAnythingIsOwed(t *testing.T) {
	t.Parallel()
	awaiting3DS := func(a *domain.Account, r *domain.Reading) {
		a.Purchase = &domain.Purchase{Role: "adult", Target: 1, InvoiceID: "in_1", Status: domain.PurchaseRequiresAction}
		r.Pending = &domain.PendingPayment{InvoiceID: "in_1", AddOns: map[string]int{"adult": 1}}
	}
	for name, c := range map[string]struct {
		change func(*domain.Account, *domain.Reading)
		behind bool
	}{
		"equal":              {func(*domain.Account, *domain.Reading) {}, false},
		"another plan":       {func(_ *domain.Account, r *domain.Reading) { r.Plan = "fortress" }, true},
		"renewed":            {func(_ *domain.Account, r *domain.Reading) { r.CurrentPeriodEnd = &tomorrow }, true},
		"gone from Stripe":   {func(_ *domain.Account, r *domain.Reading) { r.Billing = domain.Billing{Status: domain.StatusNone} }, true},
		"customer deleted":   {func(_ *domain.Account, r *domain.Reading) { r.CustomerDeleted = true }, true},
		"billed twice":       {func(_ *domain.Account, r *domain.Reading) { r.Duplicates = []string{"sub_2"} }, true},
		"unbilled adult":     {func(a *domain.Account, _ *domain.Reading) { a.Groups[0].Headcount["adult"]++ }, true},
		"a child":            {func(a *domain.Account, _ *domain.Reading) { a.Groups[0].Headcount["child"]++ }, false},
		"closed":             {func(a *domain.Account, _ *domain.Reading) { a.Subscription.Close() }, true},
		"untold grant":       {func(a *domain.Account, _ *domain.Reading) { a.Subscription.Grant = &domain.Grant{Plan: "fortress"} }, true},
		"waiting for payer":  {awaiting3DS, false},
		"invoice was voided": {func(a *domain.Account, r *domain.Reading) { awaiting3DS(a, r); r.Pending = nil }, true},
	} {
		s := scene("family", "guard")
		s.Subscription.StripeCustomerID = "cus_1"
		s.Subscription.Announce(s.Program, noon)
		account := &domain.Account{Program: s.Program, Subscription: s.Subscription, Groups: []domain.Group{s.Group}, Now: noon}
		reading := domain.Reading{Billing: s.Subscription.Billing}
		c.change(account, &reading)
		before := account.Subscription

		assert.Equal(t, c.behind, account.Behind(reading), name)
		assert.Equal(t, before, account.Subscription, name)
	}
}

func TestOnlyAnOlderEndedSubscriptionSaysNothing(t *testing.T) {
	t.Parallel()
	running := domain.Billing{StripeSubscriptionID: "sub_1", Status: domain.StatusActive}
	endedToday := domain.Billing{StripeSubscriptionID: "sub_1", Status: domain.StatusCanceled, EndsAt: &noon}
	endedLater := domain.Billing{StripeSubscriptionID: "sub_2", Status: domain.StatusCanceled, EndsAt: &tomorrow}
	for name, c := range map[string]struct {
		ours, listed      domain.Billing
		relevant, differs bool
	}{
		"the same":           {running, running, true, false},
		"cancelled":          {running, endedToday, true, true},
		"subscribed again":   {endedLater, running, true, true},
		"came and went":      {domain.Billing{Status: domain.StatusNone}, endedToday, true, true},
		"came and went, too": {endedToday, endedLater, true, true},
		"an older one":       {endedLater, endedToday, false, false},
		"an ended duplicate": {running, endedLater, false, false},
	} {
		relevant, differs := (&domain.Subscription{Billing: c.ours}).Sighting(c.listed)
		assert.Equal(t, []bool{c.relevant, c.differs}, []bool{relevant, differs}, name)
	}
}

func TestFindingsCountEveryCaseAndNameTwenty(t *testing.T) {
	t.Parallel()
	var total domain.Findings
	for page := range 10 {
		var found domain.Findings
		found.Unrepaired.Add(strconv.Itoa(page), "b", "c")
		total.Add(found)
	}
	assert.Equal(t, 30, total.Unrepaired.Count)
	assert.Len(t, total.Unrepaired.IDs, 20)
}
