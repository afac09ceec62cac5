package domain_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/seatshare/seatshare/internal/domain"
)

// This test plays a payer's life: grants, trials, failed renewals, scheduled cancellations, edits in Stripe's
// dashboard, and groups, members and services that come and go. After every step it does what the subscription's
// workflow does, and checks three rules: paying never gives less, unpaid time earns no credit, and every limit is
// checked again.
func TestAnAccountKeepsTheRulesAcrossFeatures(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		p := rapid.SampledFrom(modelPrograms).Draw(t, "program")
		a := &modelAccount{program: p, now: noon, groups: []modelGroupSize{{id: "grp_0"}}, stored: domain.NewSubscription(shipped.Program(p.key), "olive", noon)}
		a.payer = modelPayer{Status: "none", End: never, TrialEnd: never, GraceEnd: never, GrantEnd: never}
		t.Repeat(map[string]func(*rapid.T){
			"": a.sync, "wait": a.wait, "grant": a.grant, "remove the grant": a.removeGrant,
			"subscribe": a.subscribe, "edit in Stripe": a.editInStripe, "fail to pay": a.failToPay, "pay": a.pay, "cancel": a.cancel,
			"create a group": a.createGroup, "close a group": a.closeGroup, "join": a.join, "remove": a.remove, "assign": a.assign,
		})
	})
}

type modelAccount struct {
	program modelProgram
	payer   modelPayer
	now     time.Time
	groups  []modelGroupSize
	created int
	// billedMembers is the quantity in Stripe.
	billedMembers int
	// wasUnpaid and wasOver are what the last sync found.
	wasUnpaid bool
	wasOver   map[string]bool

	stored domain.Subscription
}

type modelGroupSize struct {
	id               string
	joined, assigned int
}

func (a *modelAccount) unpaid() bool {
	return a.payer.billed(a.now) && (a.payer.Status == "past_due" || a.payer.Status == "suspended")
}

func (a *modelAccount) account() *domain.BillingAccount {
	account := &domain.BillingAccount{
		Program: shipped.Program(a.program.key), Subscription: a.stored, Now: a.now, ServiceCounts: map[string]domain.ServiceCounts{},
	}
	for _, g := range a.groups {
		account.Groups = append(account.Groups, domain.Group{ID: g.id, Headcount: map[string]int{"owner": 1, a.program.role: g.joined}})
		account.ServiceCounts[g.id] = domain.ServiceCounts{modelService: g.assigned}
	}
	return account
}

func (a *modelAccount) snapshot(i int) *domain.Snapshot {
	s := scene(a.program.key, "", members(a.program.role, a.groups[i].joined))
	s.Subscription, s.Now, s.OlderGroups = a.stored.SubscriptionSummary, a.now, i
	return s
}

func (a *modelAccount) sync(t *rapid.T) {
	row, account := a.payer.row(a.program), a.account()
	state := domain.StripeState{BillingState: row.BillingState}
	state.BilledMembers = a.billedMembers
	account.Subscription.Grant = row.Grant
	account.Subscription.ApplyStripeState(account.Program, state, a.now)
	notifications := account.Subscription.TakeNotifications(account.Program, a.now)
	excesses := account.TakeExcesses()
	a.stored = account.Subscription

	a.checkPayingGives(t, account, notifications)
	a.checkNoUnpaidCredit(t, account, state)
	a.checkLimits(t, excesses)
}

