package domain

import "slices"

// NeedsSync reports whether the subscription's workflow would have anything to do if it read this
// state from Stripe: something to store, someone to notify, or a write to make to Stripe. It works on
// a copy of the account and changes nothing.
func (a *BillingAccount) NeedsSync(state StripeState) bool {
	stored, synced := &a.Subscription, *a
	synced.Subscription.ApplyStripeState(a.Program, state, a.Now)
	if a.Purchase != nil {
		synced.Purchase = new(*a.Purchase)
		synced.Purchase.ApplyStripeState(state)
		if synced.Purchase.Status != a.Purchase.Status {
			return true
		}
	}
	sub := &synced.Subscription
	differs := !sub.Equal(stored.BillingState) || sub.StripeCustomerID != stored.StripeCustomerID || sub.CustomerUnknown != stored.CustomerUnknown ||
		!slices.Equal(state.HostDuplicates, stored.Reported.Duplicates)
	unfinished := stored.Closing || stored.ExpireCheckouts || stored.Change != nil || (stored.UnpaidChange != nil && sub.UnpaidChange == nil)
	unreported := sub.TakeNotifications(a.Program, a.Now).Changed || len(synced.TakeExcesses()) > 0 || len(sub.TakeRestrictions()) > 0 ||
		passed(synced.trialReminderAt(), a.Now)
	return differs || unfinished || unreported || synced.NextWrite(state) != WriteNone
}

// CompareListed compares the subscription with one entry of Stripe's list that has the same customer
// and program.
//
// An entry for the Stripe subscription that we know is relevant, and differs if its state does. An
// entry for another Stripe subscription is relevant only if it is running or ended later than ours, and
// then it always differs. Any other entry is an old subscription, and says nothing about ours.
func (s *SubscriptionSummary) CompareListed(listed BillingState) (relevant, differs bool) {
	if listed.StripeSubscriptionID == s.StripeSubscriptionID {
		return true, !listed.Equal(s.BillingState)
	}
	endedLater := listed.Status == StatusCanceled && !s.Status.Running() &&
		(s.EndsAt == nil || listed.EndsAt != nil && listed.EndsAt.After(*s.EndsAt))
	newer := listed.Status.Running() || endedLater
	return newer, newer
}

// Findings is what a reconciliation has found and done.
type Findings struct {
	// Listed counts Stripe's subscriptions to the catalog's programs, and Compared counts our own
	// subscriptions.
	Listed   int `json:"listed"`
	Compared int `json:"compared"`
	Repaired int `json:"repaired"`
	// Restarted counts the workflows that should have been running and were not.
	Restarted int `json:"restarted"`

	// The remaining fields need the operator's attention. Unclaimed holds the ids of Stripe
	// subscriptions that are running but belong to no group, and Duplicates those that bill a payer a
	// second time. The others hold ids of our subscriptions.
	Unrepaired       Cases `json:"unrepaired"`
	UnknownCustomers Cases `json:"unknown_customers"`
	UnknownPrices    Cases `json:"unknown_prices"`
	Unclaimed        Cases `json:"unclaimed"`
	Duplicates       Cases `json:"duplicates"`
	// Restricted holds the subscriptions that have each restriction.
	Restricted map[Restriction]Cases `json:"restricted,omitempty"`
}

// Findings returns what the operator must be told about the account's state in Stripe.
func (a *BillingAccount) Findings(state StripeState) (f Findings) {
	if !state.Status.Running() {
		return f
	}
	if len(state.UnknownPrices) > 0 {
		f.UnknownPrices.Add(a.Subscription.ID)
	}
	if len(a.Groups) == 0 && !a.Subscription.Closing && !a.Subscription.Vacated && !state.FromCheckout {
		f.Unclaimed.Add(state.StripeSubscriptionID)
	}
	f.Duplicates.Add(state.HostDuplicates...)
	for _, r := range state.Restrictions {
		f.addRestricted(r, Cases{1, []string{a.Subscription.ID}})
	}
	return f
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
	f.Duplicates.merge(more.Duplicates)
	for _, r := range Restrictions {
		if cases, found := more.Restricted[r]; found {
			f.addRestricted(r, cases)
		}
	}
}

func (f *Findings) addRestricted(r Restriction, more Cases) {
	if f.Restricted == nil {
		f.Restricted = map[Restriction]Cases{}
	}
	cases := f.Restricted[r]
	cases.merge(more)
	f.Restricted[r] = cases
}

// Cases counts the subscriptions that have one kind of problem, and holds the ids of the first 20.
type Cases struct {
	Count int      `json:"count"`
	IDs   []string `json:"ids"`
}

// Add adds cases by their ids.
func (c *Cases) Add(ids ...string) { c.merge(Cases{len(ids), ids}) }

func (c *Cases) merge(more Cases) {
	const maxIDs = 20
	c.Count += more.Count
	c.IDs = append(c.IDs, more.IDs[:min(len(more.IDs), maxIDs-len(c.IDs))]...)
}
