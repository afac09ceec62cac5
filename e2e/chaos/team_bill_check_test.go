package chaos_test

import (
	"fmt"
	"math"
	"slices"

	"github.com/stripe/stripe-go/v76"
)

// checkTeamState compares the row with Stripe, whose lines are what the renewal will bill.
func (e *evidence) checkTeamState(t *team, breach report) {
	row, next, sub := e.subscriptions[t.id], e.teamRows[t.id], e.running(t.account)
	if all := e.billed[t.customer]; len(all) != len(t.checkouts) || len(all) > 1 && all[1].Status != stripe.SubscriptionStatusCanceled {
		breach("%d Checkouts were completed, and Stripe has %d subscriptions, or two that run", len(t.checkouts), len(all))
	}
	if sub == nil {
		if row.Status != "canceled" && (row.Status != "none" || len(t.checkouts) > 0) {
			breach("Stripe bills nothing, and the status is %s", row.Status)
		}
		return
	}
	plan, seats := contents(sub)
	want := fmt.Sprintln(t.customer, sub.ID, billOf(sub).status, plan, seats[""], sub.CurrentPeriodEnd, sub.CancelAt)
	if got := fmt.Sprintln(next.Customer, row.StripeID, row.Status, next.NextPlan, next.NextMembers, unix(row.PeriodEnd), unix(row.EndsAt)); got != want {
		breach("Stripe has %q, and the database %q", want, got)
	}
}

// checkRenewalLines requires that Stripe's lines are those of the plan that was last chosen, for the members or the minimum.
func (e *evidence) checkRenewalLines(t *team, breach report) {
	sub := e.running(t.account)
	if sub == nil || t.program != workspace {
		return
	}
	plan, seats := contents(sub)
	if !slices.Contains(t.possiblePlans, plan) {
		breach("the renewal will bill %s, and the plans %v were acknowledged", plan, t.possiblePlans)
	}
	seated := e.lastTeamMoment(t).seated()
	if seated < minimums[plan] {
		e.met[minimumBilled] = true
	}
	// Those who join while the subscription is suspended join the default plan, and are not billed yet.
	if got, want := int(seats[""]), max(seated, minimums[plan]); got > want || got < want && billOf(sub).live() {
		breach("the renewal will bill %d on %s, for %d members", got, plan, seated)
	}
}

// checkTeamTerms compares what the API shows at the end with the plan that is paid for, or else the default plan.
func (e *evidence) checkTeamTerms(t *team, breach report) {
	f := funding{bill: billOf(e.running(t.account)), grant: e.lastTeamMoment(t).grant}
	// Stripe's lines are already those of a pending downgrade. checkPeriod holds the row's plan to the money paid.
	if paid := e.subscriptions[t.id].Plan; f.bill.plan != "" && t.rank(paid) > t.rank(f.bill.plan) {
		f.bill.plan, f.pending, e.met[pendingDowngrade] = paid, f.bill.plan, true
	}
	want, shown := f.terms(t.program), e.shown[t.id]
	seen := shown.subscription
	if !seen.Get("has_access").Bool() || seen.Text("plan") != want.key || seen.Get("on_default_plan").Bool() != (want.key == "free") ||
		seen.Text("pending_change.plan") != f.pending {
		breach("it should be on %s, with %+v, and shows %s", want.key, f, seen.Body)
	}
	// While a renewal is unpaid, a limit that a pending downgrade lowers is neither of these.
	if limit := shown.limit(); limit != want.seats && limit != want.admits && (f.pending == "" || !f.bill.unpaid()) {
		breach("the limit is %d and should be %d, with %+v", limit, want.admits, f)
	}
	e.noteDowngrades(t)
}

// noteDowngrades notes what became of the team's downgrades.
func (e *evidence) noteDowngrades(t *team) {
	for step := range e.replayTeam(t) {
		switch before, after := step.before, step.after; {
		case before.pending == "" || !after.bill.live():
		case after.seated() > max(before.seated(), minimums[after.bill.plan]):
			e.met[growthBeforeDowngrade] = true
		case after.bill.plan == before.pending:
			e.met[downgradeRenewed] = true
		case after.pending == "":
			e.met[downgradeTakenBack] = true
		}
	}
}

