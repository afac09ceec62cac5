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
	Status             string         `json:"status"`
	Currency           string         `json:"currency"`
	Items              list[item]     `json:"items"`
	StartDate          stamp          `json:"start_date"`
	BillingCycleAnchor stamp          `json:"billing_cycle_anchor"`
	CurrentPeriodStart stamp          `json:"current_period_start"`
	CurrentPeriodEnd   stamp          `json:"current_period_end"`
	TrialStart         stamp          `json:"trial_start"`
	TrialEnd           stamp          `json:"trial_end"`
	CancelAtPeriodEnd  bool           `json:"cancel_at_period_end"`
	CancelAt           stamp          `json:"cancel_at"`
	CanceledAt         stamp          `json:"canceled_at"`
	EndedAt            stamp          `json:"ended_at"`
	LatestInvoice      ref            `json:"latest_invoice"`
	PendingUpdate      *pendingUpdate `json:"pending_update"`
	Metadata           metadata       `json:"metadata"`
}

func (sub *subscription) alive() bool { return sub.EndedAt == 0 }

func (sub *subscription) period() period { return period{sub.CurrentPeriodStart, sub.CurrentPeriodEnd} }

func (sub *subscription) enter(p period) {
	sub.CurrentPeriodStart, sub.CurrentPeriodEnd = p.Start, p.End
	if sub.CancelAtPeriodEnd {
		sub.CancelAt = p.End
	}
}

func (sub *subscription) cancelAt(at, now stamp) {
	sub.CancelAtPeriodEnd, sub.CancelAt, sub.CanceledAt = false, at, 0
	if at != 0 {
		sub.CanceledAt = now
	}
}

func (sub *subscription) cancelAtPeriodEnd(cancel bool, now stamp) {
	if cancel {
		sub.cancelAt(sub.CurrentPeriodEnd, now)
	} else if sub.CancelAtPeriodEnd {
		sub.cancelAt(0, now)
	}
	sub.CancelAtPeriodEnd = cancel
}

// subscriptionParams are what both creating and updating take.
type subscriptionParams struct {
	Items             []itemParams `form:"items"`
	PaymentBehavior   string       `form:"payment_behavior,allow_incomplete,error_if_incomplete,pending_if_incomplete"`
	ProrationBehavior string       `form:"proration_behavior,create_prorations,always_invoice,none"`
	CancelAt          *stamp       `form:"cancel_at"`
	CancelAtPeriodEnd *bool        `form:"cancel_at_period_end"`
	Metadata          metadata     `form:"metadata"`
}

// check refuses a bad date of cancellation.
func (p subscriptionParams) check(now stamp) error {
	switch {
	case p.CancelAt != nil && p.CancelAtPeriodEnd != nil:
		return invalid("cancel_at", "You may only specify one of these parameters: cancel_at, cancel_at_period_end.")
	case p.CancelAt != nil && *p.CancelAt != 0 && *p.CancelAt < now:
		return invalid("cancel_at", "Invalid timestamp: must be in the future.")
	}
	return nil
}

// applySettings applies the parameters that cost nothing.
func (p subscriptionParams) applySettings(sub *subscription, now stamp) {
	sub.Metadata = sub.Metadata.with(p.Metadata)
	if p.CancelAt != nil {
		sub.cancelAt(*p.CancelAt, now)
	}
	if p.CancelAtPeriodEnd != nil {
		sub.cancelAtPeriodEnd(*p.CancelAtPeriodEnd, now)
	}
}

type newSubscriptionParams struct {
	subscriptionParams
	Customer        ref   `form:"customer"`
	TrialPeriodDays int64 `form:"trial_period_days"`
}

