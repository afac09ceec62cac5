package pages

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

type subscriptionView struct {
	*place
	api.Subscription
	// Sharing is set, and nothing else, for a member who does not manage the group.
	Sharing *sharing
	// Shown is the interval that the plans are priced for.
	Shown catalog.Interval
	// Returned is the page of Stripe's that the visitor comes from, whose news may be a moment behind them.
	Returned string
}

// Billed reports whether Stripe bills the plan, so that it is changed and not bought.
func (s subscriptionView) Billed() bool { return s.Status.Running() && !s.Granted }

// Every is the interval that is billed.
func (s subscriptionView) Every() catalog.Interval { return cmp.Or(orEmpty(s.Interval), catalog.Month) }

// Tone is how the status is shown.
func (s subscriptionView) Tone() domain.Level {
	switch {
	case !s.HasAccess || s.Status == domain.StatusPastDue:
		return domain.LevelError
	case s.EndsAt != nil:
		return domain.LevelWarning
	case s.Status == domain.StatusTrialing:
		return domain.LevelInfo
	}
	return domain.LevelSuccess
}

// Intervals lists those that any plan is sold for.
func (s subscriptionView) Intervals() (intervals []catalog.Interval) {
	for _, plan := range s.Program.Plans {
		intervals = append(intervals, plan.Intervals()...)
	}
	slices.Sort(intervals)
	return slices.Compact(intervals)
}

// planView is a card of the plan picker.
type planView struct {
	*catalog.Plan
	Interval       catalog.Interval
	Current, Trial bool
}

// Plans lists those that are for sale.
func (s subscriptionView) Plans() (plans []planView) {
	for _, plan := range s.Program.Plans {
		if plan.ForSale() {
			card := planView{Plan: plan, Interval: plan.IntervalFor(s.Shown), Trial: plan.TrialDays > 0 && !s.HadTrial && !s.Billed()}
			card.Current = s.Billed() && plan.Key == orEmpty(s.Plan) && card.Interval == s.Every()
			plans = append(plans, card)
		}
	}
	return plans
}

// addOnView is an add-on that the plan sells, and how many of it are bought.
type addOnView struct {
	*catalog.AddOn
	Quantity int
}

// ForSale lists the add-ons of the plan that is billed.
func (s subscriptionView) ForSale() (addOns []addOnView) {
	plan := s.Program.Plan(orEmpty(s.Plan))
	if plan == nil || !s.Billed() {
		return nil
	}
	for _, addOn := range plan.AddOns {
		view := addOnView{AddOn: addOn}
		if i := slices.IndexFunc(s.AddOns, func(a api.AddOn) bool { return a.Role == addOn.Role }); i >= 0 {
			view.Quantity = s.AddOns[i].Quantity
		}
		addOns = append(addOns, view)
	}
	return addOns
}

func (v *visit) showSubscription() (err error) {
	view := subscriptionView{place: v.place, Returned: v.r.FormValue("returned")}
	if view.Group.Manages {
		err = v.get(v.ofGroup("/subscription"), &view.Subscription)
	} else {
		view.Sharing, err = v.sharing()
	}
	if err != nil {
		return err
	}
	view.Shown = cmp.Or(catalog.Interval(v.r.FormValue("interval")), view.Every())
	return v.showTab("subscription", "subscription", view)
}

func (v *visit) backFrom(stripePage string) api.Return {
	return api.Return{ReturnTo: "/portal/groups/" + v.place.Group.ID + "/subscription?returned=" + stripePage}
}

func (v *visit) checkout() error {
	choice := v.planChange()
	var checkout api.Checkout
	request := api.NewCheckout{Plan: choice.Plan, Interval: choice.Interval, Return: v.backFrom("checkout")}
	if err := v.send(http.MethodPost, v.ofGroup("/checkout"), request, &checkout); err != nil {
		return err
	}
	return v.goToStripe(checkout.URL)
}

func (v *visit) planChange() api.PlanChange {
	return api.PlanChange{Plan: v.r.FormValue("plan"), Interval: catalog.Interval(v.r.FormValue("interval")), EndTrial: v.r.FormValue("end_trial") != ""}
}

func (v *visit) confirmPlan() error {
	change := v.planChange()
	quote, err := v.quote(api.QuoteRequest{PlanChange: change})
	if err != nil {
		return err
	}
	c := confirmation{
		Title: v.t("page.trial.title"), Button: v.t("page.trial.button"), Text: v.quoteSentence(quote),
		Action: v.place.Path + "/plan?" + v.r.URL.RawQuery,
	}
	if plan := v.program.Plan(change.Plan); plan != nil && !change.EndTrial {
		t := wording{Translator: v.words()}
		c.Title, c.Button = v.t("page.plan.change.title", "Plan", t.Text(plan.Name)), v.t("page.plan.change.button")
		c.Points = []string{v.t("page.plan.change.price", "Price", t.listPrice(plan.Price, change.Interval)), v.t("page.plan.change.members")}
	}
	return v.confirm(c)
}

func (v *visit) changePlan() error {
	var subscription api.Subscription
	if err := v.send(http.MethodPost, v.ofGroup("/plan-changes"), v.planChange(), &subscription); err != nil {
		return err
	}
	return v.update(update{Refresh: true, Close: "confirm", Notice: v.t("page.plan.change.done", "Plan", subscription.PlanName)})
}

// confirmBilling warns before Stripe's portal, if a cancellation there would cut others off.
func (v *visit) confirmBilling() error {
	if orEmpty(v.place.Group.MemberCount) <= 1 { // only the portal's answer tells of the owner's other groups
		portal, err := v.billingPortal()
		if err != nil {
			return err
		}
		if !portal.HasMembers {
			return v.goToStripe(portal.URL)
		}
	}
	return v.confirm(confirmation{
		Title: v.t("page.billing.manage"), Text: v.t("page.billing.text"), Warning: v.t("page.billing.warning"),
		Action: v.place.Path + "/billing", Button: v.t("page.billing.continue"),
	})
}

func (v *visit) openBilling() error {
	portal, err := v.billingPortal()
	if err != nil {
		return err
	}
	if portal.HasMembers && !v.scripted() { // "Use another card" opens a new tab, with no dialog before it
		return v.showMessage(http.StatusOK, message{
			Tone: "warning", Title: v.t("page.billing.manage"), Text: v.t("page.billing.warning"),
			Link: portal.URL, LinkLabel: v.t("page.billing.continue"),
		})
	}
	return v.goToStripe(portal.URL)
}

func (v *visit) billingPortal() (portal api.Portal, err error) {
	err = v.send(http.MethodPost, v.ofGroup("/billing-portal"), v.backFrom("portal"), &portal)
	return portal, err
}
