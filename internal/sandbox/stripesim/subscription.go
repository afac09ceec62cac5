package stripesim

import (
	"cmp"
	"strconv"
)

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
	defaultIncomplete   = "default_incomplete"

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
	Items                []itemParams `form:"items"`
	PaymentBehavior      string       `form:"payment_behavior,allow_incomplete,default_incomplete,error_if_incomplete,pending_if_incomplete"`
	ProrationBehavior    string       `form:"proration_behavior,create_prorations,always_invoice,none"`
	TrialEnd             string       `form:"trial_end"`
	CancelAt             *stamp       `form:"cancel_at"`
	CancelAtPeriodEnd    *bool        `form:"cancel_at_period_end"`
	DefaultPaymentMethod string       `form:"default_payment_method"`
	Metadata             metadata     `form:"metadata"`
}

// check refuses bad dates, and returns the trial's end: now, a later time, or zero if not given.
func (p subscriptionParams) check(now stamp) (trialEnd stamp, err error) {
	switch {
	case p.CancelAt != nil && p.CancelAtPeriodEnd != nil:
		return 0, invalid("cancel_at", "You may only specify one of these parameters: cancel_at, cancel_at_period_end.")
	case p.CancelAt != nil && *p.CancelAt != 0 && *p.CancelAt < now:
		return 0, invalid("cancel_at", "Invalid timestamp: must be in the future.")
	case p.TrialEnd == "":
		return 0, nil
	case p.TrialEnd == "now":
		return now, nil
	}
	at, err := strconv.ParseInt(p.TrialEnd, 10, 64)
	if err != nil || stamp(at) <= now || stamp(at) > now+maxTrialDays*day {
		return 0, invalid("trial_end", "Invalid timestamp: must be in the next %d days.", maxTrialDays)
	}
	return stamp(at), nil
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
	trialEnd, err := p.check(now)
	switch {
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
	if err := s.useCard(c, "default_payment_method", p.DefaultPaymentMethod); err != nil {
		return nil, err
	}
	s.db.save(c)
	sub, lines := s.draftSubscription(c, items, cmp.Or(trialEnd, now+stamp(p.TrialPeriodDays)*day), now)
	p.applySettings(sub, now)
	card, err := cardFor(c, lines, p.PaymentBehavior)
	if err != nil {
		return nil, err
	}
	s.start(sub, lines, card, now)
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
	sub.beginTrial(period{now, trialEnd})
	lines := s.periodLines(items, sub.period())
	for i := range lines {
		lines[i].Amount, lines[i].Description = 0, "Trial period for "+lines[i].Description
	}
	return sub, lines
}

func (sub *subscription) beginTrial(p period) {
	sub.Status, sub.TrialStart, sub.TrialEnd, sub.BillingCycleAnchor = statusTrialing, cmp.Or(sub.TrialStart, p.Start), p.End, p.End
	sub.enter(p)
}

func (s *Simulator) start(sub *subscription, lines []line, card string, now stamp) {
	s.announce("customer.subscription.created", sub)
	s.attempt(s.issue(sub, lines, "subscription_create", now), card, now)
}

type subscriptionFilter struct {
	paging
	Customer ref    `form:"customer"`
	Status   string `form:"status,all,ended,incomplete,incomplete_expired,trialing,active,past_due,unpaid,paused,canceled"`
}

func (s *Simulator) listSubscriptions(f subscriptionFilter) (any, error) {
	return newest(s.db, f.Customer, f.paging, func(sub *subscription) bool {
		return f.Status == "all" || f.Status == sub.Status || f.Status == "" && sub.alive() || f.Status == "ended" && !sub.alive()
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
