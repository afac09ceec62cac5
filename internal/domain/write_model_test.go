package domain_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// This test plays the writes that a subscription's workflow makes to Stripe, while members come and go, plan changes
// wait for 3-D Secure, the payer cancels and resumes, and the subscription is edited in Stripe's dashboard. It checks
// that the writes come to an end, keep to Stripe's limits, undo nothing, and leave no stale invoice to be paid.
func TestWritesToStripeKeepTheRulesAcrossFeatures(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		m := &modelWrites{account: domain.BillingAccount{Program: shipped.Program("family"), Now: noon}}
		m.account.Groups = []domain.Group{{Headcount: map[string]int{"owner": 1}}}
		m.stripe.Status, m.stripe.Items = domain.StatusActive, domain.Items{Plan: "guard", Interval: catalog.Month}
		t.Repeat(map[string]func(*rapid.T){
			"": m.sync, "wait": m.wait, "members come and go": m.churn, "ask for a plan": m.askForPlan, "confirm": m.confirm,
			"fail to confirm": m.failToConfirm, "cancel or resume": m.cancelOrResume, "restrict": m.restrict,
			"fall behind or pay": m.toggleUnpaid, "grant": m.grant,
		})
	})
}

type modelWrites struct {
	account domain.BillingAccount
	stripe  domain.StripeState
	// needs3DS makes the requested plan change wait for its payment.
	needs3DS     bool
	invoices     int
	memberWrites []time.Time
}

func (m *modelWrites) adults() int { return m.account.Groups[0].Headcount["adult"] }

func (m *modelWrites) snapshot() *domain.Snapshot {
	s := scene("family", "", members("adult", m.adults()))
	s.Subscription, s.Now = m.account.Subscription.SubscriptionSummary, m.account.Now
	return s
}

func (m *modelWrites) sync(t *rapid.T) {
	a, sub := &m.account, &m.account.Subscription
	for writes := 0; ; writes++ {
		require.Less(t, writes, 5, "the writes never end")
		sub.ApplyStripeState(a.Program, m.stripe, a.Now)
		write := a.NextWrite(m.stripe)
		if write == domain.WriteNone {
			break
		}
		if write == domain.WriteVoidPayment {
			require.Equal(t, m.stripe.Pending.InvoiceID, a.InvoiceToVoid())
			m.stripe.Pending = nil
			continue
		}
		require.Nil(t, m.stripe.Pending, "%s leaves an invoice to be paid that no longer fits", write)
		m.write(t, write)
	}

	require.Equal(t, m.stripe.Pending != nil, sub.UnpaidChange != nil)
	require.False(t, m.stripe.Pending != nil && m.stripe.Pending.Declined, "a failed payment can still be made")
	cannotBill := m.stripe.Has(domain.RestrictionSchedule) ||
		m.stripe.BilledMembers == 0 && (m.stripe.Has(domain.RestrictionCurrency) || m.stripe.Has(domain.RestrictionInterval))
	if m.stripe.BilledMembers != m.adults() && !cannotBill {
		next := a.NextCheckAt()
		require.NotNil(t, next, "the members are never billed")
		require.LessOrEqual(t, next.Sub(a.Now), 20*time.Second)
	}
}

func (m *modelWrites) write(t *rapid.T, write domain.StripeWrite) {
	sub, now := &m.account.Subscription, m.account.Now
	require.False(t, m.stripe.Has(domain.RestrictionSchedule), "a schedule would overwrite %s", write)
	switch write {
	case domain.WriteMemberQuantity:
		change, err := m.account.MemberQuantityChange().Against(m.stripe.BillingState)
		require.NoError(t, err)
		if m.stripe.Has(domain.RestrictionPausedCollection) {
			require.Equal(t, domain.NotProrated, change.Proration, "time that is not collected is prorated")
		}
		m.stripe.Items = change.Items
		sub.RecordMemberWrite(now, 1)
		m.memberWrites = append(m.memberWrites, now)
		for i, earlier := range m.memberWrites {
			allowed := 5 + int(now.Sub(earlier)/(20*time.Second)) // That is 185 in an hour.
			require.LessOrEqual(t, len(m.memberWrites)-i, allowed, "too many quantity changes")
		}
		return
	case domain.WriteRenewal:
		m.stripe.EndsAt = nil
		if sub.Change.Renewal.Cancel {
			m.stripe.EndsAt = new(now.Add(365 * day))
		}
	default:
		m.applyChange(t)
	}
	sub.Change.Settled = true
}

