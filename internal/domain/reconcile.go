package domain

// NeedsSync reports whether the account has anything to store, to tell or to write to Stripe, if Stripe
// reads like that. It changes nothing.
func (a *BillingAccount) NeedsSync(r StripeState) bool {
	was, next := &a.Subscription, *a
	s := &next.Subscription
	s.ApplyStripeState(a.Program, r, a.Now)
	if a.Purchase != nil {
		next.Purchase = new(*a.Purchase)
		if next.Purchase.ApplyStripeState(r); next.Purchase.Status != a.Purchase.Status {
			return true
		}
	}
	return !s.Equal(was.BillingState) || s.StripeCustomerID != was.StripeCustomerID || was.Closing || was.Change != nil ||
		s.TakeNotifications(a.Program, a.Now).Changed || next.NextWrite(r) != WriteNone
}

// CompareListed judges a subscription by one of its customer's in Stripe's list. One that ended before
// the one that we know is history, and says nothing.
func (s *SubscriptionSummary) CompareListed(listed BillingState) (relevant, differs bool) {
	if listed.StripeSubscriptionID == s.StripeSubscriptionID {
		return true, !listed.Equal(s.BillingState)
	}
	endedLater := listed.Status == StatusCanceled && !s.Status.Running() &&
		(s.EndsAt == nil || listed.EndsAt != nil && listed.EndsAt.After(*s.EndsAt))
	news := listed.Status.Running() || endedLater
	return news, news
}

// Findings is what a reconciliation has found and done.
type Findings struct {
	// Listed counts Stripe's subscriptions to the catalog's programs, and Compared our own.
	Listed   int `json:"listed"`
	Compared int `json:"compared"`
	Repaired int `json:"repaired"`
	// Restarted counts the workflows that were gone.
	Restarted int `json:"restarted"`

	// The rest are for the operator. Unclaimed names Stripe's subscriptions that run for no group,
	// and the others name ours.
	Unrepaired       Cases `json:"unrepaired"`
	UnknownCustomers Cases `json:"unknown_customers"`
	UnknownPrices    Cases `json:"unknown_prices"`
	Unclaimed        Cases `json:"unclaimed"`
}

// Add adds the findings of another page.
func (f *Findings) Add(more Findings) {
	f.Listed += more.Listed
	f.Compared += more.Compared
	f.Repaired += more.Repaired
	f.Restarted += more.Restarted
	f.Unrepaired.merge(more.Unrepaired)
	f.UnknownCustomers.merge(more.UnknownCustomers)
	f.UnknownPrices.merge(more.UnknownPrices)
	f.Unclaimed.merge(more.Unclaimed)
}

// Cases counts things, and names the first few.
type Cases struct {
	Count int      `json:"count"`
	IDs   []string `json:"ids"`
}

// Add adds cases by their ids.
func (c *Cases) Add(ids ...string) { c.merge(Cases{len(ids), ids}) }

func (c *Cases) merge(more Cases) {
	const mostNamed = 20
	c.Count += more.Count
	c.IDs = append(c.IDs, more.IDs[:min(len(more.IDs), mostNamed-len(c.IDs))]...)
}
