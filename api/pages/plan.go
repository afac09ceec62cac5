package pages

import (
	"cmp"
	"errors"
	"net/http"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
)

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
	c := confirmation{Text: pr.billingNote(quote), Warning: quoteWarning(quote), Action: pr.scope.Path + "/plan?" + pr.r.URL.RawQuery}
	plan := pr.program.Plan(change.Plan)
	if plan == nil || change.EndTrial {
		c.Title, c.Button = pr.t("page.trial.title"), pr.t("page.trial.button")
		c.Consequences = []string{pr.t("page.quote.total", "Price", quote.RecurringDisplay)}
		return pr.showConfirmation(c)
	}

	subscription, err := pr.getSubscription()
	if err != nil {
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

// quoteWarning joins what the payer must read before they confirm a quote: what will be over a limit, and that a
// scheduled cancellation stays.
func quoteWarning(quote *api.Quote) string {
	var sentences []string
	for _, over := range quote.OverLimits {
		sentences = append(sentences, over.Detail)
	}
	return strings.TrimSpace(strings.Join(append(sentences, orZero(quote.Notice)), " "))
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