func (a *modelAccount) checkPayingGives(t *rapid.T, account *domain.BillingAccount, notifications domain.Notifications) {
	terms := account.Terms()
	require.Equal(t, a.payer.givesAccess(a.now), terms.GivesAccess)
	if paid := a.program.plans[a.payer.Plan]; a.payer.paidLives(a.now) {
		plan := slices.IndexFunc(a.program.plans, func(p modelPlan) bool { return p.key == terms.Plan })
		require.GreaterOrEqual(t, plan, a.payer.Plan, "the plan is lower than the one paid for")
		require.True(t, a.snapshot(0).Seats(nil).Limit.Allows(paid.seats+a.payer.AddOns), "there are fewer seats than are paid for")
		require.True(t, terms.GroupLimit().Allows(paid.groups), "there are fewer groups than are paid for")
		require.True(t, terms.SlotLimit(modelService).Allows(paid.slots), "there are fewer slots than are paid for")
	}
	if a.payer.billed(a.now) && !a.unpaid() {
		_, err := a.snapshot(0).CheckPlanChange(account, domain.PlanChoice{})
		require.NoError(t, err, "what is billed cannot be changed")
	}
	if a.unpaid() && !a.wasUnpaid {
		require.Contains(t, []domain.NoticeKind{"payment_failed", "subscription_suspended"}, notifications.Owner, "a failed payment is not mailed")
	}
	a.wasUnpaid = a.unpaid()
}

func (a *modelAccount) checkNoUnpaidCredit(t *rapid.T, account *domain.BillingAccount, state domain.StripeState) {
	if a.unpaid() {
		// A downgrade may have been accepted just before the payment failed.
		_, err := domain.Change{Items: domain.Items{Plan: "smaller"}, Proration: domain.OnNextInvoice}.Against(state.BillingState)
		require.Equal(t, domain.SubscriptionPastDue, codeOf(err), "a downgrade earns a credit for unpaid time")
	}
	if account.NextWrite(state) != domain.WriteMemberQuantity || !a.payer.billed(a.now) {
		return
	}
	change, err := account.MemberQuantityChange().Against(state.BillingState)
	require.NoError(t, err)
	wantProrated := !a.unpaid() || change.BilledMembers > a.billedMembers
	require.Equal(t, wantProrated, change.Proration != domain.NotProrated, "%d members become %d", a.billedMembers, change.BilledMembers)
	a.billedMembers = change.BilledMembers
}

// checkLimits requires that exactly the limits that have newly been exceeded are reported.
func (a *modelAccount) checkLimits(t *rapid.T, excesses []domain.Excess) {
	over := map[string]bool{}
	index, seats := a.payer.plan(a.program, a.now)
	plan := a.program.plans[index]
	for i, g := range a.groups {
		for kind, n := range map[string][2]int{
			"groups": {i + 1, plan.groups}, "seats": {a.program.ownerSeats + g.joined, seats}, "slots": {g.assigned, plan.slots},
		} {
			if used, limit := n[0], n[1]; used > limit && a.payer.givesAccess(a.now) {
				over[fmt.Sprint(g.id, " ", kind, " ", limit)] = true
			}
		}
	}
	want := slices.DeleteFunc(slices.Collect(maps.Keys(over)), func(key string) bool { return a.wasOver[key] })
	var got []string
	for _, excess := range excesses {
		got = append(got, fmt.Sprint(excess.Group.ID, " ", excess.Kind, " ", int(excess.Limit)))
	}
	require.ElementsMatch(t, want, got, "limits that are newly exceeded")
	a.wasOver = over
}

func (a *modelAccount) later(t *rapid.T) time.Time {
	return a.now.Add(time.Duration(rapid.IntRange(1, 9).Draw(t, "days")) * day)
}

func (a *modelAccount) wait(t *rapid.T) { a.now = a.later(t) }

func (a *modelAccount) grant(t *rapid.T) {
	a.payer.Granted, a.payer.GrantEnd = true, a.later(t).Add(time.Hour)
	a.payer.GrantPlan = rapid.IntRange(0, len(a.program.plans)-1).Draw(t, "granted plan")
	a.payer.GrantExtra = rapid.IntRange(0, 2).Draw(t, "extra seats")
}

func (a *modelAccount) removeGrant(*rapid.T) { a.payer.Granted = false }

