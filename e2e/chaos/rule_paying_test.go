package chaos_test

import (
	"regexp"
	"slices"

	"github.com/seatshare/seatshare/internal/sandbox/inbox"
)

// checkTermsShown compares what the API shows at the end with what Stripe bills and the grant adds.
func (e *evidence) checkTermsShown(g *group, breach report) {
	if g.closed {
		return
	}
	sub, granted := e.running(g.account), e.lastMoment(g.account).grant
	billed, shown := billOf(sub), e.shown[g.id]
	want := g.termsOf(billed, granted, e.gatheredAt)
	if billed.live() && granted.liveAt(e.gatheredAt) {
		e.met[grantBesideBill] = true
	}

	if access := shown.subscription.Get("has_access").Bool(); access != want.giveAccess() {
		breach("has_access is %t, with the bill %+v and the grant %+v", access, billed, granted)
	}
	if plan := shown.subscription.Text("plan"); want.giveAccess() && plan != want.key {
		breach("the plan is %s and should be %s, with the bill %+v and the grant %+v", plan, want.key, billed, granted)
	}
	// While a renewal is unpaid, the limit may be shown as the seats paid for or as those that admit.
	if limit := shown.limit(); want.giveAccess() && limit != min(want.seats, unlimited) && limit != min(want.admits, unlimited) {
		breach("the limit is %d and should be %d, with the bill %+v and the grant %+v", limit, want.seats, billed, granted)
	}
	if sub == nil {
		return
	}
	seen := bill{plan: billed.plan, status: shown.subscription.Text("status")}
	if plan := shown.subscription.Get("billed_plan"); plan.Exists() {
		seen.plan = plan.String()
	}
	for _, quantity := range shown.subscription.Get("add_ons.#.quantity").Array() {
		seen.addOns += int(quantity.Int())
	}
	if seen != billed {
		breach("Stripe bills %+v, and the payer sees %+v", billed, seen)
	}
	if sub.CancelAt != 0 {
		e.met[scheduledCancellation] = true
		if end := shown.subscription.Get("ends_at"); end.Time().Unix() != sub.CancelAt {
			breach("Stripe cancels at %d, and the payer sees %s", sub.CancelAt, end.Raw)
		}
	}
}

// checkTermsInTrail finds a moment at which the plan in force was lower than the one paid for.
func (e *evidence) checkTermsInTrail(a *account, breach report) {
	for event, m := range e.replay(a) {
		if event.Type == "subscription.updated" && m.bill.live() && a.rank(event.Data.Plan) < a.rank(m.bill.plan) {
			breach("%s gives %s to a payer of %s", event.ID, event.Data.Plan, m.bill.plan)
		}
	}
}

var unpaidSubject = regexp.MustCompile(`payment .* failed|suspended`)

// checkBillingMail requires that a payer whose renewal is unpaid has been told, with a grant or without.
func (e *evidence) checkBillingMail(a *account, breach report) {
	if !billOf(e.running(a)).unpaid() {
		return
	}
	e.met[unpaidRenewal] = true
	if !slices.ContainsFunc(e.Inbox.ListMessages(address(a.owner)), func(m inbox.Message) bool { return unpaidSubject.MatchString(m.Subject) }) {
		breach("the renewal is unpaid, and the payer has had no mail about it")
	}
}
