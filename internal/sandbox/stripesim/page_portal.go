package stripesim

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
)

// portalNotices holds the message that the portal shows after each of its actions.
var portalNotices = map[string]string{
	"cancel_now":        "The subscription is cancelled.",
	"cancel_period_end": "The subscription will end with its period.",
	"resume":            "The subscription will renew.",
	"card":              "The card is saved.",
	"details":           "The billing details are saved.",
	"advance":           "The clock has moved.",
}

type portalData struct {
	Today         unixTime
	Subscriptions []portalSubscription
	Invoices      []*invoice
	Details       []billingDetail
	HasCard       bool
}

type portalSubscription struct {
	Subscription *subscription
	Lines        []lineItem
	Interval     recurring
	// WaitsForCard is true if the subscription is not invoiced unless it gets a card.
	WaitsForCard bool
}

func (s *Simulator) showPortal(session *portalSession, r *http.Request) view {
	data := portalData{Today: s.customerOf(session).now(), Invoices: listObjects[*invoice](s.db, session.Customer)}
	data.Invoices = slices.DeleteFunc(data.Invoices, func(in *invoice) bool { return in.Status == invoiceDraft })
	slices.Reverse(data.Invoices)
	data.Details = s.editableDetails(session, s.customerOf(session), addressOf(s.customerOf(session)))
	data.HasCard = len(listObjects[*paymentMethod](s.db, session.Customer)) > 0
	for _, sub := range slices.Backward(listObjects[*subscription](s.db, session.Customer)) {
		items := sub.Items.Data
		row := portalSubscription{sub, s.periodLines(items, sub.period()), s.intervalOf(items), s.checkHasNextInvoice(sub) != nil}
		data.Subscriptions = append(data.Subscriptions, row)
	}
	return view{template: "portal.html", Title: "Billing portal", Notice: portalNotices[r.FormValue("done")], Back: session.ReturnURL, Data: data}
}

func (s *Simulator) submitPortal(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	session := findObject[*portalSession](s.db, r.PathValue("id"))
	s.mu.Unlock()
	if session == nil {
		http.NotFound(w, r)
		return
	}
	action := r.PostFormValue("action")
	if err := s.runPortalAction(session, action, r.PostForm); err != nil {
		writePageError(w, err)
		return
	}
	http.Redirect(w, r, "/portal/"+session.ID+"?done="+action, http.StatusSeeOther)
}

func (s *Simulator) runPortalAction(session *portalSession, action string, form url.Values) error {
	customerID := string(session.Customer)
	chosen := func(sub *subscription) bool { return portalCanCancel(sub) && sub.ID == form.Get("subscription") }
	switch action {
	case "card":
		return s.SetCard(customerID, form.Get("card"))
	case "details":
		return s.runControl(customerID, func(c *customer) error { return s.saveDetails(session, c, form) })
	case "advance":
		days, err := strconv.Atoi(form.Get("days"))
		if err != nil {
			return fmt.Errorf("%w: days must be a whole number", ErrInvalid)
		}
		return s.AdvanceClock(customerID, days)
	case "cancel_now":
		return applyToEligible(s, customerID, "such running subscription", chosen, s.cancelNow)
	case "cancel_period_end":
		return applyToEligible(s, customerID, "such running subscription", chosen, s.scheduleCancellation)
	case "resume":
		return applyToEligible(s, customerID, "such running subscription", chosen, s.resume)
	}
	return fmt.Errorf("%w: the portal has no such action", ErrInvalid)
}
