package domain_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// ownSubscriptions makes the scene's program one in which each group has its own subscription.
func ownSubscriptions(s *domain.Snapshot) {
	p := *s.Program
	p.SubscriptionPer, s.Program = catalog.PerGroup, &p
}

// verdictOf is a refusal's code and reason, or "" for no error.
func verdictOf(err error) string {
	if refusal := domain.AsRefusal(err); refusal != nil && refusal.Reason != "" {
		return string(refusal.Code) + "." + string(refusal.Reason)
	}
	return string(codeOf(err))
}

func TestAnOfferNamesARoleWithoutAuthorityOrIsRefused(t *testing.T) {
	open := &domain.Transfer{Status: domain.TransferOffered, ExpiresAt: tomorrow}
	for name, c := range map[string]struct {
		scene         *domain.Snapshot
		recipient     string
		choice        domain.TransferChoice
		latest        *domain.Transfer
		role, refusal string
	}{
		"the owner's pool":  {scene: scene("family", "guard"), recipient: "adult", role: "adult"},
		"no pool":           {scene: scene("advisor_seats", "base"), recipient: "admin", role: "relative"},
		"another pool":      {scene: scene("advisor_portfolio", "premium"), recipient: "family", role: "family"},
		"a chosen role":     {scene: scene("organization", "pro"), recipient: "member", choice: domain.TransferChoice{Role: "admin"}, role: "admin"},
		"a second owner":    {scene: scene("organization", "pro"), recipient: "member", choice: domain.TransferChoice{Role: "owner"}, refusal: "invalid_request.not_one_of"},
		"by a manager":      {scene: scene("organization", "pro", seenBy("max", "admin")), recipient: "member", refusal: "forbidden.owner_only"},
		"to an outsider":    {scene: scene("organization", "pro"), refusal: "invalid_request.not_member"},
		"to the owner":      {scene: scene("organization", "pro"), recipient: "owner", refusal: "invalid_request.already_owner"},
		"to a child":        {scene: scene("family", "guard"), recipient: "child", refusal: "forbidden.supervised_recipient"},
		"beside an offer":   {scene: scene("family", "guard"), recipient: "adult", latest: open, refusal: "transfer_pending"},
		"after an expiry":   {scene: scene("family", "guard"), recipient: "adult", latest: &domain.Transfer{Status: open.Status, ExpiresAt: noon}, role: "adult"},
		"a card, per owner": {scene: scene("family", "guard"), recipient: "adult", choice: domain.TransferChoice{KeepPaymentMethod: true}, refusal: "invalid_request.own_subscription"},
		"into a full pool": {
			scene: scene("advisor_seats", "base", ownSubscriptions), recipient: "relative",
			choice: domain.TransferChoice{Role: "personal_advisor"}, refusal: "seat_limit_reached.former_owner",
		},
	} {
		t.Run(name, func(t *testing.T) {
			var recipient *domain.Member
			if c.recipient != "" {
				recipient = &domain.Member{Role: c.recipient}
			}
			transfer, err := c.scene.NewTransfer("trf_1", c.choice, recipient, c.latest)
			require.Equal(t, c.refusal, verdictOf(err))
			if err == nil {
				assert.Equal(t, c.role, transfer.Role)
				assert.Equal(t, noon.Add(7*day), transfer.ExpiresAt)
			}
		})
	}
}

// acceptance is bob, who has the given role, accepting the group of from. own is the scene of his own group,
// which he has only if it has a plan. It is nil if the subscription goes with the group.
func acceptance(from *domain.Snapshot, role string, own *domain.Snapshot, changes ...func(*domain.OwnerChange)) *domain.OwnerChange {
	from.Group.Headcount[role]++
	seenBy("bob", role)(from)
	c := &domain.OwnerChange{
		Snapshot: from, Recipient: &domain.Member{UserID: "bob", Role: role},
		Transfer: &domain.Transfer{ID: "trf_1", FromUserID: "olive", ToUserID: "bob", Role: role},
		From:     &domain.BillingAccount{Program: from.Program, Subscription: wholeSubscription(from), Groups: []domain.Group{from.Group}, Now: noon},
	}
	c.To = c.From
	if own != nil {
		c.To = &domain.BillingAccount{Program: from.Program, Subscription: wholeSubscription(own), Now: noon}
		if own.Group.ID = "grp_own"; own.Subscription.Plan != "" {
			c.To.Groups = []domain.Group{own.Group}
		}
	}
	for _, change := range changes {
		change(c)
	}
	return c
}

