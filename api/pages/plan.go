package pages

import (
	"cmp"
	"errors"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
)

// planView is the data of one card in the plan picker.
type planView struct {
	*catalog.Plan
	// Interval is empty for the default plan.
	Interval catalog.Interval
	// Current is true if the group has the plan. Overdue is true instead if Stripe bills it, and the group
	// has fallen to the default plan for lack of payment.
	Current, Overdue bool
	// OtherInterval is true if Stripe bills the plan already, at another interval.
	OtherInterval bool
	// StartsAt is set if the group is due to move to the plan.
	StartsAt *time.Time
	// Trial is the quote for the plan's Checkout, if that starts with a trial.
	Trial *api.Quote
}

// Intervals lists the billing intervals for which at least one plan is sold.
func (s subscriptionView) Intervals() (intervals []catalog.Interval) {
	for _, plan := range s.Program.Plans {
		intervals = append(intervals, plan.Intervals()...)
	}
	slices.Sort(intervals)
	return slices.Compact(intervals)
}

// planCards returns a card for the default plan and for each plan that is for sale.
func (pr *pageRequest) planCards(s subscriptionView) (cards []planView) {
	for _, plan := range pr.program.Plans {
		switch {
		case plan.Default:
			card := planView{Plan: plan, Current: s.OnDefaultPlan}
			// While a payment is overdue, the date depends on whether it is paid.
			if s.Billed() && s.Grant == nil && !s.Status.Unpaid() {
				card.StartsAt = s.EndsAt
			}
			cards = append(cards, card)
		case plan.ForSale():
			cards = append(cards, pr.paidPlanCard(s, plan))
		}
	}
	return cards
}

func (pr *pageRequest) paidPlanCard(s subscriptionView, plan *catalog.Plan) planView {
	card := planView{Plan: plan, Interval: plan.IntervalFor(s.ShownInterval)}
	if plan.Key == orZero(s.BilledPlan) && card.Interval == orZero(s.Interval) {
		card.Current, card.Overdue = !s.OnDefaultPlan, s.OnDefaultPlan
	}
	card.OtherInterval = plan.Key == orZero(s.BilledPlan) && card.Interval != orZero(s.Interval)
	if next := s.PendingChange; next != nil && s.EndsAt == nil && next.Plan == plan.Key && orZero(next.Interval) == card.Interval {
		card.StartsAt = next.EffectiveAt
	}
	if plan.TrialDays > 0 && !s.HadTrial && !s.Billed() {
		card.Trial = pr.quoteTrial(api.PlanChange{Plan: plan.Key, Interval: card.Interval})
	}
	return card
}

// quoteTrial returns the quote for a Checkout if that starts with a trial. It returns nil otherwise, and also
// if there is no quote, so that the page still loads and promises nothing.
func (pr *pageRequest) quoteTrial(choice api.PlanChange) *api.Quote {
	quote, err := pr.getQuote(api.QuoteRequest{PlanChange: choice})
	if err != nil {
		return nil
	}
	if !quote.Trial {
		return nil
	}
	return quote
}

func (pr *pageRequest) planChange() api.PlanChange {
	return api.PlanChange{Plan: pr.r.FormValue("plan"), Interval: catalog.Interval(pr.r.FormValue("interval")), EndTrial: pr.r.FormValue("end_trial") != ""}
}

// confirmPlan opens the dialog that says what it costs to change the plan, to end the trial, or to keep the
// current plan instead of a pending downgrade.
func (pr *pageRequest) confirmPlan() error {
	change := pr.planChange()
	quote, err := pr.getQuote(api.QuoteRequest{PlanChange: change})
	if err != nil {
		return err
	}
	c := confirmation{Text: pr.billingNote(quote), Warning: orZero(quote.Notice), Action: pr.scope.Path + "/plan?" + pr.r.URL.RawQuery}
	plan := pr.program.Plan(change.Plan)
	if plan == nil || change.EndTrial {
		c.Title, c.Button = pr.t("page.trial.title"), pr.t("page.trial.button")
		return pr.showConfirmation(c)
	}

	var subscription api.Subscription
	if err := pr.apiGet(pr.groupAPIPath("/subscription"), &subscription); err != nil {
		return err
	}
	name, price := pr.translator().Text(plan.Name), pr.priceNote(quote, plan)
	c.Title, c.Button = pr.t("page.plan.change.title", "Plan", name), pr.t("page.plan.change.button")
	onlyInterval := plan.Key == orZero(subscription.BilledPlan)
	if onlyInterval {
		c.Title, c.Button = pr.t("page.plan.interval.title", "Interval", string(orZero(quote.Interval))), pr.t("page.plan.interval.button")
	}
	switch {
	case pr.r.FormValue("keep") != "":
		c.Title, c.Button = pr.t("page.plan.keep.title", "Plan", name), pr.t("page.plan.keep.button", "Plan", name)
		c.Consequences = []string{pr.t("page.plan.keep.text"), price}
	case onlyInterval:
		c.Consequences = []string{price}
	case quote.EffectiveAt != nil:
		c.Text = pr.t("page.plan.downgrade.text", "Date", pr.translator().Date(*quote.EffectiveAt))
		c.Consequences = []string{pr.t("page.plan.downgrade.credit"), price, pr.t("page.plan.downgrade.limits", "Plan", name)}
	default:
		c.Consequences = []string{price, pr.t("page.plan.change.members")}
	}
	return pr.showConfirmation(c)
}

func (pr *pageRequest) changePlan() error {
	var subscription api.Subscription
	err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/plan-changes"), pr.planChange(), &subscription)
	if problem, ok := errors.AsType[*api.Problem](err); ok && problem.PaymentURL != nil {
		// The subscription page links to the payment for as long as the change waits for it.
		return pr.sendUpdate(update{Location: pr.scope.Path + "/subscription"})
	}
	if err != nil {
		return err
	}
	done := pr.t("page.plan.change.done", "Plan", cmp.Or(subscription.BilledPlanName, subscription.PlanName))
	if next := subscription.PendingChange; next != nil {
		done = pr.t("page.plan.downgrade.done", "Plan", next.PlanName)
	}
	return pr.sendConfirmed(strings.TrimSpace(done + " " + orZero(subscription.Notice)))
}