// checkPeriod adds the current period's prorations to its invoice, each scaled up to a whole period. They must come to the
// price of the plan and the members that the group has for that period. A seat that is charged twice makes the sum too
// high, and a credit for one that was not paid for makes it too low.
func (e *evidence) checkPeriod(t *team, breach report) {
	sub := e.running(t.account)
	if t.program != workspace || sub == nil || sub.Status != stripe.SubscriptionStatusActive || t.renewedInChange {
		return
	}
	var paid int64
	add := func(amount int64, period stripe.Period) {
		if period.End == sub.CurrentPeriodEnd {
			// Prices are whole dollars, so rounding to one undoes Stripe's rounding to a cent.
			share := float64(period.End-period.Start) / float64(sub.CurrentPeriodEnd-sub.CurrentPeriodStart)
			paid += 100 * int64(math.Round(float64(amount)/share/100))
		}
	}
	paidLate := false
	for _, invoice := range e.invoices[t.customer] {
		if invoice.Subscription.ID != sub.ID || !invoice.Paid {
			continue
		}
		paidLate = paidLate || invoice.AttemptCount > 1 && renewedPeriod(invoice).End == sub.CurrentPeriodEnd
		for _, line := range invoice.Lines.Data {
			if line.InvoiceItem == nil {
				add(line.Amount, *line.Period)
			}
		}
	}
	for _, item := range e.invoiceItems[t.customer] {
		if item.Subscription == sub.ID {
			add(item.Amount, item.Period)
		}
	}
	// A member who left before the period was paid for has earned no credit.
	plan, members := e.subscriptions[t.id].Plan, e.teamRows[t.id].PaidMembers
	if price := members * memberPrices[plan]; paid < price || paid > price && !paidLate {
		breach("the period has %d on %s, which cost %d, and is billed at %d", members, plan, price, paid)
	}
}

// checkTrials finds a second trial of someone who completed a Checkout for this team.
func (e *evidence) checkTrials(t *team, breach report) {
	for _, name := range slices.Compact(slices.Clone(t.checkouts)) {
		trials, without := 0, 0
		for _, other := range e.teams {
			subs := e.billed[other.customer] // The newest comes first.
			for i, sub := range subs[:min(len(subs), len(other.checkouts))] {
				switch plan, _ := contents(sub); {
				case other.checkouts[len(other.checkouts)-1-i] != name:
				case sub.TrialEnd != 0:
					trials++
				case plan == "business":
					without++
				}
			}
		}
		if trials > 0 && without > 0 {
			e.met[checkoutAfterTrial] = true
		}
		if trials > 1 {
			breach("%s has had %d trials", name, trials)
		}
	}
}

// checkFormerCards requires that nothing is paid between a transfer and the new owner's first card, and that
// the former owner's is gone by then.
func (e *evidence) checkFormerCards(t *team, breach report) {
	for _, spell := range t.cardless {
		end := spell.end
		if end == nil {
			end = new(e.readWallet(t.customer))
			if billOf(e.running(t.account)).unpaid() {
				e.met[renewalAfterTransfer] = true
			}
		}
		if charged := end.paid - spell.start.paid; charged != 0 || end.cards > 0 {
			breach("%d cents were charged after a transfer, and %d cards stayed", charged, end.cards)
		}
	}
}

// checkVacatedSubscription requires that a former owner's subscription, which has no group left, does not renew.
func (e *evidence) checkVacatedSubscription(t *team, breach report) {
	for _, sub := range e.billed[t.vacated] {
		e.met[vacatedSubscription] = true
		if sub.Status != stripe.SubscriptionStatusCanceled && !sub.CancelAtPeriodEnd {
			breach("%s of the former owner will renew", sub.ID)
		}
	}
}