func (s *Simulator) createSubscription(p newSubscriptionParams) (any, error) {
	c, err := s.payer(p.Customer)
	if err != nil {
		return nil, err
	}
	now := c.now()
	switch err := p.check(now); {
	case err != nil:
		return nil, err
	case p.PaymentBehavior == pendingIfIncomplete:
		return nil, invalid("payment_behavior", "pending_if_incomplete is for updates only.")
	case p.TrialPeriodDays > maxTrialDays:
		return nil, invalid("trial_period_days", "A trial lasts at most %d days.", maxTrialDays)
	}
	items, err := s.edited(nil, p.Items)
	if err != nil {
		return nil, err
	}
	sub, lines := s.draftSubscription(c, items, now+stamp(p.TrialPeriodDays)*day, now)
	p.applySettings(sub, now)
	if err := checkCharge(c, lines, p.PaymentBehavior); err != nil {
		return nil, err
	}
	s.start(sub, lines, c.Private.Card, now)
	return sub, nil
}

// draftSubscription returns a subscription that is not yet saved, and its first invoice's lines.
func (s *Simulator) draftSubscription(c *customer, items []item, trialEnd, now stamp) (*subscription, []line) {
	sub := &subscription{
		header: c.owns("subscription", "sub", now), Status: statusIncomplete, Metadata: metadata{},
		Currency: s.priceOf(items[0]).Currency, Items: listOf(items), StartDate: now, BillingCycleAnchor: now,
	}
	if trialEnd <= now {
		sub.enter(periodFrom(now, now, s.intervalOf(items)))
		return sub, s.periodLines(items, sub.period())
	}
	sub.Status, sub.TrialStart, sub.TrialEnd, sub.BillingCycleAnchor = statusTrialing, now, trialEnd, trialEnd
	sub.enter(period{now, trialEnd})
	lines := s.periodLines(items, sub.period())
	for i := range lines {
		lines[i].Amount, lines[i].Description = 0, "Trial period for "+lines[i].Description
	}
	return sub, lines
}

func (s *Simulator) start(sub *subscription, lines []line, card string, now stamp) {
	s.announce("customer.subscription.created", sub)
	s.attempt(s.issue(sub, lines, "subscription_create", now), card, now)
}

type subscriptionFilter struct {
	paging
	Customer ref    `form:"customer"`
	Status   string `form:"status,all,incomplete,incomplete_expired,trialing,active,past_due,unpaid,paused,canceled"`
}

func (s *Simulator) listSubscriptions(f subscriptionFilter) (any, error) {
	return newest(s.db, f.Customer, f.paging, func(sub *subscription) bool {
		return f.Status == "all" || f.Status == sub.Status || f.Status == "" && sub.alive()
	})
}

type cancelParams struct {
	InvoiceNow bool `form:"invoice_now"`
	Prorate    bool `form:"prorate"`
}

func (s *Simulator) cancelSubscription(sub *subscription, p cancelParams) (any, error) {
	if !sub.alive() {
		return nil, noSuch("id", sub.ID)
	}
	s.end(sub, p, s.ownerOf(sub).now())
	return sub, nil
}

// end cancels a subscription. Its pending prorations are lost unless they are invoiced or prorated.
func (s *Simulator) end(sub *subscription, p cancelParams, now stamp) {
	s.dropPendingUpdate(sub, now)
	if sub.Status == statusIncomplete {
		s.void(get[*invoice](s.db, sub.LatestInvoice), now)
		return
	}
	if p.Prorate && sub.Status != statusTrialing {
		s.postpone(sub, s.credits(sub.Items.Data, sub.period(), now), now)
	}
	sub.Status, sub.EndedAt, sub.CanceledAt = statusCanceled, now, cmp.Or(sub.CanceledAt, now)
	switch pending := s.pendingItems(sub); {
	case p.InvoiceNow && len(pending) > 0:
		s.attempt(s.issue(sub, s.pendingLines(sub), reasonUpdate, now), s.ownerOf(sub).Private.Card, now)
	case !p.Prorate:
		for _, it := range pending {
			s.db.remove(it)
		}
	}
	s.announce("customer.subscription.deleted", sub)
}
