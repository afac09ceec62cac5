package pages

import (
	"net/http"
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// confirmCancellation opens the dialog for cancelling at the end of the period. The default plan's card opens it
// too, with that plan in the query string, and the dialog is then worded as a change of plan.
func (pr *pageRequest) confirmCancellation() error {
	subscription, err := pr.getSubscription()
	if err != nil {
		return err
	}
	// The page is out of date if the subscription has ended since it was shown.
	if subscription.BilledPlan == nil || subscription.CurrentPeriodEnd == nil {
		return pr.sendUpdate(update{Refresh: true})
	}
	quote := pr.findCancellationQuote()
	c := confirmation{
		Title: pr.t("page.cancellation.title"), Text: pr.cancellationText(subscription),
		Consequences: slices.Concat(pr.afterCancellation(subscription), pr.finalCharges(subscription, quote), []string{pr.t("page.cancellation.resumable")}),
		Action:       pr.scope.Path + "/cancel", Button: pr.t("page.cancellation.button"), Danger: true,
		Dismiss: pr.t("page.cancellation.keep"),
	}
	if quote != nil {
		c.Warning = quoteWarning(quote)
	}
	if plan := pr.program.Plan(pr.r.FormValue("plan")); plan != nil && plan.Default {
		name := pr.translator().Text(plan.Name)
		c.Title, c.Button, c.Danger = pr.t("page.plan.change.title", "Plan", name), pr.t("page.plan.switch", "Plan", name), false
	}
	return pr.showConfirmation(c)
}

func (pr *pageRequest) cancellationText(subscription api.Subscription) string {
	plan, end := subscription.BilledPlanName, pr.translator().Date(*subscription.CurrentPeriodEnd)
	switch {
	case subscription.Status.Unpaid():
		overdue := pr.findOverdue()
		return pr.t("page.cancellation.overdue", "Plan", plan, "Amount", overdue.OwedDisplay, "Count", max(1, overdue.OwedCount))
	case subscription.Status == domain.StatusTrialing:
		return pr.t("page.cancellation.trial", "Plan", plan, "Date", end)
	}
	return pr.t("page.cancellation.text", "Plan", plan, "Date", end)
}

// afterCancellation says what becomes of the group and its members.
func (pr *pageRequest) afterCancellation(subscription api.Subscription) (sentences []string) {
	t, free := pr.translator(), ""
	if plan := pr.program.DefaultPlan(); plan != nil {
		free = t.Text(plan.Name)
	}
	end, graceEnd := t.Date(*subscription.CurrentPeriodEnd), subscription.GraceEndsAt
	switch unpaid := subscription.Status.Unpaid(); {
	case subscription.Grant != nil:
		sentences = []string{pr.t("page.cancellation.granted", "Plan", free, "Granted", subscription.Grant.PlanName)}
	case free == "":
		sentences = []string{pr.t("page.cancellation.no_access", "Overdue", unpaid, "Linked", orZero(pr.scope.Group.MemberCount) > 1)}
	case subscription.OnDefaultPlan:
		sentences = []string{pr.t("page.cancellation.already", "Plan", free)}
	case unpaid && graceEnd != nil && graceEnd.Before(*subscription.CurrentPeriodEnd):
		sentences = []string{pr.t("page.cancellation.grace", "Plan", free, "Date", t.Date(*graceEnd), "End", end)}
	case unpaid:
		sentences = []string{pr.t("page.cancellation.moves_on", "Plan", free, "Date", end)}
	default:
		sentences = []string{pr.t("page.cancellation.afterwards", "Plan", free)}
	}
	if free != "" {
		sentences = append(sentences, pr.t("page.cancellation.members", "Plan", free))
	}
	// Only the owner is told how many groups there are. Anyone else is warned wherever there can be several.
	if count := subscription.GroupCount; orZero(count) > 1 || (count == nil && !pr.scope.HasOwnSubscription()) {
		sentences = append(sentences, pr.t("page.cancellation.all_groups"))
	}
	return sentences
}

// findCancellationQuote returns nil if there is no quote. Whatever is billed can be cancelled even then.
func (pr *pageRequest) findCancellationQuote() *api.Quote {
	limited, cancel := pr.withTimeout(dialogStripeWait)
	defer cancel()
	quote, err := limited.getQuote(api.QuoteRequest{Cancel: true})
	if err != nil {
		return nil
	}
	return quote
}

// finalCharges returns the sentence that says what is still billed when the subscription ends, or none if that is
// nothing. Without a quote it can only warn that there may be something.
func (pr *pageRequest) finalCharges(subscription api.Subscription, quote *api.Quote) []string {
	switch {
	case subscription.Status == domain.StatusTrialing:
		return nil
	case quote == nil:
		return []string{pr.t("page.final.owed")}
	case quote.Amount > 0:
		return []string{pr.t("page.final.amount", "Amount", quote.Display)}
	}
	return nil
}

// findOverdue returns what the payer owes. It is zero if that is not known.
func (pr *pageRequest) findOverdue() api.UnpaidInvoice {
	limited, cancel := pr.withTimeout(dialogStripeWait)
	defer cancel()
	return orZero(limited.findBill().Overdue())
}

func (pr *pageRequest) cancelSubscription() error {
	var subscription api.Subscription
	if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/subscription/cancel"), nil, &subscription); err != nil {
		return err
	}
	return pr.sendConfirmed(pr.cancelledNotice(subscription))
}

// cancelledNotice confirms a cancellation. While a payment is overdue it gives no date, because the plan may
// be lost before the subscription ends.
func (pr *pageRequest) cancelledNotice(subscription api.Subscription) string {
	if subscription.Status.Unpaid() {
		return pr.t("page.subscription.not_renewed", "Plan", subscription.BilledPlanName, "Overdue", true)
	}
	return pr.t("page.cancellation.done")
}

// confirmResumption opens the dialog that says what the subscription costs if it goes on.
func (pr *pageRequest) confirmResumption() error {
	var bill api.Bill
	if err := pr.apiGet(pr.groupAPIPath("/bill"), &bill); err != nil {
		return err
	}
	subscription, err := pr.getSubscription()
	if err != nil {
		return err
	}
	text := pr.t("page.resume.text", "Price", bill.RecurringDisplay)
	if next := subscription.PendingChange; next != nil {
		text = pr.t("page.resume.changed", "Plan", next.PlanName, "Price", bill.RecurringDisplay)
	}
	warning := ""
	if subscription.NeedsCard {
		warning = pr.t("page.subscription.needs_card")
	}
	return pr.showConfirmation(confirmation{
		Title: pr.t("page.resume.title"), Text: text, Warning: warning,
		Action: pr.scope.Path + "/resume", Button: pr.t("page.resume.button"),
	})
}

func (pr *pageRequest) resumeSubscription() error {
	if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/subscription/resume"), nil, nil); err != nil {
		return err
	}
	return pr.sendConfirmed(pr.t("page.resume.done"))
}
