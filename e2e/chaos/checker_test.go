package chaos_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/stripe/stripe-go/v76"
)

// The promises.
const (
	withinLimits  = "no admission over a limit"
	writesKept    = "every acknowledged write is present, once, and no refused one"
	chargedOnce   = "paid invoices equal seats bought"
	creditsUsed   = "a waiting credit is used before the card"
	billFollows   = "Stripe's quantities equal the members"
	equalToStripe = "states equal Stripe's"
	lookedAfter   = "every open invitation is mailed and owned by a running workflow"
	hostTold      = "every event is delivered"
	ownerTold     = "the owner is mailed once about what others do"
	answersAgree  = "one key gets one answer, and none is a 500"
)

// The rules that hold across features. Each has its checks in a file named rule_*_test.go.
const (
	payingGivesMore   = "paying never gives less"
	noUnpaidCredit    = "no credit for time that was not paid for"
	limitsRechecked   = "every limit is checked again when the terms change"
	endedStaysEnded   = "what has ended stays ended"
	hiddenStaysHidden = "what is hidden leaves no trace"
)

// What teams are promised besides. The checks are in the files named team_*_check_test.go.
const (
	rightsGiven    = "nobody has a role that they were not given"
	linksLimited   = "a join link admits no more than it may"
	meterAddsUp    = "a shared meter equals the accepted requests, within its limit"
	periodPaidOnce = "a period's seats are paid for once"
	oneTrial       = "a person has one trial"
	cardStaysHome  = "a former owner's card is not charged"
)

type report func(format string, args ...any)

// check returns the breaches that it finds, by promise or rule.
func (e *evidence) check() map[string][]string {
	groupChecks := map[string][]func(*group, report){
		withinLimits: {e.checkLimits}, writesKept: {e.checkWrites}, chargedOnce: {e.checkCharges}, billFollows: {e.checkBill},
		lookedAfter: {e.checkInvitations}, hostTold: {e.checkEvents},
		payingGivesMore: {e.checkTermsShown}, limitsRechecked: {e.checkGrowth, e.checkExcess, e.checkOneDesk},
		endedStaysEnded: {e.checkOldInvitations}, hiddenStaysHidden: {e.checkMailToFamilies},
	}
	accountChecks := map[string][]func(*account, report){
		equalToStripe: {e.checkState}, payingGivesMore: {e.checkTermsInTrail, e.checkBillingMail},
		noUnpaidCredit: {e.checkCredits}, creditsUsed: {e.checkWaitingCredits}, endedStaysEnded: {e.checkDeletedUsers},
		ownerTold: {e.checkOwnerMail},
	}

	breaches := maps.Clone(e.complaints)
	reporter := func(promise string, g *group) report {
		return func(format string, args ...any) {
			breaches[promise] = append(breaches[promise], g.key+" "+g.id+": "+fmt.Sprintf(format, args...))
		}
	}
	for _, a := range e.accounts {
		for promise, checks := range accountChecks {
			for _, check := range checks {
				check(a, reporter(promise, a.groups[0]))
			}
		}
		for promise, checks := range groupChecks {
			for _, check := range checks {
				for _, g := range a.groups {
					check(g, reporter(promise, g))
				}
			}
		}
	}
	for promise, checks := range e.teamChecks() {
		for _, check := range checks {
			for _, t := range e.teams {
				check(t, reporter(promise, t.group))
			}
		}
	}
	return breaches
}

func (e *evidence) teamChecks() map[string][]func(*team, report) {
	return map[string][]func(*team, report){
		withinLimits: {e.checkTeamSeats}, writesKept: {e.checkTeamWrites}, rightsGiven: {e.checkRights}, linksLimited: {e.checkLinks},
		meterAddsUp: {e.checkMeter}, payingGivesMore: {e.checkTeamTerms}, limitsRechecked: {e.checkTeamExcess, e.checkOwnedWorkspaces},
		billFollows: {e.checkRenewalLines}, equalToStripe: {e.checkTeamState}, periodPaidOnce: {e.checkPeriod}, oneTrial: {e.checkTrials},
		cardStaysHome:   {e.checkFormerCards, e.checkVacatedSubscription},
		noUnpaidCredit:  {func(t *team, breach report) { e.checkCredits(t.account, breach) }},
		endedStaysEnded: {func(t *team, breach report) { e.checkDeletedUsers(t.account, breach) }},
		hostTold:        {func(t *team, breach report) { e.checkEvents(t.group, breach) }},
	}
}

