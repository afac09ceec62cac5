package pages

import (
	"cmp"
	"reflect"
	"slices"
	"sync"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

func billingRoutes() []groupRoute {
	return []groupRoute{
		{"GET", "/subscription", (*pageRequest).showSubscription},
		{"GET", "/checkout", (*pageRequest).showCheckout},
		{"POST", "/checkout", (*pageRequest).startCheckout},
		{"GET", "/plan", (*pageRequest).confirmPlan},
		{"POST", "/plan", (*pageRequest).changePlan},
		{"GET", "/cancel", (*pageRequest).confirmCancellation},
		{"POST", "/cancel", (*pageRequest).cancelSubscription},
		{"GET", "/resume", (*pageRequest).confirmResumption},
		{"POST", "/resume", (*pageRequest).resumeSubscription},
		{"GET", "/billing", (*pageRequest).confirmBilling},
		{"POST", "/billing", (*pageRequest).openBilling},
		{"GET", "/close", (*pageRequest).confirmClose},
		{"POST", "/close", (*pageRequest).closeGroup},
	}
}

type subscriptionView struct {
	*groupScope
	api.Subscription
	// SharedAccess is set instead of Subscription for a member who may not see that.
	SharedAccess *sharedAccess
	// ShownInterval is the billing interval for which the plans' prices are shown.
	ShownInterval catalog.Interval
	// Plans, Bill and Invoices are for a visitor with billing rights. The last two are nil if the payer has never
	// been to Stripe, or if it did not answer.
	Plans    []*planCard
	Bill     *billView
	Invoices *api.List[api.Invoice]
	// InvoicesCursor leads to the page of invoices that is shown. It is empty for the newest.
	InvoicesCursor string
	AddOnRows      []addOnView
	// NextStep is set if the visitor has just come back from a Checkout that they completed.
	NextStep *nextStep
	// ReturnedFrom is "checkout" or "portal" if the visitor has just come back from that Stripe page, and
	// "transfer" if they have just taken the group over. Stripe's webhook may arrive after the visitor does,
	// so the page then refreshes for a while.
	ReturnedFrom string
}

// Billed reports whether Stripe bills a running subscription. Choosing a plan then changes that
// subscription instead of starting a checkout.
func (s subscriptionView) Billed() bool {
	return s.BilledPlan != nil || (s.Status.Running() && !s.Granted)
}

// IsShared reports whether the visitor is told that other groups use the subscription too.
func (s subscriptionView) IsShared() bool { return orZero(s.GroupCount) > 1 }

// hasBill reports whether the visitor may read a bill, and Stripe has a customer to read it from.
func (s subscriptionView) hasBill() bool {
	return s.Group.Billing && s.StripeCustomerID != nil && !s.CustomerUnknown
}

// LacksFigures reports whether Stripe has left some of the page's amounts unanswered.
func (s subscriptionView) LacksFigures() bool {
	return (s.hasBill() && (s.Bill == nil || (s.Invoices == nil && s.InvoicesCursor == ""))) ||
		slices.ContainsFunc(s.Plans, func(card *planCard) bool { return card.Unanswered })
}

// BilledInterval returns the subscription's billing interval, or a month if it has none.
func (s subscriptionView) BilledInterval() catalog.Interval {
	return cmp.Or(orZero(s.Interval), catalog.Month)
}

// Free reports whether the group is on the default plan and Stripe bills nothing.
func (s subscriptionView) Free() bool { return s.OnDefaultPlan && !s.Billed() }

// SellsOnlySeats reports whether the billed plan has no price but that of its seats.
func (s subscriptionView) SellsOnlySeats() bool {
	plan := s.Program.Plan(orZero(s.BilledPlan))
	return plan != nil && plan.SellsOnlySeats()
}

// PendingInterval returns the billing interval of the pending change, or "" if that stays as it is.
func (s subscriptionView) PendingInterval() string {
	if next := orZero(orZero(s.PendingChange).Interval); next != s.BilledInterval() {
		return string(next)
	}
	return ""
}

// KeepURL returns the URL of the dialog that takes the pending change back, by choosing the billed plan again.
func (s subscriptionView) KeepURL() string {
	return s.Path + "/plan" + query("plan", orZero(s.BilledPlan), "keep", "1")
}

// Tone returns the tone of the badge that shows the subscription's status.
func (s subscriptionView) Tone() domain.Level {
	switch {
	case !s.HasAccess || s.Status.Unpaid():
		return domain.LevelError
	case s.EndsAt != nil && !s.OnDefaultPlan:
		return domain.LevelWarning
	case s.Status == domain.StatusTrialing:
		return domain.LevelInfo
	}
	return domain.LevelSuccess
}

func (pr *pageRequest) showSubscription() (err error) {
	view := subscriptionView{groupScope: pr.scope, ReturnedFrom: pr.r.FormValue("returned"), InvoicesCursor: pr.r.FormValue("invoices")}
	if view.SeesSubscription() {
		err = pr.loadSubscription(&view)
	} else {
		view.SharedAccess, err = pr.getSharedAccess()
	}
	if err != nil {
		return err
	}
	return pr.showTab("subscription", "subscription", view)
}

// loadSubscription fills in the view for a visitor who may see the subscription.
func (pr *pageRequest) loadSubscription(view *subscriptionView) (err error) {
	if view.Subscription, err = pr.getSubscription(); err != nil {
		return err
	}
	if view.Group.Billing {
		if err := pr.loadBilling(view); err != nil {
			return err
		}
	}
	view.AddOnRows, err = pr.listAddOns(view)
	return err
}

// loadBilling adds what only a visitor with billing rights sees.
func (pr *pageRequest) loadBilling(view *subscriptionView) (err error) {
	// The figures come straight from Stripe. A webhook can be late or lost, so the API reads the subscription again
	// beside them, and they are loaded once more if it has changed. A page that refreshes itself does so only while
	// a payment is overdue.
	limited, cancel := pr.withTimeout(laterStripeWait)
	defer cancel()
	var fresh *api.Subscription
	var reread sync.WaitGroup
	if view.hasBill() && (pr.navigated() || view.Status.Unpaid()) {
		reread.Go(func() { fresh = limited.rereadSubscription() })
	}
	pr.loadFigures(view)
	if view.Bill == nil {
		cancel() // Stripe is not answering, so the page does not wait for it a second time.
	}
	reread.Wait()
	if fresh != nil && !reflect.DeepEqual(*fresh, view.Subscription) {
		view.Subscription = *fresh
		pr.loadFigures(view)
	}
	if view.ReturnedFrom == "checkout" && view.Billed() && !view.Status.Unpaid() && view.EndsAt == nil {
		view.NextStep, err = pr.findNextStep()
	}
	return err
}

// returnFrom returns where Stripe sends the visitor afterwards: the subscription page, with stripePage
// in its query string.
func (pr *pageRequest) returnFrom(stripePage string) api.Return {
	return api.Return{ReturnTo: "/portal/groups/" + pr.scope.Group.ID + "/subscription?returned=" + stripePage}
}
