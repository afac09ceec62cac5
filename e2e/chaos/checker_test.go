package chaos_test

import (
	"cmp"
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
	billFollows   = "Stripe's quantities equal the members"
	equalToStripe = "states equal Stripe's"
	lookedAfter   = "every open invitation is mailed and owned by a running workflow"
	hostTold      = "every event is delivered"
	answersAgree  = "one key gets one answer, and none is a 500"
)

type report func(format string, args ...any)

// check returns the breaches that it finds, by promise.
func (e *evidence) check() map[string][]string {
	breaches := map[string][]string{}
	if len(e.complaints) > 0 {
		breaches[answersAgree] = e.complaints
	}
	for promise, check := range map[string]func(*group, report){
		withinLimits: e.checkLimits, writesKept: e.checkWrites, chargedOnce: e.checkCharges, billFollows: e.checkBill,
		equalToStripe: e.checkState, lookedAfter: e.checkInvitations, hostTold: e.checkEvents,
	} {
		for _, g := range e.groups {
			check(g, func(format string, args ...any) {
				breaches[promise] = append(breaches[promise], g.key+" "+g.id+": "+fmt.Sprintf(format, args...))
			})
		}
	}
	return breaches
}

// checkLimits replays the audit trail, so that it also finds an excess that a later removal has hidden.
// That the trail ends at the members who are there shows that it misses nobody.
func (e *evidence) checkLimits(g *group, breach report) {
	limit, status, seated := 0, "none", map[string]bool{}
	for _, event := range e.events {
		switch data := event.Data; {
		case event.GroupID != g.id:
		case event.Type == "subscription.updated":
			limit, status = g.seats[data.Plan], data.Status
			for _, n := range data.AddOns {
				limit += n
			}
		case event.Type == "member.joined":
			if seated[data.UserID] = true; len(seated)+g.ownerSeats > limit || (status != "active" && status != "trialing") {
				breach("%s was admitted to seat %d of %d, while %s", data.UserID, len(seated)+g.ownerSeats, limit, status)
			}
		case event.Type == "member.removed":
			delete(seated, data.UserID)
		case event.Type == "group.closed":
			clear(seated)
		}
	}
	if want, got := slices.Sorted(maps.Keys(seated)), e.dependents(g); !slices.Equal(want, got) {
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
	if sub.Closed != g.closed || (sub.Plan != g.plan && !g.closed) {
		breach("plan %s and closed %t were acknowledged, and it has %s and %t", g.plan, g.closed, sub.Plan, sub.Closed)
	}
	for _, p := range g.people {
		row, invited := e.invitations[p.address()]
		joined, resent := row.Status == "accepted" && row.AnsweredBy == p.name, max(0, row.Round-1)
		switch {
		case !p.invited.agrees(invited), p.invitation != "" && p.invitation != row.ID, slices.Contains(e.invitedTwice, p.address()),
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
	if g.key != "family" {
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
		if its, kind, role := sold(item.Price); kind == "" {
			plan = its
		} else {
			seats[role] += item.Quantity
		}
	}
	return plan, seats
}

func (e *evidence) checkState(g *group, breach report) {
	row, all := e.subscriptions[g.id], e.billed[g.customer]
	running := slices.DeleteFunc(slices.Clone(all), func(s *stripe.Subscription) bool { return s.Status == stripe.SubscriptionStatusCanceled })
	switch {
	case len(running) > 1 || (row.Closed && len(running) > 0):
		breach("Stripe bills %d subscriptions, and closed is %t", len(running), row.Closed)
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
	want := fmt.Sprint(sub.ID, " ", cmp.Or(map[stripe.SubscriptionStatus]string{"unpaid": "suspended"}[sub.Status], string(sub.Status)), " ",
		plan, addOns, sub.CurrentPeriodEnd, sub.CancelAt)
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
		row, mailed := e.invitations[p.address()], map[string]bool{}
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
