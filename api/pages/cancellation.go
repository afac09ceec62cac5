package pages

import (
	"net/http"

	"github.com/seatshare/seatshare/api"
)

// confirmCancellation opens the dialog for switching to the default plan, which cancels the subscription at
// the end of its period. Without a default plan, cancelling is left to Stripe's billing portal.
func (pr *pageRequest) confirmCancellation() error {
	free := pr.program.DefaultPlan()
	if free == nil {
		return pr.showNotFound()
	}
	var subscription api.Subscription
	if err := pr.apiGet(pr.groupAPIPath("/subscription"), &subscription); err != nil {
		return err
	}
	// The page is out of date if the subscription has ended since it was shown.
	if subscription.BilledPlan == nil || subscription.CurrentPeriodEnd == nil {
		return pr.sendUpdate(update{Refresh: true})
	}
	name := pr.translator().Text(free.Name)
	afterwards := pr.t("page.cancellation.afterwards", "Plan", name)
	if grant := subscription.Grant; grant != nil {
		afterwards = pr.t("page.cancellation.granted", "Plan", name, "Granted", grant.PlanName)
	}
	return pr.showConfirmation(confirmation{
		Title:        pr.t("page.plan.change.title", "Plan", name),
		Text:         pr.t("page.cancellation.text", "Plan", subscription.BilledPlanName, "Date", pr.translator().Date(*subscription.CurrentPeriodEnd)),
		Consequences: []string{afterwards, pr.t("page.cancellation.members", "Plan", name), pr.t("page.cancellation.resumable")},
		Action:       pr.scope.Path + "/cancel", Button: pr.t("page.plan.switch", "Plan", name),
	})
}

func (pr *pageRequest) cancelSubscription() error {
	var subscription api.Subscription
	if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/subscription/cancel"), nil, &subscription); err != nil {
		return err
	}
	return pr.sendConfirmed(orZero(subscription.Notice))
}

// confirmResumption opens the dialog that says what the subscription costs if it goes on.
func (pr *pageRequest) confirmResumption() error {
	var bill api.Bill
	if err := pr.apiGet(pr.groupAPIPath("/bill"), &bill); err != nil {
		return err
	}
	return pr.showConfirmation(confirmation{
		Title: pr.t("page.resume.title"), Text: pr.t("page.resume.text", "Price", bill.RecurringDisplay),
		Action: pr.scope.Path + "/resume", Button: pr.t("page.resume.button"),
	})
}

func (pr *pageRequest) resumeSubscription() error {
	if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/subscription/resume"), nil, nil); err != nil {
		return err
	}
	return pr.sendConfirmed(pr.t("page.resume.done"))
}
