package pages

import (
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
)

// transferCosts returns the sentences that tell the recipient of an offer what they will pay for.
func (pr *pageRequest) transferCosts(offer api.Transfer) ([]string, error) {
	if !pr.scope.HasOwnSubscription() {
		return []string{pr.t("page.transfer.cost.moves")}, nil
	}
	access, err := pr.getSharedAccess()
	if err != nil {
		return nil, err
	}
	status, plan := orZero(access.Status), pr.program.Plan(orZero(access.Plan))
	if access.Status != nil && !status.Running() && (plan == nil || plan.Default) {
		return []string{pr.t("page.transfer.cost.nothing")}, nil
	}

	costs := []string{pr.t("page.transfer.cost.subscription", "Plan", pr.funcs().planName(orZero(access.Plan)))}
	costs = append(costs, pr.currentPrices(plan)...)
	if plan != nil && plan.PerMember != nil {
		// The owner's seat passes to the recipient, so only the two other roles can change the count.
		cost := memberCost{Pool: plan.PerMember.Pool}
		if cost.Bills(pr.program.Role(offer.Role)) && !cost.Bills(pr.program.Role(orZero(access.Role))) {
			costs = append(costs, pr.t("page.transfer.cost.one_more", "Price", pr.listPrices(plan.PerMember.Price)))
		}
	}
	if status.Unpaid() {
		costs = append(costs, pr.t("page.transfer.cost.overdue"))
	}
	if offer.KeepPaymentMethod {
		return append(costs, pr.t("page.transfer.cost.card_kept", "Name", offer.FromName)), nil
	}
	return append(costs, pr.t("page.transfer.cost.card_needed")), nil
}

// currentPrices says what the subscription costs now. That is the bill if the visitor may read it and Stripe
// answers, and otherwise the list prices of the plan, which may be nil.
func (pr *pageRequest) currentPrices(plan *catalog.Plan) (prices []string) {
	var bill api.Bill
	if pr.scope.Group.Billing {
		_ = pr.apiGet(pr.groupAPIPath("/bill"), &bill) // The list prices stand in for a bill that cannot be read.
	}
	if bill.RecurringDisplay != nil {
		return []string{pr.t("page.transfer.cost.bill", "Price", bill.RecurringDisplay)}
	}
	if plan == nil || !plan.ForSale() {
		return nil
	}
	if len(plan.Amounts) > 0 {
		prices = append(prices, pr.listPrices(plan.Price))
	}
	if per := plan.PerMember; per != nil {
		noun := pr.translator().Text(pr.program.Pool(per.Pool).Singular)
		prices = append(prices, pr.t("page.transfer.cost.per_member", "Price", pr.listPrices(per.Price), "Noun", noun, "Included", per.Included, "Minimum", per.Minimum))
	}
	for _, addOn := range plan.AddOns {
		prices = append(prices, pr.t("page.transfer.cost.per_seat", "Price", pr.listPrices(addOn.Price), "Role", pr.funcs().roleName(addOn.Role)))
	}
	return []string{pr.t("page.transfer.cost.list_prices", "Prices", strings.Join(prices, pr.t("page.transfer.cost.plus")))}
}

// listPrices words a price at every interval that it has, for a visitor who cannot see which one is billed.
func (pr *pageRequest) listPrices(price catalog.Price) string {
	var prices []string
	for _, interval := range price.Intervals() {
		prices = append(prices, pr.funcs().listPrice(price, interval))
	}
	return strings.Join(prices, pr.t("page.transfer.cost.or"))
}
