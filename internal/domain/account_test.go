package domain_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// paying is an active account with a group for each headcount, and the reading that it came from.
func paying(program, plan string, headcounts ...map[string]int) (*domain.BillingAccount, domain.StripeState) {
	stripeState := domain.StripeState{BillingState: domain.BillingState{Status: domain.StatusActive, Items: domain.Items{Plan: plan}}}
	a := &domain.BillingAccount{Program: catalog.Default().Program(program), Now: time.Now()}
	a.Subscription.BillingState = stripeState.BillingState
	for _, headcount := range headcounts {
		a.Groups = append(a.Groups, domain.Group{Headcount: headcount})
	}
	return a, stripeState
}

func TestMembersAreNotBilledAgainBesideAnUnknownPrice(t *testing.T) {
	t.Parallel()
	a, stripeState := paying("family", "guard", map[string]int{"owner": 1, "adult": 2})
	assert.Equal(t, domain.WriteMemberQuantity, a.NextWrite(stripeState))

	stripeState.UnknownPrices = []string{"price_per_adult"}
	require.NoError(t, a.Adopt("", stripeState, domain.Request{}))
	assert.Nil(t, a.Subscription.Change)
	assert.Equal(t, domain.WriteNone, a.NextWrite(stripeState))

	a.Subscription.BilledMembers = 1 // so the unknown price is for something else
	assert.Equal(t, domain.WriteMemberQuantity, a.NextWrite(stripeState))
}

func TestWithoutAGroupOnlyOurOwnCheckoutsSubscriptionIsCancelled(t *testing.T) {
	t.Parallel()
	a, stripeState := paying("couple", "standard")
	assert.Equal(t, domain.WriteNone, a.NextWrite(stripeState))
	stripeState.FromCheckout = true
	assert.Equal(t, domain.WriteCancel, a.NextWrite(stripeState))
}

func TestAdoptionWaitsForAClosingToEnd(t *testing.T) {
	t.Parallel()
	a, stripeState := paying("couple", "standard", map[string]int{"owner": 1})
	a.Subscription.Close()
	assert.True(t, domain.HasCode(a.Adopt("", stripeState, domain.Request{}), domain.Unavailable))
}

func TestADowngradeOnItsWayAlreadyLimitsTheGroups(t *testing.T) {
	t.Parallel()
	a, _ := paying("organization", "premium", nil, nil, nil)
	require.NoError(t, a.CheckNewGroup())
	a.Subscription.Change = &domain.RequestedChange{Change: domain.Change{Items: domain.Items{Plan: "pro"}}}
	assert.True(t, domain.HasCode(a.CheckNewGroup(), domain.GroupLimitReached))
}

func TestASeatInUseInAnotherGroupIsNotReleased(t *testing.T) {
	t.Parallel()
	a, _ := paying("advisor_seats", "base", nil, map[string]int{"personal_advisor": 1})
	a.Subscription.AddOns = map[string]int{"personal_advisor": 2}
	empty := domain.Snapshot{Program: a.Program, Group: a.Groups[0], Subscription: a.Subscription.SubscriptionSummary, Role: catalog.Owner, Now: a.Now}

	_, err := empty.CheckRelease(a, domain.SeatCount{Role: "personal_advisor", Quantity: 1})
	require.NoError(t, err)
	_, err = empty.CheckRelease(a, domain.SeatCount{Role: "personal_advisor", Quantity: 2})
	assert.True(t, domain.HasCode(err, domain.SeatsInUse))
}

func TestMembersWhoAreBroughtInMustFitADowngradeOnItsWay(t *testing.T) {
	t.Parallel()
	a, _ := paying("organization", "premium", map[string]int{"owner": 1, "member": 5})
	require.NoError(t, a.CheckImportedMembers(""))
	a.Subscription.Change = &domain.RequestedChange{Change: domain.Change{Items: domain.Items{Plan: "pro"}}}
	assert.True(t, domain.HasCode(a.CheckImportedMembers(""), domain.SeatsInUse))
}

func TestAChangeOfMembersKeepsAnEditMadeInStripe(t *testing.T) {
	t.Parallel()
	a, stripeState := paying("family", "guard", map[string]int{"owner": 1, "adult": 2})
	stripeState.Plan = "fortress"
	change, err := a.MemberQuantityChange().Against(stripeState.BillingState)
	require.NoError(t, err)
	assert.Equal(t, stripeState.Items, change.Items, "the members were counted for the other plan")

	a.Subscription.ApplyStripeState(a.Program, stripeState, a.Now)
	assert.Equal(t, domain.Items{Plan: "fortress", BilledMembers: 2}, a.MemberQuantityChange().Items)
}

func TestAChangeDoesNotUndoWhatWasBoughtSinceItWasDecided(t *testing.T) {
	t.Parallel()
	decidedOn := domain.Items{Plan: "premium", AddOns: map[string]int{"family": 2}}
	release := domain.Change{Items: domain.Items{Plan: "premium", AddOns: map[string]int{"family": 1}}, From: &decidedOn}
	for name, c := range map[string]struct {
		inStripe domain.Items
		want     domain.Code
	}{
		"nothing has changed": {decidedOn, ""},
		"it is made already":  {release.Items, ""},
		"a member has joined": {domain.Items{Plan: "premium", AddOns: decidedOn.AddOns, BilledMembers: 1}, ""},
		"seats were added":    {domain.Items{Plan: "premium", AddOns: map[string]int{"family": 5}}, domain.SeatsChanged},
		"the plan is another": {domain.Items{Plan: "standard", AddOns: decidedOn.AddOns}, domain.SeatsChanged},
	} {
		_, err := release.Against(domain.BillingState{Status: domain.StatusActive, Items: c.inStripe})
		assert.Equal(t, c.want, codeOf(err), name)
	}
}

func TestAnUnpaidDowngradeIsWithdrawnOnceTheMembersOutgrowIt(t *testing.T) {
	t.Parallel()
	a, stripeState := paying("organization", "premium", map[string]int{"owner": 1, "member": 4})
	stripeState.Pending = &domain.PendingPayment{InvoiceID: "in_1"}
	a.Subscription.UnpaidChange = &domain.UnpaidChange{Items: domain.Items{Plan: "pro"}, InvoiceID: "in_1"}
	assert.Equal(t, domain.WriteNone, a.NextWrite(stripeState))
	a.Groups[0].Headcount["member"]++
	assert.Equal(t, domain.WriteVoidPayment, a.NextWrite(stripeState))
}