// checkLimits replays the audit trail, so that it also finds an excess that a later removal has hidden.
// That the trail ends at the members who are there shows that it misses nobody.
func (e *evidence) checkLimits(g *group, breach report) {
	for event, m := range e.replay(g.account) {
		if event.GroupID != g.id || event.Type != "member.joined" || m.billHidden {
			continue
		}
		if m.bill.status == "trialing" {
			e.met[admissionInTrial] = true
		}
		if seat, limit := m.seated(g.id), m.terms().admits; seat > limit {
			breach("%s was admitted to seat %d of %d, with the bill %+v and the grant %+v", event.Data.UserID, seat, limit, m.bill, m.grant)
		}
	}
	members := e.lastMoment(g.account).services[g.id]
	delete(members, g.owner)
	if want, got := slices.Sorted(maps.Keys(members)), e.dependents(g); !slices.Equal(want, got) {
		breach("the trail ends at %v, and the members are %v", want, got)
	}
}

func (e *evidence) dependents(g *group) (names []string) {
	for _, m := range e.members[g.id] {
		if m.Role != "owner" {
			names = append(names, m.UserID)
		}
	}
	slices.Sort(names)
	return names
}

// agrees reports whether a write that did or did not take effect fits what its client was told.
func (v verdict) agrees(happened bool) bool { return v == unknown || happened == (v == acknowledged) }

func (e *evidence) checkWrites(g *group, breach report) {
	sub, members := e.subscriptions[g.id], e.dependents(g)
	if sub.Closed != g.closed || (!slices.Contains(g.possiblePlans, sub.Plan) && !g.closed) {
		breach("the plans %v and closed %t were acknowledged, and it has %s and %t", g.possiblePlans, g.closed, sub.Plan, sub.Closed)
	}
	for _, p := range g.people {
		row, invited := e.invitationOf(p)
		joined, resent := row.Status == "accepted" && row.AnsweredBy == p.name, max(0, row.Round-1)
		switch {
		case !p.invited.agrees(invited), p.invitation != "" && p.invitation != row.ID, len(e.invitationsTo[p.address()]) > 1,
			!p.accepted.agrees(joined),
			!g.closed && !p.revoked.agrees(row.Status == "revoked"),
			!g.closed && !p.removed.agrees(joined && !slices.Contains(members, p.name)),
			!joined && slices.Contains(members, p.name),
			resent < p.resent, resent > p.resent+p.maybeResent:
			breach("the client has %+v, and the database %+v", *p, row)
		}
	}
}

// checkCharges holds Stripe's invoices to the purchases, and the purchases to what clients asked for.
func (e *evidence) checkCharges(g *group, breach report) {
	unclaimed, open := map[string]purchaseRow{}, map[string]bool{}
	var bought, paidFor []int64
	for _, p := range e.purchases[g.id] {
		switch p.Status {
		case "paid":
			bought, unclaimed[p.ID] = append(bought, p.Quantity), p
		case "requires_action":
			open[p.InvoiceID] = true
		case "processing":
			breach("%s is still processing", p.ID)
		}
	}
	for _, invoice := range e.invoices[g.customer] {
		switch seats := seatsAdded(invoice); {
		case seats == 0:
		case invoice.Paid:
			paidFor = append(paidFor, seats)
		case invoice.Status == stripe.InvoiceStatusOpen && !open[invoice.ID]:
			breach("%s can still be paid, and no purchase waits for it", invoice.ID)
		}
	}
	if !slices.Equal(slices.Sorted(slices.Values(bought)), slices.Sorted(slices.Values(paidFor))) {
		breach("the purchases are for %v seats, and the paid invoices for %v", bought, paidFor)
	}

	unanswered := 0
	for _, ch := range g.charges {
		p, paid := unclaimed[ch.purchase]
		delete(unclaimed, ch.purchase)
		if ch.verdict == unknown {
			unanswered++
		}
		if paid && (p.Quantity != int64(ch.quantity) || ch.status == "canceled") || !paid && ch.status == "paid" {
			breach("the client has %+v, and the database %+v", *ch, p)
		}
	}
	if len(unclaimed) > unanswered {
		breach("charged for %v, of which no client was told, and only %d requests went unanswered", slices.Sorted(maps.Keys(unclaimed)), unanswered)
	}
}

