package stripesim

import "cmp"

const (
	statusIncomplete        = "incomplete"
	statusIncompleteExpired = "incomplete_expired"
	statusTrialing          = "trialing"
	statusActive            = "active"
	statusPastDue           = "past_due"
	statusUnpaid            = "unpaid"
	statusCanceled          = "canceled"

	errorIfIncomplete   = "error_if_incomplete"
	pendingIfIncomplete = "pending_if_incomplete"

	maxTrialDays = 730
)

type subscription struct {
	header
	Status             string                 `json:"status"`
	Currency           string                 `json:"currency"`
	Items              list[subscriptionItem] `json:"items"`
	StartDate          unixTime               `json:"start_date"`
	BillingCycleAnchor unixTime               `json:"billing_cycle_anchor"`
	CurrentPeriodStart unixTime               `json:"current_period_start"`
	CurrentPeriodEnd   unixTime               `json:"current_period_end"`
	TrialStart         unixTime               `json:"trial_start"`
	TrialEnd           unixTime               `json:"trial_end"`
	CancelAtPeriodEnd  bool                   `json:"cancel_at_period_end"`
	CancelAt           unixTime               `json:"cancel_at"`
	CanceledAt         unixTime               `json:"canceled_at"`
	EndedAt            unixTime               `json:"ended_at"`
	LatestInvoice      nullString             `json:"latest_invoice"`
	PendingUpdate      *pendingUpdate         `json:"pending_update"`
	Metadata           metadata               `json:"metadata"`
	// PendingInvoiceItemInterval is how often the pending prorations are invoiced between renewals, and
	// NextPendingInvoiceItemInvoice is when that happens next.
	PendingInvoiceItemInterval    *invoiceItemInterval `json:"pending_invoice_item_interval"`
	NextPendingInvoiceItemInvoice unixTime             `json:"next_pending_invoice_item_invoice"`
}

// invoiceItemInterval is both the parameter and the field. Stripe also takes days and weeks, and a count.
type invoiceItemInterval struct {
	Interval string `form:"interval,month,year" json:"interval"`
}

// isRunning reports whether the subscription has not ended. It may still be incomplete or unpaid.
func (sub *subscription) isRunning() bool { return sub.EndedAt == 0 }

func (sub *subscription) period() period { return period{sub.CurrentPeriodStart, sub.CurrentPeriodEnd} }

func (sub *subscription) setPeriod(p period) {
	sub.CurrentPeriodStart, sub.CurrentPeriodEnd = p.Start, p.End
	if sub.CancelAtPeriodEnd {
		sub.CancelAt = p.End
	}
}

// setCancelAt schedules the cancellation for the given time, or clears it if at is 0.
func (sub *subscription) setCancelAt(at, now unixTime) {
	sub.CancelAtPeriodEnd, sub.CancelAt, sub.CanceledAt = false, at, 0
	if at != 0 {
		sub.CanceledAt = now
	}
}

func (sub *subscription) setCancelAtPeriodEnd(cancel bool, now unixTime) {
	if cancel {
		sub.setCancelAt(sub.CurrentPeriodEnd, now)
	} else if sub.CancelAtPeriodEnd {
		sub.setCancelAt(0, now)
	}
	sub.CancelAtPeriodEnd = cancel
}

// subscriptionParams are the parameters that the create and update endpoints share.
type subscriptionParams struct {
	Items             []itemParams `form:"items"`
	PaymentBehavior   string       `form:"payment_behavior,allow_incomplete,error_if_incomplete,pending_if_incomplete"`
	ProrationBehavior string       `form:"proration_behavior,create_prorations,always_invoice,none"`
	CancelAt          *unixTime    `form:"cancel_at"`
	CancelAtPeriodEnd *bool        `form:"cancel_at_period_end"`
	Metadata          metadata     `form:"metadata"`

	PendingInvoiceItemInterval *invoiceItemInterval `form:"pending_invoice_item_interval"`
}

// check returns an error if cancel_at is in the past, or is given together with cancel_at_period_end.
func (p subscriptionParams) check(now unixTime) error {
	switch {
	case p.CancelAt != nil && p.CancelAtPeriodEnd != nil:
		return invalidRequest("cancel_at", "You may only specify one of these parameters: cancel_at, cancel_at_period_end.")
	case p.CancelAt != nil && *p.CancelAt != 0 && *p.CancelAt < now:
		return invalidRequest("cancel_at", "Invalid timestamp: must be in the future.")
	}
	return nil
}

// applySettings applies the parameters that create no charge: the metadata, the scheduled
// cancellation and the interval for pending invoice items.
func (p subscriptionParams) applySettings(sub *subscription, now unixTime) {
	sub.Metadata = sub.Metadata.merge(p.Metadata)
	if every := p.PendingInvoiceItemInterval; every != nil {
		sub.PendingInvoiceItemInterval, sub.NextPendingInvoiceItemInvoice = every, periodFrom(now, now, every.Interval).End
	}
	if p.CancelAt != nil {
		sub.setCancelAt(*p.CancelAt, now)
	}
	if p.CancelAtPeriodEnd != nil {
		sub.setCancelAtPeriodEnd(*p.CancelAtPeriodEnd, now)
	}
}