func TestTheOwnerChangesOnlyIfTheSubscriptionsAllowIt(t *testing.T) {
	type change = *domain.OwnerChange
	replacing := func(c change) { c.ReplaceGroup = true }
	buying := func(invoiceID string) func(change) {
		return func(c change) { c.From.Purchase = &domain.Purchase{GroupID: c.Group.ID, InvoiceID: invoiceID} }
	}
	org := func(plan string, details ...detail) *domain.Snapshot { return scene("organization", plan, details...) }
	family := func(details ...detail) *domain.Snapshot { return scene("family", "guard", details...) }
	scheduled := func(s *domain.Snapshot) {
		s.Subscription.Restrictions = []domain.Restriction{domain.RestrictionSchedule}
	}
	for name, c := range map[string]struct {
		change            change
		refusal, replaced string
	}{
		"room beside their own":    {change: acceptance(org("premium"), "member", org("pro"), replacing)},
		"onto a trial":             {change: acceptance(org("pro"), "member", org("pro", trialUntil(tomorrow)))},
		"no access on either side": {change: acceptance(org("pro", status(domain.StatusCanceled)), "member", org(""))},
		"never subscribed":         {change: acceptance(org("pro"), "member", org("")), refusal: "subscription_required.transfer"},
		"from a grant":             {change: acceptance(org("", granted(domain.Grant{Plan: "pro"})), "member", org("")), refusal: "subscription_required.transfer"},
		"ended":                    {change: acceptance(org("pro"), "member", org("pro", endsAt(noon))), refusal: "subscription_expired.transfer"},
		"suspended":                {change: acceptance(org("pro"), "member", org("pro", status(domain.StatusSuspended))), refusal: "subscription_past_due.transfer"},
		"being closed":             {change: acceptance(org("pro"), "member", org("pro"), func(c change) { c.To.Subscription.Close() }), refusal: "unavailable"},
		"too few seats":            {change: acceptance(org("premium", members("member", 4)), "member", org("pro")), refusal: "seats_in_use.transfer"},
		"one group":                {change: acceptance(family(), "adult", family()), refusal: "group_limit_reached.replace_group"},
		"one group, replaced":      {change: acceptance(family(), "adult", family(), replacing), replaced: "grp_own"},
		"one group, with others":   {change: acceptance(family(), "adult", family(members("child", 1)), replacing), refusal: "group_limit_reached.transfer"},
		"now supervised":           {change: acceptance(family(), "child", family(), replacing), refusal: "forbidden.supervised_recipient"},
		"an open purchase":         {change: acceptance(org("pro"), "member", org("pro"), buying("in_1")), refusal: "purchase_in_progress"},
		"cannot be cancelled":      {change: acceptance(org("pro", scheduled), "member", org("pro")), refusal: "unsupported_subscription.schedule"},
		"a hidden cause": {
			change: acceptance(scene("advisor_portfolio", "premium"), "family", scene("advisor_portfolio", "premium"), buying("")), refusal: "forbidden.ask_owner",
		},
		"one group a person": {
			change: acceptance(family(ownSubscriptions), "adult", scene("family", ""), func(c change) {
				c.Program.MaxGroupsPerUser, c.From.Subscription.PerGroup = 1, false
			}),
			refusal: "subscription_required.transfer_after_end",
		},

		"along, past due and full": {change: acceptance(org("pro", ownSubscriptions, status(domain.StatusPastDue), members("member", 3)), "member", nil)},
		"along, waiting for 3DS":   {change: acceptance(org("pro", ownSubscriptions), "member", nil, buying("in_1"))},
		"along, being charged":     {change: acceptance(org("pro", ownSubscriptions), "member", nil, buying("")), refusal: "purchase_in_progress"},
		"along, being changed": {
			change:  acceptance(org("pro", ownSubscriptions), "member", nil, func(c change) { c.From.Subscription.Change = &domain.RequestedChange{} }),
			refusal: "unavailable",
		},
		"along, one too many": {
			change: acceptance(org("pro", ownSubscriptions), "member", nil, func(c change) { c.OwnedGroups = 20 }), refusal: "group_limit_reached.owned_groups",
		},
		"along, a shared customer": {
			change: acceptance(org("pro", ownSubscriptions), "member", nil, func(c change) { c.SharedCustomer = true }), refusal: "unsupported_subscription.shared_customer",
		},
		"along, lapsed with a free seat": {
			change: acceptance(scene("advisor_portfolio", "premium", ownSubscriptions, status(domain.StatusCanceled)), "admin", nil, func(c change) {
				c.Program.Roles = append(slices.Clone(c.Program.Roles), &catalog.Role{Entry: catalog.Entry{Key: "admin"}, Billing: true})
				c.Transfer.Role = "family"
			}),
		},
		"along, a pool grows": {
			change:  acceptance(scene("advisor_seats", "base", ownSubscriptions), "relative", nil, func(c change) { c.Transfer.Role = "personal_advisor" }),
			refusal: "seat_limit_reached.former_owner",
		},
	} {
		t.Run(name, func(t *testing.T) {
			replaced, err := c.change.Check()
			assert.Equal(t, c.refusal, verdictOf(err))
			assert.Equal(t, c.replaced, replaced)
		})
	}
}

func TestASecondTransferCannotKeepTheCardOfTheFirstOwner(t *testing.T) {
	c := acceptance(scene("organization", "pro", ownSubscriptions), "member", nil)
	sub, first := &c.From.Subscription, domain.Handover{TransferID: "trf_0"}
	sub.Handover, c.Transfer.KeepPaymentMethod = &first, true
	c.ReleaseSubscription()

	assert.False(t, sub.FinishHandover(first))
	assert.Equal(t, &domain.Handover{TransferID: "trf_1"}, sub.Handover)
	assert.True(t, c.NewOwnerNotice().NeedsCard)
}

func TestAVacatedSubscriptionLosesItsGrantAndEndsWithItsPeriod(t *testing.T) {
	c := acceptance(scene("organization", "pro", granted(domain.Grant{Plan: "premium"})), "member", scene("organization", "pro"))
	c.ReleaseSubscription()
	account, sub := c.From, &c.From.Subscription
	account.Groups = nil
	state := domain.StripeState{BillingState: sub.BillingState, FromCheckout: true}
	assert.Nil(t, sub.Grant)
	assert.Equal(t, domain.WriteHandover, account.NextWrite(domain.StripeState{CustomerUnknown: true}))
	assert.True(t, account.NeedsSync(state))

	require.True(t, sub.FinishHandover(*sub.Handover))
	assert.Equal(t, domain.WriteRenewal, account.NextWrite(state))

	sub.Change.Settled, state.EndsAt = true, &tomorrow
	sub.ApplyStripeState(account.Program, state, noon)
	assert.Equal(t, domain.WriteNone, account.NextWrite(state))
}
