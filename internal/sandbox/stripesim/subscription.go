package stripesim

import "cmp"

const (
	statusIncomplete        = "incomplete"
	statusIncompleteExpired = "incomplete_expired"
	statusTrialing          = "trialing"
	statusActive            = "active"
	statusPastDue           = "past_due"
	statusUnpaid            = "unpaid"
	statusPaused            = "paused"
	statusCanceled          = "canceled"

	defaultIncomplete   = "default_incomplete"
	errorIfIncomplete   = "error_if_incomplete"
	pendingIfIncomplete = "pending_if_incomplete"

	classicMode  = "classic"
	flexibleMode = "flexible"

	maxTrialDays = 730
)

type subscription struct {
	header
	Status               string                 `json:"status"`
	Currency             string                 `json:"currency"`
	Items                list[subscriptionItem] `json:"items"`
	StartDate            unixTime               `json:"start_date"`
	BillingMode          billingMode            `json:"billing_mode"`
	BillingCycleAnchor   unixTime               `json:"billing_cycle_anchor"`
	CurrentPeriodStart   unixTime               `json:"current_period_start"`
	CurrentPeriodEnd     unixTime               `json:"current_period_end"`
	TrialStart           unixTime               `json:"trial_start"`
	TrialEnd             unixTime               `json:"trial_end"`
	TrialSettings        trialSettings          `json:"trial_settings"`
	CancelAtPeriodEnd    bool                   `json:"cancel_at_period_end"`
	CancelAt             unixTime               `json:"cancel_at"`
	CanceledAt           unixTime               `json:"canceled_at"`
	CancellationDetails  cancellationDetails    `json:"cancellation_details"`
	EndedAt              unixTime               `json:"ended_at"`
	LatestInvoice        nullString             `json:"latest_invoice"`
	PendingUpdate        *pendingUpdate         `json:"pending_update"`
	Metadata             metadata               `json:"metadata"`
	CollectionMethod     string                 `json:"collection_method"`
	DaysUntilDue         *int64                 `json:"days_until_due"`
	PauseCollection      *pauseCollection       `json:"pause_collection"`
	DefaultPaymentMethod nullString             `json:"default_payment_method"`
	PaymentSettings      paymentSettings        `json:"payment_settings"`
	AutomaticTax         toggle                 `json:"automatic_tax"`
	Discount             *discount              `json:"discount"`
	Schedule             nullString             `json:"schedule"`
	TestClock            nullString             `json:"test_clock"`
	// PendingInvoiceItemInterval is how often the pending prorations are invoiced between renewals, and
	// NextPendingInvoiceItemInvoice is when that happens next.
	PendingInvoiceItemInterval    *invoiceItemInterval `json:"pending_invoice_item_interval"`
	NextPendingInvoiceItemInvoice unixTime             `json:"next_pending_invoice_item_invoice"`
	Private                       struct {
		// QuantityChanges holds the times of the last hour's changes of quantity, while they are limited.
		QuantityChanges []unixTime `json:",omitempty"`
	} `json:"_private"`
}

type billingMode struct {
	Type string `form:"type,classic,flexible" json:"type"`
}

func (sub *subscription) isFlexible() bool { return sub.BillingMode.Type == flexibleMode }

// isRunning reports whether the subscription has not ended. It may still be incomplete or unpaid.
func (sub *subscription) isRunning() bool { return sub.EndedAt == 0 }

func (sub *subscription) period() period { return period{sub.CurrentPeriodStart, sub.CurrentPeriodEnd} }

func (sub *subscription) setPeriod(p period) {
	sub.CurrentPeriodStart, sub.CurrentPeriodEnd = p.Start, p.End
	if sub.CancelAtPeriodEnd {
		sub.CancelAt = p.End
	}
}

// subscriptionParams are the parameters that the create and update endpoints share.
type subscriptionParams struct {
	settingsParams
	PaymentBehavior string `form:"payment_behavior,allow_incomplete,default_incomplete,error_if_incomplete,pending_if_incomplete"`
}

type newSubscriptionParams struct {
	subscriptionParams
	Customer          nullString   `form:"customer"`
	Items             []itemParams `form:"items"`
	ProrationBehavior string       `form:"proration_behavior,create_prorations,always_invoice,none"`
	TrialPeriodDays   int64        `form:"trial_period_days"`
	TrialEnd          unixTime     `form:"trial_end"`
	BillingMode       billingMode  `form:"billing_mode"`
}

