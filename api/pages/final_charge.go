package pages

import (
	"slices"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// finalCharges returns the sentence that says what is still charged when the subscription ends. It returns
// none if no prorations can be waiting.
func (pr *pageRequest) finalCharges(subscription api.Subscription) []string {
	if subscription.BilledPlan == nil || subscription.Status == domain.StatusTrialing {
		return nil
	}
	if !slices.ContainsFunc(pr.program.Plans, func(p *catalog.Plan) bool { return p.PerMember != nil || len(p.AddOns) > 0 }) {
		return nil
	}
	return []string{strings.TrimSpace(pr.t("page.final.owed") + " " + pr.finalAmountNote(subscription))}
}

// finalAmountNote says how much a cancelled subscription has left to charge, or returns "" if that is nothing
// or is not known. Before a cancellation it is not known, because the next invoice includes the renewal.
func (pr *pageRequest) finalAmountNote(subscription api.Subscription) string {
	if subscription.EndsAt == nil {
		return ""
	}
	invoice := pr.billIfAvailable().NextInvoice
	if invoice == nil || invoice.AmountDue <= 0 {
		return ""
	}
	return pr.t("page.final.amount", "Amount", invoice.AmountDueDisplay)
}

// overdueAmount returns the amount of the overdue invoice, or "" if it is not known.
func (pr *pageRequest) overdueAmount() string {
	if invoice := pr.billIfAvailable().UnpaidInvoice; invoice != nil && !invoice.PendingChange {
		return invoice.Display
	}
	return ""
}

// billIfAvailable returns the bill, or an empty one if it cannot be read, so that a dialog opens while Stripe
// is down.
func (pr *pageRequest) billIfAvailable() api.Bill {
	var bill api.Bill
	if err := pr.apiGet(pr.groupAPIPath("/bill"), &bill); err != nil {
		return api.Bill{}
	}
	return bill
}
