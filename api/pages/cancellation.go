package pages

import (
	"net/http"
	"slices"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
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
	name, end := pr.translator().Text(free.Name), pr.translator().Date(*subscription.CurrentPeriodEnd)
	text, afterwards := pr.t("page.cancellation.text", "Plan", subscription.BilledPlanName, "Date", end), pr.t("page.cancellation.afterwards", "Plan", name)
	if subscription.Status.Unpaid() {
		text = pr.t("page.cancellation.overdue", "Plan", subscription.BilledPlanName, "Amount", pr.overdueAmount())
	}
	switch graceEnd := subscription.GraceEndsAt; {
	case subscription.Grant != nil:
		afterwards = pr.t("page.cancellation.granted", "Plan", name, "Granted", subscription.Grant.PlanName)
	case subscription.OnDefaultPlan:
		afterwards = pr.t("page.cancellation.already", "Plan", name)
	case subscription.Status.Unpaid() && graceEnd != nil && graceEnd.Before(*subscription.CurrentPeriodEnd):
		afterwards = pr.t("page.cancellation.grace", "Plan", name, "Date", pr.translator().Date(*graceEnd), "End", end)
	case subscription.Status.Unpaid():
		afterwards = pr.t("page.cancellation.moves_on", "Plan", name, "Date", end)
	}
	warning, err := pr.usageWarning(free)
	if err != nil {
		return err
	}
	return pr.showConfirmation(confirmation{
		Title: pr.t("page.plan.change.title", "Plan", name), Text: text, Warning: warning,
		Consequences: slices.Concat(
			[]string{afterwards}, pr.finalCharges(subscription), []string{pr.t("page.cancellation.members", "Plan", name), pr.t("page.cancellation.resumable")},
		),
		Action: pr.scope.Path + "/cancel", Button: pr.t("page.plan.switch", "Plan", name),
	})
}

// usageWarning names the meters that never reset and are above the plan's limit. It returns "" if there are none.
func (pr *pageRequest) usageWarning(plan *catalog.Plan) (string, error) {
	if len(pr.program.Meters) == 0 {
		return "", nil
	}
	var usage api.List[api.Usage]
	if err := pr.apiGet("/users/me/meters"+pr.scope.accessQuery(), &usage); err != nil {
		return "", err
	}
	var sentences []string
	t := pr.translator()
	for _, u := range usage.Data {
		if limit := plan.Limits[u.Meter]; u.Reset == catalog.ResetNever && !limit.Allows(u.Used) {
			sentences = append(sentences, pr.t(
				"page.cancellation.over_limit", "Meter", u.MeterName, "Used", t.Number(u.Used), "Limit", t.Number(int(limit)), "Plan", t.Text(plan.Name),
			))
		}
	}
	return strings.Join(sentences, " "), nil
}

func (pr *pageRequest) cancelSubscription() error {
	var subscription api.Subscription
	if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/subscription/cancel"), nil, &subscription); err != nil {
		return err
	}
	return pr.sendConfirmed(strings.TrimSpace(pr.cancelledNotice(subscription) + " " + pr.finalAmountNote(subscription)))
}

// cancelledNotice confirms a cancellation. While a payment is overdue it gives no date, because the plan may
// be lost before the subscription ends.
func (pr *pageRequest) cancelledNotice(subscription api.Subscription) string {
	if subscription.Status.Unpaid() {
		return pr.t("page.subscription.not_renewed", "Plan", subscription.BilledPlanName, "Overdue", true)
	}
	return orZero(subscription.Notice)
}

// confirmResumption opens the dialog that says what the subscription costs if it goes on.
func (pr *pageRequest) confirmResumption() error {
	var bill api.Bill
	if err := pr.apiGet(pr.groupAPIPath("/bill"), &bill); err != nil {
		return err
	}
	var subscription api.Subscription
	if err := pr.apiGet(pr.groupAPIPath("/subscription"), &subscription); err != nil {
		return err
	}
	text := pr.t("page.resume.text", "Price", bill.RecurringDisplay)
	if next := subscription.PendingChange; next != nil {
		text = pr.t("page.resume.changed", "Plan", next.PlanName, "Price", bill.RecurringDisplay)
	}
	return pr.showConfirmation(confirmation{
		Title: pr.t("page.resume.title"), Text: text,
		Action: pr.scope.Path + "/resume", Button: pr.t("page.resume.button"),
	})
}

func (pr *pageRequest) resumeSubscription() error {
	if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/subscription/resume"), nil, nil); err != nil {
		return err
	}
	return pr.sendConfirmed(pr.t("page.resume.done"))
}
