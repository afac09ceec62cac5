package stripesim

import (
	"cmp"
	"fmt"
	"net/http"
)

// maxPreviewLines is how many lines an upcoming invoice includes before it sets has_more. Stripe
// includes 10. The simulator includes more, so that a person can check a whole invoice with one
// request.
const maxPreviewLines = 30

type upcomingParams struct {
	Customer          nullString   `form:"customer"`
	Subscription      nullString   `form:"subscription"`
	Items             []itemParams `form:"subscription_items"`
	ProrationBehavior string       `form:"subscription_proration_behavior,create_prorations,always_invoice,none"`
	ProrationDate     unixTime     `form:"subscription_proration_date"`
	TrialEnd          string       `form:"subscription_trial_end,now"`
}

func (s *Simulator) retrieveUpcomingInvoice(p upcomingParams) (any, error) {
	in, err := s.previewInvoice(p)
	if err != nil {
		return nil, err
	}
	if len(in.Lines.Data) > maxPreviewLines {
		in.Lines.Data, in.Lines.HasMore = in.Lines.Data[:maxPreviewLines], true
	}
	return in, nil
}

type upcomingLinesParams struct {
	upcomingParams
	listParams
}

func (s *Simulator) listUpcomingLines(p upcomingLinesParams) (any, error) {
	in, err := s.previewInvoice(p.upcomingParams)
	if err != nil {
		return nil, err
	}
	return paginateLines(in, p.listParams)
}

// previewInvoice returns the invoice that would come next if the update in p were made, and changes
// nothing. That is the invoice that the update creates immediately, if it creates one, and otherwise
// the next renewal's. The error is invoice_upcoming_none if there would be nothing to invoice.
func (s *Simulator) previewInvoice(p upcomingParams) (*invoice, error) {
	sub, err := s.getSubscriptionToPreview(p)
	if err != nil {
		return nil, err
	}
	now := s.customerOf(sub).now()
	update := updateParams{subscriptionParams{Items: p.Items, ProrationBehavior: p.ProrationBehavior}, p.ProrationDate, p.TrialEnd}
	plan, err := s.planUpdate(sub, update, now)
	if err != nil {
		return nil, err
	}
	lines, billedAt := s.immediateLines(sub, plan), now
	if !plan.invoiceNow {
		billedAt = sub.CurrentPeriodEnd
		if sub.CancelAt == 0 || sub.CancelAt > billedAt {
			lines = append(lines, s.periodLines(plan.items, periodFrom(sub.BillingCycleAnchor, billedAt, s.intervalOf(plan.items)))...)
		}
	}
	if len(lines) == 0 {
		return nil, noUpcomingInvoice()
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

// getSubscriptionToPreview returns the subscription that p names, or else the customer's running
// subscription whose period ends first. The error is invoice_upcoming_none if the named subscription
// has ended or the customer has none running.
func (s *Simulator) getSubscriptionToPreview(p upcomingParams) (*subscription, error) {
	if p.Subscription != "" {
		sub, err := getObject[*subscription](s.db, "subscription", p.Subscription)
		if err != nil {
			return nil, err
		}
		if !sub.isRunning() {
			return nil, noUpcomingInvoice()
		}
		return sub, nil
	}
	if _, err := s.getCustomer(p.Customer); err != nil {
		return nil, err
	}
	var next *subscription
	for _, sub := range listObjects[*subscription](s.db, p.Customer) {
		if sub.isRunning() && (next == nil || sub.CurrentPeriodEnd < next.CurrentPeriodEnd) {
			next = sub
		}
	}
	if next == nil {
		return nil, noUpcomingInvoice()
	}
	return next, nil
}

func noUpcomingInvoice() *apiError {
	return invalidRequest("", "No upcoming invoices for this customer.").withCode("invoice_upcoming_none").withStatus(http.StatusNotFound)
}