func (a *modelAccount) subscribe(t *rapid.T) {
	if a.payer.billed(a.now) {
		t.Skip()
	}
	a.payer.Status, a.payer.End, a.payer.TrialEnd, a.payer.GraceEnd = "active", never, never, never
	if rapid.Bool().Draw(t, "with a trial") {
		a.payer.Status, a.payer.TrialEnd = "trialing", a.later(t)
	}
	a.editInStripe(t)
}

func (a *modelAccount) requireBilled(t *rapid.T) {
	if !a.payer.billed(a.now) {
		t.Skip()
	}
}

func (a *modelAccount) editInStripe(t *rapid.T) {
	a.requireBilled(t)
	const plansForSale = 2 // A third plan can only be granted.
	a.payer.Plan, a.payer.AddOns = rapid.IntRange(0, min(len(a.program.plans), plansForSale)-1).Draw(t, "plan"), 0
	if a.program.plans[a.payer.Plan].sells {
		a.payer.AddOns = rapid.IntRange(0, 3).Draw(t, "add-ons")
	}
}

func (a *modelAccount) failToPay(t *rapid.T) {
	a.requireBilled(t)
	if a.unpaid() {
		a.payer.Status = "suspended"
		return
	}
	a.payer.Status, a.payer.TrialEnd, a.payer.GraceEnd = "past_due", never, a.now.Add(7*day)
}

func (a *modelAccount) pay(t *rapid.T) {
	a.requireBilled(t)
	a.payer.Status, a.payer.TrialEnd, a.payer.GraceEnd = "active", never, never
}

func (a *modelAccount) cancel(t *rapid.T) {
	a.requireBilled(t)
	if rapid.Bool().Draw(t, "at once") {
		a.payer.Status, a.payer.End, a.payer.TrialEnd = "canceled", a.now, never
		return
	}
	a.payer.End, a.payer.TrialEnd = a.later(t), never
}

func (a *modelAccount) createGroup(t *rapid.T) {
	plan, _ := a.payer.plan(a.program, a.now)
	for range rapid.IntRange(1, 4).Draw(t, "groups") {
		allowed := a.payer.givesAccess(a.now) && len(a.groups) < a.program.plans[plan].groups
		require.Equal(t, allowed, a.account().CheckNewGroup() == nil)
		if allowed {
			a.created++
			a.groups = append(a.groups, modelGroupSize{id: fmt.Sprint("grp_", a.created)})
		}
	}
}

func (a *modelAccount) drawGroup(t *rapid.T) int {
	return rapid.IntRange(0, len(a.groups)-1).Draw(t, "group")
}

func (a *modelAccount) closeGroup(t *rapid.T) {
	if len(a.groups) == 1 {
		t.Skip()
	}
	i := a.drawGroup(t)
	a.groups = slices.Delete(a.groups, i, i+1)
}

func (a *modelAccount) join(t *rapid.T) {
	i := a.drawGroup(t)
	for range rapid.IntRange(1, 6).Draw(t, "people") {
		want := a.payer.refusal(a.program, a.now, i+1, a.program.ownerSeats+a.groups[i].joined)
		require.Equal(t, want, codeOf(a.snapshot(i).Seats(nil).CheckRoom()))
		if want == "" {
			a.groups[i].joined++
		}
	}
}

func (a *modelAccount) remove(t *rapid.T) {
	g := &a.groups[a.drawGroup(t)]
	g.joined, g.assigned = max(0, g.joined-1), max(0, g.assigned-1)
}

func (a *modelAccount) assign(t *rapid.T) {
	plan, _ := a.payer.plan(a.program, a.now)
	g, slots := &a.groups[0], a.program.plans[plan].slots
	if slots == 0 {
		t.Skip()
	}
	for range rapid.IntRange(1, 3).Draw(t, "members") {
		allowed := a.payer.givesAccess(a.now) && g.assigned < slots
		err := a.snapshot(0).CheckSlot(&domain.Member{}, modelService, domain.ServiceCounts{modelService: g.assigned})
		require.Equal(t, allowed, err == nil)
		if allowed {
			g.assigned++
		}
	}
}