func (s *Simulator) createSubscription(p newSubscriptionParams) (any, error) {
	c, err := s.getCustomer(p.Customer)
	if err != nil {
		return nil, err
	}
	now := c.now()
	switch {
	case p.PaymentBehavior == pendingIfIncomplete:
		return nil, invalidRequest("payment_behavior", "The simulator takes %s for updates only.", p.PaymentBehavior)
	case p.TrialPeriodDays > maxTrialDays:
		return nil, invalidRequest("trial_period_days", "A trial lasts at most %d days.", maxTrialDays)
	}
	if err := checkTrialEnd(p.TrialEnd, now); err != nil {
		return nil, err
	}
	items, err := s.applyItemParams(nil, p.Items)
	if err != nil {
		return nil, err
	}
	sub, lines := s.draftSubscription(c, items, cmp.Or(p.TrialEnd, now+unixTime(p.TrialPeriodDays)*day), now)
	sub.BillingMode = cmp.Or(p.BillingMode, sub.BillingMode)
	if err := s.applySettings(sub, p.settingsParams, now); err != nil {
		return nil, err
	}
	if err := s.checkCharge(sub, lines, p.PaymentBehavior, now); err != nil {
		return nil, err
	}
	if sub.CollectionMethod == sendInvoice && sub.Status == statusIncomplete {
		sub.Status = statusActive // It does not wait for its first invoice to be paid.
	}
	s.collect(s.startSubscription(sub, lines, now), now)
	return sub, nil
}

// checkTrialEnd returns an error unless end is 0, or is a time at which a trial that starts now can end.
func checkTrialEnd(end, now unixTime) error {
	if end != 0 && (end <= now || end > now+maxTrialDays*day) {
		return invalidRequest("trial_end", "Invalid timestamp: must be in the future, by at most %d days.", maxTrialDays)
	}
	return nil
}

// draftSubscription returns a subscription that is not yet saved, and its first invoice's lines.
func (s *Simulator) draftSubscription(c *customer, items []subscriptionItem, trialEnd, now unixTime) (*subscription, []lineItem) {
	sub := &subscription{
		header: c.newChildHeader("subscription", "sub", now), Status: statusIncomplete, Metadata: metadata{},
		Currency: s.priceOf(items[0]).Currency, Items: listOf(items), StartDate: now, BillingCycleAnchor: now, TestClock: c.TestClock,
	}
	sub.fillDefaults()
	if trialEnd <= now {
		sub.setPeriod(periodAt(now, now, s.intervalOf(items)))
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

func (sub *subscription) fillDefaults() {
	sub.BillingMode = cmp.Or(sub.BillingMode, billingMode{classicMode})
	sub.CollectionMethod = cmp.Or(sub.CollectionMethod, chargeAutomatically)
	sub.PaymentSettings = cmp.Or(sub.PaymentSettings, paymentSettings{"off"})
	if sub.TrialSettings == (trialSettings{}) {
		sub.TrialSettings.EndBehavior.MissingPaymentMethod = endWithInvoice
	}
}

// startSubscription saves a drafted subscription, and returns its first invoice for the caller to collect.
func (s *Simulator) startSubscription(sub *subscription, lines []lineItem, now unixTime) *invoice {
	s.saveAndEmit("customer.subscription.created", sub)
	in := s.createDraft(sub, lines, "subscription_create", now)
	s.finalize(in, now)
	return in
}

type subscriptionFilter struct {
	listParams
	Customer  nullString `form:"customer"`
	Status    string     `form:"status,all,incomplete,incomplete_expired,trialing,active,past_due,unpaid,paused,canceled"`
	TestClock nullString `form:"test_clock"`
}

// listSubscriptions lists a subscription that is on a test clock only if its customer or its clock is named.
func (s *Simulator) listSubscriptions(f subscriptionFilter) (any, error) {
	return listNewestFirst(s.db, f.Customer, f.listParams, func(sub *subscription) bool {
		if f.Customer == "" && sub.TestClock != f.TestClock {
			return false
		}
		return f.Status == "all" || f.Status == sub.Status || f.Status == "" && sub.isRunning()
	})
}