func (m *modelWrites) applyChange(t *rapid.T) {
	sub := &m.account.Subscription
	change, err := sub.Change.Against(m.stripe.BillingState)
	if err != nil {
		require.Equal(t, domain.SeatsChanged, codeOf(err))
		return
	}
	require.True(t, change.Plan == m.stripe.Plan || change.From.Plan == m.stripe.Plan, "a plan that was paid for meanwhile is undone")
	if !m.needs3DS || change.Equal(m.stripe.Items) {
		m.stripe.Items = change.Items
		return
	}
	m.invoices++
	m.stripe.Pending = &domain.PendingPayment{InvoiceID: fmt.Sprint("in_", m.invoices), Items: change.Items}
	sub.UnpaidChange = &domain.UnpaidChange{Items: change.Items, OpenedAt: m.account.Now}
}

func (m *modelWrites) wait(t *rapid.T) {
	m.account.Now = m.account.Now.Add(time.Duration(rapid.IntRange(1, 120).Draw(t, "seconds")) * time.Second)
}

func (m *modelWrites) churn(t *rapid.T) {
	for range rapid.IntRange(1, 10).Draw(t, "changes") {
		m.account.Groups[0].Headcount["adult"] = rapid.IntRange(0, 4).Draw(t, "adults")
		m.sync(t)
	}
}

func (m *modelWrites) askForPlan(t *rapid.T) {
	sub := &m.account.Subscription
	change, err := m.snapshot().CheckPlanChange(&m.account, domain.PlanChoice{Plan: rapid.SampledFrom([]string{"guard", "fortress"}).Draw(t, "plan")})
	if err != nil {
		require.True(t, m.stripe.Status.Unpaid() || len(m.stripe.Restrictions) > 0, "a plan change is refused with %v", err)
		require.Contains(t, []domain.Code{domain.SubscriptionPastDue, domain.UnsupportedSubscription}, codeOf(err))
		return
	}
	if m.stripe.Has(domain.RestrictionSchedule) {
		require.True(t, change.Equal(m.stripe.Items))
		return
	}
	change.From, m.needs3DS = new(sub.Items), rapid.Bool().Draw(t, "needs 3-D Secure")
	sub.Change = &domain.RequestedChange{Change: change}
	if m.stripe.Pending != nil && rapid.Bool().Draw(t, "the earlier change is paid first") {
		m.confirm(t)
	}
}

func (m *modelWrites) confirm(t *rapid.T) {
	if m.stripe.Pending == nil {
		t.Skip()
	}
	m.stripe.Items, m.stripe.Pending = m.stripe.Pending.Items, nil
}

func (m *modelWrites) failToConfirm(t *rapid.T) {
	if m.stripe.Pending == nil {
		t.Skip()
	}
	m.stripe.Pending.Declined = true
}

func (m *modelWrites) cancelOrResume(t *rapid.T) {
	err := m.snapshot().CheckRenewal()
	if m.stripe.Has(domain.RestrictionSchedule) {
		require.Equal(t, domain.UnsupportedSubscription, codeOf(err))
		return
	}
	require.NoError(t, err, "what is billed cannot be cancelled")
	cancel := rapid.Bool().Draw(t, "cancel")
	m.account.Subscription.Change = &domain.RequestedChange{Change: domain.Change{Items: m.stripe.Items}, Renewal: &domain.Renewal{Cancel: cancel}}
	m.sync(t)
	require.Equal(t, cancel, m.account.Subscription.EndsAt != nil)
}

func (m *modelWrites) restrict(t *rapid.T) {
	m.stripe.Restrictions = slices.DeleteFunc(slices.Clone(domain.Restrictions), func(r domain.Restriction) bool {
		return rapid.IntRange(0, 7).Draw(t, string(r)) != 7
	})
}

func (m *modelWrites) toggleUnpaid(*rapid.T) {
	if m.stripe.Status.Unpaid() {
		m.stripe.Status = domain.StatusActive
	} else {
		m.stripe.Status = domain.StatusPastDue
	}
}

func (m *modelWrites) grant(*rapid.T) { m.account.Subscription.Grant = &domain.Grant{Plan: "fortress"} }
