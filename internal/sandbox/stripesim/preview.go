package stripesim

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
)

const (
	// maxPreviewLines is how many lines a preview includes before it sets has_more.
	maxPreviewLines = 10
	// maxKeptPreviews is how many of the latest previews can still have their lines listed.
	maxKeptPreviews = 1000
)

// previewParams are the parameters that both ways to preview an invoice share.
type previewParams struct {
	Customer        nullString `form:"customer"`
	Subscription    nullString `form:"subscription"`
	AutomaticTax    *toggle    `form:"automatic_tax"`
	Currency        string     `form:"currency"`
	CustomerDetails struct {
		Address *address `form:"address"`
	} `form:"customer_details"`
	// Discounts replaces the subscription's discount, unless it is nil. It can name only that discount.
	Discounts []discountParam `form:"discounts"`
}

type discountParam struct {
	Discount string `form:"discount"`
}

// previewChange is the update that a preview assumes.
type previewChange struct {
	changeParams
	CancelAt          *unixTime `form:"cancel_at"`
	CancelAtPeriodEnd *bool     `form:"cancel_at_period_end"`
}

type createPreviewParams struct {
	previewParams
	Change previewChange `form:"subscription_details"`
}

func (s *Simulator) createPreview(p createPreviewParams) (any, error) {
	in, err := s.previewInvoice(p.previewParams, p.Change)
	if err != nil {
		return nil, err
	}
	in.ID = newID("upcoming_in")
	s.previews = append(s.previews[max(len(s.previews)+1-maxKeptPreviews, 0):], in)
	return withFirstLines(*in, maxPreviewLines), nil
}

func withFirstLines(in invoice, limit int) invoice {
	if len(in.Lines.Data) > limit {
		in.Lines.Data, in.Lines.HasMore = in.Lines.Data[:limit], true
	}
	return in
}

// listInvoiceLines lists the lines of an invoice, or of a preview that createPreview made.
func (s *Simulator) listInvoiceLines(id string, p listParams) (any, error) {
	if i := slices.IndexFunc(s.previews, func(in *invoice) bool { return in.ID == id }); i >= 0 {
		return paginateLines(s.previews[i], p)
	}
	in, err := getObject[*invoice](s.db, "id", id)
	if err != nil {
		return nil, err
	}
	return paginateLines(in, p)
}

// previewInvoice returns the invoice that would come next if the change were made, and changes nothing.
// Items without a subscription stand for a new subscription. The error is invoice_upcoming_none if there
// would be nothing to invoice.
func (s *Simulator) previewInvoice(p previewParams, change previewChange) (*invoice, error) {
	preview := s.previewUpdate
	if p.isForNewSubscription(change) {
		preview = s.previewNewSubscription
	}
	in, err := preview(p, change)
	if err != nil {
		return nil, err
	}
	if p.Currency != "" && !strings.EqualFold(p.Currency, in.Currency) {
		return nil, invalidRequest("currency", "The prices only support `%s`, which does not match the expected currency `%s`.", in.Currency, p.Currency)
	}
	in.ID = ""
	for i := range in.Lines.Data {
		in.Lines.Data[i].ID = fmt.Sprintf("il_tmp_%d", i)
	}
	return in, nil
}

func (p previewParams) isForNewSubscription(change previewChange) bool {
	return p.Subscription == "" && change.Items != nil
}

// draftPreview drafts an invoice with the preview's address and tax setting in place of the stored ones.
func (s *Simulator) draftPreview(p previewParams, c customer, sub subscription, lines []lineItem, at unixTime) *invoice {
	c.Address = cmp.Or(p.CustomerDetails.Address, c.Address)
	setIfGiven(&sub.AutomaticTax, p.AutomaticTax)
	if p.Discounts != nil && sub.Discount != nil && !slices.Contains(p.Discounts, discountParam{sub.Discount.ID}) {
		sub.Discount = nil
	}
	return s.draftInvoice(&c, &sub, lines, "upcoming", at)
}

// previewNewSubscription returns the first invoice of a subscription to the change's items.
func (s *Simulator) previewNewSubscription(p previewParams, change previewChange) (*invoice, error) {
	c := new(customer)
	if p.Customer != "" {
		var err error
		if c, err = s.getCustomer(p.Customer); err != nil {
			return nil, err
		}
	}
	now, trialEnd := c.now(), unixTime(0)
	if change.TrialEnd != "" && change.TrialEnd != immediately {
		end, err := strconv.ParseInt(change.TrialEnd, 10, 64)
		if err != nil {
			return nil, invalidInteger("trial_end", change.TrialEnd)
		}
		trialEnd = unixTime(end)
	}
	if err := checkTrialEnd(trialEnd, now); err != nil {
		return nil, err
	}
	items, err := s.applyItemParams(nil, change.Items)
	if err != nil {
		return nil, err
	}
	sub, lines := s.draftSubscription(c, items, trialEnd, now)
	return s.draftPreview(p, *c, *sub, lines, now), nil
}

// previewUpdate returns the invoice that the change creates immediately, if it creates one, and otherwise
// the next renewal's.
func (s *Simulator) previewUpdate(p previewParams, change previewChange) (*invoice, error) {
	sub, err := s.getSubscriptionToPreview(p)
	if err != nil {
		return nil, err
	}
	c := s.customerOf(sub)
	now := c.now()
	sub = new(*sub) // The stored subscription keeps its cancellation.
	if err := s.applySettings(sub, settingsParams{CancelAt: change.CancelAt, CancelAtPeriodEnd: change.CancelAtPeriodEnd}, now); err != nil {
		return nil, err
	}
	plan, err := s.planUpdate(sub, change.changeParams, now)
	if err != nil {
		return nil, err
	}
	var in *invoice
	if plan.invoiceNow {
		in = s.draftPreview(p, *c, *sub, s.immediateLines(sub, plan, ""), now)
	} else {
		if err := s.checkHasNextInvoice(sub); err != nil {
			return nil, err
		}
		current := s.periodAfter(sub, plan.items, 0, now)
		lines := append(s.pendingLines(sub), plan.prorations...)
		if sub.CancelAt == 0 || sub.CancelAt > current.End {
			lines = append(lines, s.periodLines(plan.items, periodAt(sub.BillingCycleAnchor, current.End, s.intervalOf(plan.items)))...)
		}
		if len(lines) == 0 {
			return nil, noUpcomingInvoice()
		}
		in = s.draftPreview(p, *c, *sub, lines, current.End)
		in.PeriodStart = current.Start
	}
	if in.CollectionMethod == chargeAutomatically {
		in.NextPaymentAttempt = in.Created + draftWindow
	}
	if change.changesBill() {
		in.SubscriptionProrationDate = cmp.Or(change.ProrationDate, now)
	}
	return in, nil
}

// getSubscriptionToPreview returns the subscription that p names, or else the customer's running
// subscription whose period ends first. The error is invoice_upcoming_none if the named subscription
// has ended or the customer has none running.
func (s *Simulator) getSubscriptionToPreview(p previewParams) (*subscription, error) {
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