type newSubscriptionParams struct {
	subscriptionParams
	Customer        nullString `form:"customer"`
	TrialPeriodDays int64      `form:"trial_period_days"`
}

func (s *Simulator) createSubscription(p newSubscriptionParams) (any, error) {
	c, err := s.getCustomer(p.Customer)
	if err != nil {
		return nil, err
	}
	now := c.now()
	if err := p.check(now); err != nil {
		return nil, err
	}
	switch {
	case p.PaymentBehavior == pendingIfIncomplete:
		return nil, invalidRequest("payment_behavior", "pending_if_incomplete is for updates only.")
	case p.TrialPeriodDays > maxTrialDays:
		return nil, invalidRequest("trial_period_days", "A trial lasts at most %d days.", maxTrialDays)
	}
	items, err := s.applyItemParams(nil, p.Items)
	if err != nil {
		return nil, err
	}
	sub, lines := s.draftSubscription(c, items, now+unixTime(p.TrialPeriodDays)*day, now)
	p.applySettings(sub, now)
	if err := checkCharge(c, lines, p.PaymentBehavior); err != nil {
		return nil, err
	}
	s.startSubscription(sub, lines, c.Private.Card, now)
	return sub, nil
}

// draftSubscription returns a subscription that is not yet saved, and its first invoice's lines.
func (s *Simulator) draftSubscription(c *customer, items []subscriptionItem, trialEnd, now unixTime) (*subscription, []lineItem) {
	sub := &subscription{
		header: c.newChildHeader("subscription", "sub", now), Status: statusIncomplete, Metadata: metadata{},
		Currency: s.priceOf(items[0]).Currency, Items: listOf(items), StartDate: now, BillingCycleAnchor: now,
	}
	if trialEnd <= now {
		sub.setPeriod(periodFrom(now, now, s.intervalOf(items)))
		return sub, s.periodLines(items, sub.period())
	}
	sub.Status, sub.TrialStart, sub.TrialEnd, sub.BillingCycleAnchor = statusTrialing, now, trialEnd, trialEnd
	sub.setPeriod(period{now, trialEnd})
	lines := s.periodLines(items, sub.period())
	for i := range lines {
		lines[i].Amount, lines[i].Description = 0, "Trial period for "+lines[i].Description
	}
	return sub, lines
}

// startSubscription saves a drafted subscription, creates its first invoice and attempts the payment.
func (s *Simulator) startSubscription(sub *subscription, lines []lineItem, card string, now unixTime) {
	s.saveAndEmit("customer.subscription.created", sub)
	in := s.finalizeInvoice(sub, lines, "subscription_create", now)
	s.attemptPayment(in, card, now)
}

type subscriptionFilter struct {
	listParams
	Customer nullString `form:"customer"`
	Status   string     `form:"status,all,incomplete,incomplete_expired,trialing,active,past_due,unpaid,paused,canceled"`
}

func (s *Simulator) listSubscriptions(f subscriptionFilter) (any, error) {
	return listNewestFirst(s.db, f.Customer, f.listParams, func(sub *subscription) bool {
		return f.Status == "all" || f.Status == sub.Status || f.Status == "" && sub.isRunning()
	})
}

type cancelParams struct {
	InvoiceNow bool `form:"invoice_now"`
	Prorate    bool `form:"prorate"`
}

func (s *Simulator) cancelSubscription(sub *subscription, p cancelParams) (any, error) {
	if !sub.isRunning() {
		return nil, resourceMissing("id", sub.ID)
	}
	s.endSubscription(sub, p, s.customerOf(sub).now())
	return sub, nil
}

// endSubscription cancels a subscription immediately. Its pending invoice items are deleted, unless
// p.InvoiceNow invoices them or p.Prorate keeps them. An incomplete subscription has its first invoice
// voided instead, which makes it incomplete_expired.
func (s *Simulator) endSubscription(sub *subscription, p cancelParams, now unixTime) {
	s.discardPendingUpdate(sub, now)
	if sub.Status == statusIncomplete {
		s.markVoid(findObject[*invoice](s.db, sub.LatestInvoice), now)
		return
	}
	if p.Prorate && sub.Status != statusTrialing {
		s.createInvoiceItems(sub, s.prorationCredits(sub.Items.Data, sub.period(), now), now)
	}
	sub.Status, sub.EndedAt, sub.CanceledAt = statusCanceled, now, cmp.Or(sub.CanceledAt, now)
	switch pending := s.listPendingItems(sub); {
	case p.InvoiceNow && len(pending) > 0:
		in := s.finalizeInvoice(sub, s.pendingLines(sub), reasonUpdate, now)
		s.attemptPayment(in, s.customerOf(sub).Private.Card, now)
	case !p.Prorate:
		for _, it := range pending {
			s.db.remove(it)
		}
	}
	s.saveAndEmit("customer.subscription.deleted", sub)
}
