package pages

import (
	"cmp"
	"net/http"
	"slices"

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
	// Plans is empty unless the visitor has billing rights.
	Plans []planView
	// ReturnedFrom is "checkout" or "portal" if the visitor has just come back from that Stripe page, and
	// "transfer" if they have just taken the group over. Stripe's webhook may arrive after the visitor does,
	// so the page then keeps refreshing.
	ReturnedFrom string
}

// Billed reports whether Stripe bills a running subscription. Choosing a plan then changes that
// subscription instead of starting a checkout.
func (s subscriptionView) Billed() bool {
	return s.BilledPlan != nil || (s.Status.Running() && !s.Granted)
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

// addOnView is an add-on, and how many of it are bought.
type addOnView struct {
	Role     string
	Quantity int
	// Sold is nil if the plan does not sell the add-on, which a change of plan in Stripe has left behind.
	Sold *catalog.AddOn
}

// CanAdd reports whether the plan sells one more of the add-on.
func (a addOnView) CanAdd() bool { return a.Sold != nil && a.Sold.Max.Allows(a.Quantity+1) }

// AddOnRows lists the add-ons that the billed plan sells, and any others that are billed.
func (s subscriptionView) AddOnRows() (rows []addOnView) {
	plan := s.Program.Plan(orZero(s.BilledPlan))
	if plan == nil {
		return nil
	}
	for _, role := range s.Program.Roles {
		row := addOnView{Role: role.Key, Sold: plan.AddOn(role.Key)}
		if i := slices.IndexFunc(s.AddOns, func(a api.AddOn) bool { return a.Role == role.Key }); i >= 0 {
			row.Quantity = s.AddOns[i].Quantity
		}
		if row.Sold != nil || row.Quantity > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

func (pr *pageRequest) showSubscription() (err error) {
	view := subscriptionView{groupScope: pr.scope, ReturnedFrom: pr.r.FormValue("returned")}
	if view.SeesSubscription() {
		err = pr.getSubscription(&view)
	} else {
		view.SharedAccess, err = pr.getSharedAccess()
	}
	if err != nil {
		return err
	}
	view.ShownInterval = cmp.Or(catalog.Interval(pr.r.FormValue("interval")), view.BilledInterval())
	if view.Group.Billing {
		view.Plans = pr.planCards(view)
	}
	return pr.showTab("subscription", "subscription", view)
}

// getSubscription fills in the view's subscription. If the visitor may have just come back from
// Stripe, it has the API read Stripe first. The page's own refreshes, which are no navigations, do not.
func (pr *pageRequest) getSubscription(view *subscriptionView) error {
	if err := pr.apiGet(pr.groupAPIPath("/subscription"), &view.Subscription); err != nil {
		return err
	}
	navigated := cmp.Or(pr.r.Header.Get("Sec-Fetch-Mode"), "navigate") == "navigate"
	if !navigated || (view.ReturnedFrom == "" && !view.AwaitingPayment) {
		return nil
	}
	return pr.callAPI(http.MethodPost, pr.groupAPIPath("/subscription/refresh"), "", nil, &view.Subscription)
}

// returnFrom returns where Stripe sends the visitor afterwards: the subscription page, with stripePage
// in its query string.
func (pr *pageRequest) returnFrom(stripePage string) api.Return {
	return api.Return{ReturnTo: "/portal/groups/" + pr.scope.Group.ID + "/subscription?returned=" + stripePage}
}

// confirmBilling leads to Stripe's billing portal. If cancelling there would end other people's access,
// it first opens a dialog that warns of that.
func (pr *pageRequest) confirmBilling() error {
	// Even if this group has no other members, the owner's other groups may have. Only the API's
	// response for the portal says so.
	if orZero(pr.scope.Group.MemberCount) <= 1 {
		portal, err := pr.createBillingPortal()
		if err != nil {
			return err
		}
		if !portal.HasMembers {
			return pr.redirectToStripe(portal.URL)
		}
	}
	return pr.showConfirmation(confirmation{
		Title: pr.t("page.billing.manage"), Text: pr.t("page.billing.text"), Warning: pr.cancellationWarning(),
		Action: pr.scope.Path + "/billing", Button: pr.t("page.billing.continue"),
	})
}

// cancellationWarning says what cancelling in the billing portal would mean for the other members.
func (pr *pageRequest) cancellationWarning() string {
	if free := pr.program.DefaultPlan(); free != nil {
		return pr.t("page.billing.warning_free", "Plan", pr.translator().Text(free.Name))
	}
	return pr.t("page.billing.warning")
}

func (pr *pageRequest) openBilling() error {
	portal, err := pr.createBillingPortal()
	if err != nil {
		return err
	}
	// The "Use another card" button opens a new tab without the dialog of confirmBilling, so the
	// warning is shown as a page.
	if portal.HasMembers && !pr.fromScript() {
		return pr.showMessage(http.StatusOK, messageView{
			Tone: "warning", Title: pr.t("page.billing.manage"), Text: pr.cancellationWarning(),
			Link: portal.URL, LinkLabel: pr.t("page.billing.continue"),
		})
	}
	return pr.redirectToStripe(portal.URL)
}

func (pr *pageRequest) createBillingPortal() (portal api.Portal, err error) {
	err = pr.apiSend(http.MethodPost, pr.groupAPIPath("/billing-portal"), pr.returnFrom("portal"), &portal)
	return portal, err
}