// seatsAdded is the rise in add-ons that an invoice bills at once: its own debit less its own credit.
func seatsAdded(invoice *stripe.Invoice) (n int64) {
	for _, line := range invoice.Lines.Data {
		if _, kind, _ := sold(line.Price); kind != "add_on" || !line.Proration || line.InvoiceItem != nil {
			continue
		}
		if strings.HasPrefix(line.Description, "Unused") {
			n -= line.Quantity
		} else {
			n += line.Quantity
		}
	}
	return n
}

func (e *evidence) checkBill(g *group, breach report) {
	if g.program != family {
		return
	}
	for _, sub := range e.billed[g.customer] {
		if _, seats := contents(sub); sub.Status != stripe.SubscriptionStatusCanceled && seats[""] != int64(len(e.dependents(g))) {
			breach("Stripe bills %d adults, and there are %d", seats[""], len(e.dependents(g)))
		}
	}
}

// contents returns a subscription's plan and its seats: add-ons by role, and under "" those billed per member.
func contents(sub *stripe.Subscription) (plan string, seats map[string]int64) {
	seats = map[string]int64{}
	for _, item := range sub.Items.Data {
		its, kind, role := sold(item.Price)
		if kind != "" {
			seats[role] += item.Quantity
		}
		if kind == "" || plan == "" && item.Quantity > 0 { // A plan that sells only seats has no line of its own.
			plan = its
		}
	}
	return plan, seats
}

func (e *evidence) checkState(a *account, breach report) {
	row, all, gone := e.subscriptions[a.groups[0].id], e.billed[a.customer], len(a.openGroups()) == 0
	running := slices.DeleteFunc(slices.Clone(all), func(s *stripe.Subscription) bool { return s.Status == stripe.SubscriptionStatusCanceled })
	switch {
	case len(running) > 1 || (gone && len(running) > 0):
		breach("Stripe bills %d subscriptions, for %d open groups", len(running), len(a.openGroups()))
		return
	case len(running) == 0:
		if row.Status != "canceled" && (row.Status != "none" || len(all) > 0) {
			breach("Stripe bills nothing, and the status is %s", row.Status)
		}
		return
	}
	sub := running[0]
	plan, addOns := contents(sub)
	delete(addOns, "")
	want := fmt.Sprint(sub.ID, " ", billOf(sub).status, " ", plan, addOns, sub.CurrentPeriodEnd, sub.CancelAt)
	if got := fmt.Sprint(row.StripeID, " ", row.Status, " ", row.Plan, row.AddOns, unix(row.PeriodEnd), unix(row.EndsAt)); got != want {
		breach("Stripe has %s, and the database %s", want, got)
	}
}

func unix(t *time.Time) int64 {
	if t == nil {
		return 0
	}
	return t.Unix()
}

func (e *evidence) checkInvitations(g *group, breach report) {
	for _, p := range g.people {
		row, found := e.invitationOf(p)
		if !found && slices.Contains(g.deleted, g.owner) {
			continue
		}
		mailed := map[string]bool{}
		for _, message := range e.Inbox.ListMessages(p.address()) {
			if strings.Contains(message.Text, "/join/"+p.link) {
				mailed[message.MessageID] = true
			}
		}
		switch {
		case row.Status == "pending_send", row.Status == "pending" && len(mailed) == 0:
			breach("%s has not been mailed", row.ID)
		case len(mailed) > row.Round:
			breach("%s was sent %d times, under %d Message-IDs", row.ID, row.Round, len(mailed))
		case len(mailed) > 0 && row.PurchaseID != "" && !row.SeatBought:
			breach("%s was mailed unpaid", row.ID)
		case (row.Status == "pending" || row.Status == "awaiting_payment") && !e.runs("invitation/"+row.ID):
			breach("%s is %s and has no workflow", row.ID, row.Status)
		case row.Status == "awaiting_payment" && !e.runs("seat-purchase/"+row.PurchaseID):
			breach("%s waits for a purchase that has no workflow", row.ID)
		}
	}
}

func (e *evidence) checkEvents(g *group, breach report) {
	for _, event := range e.events {
		if event.GroupID == g.id && !e.endpoint.took(event.ID) {
			breach("%s %s has not reached the host", event.Type, event.ID)
		}
	}
}
