package stripesim

import (
	"cmp"
	"fmt"
	"net/http"
)

// previewLines is how many lines a preview shows before has_more. Stripe shows 10; this is enough
// for a bill to be checked by eye in one request.
const previewLines = 30

type upcomingParams struct {
	Customer          ref          `form:"customer"`
	Subscription      ref          `form:"subscription"`
	Items             []itemParams `form:"subscription_items"`
	ProrationBehavior string       `form:"subscription_proration_behavior,create_prorations,always_invoice,none"`
	ProrationDate     stamp        `form:"subscription_proration_date"`
	TrialEnd          string       `form:"subscription_trial_end,now"`
}

func (s *Simulator) upcomingInvoice(p upcomingParams) (any, error) {
	in, err := s.preview(p)
	if err == nil && len(in.Lines.Data) > previewLines {
		in.Lines.Data, in.Lines.HasMore = in.Lines.Data[:previewLines], true
	}
	return in, err
}

type upcomingLinesParams struct {
	upcomingParams
	paging
}

func (s *Simulator) upcomingLines(p upcomingLinesParams) (any, error) {
	in, err := s.preview(p.upcomingParams)
	if err != nil {
		return nil, err
	}
	return pageLines(in, p.paging)
}

// preview returns the next invoice as it would be after an update: the one that the update makes at
// once, or else the renewal's.
func (s *Simulator) preview(p upcomingParams) (*invoice, error) {
	sub, err := s.nextToBill(p)
	if err != nil {
		return nil, err
	}
	now := s.ownerOf(sub).now()
	update := updateParams{subscriptionParams{Items: p.Items, ProrationBehavior: p.ProrationBehavior}, p.ProrationDate, p.TrialEnd}
	ch, err := s.workOut(sub, update, now)
	if err != nil {
		return nil, err
	}
	lines, billedAt := s.linesNow(sub, ch), now
	if !ch.billsNow {
		billedAt = sub.CurrentPeriodEnd
		if sub.CancelAt == 0 || sub.CancelAt > billedAt {
			lines = append(lines, s.periodLines(ch.items, periodFrom(sub.BillingCycleAnchor, billedAt, s.intervalOf(ch.items)))...)
		}
	}
	if len(lines) == 0 {
		return nil, nothingUpcoming()
	}
	for i := range lines {
		lines[i].ID = fmt.Sprintf("il_tmp_%d", i)
	}
	in := s.draftInvoice(sub, lines, "upcoming", billedAt)
	in.ID = ""
	if p.Items != nil || p.TrialEnd != "" {
		in.SubscriptionProrationDate = cmp.Or(p.ProrationDate, now)
	}
	return in, nil
}

func (s *Simulator) nextToBill(p upcomingParams) (*subscription, error) {
	if p.Subscription != "" {
		sub, err := find[*subscription](s.db, "subscription", p.Subscription)
		if err == nil && !sub.alive() {
			return nil, nothingUpcoming()
		}
		return sub, err
	}
	if _, err := s.payer(p.Customer); err != nil {
		return nil, err
	}
	var next *subscription
	for _, sub := range all[*subscription](s.db, p.Customer) {
		if sub.alive() && (next == nil || sub.CurrentPeriodEnd < next.CurrentPeriodEnd) {
			next = sub
		}
	}
	if next == nil {
		return nil, nothingUpcoming()
	}
	return next, nil
}

func nothingUpcoming() *apiError {
	return invalid("", "No upcoming invoices for this customer.").coded("invoice_upcoming_none").withStatus(http.StatusNotFound)
}
